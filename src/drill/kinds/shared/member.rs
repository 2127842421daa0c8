//! The step that asks whether one word is in the language.

use crate::drill::kinds::prelude::*;

pub fn coach(word: &str, is_inside: bool, style: PrintOptions) -> StepTexts {
    let fact = format!("{} is {}", style.word(word), in_or_not(is_inside));
    StepTexts {
        question: format!("Is {} in the language?", style.word(word)),
        rule: "A word is in the language if there is at least one way to match all of it."
            .to_owned(),
        look: "Mind the edge cases: a star may repeat zero times, and zero is even.".to_owned(),
        almost: format!(
            "The word has {}. Take them one at a time, and keep track of every possibility.",
            text::count(word.chars().count(), "symbol")
        ),
        reason: format!("{fact}."),
        wanted: fact,
        ..StepTexts::default()
    }
}

/// Completes "the word is ...".
pub fn in_or_not(is_inside: bool) -> &'static str {
    if is_inside { "in the language" } else { "not in the language" }
}
