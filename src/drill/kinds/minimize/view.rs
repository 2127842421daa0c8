use super::{MinimizeDrill, MinimizeMethod, MinimizeStep, block_numbers};
use crate::drill::kinds::prelude::*;

impl DrillView for MinimizeDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        vec![Automaton::clone(&self.dfa).into()]
    }

    fn worksheet(&self, focus: Option<MinimizeStep>, style: PrintOptions) -> Worksheet {
        let names = self.dfa.names();
        let blocks =
            |round: usize| self.rounds[round].iter().map(|block| names.set(block, style)).join(" ");
        // Steps not yet reached stay hidden, as the number of rounds is part of the answer.
        let reached = self
            .step_plan
            .steps()
            .filter(|&step| self.step_plan.is_done(step) || focus == Some(step));
        let rows = reached.filter_map(|step| {
            let (title, answer) = match (step, self.expect(step).right) {
                (MinimizeStep::Unreachable, Value::States(states)) => {
                    ("dropped".to_owned(), names.set(&states, style))
                }
                (MinimizeStep::Accepting, Value::States(states)) => {
                    ("accepting".to_owned(), names.set(&states, style))
                }
                (MinimizeStep::Round(round), _) if self.method == MinimizeMethod::Partition => {
                    (format!("round {round}"), blocks(round))
                }
                (MinimizeStep::Classes, _) => ("blocks".to_owned(), blocks(self.rounds.len() - 1)),
                _ => return None,
            };
            Some(vec![title.into(), self.step_plan.slot(step, focus, || answer)])
        });
        let marks = (self.method == MinimizeMethod::Table
            && self.step_plan.is_done(MinimizeStep::Unreachable))
        .then(|| self.marks());
        let dead = if self.was_completed { "Missing moves go to a dead state. " } else { "" };
        Worksheet::new("Rounds", [Table::of_rows(rows)].into_iter().chain(marks))
            .by_convention(format!("{dead}Each round uses only the round before."))
    }

    fn figures(&self, _: Option<MinimizeStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        if self.step_plan.is_done(MinimizeStep::Unreachable) {
            return vec![AutomatonFigure::of(
                "DFA",
                &self.dfa.restricted(&self.reachable.iter().collect_vec()),
                style,
            )];
        }
        vec![AutomatonFigure::of("DFA", &self.dfa, style)]
    }

    fn meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation> {
        self.split_meaning(back, style)
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let numbers = block_numbers(&self.dfa, self.classes());
        let block = |state: StateId| StateId::new(numbers[state.index()]);
        let edges = self.reachable.iter().flat_map(|state| self.dfa.edges_from(state));
        let nfa = Nfa::new(
            self.dfa.alphabet().clone(),
            self.classes().len(),
            block(self.dfa.start()),
            self.reachable.intersection(self.dfa.accepting()).iter().map(block).collect(),
            edges.map(|edge| Edge::new(block(edge.from), edge.label, block(edge.to))),
        );
        let minimal = Automaton::new(
            nfa,
            self.classes().iter().map(|block| self.dfa.names().set(block, style)).collect(),
        );
        let summary = match (self.dfa.state_count(), minimal.state_count()) {
            (before, after) if before == after => {
                "The DFA was minimal already: a word tells any two states apart.".to_owned()
            }
            (before, after) => format!(
                "{before} states came down to {after}, and no complete DFA for this language has \
                 fewer."
            ),
        };
        DrillOutcome::automaton("Minimal DFA", &minimal, summary, style)
    }
}

impl MinimizeDrill {
    /// The triangular table of pairs, each marked with the round that told it apart.
    fn marks(&self) -> Table {
        let done = (0..self.rounds.len())
            .take_while(|&round| self.step_plan.is_done(MinimizeStep::Round(round)));
        let numbers = done.map(|round| block_numbers(&self.dfa, &self.rounds[round])).collect_vec();
        let mark = |p: StateId, q: StateId| {
            let round = numbers.iter().position(|numbers| numbers[p.index()] != numbers[q.index()]);
            Cell::slot(round.map(|round| format!("×{round}")), false)
        };
        let rows = self.reachable.iter().skip(1).map(|p| {
            let marks = self.reachable.iter().take_while(|&q| q < p).map(|q| mark(p, q));
            [self.dfa.name(p).into()].into_iter().chain(marks).collect()
        });
        let header = self.reachable.iter().dropping_back(1).map(|state| self.dfa.name(state));
        Table::new([""].into_iter().chain(header), rows)
    }
}
