use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample::{self, SampleEpsilonPattern, SampleNfaShape};

pub fn variant(rng: &mut SeededRng, level: Level, options: Problem) -> Option<GeneratedProblem> {
    let alphabet = sample::alphabet(rng, 2);
    let (states, epsilons) = level.of([
        (3, SampleEpsilonPattern::One),
        (4, SampleEpsilonPattern::Chain),
        (5, SampleEpsilonPattern::Cycle),
    ]);
    let shape = SampleNfaShape { moves: states + 1, ..SampleNfaShape::sparse(states, epsilons) };
    let nfa = sample::until_worthwhile(rng, |rng| {
        let nfa = shape.draw(rng, &alphabet)?;
        let accepts_by_epsilon =
            nfa.rejecting().iter().any(|state| nfa.closure(&state.into()).meets(nfa.accepting()));
        let after_moves = nfa.edges().iter().filter(|edge| edge.label != Label::Epsilon);
        let is_worthwhile = accepts_by_epsilon
            && SampleEpsilonPattern::One
                .is_needed_for(&nfa, after_moves.map(|edge| edge.to.into()))
            && sample::every_state_matters(&nfa);
        is_worthwhile.then_some(nfa)
    })?;
    Some(GeneratedProblem::new(Problem::new(sample::named(nfa), options), "An NFA without ε-moves"))
}
