mod building;
mod course;
mod drafts;
mod keyboards;
mod mouse;
mod pasting;
mod robustness;
mod screenshot;
mod snapshots;
mod unaided;
mod using;
mod wrong_answers;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use itertools::Itertools;
use tempfile::TempDir;

use super::TestDriver;
use crate::exercise;
use crate::session::tests::practice;
use crate::session::{Clock, ExerciseList, ProgressDir};
use crate::text;

const CLASSIC: (u16, u16) = (80, 24);

fn course() -> (TempDir, ExerciseList) {
    let data = tempfile::tempdir().unwrap();
    let list = ExerciseList::practice(
        exercise::course().unwrap(),
        None,
        ProgressDir::new(data.path(), Clock::system()),
    );
    (data, list)
}

fn with_exercise(exercise: &str, test: impl FnOnce(&mut TestDriver)) {
    let data = tempfile::tempdir().unwrap();
    test(&mut TestDriver::new(&mut practice(data.path(), &[exercise]), Some(0), CLASSIC));
}

const DESIGN: &str = "
  - {id: odd, kind: design, answer: dfa, prompt: Odd length., regex: 'a(aa)*'}
";

impl TestDriver<'_> {
    fn control(&mut self, letter: char) {
        self.press(KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL));
    }

    /// Moves on by one tick of the timer.
    fn tick(&mut self) {
        self.app.tick();
        self.draw();
    }

    /// The text after the prompt sign, up to the cursor.
    fn line(&mut self) -> String {
        let Ok(cursor) = self.terminal.get_cursor_position();
        (3..cursor.x).map(|x| self.frame[(x, cursor.y)].symbol()).collect()
    }

    fn wrong_tries(&self) -> u32 {
        self.app.exercise_screen().unwrap().session.mark().wrong
    }

    fn write(&mut self, text: &str) {
        text.chars().for_each(|letter| self.press(KeyCode::Char(letter)));
    }

    fn enter(&mut self, line: &str) {
        self.write(line);
        self.press(KeyCode::Enter);
    }

    fn screen(&self) -> String {
        let buffer = &self.frame;
        let row = |cells: &[ratatui::buffer::Cell]| {
            let mut row = String::new();
            for (column, cell) in cells.iter().enumerate() {
                // The cell after a wide character is not shown.
                if text::width(&row) <= column {
                    row += cell.symbol();
                }
            }
            row.trim_end().to_owned()
        };
        buffer.content.chunks(buffer.area.width.max(1).into()).map(row).join("\n")
    }

    /// Whether the screen shows `text`, however it is wrapped.
    fn shows(&self, text: &str) -> bool {
        self.screen().split_whitespace().join(" ").contains(&text.split_whitespace().join(" "))
    }

    #[track_caller]
    fn sees(&self, text: &str) {
        assert!(self.shows(text), "no `{text}` in\n{}", self.screen());
    }
}
