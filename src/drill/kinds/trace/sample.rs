use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample::{self, Epsilons, Shape};

pub fn variant(dice: &mut Dice, level: Level, options: Options) -> Option<Variant> {
    let (alphabet, epsilons) = (sample::alphabet(dice, 2), Epsilons::usual(dice, level));
    let (states, length) = level.of([(3, 4), (4, 5), (5, 6)]);
    let accepted = dice.chance(50);
    let (nfa, word) = sample::until_worthwhile(dice, |dice| {
        let nfa = Shape::sparse(states, epsilons).draw(dice, &alphabet)?;
        let word = sample::word(dice, &alphabet, length);
        let is_worthwhile = nfa.accepts(&word) == accepted
            && is_eventful(&nfa, &word, epsilons)
            && sample::every_state_matters(&nfa);
        is_worthwhile.then_some((nfa, word))
    })?;
    let prompt =
        format!("Run the NFA on \"{word}\", keeping track of every state that it can be in.");
    let title = format!("Run an NFA on {word}");
    let problem = Problem::new(sample::named(nfa), Options { word: Some(word), ..options });
    Some(Variant::new(problem, title).prompted(prompt))
}

/// The run branches, keeps changing and lives to the end.
fn is_eventful(nfa: &Nfa, word: &str, epsilons: Epsilons) -> bool {
    let live = nfa.run(word).collect_vec();
    let reached = live.iter().zip(word.chars()).map(|(states, symbol)| nfa.step(states, symbol));
    !word.chars().all_equal()
        && live.iter().all(|states| !states.is_empty())
        && live.iter().any(|states| states.len() > 1)
        && BTreeSet::from_iter(&live).len() >= 3
        && epsilons.bite(nfa, reached)
}
