use super::{TraceDrill, TraceStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::meaning;

impl DrillView for TraceDrill {
    fn givens(&self) -> Vec<GivenLanguage> {
        vec![Automaton::clone(&self.nfa).into()]
    }

    fn worksheet(&self, focus: Option<TraceStep>, style: PrintOptions) -> Worksheet {
        let slot = |step, states: &StateSet| {
            self.step_plan.slot(step, focus, || self.nfa.names().set(states, style))
        };
        let row = |head: Cell, reached: Cell, live: Cell| {
            [head]
                .into_iter()
                .chain(self.closes_apart.then_some(reached))
                .chain([live])
                .collect_vec()
        };
        let start = row("start".into(), "".into(), slot(TraceStep::Start, &self.live[0]));
        let moves = self.word.iter().enumerate().map(|(read, &symbol)| {
            let reached = slot(TraceStep::Reach(read), &self.move_after(read, false).result());
            row(
                Label::Symbol(symbol).print(style).into(),
                reached,
                slot(TraceStep::Move(read), &self.live[read + 1]),
            )
        });
        let verdict = self.step_plan.slot(TraceStep::Accepts, focus, || {
            if self.accepts() { "yes" } else { "no" }.to_owned()
        });
        let rows =
            [start].into_iter().chain(moves).chain([row("accepts".into(), "".into(), verdict)]);
        let header =
            ["read"].into_iter().chain(self.closes_apart.then_some("reached")).chain(["can be in"]);
        Worksheet::new(format!("Run on {}", style.word(&self.word())), [Table::new(header, rows)])
    }

    fn figures(&self, _: Option<TraceStep>, style: PrintOptions) -> Vec<AutomatonFigure> {
        vec![AutomatonFigure::given(&self.nfa, style)]
    }

    fn meaning(&self, back: usize, style: PrintOptions) -> Option<RowExplanation> {
        let is_done = |read: usize| {
            self.step_plan.is_done(read.checked_sub(1).map_or(TraceStep::Start, TraceStep::Move))
        };
        let read = (0..=self.word.len()).rev().filter(|&read| is_done(read)).nth(back)?;
        let (word, set) = (String::from_iter(&self.word[..read]), &self.live[read]);
        let subject = self.nfa.names().set(set, style);
        let text = format!(
            "{subject} holds exactly the states in which some branch ends on {}.",
            style.word(&word)
        );
        let reached = meaning::ReachedSet {
            nfa: &self.nfa,
            starts: &self.nfa.start().into(),
            word: &word,
            set,
        };
        Some(reached.meaning(subject, text, style))
    }

    fn outcome(&self, style: PrintOptions) -> DrillOutcome {
        let result = if self.accepts() { "accepted" } else { "rejected" };
        let end = self.nfa.names().set(self.end(), style);
        let summary =
            format!("The run ends in {end}, so {} is {result}.", style.word(&self.word()));
        DrillOutcome::new(result, summary, Some(AutomatonFigure::given(&self.nfa, style)))
    }
}
