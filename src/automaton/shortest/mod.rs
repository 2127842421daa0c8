//! A short regex for an automaton.
//!
//! Finding the shortest is PSPACE-hard, so this is a search in three stages: for automata of the
//! same language, for good orders to eliminate their states in, and for parts of the result that
//! can go. Each stage has a fixed allowance of work, so the result is the same on every machine.

mod labels;
mod order;
mod polish;
mod sources;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use super::Nfa;
use crate::limits::{Budget, LimitExceeded};
use crate::regex::{Regex, simplify};

/// The work allowed for each further automaton, once one has given a regex.
const SECOND_OPINION_WORK: u64 = 20_000_000;

impl Nfa {
    /// The shortest regex that the engine finds, written with union, concatenation, `*` and `?`.
    pub fn to_regex(&self, budget: &mut Budget) -> Result<Regex, LimitExceeded> {
        let sources = sources::automata(self, budget)?;
        let Some(smallest) = sources.first() else { return Ok(Regex::empty()) };
        let mut found = candidates(&sources, budget)?;
        polish::shorten_best(&mut found, smallest, budget);
        for regex in found.iter().map(simplify::stars_last) {
            let witness = Self::from_regex(&regex, budget)?.difference(self, budget)?;
            debug_assert_eq!(witness, None, "{regex:?} is not the language of {self:?}");
            if witness.is_none() {
                return Ok(regex);
            }
        }
        Err(LimitExceeded::FailedSelfCheck)
    }
}

/// Distinct regexes for `sources`, best first. If there is none, returns the first limit reached.
fn candidates(sources: &[Nfa], budget: &mut Budget) -> Result<Vec<Regex>, LimitExceeded> {
    let (mut found, mut refusal) = (Vec::new(), None);
    for source in sources {
        let work = if found.is_empty() { u64::MAX } else { SECOND_OPINION_WORK };
        match budget.attempt(work, |budget| order::eliminations(source, budget)) {
            Ok(regexes) => found.extend(regexes),
            Err(limit) => refusal = refusal.or(Some(limit)),
        }
    }
    match refusal {
        Some(limit) if found.is_empty() => Err(limit),
        _ => Ok(found.into_iter().unique().sorted_by_key(simplify::cost).collect()),
    }
}
