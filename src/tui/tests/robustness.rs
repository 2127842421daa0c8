use crossterm::event::{Event, KeyEvent, KeyModifiers};
use ratatui::style::Color;

use super::*;
use crate::random::SeededRng;
use crate::tui::{App, Theme};

fn random_key(rng: &mut SeededRng) -> KeyEvent {
    use KeyCode::*;
    let letters = "ab01AB q|*(){},;-:".chars().collect_vec();
    let others = [
        Enter, Enter, Tab, BackTab, Up, Down, Left, Right, PageUp, PageDown, Backspace, Home,
        Delete,
    ];
    match rng.below(20) {
        0..=5 => Char(*rng.pick(&letters)).into(),
        6..=10 => (*rng.pick(&others)).into(),
        11..=16 => F(rng.between(1, 9) as u8).into(),
        17 => KeyEvent::new(*rng.pick(&[Left, Right, Up, Down]), KeyModifiers::SHIFT),
        18 => KeyEvent::new(Char(*rng.pick(&['z', 'u', 'r', 'p'])), KeyModifiers::CONTROL),
        _ => Esc.into(),
    }
}

/// Presses random keys at random sizes, and looks at every frame.
fn mash(driver: &mut TestDriver, rng: &mut SeededRng, presses: usize, look: impl Fn(&TestDriver)) {
    for _ in 0..presses {
        if rng.chance(5) {
            let size = *rng.pick(&[
                (60, 16),
                (61, 17),
                (80, 24),
                (100, 30),
                (200, 60),
                (60, 50),
                (59, 15),
                (1, 1),
                (0, 0),
            ]);
            driver.terminal.backend_mut().resize(size.0, size.1);
        }
        match driver.right_keys().filter(|_| rng.chance(15)) {
            Some(keys) => {
                keys.into_iter().for_each(|key| driver.app.handle(&Event::Key(key.into())))
            }
            None => driver.app.tick(),
        }
        driver.press(random_key(rng));
        look(driver);
    }
}

#[test]
fn with_ascii_and_no_colour_no_key_at_any_size_brings_anything_else() {
    let (_data, list) = course();
    let mut list = list.printed_in(None, true);
    let mut rng = SeededRng::new(1);
    for index in 0..list.entries().len() {
        let app = App::new(&mut list, Some(index), Theme { colour: false, ascii: true });
        mash(&mut TestDriver::of(app, CLASSIC), &mut rng, 60, |driver| {
            let cells = &driver.frame.content;
            assert!(cells.iter().all(|cell| cell.symbol().is_ascii()), "{}", driver.screen());
            assert!(cells.iter().all(|cell| cell.fg == Color::Reset && cell.bg == Color::Reset));
        });
    }
}

#[test]
fn control_characters_in_a_set_never_reach_the_screen() {
    let hostile = r#"
  - id: x
    kind: KIND
    title: "T\e[2J\a\u009b"
    prompt: "P\e]0;x\a\r\u202e"
    hint: "H\e[31m"
    automaton: {start: "状\e[1m", accept: "e\u0301\b\n", transitions: {"状\e[1m": {a: "e\u0301\b\n", b: "状\e[1m"}}}"#;
    let mut rng = SeededRng::new(2);
    for kind in ["subset", "eliminate", "minimize", "complement", "paths"] {
        let data = tempfile::tempdir().unwrap();
        let mut list = practice(data.path(), &[&hostile.replace("KIND", kind)]);
        mash(&mut TestDriver::new(&mut list, Some(0), CLASSIC), &mut rng, 300, |driver| {
            let cells = &driver.frame.content;
            assert!(!cells.iter().any(|cell| {
                cell.symbol().contains(|letter: char| letter.is_control() || letter == '\u{202e}')
            }));
        });
    }
}

#[test]
fn a_small_window_asks_for_more_room() {
    let (_data, mut list) = course();
    TestDriver::new(&mut list, None, (59, 24)).sees("at least 60x16");
    TestDriver::new(&mut list, None, (60, 16)).sees("Start here");
}

#[test]
fn a_huge_paste_is_refused_by_its_limit() {
    let (_data, mut list) = course();
    let mut driver = TestDriver::new(&mut list, Some(0), CLASSIC);
    driver.app.handle(&Event::Paste("a".repeat(1_000_000)));
    driver.press(KeyCode::Enter);
    driver.sees("limit of 20000 characters");
}
