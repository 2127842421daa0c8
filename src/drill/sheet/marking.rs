//! Counting the marks of a sheet, and saying where it went wrong.

use super::{Sheet, SheetCellPlace, SheetRow};
use crate::automaton::ComparedSide;
use crate::drill::answer::{AnswerComparison, ExpectedAnswer, Value};
use crate::drill::cause::{LikelyCause, likely_cause};
use crate::drill::coaching::{PredictedError, PredictedErrorPair};
use crate::drill::{Diagnosis, DiagnosisDetail, Mistake};
use crate::limits::{Budget, LimitExceeded};
use crate::notation::PrintOptions;
use crate::text;

pub const ROW_NOT_EXPANDED: Mistake =
    Mistake::new("row-not-expanded", "reaching a new state and giving it no row");
pub const PAIR_FORGOTTEN: Mistake =
    Mistake::new("pair-forgotten", "forgetting a pair of an edge in and an edge out");
pub const UNFINISHED: Mistake = Mistake::new("unfinished", "stopping before the work is done");

/// The mistakes that only unaided work can show.
pub const OMISSIONS: [Mistake; 3] = [ROW_NOT_EXPANDED, PAIR_FORGOTTEN, UNFINISHED];

/// Faults past this many cost their marks, but are not explained.
const MOST_EXPLAINED: usize = 12;

/// What is wrong with one cell, and the mistake behind it if that is known.
pub struct CellExplanation {
    mistake: Option<Mistake>,
    text: String,
}

impl CellExplanation {
    pub fn named(mistake: Mistake, text: impl Into<String>) -> Self {
        Self { mistake: Some(mistake), text: text.into() }
    }

    pub fn blank() -> Self {
        Self::named(UNFINISHED, "This cell is blank.")
    }

    /// The mistake that leads to `given`, by the rule for a single step, or else `otherwise`.
    pub fn likely(
        given: &Value,
        expected: &ExpectedAnswer,
        (errors, pairs): (Vec<PredictedError>, Vec<PredictedErrorPair>),
        otherwise: impl FnOnce() -> String,
    ) -> Self {
        match likely_cause(given, expected, &errors, &pairs).ok().flatten() {
            Some(LikelyCause::One(error)) => {
                Self { mistake: error.mistake, text: error.text.clone() }
            }
            Some(LikelyCause::Two([first, second])) => Self::named(
                first,
                format!("This looks like {}, and {}.", first.summary, second.summary),
            ),
            None => otherwise().into(),
        }
    }
}

