use super::GIVEN;
use crate::alphabet::Alphabet;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample::{self, SampleEpsilonPattern, SampleNfaShape};
use crate::drill::kinds::subset::is_worth_determinizing;

pub fn variant(rng: &mut SeededRng, level: Level, options: Problem) -> Option<GeneratedProblem> {
    let alphabet = sample::alphabet(rng, 2);
    let missing = rng.below(2);
    let sort = GIVEN.get(&options).then(|| rng.below(3));
    let (states, epsilons, rows) = level.of([
        (3, SampleEpsilonPattern::None, 3..=3),
        (3, SampleEpsilonPattern::One, 3..=4),
        (4, SampleEpsilonPattern::Chain, 4..=5),
    ]);
    let given = sample::until_worthwhile(rng, |rng| match level {
        _ if sort == Some(0) => dfa(rng, &alphabet, level.of([3, 4, 5]), 0),
        _ if sort == Some(1) => {
            dfa(rng, &alphabet, level.of([3, 4, 5]), level.of([1, 2, 2]) + missing)
        }
        _ if sort.is_some() => SampleNfaShape::sparse(states, epsilons)
            .draw(rng, &alphabet)
            .filter(|nfa| is_worth_determinizing(nfa, epsilons, &rows)),
        Level::Easy => dfa(rng, &alphabet, 3, missing),
        Level::Medium => dfa(rng, &alphabet, 4, missing + 2),
        Level::Hard => SampleNfaShape::sparse(4, SampleEpsilonPattern::Chain)
            .draw(rng, &alphabet)
            .filter(|nfa| is_worth_determinizing(nfa, SampleEpsilonPattern::Chain, &(4..=5))),
    })?;
    Some(GeneratedProblem::new(Problem::new(sample::named(given), options), "The complement"))
}

fn dfa(rng: &mut SeededRng, alphabet: &Alphabet, states: usize, missing: usize) -> Option<Nfa> {
    let complete = sample::minimal_dfa(rng, alphabet, states)?;
    let mut edges = complete.edges().to_vec();
    rng.shuffle(&mut edges);
    let dfa = complete.with_edges(edges.into_iter().skip(missing));
    (missing == 0 || dfa.useful().len() == states).then_some(dfa)
}
