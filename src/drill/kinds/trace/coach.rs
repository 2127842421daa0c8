use super::{TraceDrill, TraceStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::closures;
use crate::drill::kinds::shared::moves;
use crate::drill::kinds::shared::set_step::StateSetStep;

pub const ACCEPTED_ON_THE_WAY: Mistake =
    Mistake::new("accepted-on-the-way", "counting an accepting state passed before the end");

impl Coach for TraceDrill {
    fn coach(&self, step: TraceStep, style: PrintOptions) -> StepTexts {
        let has_one_path = self.has_one_path();
        match step {
            TraceStep::Start if has_one_path => StepTexts {
                question: "In which state does the automaton start?".to_owned(),
                ..closures::coach_start(&self.nfa, style)
            },
            TraceStep::Move(read) if has_one_path => self.coach_only_move(read, style),
            TraceStep::Start => closures::coach_start(&self.nfa, style),
            TraceStep::Reach(read) => self.move_after(read, false).coach(style),
            TraceStep::Move(read) if self.closes_apart => {
                self.move_after(read, true).coach_closing(style)
            }
            TraceStep::Move(read) => self.move_after(read, true).coach(style),
            TraceStep::Accepts => self.coach_verdict(style),
        }
    }

    fn predicted_errors(&self, step: TraceStep, style: PrintOptions) -> Vec<PredictedError> {
        if let Some(step) = self.set_step(step) {
            return step.predicted_errors();
        }
        let accepting = self.nfa.accepting();
        let end = self.nfa.names().set(self.end(), style);
        vec![
            moves::ALL_MEMBERS_ACCEPTING.gives(
                !self.end().is_empty() && self.end().is_subset(accepting),
                "Not every branch has to accept. One that ends in an accepting state is enough.",
            ),
            ACCEPTED_ON_THE_WAY.gives(
                self.live.iter().any(|states| states.meets(accepting)),
                format!("The run passed an accepting state, but only where it ends counts: {end}."),
            ),
        ]
    }

    fn predicted_error_pairs(&self, step: TraceStep) -> Vec<PredictedErrorPair> {
        self.set_step(step).map(|step| step.predicted_error_pairs()).unwrap_or_default()
    }

    fn pinpoint(&self, step: TraceStep, given: &Value) -> Option<String> {
        self.set_step(step)?.pinpoint(given)
    }
}

impl TraceDrill {
    /// `None` for the verdict.
    pub(super) fn set_step(&self, step: TraceStep) -> Option<StateSetStep<'_>> {
        Some(match step {
            TraceStep::Start => StateSetStep::closing(&self.nfa, self.nfa.starts().clone()),
            TraceStep::Reach(read) => self.move_after(read, false).into(),
            TraceStep::Move(read) => {
                StateSetStep::finishing(self.move_after(read, true), self.closes_apart)
            }
            TraceStep::Accepts => return None,
        })
    }

    /// For a complete DFA, the wording speaks of one state rather than of sets and branches.
    fn coach_only_move(&self, read: usize, style: PrintOptions) -> StepTexts {
        let (state, symbol) = (self.nfa.names().list(&self.live[read]).concat(), self.word[read]);
        StepTexts {
            question: format!(
                "The automaton is in {state}, and reads {symbol}. Which state does it go to?"
            ),
            rule: "A DFA follows the one arrow that has the symbol on it. A loop leads back to \
                   the same state."
                .to_owned(),
            surplus: format!("only the arrow labelled {symbol} out of {state} counts"),
            ..self.move_after(read, true).coach(style)
        }
    }

    fn coach_verdict(&self, style: PrintOptions) -> StepTexts {
        let names = self.nfa.names();
        let (end, accepting) =
            (names.set(self.end(), style), names.set(self.nfa.accepting(), style));
        StepTexts {
            question: format!("The word is read. Is {} accepted?", style.word(&self.word())),
            lit: HighlightColour::Focus.states(names, self.end()),
            rule: "A word is accepted if, once all of it is read, the automaton can be in an \
                   accepting state."
                .to_owned(),
            look: "Only the last set counts. Accepting states have a double border, or a * in a \
                   table."
                .to_owned(),
            almost: format!(
                "The run ends in {end}, and the accepting states are {accepting}. Do they share \
                 one?"
            ),
            reason: format!(
                "{end} holds {} accepting state.",
                if self.accepts() { "an" } else { "no" }
            ),
            wanted: format!(
                "the run ends in {end}, which holds {} accepting state",
                if self.accepts() { "an" } else { "no" }
            ),
            ..StepTexts::default()
        }
    }
}
