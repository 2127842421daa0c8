//! Shrinking an NFA by merging bisimilar states: those that can match each other move for move.
//!
//! Finding all states with equal languages is as hard as comparing languages. Finding bisimilar
//! ones is cheap, and catches the states that come from repeated parts of a regex.

use super::partition::StatePartition;
use super::{Edge, Label, Nfa, StateId, StateSet};
use crate::limits::{Budget, LimitExceeded, work};

impl Nfa {
    /// The smaller automaton, and for each old state a new one with the same language.
    pub(super) fn merge_bisimilar(
        &self,
        budget: &mut Budget,
    ) -> Result<(Self, Vec<StateId>), LimitExceeded> {
        budget.spend(work::EDGE * (self.state_count() + self.edges().len()))?;
        let skips = self.skips();
        let skip = |state: StateId| skips[state.index()];
        let backwards =
            self.with_edges(self.edges().iter().map(|e| Edge::new(skip(e.to), e.label, e.from)));
        let partition = backwards.refine_by_targets(budget)?;
        let block = |state| StateId::new(partition.block_of(state));
        let edges = (backwards.edges().iter())
            .map(|edge| Edge::new(block(edge.to), edge.label, block(edge.from)))
            .filter(|edge| edge.label != Label::Epsilon || edge.from != edge.to);
        let merged = Self::new(
            self.alphabet().clone(),
            partition.block_count(),
            self.starts().iter().map(skip).map(block).collect::<StateSet>(),
            self.accepting().iter().map(block).collect(),
            edges,
        );
        Ok((merged, self.states().map(|state| block(skip(state))).collect()))
    }

    /// For each state, the state to use in its place. A non-accepting state whose only edge is an
    /// ε-move is replaced by that move's target.
    fn skips(&self) -> Vec<StateId> {
        let mut skips: Vec<StateId> = self.states().collect();
        for state in self.states().rev().filter(|&state| !self.is_accepting(state)) {
            if let [Edge { label: Label::Epsilon, to, .. }] = self.edges_from(state) {
                skips[state.index()] = skips[to.index()];
            }
        }
        skips
    }

    /// Refines the partition until the targets of each block on each label are a union of blocks.
    /// Unlike in a DFA, both halves of a split must be visited. Visiting the smaller half first
    /// keeps the time linear on a chain.
    fn refine_by_targets(&self, budget: &mut Budget) -> Result<StatePartition, LimitExceeded> {
        let mut partition = StatePartition::new(self.state_count());
        self.accepting().iter().for_each(|state| partition.mark(state));
        let mut pending = vec![0];
        partition.split_marked(|_, smaller| pending.push(smaller));
        let mut is_settled = vec![false; self.state_count()];
        let mut edges: Vec<Edge> = Vec::new();
        while let Some(block) = pending.pop() {
            is_settled[block] = true;
            edges.clear();
            edges.extend(partition.members(block).iter().flat_map(|&state| self.edges_from(state)));
            edges.sort_unstable_by_key(|edge| edge.label);
            budget.spend(work::COPY * (partition.members(block).len() + 2 * edges.len()))?;
            for alike in edges.chunk_by(|first, second| first.label == second.label) {
                alike.iter().for_each(|edge| partition.mark(edge.to));
                partition.split_marked(|larger, smaller| {
                    pending.extend(std::mem::take(&mut is_settled[larger]).then_some(larger));
                    pending.push(smaller);
                });
            }
        }
        Ok(partition)
    }
}
