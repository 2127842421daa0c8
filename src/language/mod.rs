//! Languages in set-builder notation, such as `{a^n b^m | n <= m}`, and arguments about them.

mod classes;
mod compile;
mod evaluate;
mod family;
mod fooling;
mod membership;
mod parse;
mod pumping;
mod ranges;
mod search;
mod survival;
#[cfg(test)]
mod tests;
mod tree;

pub use classes::few_classes;
pub use compile::CompileError;
pub use family::WordFamily;
pub use fooling::{FoolingResult, FoolingSet};
pub use pumping::{PumpingGameResult, PumpingSplit, play};
pub use search::{find_fooling_set, find_pumping_word};

use self::tree::{Condition, PatternPiece, Word};
use crate::alphabet::Alphabet;
use crate::automaton::Nfa;
use crate::limits::{Budget, LimitExceeded};

/// A language in set-builder notation.
#[derive(Clone, Debug)]
pub struct Description {
    text: String,
    alphabet: Alphabet,
    pattern: Vec<PatternPiece>,
    /// Conditions such as `w = xx`, which give values to variables that the pattern lacks. The
    /// first word must match the second.
    definitions: Vec<(Word, Word)>,
    condition: Condition,
}

impl Description {
    /// As it was written.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Whether `text` is meant as a description. A regex begins with a brace only in `{}`, for ∅.
    pub fn is_meant_by(text: &str) -> bool {
        text.trim_start().strip_prefix('{').is_some_and(|rest| !rest.trim_start().starts_with('}'))
    }
}

/// What an argument about regularity is judged against.
#[derive(Clone, Copy, Debug)]
pub enum DfaOrDescription<'a> {
    /// A complete DFA.
    Regular(&'a Nfa),
    Described(&'a Description),
}

impl DfaOrDescription<'_> {
    pub fn contains(self, word: &str, budget: &mut Budget) -> Result<bool, LimitExceeded> {
        match self {
            Self::Described(description) => description.contains(word, budget),
            Self::Regular(dfa) => {
                budget.spend(crate::limits::work::LOOKUP * (word.len() + 1))?;
                Ok(dfa.accepts(word))
            }
        }
    }
}

/// Every word over `alphabet`, shorter ones first.
pub fn all_words(alphabet: &Alphabet) -> impl Iterator<Item = String> {
    let longer = |words: &Vec<String>| {
        let each =
            |word: &String| alphabet.iter().map(|it| format!("{word}{it}")).collect::<Vec<_>>();
        Some(words.iter().flat_map(each).collect::<Vec<_>>()).filter(|words| !words.is_empty())
    };
    // Each length is made only when the one before is used up.
    let mut last: Option<Vec<String>> = None;
    let lengths = std::iter::from_fn(move || {
        last = last.as_ref().map_or(Some(vec![String::new()]), longer);
        last.clone()
    });
    lengths.flatten()
}
