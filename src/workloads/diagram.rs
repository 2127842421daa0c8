//! Graphs of the kinds that the tutor draws.

use itertools::Itertools;

use crate::automaton::{Arrow, Graph, Node};
use crate::diagram::{Charset, DrawRequest, Size, draw};
use crate::random::SeededRng;

/// A graph and the room to draw it in.
pub struct DiagramWorkload {
    graph: Graph,
    room: Size,
}

impl DiagramWorkload {
    /// A random complete DFA over two symbols.
    pub fn dfa(states: usize, seed: u64, width: usize, height: usize) -> Self {
        Self { graph: random_dfa(states, &mut SeededRng::new(seed)), room: Size { width, height } }
    }

    /// A random tree of moves with some more between any two states.
    pub fn sparse_nfa(states: usize, more: usize, seed: u64, width: usize, height: usize) -> Self {
        let mut rng = SeededRng::new(seed);
        let mut moves = (1..states).map(|state| (rng.below(state), state, "a")).collect_vec();
        moves.extend((0..more).map(|_| (rng.below(states), rng.below(states), "b")));
        Self { graph: with_moves(states, moves, &mut rng), room: Size { width, height } }
    }

    /// How many cells the picture has, or None if it is refused.
    pub fn run(&self) -> Option<usize> {
        let request = DrawRequest {
            graph: &self.graph,
            room: self.room,
            charset: Charset::Unicode,
            previous: None,
        };
        draw(&request).map(|picture| picture.size().width * picture.size().height)
    }
}

/// A complete DFA over `a` and `b` in which every state can be reached.
pub(crate) fn random_dfa(states: usize, rng: &mut SeededRng) -> Graph {
    let mut unused = vec![(0, "a"), (0, "b")];
    let mut moves = Vec::new();
    for state in 1..states {
        let (from, symbol) = unused.swap_remove(rng.below(unused.len()));
        moves.push((from, state, symbol));
        unused.extend([(state, "a"), (state, "b")]);
    }
    moves.extend(unused.into_iter().map(|(from, symbol)| (from, rng.below(states), symbol)));
    with_moves(states, moves, rng)
}

/// States `q0`, `q1` and so on, some of them accepting, with one arrow for all moves between a pair.
pub(crate) fn with_moves(
    states: usize,
    moves: Vec<(usize, usize, &str)>,
    rng: &mut SeededRng,
) -> Graph {
    let node =
        |state| Node { name: format!("q{state}"), start: state == 0, accepting: rng.chance(35) };
    let by_pair = moves.into_iter().sorted().dedup().chunk_by(|&(from, to, _)| (from, to));
    let arrows = by_pair.into_iter().map(|((from, to), moves)| Arrow {
        from,
        to,
        label: moves.map(|(.., symbol)| symbol).join(","),
        short_name: None,
    });
    Graph { nodes: (0..states).map(node).collect(), arrows: arrows.collect() }
}
