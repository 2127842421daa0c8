//! This construction as a worked solution, in which a wrong answer may be carried through.

use super::{RemoveEpsilonDrill, RemoveEpsilonStep};
use crate::drill::kinds::prelude::*;

impl RemoveEpsilonDrill {
    pub(super) fn worked_heading(&self, step: RemoveEpsilonStep, style: PrintOptions) -> String {
        match step {
            RemoveEpsilonStep::Closure(state) => format!("closure of {}", self.nfa.name(state)),
            RemoveEpsilonStep::Reach(state, symbol) | RemoveEpsilonStep::Move(state, symbol) => {
                format!("{} on {}", self.nfa.name(state), Label::Symbol(symbol).print(style))
            }
            RemoveEpsilonStep::Accepting => "accepting".to_owned(),
        }
    }

    pub(super) fn go_on_from(&mut self, step: RemoveEpsilonStep, wrong: Value) -> Option<()> {
        let Value::States(states) = wrong else { return None };
        match step {
            RemoveEpsilonStep::Closure(state) => {
                Arc::make_mut(&mut self.closures)[state.index()] = states
            }
            RemoveEpsilonStep::Move(..) | RemoveEpsilonStep::Accepting => {
                self.wrong_cell = Some((step, states))
            }
            RemoveEpsilonStep::Reach(..) => return None,
        }
        self.step_plan.tick(step);
        Some(())
    }

    /// The NFA that the table describes, with its wrong cell if it has one.
    pub(super) fn worked_result(&self) -> Automaton {
        let nfa = self.so_far();
        nfa.with_nfa(match &self.wrong_cell {
            Some((RemoveEpsilonStep::Move(from, symbol), targets)) => {
                let is_kept = |edge: &Edge| (edge.from, edge.label) != (*from, (*symbol).into());
                let wrong = targets.iter().map(|to| Edge::new(*from, *symbol, to));
                nfa.with_edges(nfa.edges().iter().copied().filter(is_kept).chain(wrong))
            }
            Some((_, accepting)) => nfa.with_accepting(accepting.clone()),
            None => nfa.nfa().clone(),
        })
    }
}
