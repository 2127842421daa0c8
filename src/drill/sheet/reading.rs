//! Reading the cells of a sheet into values, each by the form of its column, and writing them back.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::typed::cell_spans;
use super::{Sheet, TypedSheet};
use crate::automaton::{StateId, StateNames, StateSet};
use crate::drill::answer::{AnswerForm, Value};
use crate::notation::{PlusMeaning, PrintOptions};
use crate::regex::Regex;
use crate::syntax::SyntaxError;
use crate::table::Table;
use crate::text;

#[derive(Clone, Debug)]
pub struct SheetColumn<'a> {
    pub title: String,
    pub form: AnswerForm<'a>,
    pub role: ColumnRole,
    /// What to type there.
    pub guidance: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnRole {
    /// Says what the row is about. No two rows agree in all the columns that are not entries.
    Key,
    /// A key that some rows leave blank.
    OptionalKey,
    /// An optional key that is the same for several rows, so that a new row may repeat it.
    Stage,
    Entry,
}

impl<'a> SheetColumn<'a> {
    pub fn new(title: impl Into<String>, role: ColumnRole, form: AnswerForm<'a>) -> Self {
        Self { title: title.into(), guidance: form.guidance(), form, role }
    }

    /// A column that takes one of `names`, which may be states or only numbers.
    pub fn one_of(title: &str, role: ColumnRole, names: &'a StateNames) -> Self {
        Self::new(title, role, AnswerForm::AnyOf(names, StateId::all(names.len()).collect()))
    }

    pub fn guided_by(self, guidance: impl Into<String>) -> Self {
        Self { guidance: guidance.into(), ..self }
    }

    /// `None` for a blank cell.
    fn read(&self, cell: &str, plus: PlusMeaning) -> Result<Option<Value>, SyntaxError> {
        (!cell.trim().is_empty()).then(|| self.form.read(cell, plus)).transpose()
    }
}

/// One row as it was read, with a value or a blank for each column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SheetRow(pub Vec<Option<Value>>);

impl SheetRow {
    pub fn value(&self, column: usize) -> Option<&Value> {
        self.0.get(column)?.as_ref()
    }

    pub fn states(&self, column: usize) -> Option<&StateSet> {
        if let Value::States(states) = self.value(column)? { Some(states) } else { None }
    }

    pub fn regex(&self, column: usize) -> Option<&Regex> {
        if let Value::Regex(regex) = self.value(column)? { Some(regex) } else { None }
    }

    pub fn groups(&self, column: usize) -> Option<&BTreeSet<StateSet>> {
        if let Value::Groups(groups) = self.value(column)? { Some(groups) } else { None }
    }

    /// The choice in a column whose names count from 0.
    pub fn number(&self, column: usize) -> Option<usize> {
        self.state(column).map(StateId::index)
    }

    /// The choice in a column made by [`SheetColumn::one_of`].
    pub fn state(&self, column: usize) -> Option<StateId> {
        self.states(column)?.only()
    }

    pub(super) fn readable_part(
        columns: &[SheetColumn],
        cells: &[String],
        plus: PlusMeaning,
    ) -> Self {
        let read = |(at, column): (usize, &SheetColumn)| column.read(cells.get(at)?, plus).ok()?;
        Self(columns.iter().enumerate().map(read).collect())
    }

    fn has_same_key(&self, other: &Self, columns: &[SheetColumn]) -> bool {
        let mut keys = columns.iter().positions(|column| column.role != ColumnRole::Entry);
        keys.all(|at| self.value(at) == other.value(at))
    }
}

impl Sheet {
    /// An error points into `line`, at the cell that cannot be read.
    pub fn read(&self, line: &str, plus: PlusMeaning) -> Result<Vec<SheetRow>, SyntaxError> {
        let (columns, mut rows) = (self.columns(), Vec::<SheetRow>::new());
        for (cells, spans) in TypedSheet::parse(line).rows.iter().zip(cell_spans(line)) {
            let refuse = |at: usize, message: String| {
                let span = spans.get(at).unwrap_or(&spans[0]).clone();
                SyntaxError::at(line, line[span].trim(), message)
            };
            if let Some(extra) = (columns.len()..cells.len()).find(|&at| !cells[at].is_empty()) {
                return Err(refuse(extra, format!("a row has only the cells {}", self.layout())));
            }
            let read = |(at, column): (usize, &SheetColumn)| {
                let cell = cells.get(at).map_or("", String::as_str);
                column.read(cell, plus).map_err(|error| refuse(at, error.message))
            };
            let row = SheetRow(columns.iter().enumerate().map(read).try_collect()?);
            let find = |role, is_filled| {
                (0..columns.len())
                    .find(|&at| columns[at].role == role && row.value(at).is_some() == is_filled)
            };
            if let (Some(key), Some(_)) =
                (find(ColumnRole::Key, false), find(ColumnRole::Entry, true))
            {
                return Err(refuse(key, format!("this row needs its `{}`", columns[key].title)));
            }
            if let Some(twin) = rows.iter().position(|other| other.has_same_key(&row, &columns)) {
                return Err(refuse(0, format!("row {} is about the same; keep one", twin + 1)));
            }
            rows.push(row);
        }
        if rows.is_empty() {
            return Err(SyntaxError::whole(line, "the sheet is blank"));
        }
        Ok(rows)
    }

    /// Adds the rows of `line` to `typed`. Where a row is there already, the cells that `line` fills
    /// replace the old ones. Nothing changes if `line` cannot be read.
    pub fn add(
        &self,
        typed: &mut TypedSheet,
        line: &str,
        plus: PlusMeaning,
    ) -> Result<(), SyntaxError> {
        AnswerForm::Sheet(self).check_length(line)?;
        let (columns, mut longer) = (self.columns(), typed.clone());
        let read = |cells: &Vec<String>| SheetRow::readable_part(&columns, cells, plus);
        let known = typed.rows.iter().map(read).collect_vec();
        for (row, mut cells) in self.read(line, plus)?.iter().zip(TypedSheet::parse(line).rows) {
            cells.resize(columns.len(), String::new());
            match known.iter().position(|old| old.has_same_key(row, &columns)) {
                Some(at) => {
                    longer.rows[at].resize(columns.len(), String::new());
                    let pairs = longer.rows[at].iter_mut().zip(cells);
                    pairs.filter(|(_, new)| !new.is_empty()).for_each(|(old, new)| *old = new);
                }
                None => longer.rows.push(cells),
            }
        }
        if let Err(error) = AnswerForm::Sheet(self).check_length(&longer.to_string()) {
            return Err(SyntaxError::whole(line, error.message));
        }
        *typed = longer;
        Ok(())
    }

    pub fn write(&self, rows: &[SheetRow], style: PrintOptions) -> TypedSheet {
        let columns = self.columns();
        let cells = |row: &SheetRow| {
            let cell = |(column, value): (&SheetColumn, &Option<Value>)| {
                value.as_ref().map(|value| column.form.write(value, style)).unwrap_or_default()
            };
            columns.iter().zip(&row.0).map(cell).collect()
        };
        TypedSheet { rows: rows.iter().map(cells).collect() }
    }

    pub fn titles(&self) -> Vec<String> {
        self.columns().into_iter().map(|column| column.title).collect()
    }

    pub fn table(&self, typed: &TypedSheet) -> Table {
        typed.table(self.titles())
    }

    /// The titles as a row is typed, such as `set / a / b`.
    pub fn layout(&self) -> String {
        text::one_line(&self.titles().join(" / "))
    }
}
