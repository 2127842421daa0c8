//! States, and sets of them.

use std::fmt;

/// A state's position in its automaton.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(u32);

impl StateId {
    /// The cast is safe because `crate::limits` keeps every automaton far below 2³² states.
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..count).map(Self::new)
    }
}

impl fmt::Debug for StateId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "q{}", self.0)
    }
}

/// A set of states, kept in order.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateSet(Vec<StateId>);

impl StateSet {
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + '_ {
        self.0.iter().copied()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn first(&self) -> Option<StateId> {
        self.0.first().copied()
    }

    /// The member of a set that has exactly one.
    pub fn only(&self) -> Option<StateId> {
        self.first().filter(|_| self.len() == 1)
    }

    pub fn contains(&self, state: StateId) -> bool {
        self.0.binary_search(&state).is_ok()
    }

    pub fn filter(&self, mut keep: impl FnMut(StateId) -> bool) -> Self {
        Self(self.iter().filter(|&state| keep(state)).collect())
    }

    pub fn union(&self, other: &Self) -> Self {
        self.iter().chain(other.iter()).collect()
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.filter(|state| other.contains(state))
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.filter(|state| !other.contains(state))
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.iter().any(|state| other.contains(state))
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.iter().all(|state| other.contains(state))
    }
}

impl From<StateId> for StateSet {
    fn from(state: StateId) -> Self {
        Self(vec![state])
    }
}

impl FromIterator<StateId> for StateSet {
    fn from_iter<I: IntoIterator<Item = StateId>>(states: I) -> Self {
        let mut states = Vec::from_iter(states);
        states.sort_unstable();
        states.dedup();
        Self(states)
    }
}

impl fmt::Debug for StateSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(&self.0).finish()
    }
}
