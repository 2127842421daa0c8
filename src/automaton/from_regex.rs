//! Regex to NFA.
//!
//! The construction works from the top down, drawing each term between two given states. Only a
//! star needs ε-moves, so the result is much smaller than the textbooks' bottom-up one.

use super::{Edge, Label, Nfa, StateId};
use crate::limits::{Budget, Exceeded, work};
use crate::regex::{Regex, Term};

impl Nfa {
    /// An NFA over the symbols that `regex` uses, its states numbered outwards from the start.
    pub fn from_regex(regex: &Regex, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut builder = Builder { states: 0, edges: Vec::new(), budget };
        let (start, end) = (builder.state()?, builder.state()?);
        builder.draw(regex, start, end)?;
        let nfa = Self::new(regex.alphabet(), builder.states, start, end.into(), builder.edges);
        Ok(nfa.renumbered(&nfa.reachable()))
    }
}

struct Builder<'b> {
    states: usize,
    edges: Vec<Edge>,
    budget: &'b mut Budget,
}

impl Builder<'_> {
    fn state(&mut self) -> Result<StateId, Exceeded> {
        self.states += 1;
        self.budget.allow_states(self.states)?;
        Ok(StateId::new(self.states - 1))
    }

    fn epsilon(&mut self, from: StateId, to: StateId) {
        if from != to {
            self.edges.push(Edge::new(from, Label::Epsilon, to));
        }
    }

    /// Adds no edge into `from` or out of `to`, unless they are one state: other terms share them.
    fn draw(&mut self, regex: &Regex, from: StateId, to: StateId) -> Result<(), Exceeded> {
        self.budget.spend(work::EDGE)?;
        match regex.term() {
            Term::Empty => {}
            Term::Epsilon => self.epsilon(from, to),
            Term::Symbol(symbol) => self.edges.push(Edge::new(from, *symbol, to)),
            Term::Union(alternatives) => {
                for alternative in alternatives {
                    self.draw(alternative, from, to)?;
                }
            }
            Term::Concat(factors) => {
                let mut at = from;
                for (position, factor) in factors.iter().enumerate() {
                    let next = if position + 1 == factors.len() { to } else { self.state()? };
                    self.draw(factor, at, next)?;
                    at = next;
                }
            }
            Term::Star(inner) => {
                let hub = self.state()?;
                self.epsilon(from, hub);
                self.draw(inner, hub, hub)?;
                self.epsilon(hub, to);
            }
            Term::Optional(inner) => {
                self.epsilon(from, to);
                self.draw(inner, from, to)?;
            }
            Term::Repeat { inner, min, max: Some(max) } => {
                self.counted(inner, *min, *max, from, to)?
            }
            Term::Repeat { inner, min, max: None } => {
                // The last copy loops, so that nested "one or more" does not double at each level.
                let (entry, exit) = (self.state()?, self.state()?);
                let before = min.saturating_sub(1);
                self.counted(inner, before, before, from, entry)?;
                self.draw(inner, entry, exit)?;
                self.epsilon(exit, entry);
                self.epsilon(if *min == 0 { entry } else { exit }, to);
            }
        }
        Ok(())
    }

    fn counted(
        &mut self,
        inner: &Regex,
        min: usize,
        max: usize,
        from: StateId,
        to: StateId,
    ) -> Result<(), Exceeded> {
        let mut at = from;
        for copy in 0..max {
            if copy >= min {
                self.epsilon(at, to);
            }
            let next = if copy + 1 == max { to } else { self.state()? };
            self.draw(inner, at, next)?;
            at = next;
        }
        self.epsilon(at, to);
        Ok(())
    }
}
