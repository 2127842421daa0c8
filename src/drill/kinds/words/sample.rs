use super::{FIND, WordsStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::misreading::RegexFactors;
use crate::drill::kinds::shared::sample;

pub fn variant(rng: &mut SeededRng, level: Level, options: Problem) -> Option<GeneratedProblem> {
    let alphabet = sample::alphabet(rng, 2);
    let problem = sample::until_worthwhile(rng, |rng| {
        // Two factors both have a star, so that ε is in the language.
        let count = if rng.chance(15) { 2 } else { level.of([3, 4, 5]) };
        let factors = RegexFactors::draw(rng, &alphabet, count);
        let given = factors.given(&alphabet).filter(|given| {
            sample::language(&given.automaton).is_some_and(|dfa| dfa.state_count() > 2)
        })?;
        if FIND.get(&options) != Some(WordsStep::Difference) {
            return Some(Problem::new(given, options.clone()));
        }
        let misreadings = Some(factors.misreadings()).filter(|it| !it.is_empty())?;
        let other = factors.with(rng.pick(&misreadings)).given(&alphabet)?;
        given.automaton.difference(&other.automaton, &mut Budget::default()).ok()??;
        Some(SECOND.set(Problem::new(given, options.clone()), other))
    })?;
    Some(GeneratedProblem::new(problem, "Find the words"))
}