impl<T: Into<String>> From<T> for CellExplanation {
    fn from(text: T) -> Self {
        Self { mistake: None, text: text.into() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SheetFault {
    /// `None` if the fault is something that is missing, and no cell calls for it.
    pub place: Option<SheetCellPlace>,
    pub mistake: Option<Mistake>,
    pub text: String,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct MarkCounts {
    pub right: usize,
    /// The right cells that could not have been copied from the exercise or from another cell.
    pub worked: usize,
    pub lost: usize,
}

/// The marks of one sheet, as a [`SheetMarker`](super::SheetMarker) gives them.
pub struct SheetMarking<'b> {
    budget: &'b mut Budget,
    /// How to word the faults; `None` if only the score is wanted.
    style: Option<PrintOptions>,
    pub(super) counts: MarkCounts,
    faults: Vec<SheetFault>,
}

impl<'b> SheetMarking<'b> {
    pub(super) fn new(budget: &'b mut Budget, style: Option<PrintOptions>) -> Self {
        Self { budget, style, counts: MarkCounts::default(), faults: Vec::new() }
    }

    pub fn budget(&mut self) -> &mut Budget {
        self.budget
    }

    /// Whether `given` means the same as any of `others`.
    pub fn is_among(
        &mut self,
        given: &Value,
        others: impl IntoIterator<Item = impl Into<Value>>,
    ) -> Result<bool, LimitExceeded> {
        for other in others {
            if given.compare(&other.into(), self.budget)? == AnswerComparison::Same {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// `took_work` is false for a cell that is only a copy of something.
    pub fn right(&mut self, took_work: bool) {
        self.counts.right += 1;
        self.counts.worked += usize::from(took_work);
    }

    /// Takes the mark of the cell at `row` and `column`.
    pub fn wrong<E: Into<CellExplanation>>(
        &mut self,
        (row, column): (usize, usize),
        explain: impl FnOnce(PrintOptions) -> E,
    ) {
        self.fault(Some(SheetCellPlace { row, column }), explain);
    }

    /// Takes one mark for something that has no cell.
    pub fn missing<E: Into<CellExplanation>>(&mut self, explain: impl FnOnce(PrintOptions) -> E) {
        self.fault(None, explain);
    }

    /// Takes more marks for a fault that has been explained already.
    pub fn lose(&mut self, marks: usize) {
        self.counts.lost += marks;
    }

    fn fault<E: Into<CellExplanation>>(
        &mut self,
        place: Option<SheetCellPlace>,
        explain: impl FnOnce(PrintOptions) -> E,
    ) {
        self.lose(1);
        if let Some(style) = self.style.filter(|_| self.faults.len() < MOST_EXPLAINED) {
            let CellExplanation { mistake, text } = explain(style).into();
            self.faults.push(SheetFault { place, mistake, text });
        }
    }
}

impl Sheet {
    pub(super) fn count(
        &self,
        rows: &[SheetRow],
        budget: &mut Budget,
    ) -> Result<MarkCounts, LimitExceeded> {
        let mut marking = SheetMarking::new(budget, None);
        self.marker.mark(rows, &mut marking)?;
        Ok(marking.counts)
    }

    /// Each lost mark costs one cell's share. A wrong cell can cut the rest of a construction short,
    /// so a sheet also earns at most twice the share of the model's work that it shows.
    pub(super) fn share(&self, MarkCounts { right, worked, lost }: MarkCounts) -> f64 {
        let share = 1.0 - lost as f64 / self.full.right.max(right + lost).max(1) as f64;
        match self.full.worked {
            0 if right == 0 && lost > 0 => 0.0,
            0 => share,
            full => share.min(2.0 * worked as f64 / full as f64),
        }
    }

    pub(in crate::drill) fn diagnose(
        &self,
        rows: &[SheetRow],
        detail: DiagnosisDetail,
        style: PrintOptions,
    ) -> Diagnosis {
        let mut budget = Budget::for_answer();
        let mut marking = SheetMarking::new(&mut budget, Some(style));
        // Even the score would tell a guesser whether their last change was right.
        let is_told =
            detail == DiagnosisDetail::Specific && self.marker.mark(rows, &mut marking).is_ok();
        let Some(first) = marking.faults.first().filter(|_| is_told) else {
            let text = "Something on the sheet is wrong or missing.".to_owned();
            return Diagnosis { mistake: None, witness: None, text, faults: Vec::new() };
        };
        let mut text = format!(
            "The sheet earns {}. {} {}",
            text::percent(self.share(marking.counts)),
            match first.place {
                Some(place) => format!("It first goes wrong in {}.", self.name_of(place)),
                None => "Something is missing.".to_owned(),
            },
            first.text
        );
        if self.share(marking.counts)
            < self.share(MarkCounts { worked: self.full.worked, ..marking.counts })
        {
            text += " So it shows little of the work that this construction has.";
        }
        let witness = self.marker.result(rows).and_then(|(own, wanted)| {
            let mut budget = Budget::for_remark();
            own.language(&mut budget).ok()??.difference(wanted, &mut budget).ok()?
        });
        if let Some(witness) = &witness {
            let verb =
                if witness.accepted_by == ComparedSide::Left { "accepts" } else { "rejects" };
            text += &format!(" Your result wrongly {verb} {}.", style.word(&witness.word));
        }
        let (mistake, witness) = (first.mistake, witness.map(|witness| witness.word));
        Diagnosis { mistake, witness, text, faults: marking.faults }
    }

    /// Such as "row 2, column a".
    pub fn name_of(&self, SheetCellPlace { row, column }: SheetCellPlace) -> String {
        format!("row {}, column {}", row + 1, self.titles().get(column).map_or("?", String::as_str))
    }
}
