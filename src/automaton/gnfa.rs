//! Automata with regexes on their edges, and state elimination on them.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::{Nfa, StateId, StateSet};
use crate::limits::LimitExceeded;
use crate::regex::Regex;

/// When a new start and a new accepting state are added.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum GnfaNormalization {
    #[default]
    Always,
    AsNeeded,
}

/// A generalised NFA, whose edges are labelled with regexes. No edge enters the start, and none
/// leaves the one accepting state.
#[derive(Clone, Debug)]
pub struct Gnfa {
    start: StateId,
    accept: StateId,
    /// The states that are still to be removed.
    inner: BTreeSet<StateId>,
    outgoing: Vec<BTreeMap<StateId, Regex>>,
    incoming: Vec<BTreeSet<StateId>>,
}

/// The four labels that make the new label from p to r when q is removed. A missing edge is ∅.
#[derive(Clone, Debug)]
pub struct BypassLabels {
    /// R1, from p to q.
    pub into: Regex,
    /// R2, from q to q.
    pub around: Regex,
    /// R3, from q to r.
    pub out: Regex,
    /// R4, from p to r.
    pub direct: Regex,
}

impl BypassLabels {
    /// R1 R2* R3.
    pub fn through(&self) -> Regex {
        Regex::concat([self.into.clone(), self.around.star(), self.out.clone()])
    }

    /// R1 R2* R3 ∪ R4.
    pub fn label(&self) -> Regex {
        Regex::union([self.through(), self.direct.clone()])
    }
}

impl Gnfa {
    /// The NFA's states keep their ids. A new start, then a new accepting state, come after them.
    pub fn new(nfa: &Nfa, normalize: GnfaNormalization) -> Self {
        let as_needed = normalize == GnfaNormalization::AsNeeded;
        let is_entered = |start| nfa.edges().iter().any(|edge| edge.to == start);
        let old_start = nfa
            .starts()
            .only()
            .filter(|&start| as_needed && !is_entered(start) && !nfa.is_accepting(start));
        let old_accept =
            nfa.accepting().only().filter(|&end| as_needed && nfa.edges_from(end).is_empty());

        let mut count = nfa.state_count();
        let mut fresh = || {
            count += 1;
            StateId::new(count - 1)
        };
        let start = old_start.unwrap_or_else(&mut fresh);
        let accept = old_accept.unwrap_or_else(&mut fresh);
        let mut gnfa = Self {
            start,
            accept,
            inner: nfa.states().filter(|&state| state != start && state != accept).collect(),
            outgoing: vec![BTreeMap::new(); count],
            incoming: vec![BTreeSet::new(); count],
        };
        for from in nfa.states() {
            let by_target =
                nfa.edges_from(from).iter().sorted_by_key(|edge| edge.to).chunk_by(|edge| edge.to);
            for (to, parallel) in &by_target {
                gnfa.set_label(from, to, Regex::union(parallel.map(|edge| edge.label.regex())));
            }
        }
        if old_start.is_none() {
            for state in nfa.starts().iter() {
                gnfa.set_label(start, state, Regex::epsilon());
            }
        }
        if old_accept.is_none() {
            for state in nfa.accepting().iter() {
                gnfa.set_label(state, accept, Regex::epsilon());
            }
        }
        gnfa
    }

    pub fn start(&self) -> StateId {
        self.start
    }

    pub fn accept(&self) -> StateId {
        self.accept
    }

    /// The states that are still to be removed.
    pub fn inner(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + '_ {
        self.inner.iter().copied()
    }

    pub fn is_inner(&self, state: StateId) -> bool {
        self.inner.contains(&state)
    }

    /// The states that are left, from the start to the accepting state.
    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + '_ {
        [self.start].into_iter().chain(self.inner()).chain([self.accept])
    }

    pub fn edges_from(&self, state: StateId) -> impl Iterator<Item = (StateId, &Regex)> {
        self.outgoing[state.index()].iter().map(|(&to, label)| (to, label))
    }

    pub fn edges_into(&self, state: StateId) -> impl Iterator<Item = (StateId, &Regex)> {
        let sources = self.incoming[state.index()].iter();
        sources.filter_map(move |&from| Some((from, self.outgoing[from.index()].get(&state)?)))
    }

    /// The number of edges in and out.
    pub fn degree(&self, state: StateId) -> usize {
        self.incoming[state.index()].len() + self.outgoing[state.index()].len()
    }

    pub fn label(&self, from: StateId, to: StateId) -> Regex {
        self.outgoing[from.index()].get(&to).cloned().unwrap_or_else(Regex::empty)
    }

    pub fn set_label(&mut self, from: StateId, to: StateId, label: Regex) {
        self.outgoing[from.index()].insert(to, label);
        self.incoming[to.index()].insert(from);
    }

    pub fn remove_edge(&mut self, from: StateId, to: StateId) {
        self.outgoing[from.index()].remove(&to);
        self.incoming[to.index()].remove(&from);
    }

    /// The other states with an edge into `state`.
    pub fn predecessors(&self, state: StateId) -> StateSet {
        self.incoming[state.index()].iter().copied().filter(|&from| from != state).collect()
    }

    /// The other states that `state` has an edge to.
    pub fn successors(&self, state: StateId) -> StateSet {
        self.edges_from(state).map(|(to, _)| to).filter(|&to| to != state).collect()
    }

    /// The edges that get a new label when `state` is removed.
    pub fn bypasses(&self, state: StateId) -> Vec<(StateId, StateId)> {
        self.predecessors(state).iter().cartesian_product(self.successors(state).iter()).collect()
    }

    pub fn detour(&self, from: StateId, via: StateId, to: StateId) -> BypassLabels {
        BypassLabels {
            into: self.label(from, via),
            around: self.label(via, via),
            out: self.label(via, to),
            direct: self.label(from, to),
        }
    }

    /// Drops `state` with its edges, and relabels nothing.
    pub fn remove(&mut self, state: StateId) {
        self.inner.remove(&state);
        for from in std::mem::take(&mut self.incoming[state.index()]) {
            self.outgoing[from.index()].remove(&state);
        }
        for to in std::mem::take(&mut self.outgoing[state.index()]).into_keys() {
            self.incoming[to.index()].remove(&state);
        }
    }

    /// Removes `state` and adds the edges that replace it, but does not work out their labels.
    pub fn bypass(&mut self, state: StateId) {
        let placeholder = Regex::epsilon();
        for (from, to) in self.bypasses(state) {
            self.set_label(from, to, placeholder.clone());
        }
        self.remove(state);
    }

    /// Removes `state` by the textbook rule, which keeps the language.
    pub fn eliminate(&mut self, state: StateId) -> Result<(), LimitExceeded> {
        for (from, to) in self.bypasses(state) {
            self.set_label(from, to, self.detour(from, state, to).label().within_limits()?);
        }
        self.remove(state);
        Ok(())
    }

    /// The regex of the whole automaton, once no inner state is left.
    pub fn result(&self) -> Regex {
        self.label(self.start, self.accept)
    }
}
