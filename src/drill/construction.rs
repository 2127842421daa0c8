//! The three traits that a kind of drill implements: its steps, its wording, and what it shows.

use super::answer::{ExpectedAnswer, Value};
use super::coaching::{PredictedError, PredictedErrorPair, StepTexts};
use super::judge::Verdict;
use super::sheet::SheetMarker;
use super::{
    AutomatonFigure, DrillOutcome, GivenLanguage, InternalError, RowExplanation, Step, Worksheet,
    WrongAnswer,
};
use crate::limits::{Budget, LimitExceeded};
use crate::notation::PrintOptions;

/// The steps of a kind and their right answers. This is all that scoring needs.
pub trait Construction: Clone + Send + Sync + 'static {
    type Step: Copy + Send + Sync;

    /// The steps that may be answered now, the usual next one first; none once the work is done.
    fn open(&self) -> Vec<Self::Step>;

    /// How many scored steps are still to come.
    fn steps_left(&self) -> usize;

    fn describe(&self, step: Self::Step) -> Step;

    fn expect(&self, step: Self::Step) -> ExpectedAnswer<'_>;

    /// Completes `step`. `value` is a right answer: the student's own, or else the model answer.
    fn record(&mut self, step: Self::Step, value: Value) -> Result<(), InternalError>;

    /// Judges an answer that could be read. `expected` is what [`Self::expect`] gave for `step`.
    ///
    /// By default the answer must mean the same as the model answer. Override this to accept any
    /// answer that meets a condition, and give `Verdict::Right.but(why)` for one that does not.
    fn judge(
        &self,
        _step: Self::Step,
        expected: &ExpectedAnswer,
        given: &Value,
        budget: &mut Budget,
    ) -> Result<Verdict, LimitExceeded> {
        Verdict::by_model(expected, given, budget)
    }

    /// Completes `step` with a wrong answer, on which the later steps then build. `None` if the
    /// kind cannot go on from it. `find-error` needs this and [`Self::built`].
    fn record_error(&mut self, _step: Self::Step, _wrong: Value) -> Option<()> {
        None
    }

    /// The automaton or regex that the finished work has made.
    fn built(&self) -> Option<Value> {
        None
    }

    /// The share of a step's credit that a wrong answer still earns.
    fn partial_credit(&self, _step: Self::Step, _wrong: &WrongAnswer) -> f64 {
        0.0
    }

    /// Whether running `word` on the given automaton shows the answer to `step`.
    fn is_shown_by_run(&self, _step: Self::Step, _word: &str) -> bool {
        false
    }

    /// The whole construction as one sheet, for `steps: unaided`. Called before the first step.
    fn sheet(&self) -> Option<Box<dyn SheetMarker>> {
        None
    }

    /// What a wrong answer to `step` leads to.
    fn role(&self, _step: Self::Step) -> StepRole {
        StepRole::Usual
    }

    /// Whether telling how many steps are left would give an answer away.
    fn is_length_secret(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepRole {
    /// A wrong answer may be tried again.
    Usual,
    /// The answer gets no verdict, and is recorded even if it is wrong, to be played out.
    Claim,
    /// It follows a wrong claim. It is not scored, and a wrong answer is explained and recorded.
    AfterWrongClaim,
}

/// What the tutor says about a kind's steps.
pub trait Coach: Construction {
    fn coach(&self, step: Self::Step, style: PrintOptions) -> StepTexts;

    /// The wrong answers that known mistakes lead to on `step`.
    fn predicted_errors(&self, _step: Self::Step, _style: PrintOptions) -> Vec<PredictedError> {
        Vec::new()
    }

    /// The wrong answers that two mistakes at once lead to on `step`.
    fn predicted_error_pairs(&self, _step: Self::Step) -> Vec<PredictedErrorPair> {
        Vec::new()
    }

    /// What is wrong with an answer that no mistake explains, where the kind can say more than
    /// [`StepTexts::surplus`] and [`StepTexts::wanted`].
    fn pinpoint(&self, _step: Self::Step, _given: &Value) -> Option<String> {
        None
    }

    /// Whether there are too many possible answers to guess. If so, even an exam gives full feedback.
    fn is_open_ended(&self, _step: Self::Step) -> bool {
        false
    }

    /// A proof that the answer is wrong, such as a word that it treats wrongly.
    fn evidence(
        &self,
        _step: Self::Step,
        _wrong: &WrongAnswer,
        _style: PrintOptions,
    ) -> Option<WrongAnswerEvidence> {
        None
    }
}

/// A sentence that shows an answer to be wrong, and the word that it rests on.
pub struct WrongAnswerEvidence {
    pub text: String,
    pub witness: Option<String>,
}

/// What a kind shows: the given languages, the worksheet, the diagrams and the result.
pub trait DrillView: Construction {
    /// The languages that the student sees and may run words on. Each is shown as its regex, if any.
    fn givens(&self) -> Vec<GivenLanguage> {
        Vec::new()
    }

    /// The work so far. `focus` is the step that is being asked.
    fn worksheet(&self, _focus: Option<Self::Step>, _style: PrintOptions) -> Worksheet {
        Worksheet::new("Notes", [])
    }

    /// The diagrams to show. Highlights refer to the first.
    fn figures(&self, _focus: Option<Self::Step>, _style: PrintOptions) -> Vec<AutomatonFigure> {
        Vec::new()
    }

    /// A few words that name `step` in a worked solution.
    fn heading(&self, step: Self::Step, _style: PrintOptions) -> String {
        self.describe(step).key.to_string()
    }

    /// What a finished row or label means: the last one, or the one `back` places before it.
    fn meaning(&self, _back: usize, _style: PrintOptions) -> Option<RowExplanation> {
        None
    }

    /// Called only once the work is done.
    fn outcome(&self, style: PrintOptions) -> DrillOutcome;
}

/// The three traits with the step type erased: a step is its position among the open ones.
pub(super) trait AnyConstruction: Send + Sync {
    fn boxed_clone(&self) -> Box<dyn AnyConstruction>;
    fn open_count(&self) -> usize;
    fn role(&self, position: usize) -> StepRole;
    fn sheet(&self) -> Option<Box<dyn SheetMarker>>;
    fn is_length_secret(&self) -> bool;
    fn predicted_error_pairs(&self, position: usize) -> Vec<PredictedErrorPair>;
    fn pinpoint(&self, position: usize, given: &Value) -> Option<String>;
    fn is_open_ended(&self, position: usize) -> bool;
    fn is_shown_by_run(&self, position: usize, word: &str) -> bool;

    fn steps_left(&self) -> usize;
    fn describe(&self, position: usize) -> Step;
    fn expect(&self, position: usize) -> ExpectedAnswer<'_>;
    fn record(&mut self, position: usize, value: Value) -> Result<(), InternalError>;
    fn judge(
        &self,
        position: usize,
        expected: &ExpectedAnswer,
        given: &Value,
        budget: &mut Budget,
    ) -> Result<Verdict, LimitExceeded>;
    fn partial_credit(&self, position: usize, wrong: &WrongAnswer) -> f64;
    fn coach(&self, position: usize, style: PrintOptions) -> StepTexts;
    fn predicted_errors(&self, position: usize, style: PrintOptions) -> Vec<PredictedError>;
    fn evidence(
        &self,
        position: usize,
        wrong: &WrongAnswer,
        style: PrintOptions,
    ) -> Option<WrongAnswerEvidence>;
    fn record_error(&mut self, position: usize, wrong: Value) -> Option<()>;
    fn built(&self) -> Option<Value>;
    fn heading(&self, position: usize, style: PrintOptions) -> String;
    fn meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation>;
    fn givens(&self) -> Vec<GivenLanguage>;
    fn worksheet(&self, focus: Option<usize>, style: PrintOptions) -> Worksheet;
    fn figures(&self, focus: Option<usize>, style: PrintOptions) -> Vec<AutomatonFigure>;
    fn outcome(&self, style: PrintOptions) -> DrillOutcome;
}

#[derive(Clone)]
pub(super) struct ErasedConstruction<C: Construction> {
    construction: C,
    open: Vec<C::Step>,
}

impl<C: Construction> ErasedConstruction<C> {
    pub fn new(construction: C) -> Self {
        Self { open: construction.open(), construction }
    }

    fn step(&self, focus: Option<usize>) -> Option<C::Step> {
        self.open.get(focus?).copied()
    }
}

impl<C: Coach + DrillView> AnyConstruction for ErasedConstruction<C> {
    fn boxed_clone(&self) -> Box<dyn AnyConstruction> {
        Box::new(self.clone())
    }

    fn sheet(&self) -> Option<Box<dyn SheetMarker>> {
        self.construction.sheet()
    }

    fn open_count(&self) -> usize {
        self.open.len()
    }

    fn is_length_secret(&self) -> bool {
        self.construction.is_length_secret()
    }

    fn predicted_error_pairs(&self, position: usize) -> Vec<PredictedErrorPair> {
        self.construction.predicted_error_pairs(self.open[position])
    }

    fn pinpoint(&self, position: usize, given: &Value) -> Option<String> {
        self.construction.pinpoint(self.open[position], given)
    }

    fn role(&self, position: usize) -> StepRole {
        self.construction.role(self.open[position])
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

    fn expect(&self, position: usize) -> ExpectedAnswer<'_> {
        self.construction.expect(self.open[position])
    }

    fn record(&mut self, position: usize, value: Value) -> Result<(), InternalError> {
        self.construction.record(self.open[position], value)?;
        self.open = self.construction.open();
        Ok(())
    }

    fn judge(
        &self,
        position: usize,
        expected: &ExpectedAnswer,
        given: &Value,
        budget: &mut Budget,
    ) -> Result<Verdict, LimitExceeded> {
        self.construction.judge(self.open[position], expected, given, budget)
    }

    fn partial_credit(&self, position: usize, wrong: &WrongAnswer) -> f64 {
        self.construction.partial_credit(self.open[position], wrong)
    }

    fn coach(&self, position: usize, style: PrintOptions) -> StepTexts {
        self.construction.coach(self.open[position], style)
    }

    fn predicted_errors(&self, position: usize, style: PrintOptions) -> Vec<PredictedError> {
        self.construction.predicted_errors(self.open[position], style)
    }

    fn evidence(
        &self,
        position: usize,
        wrong: &WrongAnswer,
        style: PrintOptions,
    ) -> Option<WrongAnswerEvidence> {
        self.construction.evidence(self.open[position], wrong, style)
    }

    fn record_error(&mut self, position: usize, wrong: Value) -> Option<()> {
        self.construction.record_error(self.open[position], wrong)?;
        self.open = self.construction.open();
        Some(())
    }

    fn built(&self) -> Option<Value> {
        self.construction.built()
    }

    fn heading(&self, position: usize, style: PrintOptions) -> String {
        self.construction.heading(self.open[position], style)
    }

    fn meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation> {
        self.construction.meaning(back, style)
    }

    fn givens(&self) -> Vec<GivenLanguage> {
        self.construction.givens()
    }

    fn worksheet(&self, focus: Option<usize>, style: PrintOptions) -> Worksheet {
        self.construction.worksheet(self.step(focus), style)
    }

    fn figures(&self, focus: Option<usize>, style: PrintOptions) -> Vec<AutomatonFigure> {
        self.construction.figures(self.step(focus), style)
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        self.construction.outcome(style)
    }
}
