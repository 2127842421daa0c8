use super::{SubsetDrill, SubsetStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::closures;
use crate::drill::kinds::shared::moves::{self, StateSetMove};
use crate::drill::kinds::shared::set_step::StateSetStep;

impl Coach for SubsetDrill {
    fn coach(&self, step: SubsetStep, style: PrintOptions) -> StepTexts {
        let nfa = &*self.nfa;
        match step {
            SubsetStep::Closure(state) => closures::coach_closure(nfa, state, style),
            SubsetStep::Targets(state, symbol) => {
                StateSetMove { nfa, from: &state.into(), symbol, closed: false }.coach(style)
            }
            SubsetStep::Start => StepTexts {
                question: "What is the DFA's start set: where can the NFA be before it reads?"
                    .to_owned(),
                ..closures::coach_start(nfa, style)
            },
            SubsetStep::Reach(place) => self.move_at(place, false).coach(style),
            SubsetStep::Move(place) if self.closes_apart() => {
                self.move_at(place, true).coach_closing(style)
            }
            SubsetStep::Move(place) => self.move_at(place, true).coach(style),
            SubsetStep::Unreachable => self.coach_unreachable(style),
            SubsetStep::Accepting => self.coach_accepting(),
        }
    }

    fn predicted_errors(&self, step: SubsetStep, _: PrintOptions) -> Vec<PredictedError> {
        match self.set_step(step) {
            Some(step) => step.predicted_errors(),
            None if step == SubsetStep::Unreachable => self.unreachable_errors(),
            None => self.accepting_errors(),
        }
    }

    fn predicted_error_pairs(&self, step: SubsetStep) -> Vec<PredictedErrorPair> {
        self.set_step(step).map(|step| step.predicted_error_pairs()).unwrap_or_default()
    }

    fn pinpoint(&self, step: SubsetStep, given: &Value) -> Option<String> {
        self.set_step(step)?.pinpoint(given)
    }
}

impl SubsetDrill {
    /// `None` for the steps that choose among the rows.
    pub(super) fn set_step(&self, step: SubsetStep) -> Option<StateSetStep<'_>> {
        let nfa = &*self.nfa;
        Some(match step {
            SubsetStep::Closure(state) => StateSetStep::closing(nfa, state),
            SubsetStep::Targets(state, symbol) => StateSetStep::targets(nfa, state, symbol),
            SubsetStep::Start => StateSetStep::closing(nfa, nfa.starts().clone()),
            SubsetStep::Reach(place) => self.move_at(place, false).into(),
            SubsetStep::Move(place) => {
                StateSetStep::finishing(self.move_at(place, true), self.closes_apart())
            }
            SubsetStep::Unreachable | SubsetStep::Accepting => return None,
        })
    }

    fn coach_accepting(&self) -> StepTexts {
        let accepting = text::or_list(self.nfa.names().list(self.nfa.accepting()));
        let (look, reason) = if accepting.is_empty() {
            (
                "Does the NFA have any accepting state?".to_owned(),
                "The NFA has no accepting state.".to_owned(),
            )
        } else {
            (
                format!("Go down the rows, and look for {accepting}."),
                format!("These are the sets that hold {accepting}."),
            )
        };
        StepTexts {
            question: "The table is full. Which of its rows are accepting states of the DFA?"
                .to_owned(),
            rule: "The NFA accepts if any one branch does. So a set accepts if it holds an \
                   accepting state."
                .to_owned(),
            look,
            clues: HighlightColour::Focus.states(self.nfa.names(), self.nfa.accepting()),
            reason,
            surplus: "a row of the table accepts only if it holds an accepting state".to_owned(),
            wanted: "every row that holds an accepting state accepts".to_owned(),
            ..StepTexts::default()
        }
    }

    fn accepting_errors(&self) -> Vec<PredictedError> {
        let strict = self.rows.select(|set| !set.is_empty() && set.is_subset(self.nfa.accepting()));
        let text = "Not every member of a row has to accept. One accepting branch is enough.";
        let vacuous = self.rows.select(|set| set.is_subset(self.nfa.accepting()));
        [strict, vacuous].map(|sets| moves::ALL_MEMBERS_ACCEPTING.gives(sets, text)).into()
    }

    fn coach_unreachable(&self, style: PrintOptions) -> StepTexts {
        let start = self.nfa.names().set(&self.nfa.start_closure(), style);
        StepTexts {
            question: format!(
                "Which rows cannot be reached from the start, {start}? They will be dropped."
            ),
            rule: "A row is reachable if some word leads to it from the start. It need not lead \
                   back."
                .to_owned(),
            look: format!(
                "Tick {start}, then each set in a ticked row, until nothing new is ticked. What \
                 is left?"
            ),
            reason: format!("No path leads to these from {start}."),
            surplus: format!("only rows that no path leads to from {start} are dropped"),
            wanted: format!("every row that no path leads to from {start} is dropped"),
            ..StepTexts::default()
        }
    }

    fn unreachable_errors(&self) -> Vec<PredictedError> {
        let start = self.nfa.start_closure();
        let never_a_target = self.rows.select(|set| {
            *set != start && self.rows.moves().all(|(from, to)| to != set || from == set)
        });
        vec![
            PredictedError::unnamed(
                self.cut_off(|(from, to)| (to, from)),
                "Those are the rows that cannot get back to the start. Wanted are those that the \
                 start cannot get to.",
            ),
            PredictedError::unnamed(
                never_a_target,
                "A row is also unreachable if only unreachable rows lead to it.",
            ),
        ]
    }
}
