//! Exact comparison of two languages, with a shortest word that tells them apart.

use rustc_hash::FxHashSet;

use super::Nfa;
use crate::limits::{Budget, Exceeded};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// A word that exactly one of two automata accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub word: String,
    pub accepted_by: Side,
}

impl Nfa {
    /// A shortest word on which `self`, the left side, and `other` differ. The alphabets may too.
    pub fn difference(
        &self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<Option<Witness>, Exceeded> {
        let word = self.search(other, |left, right| left != right, budget)?;
        Ok(word.map(|word| {
            let accepted_by = if self.accepts(&word) { Side::Left } else { Side::Right };
            Witness { word, accepted_by }
        }))
    }

    /// A shortest word that `self` accepts and `other` does not.
    pub fn word_outside(
        &self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<Option<String>, Exceeded> {
        self.search(other, |left, right| left && !right, budget)
    }

    fn search(
        &self,
        other: &Self,
        wanted: impl Fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<String>, Exceeded> {
        let alphabet = self.alphabet().union(other.alphabet());
        let start = (self.start_closure(), other.start_closure());
        let mut seen = FxHashSet::from_iter([start.clone()]);
        let mut pending = std::collections::VecDeque::from([(start, String::new())]);
        while let Some(((left, right), word)) = pending.pop_front() {
            if wanted(left.meets(self.accepting()), right.meets(other.accepting())) {
                return Ok(Some(word));
            }
            for symbol in alphabet.iter() {
                let next = (self.advance(&left, symbol), other.advance(&right, symbol));
                budget.spend(8 + next.0.len() + next.1.len())?;
                if seen.insert(next.clone()) {
                    pending.push_back((next, format!("{word}{symbol}")));
                }
            }
            budget.allow_states(seen.len())?;
        }
        Ok(None)
    }
}
