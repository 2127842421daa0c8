use super::{
    MinimizeDrill, MinimizeMethod, MinimizeStep, StateBlocks, block_numbers, refine, split_by,
    target,
};
use crate::drill::kinds::prelude::*;

pub const DEAD_FOR_UNREACHABLE: Mistake =
    Mistake::new("dead-for-unreachable", "taking a dead state for an unreachable one");
pub const ONE_SYMBOL_ONLY: Mistake =
    Mistake::new("one-symbol-only", "comparing states on only one symbol");
pub const STOPPED_EARLY: Mistake =
    Mistake::new("stopped-early", "stopping while a block can still be split");
pub const SPLIT_BY_TARGET: Mistake =
    Mistake::new("split-by-target", "splitting states whose targets share a block");
pub const BLOCKS_REJOINED: Mistake =
    Mistake::new("blocks-rejoined", "joining states that were already apart");
pub const RAN_AHEAD: Mistake =
    Mistake::new("ran-ahead", "doing a later round's splits too early").telling_an_answer();

impl Coach for MinimizeDrill {
    fn coach(&self, step: MinimizeStep, style: PrintOptions) -> StepTexts {
        let (names, start) = (self.dfa.names(), self.dfa.name(self.dfa.start()));
        let accepting = StepTexts {
            rule: "The empty word tells an accepting state from a rejecting one, and nothing else."
                .to_owned(),
            look: "Accepting states have a double border; in a table they are marked *.".to_owned(),
            clues: HighlightColour::Focus
                .states(names, &self.reachable.intersection(self.dfa.accepting())),
            reason: "Accepting and rejecting states differ on the empty word.".to_owned(),
            surplus: "the empty word tells only an accepting state from a rejecting one".to_owned(),
            wanted: "the empty word tells every accepting state from every rejecting one"
                .to_owned(),
            ..StepTexts::default()
        };
        match (step, self.method) {
            (MinimizeStep::Unreachable, _) => StepTexts {
                question: "Which states cannot be reached from the start? They will be dropped."
                    .to_owned(),
                rule: "A state is reachable if some word leads to it from the start. It need not \
                       lead anywhere."
                    .to_owned(),
                look: format!(
                    "Tick {start}, then each state that a ticked one points to. What is left?"
                ),
                clues: vec![HighlightColour::Focus.state(names, self.dfa.start())],
                reason: format!("All the other states can be reached from {start}."),
                surplus: format!("a state stays if any path leads to it from {start}"),
                wanted: format!("every state that no path leads to from {start} is dropped"),
                ..StepTexts::default()
            },
            (MinimizeStep::Accepting, _) => StepTexts {
                question: "Which of the remaining states accept?".to_owned(),
                surplus: "only the states that are left and have a double border count".to_owned(),
                wanted: "every state that is left and has a double border counts".to_owned(),
                ..accepting
            },
            (MinimizeStep::Round(0), MinimizeMethod::Partition) => StepTexts {
                question: "Round 0: split the states into blocks by what the empty word tells \
                           apart."
                    .to_owned(),
                ..accepting
            },
            (MinimizeStep::Round(0), MinimizeMethod::Table) => StepTexts {
                question: "Round 0: which pairs does the empty word tell apart?".to_owned(),
                ..accepting
            },
            (MinimizeStep::Round(round), _) => self.coach_round(round, style),
            (MinimizeStep::Classes, _) => StepTexts {
                question: "No more pairs can be marked. Which blocks are the states of the \
                           minimal DFA?"
                    .to_owned(),
                rule: "Two states belong together exactly if their pair is unmarked. Any other \
                       state stands alone."
                    .to_owned(),
                look: "Look for the places in the table that have no mark.".to_owned(),
                reason: "No word tells the states of one block apart.".to_owned(),
                wanted: "two states share a block exactly if their pair is unmarked".to_owned(),
                ..StepTexts::default()
            },
        }
    }

    fn predicted_errors(&self, step: MinimizeStep, _: PrintOptions) -> Vec<PredictedError> {
        match step {
            MinimizeStep::Unreachable => {
                let all = StateSet::from_iter(self.dfa.states());
                let dead = self.reachable.minus(&self.dfa.useful());
                let text = "A state from which nothing is accepted is dead, but a word can still \
                            lead to it. It stays.";
                [all.minus(&self.dfa.useful()), dead.clone()]
                    .into_iter()
                    .filter(|_| !dead.is_empty())
                    .map(|states| DEAD_FOR_UNREACHABLE.gives(states, text))
                    .collect()
            }
            MinimizeStep::Round(round) => self.round_errors(round),
            MinimizeStep::Accepting | MinimizeStep::Classes => Vec::new(),
        }
    }

