use super::{ComplementDrill, ComplementStep};
use crate::drill::kinds::prelude::*;

impl DrillView for ComplementDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        vec![Automaton::clone(&self.given).into()]
    }

    fn worksheet(&self, focus: Option<ComplementStep>, style: PrintOptions) -> Worksheet {
        if let (Some(subset), Some(ComplementStep::Subset(step))) = (&self.subset, focus) {
            return subset.worksheet(Some(step), style);
        }
        let needed = |needed: bool| if needed { "needed" } else { "not needed" }.to_owned();
        let row = |title: String, step, answer: String| {
            vec![title.into(), self.step_plan.slot(step, focus, || answer)]
        };
        let names = self.complete.names();
        let mut rows = vec![
            row(
                "1 determinise".into(),
                ComplementStep::NeedsDeterminizing,
                needed(self.subset.is_some()),
            ),
            row(
                "2 complete".into(),
                ComplementStep::NeedsCompleting,
                needed(self.dead_state().is_some()),
            ),
        ];
        // Listing these earlier would give the second answer away.
        if self.step_plan.is_done(ComplementStep::NeedsCompleting) {
            rows.extend(self.step_plan.steps().filter_map(|step| match step {
                ComplementStep::Lacking(symbol) => Some(row(
                    format!("  no move on {symbol}"),
                    step,
                    names.set(&self.lacking(symbol), style),
                )),
                ComplementStep::DeadEdges => {
                    Some(row("  new edges".into(), step, self.dead_edges().len().to_string()))
                }
                _ => None,
            }));
        }
        rows.push(row(
            "3 swap: accept".into(),
            ComplementStep::Swap,
            names.set(&self.complete.rejecting(), style),
        ));
        let subsets = self
            .subset
            .iter()
            .flat_map(|subset| subset.worksheet(None, style).tables.into_iter().take(1));
        let tables =
            [Table::of_rows(rows)].into_iter().chain(subsets.filter(|_| self.is_determinized()));
        Worksheet::new("Complement", tables)
    }

    fn figures(&self, focus: Option<ComplementStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        let (title, automaton) = match (focus, &self.subset) {
            (Some(ComplementStep::Subset(step)), Some(subset)) => {
                return subset.figures(Some(step), style);
            }
            (Some(ComplementStep::NeedsDeterminizing), _) => {
                ("Automaton", Automaton::clone(&self.given))
            }
            (Some(ComplementStep::DeadEdges), _) => (
                "DFA",
                self.complete.with_nfa(self.complete.with_edges(self.dfa.edges().iter().copied())),
            ),
            (Some(ComplementStep::Swap), _) => ("Complete DFA", Automaton::clone(&self.complete)),
            (Some(_), _) => ("DFA", Automaton::clone(&self.dfa)),
            (None, _) => ("Complement", self.result()),
        };
        vec![AutomatonFigure::of(title, &automaton, style)]
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let swap = match self.given.is_deterministic() && self.given.is_complete() {
            true => "",
            false => {
                " A swap alone is sure to do that only in a complete DFA, where each word has one path."
            }
        };
        let summary = TutorAndHandoutText::your(format!(
            "DFA accepts exactly the words that the given automaton rejects.{swap}"
        ));
        DrillOutcome::automaton("Complement", &self.result(), summary, style)
    }
}

impl ComplementDrill {
    fn is_determinized(&self) -> bool {
        self.subset.as_ref().is_some_and(|subset| subset.steps_left() == 0)
    }

    fn result(&self) -> Automaton {
        self.complete.with_nfa(self.complete.with_accepting(self.complete.rejecting()))
    }
}
