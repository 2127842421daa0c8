//! An answer once it has been read. Only this is judged, never its spelling.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::WordSet;
use crate::automaton::{Automaton, DistinguishingWord, Edge, Nfa, StateId, StateSet};
use crate::drill::sheet::SheetRow;
use crate::language::{FoolingSet, WordFamily};
use crate::limits::{Budget, LimitExceeded};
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
    Sheet(Vec<SheetRow>),
    Word(String),
    /// The claim that there is no such word.
    NoWord,
    Words(WordSet),
    WordGroups(BTreeSet<WordSet>),
    Numbers(Vec<usize>),
    Family(WordFamily),
    FoolingSet(FoolingSet),
    Number(usize),
    /// Positions among numbered options, counted from 0.
    Picks(BTreeSet<usize>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnswerComparison {
    Same,
    /// Two languages come with a word that tells them apart.
    Different(Option<DistinguishingWord>),
}

impl Value {
    /// Sets are compared as sets; regexes and automata by their languages, exactly.
    pub fn compare(
        &self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<AnswerComparison, LimitExceeded> {
        if self == other {
            return Ok(AnswerComparison::Same);
        }
        let (Some(left), Some(right)) = (self.language(budget)?, other.language(budget)?) else {
            return Ok(AnswerComparison::Different(None));
        };
        let witness = left.difference(&right, budget)?;
        Ok(if witness.is_some() {
            AnswerComparison::Different(witness)
        } else {
            AnswerComparison::Same
        })
    }

    pub fn language(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>, LimitExceeded> {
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

/// An answer to [`AnswerForm::YES_NO`](super::Form::YES_NO).
impl From<bool> for Value {
    fn from(yes: bool) -> Self {
        Self::Option(usize::from(yes))
    }
}

/// An answer to [`AnswerForm::WordOrNone`](super::AnswerForm::WordOrNone).
impl From<Option<String>> for Value {
    fn from(word: Option<String>) -> Self {
        word.map_or(Self::NoWord, Self::Word)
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
