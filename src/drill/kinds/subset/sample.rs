use std::ops::RangeInclusive;

use super::{METHOD, Method};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample::{self, Epsilons, Shape};

pub fn variant(dice: &mut Dice, level: Level, options: Options) -> Option<Variant> {
    let (alphabet, usual) = (sample::alphabet(dice, 2), Epsilons::usual(dice, level));
    let (states, epsilons, rows) = match (METHOD.read(&options), level) {
        (Method::Reachable, _) => {
            level.of([(3, usual, 3..=4), (4, usual, 4..=5), (5, usual, 5..=6)])
        }
        // Sixteen rows, each cell asked twice, would be too tiring.
        (Method::Powerset, Level::Hard) if options.guided => (3, Epsilons::Chain, 2..=3),
        (Method::Powerset, _) => (level.of([3, 3, 4]), usual, 3..=6),
    };
    let nfa = sample::until_worthwhile(dice, |dice| {
        let nfa = Shape::sparse(states, epsilons).draw(dice, &alphabet)?;
        let dies =
            || sample::reached_sets(&nfa).is_some_and(|sets| sets.contains(&StateSet::default()));
        (is_worth_determinizing(&nfa, epsilons, &rows) && (level < Level::Hard || dies()))
            .then_some(nfa)
    })?;
    Some(Variant::new(Problem::new(sample::named(nfa), options), "From an NFA to a DFA"))
}

/// `rows` bounds the sets whose moves the student has to work out.
pub fn is_worth_determinizing(nfa: &Nfa, epsilons: Epsilons, rows: &RangeInclusive<usize>) -> bool {
    let sets = sample::reached_sets(nfa).unwrap_or_default();
    let reached = sets.iter().cartesian_product(nfa.alphabet().iter());
    rows.contains(&sets.iter().filter(|set| !set.is_empty()).count())
        && sets.iter().any(|set| set.len() > 1 && set.meets(nfa.accepting()))
        && epsilons.bite(nfa, reached.map(|(set, symbol)| nfa.step(set, symbol)))
        && sample::every_state_matters(nfa)
}
