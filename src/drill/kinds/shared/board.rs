//! Several automata laid side by side, with one numbering of all their states.

use crate::alphabet::Alphabet;
use crate::automaton::{Arrow, Graph, Node};
use crate::drill::kinds::prelude::*;

#[derive(Clone, Debug, Default)]
pub struct Board {
    pub alphabet: Alphabet,
    pub names: Names,
    pub edges: BTreeSet<Edge>,
    pub parts: Vec<Part>,
}

/// One of the automata, in the board's numbering.
#[derive(Clone, Debug)]
pub struct Part {
    pub start: StateId,
    pub accepting: StateSet,
}

impl Board {
    /// No two of `automata` may share a name.
    pub fn of<'a>(automata: impl IntoIterator<Item = &'a Automaton>) -> Self {
        let mut board = Self::default();
        for automaton in automata {
            let offset = board.names.len();
            let shift = |state: StateId| StateId::new(offset + state.index());
            board.alphabet = board.alphabet.union(automaton.alphabet());
            board.names = board.names.iter().chain(automaton.names().iter()).collect();
            board.edges.extend(
                automaton
                    .edges()
                    .iter()
                    .map(|edge| Edge::new(shift(edge.from), edge.label, shift(edge.to))),
            );
            board.parts.push(Part {
                start: shift(automaton.start()),
                accepting: automaton.accepting().iter().map(shift).collect(),
            });
        }
        board
    }

    /// The accepting states of all the parts.
    pub fn accepting(&self) -> StateSet {
        self.parts.iter().flat_map(|part| part.accepting.iter()).collect()
    }

    /// The board as one automaton, with `more` edges.
    pub fn joined(&self, more: &BTreeSet<Edge>, start: StateId, accepting: StateSet) -> Automaton {
        let edges = self.edges.union(more).copied();
        Automaton::new(
            Nfa::new(self.alphabet.clone(), self.names.len(), start, accepting, edges),
            self.names.clone(),
        )
    }

    /// With `more` edges, and each part's own start and accepting states.
    pub fn graph(&self, more: &BTreeSet<Edge>, style: Style) -> Graph {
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
