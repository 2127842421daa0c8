//! DFA minimisation by refining a partition of the states.

use rustc_hash::FxHashMap;

use super::{Dfa, StateId};

impl Dfa {
    /// The minimal complete DFA. Equal languages over one alphabet give equal values.
    pub fn minimize(&self) -> Self {
        let mut block: Vec<usize> =
            self.accepting.iter().map(|&accepts| usize::from(accepts)).collect();
        let mut members = Vec::new();
        loop {
            let blocks_before = members.len();
            let mut ids = FxHashMap::default();
            members.clear();
            block = StateId::all(self.state_count())
                .map(|state| {
                    let moves: Vec<usize> =
                        self.row(state).iter().map(|to| block[to.index()]).collect();
                    *ids.entry((block[state.index()], moves)).or_insert_with(|| {
                        members.push(state);
                        members.len() - 1
                    })
                })
                .collect();
            if members.len() == blocks_before {
                break;
            }
        }
        let moves = members.iter().flat_map(|&state| self.row(state));
        Self {
            alphabet: self.alphabet.clone(),
            table: moves.map(|to| StateId::new(block[to.index()])).collect(),
            accepting: members.iter().map(|&state| self.is_accepting(state)).collect(),
        }
    }
}
