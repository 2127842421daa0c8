//! The paths of the old NFA that a closure or a new move stands for.

use super::{RemoveEpsilonDrill, RemoveEpsilonStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::meaning::ReachedSet;

impl RemoveEpsilonDrill {
    pub(super) fn cell_meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation> {
        let done = self.step_plan.steps().filter(|&step| self.step_plan.is_done(step));
        let cells = done.filter_map(|step| match step {
            RemoveEpsilonStep::Closure(state) => Some((step, state, None)),
            RemoveEpsilonStep::Move(state, symbol) => Some((step, state, Some(symbol))),
            RemoveEpsilonStep::Reach(..) | RemoveEpsilonStep::Accepting => None,
        });
        let (step, state, symbol) = cells.collect_vec().into_iter().nth_back(back)?;
        let name = self.nfa.name(state);
        let (set, text) = match symbol {
            Some(symbol) => (
                self.targets(state, symbol),
                format!(
                    "Each new arrow from {name} on {symbol} stands for an old path that reads only {symbol}."
                ),
            ),
            None => (
                self.closure(state).clone(),
                format!(
                    "The closure holds each state that {name} can reach without reading a symbol."
                ),
            ),
        };
        let word = String::from_iter(symbol);
        let reached = ReachedSet { nfa: &self.nfa, starts: &state.into(), word: &word, set: &set };
        Some(reached.meaning(self.worked_heading(step, style), text, style))
    }
}
