//! Regex to NFA.
//!
//! The construction works from the top down, drawing each term between two given states. Only a
//! star needs ε-moves, so the result is much smaller than the textbooks' bottom-up one.

use std::iter::repeat_n;

use super::{Edge, Label, Nfa, StateId};
use crate::limits::{Budget, LimitExceeded, work};
use crate::regex::{Regex, RegexNode};

impl Nfa {
    /// An NFA over the symbols that `regex` uses, its states numbered outwards from the start.
    pub fn from_regex(regex: &Regex, budget: &mut Budget) -> Result<Self, LimitExceeded> {
        let mut builder = NfaBuilder { states: 0, edges: Vec::new(), budget };
        let (start, end) = (builder.state()?, builder.state()?);
        builder.draw(regex, start, end)?;
        let nfa = Self::new(regex.alphabet(), builder.states, start, end.into(), builder.edges);
        Ok(nfa.renumbered(&nfa.reachable()))
    }
}

struct NfaBuilder<'b> {
    states: usize,
    edges: Vec<Edge>,
    budget: &'b mut Budget,
}

impl NfaBuilder<'_> {
    fn state(&mut self) -> Result<StateId, LimitExceeded> {
        self.states += 1;
        self.budget.allow_states(self.states)?;
        Ok(StateId::new(self.states - 1))
    }

    fn epsilon(&mut self, from: StateId, to: StateId) {
        if from != to {
            self.edges.push(Edge::new(from, Label::Epsilon, to));
        }
    }

    /// Adds paths from `from` to `to` for the words of `regex`. Other terms share those two states,
    /// so it adds no edge into `from` or out of `to`, unless they are the same state.
    fn draw(&mut self, regex: &Regex, from: StateId, to: StateId) -> Result<(), LimitExceeded> {
        self.budget.spend(work::EDGE)?;
        match regex.term() {
            RegexNode::Empty => {}
            RegexNode::Epsilon => self.epsilon(from, to),
            RegexNode::Symbol(symbol) => self.edges.push(Edge::new(from, *symbol, to)),
            RegexNode::Union(alternatives) => {
                for alternative in alternatives {
                    self.draw(alternative, from, to)?;
                }
            }
            RegexNode::Concat(factors) => self.chain(factors.iter(), factors.len(), [from, to])?,
            RegexNode::Star(inner) => {
                let hub = self.state()?;
                self.epsilon(from, hub);
                self.draw(inner, hub, hub)?;
                self.epsilon(hub, to);
            }
            RegexNode::Optional(inner) => {
                self.epsilon(from, to);
                self.draw(inner, from, to)?;
            }
            RegexNode::Repeat { inner, min, max: Some(max) } => {
                self.chain(repeat_n(inner, *max), *min, [from, to])?
            }
            RegexNode::Repeat { inner, min, max: None } => {
                // The last copy loops, so that nested "one or more" does not double at each level.
                let (entry, exit) = (self.state()?, self.state()?);
                let before = min.saturating_sub(1);
                self.chain(repeat_n(inner, before), before, [from, entry])?;
                self.draw(inner, entry, exit)?;
                self.epsilon(exit, entry);
                self.epsilon(if *min == 0 { entry } else { exit }, to);
            }
        }
        Ok(())
    }

    /// Draws `parts` one after another. A word may stop after the first `required` of them.
    fn chain<'r>(
        &mut self,
        parts: impl ExactSizeIterator<Item = &'r Regex>,
        required: usize,
        [from, to]: [StateId; 2],
    ) -> Result<(), LimitExceeded> {
        let (mut at, count) = (from, parts.len());
        for (position, part) in parts.enumerate() {
            if position >= required {
                self.epsilon(at, to);
            }
            let next = if position + 1 == count { to } else { self.state()? };
            self.draw(part, at, next)?;
            at = next;
        }
        self.epsilon(at, to);
        Ok(())
    }
}
