//! Several automata laid side by side, with one numbering of all their states.

use crate::alphabet::Alphabet;
use crate::automaton::{Arrow, Graph, Node};
use crate::drill::kinds::prelude::*;

#[derive(Clone, Debug, Default)]
pub struct DisjointUnion {
    pub alphabet: Alphabet,
    pub names: StateNames,
    pub edges: BTreeSet<Edge>,
    pub parts: Vec<AutomatonInUnion>,
}

/// One of the automata, with its states in the shared numbering.
#[derive(Clone, Debug)]
pub struct AutomatonInUnion {
    pub start: StateId,
    pub accepting: StateSet,
}

impl DisjointUnion {
    /// No two of `automata` may share a name.
    pub fn of<'a>(automata: impl IntoIterator<Item = &'a Automaton>) -> Self {
        let mut disjoint = Self::default();
        for automaton in automata {
            let offset = disjoint.names.len();
            let shift = |state: StateId| StateId::new(offset + state.index());
            disjoint.alphabet = disjoint.alphabet.union(automaton.alphabet());
            disjoint.names = disjoint.names.iter().chain(automaton.names().iter()).collect();
            disjoint.edges.extend(
                automaton
                    .edges()
                    .iter()
                    .map(|edge| Edge::new(shift(edge.from), edge.label, shift(edge.to))),
            );
            disjoint.parts.push(AutomatonInUnion {
                start: shift(automaton.start()),
                accepting: automaton.accepting().iter().map(shift).collect(),
            });
        }
        disjoint
    }

    /// The accepting states of all the parts.
    pub fn accepting(&self) -> StateSet {
        self.parts.iter().flat_map(|part| part.accepting.iter()).collect()
    }

    /// All the parts as one automaton, with `more` edges added.
    pub fn joined(&self, more: &BTreeSet<Edge>, start: StateId, accepting: StateSet) -> Automaton {
        let edges = self.edges.union(more).copied();
        Automaton::new(
            Nfa::new(self.alphabet.clone(), self.names.len(), start, accepting, edges),
            self.names.clone(),
        )
    }

    /// With `more` edges, and each part's own start and accepting states.
    pub fn graph(&self, more: &BTreeSet<Edge>, style: PrintOptions) -> Graph {
        let accepting = self.accepting();
        let nodes = StateId::all(self.names.len()).map(|state| Node {
            name: self.names.of(state).to_owned(),
            start: self.parts.iter().any(|part| part.start == state),
            accepting: accepting.contains(state),
        });
        Graph {
            nodes: nodes.collect(),
            arrows: Arrow::bundle(self.edges.union(more).copied(), style),
        }
    }
}
