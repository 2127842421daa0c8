use super::rounds;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample;

pub fn variant(dice: &mut Dice, level: Level, options: Options) -> Option<Variant> {
    let alphabet = sample::alphabet(dice, 2);
    let unreachable = usize::from(dice.chance(level.of([0, 50, 70])));
    // The last round only confirms the one before it.
    let (states, classes, round_count) = level.of([(4, 3, 3), (5, 4 - unreachable, 3), (6, 4, 4)]);
    let dfa = sample::until_worthwhile(dice, |dice| {
        let minimal = sample::minimal_dfa(dice, &alphabet, classes)?;
        let dfa = with_twins(dice, &minimal, states);
        let reachable = StateSet::from_iter(dfa.reachable());
        (reachable.len() == states - unreachable && rounds(&dfa, &reachable).len() == round_count)
            .then_some(dfa)
    })?;
    Some(Variant::new(Problem::new(sample::named(dfa), options), "The smallest DFA"))
}

/// The same language on `states` states: some are copied, and a move goes to any of the copies.
fn with_twins(dice: &mut Dice, dfa: &Nfa, states: usize) -> Nfa {
    let mut originals = dfa.states().collect_vec();
    originals.resize_with(states, || StateId::new(dice.below(dfa.state_count())));
    dice.shuffle(&mut originals[1..]);
    let copies = |wanted: &dyn Fn(StateId) -> bool| {
        originals.iter().positions(|&original| wanted(original)).map(StateId::new).collect_vec()
    };
    let mut edges = Vec::new();
    for (from, &original) in StateId::all(states).zip(&originals) {
        for edge in dfa.edges_from(original) {
            edges.push(Edge::new(from, edge.label, *dice.pick(&copies(&|state| state == edge.to))));
        }
    }
    let accepting = copies(&|state| dfa.is_accepting(state)).into_iter().collect();
    Nfa::new(dfa.alphabet().clone(), states, dfa.start(), accepting, edges)
}
