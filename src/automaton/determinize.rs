//! The subset construction.

use super::lists::FlatLists;
use super::powerset::SubsetTable;
use super::{Dfa, Nfa, StateId, StateSet};
use crate::limits::{Budget, LimitExceeded};

/// A DFA, and the NFA states that each of its states stands for.
#[derive(Clone, Debug)]
pub struct SubsetDfa {
    pub dfa: Dfa,
    sets: FlatLists<StateId>,
}

impl SubsetDfa {
    /// The ε-closed set that `state` stands for.
    pub fn members(&self, state: StateId) -> StateSet {
        self.sets[state.index()].iter().copied().collect()
    }
}

impl Nfa {
    /// The reachable subsets, ∅ among them if it is reached.
    pub fn determinize(&self, budget: &mut Budget) -> Result<SubsetDfa, LimitExceeded> {
        let alphabet = self.alphabet().clone();
        let mut powerset = SubsetTable::new(self);
        powerset.close(&Vec::from_iter(self.starts().iter()), budget)?;
        let (mut table, mut rows) = (Vec::new(), 0);
        while rows < powerset.len() {
            for set in powerset.ids_from(rows) {
                powerset.spread(set, budget)?;
                for (column, _) in (0..).zip(alphabet.iter()) {
                    table.push(StateId::new(powerset.successor(column, budget)?.index()));
                }
                budget.allow_states(powerset.len())?;
                rows += 1;
            }
        }
        let (sets, accepting) = powerset.into_sets();
        Ok(SubsetDfa { dfa: Dfa { alphabet, table, accepting }, sets })
    }
}
