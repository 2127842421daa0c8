mod course;
mod robustness;
mod screenshot;
mod using;

use crossterm::event::KeyCode;
use itertools::Itertools;
use tempfile::TempDir;

use super::Pilot;
use crate::exercise;
use crate::session::{Store, Workbook};
use crate::text;

const CLASSIC: (u16, u16) = (80, 24);

fn course() -> (TempDir, Workbook) {
    let data = tempfile::tempdir().unwrap();
    let workbook =
        Workbook::practice(exercise::course().unwrap(), None, Store::in_folder(data.path()));
    (data, workbook)
}

impl Pilot<'_> {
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
