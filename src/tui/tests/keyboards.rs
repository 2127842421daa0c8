//! Terminals that take keys for themselves, and keyboards that need AltGr.

use super::*;
use crate::command::{COMMANDS, Command};
use crate::session::tests::{PAIR, PARITY};
use crate::tui::keys;

fn key_bar(driver: &TestDriver) -> String {
    driver.screen().lines().last().unwrap().trim().to_owned()
}

#[test]
fn characters_typed_with_alt_gr_are_inserted_with_shift_or_without() {
    let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
    for held in [alt_gr, alt_gr | KeyModifiers::SHIFT, KeyModifiers::SHIFT] {
        // With Ctrl alone, the letters would be commands.
        let types = |driver: &mut TestDriver| {
            "{|\\}czZ".chars().for_each(|it| driver.press(KeyEvent::new(KeyCode::Char(it), held)));
            driver.press(KeyEvent::new(KeyCode::Backspace, KeyModifiers::SHIFT));
            assert_eq!(driver.line(), "{|\\}cz", "{held:?}");
        };
        with_exercise(PAIR, types);
        with_exercise(DESIGN, types);
        with_exercise(PAIR, |driver| {
            driver.enter(":try");
            types(driver);
        });
        types(&mut TestDriver::new(&mut course().1, None, CLASSIC));
    }
}

#[test]
fn caps_lock_does_not_change_a_control_key() {
    let key = KeyEvent {
        code: KeyCode::Char('Z'),
        ..KeyEvent::new(KeyCode::Null, KeyModifiers::CONTROL)
    };
    assert_eq!(keys::command_for(key), Some(Command::Undo));
}

#[test]
fn each_typed_command_leads_to_the_same_screen_as_its_key() {
    let control = |letter| KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL);
    let function_keys = (1..=9).map(|number| KeyCode::F(number).into());
    let unaided = PAIR.replacen("kind: subset", "kind: subset\n    steps: unaided", 1);
    assert_ne!(unaided, PAIR);
    for key in function_keys.chain("gxyznp".chars().map(control)) {
        let command = keys::command_for(key).unwrap();
        let (_, word, _) = COMMANDS.iter().find(|it| it.0 == command).unwrap();
        for (exercise, answer) in [(PAIR, "A"), (PARITY, "q"), (DESIGN, "B"), (&unaided, "A")] {
            // On purpose, only the typed command gives up a whole sheet.
            if command == Command::Show && exercise == unaided {
                continue;
            }
            let screens = [true, false].map(|is_typed| {
                let mut screen = String::new();
                with_exercise(exercise, |driver| {
                    driver.enter(answer);
                    if is_typed {
                        driver.enter(&format!(":{word}"))
                    } else {
                        driver.press(key)
                    }
                    screen = driver.screen();
                });
                screen
            });
            assert!(screens[0] == screens[1], ":{word}\n{}\n{}", screens[0], screens[1]);
        }
    }
}

#[test]
fn the_key_bar_names_a_way_to_the_help_that_works_in_every_mode() {
    let ways_in: [&[&str]; 7] = [
        &[],
        &[":zoom"],
        &[":zoom", ":zoom"],
        &[":try"],
        &[":try 0"],
        &[":show", ":show", ":why"],
        &[":list"],
    ];
    for lines in ways_in {
        let data = tempfile::tempdir().unwrap();
        let mut list = practice(data.path(), &[PAIR]);
        let mut driver = TestDriver::new(&mut list, Some(0), (60, 16));
        lines.iter().for_each(|line| driver.enter(line));
        assert!(key_bar(&driver).contains("F1 or :help  Esc"), "{}", driver.screen());
        driver.enter(":help");
        driver.sees("press the key, or type the command");
    }
}

#[test]
fn a_colon_turns_the_key_bar_into_commands() {
    with_exercise(DESIGN, |driver| {
        let keys = key_bar(driver);
        driver.write(":");
        assert!(key_bar(driver).starts_with(":mark  :try  :hint"), "{}", driver.screen());
        driver.write("p");
        assert!(key_bar(driver).starts_with(":picture  :progress  F1"), "{}", driver.screen());
        driver.control('u');
        assert_eq!(key_bar(driver), keys);
        driver.write("start: A");
        assert!(key_bar(driver).contains("Ctrl-G"));
    });
    let (_data, mut list) = course();
    let mut driver = TestDriver::new(&mut list, None, CLASSIC);
    driver.write(":");
    assert!(key_bar(&driver).starts_with(":lesson  :progress"));
}

#[test]
fn a_picture_is_panned_and_the_worksheet_zoomed_with_plain_keys_only() {
    let chain = (0..90).map(|state| format!("q{state} a q{}", state + 1)).join(", ");
    let automaton = format!("{{start: q0, accept: q90, transitions: [{chain}]}}");
    with_exercise(
        &format!("\n  - {{id: t, kind: trace, word: a, automaton: {automaton}}}"),
        |driver| {
            driver.enter(":zoom");
            driver.sees("←↑↓→ move");
            let before = driver.screen();
            [KeyCode::Right, KeyCode::Down].into_iter().for_each(|key| driver.press(key));
            assert_ne!(driver.screen(), before);
            driver.enter(":zoom");
            driver.sees("↑↓ scroll");
            driver.enter(":zoom");
            driver.sees("Esc list");
        },
    );
}
