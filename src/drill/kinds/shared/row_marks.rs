//! The column of a sheet that says whether a row's state is the start, and whether it accepts.

use crate::drill::answer::Spellings;
use crate::drill::kinds::prelude::*;

/// An option's position is the sum of 1 for the start and 2 for accepting. Then come the dropped.
const SPELLINGS: &[Spellings] = &[
    &["-", "no", "none", "neither"],
    &[">", "->", "→", "s", "start"],
    &["*", "a", "f", "accept", "accepts", "accepting", "final"],
    &[
        ">*",
        "*>",
        "> *",
        "* >",
        ">,*",
        "->*",
        "-> *",
        "→*",
        "→ *",
        "both",
        "start accept",
        "start, accept",
    ],
    &["x", "drop", "dropped", "x*", "*x", "x *", "* x"],
];
const DROPPED: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RowMarks {
    pub starts: bool,
    pub accepts: bool,
    pub is_dropped: bool,
}

impl RowMarks {
    pub fn column(can_drop: bool) -> SheetColumn<'static> {
        let (options, drop) =
            if can_drop { (SPELLINGS, ", x unreachable") } else { (&SPELLINGS[..DROPPED], "") };
        SheetColumn::new("marks", ColumnRole::Entry, AnswerForm::OneOf(options))
            .guided_by(format!("> start, * accepting, >* both{drop}; or leave it blank"))
    }

    /// The marks in the last cell of `row`.
    pub fn of(row: &SheetRow) -> Self {
        match row.0.last() {
            Some(&Some(Value::Option(option))) => Self {
                starts: option & 1 != 0,
                accepts: option & 2 != 0,
                is_dropped: option == DROPPED,
            },
            _ => Self::default(),
        }
    }

    pub fn cell(self) -> Option<Value> {
        let option = usize::from(self.starts) + 2 * usize::from(self.accepts);
        let option = if self.is_dropped { DROPPED } else { option };
        (option > 0).then_some(Value::Option(option))
    }
}
