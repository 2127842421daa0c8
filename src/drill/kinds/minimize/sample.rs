use super::rounds;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample;

pub fn variant(rng: &mut SeededRng, level: Level, options: Problem) -> Option<GeneratedProblem> {
    let alphabet = sample::alphabet(rng, 2);
    let unreachable = usize::from(rng.chance(level.of([0, 50, 70])));
    // The last round only confirms the one before it.
    let (states, classes, round_count) = level.of([(4, 3, 3), (5, 4 - unreachable, 3), (6, 4, 4)]);
    let dfa = sample::until_worthwhile(rng, |rng| {
        let minimal = sample::minimal_dfa(rng, &alphabet, classes)?;
        let dfa = with_twins(rng, &minimal, states);
        let reachable = StateSet::from_iter(dfa.reachable());
        (reachable.len() == states - unreachable && rounds(&dfa, &reachable).len() == round_count)
            .then_some(dfa)
    })?;
    Some(GeneratedProblem::new(Problem::new(sample::named(dfa), options), "The smallest DFA"))
}

/// The same language on `states` states: some are copied, and a move goes to any of the copies.
fn with_twins(rng: &mut SeededRng, dfa: &Nfa, states: usize) -> Nfa {
    let mut originals = dfa.states().collect_vec();
    originals.resize_with(states, || StateId::new(rng.below(dfa.state_count())));
    rng.shuffle(&mut originals[1..]);
    let copies = |wanted: &dyn Fn(StateId) -> bool| {
        originals.iter().positions(|&original| wanted(original)).map(StateId::new).collect_vec()
    };
    let mut edges = Vec::new();
    for (from, &original) in StateId::all(states).zip(&originals) {
        for edge in dfa.edges_from(original) {
            edges.push(Edge::new(from, edge.label, *rng.pick(&copies(&|state| state == edge.to))));
        }
    }
    let accepting = copies(&|state| dfa.is_accepting(state)).into_iter().collect();
    Nfa::new(dfa.alphabet().clone(), states, dfa.start(), accepting, edges)
}
