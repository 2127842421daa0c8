use crossterm::event::{Event, KeyEvent, KeyModifiers};
use ratatui::style::Color;

use super::*;
use crate::random::Dice;
use crate::tui::{App, Theme};

fn random_key(dice: &mut Dice) -> KeyEvent {
    use KeyCode::*;
    let letters = "ab01AB q|*(){},;-:".chars().collect_vec();
    let others = [
        Enter, Enter, Tab, BackTab, Up, Down, Left, Right, PageUp, PageDown, Backspace, Home,
        Delete,
    ];
    match dice.below(20) {
        0..=5 => Char(*dice.pick(&letters)).into(),
        6..=10 => (*dice.pick(&others)).into(),
        11..=16 => F(dice.between(1, 9) as u8).into(),
        17 => KeyEvent::new(*dice.pick(&[Left, Right, Up, Down]), KeyModifiers::SHIFT),
        18 => KeyEvent::new(Char(*dice.pick(&['z', 'u', 'r', 'p'])), KeyModifiers::CONTROL),
        _ => Esc.into(),
    }
}

/// Presses random keys at random sizes, and looks at every frame.
fn mash(pilot: &mut Pilot, dice: &mut Dice, presses: usize, look: impl Fn(&Pilot)) {
    for _ in 0..presses {
        if dice.chance(5) {
            let size = *dice.pick(&[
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
            pilot.terminal.backend_mut().resize(size.0, size.1);
        }
        match pilot.right_keys().filter(|_| dice.chance(15)) {
            Some(keys) => {
                keys.into_iter().for_each(|key| pilot.app.handle(&Event::Key(key.into())))
            }
            None => pilot.app.tick(),
        }
        pilot.press(random_key(dice));
        look(pilot);
    }
}

#[test]
fn with_ascii_and_no_colour_no_key_at_any_size_brings_anything_else() {
    let (_data, workbook) = course();
    let mut workbook = workbook.printed_in(None, true);
    let mut dice = Dice::new(1);
    for page in 0..workbook.pages().len() {
        let app = App::new(&mut workbook, Some(page), Theme { colour: false, ascii: true });
        mash(&mut Pilot::of(app, CLASSIC), &mut dice, 60, |pilot| {
            let cells = &pilot.frame.content;
            assert!(cells.iter().all(|cell| cell.symbol().is_ascii()), "{}", pilot.screen());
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
    let mut dice = Dice::new(2);
    for kind in ["subset", "eliminate", "minimize", "complement", "paths"] {
        let data = tempfile::tempdir().unwrap();
        let mut workbook = practice(data.path(), &[&hostile.replace("KIND", kind)]);
        mash(&mut Pilot::new(&mut workbook, Some(0), CLASSIC), &mut dice, 300, |pilot| {
            let cells = &pilot.frame.content;
            assert!(!cells.iter().any(|cell| {
                cell.symbol().contains(|letter: char| letter.is_control() || letter == '\u{202e}')
            }));
        });
    }
}

#[test]
fn a_small_window_asks_for_more_room() {
    let (_data, mut workbook) = course();
    Pilot::new(&mut workbook, None, (59, 24)).sees("at least 60x16");
    Pilot::new(&mut workbook, None, (60, 16)).sees("Start here");
}

#[test]
fn a_huge_paste_is_refused_by_its_limit() {
    let (_data, mut workbook) = course();
    let mut pilot = Pilot::new(&mut workbook, Some(0), CLASSIC);
    pilot.app.handle(&Event::Paste("a".repeat(1_000_000)));
    pilot.press(KeyCode::Enter);
    pilot.sees("limit of 20000 characters");
}
