use super::{SubsetDrill, SubsetMethod, SubsetStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::meaning;
use crate::drill::kinds::shared::moves::{state_cell, symbol_header};

impl DrillView for SubsetDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        vec![Automaton::clone(&self.nfa).into()]
    }

    fn worksheet(&self, focus: Option<SubsetStep>, style: PrintOptions) -> Worksheet {
        let place = match focus {
            Some(SubsetStep::Reach(place) | SubsetStep::Move(place)) => Some(place),
            _ => None,
        };
        let mut dfa = self.rows.table(self.nfa.names().into(), place, style);
        if focus == Some(SubsetStep::Start) && self.method == SubsetMethod::Reachable {
            dfa.rows.push(self.rows.unknown_start());
        }
        let in_groundwork = matches!(focus, Some(SubsetStep::Closure(_) | SubsetStep::Targets(..)));
        let groundwork = self.guided.then(|| self.groundwork(focus, style));
        let tables = (!in_groundwork).then_some(dfa).into_iter().chain(groundwork);
        Worksheet::new("Your DFA", tables).by_convention(match self.method {
            SubsetMethod::Reachable => "",
            SubsetMethod::Powerset => {
                "Every subset gets a row; the unreachable ones are dropped at the end."
            }
        })
    }

    fn figures(&self, _: Option<SubsetStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        let dfa = self
            .rows
            .automaton(self.nfa.names().into(), style)
            .map(|dfa| AutomatonFigure::of(TutorAndHandoutText::your("DFA"), &dfa, style));
        [AutomatonFigure::of("NFA", &self.nfa, style)].into_iter().chain(dfa).collect()
    }

    fn heading(&self, step: SubsetStep, style: PrintOptions) -> String {
        self.worked_heading(step, style)
    }

    fn meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation> {
        // A word that leads to a row would tell that the row is not one of those to drop.
        if !self.closing.is_done(SubsetStep::Unreachable) {
            return None;
        }
        let start = self.nfa.start().into();
        meaning::of_row(&self.rows, (&self.nfa, &start), self.nfa.names().into(), back, style)
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let Some(dfa) = self.rows.automaton(self.nfa.names().into(), style) else {
            return InternalError::NoResult.into();
        };
        let summary = format!(
            "The NFA's {} became a DFA of {} for the same language.",
            text::count(self.nfa.state_count(), "state"),
            text::count(dfa.state_count(), "state"),
        );
        DrillOutcome::automaton(TutorAndHandoutText::your("DFA"), &dfa, summary, style)
    }
}

impl SubsetDrill {
    fn groundwork(&self, focus: Option<SubsetStep>, style: PrintOptions) -> Table {
        let nfa = &*self.nfa;
        let slot = |step, states: StateSet| {
            self.opening.slot(step, focus, || nfa.names().set(&states, style))
        };
        if self.closes_apart() {
            let row = |state| {
                vec![
                    state_cell(nfa, state),
                    slot(SubsetStep::Closure(state), nfa.closure(&state.into())),
                ]
            };
            return Table::new(["", "ε-closure"], nfa.states().map(row));
        }
        let row = |state| {
            let moves = nfa
                .alphabet()
                .iter()
                .map(|symbol| slot(SubsetStep::Targets(state, symbol), nfa.targets(state, symbol)));
            [state_cell(nfa, state)].into_iter().chain(moves).collect()
        };
        Table::new(symbol_header(&["NFA"], nfa, style), nfa.states().map(row))
    }
}
