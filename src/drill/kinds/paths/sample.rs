use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample::{self, Epsilons, Shape};

/// A fourth state would double the table, so the hard level has more edges and accepting states.
pub fn variant(dice: &mut Dice, level: Level, options: Options) -> Option<Variant> {
    let (symbols, states, accepting) = level.of([(3, 2, 1), (2, 3, 1), (2, 3, 2)]);
    // Digits are the names of the states here.
    let alphabet = dice.pick(&["abc", "xyz"]).chars().take(symbols).collect();
    let nfa = sample::until_worthwhile(dice, |dice| {
        let moves = dice.below(2) + level.of([4, 4, 6]);
        let nfa =
            Shape { states, moves, accepting, epsilons: Epsilons::None }.draw(dice, &alphabet)?;
        // The accepting states decide which cells are needed, and so the length of the work.
        let last = nfa.states().skip(states - accepting).collect();
        let nfa = if level == Level::Easy { nfa } else { nfa.with_accepting(last) };
        let is_worthwhile = nfa.edges().iter().any(|edge| edge.to == edge.from)
            && nfa.edges().iter().any(|edge| edge.to < edge.from)
            && sample::every_state_matters(&nfa);
        is_worthwhile.then_some(nfa)
    })?;
    let numbered = Automaton::new(nfa, (1..=states).map(|number| number.to_string()).collect());
    Some(Variant::new(Problem::new(numbered, options), "A regex by R(i,j,k)"))
}
