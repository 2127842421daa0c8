//! A set of states to fill, read and empty millions of times.

use super::StateId;

/// Inserting, testing and clearing all take constant time, and none of them allocates.
pub struct ReusableStateSet {
    /// The first `len` are the members. There is a spare slot, as `insert_all` writes before it
    /// tests.
    slots: Vec<StateId>,
    len: usize,
    /// A state is a member if its stamp is the current one.
    stamps: Vec<u64>,
    current: u64,
}

impl ReusableStateSet {
    pub fn new(states: usize) -> Self {
        let slots = vec![StateId::new(0); states + 1];
        Self { slots, len: 0, stamps: vec![0; states], current: 1 }
    }

    /// The members, in the order that they were inserted.
    pub fn members(&self) -> &[StateId] {
        &self.slots[..self.len]
    }

    pub fn contains(&self, state: StateId) -> bool {
        self.stamps[state.index()] == self.current
    }

    pub fn insert_all(&mut self, states: &[StateId]) {
        // This is the engine's hottest loop, so it has no branch and its counters are local.
        let (slots, stamps) = (&mut self.slots[..], &mut self.stamps[..]);
        let (mut len, current) = (self.len, self.current);
        for &state in states {
            slots[len] = state;
            len += usize::from(std::mem::replace(&mut stamps[state.index()], current) != current);
        }
        self.len = len;
    }

    pub fn clear(&mut self) {
        self.len = 0;
        self.current += 1;
    }
}
