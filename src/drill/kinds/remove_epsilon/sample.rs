use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample::{self, Epsilons, Shape};

pub fn variant(dice: &mut Dice, level: Level, options: Options) -> Option<Variant> {
    let alphabet = sample::alphabet(dice, 2);
    let (states, epsilons) =
        level.of([(3, Epsilons::One), (4, Epsilons::Chain), (5, Epsilons::Cycle)]);
    let shape = Shape { moves: states + 1, ..Shape::sparse(states, epsilons) };
    let nfa = sample::until_worthwhile(dice, |dice| {
        let nfa = shape.draw(dice, &alphabet)?;
        let slips_to_accept =
            nfa.rejecting().iter().any(|state| nfa.closure(&state.into()).meets(nfa.accepting()));
        let after_moves = nfa.edges().iter().filter(|edge| edge.label != Label::Epsilon);
        let is_worthwhile = slips_to_accept
            && Epsilons::One.bite(&nfa, after_moves.map(|edge| edge.to.into()))
            && sample::every_state_matters(&nfa);
        is_worthwhile.then_some(nfa)
    })?;
    Some(Variant::new(Problem::new(sample::named(nfa), options), "An NFA without ε-moves"))
}
