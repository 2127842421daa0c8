use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample::{self, SampleEpsilonPattern, SampleNfaShape};

/// A fourth state would double the table, so the hard level has more edges and accepting states.
pub fn variant(rng: &mut SeededRng, level: Level, options: Problem) -> Option<GeneratedProblem> {
    let (symbols, states, accepting) = level.of([(3, 2, 1), (2, 3, 1), (2, 3, 2)]);
    // Digits are the names of the states here.
    let alphabet = rng.pick(&["abc", "xyz"]).chars().take(symbols).collect();
    let nfa = sample::until_worthwhile(rng, |rng| {
        let moves = rng.below(2) + level.of([4, 4, 6]);
        let nfa = SampleNfaShape { states, moves, accepting, epsilons: SampleEpsilonPattern::None }
            .draw(rng, &alphabet)?;
        // The accepting states decide which cells are needed, and so the length of the work.
        let last = nfa.states().skip(states - accepting).collect();
        let nfa = if level == Level::Easy { nfa } else { nfa.with_accepting(last) };
        let is_worthwhile = nfa.edges().iter().any(|edge| edge.to == edge.from)
            && nfa.edges().iter().any(|edge| edge.to < edge.from)
            && sample::every_state_matters(&nfa);
        is_worthwhile.then_some(nfa)
    })?;
    let numbered = Automaton::new(nfa, (1..=states).map(|number| number.to_string()).collect());
    Some(GeneratedProblem::new(Problem::new(numbered, options), "A regex by R(i,j,k)"))
}
