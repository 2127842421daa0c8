//! The mathematics that an exercise poses, apart from its wording.

use std::collections::BTreeMap;

use thiserror::Error;

use crate::automaton::{Automaton, Nfa};
use crate::limits::{self, Budget, Exceeded};
use crate::regex::Regex;

#[derive(Clone, Debug)]
pub struct Problem {
    pub given: Given,
    pub second: Option<Given>,
    pub options: Options,
}

/// A language, as the author gave it.
#[derive(Clone, Debug)]
pub struct Given {
    pub automaton: Automaton,
    /// The regex that the automaton was made from, if it was.
    pub regex: Option<Regex>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Whether the bookkeeping steps are asked too.
    pub guided: bool,
    /// The value of each [`Setting`](super::Setting) that was set, by its key.
    pub settings: BTreeMap<&'static str, &'static str>,
    pub word: Option<String>,
    pub order: Vec<String>,
    pub max_states: Option<usize>,
}

/// Why a kind cannot make a drill of a problem.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{message}")]
pub struct Unfit {
    /// The key of the exercise that is at fault, or `None` for its automaton or regex.
    pub key: Option<&'static str>,
    pub message: String,
}

impl Unfit {
    pub fn new(message: impl Into<String>) -> Self {
        Self { key: None, message: message.into() }
    }

    pub fn at(key: &'static str, message: impl Into<String>) -> Self {
        Self { key: Some(key), message: message.into() }
    }
}

impl From<Exceeded> for Unfit {
    fn from(limit: Exceeded) -> Self {
        Self::new(limit.to_string())
    }
}

impl Problem {
    pub fn new(given: impl Into<Given>, options: Options) -> Self {
        Self { given: given.into(), second: None, options }
    }

    pub(super) fn of_two(first: Automaton, second: Automaton, options: Options) -> Self {
        Self { second: Some(second.into()), ..Self::new(first, options) }
    }

    pub(super) fn second(&self) -> Result<&Given, Unfit> {
        let missing = || Unfit::new("this operation takes two automata; add `second:`");
        self.second.as_ref().ok_or_else(missing)
    }
}

impl From<Automaton> for Given {
    fn from(automaton: Automaton) -> Self {
        Self { automaton, regex: None }
    }
}

impl Given {
    pub fn from_regex(regex: Regex, budget: &mut Budget) -> Result<Self, Exceeded> {
        Ok(Self { automaton: Nfa::from_regex(&regex, budget)?.into(), regex: Some(regex) })
    }

    /// The automaton, if it is small enough to be put before a student.
    pub(super) fn workable(&self) -> Result<&Automaton, Unfit> {
        if self.automaton.state_count() > limits::EXERCISE_STATES {
            return Err(Exceeded::ExerciseStates.into());
        }
        Ok(&self.automaton)
    }

    /// For the kinds that start from a DFA. A regex is determinised; an NFA is the author's slip.
    pub(super) fn dfa(&self) -> Result<Automaton, Unfit> {
        let automaton = self.workable()?;
        if automaton.is_deterministic() {
            Ok(automaton.clone())
        } else if self.regex.is_some() {
            Ok(workable_subsets(automaton)?.dfa.to_nfa().into())
        } else {
            Err(Unfit::new(
                "this kind needs a DFA, but the automaton has an ε-move or a choice of moves; \
                 `kleene convert --to dfa --format yaml` makes one",
            ))
        }
    }
}

/// The subset construction, given up as soon as it is too long to be an exercise.
pub(super) fn workable_subsets(nfa: &Nfa) -> Result<crate::automaton::Subsets, Exceeded> {
    nfa.determinize(&mut Budget::with_max_states(limits::STEPS)).map_err(|_| Exceeded::Steps)
}
