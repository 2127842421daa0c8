//! DFA minimisation, by Hopcroft's algorithm.
//!
//! Refining in rounds, as students do, takes a round for each state of a chain. Hopcroft's way
//! splits blocks by the predecessors of one block at a time, and after a split needs to come back
//! only to the smaller half, so that no state is looked at more than log n times.

use super::partition::StatePartition;
use super::{Dfa, StateId};

impl Dfa {
    /// The minimal complete DFA. Equal languages over one alphabet give equal values.
    pub fn minimize(&self) -> Self {
        self.quotient(&self.equivalent_states())
    }

    fn equivalent_states(&self) -> StatePartition {
        let predecessors = Predecessors::new(self);
        let mut partition = StatePartition::new(self.state_count());
        for state in StateId::all(self.state_count()).filter(|&state| self.is_accepting(state)) {
            partition.mark(state);
        }
        let (mut pending, mut splitter) = (Vec::new(), Vec::new());
        partition.split_marked(|_, smaller| pending.push(smaller));
        while let Some(block) = pending.pop() {
            // A copy, because the block may split itself.
            partition.members(block).clone_into(&mut splitter);
            for column in 0..self.alphabet.len() {
                for &state in &splitter {
                    for &from in predecessors.of(state, column) {
                        partition.mark(from);
                    }
                }
                partition.split_marked(|_, smaller| pending.push(smaller));
            }
        }
        partition
    }

    /// Builds the DFA with one state for each block. Blocks are numbered in the order of their
    /// first states, which keeps the numbering breadth-first.
    fn quotient(&self, partition: &StatePartition) -> Self {
        let mut block_ids = vec![None; partition.block_count()];
        let mut firsts = Vec::with_capacity(partition.block_count());
        let new_ids: Vec<StateId> = StateId::all(self.state_count())
            .map(|state| {
                *block_ids[partition.block_of(state)].get_or_insert_with(|| {
                    firsts.push(state);
                    StateId::new(firsts.len() - 1)
                })
            })
            .collect();
        let moves = firsts.iter().flat_map(|&state| self.row(state));
        Self {
            alphabet: self.alphabet.clone(),
            table: moves.map(|to| new_ids[to.index()]).collect(),
            accepting: firsts.iter().map(|&state| self.is_accepting(state)).collect(),
        }
    }
}

/// For each state and symbol of a DFA, the states that move to it on that symbol.
struct Predecessors {
    columns: usize,
    states: Vec<StateId>,
    /// Where each (state, symbol) pair's list begins in `states`, and where the last one ends.
    bounds: Vec<u32>,
}

impl Predecessors {
    fn new(dfa: &Dfa) -> Self {
        let columns = dfa.alphabet.len();
        let cells_after = |from| {
            dfa.row(from).iter().enumerate().map(|(column, to)| to.index() * columns + column)
        };
        let mut bounds = vec![0; dfa.table.len() + 1];
        for cell in StateId::all(dfa.state_count()).flat_map(cells_after) {
            bounds[cell] += 1;
        }
        for cell in 0..dfa.table.len() {
            bounds[cell + 1] += bounds[cell];
        }
        let mut states = vec![Dfa::START; dfa.table.len()];
        for from in StateId::all(dfa.state_count()) {
            for cell in cells_after(from) {
                bounds[cell] -= 1;
                states[bounds[cell] as usize] = from;
            }
        }
        Self { columns, states, bounds }
    }

    fn of(&self, state: StateId, column: usize) -> &[StateId] {
        let cell = state.index() * self.columns + column;
        &self.states[self.bounds[cell] as usize..self.bounds[cell + 1] as usize]
    }
}
