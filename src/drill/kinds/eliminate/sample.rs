use super::{NORMALIZE, cheapest_state};
use crate::automaton::{Detour, Gnfa};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample::{self, Epsilons, Shape};

pub fn variant(dice: &mut Dice, level: Level, options: Options) -> Option<Variant> {
    let (alphabet, normalize) = (sample::alphabet(dice, 2), NORMALIZE.read(&options));
    let (states, moves, accepting, labels) =
        level.of([(3, 5, 1, 3..=4), (3, 6, 2, 5..=6), (4, 8, 2, 8..=9)]);
    let shape = Shape { states, moves, accepting, epsilons: Epsilons::None };
    let nfa = sample::until_worthwhile(dice, |dice| {
        let nfa = shape.draw(dice, &alphabet)?;
        let detours = usual_detours(Gnfa::new(&nfa, normalize));
        let has_traps = |detour: &Detour| {
            !detour.around.is_empty() && (level == Level::Easy || !detour.direct.is_empty())
        };
        let is_worthwhile = labels.contains(&detours.len())
            && detours.iter().any(has_traps)
            && sample::every_state_matters(&nfa);
        is_worthwhile.then_some(nfa)
    })?;
    Some(Variant::new(Problem::new(sample::named(nfa), options), "From an automaton to a regex"))
}

/// One for each label that the cheapest order asks for. They tell only which edges there are.
fn usual_detours(mut gnfa: Gnfa) -> Vec<Detour> {
    let mut detours = Vec::new();
    while let Some(via) = cheapest_state(&gnfa) {
        detours.extend(gnfa.bypasses(via).into_iter().map(|(from, to)| gnfa.detour(from, via, to)));
        gnfa.bypass(via);
    }
    detours
}
