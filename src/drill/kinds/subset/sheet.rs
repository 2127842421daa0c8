use super::{Method, Subset, SubsetStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::moves::{state_cell, symbol_header};

impl Sheet for Subset {
    fn givens(&self) -> Vec<Given> {
        vec![Automaton::clone(&self.nfa).into()]
    }

    fn worksheet(&self, focus: Option<SubsetStep>, style: Style) -> Worksheet {
        let place = match focus {
            Some(SubsetStep::Reach(place) | SubsetStep::Move(place)) => Some(place),
            _ => None,
        };
        let mut dfa = self.rows.table(self.nfa.names().into(), place, style);
        if focus == Some(SubsetStep::Start) && self.method == Method::Reachable {
            dfa.rows.push(self.rows.unknown_start());
        }
        let in_groundwork = matches!(focus, Some(SubsetStep::Closure(_) | SubsetStep::Targets(..)));
        let groundwork = self.guided.then(|| self.groundwork(focus, style));
        let tables = (!in_groundwork).then_some(dfa).into_iter().chain(groundwork);
        Worksheet::new("Your DFA", tables).by_convention(match self.method {
            Method::Reachable => "",
            Method::Powerset => {
                "Every subset gets a row; the unreachable ones are dropped at the end."
            }
        })
    }

    fn figures(&self, _: Option<SubsetStep>, style: Style) -> Vec<Figure> {
        let dfa = self
            .rows
            .automaton(self.nfa.names().into(), style)
            .map(|dfa| Figure::of("Your DFA", &dfa, style));
        [Figure::of("NFA", &self.nfa, style)].into_iter().chain(dfa).collect()
    }

    fn outcome(&self, style: Style) -> Outcome {
        let dfa = self
            .rows
            .automaton(self.nfa.names().into(), style)
            .unwrap_or_else(|| Automaton::clone(&self.nfa));
        let summary = format!(
            "The NFA's {} became a DFA of {} for the same language.",
            text::count(self.nfa.state_count(), "state"),
            text::count(dfa.state_count(), "state"),
        );
        Outcome::automaton("Your DFA", &dfa, summary, style)
    }
}

impl Subset {
    fn groundwork(&self, focus: Option<SubsetStep>, style: Style) -> Table {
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
