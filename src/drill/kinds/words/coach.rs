use super::{WordsDrill, WordsStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::member::in_or_not;

const EMPTY_WORD_MISSED: Mistake =
    Mistake::new("empty-word-missed", "overlooking the empty word").telling_an_answer();
const NOT_SHORTEST: Mistake =
    Mistake::new("not-shortest", "stopping at a word that is not a shortest").telling_an_answer();
const TREATED_ALIKE: Mistake =
    Mistake::new("treated-alike", "giving a word that both languages treat alike");
pub const MISTAKES: &[Mistake] = &[EMPTY_WORD_MISSED, NOT_SHORTEST, TREATED_ALIKE];

impl WordsDrill {
    /// Why `word` will not do. `inside` says which languages have it.
    pub(super) fn objection(
        &self,
        step: WordsStep,
        word: &str,
        inside: &[bool],
    ) -> Option<PredictedError> {
        let (value, shown) = (Value::Word(word.to_owned()), PrintOptions::default().word(word));
        let least = self.firsts(step).next().map_or(0, |first| first.chars().count());
        Some(match step {
            WordsStep::Difference if !step.takes(inside) => TREATED_ALIKE.gives(
                value,
                format!(
                    "{shown} is in {} languages.",
                    if inside[0] { "both" } else { "neither of the" }
                ),
            ),
            _ if !step.takes(inside) => {
                PredictedError::unnamed(value, format!("{shown} is {}.", in_or_not(inside[0])))
            }
            _ if self.is_repeated(step, word) => {
                PredictedError::unnamed(value, "You have given that word already.")
            }
            WordsStep::Shortest if word.chars().count() > least => {
                let mistake = if least == 0 { EMPTY_WORD_MISSED } else { NOT_SHORTEST };
                mistake
                    .gives(value, format!("{shown} is in the language, but so is a shorter word."))
            }
            _ => return None,
        })
    }
}

impl Coach for WordsDrill {
    fn coach(&self, step: WordsStep, _: PrintOptions) -> StepTexts {
        let texts = match step {
            WordsStep::Shortest => [
                "Give a shortest word in the language.",
                "Do only what you must: skip each star and loop, and take the shortest branch.",
                "Try the words in order of length, beginning with length 0.",
                "the word is in the language, and no shorter one is",
            ],
            WordsStep::Member => [
                if self.given.is_empty() {
                    "Give a word in the language."
                } else {
                    "Give another word in the language."
                },
                "Follow the description from left to right, and make one choice wherever it offers several.",
                "Go round a star or loop once, or take another branch.",
                "the word is in the language",
            ],
            WordsStep::NonMember => [
                "Give a word that is not in the language.",
                "A word is outside only if every way to match it fails.",
                "Find something that all its words have in common, and break that.",
                "no way to match the word may succeed",
            ],
            WordsStep::Difference => [
                "Give a word that is in just one of the two languages.",
                "Two languages differ if one word is in the one and not in the other.",
                "Find where the two are written differently, and use that part of each.",
                "just one of the two languages has the word",
            ],
        };
        let [question, rule, look, wanted] = texts.map(String::from);
        let (almost, reason) = match self.firsts(step).next() {
            Some(word) => (
                format!("A word of {} will do.", text::count(word.chars().count(), "symbol")),
                text::sentence(&wanted),
            ),
            None => {
                ("It may be that no word will do.".to_owned(), "There is no such word.".to_owned())
            }
        };
        StepTexts { question, rule, look, almost, reason, wanted, ..StepTexts::default() }
    }

    fn predicted_errors(&self, step: WordsStep, _: PrintOptions) -> Vec<PredictedError> {
        let tried = self.firsts(step).cloned().chain([String::new()]);
        let objection = |word: String| {
            self.objection(step, &word, &self.inside(&word, &mut Budget::for_remark()).ok()?)
        };
        tried.filter_map(objection).collect()
    }
}
