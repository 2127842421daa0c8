use std::ops::RangeInclusive;

use super::{METHOD, SubsetMethod};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample::{self, SampleEpsilonPattern, SampleNfaShape};

pub fn variant(rng: &mut SeededRng, level: Level, options: Problem) -> Option<GeneratedProblem> {
    let (alphabet, usual) = (sample::alphabet(rng, 2), SampleEpsilonPattern::usual(rng, level));
    let (states, epsilons, rows) = match (METHOD.get(&options), level) {
        (SubsetMethod::Reachable, _) => {
            level.of([(3, usual, 3..=4), (4, usual, 4..=5), (5, usual, 5..=6)])
        }
        // Sixteen rows, each cell asked twice, would be too tiring.
        (SubsetMethod::Powerset, Level::Hard) if options.is_guided() => {
            (3, SampleEpsilonPattern::Chain, 2..=3)
        }
        (SubsetMethod::Powerset, _) => (level.of([3, 3, 4]), usual, 3..=6),
    };
    let nfa = sample::until_worthwhile(rng, |rng| {
        let nfa = SampleNfaShape::sparse(states, epsilons).draw(rng, &alphabet)?;
        let dies =
            || sample::reached_sets(&nfa).is_some_and(|sets| sets.contains(&StateSet::default()));
        (is_worth_determinizing(&nfa, epsilons, &rows) && (level < Level::Hard || dies()))
            .then_some(nfa)
    })?;
    Some(GeneratedProblem::new(Problem::new(sample::named(nfa), options), "From an NFA to a DFA"))
}

/// `rows` bounds the sets whose moves the student has to work out.
pub fn is_worth_determinizing(
    nfa: &Nfa,
    epsilons: SampleEpsilonPattern,
    rows: &RangeInclusive<usize>,
) -> bool {
    let sets = sample::reached_sets(nfa).unwrap_or_default();
    let reached = sets.iter().cartesian_product(nfa.alphabet().iter());
    rows.contains(&sets.iter().filter(|set| !set.is_empty()).count())
        && sets.iter().any(|set| set.len() > 1 && set.meets(nfa.accepting()))
        && epsilons.is_needed_for(nfa, reached.map(|(set, symbol)| nfa.step(set, symbol)))
        && sample::every_state_matters(nfa)
}