    fn evidence(
        &self,
        step: MinimizeStep,
        wrong: &WrongAnswer,
        style: PrintOptions,
    ) -> Option<WrongAnswerEvidence> {
        let Value::Groups(groups) = &wrong.given else { return None };
        let (round, given_apart) = match (step, self.method) {
            (MinimizeStep::Round(round), MinimizeMethod::Table) => {
                (round, groups | &self.marked_before(round))
            }
            (MinimizeStep::Round(round), MinimizeMethod::Partition) => (round, self.apart(groups)),
            _ => (self.rounds.len() - 1, self.apart(groups)),
        };
        let right_apart = self.apart(&self.rounds[round]);
        let named = |pair: &StateSet| text::and_list(self.dfa.names().list(pair));
        if let Some(pair) = right_apart.difference(&given_apart).next() {
            let (first, second) =
                pair.iter().map(|state| self.dfa.with_start(state)).collect_tuple()?;
            let word = first.difference(&second, &mut Budget::for_remark()).ok()??.word;
            let text = format!(
                "{} are told apart by {}: it is accepted from only one of them.",
                named(pair),
                style.word(&word)
            );
            return Some(WrongAnswerEvidence { text, witness: Some(word) });
        }
        let pair = given_apart.difference(&right_apart).next()?;
        let text = match (step, round) {
            _ if !pair.is_subset(&self.reachable) => {
                format!("{} are no pair of the table, as a dropped state is in none.", named(pair))
            }
            (MinimizeStep::Classes, _) => format!("No word tells {} apart.", named(pair)),
            (_, 0) => format!("The empty word does not tell {} apart.", named(pair)),
            _ => format!(
                "On every symbol, {} go to states that round {} had not told apart.",
                named(pair),
                round - 1
            ),
        };
        Some(WrongAnswerEvidence { text, witness: None })
    }
}

impl MinimizeDrill {
    fn coach_round(&self, round: usize, style: PrintOptions) -> StepTexts {
        let (names, before) = (self.dfa.names(), &self.rounds[round - 1]);
        let splitting =
            before.iter().filter(|block| !self.rounds[round].contains(block)).collect_vec();
        let suspect =
            splitting.first().copied().or_else(|| before.iter().find(|block| block.len() > 1));
        let suspect = suspect.cloned().unwrap_or_default();
        let (question, rule) = match self.method {
            MinimizeMethod::Partition => (
                format!(
                    "Round {round}: which blocks are there once one more symbol is read? If none \
                     splits, give them again."
                ),
                "Two states stay together only if, on each symbol, they go to one block of the \
                 round before.",
            ),
            MinimizeMethod::Table => (
                format!("Round {round}: which unmarked pairs can be marked now, if any?"),
                "Mark a pair if some symbol takes it to a pair that was marked in an earlier \
                 round.",
            ),
        };
        StepTexts {
            question,
            rule: rule.to_owned(),
surplus: "a pair is marked only if some symbol takes it to a pair of an earlier round".to_owned(),
wanted: "two states are told apart exactly if they were before, or if some symbol takes them \
                     to two that were".to_owned(),
look: format!( "Compare where {} go on each symbol.",
                text::and_list(names.list(&suspect))
            ),
            clues: HighlightColour::Focus.states(names, &suspect),
            reason: match splitting.as_slice() {
                [] => "Nothing changes, so nothing ever will.".to_owned(),
                blocks => format!(
                    "One more symbol splits {}.",
                    text::and_list(blocks.iter().map(|block| names.set(block, style)))
                ),
            },
            unchanged: Some(self.answer(round, before).into()),
phrases: before
                .iter()
                .filter(|_| self.method == MinimizeMethod::Partition)
                .map(|block| ("block".to_owned(), names.set(block, style)))
                .collect(),
            ..StepTexts::default()
        }
    }

    fn round_errors(&self, round: usize) -> Vec<PredictedError> {
        let (dfa, symbols) = (&*self.dfa, self.dfa.alphabet().symbols());
        let predicted = |mistake: Mistake, partition: &StateBlocks, text: &str| {
            mistake.gives(self.answer(round, partition), text)
        };
        let mut predicted_errors = Vec::new();
        if let Some(before) = round.checked_sub(1).map(|earlier| &self.rounds[earlier]) {
            predicted_errors.push(predicted(
                STOPPED_EARLY,
                before,
                "There is still something to tell apart.",
            ));
            for &symbol in symbols {
                let text = format!(
                    "You have compared the moves on {symbol} only. Any symbol can tell two states \
                     apart."
                );
                // An answer that changes nothing has stopped early, whichever symbols were compared.
                let refined =
                    Some(refine(dfa, before, &[symbol])).filter(|refined| refined != before);
                predicted_errors
                    .extend(refined.map(|refined| predicted(ONE_SYMBOL_ONLY, &refined, &text)));
            }
            let targets = |state| symbols.iter().map(move |&symbol| target(dfa, state, symbol));
            let by_target = before
                .iter()
                .flat_map(|block| split_by(block, |state| targets(state).collect_vec()))
                .collect();
            predicted_errors.push(predicted(
                SPLIT_BY_TARGET,
                &by_target,
                "Two states need not go to the same state, only to states that are still together.",
            ));
            if self.method == MinimizeMethod::Partition {
                let numbers = block_numbers(dfa, before);
                let rejoined = split_by(&self.reachable, |state| {
                    targets(state).map(|to| numbers[to.index()]).collect_vec()
                });
                predicted_errors.push(predicted(
                    BLOCKS_REJOINED,
                    &rejoined,
                    "Blocks only split. States that are apart stay apart, even if their moves \
                     look alike.",
                ));
            }
        }
        let text = "You have told states apart too soon. Each round looks just one symbol further.";
        predicted_errors
            .extend(self.rounds[round + 1..].iter().map(|later| predicted(RAN_AHEAD, later, text)));
        predicted_errors
    }
}
