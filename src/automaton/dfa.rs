//! Complete deterministic automata, as one flat table.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Edge, Nfa, StateId};
use crate::alphabet::Alphabet;
use crate::limits::{Budget, LimitExceeded, work};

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

    /// The DFA whose states are the values that `next` reaches from `start`. `next` is given the
    /// position of a symbol. Each state is passed to `accepts` just before its moves are asked for.
    pub fn explore<S: Clone + Eq + Hash>(
        alphabet: &Alphabet,
        start: S,
        mut next: impl FnMut(&S, usize) -> S,
        mut accepts: impl FnMut(&S, &mut Budget) -> Result<bool, LimitExceeded>,
        budget: &mut Budget,
    ) -> Result<Self, LimitExceeded> {
        let mut dfa = Self { alphabet: alphabet.clone(), table: Vec::new(), accepting: Vec::new() };
        let mut ids = FxHashMap::from_iter([(start.clone(), Self::START)]);
        let mut pending = VecDeque::from([start]);
        while let Some(state) = pending.pop_front() {
            budget.allow_states(ids.len())?;
            budget.spend(2 * work::LOOKUP * (alphabet.len() + 1))?;
            dfa.accepting.push(accepts(&state, budget)?);
            for symbol in 0..alphabet.len() {
                let new = StateId::new(ids.len());
                dfa.table.push(*ids.entry(next(&state, symbol)).or_insert_with_key(|target| {
                    pending.push_back(target.clone());
                    new
                }));
            }
        }
        Ok(dfa)
    }

    pub fn complement(mut self) -> Self {
        self.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
        self
    }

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
