//! Converting what JFLAP allows and kleene does not: repeated state names, and words on edges.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::label::JflapEdgeLabel;
use crate::automaton::{Edge, StateId};
use crate::limits::{Budget, LimitExceeded, work};

/// Collects states with distinct names, and edges that read at most one symbol.
#[derive(Default)]
pub struct JflapAutomatonBuilder {
    pub names: Vec<String>,
    /// Each name that is taken, and the last number that was put after it.
    taken: FxHashMap<String, usize>,
    pub edges: Vec<Edge>,
}

impl JflapAutomatonBuilder {
    /// Adds a state for each name. A repeated name gets a number, as in `q_2`.
    pub fn new(wishes: Vec<String>) -> Self {
        let taken = wishes.iter().map(|wish| (wish.clone(), 1)).collect();
        let mut builder = Self { taken, ..Self::default() };
        let mut seen = FxHashSet::default();
        for name in wishes {
            if seen.insert(name.clone()) {
                builder.names.push(name);
            } else {
                builder.add_numbered(&name);
            }
        }
        builder
    }

    /// Adds a state called `stem_2`, or the first such name that is free.
    fn add_numbered(&mut self, stem: &str) -> StateId {
        let name = loop {
            let number = self.taken.entry(stem.to_owned()).or_default();
            *number += 1;
            let name = format!("{stem}_{number}");
            if !self.taken.contains_key(&name) {
                break name;
            }
        };
        self.taken.insert(name.clone(), 1);
        self.names.push(name);
        StateId::new(self.names.len() - 1)
    }

    pub fn join(
        &mut self,
        from: StateId,
        reading: JflapEdgeLabel,
        to: StateId,
        budget: &mut Budget,
    ) -> Result<(), LimitExceeded> {
        match reading {
            JflapEdgeLabel::AnyOf(labels) => {
                budget.spend(work::EDGE * labels.len())?;
                self.edges.extend(labels.into_iter().map(|label| Edge::new(from, label, to)));
            }
            JflapEdgeLabel::Word(word) => {
                budget.allow_states(self.names.len() + word.len())?;
                let inner = (1..word.len()).map(|_| self.add_numbered("m")).collect_vec();
                let path = itertools::chain!([from], inner, [to]).tuple_windows();
                let edges = path.zip(word).map(|((from, to), symbol)| Edge::new(from, symbol, to));
                self.edges.extend(edges);
            }
        }
        Ok(())
    }
}
