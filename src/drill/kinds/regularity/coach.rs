use super::game::{OPPONENT_SPLITS, PUMPS_SO_REGULAR, SPLIT_CHOSEN, brief};
use super::truth::TrueVerdict;
use super::{RegularityDrill, RegularityStep};
use crate::drill::answer::RegularityArgumentForm;
use crate::drill::kinds::prelude::*;

const ONE_WAY: &str = "Every regular language pumps, but so do some others. The lemma can only show that a language is not regular.";

fn texts(
    question: impl Into<String>,
    [rule, look, almost]: [&str; 3],
    reason: &str,
    wanted: &str,
) -> StepTexts {
    let [rule, look, almost, reason, wanted] =
        [rule, look, almost, reason, wanted].map(String::from);
    StepTexts {
        question: question.into(),
        rule,
        look,
        almost,
        reason,
        wanted,
        ..StepTexts::default()
    }
}

impl Coach for RegularityDrill {
    fn coach(&self, step: RegularityStep, _: PrintOptions) -> StepTexts {
        match step {
            RegularityStep::WhoSplits => texts(
                "First, the pumping lemma. To show that a language is not regular, may you choose how your word is split into xyz?",
                [
                    "The lemma says: there is a p such that every long word has some split that pumps.",
                    "You are denying that statement.",
                    "To deny \"some split pumps\" is to say that none does.",
                ],
                OPPONENT_SPLITS,
                "the opponent chooses p and the split",
            ),
            RegularityStep::Converse => texts(
                "Suppose that every word you try can be pumped. Does that show that the language is regular?",
                [
                    "The lemma says: if a language is regular, then it pumps.",
                    "Ask which way the \"if\" goes.",
                    "An implication need not hold the other way round.",
                ],
                ONE_WAY,
                "the lemma works in one direction only",
            ),
            RegularityStep::Verdict => texts(
                "Is this language regular?",
                [
                    "A language is regular if a reader with a fixed amount of memory can check it.",
                    "List some words in it and some outside. Does a simpler description fit them?",
                    "Must some number be remembered exactly, however large? Variables may leave more freedom than they seem to.",
                ],
                match self.truth.is_regular() {
                    Some(false) => "No fixed amount of memory is enough to check it.",
                    _ => "A fixed amount of memory is enough to check it.",
                },
                "the verdict is whether a DFA can check it",
            ),
            RegularityStep::Argue(form) => self.coach_argument(form),
            RegularityStep::Pump => {
                let (p, word) =
                    self.rounds.as_ref().map_or((0, String::new()), |it| (it.p, brief(&it.word)));
                let each =
                    if self.splits().count() > 1 { "For each split, which" } else { "Which" };
                let ways = self.splits().map(|it| if it.1 == 0 { "down" } else { "up" });
                texts(
                    format!(
                        "The opponent takes p = {p}, and splits {word} as shown. {each} i takes x y^i z out of the language?"
                    ),
                    [
                        "With i = 0 you drop y, and with i = 2 you double it.",
                        "Write the pumped word out, and hold it against the description.",
                        &format!("Pump {}.", text::and_list(ways)),
                    ],
                    "The pumped word is not in the language.",
                    "the pumped word must leave the language",
                )
            }
        }
    }

    fn predicted_errors(&self, step: RegularityStep, _: PrintOptions) -> Vec<PredictedError> {
        match step {
            RegularityStep::WhoSplits => vec![SPLIT_CHOSEN.gives(true, OPPONENT_SPLITS)],
            RegularityStep::Converse => vec![PUMPS_SO_REGULAR.gives(true, ONE_WAY)],
            RegularityStep::Argue(_) => self.classic_errors(),
            RegularityStep::Verdict | RegularityStep::Pump => Vec::new(),
        }
    }

    fn is_open_ended(&self, step: RegularityStep) -> bool {
        matches!(step, RegularityStep::Argue(_))
    }
}

impl RegularityDrill {
    fn coach_argument(&self, form: RegularityArgumentForm) -> StepTexts {
        let lead = match (self.has_claim_failed, self.claim) {
            (false, _) => "",
            (true, Some(true)) => "Your verdict fails: the language is regular. ",
            (true, _) => "Your verdict fails: the language is not regular. ",
        };
        let almost = match (&*self.truth, self.truth.model()) {
            (TrueVerdict::Regular { dfa, .. }, _) if !self.is_claim_wrong() => {
                format!("A complete DFA for it needs {}.", text::count(dfa.state_count(), "state"))
            }
            (_, Value::Family(family)) if !self.is_claim_wrong() => {
                match family.to_string().split_once(' ') {
                    Some((first, _)) => format!("One such word begins with {first}."),
                    None => "Try the p-th word of the language.".to_owned(),
                }
            }
            (_, Value::FoolingSet(set)) if !self.is_claim_wrong() => {
                format!("Try the words {}.", set.word)
            }
            _ => "If nothing works, your verdict may be wrong: type give up.".to_owned(),
        };
        let (question, rule, look, reason, wanted) = match form {
            RegularityArgumentForm::RegexOrAutomaton => (
                "Give a regex or an automaton for it.",
                "Say in plain words which words are in the language, without the variables.",
                "Give the variables their least values, and see which words are left out.",
                "It has exactly the words described.",
                "it must have exactly the words described",
            ),
            RegularityArgumentForm::PumpingWord => (
                "The opponent has a pumping length p. Give a word of the language, in terms of p, that cannot be pumped.",
                "The word must be in the language and have at least p symbols. The opponent splits it as xyz with y not empty and |xy| ≤ p.",
                "Make the first p symbols all alike, so that you know what y holds, and leave the word only just in the language.",
                "Each split that was tried can be pumped out of the language.",
                "no split of the word may pump",
            ),
            RegularityArgumentForm::FoolingSet => (
                "Give the i-th word of a fooling set, and a suffix that parts it from the j-th, where i < j.",
                "With the suffix added, one of the two words must be in the language and the other not.",
                "Let the i-th word be what a reader has seen when it must remember the number i.",
                "The suffix parts each two of the words that were tried.",
                "the suffix must part each two words",
            ),
        };
        let reason = if self.is_claim_wrong() { "There is no such argument." } else { reason };
        texts(format!("{lead}{question}"), [rule, look, &almost], reason, wanted)
    }
}
