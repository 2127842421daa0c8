//! Checking a fooling set: words of which each two are parted by a suffix.

use std::fmt;

use super::{DfaOrDescription, WordFamily};
use crate::alphabet::Alphabet;
use crate::limits::{Budget, LimitExceeded};
use crate::syntax::SyntaxError;

const WORDS_CHECKED: usize = 50;
/// Fewer than this show too little to call an answer right.
const FEWEST_CHECKED: usize = 5;
/// What each further word may cost.
const WORK_PER_WORD: u64 = 2_000_000;

/// The i-th word, for i from 1, and the suffix that parts it from the j-th, where i < j.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FoolingSet {
    pub word: WordFamily,
    pub suffix: WordFamily,
}

#[derive(Clone, Debug)]
pub enum FoolingResult {
    /// For all i < j up to this number.
    Holds(usize),
    NoWord {
        i: usize,
        j: usize,
    },
    /// The two `words` with `suffix` are both in the language, or both outside it.
    NotParted {
        i: usize,
        j: usize,
        words: [String; 2],
        suffix: String,
        are_inside: bool,
    },
}

impl FoolingSet {
    /// Reads `WORD; SUFFIX`. A comma will do for the semicolon.
    pub fn parse(text: &str, alphabet: &Alphabet) -> Result<Self, SyntaxError> {
        let parts = text.split_once(';').or_else(|| text.rsplit_once(','));
        let wanted = "give the i-th word, then ; and a suffix that parts it from the j-th";
        let (word, suffix) =
            parts.ok_or_else(|| SyntaxError::at(text, &text[text.len()..], wanted))?;
        let read = |part: &str, parameters| {
            let parsed = WordFamily::parse(part, alphabet, parameters);
            parsed.map_err(|error| {
                SyntaxError::at(text, part.get(error.span).unwrap_or(part), error.message)
            })
        };
        Ok(Self { word: read(word, &['i'])?, suffix: read(suffix, &['i', 'j'])? })
    }

    pub fn check(
        &self,
        language: DfaOrDescription,
        budget: &mut Budget,
    ) -> Result<FoolingResult, LimitExceeded> {
        // Of more words than a DFA has states, two lead to the same one.
        let (needed, wanted) = match language {
            DfaOrDescription::Regular(dfa) => (dfa.state_count() + 1, dfa.state_count() + 1),
            DfaOrDescription::Described(_) => (FEWEST_CHECKED, WORDS_CHECKED),
        };
        for j in 2..=wanted {
            let work = if j <= needed { u64::MAX } else { WORK_PER_WORD };
            match budget.attempt(work, |budget| self.first_fault(language, j, budget)) {
                Ok(None) => {}
                Ok(Some(fault)) => return Ok(fault),
                Err(limit) if j <= needed => return Err(limit),
                Err(_) => return Ok(FoolingResult::Holds(j - 1)),
            }
        }
        Ok(FoolingResult::Holds(wanted))
    }

    fn first_fault(
        &self,
        language: DfaOrDescription,
        j: usize,
        budget: &mut Budget,
    ) -> Result<Option<FoolingResult>, LimitExceeded> {
        let later = self.word.at(&[('i', j)], budget)?;
        for i in 1..j {
            let (earlier, suffix) = (
                self.word.at(&[('i', i)], budget)?,
                self.suffix.at(&[('i', i), ('j', j)], budget)?,
            );
            let (Some(earlier), Some(later), Some(suffix)) = (earlier, &later, suffix) else {
                return Ok(Some(FoolingResult::NoWord { i, j }));
            };
            let are_inside = language.contains(&format!("{earlier}{suffix}"), budget)?;
            if are_inside == language.contains(&format!("{later}{suffix}"), budget)? {
                return Ok(Some(FoolingResult::NotParted {
                    i,
                    j,
                    words: [earlier, later.clone()],
                    suffix,
                    are_inside,
                }));
            }
        }
        Ok(None)
    }
}

impl fmt::Display for FoolingSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.word, self.suffix)
    }
}
