//! What becomes of a wrong answer that is left in the line.

use crossterm::event::Event;
use ratatui::style::Modifier;

use super::*;

const WRONG: &str = "start A; accept B; A a B; B a B";

impl TestDriver<'_> {
    /// The text in reverse video in the row of the cursor.
    pub(super) fn selection(&mut self) -> String {
        let Ok(cursor) = self.terminal.get_cursor_position();
        let row = (0..self.frame.area.width).map(|x| &self.frame[(x, cursor.y)]);
        row.filter(|cell| cell.modifier.contains(Modifier::REVERSED))
            .map(|cell| cell.symbol())
            .collect()
    }
}

#[test]
fn typing_replaces_a_wrong_answer() {
    let (_data, mut list) = course();
    let index = list.find("first-run");
    let mut driver = TestDriver::new(&mut list, index, CLASSIC);
    driver.enter("p");
    driver.enter("P");
    assert_eq!(driver.selection(), "P");
    driver.sees("type to replace it");
    driver.enter("q");
    driver.sees("Right:");
    assert_eq!(driver.app.exercise_screen().unwrap().session.attempt().progress().0, 2);
}

#[test]
fn an_editing_key_keeps_a_wrong_answer_and_a_paste_replaces_it() {
    let key = |code: KeyCode| Event::Key(code.into());
    for (event, line) in [
        (key(KeyCode::End), format!("{WRONG}x")),
        (key(KeyCode::Right), format!("{WRONG}x")),
        (key(KeyCode::Char(' ')), format!("{WRONG} x")),
        (key(KeyCode::Backspace), "start A; accept B; A a B; B a x".to_owned()),
        (Event::Paste("new".to_owned()), "newx".to_owned()),
    ] {
        with_exercise(DESIGN, |driver| {
            driver.enter(WRONG);
            driver.app.handle(&event);
            driver.write("x");
            assert_eq!((driver.line(), driver.selection()), (line, String::new()));
        });
    }
}

#[test]
fn an_answer_that_was_typed_over_comes_back_even_after_leaving_and_is_not_marked_twice() {
    for leaves in [false, true] {
        with_exercise(DESIGN, |driver| {
            driver.enter(WRONG);
            driver.write("x");
            if leaves {
                driver.press(KeyCode::Esc);
                driver.press(KeyCode::Enter);
            }
            assert_eq!(driver.line().to_lowercase(), "x");
            driver.press(KeyCode::Up);
            assert_eq!(driver.line(), WRONG);
            driver.press(KeyCode::Enter);
            driver.sees("marked already");
            assert_eq!(driver.wrong_tries(), 1);
        });
    }
}

#[test]
fn a_command_leaves_a_wrong_answer_selected_even_if_it_is_misspelt() {
    for (command, reply) in [(":hint", "Hint 1/3"), (":hnit", "did you mean :hint?")] {
        with_exercise(DESIGN, |driver| {
            driver.enter(WRONG);
            driver.enter(command);
            driver.sees(reply);
            assert_eq!((driver.selection(), driver.wrong_tries()), (WRONG.to_owned(), 1));
        });
    }
}

#[test]
fn a_line_that_was_cleared_can_be_recalled() {
    with_exercise(DESIGN, |driver| {
        driver.write(WRONG);
        driver.control('u');
        assert_eq!(driver.line(), "");
        driver.press(KeyCode::Up);
        assert_eq!(driver.line(), WRONG);
    });
}
