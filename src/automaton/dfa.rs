//! Complete deterministic automata, as one flat table.

use super::{Edge, Nfa, StateId};
use crate::alphabet::Alphabet;

/// A complete DFA in which state 0 is the start, and the rest follow in breadth-first order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub(super) alphabet: Alphabet,
    /// A row for each state, with a column for each symbol.
    pub(super) table: Vec<StateId>,
    pub(super) accepting: Vec<bool>,
}

impl Dfa {
    pub const START: StateId = StateId::new(0);

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The moves of `state`, in the order of the alphabet.
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.table[state.index() * self.alphabet.len()..][..self.alphabet.len()]
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    pub fn to_nfa(&self) -> Nfa {
        let states = StateId::all(self.state_count());
        let moves = itertools::iproduct!(states.clone(), self.alphabet.iter()).zip(&self.table);
        let edges = moves.map(|((from, symbol), &to)| Edge::new(from, symbol, to));
        let accepting = states.filter(|&state| self.is_accepting(state)).collect();
        Nfa::new(self.alphabet.clone(), self.state_count(), Self::START, accepting, edges)
    }
}
