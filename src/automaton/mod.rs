//! Finite automata and the constructions on them.

mod bisimulation;
mod determinize;
mod dfa;
mod equivalence;
mod from_regex;
mod gnfa;
mod graph;
mod lists;
mod minimize;
mod named;
mod nfa;
mod partition;
mod powerset;
#[cfg(test)]
mod refusal_tests;
mod remove_epsilon;
mod scratch;
mod shortest;
mod state;
#[cfg(test)]
mod tests;

pub use determinize::SubsetDfa;
pub use dfa::Dfa;
pub use equivalence::{ComparedSide, DistinguishingWord};
pub use gnfa::{BypassLabels, Gnfa, GnfaNormalization};
pub use graph::{Arrow, Graph, Node};
pub use named::{Automaton, StateNames};
pub use nfa::{Edge, Label, Nfa};
pub use remove_epsilon::EpsilonRemovalOrder;
pub use state::{StateId, StateSet};
