use super::{RemoveEpsilonDrill, RemoveEpsilonStep};
use crate::automaton::EpsilonRemovalOrder;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::moves::{state_cell, symbol_header};

impl DrillView for RemoveEpsilonDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        vec![Automaton::clone(&self.nfa).into()]
    }

    fn worksheet(&self, focus: Option<RemoveEpsilonStep>, style: PrintOptions) -> Worksheet {
        let focus = focus.map(|step| match step {
            RemoveEpsilonStep::Reach(state, symbol) => RemoveEpsilonStep::Move(state, symbol),
            step => step,
        });
        let own = self.so_far();
        let slot = |step, states: &StateSet| {
            self.step_plan.slot(step, focus, || own.names().set(states, style))
        };
        let rows = own.states().map(|state| {
            let head = [
                state_cell(&own, state),
                slot(RemoveEpsilonStep::Closure(state), self.closure(state)),
            ];
            let moves = own.alphabet().iter().map(|symbol| {
                slot(RemoveEpsilonStep::Move(state, symbol), &own.targets(state, symbol))
            });
            head.into_iter().chain(moves).collect()
        });
        let table = Table::new(symbol_header(&["", "closure"], &own, style), rows);
        Worksheet::new("Your NFA", [table]).by_convention(match self.convention {
            EpsilonRemovalOrder::Both => "Convention: ε-moves count before and after the symbol.",
            EpsilonRemovalOrder::Before => {
                "Convention: ε-moves count before the symbol, not after it."
            }
            EpsilonRemovalOrder::BothStartOnly => {
                "Convention: ε-moves on both sides; only the start may become accepting."
            }
        })
    }

    fn figures(&self, _: Option<RemoveEpsilonStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        vec![
            AutomatonFigure::of("NFA", &self.nfa, style),
            AutomatonFigure::of(TutorAndHandoutText::your("NFA"), &self.so_far(), style),
        ]
    }

    fn heading(&self, step: RemoveEpsilonStep, style: PrintOptions) -> String {
        self.worked_heading(step, style)
    }

    fn meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation> {
        self.cell_meaning(back, style)
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let summary =
            "The new NFA has the same states and the same language, and no ε-move.".to_owned();
        DrillOutcome::automaton(TutorAndHandoutText::your("NFA"), &self.so_far(), summary, style)
    }
}

impl RemoveEpsilonDrill {
    pub(super) fn so_far(&self) -> Automaton {
        let cells = self.nfa.states().cartesian_product(self.nfa.alphabet().iter());
        let done = cells.filter(|&(state, symbol)| {
            self.step_plan.is_done(RemoveEpsilonStep::Move(state, symbol))
        });
        let edges = done.flat_map(|(from, symbol)| {
            self.targets(from, symbol).iter().map(|to| Edge::new(from, symbol, to)).collect_vec()
        });
        let accepting = self
            .accepting(self.convention)
            .filter(|_| self.step_plan.is_done(RemoveEpsilonStep::Accepting));
        self.nfa.with_nfa(self.nfa.with_edges(edges).with_accepting(accepting))
    }
}
