//! The ε-closed sets of an NFA's states, numbered as they are met.
//!
//! Determinising and comparing both spend their time here. A set's hash is a sum over its members,
//! so no set is ever sorted, and one pass over a set's edges finds its moves on every symbol. The
//! cost of a step is thus that of the edges it follows, however large the NFA or its alphabet.

use hashbrown::HashTable;
use rustc_hash::FxHashMap;

use super::lists::FlatLists;
use super::scratch::ReusableStateSet;
use super::{Label, Nfa, StateId};
use crate::limits::{Budget, LimitExceeded, work};

/// A set's position in its [`SubsetTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SubsetId(u32);

impl SubsetId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A symbol's position in the alphabet.
pub type SymbolIndex = u32;

pub struct SubsetTable {
    moves: EdgeIndex,
    sets: FlatLists<StateId>,
    accepting: Vec<bool>,
    /// Each set's hash. They are not stored in `known`, so that more of it fits in the cache.
    hashes: Vec<u32>,
    known: HashTable<SubsetId>,
    closure: ReusableStateSet,
    /// For each symbol, the targets found by the last call of [`Self::spread`].
    targets: Vec<Vec<StateId>>,
    /// The symbols whose entry in `targets` is not empty.
    live: Vec<SymbolIndex>,
    /// The work of following one edge.
    price: usize,
}

impl SubsetTable {
    pub fn new(nfa: &Nfa) -> Self {
        const SETS: usize = 28;
        const CACHED_STATES: usize = 1 << 17;
        Self {
            closure: ReusableStateSet::new(nfa.state_count()),
            moves: EdgeIndex::new(nfa),
            sets: FlatLists::with_capacity(SETS, 4 * SETS),
            accepting: Vec::with_capacity(SETS),
            hashes: Vec::with_capacity(SETS),
            known: HashTable::with_capacity(SETS),
            targets: vec![Vec::new(); nfa.alphabet().len()],
            live: Vec::new(),
            price: if nfa.state_count() > CACHED_STATES { work::FAR_EDGE } else { 1 },
        }
    }

    pub fn len(&self) -> usize {
        self.sets.len()
    }

    pub fn ids_from(&self, first: usize) -> impl Iterator<Item = SubsetId> + use<> {
        (first as u32..self.len() as u32).map(SubsetId)
    }

    /// The states of `set`, in no particular order.
    pub fn members(&self, set: SubsetId) -> &[StateId] {
        &self.sets[set.index()]
    }

    pub fn is_accepting(&self, set: SubsetId) -> bool {
        self.accepting[set.index()]
    }

    /// The members of each set, and whether it accepts.
    pub fn into_sets(self) -> (FlatLists<StateId>, Vec<bool>) {
        (self.sets, self.accepting)
    }

    /// Returns the id of the ε-closure of `states`, and adds that set if it is new.
    pub fn close(
        &mut self,
        states: &[StateId],
        budget: &mut Budget,
    ) -> Result<SubsetId, LimitExceeded> {
        self.closure.clear();
        self.closure.insert_all(states);
        self.finish_closure(budget)
    }

    /// Follows every edge out of `set`, ready for [`Self::live_columns`] and [`Self::successor`].
    pub fn spread(&mut self, set: SubsetId, budget: &mut Budget) -> Result<(), LimitExceeded> {
        for column in self.live.drain(..) {
            self.targets[column as usize].clear();
        }
        let mut followed = 0;
        for state in &self.sets[set.index()] {
            let edges = &self.moves.on_symbols[state.index()];
            followed += 1 + edges.len();
            for &(column, to) in edges {
                let targets = &mut self.targets[column as usize];
                if targets.is_empty() {
                    self.live.push(column);
                }
                targets.push(to);
            }
        }
        budget.spend(self.price * followed)
    }

    /// The symbols on which the set last passed to [`Self::spread`] has an edge, in any order.
    pub fn live_columns(&self) -> &[SymbolIndex] {
        &self.live
    }

    /// The ε-closed set reached on one symbol from the set last passed to [`Self::spread`].
    pub fn successor(
        &mut self,
        column: SymbolIndex,
        budget: &mut Budget,
    ) -> Result<SubsetId, LimitExceeded> {
        self.closure.clear();
        self.closure.insert_all(&self.targets[column as usize]);
        self.finish_closure(budget)
    }

    fn finish_closure(&mut self, budget: &mut Budget) -> Result<SubsetId, LimitExceeded> {
        let (mut visited, mut followed) = (0, 0);
        while self.moves.has_epsilon
            && let Some(&state) = self.closure.members().get(visited)
        {
            let targets = &self.moves.on_epsilon[state.index()];
            if !targets.is_empty() {
                self.closure.insert_all(targets);
                followed += targets.len();
            }
            visited += 1;
        }
        budget.spend(work::LOOKUP + self.price * (self.closure.members().len() + followed))?;
        self.intern_closure(budget)
    }

    fn intern_closure(&mut self, budget: &mut Budget) -> Result<SubsetId, LimitExceeded> {
        let members = self.closure.members();
        let hash = members.iter().map(|&state| scramble(state)).fold(0, u32::wrapping_add);
        let is_closure = |&set: &SubsetId| {
            self.hashes[set.index()] == hash
                && self.members(set).len() == members.len()
                && self.members(set).iter().all(|&state| self.closure.contains(state))
        };
        if let Some(&set) = self.known.find(widen(hash), is_closure) {
            return Ok(set);
        }
        budget.spend(work::MEMBER * members.len())?;
        let set = SubsetId(self.len() as u32);
        self.hashes.push(hash);
        self.known.insert_unique(widen(hash), set, |set| widen(self.hashes[set.index()]));
        self.accepting.push(members.iter().any(|state| self.moves.accepting[state.index()]));
        self.sets.push(members.iter().copied());
        Ok(set)
    }
}

const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// One state's share of a set's hash. It must be non-linear, or {1,4} and {2,3} would collide.
fn scramble(state: StateId) -> u32 {
    let spread = (state.index() as u64 + 1).wrapping_mul(GOLDEN_RATIO);
    ((spread ^ (spread >> 29)).wrapping_mul(GOLDEN_RATIO) >> 32) as u32
}

/// Spreads a hash over 64 bits, as `HashTable` uses both the top and the bottom bits.
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(GOLDEN_RATIO)
}

/// The edges of each state, in the form that is quickest to follow.
struct EdgeIndex {
    on_symbols: FlatLists<(SymbolIndex, StateId)>,
    on_epsilon: FlatLists<StateId>,
    has_epsilon: bool,
    accepting: Vec<bool>,
}

impl EdgeIndex {
    fn new(nfa: &Nfa) -> Self {
        let columns: FxHashMap<_, _> = nfa.alphabet().iter().map(Label::from).zip(0..).collect();
        let states = nfa.state_count();
        let mut moves = Self {
            on_symbols: FlatLists::with_capacity(states, nfa.edges().len()),
            on_epsilon: FlatLists::with_capacity(states, states),
            has_epsilon: nfa.has_epsilon_moves(),
            accepting: vec![false; states],
        };
        for edges in nfa.states().map(|state| nfa.edges_from(state)) {
            let (silent, reading) =
                edges.split_at(edges.partition_point(|edge| edge.label == Label::Epsilon));
            moves.on_epsilon.push(silent.iter().map(|edge| edge.to));
            moves.on_symbols.push(reading.iter().map(|edge| (columns[&edge.label], edge.to)));
        }
        for state in nfa.accepting().iter() {
            moves.accepting[state.index()] = true;
        }
        moves
    }
}
