//! The word that parts two blocks, for the rounds that are finished.

use super::{MinimizeDrill, MinimizeStep, target};
use crate::drill::kinds::prelude::*;

impl MinimizeDrill {
    pub(super) fn split_meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation> {
        let is_done = |&round: &usize| self.step_plan.is_done(MinimizeStep::Round(round));
        let splits = (0..self.rounds.len()).rev().filter(is_done).flat_map(|round| {
            let were_together = move |&(left, right): &(&StateSet, &StateSet)| {
                let mut before = self.rounds[..round].last().into_iter().flatten();
                round == 0 || before.any(|block| left.is_subset(block) && right.is_subset(block))
            };
            self.rounds[round].iter().tuple_combinations().filter(were_together)
        });
        let (left, right) = { splits }.nth(back)?;

        let (dfa, states) = (&*self.dfa, [left.first()?, right.first()?]);
        let [first, second] = states.map(|state| dfa.with_start(state));
        let word = first.difference(&second, &mut Budget::for_remark()).ok()??.word;
        let rows = states.map(|state| {
            let (mut run, mut state) = (dfa.name(state).to_owned(), state);
            for symbol in word.chars() {
                state = target(dfa, state, symbol);
                run += &format!(" -{symbol}-> {}", dfa.name(state));
            }
            vec![run.into(), if dfa.is_accepting(state) { "accepts" } else { "rejects" }.into()]
        });
        let subject = [left, right].map(|block| dfa.names().set(block, style)).join(" and ");
        let shown = style.word(&word);
        Some(RowExplanation {
            text: format!(
                "{shown} is accepted from only one of {} and {}, and no shorter word tells them \
                 apart. So no DFA can merge {subject}.",
                dfa.name(states[0]),
                dfa.name(states[1])
            ),
            subject,
            words: vec![word],
            table: Table::of_rows(rows).captioned(format!("Reading {shown}")),
            lights: [(HighlightColour::Focus, left), (HighlightColour::Aside, right)]
                .into_iter()
                .flat_map(|(tint, block)| tint.states(dfa.names(), block))
                .collect(),
        })
    }
}
