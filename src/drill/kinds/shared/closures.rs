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

pub fn coach_closure(nfa: &Automaton, state: StateId, style: Style) -> Coaching {
    let (name, closure) = (nfa.name(state), nfa.closure(&state.into()));
    let reason = match closure.minus(&state.into()) {
        others if others.is_empty() => format!("No ε-move leads away from {name}."),
        others => format!("From {name}, ε-moves lead on to {}.", nfa.names().set(&others, style)),
    };
    Coaching {
        question: format!(
            "What is the ε-closure of {name}: where can the NFA get to without reading?"
        ),
        lit: vec![Tint::Focus.state(nfa.names(), state)],
        rule: CLOSURE_RULE.to_owned(),
        look: format!(
            "Begin with {name} itself. Follow each ε-move out of it, then each one out of what \
             you reach."
        ),
        clues: arrows(nfa, &closure, Label::Epsilon),
        reason,
        surplus: format!("no chain of ε-moves leads there from {name}"),
        ..Coaching::default()
    }
}

pub fn coach_start(nfa: &Automaton, style: Style) -> Coaching {
    let question = "Before it reads anything, which states can the automaton be in?".to_owned();
    if nfa.has_epsilon_moves() {
        return Coaching { question, lit: Vec::new(), ..coach_closure(nfa, nfa.start(), style) };
    }
    Coaching {
        question,
        rule: "This automaton begins in its start state, and stays there until it reads a symbol."
            .to_owned(),
        look: "The start state has an arrow that comes from nowhere; in a table it is marked →."
            .to_owned(),
        clues: vec![Tint::Focus.state(nfa.names(), nfa.start())],
        reason: format!(
            "{} is the start state, and nothing has been read yet.",
            nfa.name(nfa.start())
        ),
        surplus: "the automaton cannot get there without reading".to_owned(),
        ..Coaching::default()
    }
}

/// The faulty ways to close `reached`. `how` tells how one got there: "After reading 0 you are in".
pub fn closure_slips(nfa: &Automaton, reached: &StateSet, how: &str) -> Vec<Slip> {
    if !nfa.has_epsilon_moves() {
        return Vec::new();
    }
    let has_exit = |states: &StateSet| {
        states.iter().find(|&state| !nfa.targets(state, Label::Epsilon).is_subset(states))
    };
    let mut slips = Vec::new();
    if let Some(name) = has_exit(reached).map(|state| nfa.name(state)) {
        let text = format!("{how} {name}, but {name} has an ε-move that you have not followed.");
        slips.push(CLOSURE_SKIPPED.gives(reached.clone(), text));
    }
    let hop = nfa.step(reached, Label::Epsilon);
    if let Some(name) = has_exit(&reached.union(&hop)).map(|state| nfa.name(state)) {
        let text = format!(
            "You followed one ε-move to {name}, but the chain goes on: {name} has an ε-move too."
        );
        slips.push(CLOSURE_ONE_HOP.gives(reached.union(&hop), text));
    }
    let onward = nfa.closure(&hop);
    let resting = reached.filter(|state| nfa.edges_on(state, Label::Epsilon).is_empty());
    for (kept, in_part) in [(onward.clone(), false), (onward.union(&resting), true)] {
        let Some(name) = reached.minus(&kept).first().map(|state| nfa.name(state)) else {
            continue;
        };
        // With no ε-move to follow, an empty answer is more likely a missed arrow.
        let text = if hop.is_empty() {
            "The set is not empty. A state counts even if no ε-move leads on from it.".to_owned()
        } else {
            format!("{how} {name}, so {name} stays in the set. ε-moves can only add to it.")
        };
        slips.push(CLOSURE_DROPS_SELF.gives(kept, text).variant_if(in_part || hop.is_empty()));
    }
    let (right, backwards) = (nfa.closure(reached), nfa.with_edges_reversed().closure(reached));
    for (closed, in_part) in [(backwards.clone(), false), (backwards.union(&right), true)] {
        let text = match closed.minus(&right).first() {
            Some(state) => format!(
                "You got to {} against the arrow of an ε-move. It can be followed only the way \
                 that it points.",
                nfa.name(state)
            ),
            None => "You followed the ε-moves against their arrows, and missed where they lead."
                .to_owned(),
        };
        slips.push(CLOSURE_BACKWARDS.gives(closed, text).variant_if(in_part));
    }
    slips
}
