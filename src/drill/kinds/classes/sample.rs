use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::misreading::RegexFactors;
use crate::drill::kinds::shared::sample;

pub fn variant(rng: &mut SeededRng, level: Level, options: Problem) -> Option<GeneratedProblem> {
    let symbols = rng.between(2, 3);
    let (alphabet, classes) = (sample::alphabet(rng, symbols), level.of([3..=4, 5..=5, 6..=7]));
    let given = sample::until_worthwhile(rng, |rng| {
        let count = rng.between(3, 4);
        let given = RegexFactors::draw(rng, &alphabet, count).given(&alphabet)?;
        classes.contains(&sample::language(&given.automaton)?.state_count()).then_some(given)
    })?;
    Some(GeneratedProblem::new(Problem::new(given, options), "Count the classes"))
}
