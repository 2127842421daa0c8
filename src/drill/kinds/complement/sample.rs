use super::GIVEN;
use crate::alphabet::Alphabet;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample::{self, Epsilons, Shape};
use crate::drill::kinds::subset::is_worth_determinizing;

pub fn variant(dice: &mut Dice, level: Level, options: Options) -> Option<Variant> {
    let alphabet = sample::alphabet(dice, 2);
    let missing = dice.below(2);
    let sort = GIVEN.read(&options).then(|| dice.below(3));
    let (states, epsilons, rows) = level.of([
        (3, Epsilons::None, 3..=3),
        (3, Epsilons::One, 3..=4),
        (4, Epsilons::Chain, 4..=5),
    ]);
    let given = sample::until_worthwhile(dice, |dice| match level {
        _ if sort == Some(0) => dfa(dice, &alphabet, level.of([3, 4, 5]), 0),
        _ if sort == Some(1) => {
            dfa(dice, &alphabet, level.of([3, 4, 5]), level.of([1, 2, 2]) + missing)
        }
        _ if sort.is_some() => Shape::sparse(states, epsilons)
            .draw(dice, &alphabet)
            .filter(|nfa| is_worth_determinizing(nfa, epsilons, &rows)),
        Level::Easy => dfa(dice, &alphabet, 3, missing),
        Level::Medium => dfa(dice, &alphabet, 4, missing + 2),
        Level::Hard => Shape::sparse(4, Epsilons::Chain)
            .draw(dice, &alphabet)
            .filter(|nfa| is_worth_determinizing(nfa, Epsilons::Chain, &(4..=5))),
    })?;
    Some(Variant::new(Problem::new(sample::named(given), options), "The complement"))
}

fn dfa(dice: &mut Dice, alphabet: &Alphabet, states: usize, missing: usize) -> Option<Nfa> {
    let complete = sample::minimal_dfa(dice, alphabet, states)?;
    let mut edges = complete.edges().to_vec();
    dice.shuffle(&mut edges);
    let dfa = complete.with_edges(edges.into_iter().skip(missing));
    (missing == 0 || dfa.useful().len() == states).then_some(dfa)
}
