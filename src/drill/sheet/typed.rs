//! A sheet as text: `/` between cells and `;` between rows. Inside a cell, either is doubled.

use std::fmt;
use std::ops::Range;

use itertools::Itertools;

use crate::table::{Cell, CellRole, Table};

/// A cell of a sheet. Rows and columns count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct SheetCellPlace {
    pub row: usize,
    pub column: usize,
}

/// The cells of a sheet as they were typed. A row may lack its last cells.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TypedSheet {
    pub rows: Vec<Vec<String>>,
}

impl TypedSheet {
    /// Blank rows are left out.
    pub fn parse(line: &str) -> Self {
        let text = |span: Range<usize>| line[span].trim().replace("//", "/").replace(";;", ";");
        let rows = cell_spans(line).into_iter().map(|row| row.into_iter().map(text).collect());
        Self { rows: rows.collect() }
    }

    /// The cell of `line` that holds the byte at `offset`.
    pub fn place_of(line: &str, offset: usize) -> Option<SheetCellPlace> {
        cell_spans(line).iter().enumerate().find_map(|(row, spans)| {
            let column = spans.iter().position(|span| (span.start..=span.end).contains(&offset))?;
            Some(SheetCellPlace { row, column })
        })
    }

    /// The rows with their numbers, under `titles`.
    pub fn table(&self, titles: impl IntoIterator<Item = String>) -> Table {
        let rows = self.rows.iter().zip(1..).map(|(cells, number): (_, usize)| {
            let cells = cells.iter().map(|cell| Cell::new(cell, CellRole::Filled));
            [Cell::new(number.to_string(), CellRole::Spent)].into_iter().chain(cells).collect()
        });
        Table::new([String::new()].into_iter().chain(titles), rows)
    }
}

/// The line that [`TypedSheet::parse`] reads back.
impl fmt::Display for TypedSheet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.rows.iter().filter_map(|cells| {
            let last = cells.iter().rposition(|cell| !cell.trim().is_empty())?;
            let escaped = |cell: &String| cell.trim().replace('/', "//").replace(';', ";;");
            Some(cells[..=last].iter().map(escaped).join(" / "))
        });
        write!(f, "{}", rows.format("; "))
    }
}

/// The bytes of each cell of each row that is not blank.
pub(super) fn cell_spans(line: &str) -> Vec<Vec<Range<usize>>> {
    let (mut rows, mut row, mut start) = (Vec::new(), Vec::new(), 0);
    let mut letters = line.char_indices().peekable();
    while let Some((at, letter)) = letters.next() {
        if !matches!(letter, '/' | ';') || letters.next_if(|next| next.1 == letter).is_some() {
            continue;
        }
        row.push(start..at);
        start = at + 1;
        if letter == ';' {
            rows.push(std::mem::take(&mut row));
        }
    }
    row.push(start..line.len());
    rows.push(row);
    rows.retain(|row| row.iter().any(|span| !line[span.clone()].trim().is_empty()));
    rows
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(2000))]
        #[test]
        fn any_cells_read_back(
            rows in prop::collection::vec(prop::collection::vec("[a/;ε]{0,3}", 0..4), 0..4),
        ) {
            let rows = rows.into_iter().map(|mut row| {
                row.push("end;".to_owned());
                row
            });
            let sheet = TypedSheet { rows: rows.collect() };
            prop_assert_eq!(TypedSheet::parse(&sheet.to_string()), sheet);
        }
    }
}
