//! A table whose cells can be changed in any order, with a cursor, undo and scrolling.
//!
//! The grid holds text and knows nothing of what it means. Its owner edits the cell under the
//! cursor, usually on the input line, and calls [`EditableTable::set`] at each change.

use std::collections::BTreeSet;
use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Text};
use ratatui::widgets::Widget;

use super::frames::{ScrollOffset, more_signs};
use super::table::{ColumnLayout, typeset};
use crate::drill::sheet::SheetCellPlace;
use crate::notation::PrintOptions;
use crate::table::{Cell, CellRole, Table};
use crate::text;
use crate::tui::Theme;

const MOST_UNDOS: usize = 200;
const NARROWEST_CELL: usize = 3;

pub struct EditableTable {
    titles: Vec<String>,
    /// Each has a cell for each title. The last row is always blank, to be written in.
    rows: Vec<Vec<String>>,
    cursor: SheetCellPlace,
    /// The cells that are shown as wrong, until they are changed.
    flagged: BTreeSet<SheetCellPlace>,
    /// The rows and the cursor before each change.
    earlier: Vec<(Vec<Vec<String>>, SheetCellPlace)>,
    /// Whether the cell under the cursor has been changed since the cursor came there.
    is_editing: bool,
    pub scroll: ScrollOffset,
    /// Where each visible cell was in the last frame.
    drawn: Vec<(Rect, SheetCellPlace)>,
}

impl EditableTable {
    /// There must be at least one title.
    pub fn new(titles: Vec<String>, rows: Vec<Vec<String>>) -> Self {
        let mut grid = Self {
            titles,
            rows,
            cursor: SheetCellPlace::default(),
            flagged: BTreeSet::new(),
            earlier: Vec::new(),
            is_editing: false,
            scroll: ScrollOffset::default(),
            drawn: Vec::new(),
        };
        grid.restore_shape();
        grid
    }

    /// The rows, without the blank one at the end.
    pub fn rows(&self) -> &[Vec<String>] {
        &self.rows[..self.rows.len() - 1]
    }

    pub fn titles(&self) -> &[String] {
        &self.titles
    }

    pub fn cursor(&self) -> SheetCellPlace {
        self.cursor
    }

    pub fn current_row(&self) -> &[String] {
        &self.rows[self.cursor.row]
    }

    /// The text of the cell under the cursor.
    pub fn cell(&self) -> &str {
        &self.current_row()[self.cursor.column]
    }

    /// Changes the cell under the cursor. All changes until the cursor moves are one undo.
    pub fn set(&mut self, text: &str) {
        if text == self.cell() {
            return;
        }
        if !std::mem::replace(&mut self.is_editing, true) {
            self.remember();
        }
        text.clone_into(&mut self.rows[self.cursor.row][self.cursor.column]);
        self.flagged.remove(&self.cursor);
        self.scroll.release();
        self.restore_shape();
    }

    /// Replaces all the rows, as one undo.
    pub fn replace(&mut self, rows: Vec<Vec<String>>) {
        self.remember();
        (self.rows, self.is_editing) = (rows, false);
        self.flagged.clear();
        self.cursor.row = self.cursor.row.min(self.rows.len());
        self.restore_shape();
    }

    /// Replaces all the rows, as part of the last change.
    pub fn amend(&mut self, rows: Vec<Vec<String>>) {
        self.rows = rows;
        self.cursor.row = self.cursor.row.min(self.rows.len());
        self.restore_shape();
    }

    /// The row with this number, as it is shown, or else the cursor's row if `number` is empty.
    pub fn row_numbered(&self, number: &str) -> Option<usize> {
        let row = match number {
            "" => self.cursor.row,
            number => number.parse::<usize>().ok()?.checked_sub(1)?,
        };
        (row < self.rows().len()).then_some(row)
    }

