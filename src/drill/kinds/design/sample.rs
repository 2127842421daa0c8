use super::{ANSWER, DesignAnswer, GIVEN, MAX_STATES};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample;
use crate::drill::kinds::shared::stated::GivenVisibility;
use crate::drill::kinds::shared::worded::{WordedLanguage, is_infinite};

pub fn variant(
    rng: &mut SeededRng,
    level: Level,
    mut options: Problem,
) -> Option<GeneratedProblem> {
    let drawn = *rng.pick(&[DesignAnswer::Regex, DesignAnswer::Nfa, DesignAnswer::Dfa]);
    let otherwise = if MAX_STATES.is_minimal(&options) { DesignAnswer::Dfa } else { drawn };
    let wanted = ANSWER.get_or_insert(&mut options, otherwise);
    let is_shown = GIVEN.get(&options) == GivenVisibility::Shown;
    // One condition over two symbols would leave too few variants.
    let symbols = if level == Level::Easy && rng.chance(70) { 3 } else { 2 };
    let alphabet = sample::alphabet(rng, symbols);
    // A regex has no operator for "and", so there a smaller language is as hard.
    let hard = if wanted == DesignAnswer::Regex { 3..=4 } else { 5..=6 };
    let live_states = level.of([2..=4, 3..=5, hard]);
    let language = sample::until_worthwhile(rng, |rng| {
        let first = WordedLanguage::draw(rng, &alphabet, false)?;
        let language = match level {
            Level::Easy => first,
            Level::Medium => first.or(WordedLanguage::draw(rng, &alphabet, false)?)?,
            // Two conditions at once have no regex that could be shown.
            Level::Hard if is_shown && wanted != DesignAnswer::Regex => {
                first.or(WordedLanguage::draw(rng, &alphabet, false)?)?
            }
            Level::Hard => first.and(WordedLanguage::draw(rng, &alphabet, true)?)?,
        };

        (live_states.contains(&language.dfa.useful().len()) && is_infinite(&language.dfa))
            .then_some(language)
    })?;
    let (given, subject) = match (is_shown, wanted) {
        // What is shown must not be an answer already.
        (true, DesignAnswer::Regex) => (
            sample::named(sample::trimmed(&language.dfa)).into(),
            "the language of this automaton".to_owned(),
        ),
        (true, _) => (
            GivenLanguage { regex: language.regex, ..Automaton::from(language.dfa).into() },
            "the language of this regex".to_owned(),
        ),
        (false, _) => (
            GivenLanguage { regex: language.regex, ..Automaton::from(language.dfa).into() },
            format!("the words over {alphabet} {}", language.clause),
        ),
    };
    let prompt = format!("Give {} for {subject}.", wanted.noun());
    let title = format!("Design {}", wanted.noun());
    Some(GeneratedProblem::new(Problem::new(given, options), title).prompted(prompt))
}
