//! The question and hints for one step, and the mistakes that the tutor can recognise.

use itertools::Itertools;

use super::LabelAbbreviations;
use super::answer::Value;
use crate::automaton::{Edge, StateId, StateNames, StateSet};

#[derive(Clone, Debug, Default)]
pub struct StepTexts {
    pub question: String,
    /// The states and arrows to highlight with the question. They must not give the answer away.
    pub lit: Vec<Highlight>,
    /// The first hint: the general rule.
    pub rule: String,
    /// The second hint: where to look.
    pub look: String,
    /// What to highlight as well, once the second hint is shown.
    pub clues: Vec<Highlight>,
    /// The third hint: nearly the answer. If it is left empty, it lists all items but the last.
    pub almost: String,
    /// Why the right answer is right, for a reveal and a worked solution.
    pub reason: String,
    /// Completes "X does not belong: ...", for an answer with too much in it.
    pub surplus: String,
    /// Completes "Something is missing: ...". It must name no part of the answer.
    pub wanted: String,
    /// Long texts that the student can insert into an answer, each as its label and the text.
    pub phrases: Vec<(String, String)>,
    /// The names that an answer may use in place of long labels.
    pub short_names: LabelAbbreviations,
    /// The answer that would leave the last one unchanged, which one key gives. It is offered
    /// whether or not it is right.
    pub unchanged: Option<Value>,
    /// Whether an automaton that is given as the answer has to be a DFA.
    pub wants_dfa: bool,
}

/// A common mistake that the tutor can recognise and name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mistake {
    /// Scripts and stored progress depend on this.
    pub code: &'static str,
    pub summary: &'static str,
    /// Whether a student who is told of it can correct a guess, or read off the answer to another
    /// step. An exam names such a mistake only once the step is over.
    pub tells_an_answer: bool,
}

impl Mistake {
    pub const fn new(code: &'static str, summary: &'static str) -> Self {
        Self { code, summary, tells_an_answer: false }
    }

    pub const fn telling_an_answer(self) -> Self {
        Self { tells_an_answer: true, ..self }
    }

    pub fn gives(self, value: impl Into<Value>, text: impl Into<String>) -> PredictedError {
        PredictedError { mistake: Some(self), ..PredictedError::unnamed(value, text) }
    }
}

/// The wrong answer that a mistake leads to on one step, and what to tell a student who gives it.
#[derive(Clone, Debug)]
pub struct PredictedError {
    /// `None` if `text` only says what is wrong with the answer, and not how it came about.
    pub mistake: Option<Mistake>,
    pub value: Value,
    pub text: String,
    /// Whether this is a rarer form of the mistake, which counts for less in a diagnosis.
    pub is_variant: bool,
}

impl PredictedError {
    pub fn unnamed(value: impl Into<Value>, text: impl Into<String>) -> Self {
        Self { mistake: None, value: value.into(), text: text.into(), is_variant: false }
    }

    pub fn variant_if(self, is_variant: bool) -> Self {
        Self { is_variant, ..self }
    }
}

/// The wrong answer that two mistakes lead to together.
#[derive(Clone, Debug)]
pub struct PredictedErrorPair {
    pub mistakes: [Mistake; 2],
    pub value: Value,
}

impl PredictedErrorPair {
    /// Every pair of `faults` in which each changes the answer. `result` works the step with some
    /// faults, or gives `None` if they exclude each other.
    pub fn all<F>(faults: &[(Mistake, F)], result: impl Fn(&[&F]) -> Option<Value>) -> Vec<Self> {
        /// Past this many the pairs take too long, and a chance match is unlikely anyway.
        const MOST_FAULTS: usize = 60;
        if faults.len() > MOST_FAULTS {
            return Vec::new();
        }
        let right = result(&[]);
        let alone =
            faults.iter().map(|(mistake, fault)| (*mistake, fault, result(&[fault]))).collect_vec();
        let pairs = alone.iter().tuple_combinations().filter(|(first, second)| first.0 != second.0);
        let pairs = pairs.filter_map(|(first, second)| {
            let value = result(&[first.1, second.1])?;
            let is_new = [&right, &first.2, &second.2].iter().all(|it| it.as_ref() != Some(&value));
            is_new.then_some(Self { mistakes: [first.0, second.0], value })
        });
        pairs.collect()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Highlight {
    pub spot: DiagramPart,
    pub tint: HighlightColour,
}

/// A part of a picture, by the names of its states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DiagramPart {
    State(String),
    Arrow(String, String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HighlightColour {
    Focus,
    /// Secondary to the focus, such as a state that is about to go.
    Aside,
    R1,
    R2,
    R3,
    R4,
}

impl HighlightColour {
    /// The word that is printed in this colour wherever a hint uses it.
    pub fn tag(self) -> Option<&'static str> {
        match self {
            Self::Focus | Self::Aside => None,
            Self::R1 => Some("R1"),
            Self::R2 => Some("R2"),
            Self::R3 => Some("R3"),
            Self::R4 => Some("R4"),
        }
    }

    pub fn state(self, names: &StateNames, state: StateId) -> Highlight {
        Highlight { spot: DiagramPart::State(names.of(state).to_owned()), tint: self }
    }

    pub fn states(self, names: &StateNames, states: &StateSet) -> Vec<Highlight> {
        states.iter().map(|state| self.state(names, state)).collect()
    }

    pub fn arrow(self, names: &StateNames, from: StateId, to: StateId) -> Highlight {
        Highlight {
            spot: DiagramPart::Arrow(names.of(from).to_owned(), names.of(to).to_owned()),
            tint: self,
        }
    }

    pub fn edges<'a>(
        self,
        names: &StateNames,
        edges: impl IntoIterator<Item = &'a Edge>,
    ) -> Vec<Highlight> {
        edges.into_iter().map(|edge| self.arrow(names, edge.from, edge.to)).collect()
    }
}
