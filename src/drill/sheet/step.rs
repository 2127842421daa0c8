//! The drill whose one step is a sheet.

use std::sync::Arc;

use super::{Sheet, SheetMarker, SheetMarking, SheetRow};
use crate::drill::RowExplanation;
use crate::drill::answer::{AnswerForm, ExpectedAnswer, Value};
use crate::drill::coaching::PredictedError;
use crate::drill::construction::{Coach, Construction, DrillView};
use crate::drill::judge::Verdict;
use crate::drill::{
    AutomatonFigure, Drill, DrillOutcome, GivenLanguage, InternalError, ProblemError, Step,
    StepTexts, Worksheet, WrongAnswer,
};
use crate::limits::{self, Budget, LimitExceeded};
use crate::notation::PrintOptions;
use crate::text;

#[derive(Clone)]
struct UnaidedDrill {
    sheet: Arc<Sheet>,
    /// The same exercise in steps, before the first. It knows what is given, and the result.
    in_steps: Drill,
    finished: Option<Vec<SheetRow>>,
}

/// The exercise of `in_steps` as one sheet, which `marker` marks.
pub fn unaided(in_steps: Drill, marker: Box<dyn SheetMarker>) -> Result<Drill, ProblemError> {
    let (model, mut budget) = (marker.model(), Budget::for_answer());
    let mut marking = SheetMarking::new(&mut budget, None);
    marker.mark(&model, &mut marking)?;
    let sheet = Sheet { marker, model, full: marking.counts };
    let ascii = PrintOptions { ascii: true, ..PrintOptions::default() };
    if sheet.write(&sheet.model, ascii).to_string().chars().count() > limits::ANSWER_CHARS {
        return Err(ProblemError::unsuitable(format!(
            "this is too much work for one sheet, as {}; use `steps: standard`",
            LimitExceeded::AnswerLength
        )));
    }
    Ok(Drill::new(UnaidedDrill { sheet: Arc::new(sheet), in_steps, finished: None }))
}

impl UnaidedDrill {
    /// The exercise in steps, with the model answer at each.
    fn worked_in_steps(&self) -> Option<Drill> {
        let mut drill = self.in_steps.clone();
        while !drill.is_finished() {
            let model = drill.questions().next()?.expected().into_model().ok()?;
            drill.record(0, model).ok()?;
        }
        Some(drill)
    }

    fn own_outcome(&self, style: PrintOptions) -> Option<DrillOutcome> {
        self.sheet.marker.outcome(self.finished.as_ref()?, style)
    }
}

impl Construction for UnaidedDrill {
    type Step = ();

    fn open(&self) -> Vec<()> {
        vec![(); self.steps_left()]
    }

    fn steps_left(&self) -> usize {
        usize::from(self.finished.is_none())
    }

    fn describe(&self, (): ()) -> Step {
        Step::new("sheet").with("columns", self.sheet.titles())
    }

    fn expect(&self, (): ()) -> ExpectedAnswer<'_> {
        ExpectedAnswer::new(AnswerForm::Sheet(&self.sheet), Value::Sheet(self.sheet.model.clone()))
    }

    fn judge(
        &self,
        (): (),
        _: &ExpectedAnswer,
        given: &Value,
        budget: &mut Budget,
    ) -> Result<Verdict, LimitExceeded> {
        Ok(match given {
            Value::Sheet(rows) if self.sheet.count(rows, budget)?.lost == 0 => Verdict::Right,
            _ => Verdict::Wrong { witness: None, objection: None },
        })
    }

    fn partial_credit(&self, (): (), wrong: &WrongAnswer) -> f64 {
        let Value::Sheet(rows) = &wrong.given else { return 0.0 };
        // The same marking has been done within the same budget, when the sheet was judged.
        let counts = self.sheet.count(rows, &mut Budget::for_answer());
        counts.map_or(0.0, |counts| self.sheet.share(counts))
    }

    /// This also keeps the score so far a secret, which would tell how many cells are right.
    fn is_length_secret(&self) -> bool {
        self.finished.is_none()
    }

    fn record(&mut self, (): (), value: Value) -> Result<(), InternalError> {
        let Value::Sheet(rows) = value else { return Err(InternalError::AnswerType) };
        self.finished = Some(rows);
        Ok(())
    }
}

impl Coach for UnaidedDrill {
    fn coach(&self, (): (), style: PrintOptions) -> StepTexts {
        let Sheet { marker, model, .. } = &*self.sheet;
        let opening = self.sheet.write(&model[..model.len() / 2], style);
        StepTexts {
            question: marker.instructions(),
            rule: marker.method(),
            look: format!("One right sheet has {}.", text::count(model.len(), "row")),
            almost: match model.len() {
                0 | 1 => "The one row follows from the method alone.".to_owned(),
                _ => format!("It begins: {opening}"),
            },
            reason: marker.method(),
            ..StepTexts::default()
        }
    }

    /// A right sheet has avoided each omission, which is what a review needs to know.
    fn predicted_errors(&self, (): (), _: PrintOptions) -> Vec<PredictedError> {
        let omissions = self.sheet.marker.omissions().iter();
        omissions.map(|it| it.gives(Value::Sheet(Vec::new()), it.summary)).collect()
    }
}

impl DrillView for UnaidedDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        self.in_steps.givens()
    }

    fn worksheet(&self, _: Option<()>, style: PrintOptions) -> Worksheet {
        let Worksheet { title, convention, .. } = self.in_steps.worksheet(None, style);
        let table = self.finished.as_ref().map(|it| self.sheet.table(&self.sheet.write(it, style)));
        let tables = table.into_iter().chain(self.sheet.marker.notes(style));
        Worksheet::new(title, tables).by_convention(convention)
    }

    fn figures(&self, _: Option<()>, style: PrintOptions) -> Vec<AutomatonFigure> {
        self.in_steps.figures(Some(0), style).into_iter().take(1).collect()
    }

    fn meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation> {
        let rows = self.finished.as_ref()?;
        // A sheet with a result of its own may have other rows than the model's.
        match self.own_outcome(style) {
            Some(_) => self.sheet.marker.meaning(rows, back, style),
            None => self.worked_in_steps()?.meaning(back, style),
        }
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let outcome = self.own_outcome(style).or_else(|| self.worked_in_steps()?.outcome(style));
        outcome.unwrap_or_else(|| InternalError::NoResult.into())
    }
}