    pub fn remove_row(&mut self, row: usize) {
        let rows = self.rows().iter().enumerate().filter(|it| it.0 != row);
        self.replace(rows.map(|it| it.1.clone()).collect());
    }

    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some((rows, cursor)) = self.earlier.pop() {
            self.rows = rows;
            self.flagged.clear();
            self.go_to(cursor);
        }
    }

    /// Moves the cursor to `place`, or as near to it as there is a cell.
    pub fn go_to(&mut self, place: SheetCellPlace) {
        self.cursor = SheetCellPlace {
            row: place.row.min(self.rows.len() - 1),
            column: place.column.min(self.titles.len() - 1),
        };
        self.is_editing = false;
        self.scroll.release();
        self.restore_shape();
    }

    /// Moves the cursor by `cells` in reading order, so from the end of a row to the next row.
    pub fn step(&mut self, cells: isize) {
        let width = self.titles.len();
        let index = (self.cursor.row * width + self.cursor.column).saturating_add_signed(cells);
        self.go_to(SheetCellPlace { row: index / width, column: index % width });
    }

    pub fn step_rows(&mut self, rows: isize) {
        self.go_to(SheetCellPlace {
            row: self.cursor.row.saturating_add_signed(rows),
            ..self.cursor
        });
    }

    pub fn flag(&mut self, places: impl IntoIterator<Item = SheetCellPlace>) {
        self.flagged = places.into_iter().collect();
    }

    pub fn is_flagged(&self, place: SheetCellPlace) -> bool {
        self.flagged.contains(&place)
    }

    /// The cell that the last frame showed at `position` on the screen.
    pub fn cell_at(&self, position: Position) -> Option<SheetCellPlace> {
        self.drawn.iter().find(|(area, _)| area.contains(position)).map(|&(_, place)| place)
    }

    fn remember(&mut self) {
        if self.earlier.len() == MOST_UNDOS {
            self.earlier.remove(0);
        }
        self.earlier.push((self.rows.clone(), self.cursor));
    }

    /// Gives every row its cells, and leaves one blank row at the end, or as many as reach the cursor.
    fn restore_shape(&mut self) {
        let is_written = |row: &Vec<String>| row.iter().any(|cell| !cell.trim().is_empty());
        let written = self.rows.iter().rposition(is_written).map_or(0, |last| last + 1);
        self.rows.resize(written.max(self.cursor.row) + 1, Vec::new());
        self.rows.iter_mut().for_each(|row| row.resize(self.titles.len(), String::new()));
    }

    /// The grid as it is drawn, with a first column that numbers the rows.
    pub fn table(&self, style: PrintOptions) -> Table {
        let rows = self.rows.iter().enumerate().map(|(row, cells)| {
            let cells = cells.iter().enumerate().map(|(column, cell)| {
                let place = SheetCellPlace { row, column };
                let sign = if self.is_flagged(place) { "✗" } else { "" };
                let (shown, role) = match (cell.trim(), place == self.cursor) {
                    ("", true) => ("?", CellRole::Current),
                    ("", false) => ("·", CellRole::Pending),
                    (cell, true) => (cell, CellRole::Current),
                    (cell, false) => (cell, CellRole::Given),
                };
                Cell::new(text::pad(&format!("{sign}{shown}"), NARROWEST_CELL), role)
            });
            [Cell::new((row + 1).to_string(), CellRole::Spent)].into_iter().chain(cells).collect()
        });
        Table::new([""].into_iter().chain(self.titles.iter().map(String::as_str)), rows)
            .displayed(style)
    }

    /// Draws inside a pane, with `notes` under the rows. The titles stay in view. Returns whether
    /// anything is out of view.
    pub fn draw(
        &mut self,
        notes: &[Table],
        (style, theme): (PrintOptions, Theme),
        inner: Rect,
        buffer: &mut Buffer,
    ) -> bool {
        let area = Rect { x: inner.x + 1, width: inner.width.saturating_sub(1), ..inner };
        let table = self.table(style);
        let layout = ColumnLayout::fit(&table, area.width.into());
        let header = layout.row(table.header.iter().map(|title| (title.as_str(), theme.strong())));
        let (mut lines, mut spans) = (Vec::new(), Vec::new());
        for (row, cells) in table.rows.iter().enumerate() {
            let looks = cells.iter().enumerate().map(|(at, cell)| {
                let is_wrong = at > 0 && self.is_flagged(SheetCellPlace { row, column: at - 1 });
                let look = theme.role(cell.role);
                (cell.text.as_str(), if is_wrong { look.patch(theme.bad()) } else { look })
            });
            let first = lines.len();
            lines.extend(layout.row(looks));
            spans.push(first..lines.len());
        }
        if !notes.is_empty() {
            lines.push(Line::default());
            lines.extend(typeset(notes, area.width.into(), theme).lines);
        }
        let (total, room) = (lines.len(), usize::from(area.height).saturating_sub(header.len()));
        let offset = self.scroll.settle(total, room, spans.get(self.cursor.row).cloned());
        let body = Rect { y: area.y + header.len() as u16, height: room as u16, ..area };
        self.note_cells(&layout, &spans, offset, body);
        let visible = lines.into_iter().skip(offset).take(room);
        Text::from_iter(header.into_iter().chain(visible)).render(area, buffer);
        let is_wide = layout.widths.iter().map(|width| width + layout.gap).sum::<usize>()
            > usize::from(area.width) + layout.gap;
        more_signs([false, is_wide, offset > 0, offset + room < total], theme, inner, buffer);
        is_wide || total > room
    }

    /// `spans` has the lines of each row, of which `body` shows those from `offset` on.
    fn note_cells(
        &mut self,
        layout: &ColumnLayout,
        spans: &[Range<usize>],
        offset: usize,
        body: Rect,
    ) {
        let clamp = |cells: usize, most: u16| cells.min(most.into()) as u16;
        self.drawn.clear();
        for (row, span) in spans.iter().enumerate() {
            let [top, bottom] =
                [span.start, span.end].map(|it| clamp(it.saturating_sub(offset), body.height));
            for (at, span) in layout.spans().enumerate() {
                let [x, right] = [span.start, span.end].map(|it| clamp(it, body.width));
                let area = Rect::new(body.x + x, body.y + top, right - x, bottom - top);
                self.drawn.push((area, SheetCellPlace { row, column: at.saturating_sub(1) }));
            }
        }
        self.drawn.retain(|(area, _)| !area.is_empty());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_on_the_screen_gives_the_cell_that_is_drawn_there_after_scrolling() {
        let rows =
            (b'a'..=b'l').map(|it| [it, it - 32].map(|it| char::from(it).to_string()).to_vec());
        let mut grid = EditableTable::new(vec!["0".into(), "1".into()], rows.collect());
        grid.go_to(SheetCellPlace { row: 9, column: 1 });
        let mut buffer = Buffer::empty(Rect::new(0, 0, 30, 8));
        let looks = (PrintOptions::default(), Theme { colour: false, ascii: false });
        assert!(grid.draw(&[], looks, Rect::new(1, 1, 28, 6), &mut buffer));
        let letters = buffer
            .area
            .positions()
            .filter(|&at| buffer[at].symbol().chars().all(char::is_alphabetic));
        let letters: Vec<_> = letters.collect();
        assert_eq!(letters.len(), 10);
        for at in letters {
            let place = grid.cell_at(at).unwrap();
            assert_eq!(grid.rows()[place.row][place.column], buffer[at].symbol());
        }
    }
}
