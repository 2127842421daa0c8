//! A short regex for an automaton.

use super::{Gnfa, Nfa, Normalize};
use crate::limits::{Budget, Exceeded};
use crate::regex::Regex;

impl Nfa {
    /// The shortest regex that the engine finds, written with union, concatenation, `*` and `?`.
    pub fn to_regex(&self, budget: &mut Budget) -> Result<Regex, Exceeded> {
        let mut gnfa = Gnfa::new(self, Normalize::Always);
        while let Some(state) = gnfa.inner().min_by_key(|&state| gnfa.bypasses(state).len()) {
            budget.spend(gnfa.inner().len())?;
            gnfa.eliminate(state)?;
        }
        Ok(gnfa.result())
    }
}
