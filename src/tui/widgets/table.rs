//! Tables as lines. A column that is too wide wraps, so that nothing is hidden.

use std::ops::Range;

use itertools::Itertools;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthChar;

use crate::table::{CellRole, Table};
use crate::text;
use crate::tui::Theme;

const GAP: usize = 2;
const NARROWEST_COLUMN: usize = 4;

pub type TableCellPlace = (usize, usize, usize);

pub struct TableLines {
    pub lines: Vec<Line<'static>>,
    /// The lines to keep in view: those of the current cell's row, with one to spare on each side.
    pub current: Option<Range<usize>>,
    /// The lines and the columns of each cell, with the positions of its table, its row and itself.
    pub cells: Vec<(Range<usize>, Range<usize>, TableCellPlace)>,
}

pub fn natural_width(tables: &[Table]) -> usize {
    let width = |table: &Table| total(&table.column_widths(), GAP).max(text::width(&table.caption));
    tables.iter().map(width).max().unwrap_or(0)
}

fn total(widths: &[usize], gap: usize) -> usize {
    widths.iter().sum::<usize>() + gap * widths.len().saturating_sub(1)
}

/// `tables` have been [displayed](Table::displayed).
pub fn typeset(tables: &[Table], width: usize, theme: Theme) -> TableLines {
    let (mut lines, mut current, mut cells) = (Vec::new(), None, Vec::new());
    for (number, table) in tables.iter().enumerate() {
        if !lines.is_empty() {
            lines.push(Line::default());
        }
        if !table.caption.is_empty() {
            lines.push(Line::styled(text::elide(&table.caption, width), theme.strong()));
        }
        let columns = ColumnLayout::fit(table, width);
        if !table.header.is_empty() {
            lines.extend(
                columns.row(table.header.iter().map(|title| (title.as_str(), theme.strong()))),
            );
        }
        for (at, row) in table.rows.iter().enumerate() {
            let first = lines.len();
            lines.extend(
                columns.row(row.iter().map(|cell| (cell.text.as_str(), theme.role(cell.role)))),
            );
            let spans = columns.spans().enumerate();
            cells.extend(
                spans.map(|(column, span)| (first..lines.len(), span, (number, at, column))),
            );
            if row.iter().any(|cell| cell.role == CellRole::Current) {
                let start =
                    current.map_or(first.saturating_sub(1), |earlier: Range<usize>| earlier.start);
                current = Some(start..lines.len() + 1);
            }
        }
    }
    TableLines { lines, current, cells }
}

pub(super) struct ColumnLayout {
    pub widths: Vec<usize>,
    pub gap: usize,
}

impl ColumnLayout {
    pub fn fit(table: &Table, room: usize) -> Self {
        let mut widths =
            table.column_widths().into_iter().map(|width| width.min(room)).collect_vec();
        let gap = if total(&widths, GAP) <= room || total(&widths, 1) > room { GAP } else { 1 };
        while total(&widths, gap) > room {
            match widths.iter_mut().max().filter(|widest| **widest > NARROWEST_COLUMN) {
                Some(widest) => *widest -= 1,
                None => break,
            }
        }
        Self { widths, gap }
    }

    /// Where each column lies, with the gap after it.
    pub fn spans(&self) -> impl Iterator<Item = Range<usize>> {
        self.widths.iter().scan(0, |left, width| {
            let span = *left..*left + width + self.gap;
            *left = span.end;
            Some(span)
        })
    }

    pub fn row<'a>(&self, cells: impl Iterator<Item = (&'a str, Style)>) -> Vec<Line<'static>> {
        let cells = cells
            .zip(&self.widths)
            .map(|((text, look), &width)| (pieces(text, width), look, width))
            .collect_vec();
        let height = cells.iter().map(|(pieces, ..)| pieces.len()).max().unwrap_or(1);
        let line = |number: usize| {
            let spans = cells.iter().enumerate().flat_map(|(column, (pieces, look, width))| {
                let piece = pieces.get(number).copied().unwrap_or_default();
                let is_last = column + 1 == cells.len();
                let padding =
                    if is_last { 0 } else { (width + self.gap).saturating_sub(text::width(piece)) };
                [Span::styled(piece.to_owned(), *look), Span::raw(" ".repeat(padding))]
            });
            Line::from_iter(spans)
        };
        (0..height).map(line).collect()
    }
}

/// `text` in pieces of at most `width`, cut after a space or a comma where there is one.
fn pieces(mut text: &str, width: usize) -> Vec<&str> {
    let mut pieces = Vec::new();
    loop {
        let mut used = 0;
        let overflow = text.char_indices().find(|&(at, letter)| {
            used += letter.width().unwrap_or(0);
            used > width && at > 0
        });
        let Some((overflow, _)) = overflow else {
            pieces.push(text);
            return pieces;
        };
        let head = &text[..overflow];
        let pause = head.rfind(' ').filter(|&at| at > 1).or_else(|| head.rfind(','));
        let (piece, rest) = text.split_at(pause.map_or(overflow, |at| at + 1));
        pieces.push(piece);
        text = rest;
    }
}
