//! Exact comparison of two languages, with a shortest word that tells them apart.
//!
//! The search reads every word in both automata at once, one length at a time, and so visits pairs
//! of sets of states. It drops a pair whose equality follows from that of the pairs it has kept
//! (Bonchi and Pous's bisimulation up to congruence), and seldom builds much of either DFA.
//!
//! A word that tells a dropped pair apart also tells apart one of the pairs it followed from. None
//! of those is deeper, so the first difference found is still a shortest one.

mod congruence;
mod search;
#[cfg(test)]
mod tests;

use super::{Edge, Nfa, StateId};
use crate::limits::{Budget, LimitExceeded, work};
use search::WitnessSearch;

/// With at least this many states and edges, bisimilar states are merged before the search. A long
/// answer is mostly a copy of the expected one, and merging the copies avoids visiting their many
/// subsets.
const WORTH_MERGING: usize = 600;
const MERGING_WORK: u64 = 50_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ComparedSide {
    Left,
    Right,
}

/// A word that exactly one of two automata accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DistinguishingWord {
    pub word: String,
    pub accepted_by: ComparedSide,
}

impl Nfa {
    /// Finds a shortest word that exactly one of the two accepts, or `None` if their languages are
    /// equal. `self` is [`ComparedSide::Left`]. The alphabets may differ.
    pub fn difference(
        &self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<Option<DistinguishingWord>, LimitExceeded> {
        let (both, [left, right]) = self.beside(other, budget)?;
        WitnessSearch::new(&both, budget).run(&left, &right)
    }

    /// A shortest word that `self` accepts and `other` does not.
    pub fn word_outside(
        &self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<Option<String>, LimitExceeded> {
        // Those are the words on which the union of the two differs from `other`.
        let (both, [left, right]) = self.beside(other, budget)?;
        let witness =
            WitnessSearch::new(&both, budget).run(&[&left[..], &right].concat(), &right)?;
        Ok(witness.map(|witness| witness.word))
    }

    /// Combines the two into one automaton, and returns it with the start states of each.
    fn beside(
        &self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<(Self, [Vec<StateId>; 2]), LimitExceeded> {
        let states = self.state_count() + other.state_count();
        let size = states + self.edges().len() + other.edges().len();
        budget.spend(work::COPY * size)?;
        let shift = |state: StateId| StateId::new(self.state_count() + state.index());
        let shifted = other.edges().iter().map(|e| Edge::new(shift(e.from), e.label, shift(e.to)));
        let both = Self::new(
            self.alphabet().union(other.alphabet()),
            states,
            self.starts().clone(),
            self.accepting().iter().chain(other.accepting().iter().map(shift)).collect(),
            self.edges().iter().copied().chain(shifted),
        );
        let starts: [Vec<_>; 2] =
            [self.starts().iter().collect(), other.starts().iter().map(shift).collect()];
        if size >= WORTH_MERGING
            && !both.is_deterministic()
            && let Ok((merged, new_ids)) =
                budget.attempt(MERGING_WORK, |budget| both.merge_bisimilar(budget))
        {
            let renumber = |old: Vec<StateId>| old.iter().map(|it| new_ids[it.index()]).collect();
            return Ok((merged, starts.map(renumber)));
        }
        Ok((both, starts))
    }
}
