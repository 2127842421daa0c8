//! What becomes of a wrong answer that is left in the line.

use crossterm::event::Event;
use ratatui::style::Modifier;

use super::*;

const WRONG: &str = "start A; accept B; A a B; B a B";

impl Pilot<'_> {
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
    let (_data, mut workbook) = course();
    let page = workbook.find("first-run");
    let mut pilot = Pilot::new(&mut workbook, page, CLASSIC);
    pilot.enter("p");
    pilot.enter("P");
    assert_eq!(pilot.selection(), "P");
    pilot.sees("type to replace it");
    pilot.enter("q");
    pilot.sees("Right:");
    assert_eq!(pilot.app.work().unwrap().desk.attempt().progress().0, 2);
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
        with_exercise(DESIGN, |pilot| {
            pilot.enter(WRONG);
            pilot.app.handle(&event);
            pilot.write("x");
            assert_eq!((pilot.line(), pilot.selection()), (line, String::new()));
        });
    }
}

#[test]
fn an_answer_that_was_typed_over_comes_back_even_after_leaving_and_is_not_marked_twice() {
    for leaves in [false, true] {
        with_exercise(DESIGN, |pilot| {
            pilot.enter(WRONG);
            pilot.write("x");
            if leaves {
                pilot.press(KeyCode::Esc);
                pilot.press(KeyCode::Enter);
            }
            assert_eq!(pilot.line(), "x");
            pilot.press(KeyCode::Up);
            assert_eq!(pilot.line(), WRONG);
            pilot.press(KeyCode::Enter);
            pilot.sees("marked already");
            assert_eq!(pilot.wrong_tries(), 1);
        });
    }
}

#[test]
fn a_command_leaves_a_wrong_answer_selected_even_if_it_is_misspelt() {
    for (command, reply) in [(":hint", "Hint 1/3"), (":hnit", "did you mean :hint?")] {
        with_exercise(DESIGN, |pilot| {
            pilot.enter(WRONG);
            pilot.enter(command);
            pilot.sees(reply);
            assert_eq!((pilot.selection(), pilot.wrong_tries()), (WRONG.to_owned(), 1));
        });
    }
}

#[test]
fn a_line_that_was_cleared_can_be_recalled() {
    with_exercise(DESIGN, |pilot| {
        pilot.write(WRONG);
        pilot.control('u');
        assert_eq!(pilot.line(), "");
        pilot.press(KeyCode::Up);
        assert_eq!(pilot.line(), WRONG);
    });
}
