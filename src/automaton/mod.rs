//! Finite automata and the constructions on them.

mod graph;

pub use graph::{Arrow, Graph, Node};
