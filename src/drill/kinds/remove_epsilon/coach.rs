use super::{Removal, RemovalStep};
use crate::automaton::Convention;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::closures;
use crate::drill::kinds::shared::moves::Move;

pub const FIRST_CLOSURE_SKIPPED: Mistake =
    Mistake::new("first-closure-skipped", "not following ε-moves before the symbol");
pub const ACCEPTING_UNCHANGED: Mistake =
    Mistake::new("accepting-unchanged", "keeping only the old accepting states");
pub const OTHER_CONVENTION: Mistake =
    Mistake::new("other-convention", "using another textbook's convention");

impl Coach for Removal {
    fn coach(&self, step: RemovalStep, style: Style) -> Coaching {
        match step {
            RemovalStep::Closure(state) => closures::coach_closure(&self.nfa, state, style),
            RemovalStep::Move(state, symbol) if self.closes_apart => {
                self.move_of(state, symbol, true).coach_closing(style)
            }
            RemovalStep::Reach(state, symbol) => self.coach_move(state, symbol, false, style),
            RemovalStep::Move(state, symbol) => {
                self.coach_move(state, symbol, self.closes_after(), style)
            }
            RemovalStep::Accepting => self.coach_accepting(style),
        }
    }

    fn slips(&self, step: RemovalStep, _: Style) -> Vec<Slip> {
        match step {
            RemovalStep::Closure(state) => {
                closures::closure_slips(&self.nfa, &state.into(), "You begin in")
            }
            RemovalStep::Reach(state, symbol) => self.move_slips(state, symbol, false),
            RemovalStep::Move(state, symbol) => self.move_slips(state, symbol, self.closes_after()),
            RemovalStep::Accepting => self.accepting_slips(),
        }
    }
}

impl Removal {
    fn closes_after(&self) -> bool {
        self.convention != Convention::Before
    }

    fn coach_move(&self, state: StateId, symbol: char, closed: bool, style: Style) -> Coaching {
        let (name, closure) =
            (self.nfa.name(state), self.nfa.names().set(self.closure(state), style));
        let after = if closed { ", then ε-moves again?" } else { "? Take no ε-move after it." };
        let coaching = self.move_of(state, symbol, closed).coach(style);
        Coaching {
            question: format!("Where can {name} get by ε-moves, then one {symbol}{after}"),
            lit: vec![Tint::Focus.state(self.nfa.names(), state)],
            rule: format!("Begin with the closure of {name}, {closure}. {}", coaching.rule),
            ..coaching
        }
    }

    fn move_slips(&self, state: StateId, symbol: char, closed: bool) -> Vec<Slip> {
        let name = self.nfa.name(state);
        let text = format!(
            "ε-moves may come before the {symbol} too: take the moves of every state in the \
             closure of {name}."
        );
        let own_moves =
            |closed| Move { nfa: &self.nfa, from: &state.into(), symbol, closed }.result();
        let mut slips = self.move_of(state, symbol, closed).slips();
        // It is the mistake of this construction, so it goes before the general ones about moves.
        let after_closures =
            slips.iter().take_while(|slip| slip.mistake == Some(closures::CLOSURE_SKIPPED)).count();
        slips.insert(after_closures, FIRST_CLOSURE_SKIPPED.gives(own_moves(closed), &text));
        if !self.closes_after() {
            let text = format!(
                "Some books follow ε-moves after the {symbol} as well. This exercise's convention \
                 does not."
            );
            slips.insert(
                0,
                OTHER_CONVENTION.gives(self.move_of(state, symbol, true).result(), text),
            );
        }
        slips
    }

    fn coach_accepting(&self, style: Style) -> Coaching {
        let old = self.nfa.names().set(self.nfa.accepting(), style);
        let (rule, look) = match self.convention {
            Convention::BothStartOnly => (
                "The old accepting states stay. The start joins them if its closure holds one.",
                format!("Does the closure of {} meet {old}?", self.nfa.name(self.nfa.start())),
            ),
            _ => (
                "A state accepts if its closure holds an accepting state.",
                format!("Go down the column of closures, and look for those that meet {old}."),
            ),
        };
        Coaching {
            question: "Which states accept in the new NFA?".to_owned(),
            rule: rule.to_owned(),
            look,
            clues: Tint::Focus.states(self.nfa.names(), self.nfa.accepting()),
            reason: rule.to_owned(),
            surplus: "a state accepts only if it did before, or if the rule for closures makes it"
                .to_owned(),
            ..Coaching::default()
        }
    }

    fn accepting_slips(&self) -> Vec<Slip> {
        let old = self.nfa.accepting();
        let (other, rule) = match self.convention {
            Convention::BothStartOnly => (
                Convention::Both,
                "the start alone may become accepting, if its closure holds an accepting state",
            ),
            _ => (
                Convention::BothStartOnly,
                "every state whose closure holds an accepting state accepts",
            ),
        };
        let one_hop = self.nfa.with_edges_reversed().step(old, Label::Epsilon).union(old);
        let mut slips = vec![
            ACCEPTING_UNCHANGED.gives(
                old.clone(),
                format!("Those are only the old accepting states. With the ε-moves gone, {rule}."),
            ),
            OTHER_CONVENTION
                .gives(self.accepting(other), format!("That is another book's rule. Here {rule}.")),
            closures::CLOSURE_BACKWARDS.gives(
                self.nfa.closure(old),
                "Look for ε-moves that lead to an accepting state, not away from one.",
            ),
        ];
        if self.convention != Convention::BothStartOnly {
            slips.push(closures::CLOSURE_ONE_HOP.gives(
                one_hop,
                "A whole chain of ε-moves to an accepting state counts, not only one.",
            ));
        }
        slips
    }
}
