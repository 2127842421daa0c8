use super::{ComplementDrill, ComplementStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::moves;
use crate::drill::kinds::shared::swap;
use crate::drill::problem::subsets_within_limit;

pub const SWAPPED_IN_NFA: Mistake =
    Mistake::new("swapped-in-nfa", "complementing an NFA without determinising it");
pub const SWAPPED_IN_PARTIAL_DFA: Mistake =
    Mistake::new("swapped-in-partial-dfa", "complementing a DFA that lacks moves");
pub const DEAD_LOOP_MISSING: Mistake =
    Mistake::new("dead-loop-missing", "giving the dead state no moves");
pub const DEAD_STATE_REJECTING: Mistake =
    Mistake::new("dead-state-rejecting", "leaving the dead state out of the swap");

impl Coach for ComplementDrill {
    fn coach(&self, step: ComplementStep, style: PrintOptions) -> StepTexts {
        match (step, &self.subset) {
            (ComplementStep::Subset(step), Some(subset)) => subset.coach(step, style),
            (ComplementStep::NeedsDeterminizing, _) => self.coach_determinism(),
            (ComplementStep::NeedsCompleting, _) => self.coach_completeness(),
            (ComplementStep::Lacking(symbol), _) => StepTexts {
                question: format!("Which states have no move on {symbol}?"),
                rule: "A complete DFA has a move on every symbol from every state.".to_owned(),
                look: format!(
                    "Go through the states, and look for an arrow labelled {symbol} out of each."
                ),
                clues: moves::arrows(&self.dfa, &self.dfa.states().collect(), symbol.into()),
                reason: format!("No arrow labelled {symbol} leaves these."),
                surplus: format!(
                    "a state with an arrow labelled {symbol} out of it lacks no such move"
                ),
                wanted: format!("every state with no arrow labelled {symbol} out of it counts"),
                ..StepTexts::default()
            },
            (ComplementStep::DeadEdges, _) => self.coach_dead_edges(),
            _ => swap::coach_swap(&self.complete, "the complement", style),
        }
    }

    fn predicted_errors(&self, step: ComplementStep, style: PrintOptions) -> Vec<PredictedError> {
        match (step, &self.subset) {
            (ComplementStep::Subset(step), Some(subset)) => subset.predicted_errors(step, style),
            (ComplementStep::NeedsDeterminizing, _) => vec![
                SWAPPED_IN_NFA.gives(
                    false,
                    format!("{} Swapping is safe only in a DFA.", self.determinism()),
                ),
                PredictedError::unnamed(
                    true,
                    "No state has an ε-move or two moves on one symbol, so this is a DFA.",
                ),
            ],
            (ComplementStep::NeedsCompleting, _) => vec![
                SWAPPED_IN_PARTIAL_DFA.gives(
                    false,
                    format!(
                        "{} A word that gets stuck there is rejected, swap or no swap.",
                        self.completeness()
                    ),
                ),
                PredictedError::unnamed(true, self.completeness()),
            ],
            (ComplementStep::Lacking(_), _) => Vec::new(),
            (ComplementStep::DeadEdges, _) => {
                let entries: BTreeSet<Edge> =
                    self.dead_edges().into_iter().filter(|edge| edge.from != edge.to).collect();
                vec![DEAD_LOOP_MISSING.gives(
                    entries,
                    "The dead state needs a move on every symbol too: it is never left.",
                )]
            }
            _ => {
                let mut predicted_errors =
                    vec![swap::not_swapped(self.complete.accepting().clone())];
                let dead = self.dead_states();
                let text = "A dead state rejected everything, so in the complement it accepts.";
                predicted_errors
                    .push(DEAD_STATE_REJECTING.gives(self.complete.rejecting().minus(&dead), text));
                predicted_errors
            }
        }
    }

    fn predicted_error_pairs(&self, step: ComplementStep) -> Vec<PredictedErrorPair> {
        self.subset_step(step)
            .map(|(subset, step)| subset.predicted_error_pairs(step))
            .unwrap_or_default()
    }

    fn pinpoint(&self, step: ComplementStep, given: &Value) -> Option<String> {
        self.subset_step(step).and_then(|(subset, step)| subset.pinpoint(step, given))
    }

    fn evidence(
        &self,
        step: ComplementStep,
        wrong: &WrongAnswer,
        style: PrintOptions,
    ) -> Option<WrongAnswerEvidence> {
        let swapped = |nfa: &Nfa| nfa.with_accepting(nfa.rejecting());
        let built = match (step, &wrong.given) {
            (ComplementStep::NeedsDeterminizing, _) if self.subset.is_some() => {
                swapped(&self.given)
            }
            (ComplementStep::NeedsCompleting, _) => swapped(&self.dfa),
            (ComplementStep::DeadEdges, Value::Edges(edges)) => {
                swapped(&self.complete.with_edges(edges.iter().chain(self.dfa.edges()).copied()))
            }
            (ComplementStep::Swap, Value::States(accepting)) => {
                self.complete.with_accepting(accepting.clone())
            }
            _ => return None,
        };
        let right = swapped(&subsets_within_limit(&self.given).ok()?.dfa.to_nfa());
        let mut budget = Budget::for_remark();
        let word = match step {
            // A word that is rejected both times would show a missing move, not the harm of choice.
            ComplementStep::NeedsDeterminizing => {
                built.word_outside(&right, &mut budget).ok()??
            }
            _ => built.difference(&right, &mut budget).ok()??.word,
        };
        let verdict = if self.given.accepts(&word) { "accepted" } else { "rejected" };
        let text =
            format!("{} would be {verdict} both before and after the swap.", style.word(&word));
        Some(WrongAnswerEvidence { text, witness: Some(word) })
    }
}

impl ComplementDrill {
    fn dead_states(&self) -> StateSet {
        let is_trap = |state| self.complete.edges_from(state).iter().all(|edge| edge.to == state);
        self.complete.rejecting().filter(is_trap)
    }

    fn determinism(&self) -> String {
        self.given
            .choice_in_words()
            .unwrap_or_else(|| "No state has an ε-move or a choice of moves.".to_owned())
    }

    fn completeness(&self) -> String {
        match self.dfa.missing_moves().next() {
            // Which one is the answer to a later step.
            Some(_) => "A move is missing.".to_owned(),
            None => "Every state has a move on every symbol.".to_owned(),
        }
    }

    fn coach_determinism(&self) -> StepTexts {
        let (look, almost) = match self.given.starts().only() {
            Some(start) => {
                let suspect = self.given.first_choice().map_or(start, |edge| edge.from);
                (
                    "Look for an ε-move, or for two arrows with the same symbol out of one state.",
                    format!("If any state has such arrows, {} has.", self.given.name(suspect)),
                )
            }
            None => (
                "Look for an ε-move, a second start state, or two arrows with the same symbol out \
                 of one state.",
                "Count the start states.".to_owned(),
            ),
        };
        StepTexts {
            question: "Is this automaton nondeterministic, so that it must be made a DFA first?"
                .to_owned(),
            rule: "Swapping accepting and rejecting states is safe only if each word has exactly \
                   one path."
                .to_owned(),
            look: look.to_owned(),
            almost,
            reason: self.determinism(),
            wanted: "a DFA has one start, no ε-move and no choice of moves".to_owned(),
            ..StepTexts::default()
        }
    }

    fn coach_completeness(&self) -> StepTexts {
        let moves = self.dfa.state_count() * self.dfa.alphabet().len();
        StepTexts {
            question: format!(
                "Does the DFA lack any move over {}, so that it needs a new dead state?",
                self.dfa.alphabet()
            ),
            rule: "A word that gets stuck is rejected, and no swap changes that. So every move \
                   must be there."
                .to_owned(),
            look: "Check that each state has an arrow out for each symbol of the alphabet."
                .to_owned(),
            almost: format!(
                "A complete DFA of this size has {}. Count them.",
                text::count(moves, "move")
            ),
            reason: self.completeness(),
            wanted: "a complete DFA has a move on every symbol from every state".to_owned(),
            ..StepTexts::default()
        }
    }

    fn coach_dead_edges(&self) -> StepTexts {
        let (names, dead) = (self.complete.names(), StateSet::from_iter(self.dead_state()));
        let (name, lacking): (_, StateSet) = (
            names.list(&dead).concat(),
            self.dfa.missing_moves().map(|(state, _)| state).collect(),
        );
        StepTexts {
            question: format!("Add the state {name}. Which edges make the DFA complete?"),
            lit: HighlightColour::Focus.states(names, &dead),
            rule: format!(
                "Every missing move goes to {name}, and {name} goes to itself on every symbol."
            ),
            look: format!(
                "Moves are missing at {}, and at {name} itself.",
                text::and_list(names.list(&lacking))
            ),
            clues: HighlightColour::Aside.states(names, &lacking),
            reason: format!("Every missing move goes to {name}, which is never left."),
            surplus: format!("only missing moves are added, and they go to {name}"),
            wanted: format!("every state needs a move on every symbol, and so does {name}"),
            ..StepTexts::default()
        }
    }
}
