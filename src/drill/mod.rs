//! Drills: the constructions, cut into steps that a student answers and the engine checks.
//!
//! A drill is a pure state machine. Each kind is one module that implements the three traits of
//! [`construction`], and one line in [`KINDS`]. Everything above this module drives a [`Drill`]
//! and knows no kind.

pub mod answer;
mod cause;
mod choice_option;
mod coaching;
mod construction;
mod diagnosis;
mod error;
mod judge;
mod key;
mod kind;
mod kinds;
mod meaning;
mod problem;
pub mod sheet;
mod short_names;
mod step;
mod step_plan;
#[cfg(test)]
pub mod tests;
mod variant;
mod view;

pub use choice_option::ChoiceOption;
pub use coaching::{DiagramPart, Highlight, HighlightColour, Mistake, StepTexts};
pub use construction::StepRole;
pub use diagnosis::{Diagnosis, DiagnosisDetail};
pub use error::{InternalError, ProblemError, ProblemErrorKind};
pub use judge::{CheckedAnswer, Question, RuleVersion, WrongAnswer};
pub use key::{YamlKeySpec, YamlKeyType, YamlKeyValue};
pub use kind::Kind;
pub use kinds::KINDS;
pub use meaning::RowExplanation;
pub use problem::{GivenLanguage, LANGUAGE, Problem, StepMode};
pub use short_names::{LabelAbbreviations, UnabbreviatedAnswer};
pub use step::{Step, StepKey};
pub use variant::{GeneratedProblem, Level};
pub use view::{AutomatonFigure, DrillOutcome, Worksheet};

use self::answer::Value;
use self::construction::{AnyConstruction, Coach, DrillView, ErasedConstruction};
use self::key::{ProblemYamlKey, YamlValueKey};
use crate::notation::PrintOptions;

/// A construction of any kind, at some point of its work.
pub struct Drill(Box<dyn AnyConstruction>);

impl Drill {
    fn new(construction: impl Coach + DrillView) -> Self {
        Self(Box::new(ErasedConstruction::new(construction)))
    }

    /// The steps that may be answered now, the usual next one first.
    pub fn questions(&self) -> impl ExactSizeIterator<Item = Question<'_>> {
        (0..self.0.open_count()).map(|position| Question::new(&*self.0, position))
    }

    pub fn find(&self, key: &StepKey) -> Option<Question<'_>> {
        self.questions().find(|question| question.step().key == *key)
    }

    /// The sheet to fill in, if the work is unaided and not finished.
    pub fn sheet(&self) -> Option<&sheet::Sheet> {
        let form = self.questions().next()?.expected().form;
        if let answer::AnswerForm::Sheet(sheet) = form { Some(sheet) } else { None }
    }

    pub fn is_finished(&self) -> bool {
        self.0.open_count() == 0
    }

    /// How many scored steps are still to come, if each free choice gets its model answer.
    pub fn steps_left(&self) -> usize {
        self.0.steps_left()
    }

    /// Whether telling how many steps are left would give an answer away.
    pub fn is_length_secret(&self) -> bool {
        self.0.is_length_secret()
    }

    /// Completes the question at `position` with `value`, which must be a right answer.
    pub fn record(&mut self, position: usize, value: Value) -> Result<(), InternalError> {
        self.0.record(position, value)
    }

    /// The languages that the student sees and may run words on. Each is shown as its regex, if any.
    pub fn givens(&self) -> Vec<GivenLanguage> {
        self.0.givens()
    }

    pub fn worksheet(&self, focus: Option<usize>, style: PrintOptions) -> Worksheet {
        self.0.worksheet(focus, style)
    }

    /// The diagrams to show. Highlights refer to the first.
    pub fn figures(&self, focus: Option<usize>, style: PrintOptions) -> Vec<AutomatonFigure> {
        self.0.figures(focus, style)
    }

    /// What a finished row or label means: the last one, or the one `back` places before it.
    pub fn meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation> {
        self.0.meaning(back, style)
    }

    /// The result, or `None` until the work is finished.
    pub fn outcome(&self, style: PrintOptions) -> Option<DrillOutcome> {
        self.is_finished().then(|| self.0.outcome(style))
    }
}

impl Clone for Drill {
    fn clone(&self) -> Self {
        Self(self.0.boxed_clone())
    }
}
