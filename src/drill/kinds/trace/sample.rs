use super::WORD;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample::{self, SampleEpsilonPattern, SampleNfaShape};

pub fn variant(rng: &mut SeededRng, level: Level, options: Problem) -> Option<GeneratedProblem> {
    let (alphabet, epsilons) = (sample::alphabet(rng, 2), SampleEpsilonPattern::usual(rng, level));
    let (states, length) = level.of([(3, 4), (4, 5), (5, 6)]);
    let accepted = rng.chance(50);
    let (nfa, word) = sample::until_worthwhile(rng, |rng| {
        let nfa = SampleNfaShape::sparse(states, epsilons).draw(rng, &alphabet)?;
        let word = sample::word(rng, &alphabet, length);
        let is_worthwhile = nfa.accepts(&word) == accepted
            && is_eventful(&nfa, &word, epsilons)
            && sample::every_state_matters(&nfa);
        is_worthwhile.then_some((nfa, word))
    })?;
    let prompt =
        format!("Run the NFA on \"{word}\", keeping track of every state that it can be in.");
    let title = format!("Run an NFA on {word}");
    let problem = WORD.set(Problem::new(sample::named(nfa), options), word);
    Some(GeneratedProblem::new(problem, title).prompted(prompt))
}

/// Whether the run on `word` branches, passes several different sets, and never gets stuck.
fn is_eventful(nfa: &Nfa, word: &str, epsilons: SampleEpsilonPattern) -> bool {
    let live = nfa.run(word).collect_vec();
    let reached = live.iter().zip(word.chars()).map(|(states, symbol)| nfa.step(states, symbol));
    !word.chars().all_equal()
        && live.iter().all(|states| !states.is_empty())
        && live.iter().any(|states| states.len() > 1)
        && BTreeSet::from_iter(&live).len() >= 3
        && epsilons.is_needed_for(nfa, reached)
}

pub fn problem_for_automaton(given: &GivenLanguage) -> Problem {
    WORD.set(Problem::new(given.clone(), Problem::default()), word_to_run(&given.automaton))
}

/// A short word on which the automaton stays alive, and that varies its symbols where it can.
fn word_to_run(nfa: &Nfa) -> String {
    const LENGTH: usize = 5;
    let (useful, mut live, mut word) = (nfa.useful(), nfa.start_closure(), String::new());
    for turn in 0..LENGTH {
        let edges = live.iter().flat_map(|state| nfa.edges_from(state));
        let options = edges.filter_map(|edge| match edge.label {
            Label::Symbol(symbol) => Some((edge, symbol)),
            Label::Epsilon => None,
        });
        let best = options.min_by_key(|&(edge, symbol)| {
            (!useful.contains(edge.to), turn != 2 && word.ends_with(symbol), symbol)
        });
        let Some((_, symbol)) = best else { break };
        word.push(symbol);
        live = nfa.advance(&live, symbol);
    }
    word
}
