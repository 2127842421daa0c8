use super::{Subset, SubsetStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::closures;
use crate::drill::kinds::shared::moves::{self, Move};

impl Coach for Subset {
    fn coach(&self, step: SubsetStep, style: Style) -> Coaching {
        let nfa = &*self.nfa;
        match step {
            SubsetStep::Closure(state) => closures::coach_closure(nfa, state, style),
            SubsetStep::Targets(state, symbol) => {
                Move { nfa, from: &state.into(), symbol, closed: false }.coach(style)
            }
            SubsetStep::Start => Coaching {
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

    fn slips(&self, step: SubsetStep, style: Style) -> Vec<Slip> {
        let nfa = &*self.nfa;
        match step {
            SubsetStep::Closure(state) => {
                closures::closure_slips(nfa, &state.into(), "You begin in")
            }
            SubsetStep::Targets(state, symbol) => {
                Move { nfa, from: &state.into(), symbol, closed: false }.slips()
            }
            SubsetStep::Start => {
                closures::closure_slips(nfa, &nfa.start().into(), "The NFA starts in")
            }
            SubsetStep::Reach(place) => self.move_at(place, false).slips(),
            SubsetStep::Move(place) => self.move_at(place, true).slips(),
            SubsetStep::Unreachable => self.unreachable_slips(),
            SubsetStep::Accepting => self.accepting_slips(style),
        }
    }
}

impl Subset {
    fn coach_accepting(&self) -> Coaching {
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
        Coaching {
            question: "The table is full. Which of its rows are accepting states of the DFA?"
                .to_owned(),
            rule: "The NFA accepts if any one branch does. So a set accepts if it holds an \
                   accepting state."
                .to_owned(),
            look,
            clues: Tint::Focus.states(self.nfa.names(), self.nfa.accepting()),
            reason,
            surplus: "a row of the table accepts only if it holds an accepting state".to_owned(),
            ..Coaching::default()
        }
    }

    fn accepting_slips(&self, style: Style) -> Vec<Slip> {
        let strict = self.rows.select(|set| !set.is_empty() && set.is_subset(self.nfa.accepting()));
        let Some(mixed) = self.accepting_sets().into_iter().find(|set| !strict.contains(set))
        else {
            return Vec::new();
        };
        let text = format!(
            "Not every member has to accept. One accepting branch is enough, as in {}.",
            self.nfa.names().set(&mixed, style)
        );
        let vacuous = self.rows.select(|set| set.is_subset(self.nfa.accepting()));
        [strict, vacuous].map(|sets| moves::ALL_MEMBERS_ACCEPTING.gives(sets, &text)).into()
    }

    fn coach_unreachable(&self, style: Style) -> Coaching {
        let start = self.nfa.names().set(&self.nfa.start_closure(), style);
        Coaching {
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
            ..Coaching::default()
        }
    }

    fn unreachable_slips(&self) -> Vec<Slip> {
        let start = self.nfa.start_closure();
        let never_a_target = self.rows.select(|set| {
            *set != start && self.rows.moves().all(|(from, to)| to != set || from == set)
        });
        vec![
            Slip::unnamed(
                self.cut_off(|(from, to)| (to, from)),
                "Those are the rows that cannot get back to the start. Wanted are those that the \
                 start cannot get to.",
            ),
            Slip::unnamed(
                never_a_target,
                "A row is also unreachable if only unreachable rows lead to it.",
            ),
        ]
    }
}
