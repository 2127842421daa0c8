//! Removing ε-moves, in the three ways that textbooks do it.

use itertools::Itertools;

use super::{Edge, Label, Nfa, StateId, StateSet};
use crate::limits::{Budget, LimitExceeded, work};

/// A textbook's rule for removing ε-moves: where the ε-closure E is taken, and which states accept
/// afterwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EpsilonRemovalOrder {
    /// E(δ(E(q), a)); a state accepts if its closure holds an accepting state.
    #[default]
    Both,
    /// δ(E(q), a), with the same accepting states.
    Before,
    /// As `Both`, but only a start may become accepting.
    BothStartOnly,
}

impl EpsilonRemovalOrder {
    /// Where a state whose ε-closure is `closure` moves on `symbol`, once ε-moves are removed.
    pub fn targets(self, nfa: &Nfa, closure: &StateSet, symbol: char) -> StateSet {
        match self {
            Self::Before => nfa.step(closure, symbol),
            Self::Both | Self::BothStartOnly => nfa.advance(closure, symbol),
        }
    }

    pub fn accepts(self, nfa: &Nfa, state: StateId, closure: &StateSet) -> bool {
        match self {
            Self::BothStartOnly if !nfa.is_start(state) => nfa.is_accepting(state),
            _ => closure.meets(nfa.accepting()),
        }
    }
}

impl Nfa {
    /// The same states and language, with no ε-move.
    pub fn without_epsilon(
        &self,
        convention: EpsilonRemovalOrder,
        budget: &mut Budget,
    ) -> Result<Self, LimitExceeded> {
        let (mut edges, mut accepting) = (Vec::new(), Vec::new());
        for state in self.states() {
            let closure = self.closure(&state.into());
            let leaving = closure.iter().flat_map(|state| self.edges_from(state));
            let labels = leaving.map(|edge| edge.label).sorted_unstable();
            budget.spend(self.price_of(&closure) + work::COPY * labels.len())?;
            if convention.accepts(self, state, &closure) {
                accepting.push(state);
            }
            for label in labels.dedup() {
                let Label::Symbol(symbol) = label else { continue };
                let targets = convention.targets(self, &closure, symbol);
                budget.spend(work::COPY * closure.len() + self.price_of(&targets))?;
                edges.extend(targets.iter().map(|to| Edge::new(state, symbol, to)));
            }
        }
        Ok(self.with_edges(edges).with_accepting(accepting.into_iter().collect()))
    }

    /// The work to charge for computing the ε-closed set `closed` and adding an edge to each
    /// member.
    fn price_of(&self, closed: &StateSet) -> usize {
        let price = |state| work::EDGE + work::COPY * self.edges_on(state, Label::Epsilon).len();
        closed.iter().map(price).sum()
    }
}
