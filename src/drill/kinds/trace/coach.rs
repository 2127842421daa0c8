use super::{Trace, TraceStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::moves;

pub const ACCEPTED_ON_THE_WAY: Mistake =
    Mistake::new("accepted-on-the-way", "counting an accepting state passed before the end");

impl Coach for Trace {
    fn coach(&self, step: TraceStep, style: Style) -> Coaching {
        match step {
            TraceStep::Start => moves::coach_start(&self.nfa, style),
            TraceStep::Reach(read) => self.move_after(read, false).coach(style),
            TraceStep::Move(read) if self.closes_apart => {
                self.move_after(read, true).coach_closing(style)
            }
            TraceStep::Move(read) => self.move_after(read, true).coach(style),
            TraceStep::Accepts => self.coach_verdict(style),
        }
    }

    fn slips(&self, step: TraceStep, style: Style) -> Vec<Slip> {
        match step {
            TraceStep::Start => {
                moves::closure_slips(&self.nfa, &self.nfa.start().into(), "The NFA starts in")
            }
            TraceStep::Reach(read) => self.move_after(read, false).slips(),
            TraceStep::Move(read) => self.move_after(read, true).slips(),
            TraceStep::Accepts => {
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
                    Slip::unnamed(!self.accepts(), format!("Look again at {end}: does it hold an accepting state?")),
                ]
            }
        }
    }
}

impl Trace {
    fn coach_verdict(&self, style: Style) -> Coaching {
        let names = self.nfa.names();
        let (end, accepting) =
            (names.set(self.end(), style), names.set(self.nfa.accepting(), style));
        Coaching {
            question: format!("The word is read. Is {} accepted?", style.word(&self.word())),
            lit: Tint::Focus.states(names, self.end()),
            rule: "A word is accepted if, once all of it is read, some branch is in an accepting state.".to_owned(),
            look: "Only the last set counts. Accepting states have a double border, or a * in a table.".to_owned(),
            almost: format!("The run ends in {end}, and the accepting states are {accepting}. Do they share one?"),
            reason: format!("{end} holds {} accepting state.", if self.accepts() { "an" } else { "no" }),
            ..Coaching::default()
        }
    }
}
