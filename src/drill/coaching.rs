//! The tutor's words for one step, and the mistakes that it can name.

use itertools::Itertools;

use super::ShortNames;
use super::answer::Value;
use crate::automaton::{Edge, Names, StateId, StateSet};

#[derive(Clone, Debug, Default)]
pub struct Coaching {
    pub question: String,
    /// What the step is about. It never gives the answer away.
    pub lit: Vec<Light>,
    /// The first hint.
    pub rule: String,
    /// The second hint: where to look.
    pub look: String,
    /// What is lit from the second hint on.
    pub clues: Vec<Light>,
    /// The third hint: all but the last move. For a list, all but its last item by default.
    pub almost: String,
    /// Why the right answer is right, for a reveal and a worked solution.
    pub reason: String,
    /// Why something does not belong in the answer, as the end of a sentence.
    pub surplus: String,
    /// What the answer has to hold, as the end of a sentence. It names no part of the answer.
    pub wanted: String,
    /// Long texts that an answer may reuse: what each is, and the text.
    pub phrases: Vec<(String, String)>,
    /// The names that an answer may use in place of long labels.
    pub short_names: ShortNames,
}

/// A faulty method that has a name.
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

    pub fn gives(self, value: impl Into<Value>, text: impl Into<String>) -> Slip {
        Slip { mistake: Some(self), ..Slip::unnamed(value, text) }
    }
}

/// What a faulty method gives on one step, and what to tell a student who answers that.
#[derive(Clone, Debug)]
pub struct Slip {
    /// Without one, `text` is a fact about this answer that claims no cause.
    pub mistake: Option<Mistake>,
    pub value: Value,
    pub text: String,
    /// Whether this is the method carried out only in part, which is less likely.
    pub is_variant: bool,
}

impl Slip {
    pub fn unnamed(value: impl Into<Value>, text: impl Into<String>) -> Self {
        Self { mistake: None, value: value.into(), text: text.into(), is_variant: false }
    }

    pub fn variant_if(self, is_variant: bool) -> Self {
        Self { is_variant, ..self }
    }
}

/// What two mistakes give together.
#[derive(Clone, Debug)]
pub struct SlipPair {
    pub mistakes: [Mistake; 2],
    pub value: Value,
}

impl SlipPair {
    /// Every pair of `faults` in which both matter. `result` carries out the method with some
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
pub struct Light {
    pub spot: Spot,
    pub tint: Tint,
}

/// A part of a picture, by the names of its states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Spot {
    State(String),
    Arrow(String, String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tint {
    Focus,
    /// Secondary to the focus, such as a state that is about to go.
    Aside,
    R1,
    R2,
    R3,
    R4,
}

impl Tint {
    /// The word in a hint that has this tint's colour.
    pub fn tag(self) -> Option<&'static str> {
        match self {
            Self::Focus | Self::Aside => None,
            Self::R1 => Some("R1"),
            Self::R2 => Some("R2"),
            Self::R3 => Some("R3"),
            Self::R4 => Some("R4"),
        }
    }

    pub fn state(self, names: &Names, state: StateId) -> Light {
        Light { spot: Spot::State(names.of(state).to_owned()), tint: self }
    }

    pub fn states(self, names: &Names, states: &StateSet) -> Vec<Light> {
        states.iter().map(|state| self.state(names, state)).collect()
    }

    pub fn arrow(self, names: &Names, from: StateId, to: StateId) -> Light {
        Light { spot: Spot::Arrow(names.of(from).to_owned(), names.of(to).to_owned()), tint: self }
    }

    pub fn edges<'a>(self, names: &Names, edges: impl IntoIterator<Item = &'a Edge>) -> Vec<Light> {
        edges.into_iter().map(|edge| self.arrow(names, edge.from, edge.to)).collect()
    }
}
