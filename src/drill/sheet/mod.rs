//! `steps: unaided`: a whole construction as one step, whose answer is a sheet of rows and cells.
//!
//! A kind that has such a sheet returns a [`SheetMarker`] from `Construction::sheet`. Reading,
//! scoring, the wording of the verdict and the step itself are the same for every kind.

mod marking;
mod reading;
mod step;
#[cfg(test)]
mod tests;
mod typed;

pub use marking::{
    CellExplanation, OMISSIONS, PAIR_FORGOTTEN, ROW_NOT_EXPANDED, SheetFault, SheetMarking,
    UNFINISHED,
};
pub use reading::{ColumnRole, SheetColumn, SheetRow};
pub(super) use step::unaided;
pub use typed::{SheetCellPlace, TypedSheet};

use self::marking::MarkCounts;
use super::RowExplanation;
use super::answer::Value;
use super::{AutomatonFigure, DrillOutcome, LabelAbbreviations, Mistake};
use crate::automaton::Nfa;
use crate::limits::LimitExceeded;
use crate::notation::PrintOptions;
use crate::table::Table;

/// What one kind knows about its sheet.
pub trait SheetMarker: Send + Sync {
    fn columns(&self) -> Vec<SheetColumn<'_>>;

    /// What the sheet is to hold, in three lines at most. It gives nothing away.
    fn instructions(&self) -> String;

    /// The first hint: how the construction goes.
    fn method(&self) -> String;

    /// The question for one cell of a row. `cells` are as typed, with `?` for a blank one.
    fn ask(&self, cells: &[&str], column: usize) -> String;

    /// A sheet that earns every mark.
    fn model(&self) -> Vec<SheetRow>;

    /// Marks the cells in the order of the construction. A cell is right if it follows from the
    /// student's own earlier cells, or if it is what faultless work has there.
    fn mark(&self, rows: &[SheetRow], marking: &mut SheetMarking) -> Result<(), LimitExceeded>;

    /// Those of [`OMISSIONS`] that this sheet can show.
    fn omissions(&self) -> &'static [Mistake] {
        &[UNFINISHED]
    }

    /// The automaton or regex that `rows` arrive at, and the language that it should have.
    fn result(&self, _rows: &[SheetRow]) -> Option<(Value, &Nfa)> {
        None
    }

    /// What to show beside unmarked work, while the row at `current` is being written.
    fn view(&self, _rows: &[SheetRow], _current: usize, _style: PrintOptions) -> SheetView {
        SheetView::default()
    }

    /// A table that the student needs in order to fill in the sheet.
    fn notes(&self, _style: PrintOptions) -> Option<Table> {
        None
    }

    /// What a row of a right sheet means, where its rows may differ from those of the model.
    fn meaning(
        &self,
        _rows: &[SheetRow],
        _back: usize,
        _style: PrintOptions,
    ) -> Option<RowExplanation> {
        None
    }

    /// The result of a right sheet, where it may differ from that of the model.
    fn outcome(&self, _rows: &[SheetRow], _style: PrintOptions) -> Option<DrillOutcome> {
        None
    }
}

/// The student's own work, drawn as it stands. It says nothing of whether the work is right.
#[derive(Default)]
pub struct SheetView {
    pub figure: Option<AutomatonFigure>,
    /// Whether the next cells are worked out from `figure`, and not from the given automaton.
    pub is_worked_from: bool,
    /// Long labels to insert, as in [`StepTexts`](super::StepTexts).
    pub phrases: Vec<(String, String)>,
    pub short_names: LabelAbbreviations,
}

/// The sheet of one exercise.
pub struct Sheet {
    marker: Box<dyn SheetMarker>,
    model: Vec<SheetRow>,
    /// The marks that the model earns.
    full: MarkCounts,
}

impl Sheet {
    pub fn columns(&self) -> Vec<SheetColumn<'_>> {
        self.marker.columns()
    }

    /// The question for the cell at `column` of a row that holds `cells`.
    pub fn ask(&self, cells: &[String], column: usize) -> String {
        let cell = |at: usize| cells.get(at).map(|it| it.trim()).filter(|it| !it.is_empty());
        let cells: Vec<_> = (0..self.columns().len()).map(|at| cell(at).unwrap_or("?")).collect();
        self.marker.ask(&cells, column)
    }

    /// Cells that cannot be read yet count as blank.
    pub fn view(&self, typed: &TypedSheet, current: usize, style: PrintOptions) -> SheetView {
        let (columns, plus) = (self.columns(), style.notation.plus());
        let rows = typed.rows.iter().map(|cells| SheetRow::readable_part(&columns, cells, plus));
        self.marker.view(&rows.collect::<Vec<_>>(), current, style)
    }
}

impl std::fmt::Debug for Sheet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Sheet").field("model", &self.model).finish_non_exhaustive()
    }
}
