//! What a kind of drill implements: its mathematics, its words and its paper.

use super::answer::{Expected, Value};
use super::coaching::{Coaching, Slip, SlipPair};
use super::{Figure, Given, Outcome, Step, Worksheet, WrongAnswer};
use crate::notation::Style;

/// The mathematics of a kind. Scoring a stored answer needs no more than this.
pub trait Construction: Clone + Send + Sync + 'static {
    type Step: Copy + Send + Sync;

    /// The steps that may be answered now, the usual next one first; none once the work is done.
    fn open(&self) -> Vec<Self::Step>;

    /// The scored steps still to come.
    fn steps_left(&self) -> usize;

    fn describe(&self, step: Self::Step) -> Step;

    fn expect(&self, step: Self::Step) -> Expected<'_>;

    /// `value` is right, and is the student's own where they gave it.
    fn record(&mut self, step: Self::Step, value: Value);

    /// Why an answer is wrong whatever it means, such as a DFA that has an ε-move.
    fn objection(&self, _step: Self::Step, _given: &Value) -> Option<Slip> {
        None
    }

    /// The share of a step's credit that a wrong answer still earns.
    fn partial_credit(&self, _step: Self::Step, _given: &Value) -> f64 {
        0.0
    }

    /// Whether running `word` on the given automaton shows the answer to `step`.
    fn is_shown_by_run(&self, _step: Self::Step, _word: &str) -> bool {
        false
    }

    /// Whether telling how many steps are left would give an answer away.
    fn is_length_secret(&self) -> bool {
        false
    }
}

/// What the tutor says about a kind's steps.
pub trait Coach: Construction {
    fn coach(&self, step: Self::Step, style: Style) -> Coaching;

    /// The results of the faulty methods on this very step.
    fn slips(&self, step: Self::Step, style: Style) -> Vec<Slip>;

    /// The results of two faulty methods at once.
    fn slip_pairs(&self, _step: Self::Step) -> Vec<SlipPair> {
        Vec::new()
    }

    /// What is wrong with an answer that no mistake explains, where the kind can say more than
    /// [`Coaching::surplus`] and [`Coaching::wanted`].
    fn pinpoint(&self, _step: Self::Step, _given: &Value) -> Option<String> {
        None
    }

    /// Whether the answers are so many that a word which one gets wrong is no help in guessing.
    fn is_open_ended(&self, _step: Self::Step) -> bool {
        false
    }

    /// What settles a wrong answer, where the kind can say more than "missing" and "too much".
    fn evidence(&self, _step: Self::Step, _wrong: &WrongAnswer, _style: Style) -> Option<Evidence> {
        None
    }
}

/// A sentence that shows an answer to be wrong, and the word that it rests on.
pub struct Evidence {
    pub text: String,
    pub witness: Option<String>,
}

/// What a kind's work looks like on paper.
pub trait Sheet: Construction {
    /// What the student is given, and may try words on. One with a regex is shown as that regex.
    fn givens(&self) -> Vec<Given>;

    fn worksheet(&self, focus: Option<Self::Step>, style: Style) -> Worksheet;

    fn figures(&self, focus: Option<Self::Step>, style: Style) -> Vec<Figure>;

    /// Called only once the work is done.
    fn outcome(&self, style: Style) -> Outcome;
}

/// The three traits with the step type erased: a step is its position among the open ones.
pub(super) trait AnyConstruction: Send + Sync {
    fn boxed_clone(&self) -> Box<dyn AnyConstruction>;
    fn open_count(&self) -> usize;
    fn is_length_secret(&self) -> bool;
    fn slip_pairs(&self, position: usize) -> Vec<SlipPair>;
    fn pinpoint(&self, position: usize, given: &Value) -> Option<String>;
    fn is_open_ended(&self, position: usize) -> bool;
    fn is_shown_by_run(&self, position: usize, word: &str) -> bool;

    fn steps_left(&self) -> usize;
    fn describe(&self, position: usize) -> Step;
    fn expect(&self, position: usize) -> Expected<'_>;
    fn record(&mut self, position: usize, value: Value);
    fn objection(&self, position: usize, given: &Value) -> Option<Slip>;
    fn partial_credit(&self, position: usize, given: &Value) -> f64;
    fn coach(&self, position: usize, style: Style) -> Coaching;
    fn slips(&self, position: usize, style: Style) -> Vec<Slip>;
    fn evidence(&self, position: usize, wrong: &WrongAnswer, style: Style) -> Option<Evidence>;
    fn givens(&self) -> Vec<Given>;
    fn worksheet(&self, focus: Option<usize>, style: Style) -> Worksheet;
    fn figures(&self, focus: Option<usize>, style: Style) -> Vec<Figure>;
    fn outcome(&self, style: Style) -> Outcome;
}

#[derive(Clone)]
pub(super) struct Running<C: Construction> {
    construction: C,
    open: Vec<C::Step>,
}

impl<C: Construction> Running<C> {
    pub fn new(construction: C) -> Self {
        Self { open: construction.open(), construction }
    }

    fn step(&self, focus: Option<usize>) -> Option<C::Step> {
        self.open.get(focus?).copied()
    }
}

impl<C: Coach + Sheet> AnyConstruction for Running<C> {
    fn boxed_clone(&self) -> Box<dyn AnyConstruction> {
        Box::new(self.clone())
    }

    fn open_count(&self) -> usize {
        self.open.len()
    }

    fn is_length_secret(&self) -> bool {
        self.construction.is_length_secret()
    }

    fn slip_pairs(&self, position: usize) -> Vec<SlipPair> {
        self.construction.slip_pairs(self.open[position])
    }

    fn pinpoint(&self, position: usize, given: &Value) -> Option<String> {
        self.construction.pinpoint(self.open[position], given)
    }

    fn is_open_ended(&self, position: usize) -> bool {
        self.construction.is_open_ended(self.open[position])
    }

    fn is_shown_by_run(&self, position: usize, word: &str) -> bool {
        self.construction.is_shown_by_run(self.open[position], word)
    }

    fn steps_left(&self) -> usize {
        self.construction.steps_left()
    }

    fn describe(&self, position: usize) -> Step {
        self.construction.describe(self.open[position])
    }

    fn expect(&self, position: usize) -> Expected<'_> {
        self.construction.expect(self.open[position])
    }

    fn record(&mut self, position: usize, value: Value) {
        self.construction.record(self.open[position], value);
        self.open = self.construction.open();
    }

    fn objection(&self, position: usize, given: &Value) -> Option<Slip> {
        self.construction.objection(self.open[position], given)
    }

    fn partial_credit(&self, position: usize, given: &Value) -> f64 {
        self.construction.partial_credit(self.open[position], given)
    }

    fn coach(&self, position: usize, style: Style) -> Coaching {
        self.construction.coach(self.open[position], style)
    }

    fn slips(&self, position: usize, style: Style) -> Vec<Slip> {
        self.construction.slips(self.open[position], style)
    }

    fn evidence(&self, position: usize, wrong: &WrongAnswer, style: Style) -> Option<Evidence> {
        self.construction.evidence(self.open[position], wrong, style)
    }

    fn givens(&self) -> Vec<Given> {
        self.construction.givens()
    }

    fn worksheet(&self, focus: Option<usize>, style: Style) -> Worksheet {
        self.construction.worksheet(self.step(focus), style)
    }

    fn figures(&self, focus: Option<usize>, style: Style) -> Vec<Figure> {
        self.construction.figures(self.step(focus), style)
    }

    fn outcome(&self, style: Style) -> Outcome {
        self.construction.outcome(style)
    }
}
