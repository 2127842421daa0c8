use super::{NORMALIZE, cheapest_state};
use crate::automaton::{BypassLabels, Gnfa};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample::{self, SampleEpsilonPattern, SampleNfaShape};

pub fn variant(rng: &mut SeededRng, level: Level, options: Problem) -> Option<GeneratedProblem> {
    let (alphabet, normalize) = (sample::alphabet(rng, 2), NORMALIZE.get(&options));
    let (states, moves, accepting, labels) =
        level.of([(3, 5, 1, 3..=4), (3, 6, 2, 5..=6), (4, 8, 2, 8..=9)]);
    let shape = SampleNfaShape { states, moves, accepting, epsilons: SampleEpsilonPattern::None };
    let nfa = sample::until_worthwhile(rng, |rng| {
        let nfa = shape.draw(rng, &alphabet)?;
        let detours = usual_detours(Gnfa::new(&nfa, normalize));
        let has_traps = |detour: &BypassLabels| {
            !detour.around.is_empty() && (level == Level::Easy || !detour.direct.is_empty())
        };
        let is_worthwhile = labels.contains(&detours.len())
            && detours.iter().any(has_traps)
            && sample::every_state_matters(&nfa);
        is_worthwhile.then_some(nfa)
    })?;
    Some(GeneratedProblem::new(
        Problem::new(sample::named(nfa), options),
        "From an automaton to a regex",
    ))
}

/// One for each label that is asked if the cheapest state is always removed. Their regexes show
/// only whether an edge exists.
fn usual_detours(mut gnfa: Gnfa) -> Vec<BypassLabels> {
    let mut detours = Vec::new();
    while let Some(via) = cheapest_state(&gnfa) {
        detours.extend(gnfa.bypasses(via).into_iter().map(|(from, to)| gnfa.detour(from, via, to)));
        gnfa.bypass(via);
    }
    detours
}
