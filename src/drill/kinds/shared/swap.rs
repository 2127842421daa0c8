//! Coaching for the swap of accepting and rejecting states that makes a complement.

use crate::drill::kinds::prelude::*;

pub const NOT_SWAPPED: Mistake =
    Mistake::new("not-swapped", "keeping the accepting states in a complement").telling_an_answer();

/// For the last step of a complement. `subject` names the result, as in "the complement".
pub fn coach_swap(dfa: &Automaton, subject: &str, style: PrintOptions) -> StepTexts {
    let old = dfa.names().set(dfa.accepting(), style);
    StepTexts {
        question: format!("Which states accept in {subject}?"),
        rule: "In a complete DFA, every state that rejected now accepts, and every other one \
               rejects."
            .to_owned(),
        look: format!("So far the accepting set is {old}. Take all the other states."),
        clues: HighlightColour::Aside.states(dfa.names(), dfa.accepting()),
        reason: format!("These are all the states outside {old}."),
        surplus: "what accepted before now rejects".to_owned(),
        wanted: "every state that rejected before now accepts".to_owned(),
        ..StepTexts::default()
    }
}

pub fn not_swapped(old: impl Into<Value>) -> PredictedError {
    NOT_SWAPPED.gives(old, "Those accepted before. A complement swaps accepting and rejecting.")
}
