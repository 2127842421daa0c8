//! Coaching for ε-closures, the start set among them.

use super::moves::arrows;
use crate::drill::kinds::prelude::*;

pub const CLOSURE_SKIPPED: Mistake = Mistake::new("closure-skipped", "not following ε-moves");
pub const CLOSURE_ONE_HOP: Mistake =
    Mistake::new("closure-one-hop", "stopping after one ε-move of a chain");
pub const CLOSURE_DROPS_SELF: Mistake =
    Mistake::new("closure-drops-self", "leaving a state out of its own closure");
pub const CLOSURE_BACKWARDS: Mistake =
    Mistake::new("closure-backwards", "following an ε-move against its arrow");

pub const CLOSURE_RULE: &str = "A closure holds the states that you begin with, and all that a chain \
                            of ε-moves leads to from them.";

pub fn coach_closure(nfa: &Automaton, state: StateId, style: PrintOptions) -> StepTexts {
    let (name, closure) = (nfa.name(state), nfa.closure(&state.into()));
    let reason = match closure.minus(&state.into()) {
        others if others.is_empty() => format!("No ε-move leads away from {name}."),
        others => format!("From {name}, ε-moves lead on to {}.", nfa.names().set(&others, style)),
    };
    StepTexts {
        question: format!(
            "What is the ε-closure of {name}: where can the NFA get to without reading?"
        ),
        lit: vec![HighlightColour::Focus.state(nfa.names(), state)],
        rule: CLOSURE_RULE.to_owned(),
        look: format!(
            "Begin with {name} itself. Follow each ε-move out of it, then each one out of what \
             you reach."
        ),
        clues: arrows(nfa, &closure, Label::Epsilon),
        reason,
        surplus: format!("no chain of ε-moves leads there from {name}"),
        wanted: format!("a closure holds {name} itself, and all that ε-moves lead to"),
        ..StepTexts::default()
    }
}

pub fn coach_start(nfa: &Automaton, style: PrintOptions) -> StepTexts {
    let question = "Before it reads anything, which states can the automaton be in?".to_owned();
    if nfa.starts().len() > 1 {
        return StepTexts { question, ..coach_several_starts(nfa, style) };
    }
    if nfa.has_epsilon_moves() {
        return StepTexts { question, lit: Vec::new(), ..coach_closure(nfa, nfa.start(), style) };
    }
    StepTexts {
        question,
        rule: "This automaton begins in its start state, and stays there until it reads a symbol."
            .to_owned(),
        look: "The start state has an arrow that comes from nowhere; in a table it is marked →."
            .to_owned(),
        clues: vec![HighlightColour::Focus.state(nfa.names(), nfa.start())],
        reason: format!(
            "{} is the start state, and nothing has been read yet.",
            nfa.name(nfa.start())
        ),
        surplus: "the automaton cannot get there without reading".to_owned(),
        wanted: "the automaton begins in its start state".to_owned(),
        ..StepTexts::default()
    }
}

fn coach_several_starts(nfa: &Automaton, style: PrintOptions) -> StepTexts {
    let closing =
        if nfa.has_epsilon_moves() { ", and in all that ε-moves lead to from them" } else { "" };
    let onward = match nfa.start_closure().minus(nfa.starts()) {
        others if others.is_empty() => String::new(),
        others => format!(", and ε-moves lead on to {}", nfa.names().set(&others, style)),
    };
    StepTexts {
        rule: format!("An NFA begins in all of its start states at once{closing}."),
        look: "Each start state has an arrow that comes from nowhere; in a table it is marked →."
            .to_owned(),
        clues: HighlightColour::Focus.states(nfa.names(), nfa.starts()),
        reason: format!("{}{onward}.", nfa.starts_in_words()),
        surplus: "the automaton cannot get there without reading".to_owned(),
        wanted: format!("the automaton begins in every one of its start states{closing}"),
        ..StepTexts::default()
    }
}
