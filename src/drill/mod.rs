//! Drills: the constructions, cut into steps that a student answers and the engine checks.
//!
//! A drill is a pure state machine. Each kind is one module that implements the three traits of
//! [`construction`], and one line in [`KINDS`]. Everything above this module drives a [`Drill`]
//! and knows no kind.

mod agenda;
pub mod answer;
mod cause;
mod coaching;
mod construction;
mod diagnosis;
mod judge;
mod kind;
mod kinds;
mod problem;
mod short_names;
mod step;
#[cfg(test)]
pub mod tests;
mod variant;
mod view;

pub use coaching::{Coaching, Light, Mistake, Spot, Tint};
pub use diagnosis::{Diagnosis, Disclosure};
pub use judge::{Checked, Question, RuleVersion, WrongAnswer};
pub use kind::{Extra, Kind, Setting};
pub use kinds::KINDS;
pub use problem::{Given, Options, Problem, Unfit};
pub use short_names::{ExpandedAnswer, ShortNames};
pub use step::{Step, StepKey};
pub use variant::{Level, Variant};
pub use view::{Figure, Outcome, Worksheet};

use self::answer::Value;
use self::construction::{AnyConstruction, Coach, Running, Sheet};
use crate::notation::Style;

/// A construction of any kind, at some point of its work.
pub struct Drill(Box<dyn AnyConstruction>);

impl Drill {
    fn new(construction: impl Coach + Sheet) -> Self {
        Self(Box::new(Running::new(construction)))
    }

    /// The steps that may be answered now, the usual next one first.
    pub fn questions(&self) -> impl ExactSizeIterator<Item = Question<'_>> {
        (0..self.0.open_count()).map(|position| Question::new(&*self.0, position))
    }

    pub fn find(&self, key: &StepKey) -> Option<Question<'_>> {
        self.questions().find(|question| question.step().key == *key)
    }

    pub fn is_finished(&self) -> bool {
        self.0.open_count() == 0
    }

    /// The scored steps still to come, where any free choice is made the usual way.
    pub fn steps_left(&self) -> usize {
        self.0.steps_left()
    }

    /// Whether telling how many steps are left would give an answer away.
    pub fn is_length_secret(&self) -> bool {
        self.0.is_length_secret()
    }

    /// Moves on, with a right answer to the question at `position`.
    pub fn record(&mut self, position: usize, value: Value) {
        self.0.record(position, value);
    }

    /// What the student is given, and may try words on. One with a regex is shown as that regex.
    pub fn givens(&self) -> Vec<Given> {
        self.0.givens()
    }

    pub fn worksheet(&self, focus: Option<usize>, style: Style) -> Worksheet {
        self.0.worksheet(focus, style)
    }

    /// The pictures that go with the work. Lights refer to the first.
    pub fn figures(&self, focus: Option<usize>, style: Style) -> Vec<Figure> {
        self.0.figures(focus, style)
    }

    /// What the finished work came to.
    pub fn outcome(&self, style: Style) -> Option<Outcome> {
        self.is_finished().then(|| self.0.outcome(style))
    }
}

impl Clone for Drill {
    fn clone(&self) -> Self {
        Self(self.0.boxed_clone())
    }
}
