//! Tables as data: worksheets, transition tables and reports all take this shape.

use std::fmt;

use itertools::Itertools;

use crate::text;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    /// Empty if there is no caption. The header may be empty too.
    pub caption: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    pub text: String,
    pub role: CellRole,
    /// In the first cell of a state's row, that state's name without its marks.
    pub state: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellRole {
    Given,
    Filled,
    Pending,
    /// What is being asked now.
    Current,
    /// No longer in use, such as a state that was removed.
    Spent,
}

impl Cell {
    pub fn new(text: impl Into<String>, role: CellRole) -> Self {
        Self { text: text.into(), role, state: None }
    }

    /// A cell for an answer: the answer once it is given, `?` while it is asked for, and `·`
    /// before.
    pub fn slot(answer: Option<String>, is_current: bool) -> Self {
        match answer {
            Some(answer) => Self::new(answer, CellRole::Filled),
            None if is_current => Self::new("?", CellRole::Current),
            None => Self::new("·", CellRole::Pending),
        }
    }

    /// The head of a state's row: → marks the start, and * an accepting state.
    pub fn state(name: &str, start: bool, accepting: bool) -> Self {
        let (arrow, star) = (if start { '→' } else { ' ' }, if accepting { '*' } else { ' ' });
        Self { state: Some(name.to_owned()), ..format!("{arrow}{star}{name}").into() }
    }
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::new(text, CellRole::Given)
    }
}

impl Table {
    pub fn new(
        header: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        Self { header: header.into_iter().map(Into::into).collect(), ..Self::of_rows(rows) }
    }

    pub fn of_rows(rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self { rows: rows.into_iter().collect(), ..Self::default() }
    }

    pub fn captioned(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    /// Makes all text safe to print in `style`. Call this before measuring, as it changes widths.
    pub fn displayed(mut self, style: crate::notation::PrintOptions) -> Self {
        let cells = self.rows.iter_mut().flatten().map(|cell| &mut cell.text);
        for text in cells.chain(&mut self.header).chain([&mut self.caption]) {
            // A start arrow stays one column wide, so that the names under it line up.
            if style.ascii && text.starts_with('→') {
                *text = text.replacen('→', ">", 1);
            }
            *text = style.display(text).replace('\n', " ");
        }
        self
    }

    pub fn column_widths(&self) -> Vec<usize> {
        let mut widths = self.header.iter().map(|title| text::width(title)).collect_vec();
        for row in &self.rows {
            widths.resize(widths.len().max(row.len()), 0);
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = text::width(&cell.text).max(*width);
            }
        }
        widths
    }
}

/// Prints aligned columns, with a line break after every row.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths = self.column_widths();
        let line = |cells: &mut dyn Iterator<Item = &String>| {
            cells.zip(&widths).map(|(cell, &width)| text::pad(cell, width)).join("  ")
        };
        if !self.caption.is_empty() {
            writeln!(f, "{}", self.caption)?;
        }
        if !self.header.is_empty() {
            writeln!(f, "{}", line(&mut self.header.iter()).trim_end())?;
        }
        self.rows.iter().try_for_each(|row| {
            writeln!(f, "{}", line(&mut row.iter().map(|cell| &cell.text)).trim_end())
        })
    }
}
