//! The subset construction.

use rustc_hash::FxHashMap;

use super::{Dfa, Nfa, StateId, StateSet};
use crate::limits::{Budget, Exceeded};

/// A DFA, and the NFA states that each of its states stands for.
#[derive(Clone, Debug)]
pub struct Subsets {
    pub dfa: Dfa,
    sets: Vec<StateSet>,
}

impl Subsets {
    pub fn members(&self, state: StateId) -> StateSet {
        self.sets[state.index()].clone()
    }
}

impl Nfa {
    /// The reachable subsets, ∅ among them if it is reached.
    pub fn determinize(&self, budget: &mut Budget) -> Result<Subsets, Exceeded> {
        let mut sets = vec![self.start_closure()];
        let mut ids = FxHashMap::from_iter([(self.start_closure(), Dfa::START)]);
        let (mut table, mut accepting) = (Vec::new(), Vec::new());
        while let Some(set) = sets.get(accepting.len()).cloned() {
            accepting.push(set.meets(self.accepting()));
            for symbol in self.alphabet().iter() {
                let next = self.advance(&set, symbol);
                budget.spend(1 + set.len() + next.len())?;
                table.push(*ids.entry(next).or_insert_with_key(|next| {
                    sets.push(next.clone());
                    StateId::new(sets.len() - 1)
                }));
            }
            budget.allow_states(sets.len())?;
        }
        Ok(Subsets { dfa: Dfa { alphabet: self.alphabet().clone(), table, accepting }, sets })
    }
}
