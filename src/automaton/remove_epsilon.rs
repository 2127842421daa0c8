//! Removing ε-moves, in the three ways that textbooks do it.

use super::{Edge, Nfa, StateId, StateSet};
use crate::limits::{Budget, Exceeded};

/// Where the closure E is taken, and which states then accept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Convention {
    /// E(δ(E(q), a)); a state accepts if its closure holds an accepting state.
    #[default]
    Both,
    /// δ(E(q), a), with the same accepting states.
    Before,
    /// As `Both`, but only the start may become accepting.
    BothStartOnly,
}

impl Convention {
    /// The new moves on `symbol` of a state with this closure.
    pub fn targets(self, nfa: &Nfa, closure: &StateSet, symbol: char) -> StateSet {
        match self {
            Self::Before => nfa.step(closure, symbol),
            Self::Both | Self::BothStartOnly => nfa.advance(closure, symbol),
        }
    }

    pub fn accepts(self, nfa: &Nfa, state: StateId, closure: &StateSet) -> bool {
        match self {
            Self::BothStartOnly if state != nfa.start() => nfa.is_accepting(state),
            _ => closure.meets(nfa.accepting()),
        }
    }
}

impl Nfa {
    /// The same states and language, with no ε-move.
    pub fn without_epsilon(
        &self,
        convention: Convention,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        // An edge that is kept costs memory and sorting, so it weighs more than one followed.
        const EDGE_WEIGHT: usize = 24;
        let (mut edges, mut accepting) = (Vec::new(), Vec::new());
        for state in self.states() {
            let closure = self.closure(&state.into());
            if convention.accepts(self, state, &closure) {
                accepting.push(state);
            }
            budget.spend(closure.len() * EDGE_WEIGHT)?;
            for symbol in self.alphabet().iter() {
                let targets = convention.targets(self, &closure, symbol);
                budget.spend(closure.len() + targets.len() * EDGE_WEIGHT)?;
                edges.extend(targets.iter().map(|to| Edge::new(state, symbol, to)));
            }
        }
        Ok(self.with_edges(edges).with_accepting(accepting.into_iter().collect()))
    }
}
