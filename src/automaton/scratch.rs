//! A set of states to fill, read and empty millions of times.

use super::StateId;

/// Inserting, testing and clearing all take constant time, and none of them allocates.
pub struct ScratchSet {
    members: Vec<StateId>,
    /// A state is a member if its stamp is the current one.
    stamps: Vec<u64>,
    current: u64,
}

impl ScratchSet {
    pub fn new(states: usize) -> Self {
        Self { members: Vec::with_capacity(states), stamps: vec![0; states], current: 1 }
    }

    /// In the order that they were inserted.
    pub fn members(&self) -> &[StateId] {
        &self.members
    }

    pub fn contains(&self, state: StateId) -> bool {
        self.stamps[state.index()] == self.current
    }

    pub fn insert_all(&mut self, states: &[StateId]) {
        for &state in states {
            if std::mem::replace(&mut self.stamps[state.index()], self.current) != self.current {
                self.members.push(state);
            }
        }
    }

    pub fn clear(&mut self) {
        self.members.clear();
        self.current += 1;
    }
}
