use super::{RemoveEpsilonDrill, RemoveEpsilonStep};
use crate::automaton::EpsilonRemovalOrder;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::closures;
use crate::drill::kinds::shared::moves::CLOSED_EARLY;
use crate::drill::kinds::shared::set_step::StateSetStep;

pub const ACCEPTING_UNCHANGED: Mistake =
    Mistake::new("accepting-unchanged", "keeping only the old accepting states");
pub const OTHER_CONVENTION: Mistake =
    Mistake::new("other-convention", "using another textbook's convention");

impl Coach for RemoveEpsilonDrill {
    fn coach(&self, step: RemoveEpsilonStep, style: PrintOptions) -> StepTexts {
        match step {
            RemoveEpsilonStep::Closure(state) => closures::coach_closure(&self.nfa, state, style),
            RemoveEpsilonStep::Move(state, symbol) if self.closes_apart => {
                self.move_of(state, symbol, true).coach_closing(style)
            }
            RemoveEpsilonStep::Reach(state, symbol) => self.coach_move(state, symbol, false, style),
            RemoveEpsilonStep::Move(state, symbol) => {
                self.coach_move(state, symbol, self.closes_after(), style)
            }
            RemoveEpsilonStep::Accepting => self.coach_accepting(style),
        }
    }

    fn predicted_errors(&self, step: RemoveEpsilonStep, _: PrintOptions) -> Vec<PredictedError> {
        let Some(step) = self.set_step(step) else { return self.accepting_errors() };
        let text = "Some books follow ε-moves after the symbol as well. This exercise's convention does not.";
        let predicted_errors = step.predicted_errors().into_iter().map(|predicted| match predicted
            .mistake
            .map(|mistake| self.under_convention(mistake))
        {
            Some(OTHER_CONVENTION) => OTHER_CONVENTION.gives(predicted.value, text),
            _ => predicted,
        });
        predicted_errors.collect()
    }

    fn predicted_error_pairs(&self, step: RemoveEpsilonStep) -> Vec<PredictedErrorPair> {
        let pairs = self.set_step(step).into_iter().flat_map(|step| step.predicted_error_pairs());
        pairs
            .map(|pair| PredictedErrorPair {
                mistakes: pair.mistakes.map(|it| self.under_convention(it)),
                ..pair
            })
            .collect()
    }

    fn pinpoint(&self, step: RemoveEpsilonStep, given: &Value) -> Option<String> {
        self.set_step(step)?.pinpoint(given)
    }
}

impl RemoveEpsilonDrill {
    pub(super) fn closes_after(&self) -> bool {
        self.convention != EpsilonRemovalOrder::Before
    }

    fn coach_move(
        &self,
        state: StateId,
        symbol: char,
        closed: bool,
        style: PrintOptions,
    ) -> StepTexts {
        let (name, closure) =
            (self.nfa.name(state), self.nfa.names().set(self.closure(state), style));
        let after = if closed { ", then ε-moves again?" } else { "? Take no ε-move after it." };
        let coaching = self.move_of(state, symbol, closed).coach(style);
        StepTexts {
            question: format!("Where can {name} get by ε-moves, then one {symbol}{after}"),
            lit: vec![HighlightColour::Focus.state(self.nfa.names(), state)],
            rule: format!("Begin with the closure of {name}, {closure}. {}", coaching.rule),
            ..coaching
        }
    }

    /// `None` for the accepting states.
    pub(super) fn set_step(&self, step: RemoveEpsilonStep) -> Option<StateSetStep<'_>> {
        Some(match step {
            RemoveEpsilonStep::Closure(state) => StateSetStep::closing(&self.nfa, state),
            RemoveEpsilonStep::Reach(state, symbol) => {
                StateSetStep::from(self.move_of(state, symbol, false)).after_closing(state)
            }
            RemoveEpsilonStep::Move(state, symbol) => {
                let step = self.move_of(state, symbol, self.closes_after());
                StateSetStep::finishing(step, self.closes_apart).after_closing(state)
            }
            RemoveEpsilonStep::Accepting => return None,
        })
    }

    /// If this convention has no closure after the symbol, a student who takes one is following
    /// another convention rather than closing too early.
    fn under_convention(&self, mistake: Mistake) -> Mistake {
        if mistake == CLOSED_EARLY && !self.closes_after() { OTHER_CONVENTION } else { mistake }
    }

    fn coach_accepting(&self, style: PrintOptions) -> StepTexts {
        let old = self.nfa.names().set(self.nfa.accepting(), style);
        let (rule, look) = match self.convention {
            EpsilonRemovalOrder::BothStartOnly if self.nfa.starts().len() > 1 => (
                "The old accepting states stay. A start joins them if its closure holds one.",
                format!("For each start state: does its closure meet {old}?"),
            ),
            EpsilonRemovalOrder::BothStartOnly => (
                "The old accepting states stay. The start joins them if its closure holds one.",
                format!("Does the closure of {} meet {old}?", self.nfa.name(self.nfa.start())),
            ),
            _ => (
                "A state accepts if its closure holds an accepting state.",
                format!("Go down the column of closures, and look for those that meet {old}."),
            ),
        };
        let accepting = match self.convention {
            EpsilonRemovalOrder::BothStartOnly => {
                "the old accepting states, and a start whose closure holds one,"
            }
            EpsilonRemovalOrder::Both | EpsilonRemovalOrder::Before => {
                "the states whose closure holds an accepting state"
            }
        };
        StepTexts {
            question: "Which states accept in the new NFA?".to_owned(),
            rule: rule.to_owned(),
            look,
            clues: HighlightColour::Focus.states(self.nfa.names(), self.nfa.accepting()),
            reason: rule.to_owned(),
            surplus: format!("only {accepting} accept"),
            wanted: format!("all {accepting} accept"),
            ..StepTexts::default()
        }
    }

    fn accepting_errors(&self) -> Vec<PredictedError> {
        let old = self.nfa.accepting();
        let (other, rule) = match self.convention {
            EpsilonRemovalOrder::BothStartOnly => (
                EpsilonRemovalOrder::Both,
                "the start alone may become accepting, if its closure holds an accepting state",
            ),
            _ => (
                EpsilonRemovalOrder::BothStartOnly,
                "every state whose closure holds an accepting state accepts",
            ),
        };
        let one_hop = self.nfa.with_edges_reversed().step(old, Label::Epsilon).union(old);
        let mut predicted_errors = vec![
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
        if self.convention != EpsilonRemovalOrder::BothStartOnly {
            predicted_errors.push(closures::CLOSURE_ONE_HOP.gives(
                one_hop,
                "A whole chain of ε-moves to an accepting state counts, not only one.",
            ));
        }
        predicted_errors
    }
}
