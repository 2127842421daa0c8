//! An answer's meaning, which is all that is judged.

use std::borrow::Cow;
use std::collections::BTreeSet;

use crate::automaton::{Automaton, Edge, Nfa, StateId, StateSet, Witness};
use crate::limits::{Budget, Exceeded};
use crate::regex::Regex;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    States(StateSet),
    Groups(BTreeSet<StateSet>),
    /// A position among the options of the form.
    Option(usize),
    Regex(Regex),
    Edges(BTreeSet<Edge>),
    Automaton(Box<Automaton>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    Same,
    /// Two languages come with a word that tells them apart.
    Different(Option<Witness>),
}

impl Value {
    /// Sets are compared as sets; regexes and automata by their languages, exactly.
    pub fn compare(&self, other: &Self, budget: &mut Budget) -> Result<Comparison, Exceeded> {
        if self == other {
            return Ok(Comparison::Same);
        }
        let (Some(left), Some(right)) = (self.language(budget)?, other.language(budget)?) else {
            return Ok(Comparison::Different(None));
        };
        let witness = left.difference(&right, budget)?;
        Ok(if witness.is_some() { Comparison::Different(witness) } else { Comparison::Same })
    }

    pub fn language(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>, Exceeded> {
        Ok(match self {
            Self::Regex(regex) => {
                Some(Cow::Owned(Nfa::from_regex(&regex.clone().within_limits()?, budget)?))
            }
            Self::Automaton(automaton) => Some(Cow::Borrowed(automaton.nfa())),
            _ => None,
        })
    }
}

impl From<StateSet> for Value {
    fn from(states: StateSet) -> Self {
        Self::States(states)
    }
}

impl From<StateId> for Value {
    fn from(state: StateId) -> Self {
        Self::States(state.into())
    }
}

impl From<BTreeSet<StateSet>> for Value {
    fn from(groups: BTreeSet<StateSet>) -> Self {
        Self::Groups(groups)
    }
}

/// An answer to [`Form::YES_NO`](super::Form::YES_NO).
impl From<bool> for Value {
    fn from(yes: bool) -> Self {
        Self::Option(usize::from(yes))
    }
}

impl From<Regex> for Value {
    fn from(regex: Regex) -> Self {
        Self::Regex(regex)
    }
}

impl From<BTreeSet<Edge>> for Value {
    fn from(edges: BTreeSet<Edge>) -> Self {
        Self::Edges(edges)
    }
}

impl From<Automaton> for Value {
    fn from(automaton: Automaton) -> Self {
        Self::Automaton(Box::new(automaton))
    }
}
