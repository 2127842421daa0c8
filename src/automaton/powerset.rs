//! The ε-closed sets of an NFA's states, numbered as they are met.
//!
//! Determinising and comparing both spend their time here. A set's hash is a sum over its members,
//! so no set is ever sorted, and one pass over a set's edges finds its moves on every symbol. The
//! cost of a step is thus that of the edges it follows, however large the NFA or its alphabet.

use hashbrown::HashTable;

use super::lists::Lists;
use super::scratch::ScratchSet;
use super::{Label, Nfa, StateId};
use crate::limits::{Budget, Exceeded, work};

/// A set's position in its [`Powerset`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SetId(u32);

impl SetId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A symbol's position in the alphabet.
pub type Column = u32;

pub struct Powerset {
    moves: Moves,
    sets: Lists<StateId>,
    accepting: Vec<bool>,
    /// Kept apart from the table, whose cache misses set the pace: the smaller it is the better.
    hashes: Vec<u32>,
    known: HashTable<SetId>,
    closure: ScratchSet,
    /// For each column, where the edges of the set last spread lead.
    targets: Vec<Vec<StateId>>,
    /// The columns that have targets.
    live: Vec<Column>,
    /// The work of following one edge.
    price: usize,
}

impl Powerset {
    pub fn new(nfa: &Nfa) -> Self {
        const SETS: usize = 28;
        const CACHED_STATES: usize = 1 << 17;
        Self {
            closure: ScratchSet::new(nfa.state_count()),
            moves: Moves::new(nfa),
            sets: Lists::with_capacity(SETS, 4 * SETS),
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

    pub fn ids_from(&self, first: usize) -> impl Iterator<Item = SetId> + use<> {
        (first as u32..self.len() as u32).map(SetId)
    }

    /// In no particular order.
    pub fn members(&self, set: SetId) -> &[StateId] {
        &self.sets[set.index()]
    }

    pub fn is_accepting(&self, set: SetId) -> bool {
        self.accepting[set.index()]
    }

    /// The members of each set, and whether it accepts.
    pub fn into_sets(self) -> (Lists<StateId>, Vec<bool>) {
        (self.sets, self.accepting)
    }

    /// The ε-closure of `states`.
    pub fn close(&mut self, states: &[StateId], budget: &mut Budget) -> Result<SetId, Exceeded> {
        self.closure.clear();
        self.closure.insert_all(states);
        self.finish_closure(budget)
    }

    /// Follows every edge out of `set`, ready for [`Self::live_columns`] and [`Self::successor`].
    pub fn spread(&mut self, set: SetId, budget: &mut Budget) -> Result<(), Exceeded> {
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

    /// The columns on which the set last spread has an edge, in no particular order.
    pub fn live_columns(&self) -> &[Column] {
        &self.live
    }

    /// Where `column` leads from the set last spread.
    pub fn successor(&mut self, column: Column, budget: &mut Budget) -> Result<SetId, Exceeded> {
        self.closure.clear();
        self.closure.insert_all(&self.targets[column as usize]);
        self.finish_closure(budget)
    }

    fn finish_closure(&mut self, budget: &mut Budget) -> Result<SetId, Exceeded> {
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

    fn intern_closure(&mut self, budget: &mut Budget) -> Result<SetId, Exceeded> {
        let members = self.closure.members();
        let hash = members.iter().map(|&state| scramble(state)).fold(0, u32::wrapping_add);
        let is_closure = |&set: &SetId| {
            self.hashes[set.index()] == hash
                && self.members(set).len() == members.len()
                && self.members(set).iter().all(|&state| self.closure.contains(state))
        };
        if let Some(&set) = self.known.find(widen(hash), is_closure) {
            return Ok(set);
        }
        budget.spend(work::MEMBER * members.len())?;
        let set = SetId(self.len() as u32);
        self.hashes.push(hash);
        self.known.insert_unique(widen(hash), set, |set| widen(self.hashes[set.index()]));
        self.accepting.push(members.iter().any(|state| self.moves.accepting[state.index()]));
        self.sets.push(members.iter().copied());
        Ok(set)
    }
}

const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// Far from linear, or else {1,4} and {2,3} would have the same sum.
fn scramble(state: StateId) -> u32 {
    let spread = (state.index() as u64 + 1).wrapping_mul(GOLDEN_RATIO);
    ((spread ^ (spread >> 29)).wrapping_mul(GOLDEN_RATIO) >> 32) as u32
}

/// The table reads both ends of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(GOLDEN_RATIO)
}

/// The edges of each state, in the form that is quickest to follow.
struct Moves {
    on_symbols: Lists<(Column, StateId)>,
    on_epsilon: Lists<StateId>,
    has_epsilon: bool,
    accepting: Vec<bool>,
}

impl Moves {
    fn new(nfa: &Nfa) -> Self {
        let mut columns: Vec<_> = nfa.alphabet().iter().map(Label::from).zip(0..).collect();
        columns.sort_unstable();
        let column = |label| {
            Some(columns[columns.binary_search_by_key(&label, |&(label, _)| label).ok()?].1)
        };
        let states = nfa.state_count();
        let mut moves = Self {
            on_symbols: Lists::with_capacity(states, nfa.edges().len()),
            on_epsilon: Lists::with_capacity(states, states),
            has_epsilon: nfa.has_epsilon_moves(),
            accepting: vec![false; states],
        };
        for edges in nfa.states().map(|state| nfa.edges_from(state)) {
            let (silent, reading) =
                edges.split_at(edges.partition_point(|edge| edge.label == Label::Epsilon));
            moves.on_epsilon.push(silent.iter().map(|edge| edge.to));
            moves.on_symbols.push(reading.iter().filter_map(|e| Some((column(e.label)?, e.to))));
        }
        for state in nfa.accepting().iter() {
            moves.accepting[state.index()] = true;
        }
        moves
    }
}
