use super::OPERATION;
use crate::alphabet::Alphabet;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::assembly::{NfaOperator, STYLE};
use crate::drill::kinds::shared::sample::{self, SampleEpsilonPattern, SampleNfaShape};

pub fn variant(
    rng: &mut SeededRng,
    level: Level,
    mut options: Problem,
) -> Option<GeneratedProblem> {
    let mut usual = vec![NfaOperator::Concat];
    usual.extend((level < Level::Hard).then_some(NfaOperator::Union));
    // Each operand is put into special form first, so there a star would be the shorter work.
    usual.extend((!STYLE.get(&options).keeps_special_form()).then_some(NfaOperator::Star));
    let operator = OPERATION.get_or_insert(&mut options, *rng.pick(&usual));
    let (alphabet, accepting) = (sample::alphabet(rng, 2), level.of([1, 2, 2]));
    let problem = if matches!(operator, NfaOperator::Union | NfaOperator::Concat) {
        let first = operand(rng, &alphabet, level.of([2, 3, 3]), accepting)?;
        let second = sample::until_worthwhile(rng, |rng| {
            operand(rng, &alphabet, level.of([2, 2, 3]), 1)
                .filter(|second| sample::language(second) != sample::language(&first))
        })?;
        Problem::of_two(sample::lettered(first, 'A'), sample::lettered(second, 'P'), options)
    } else {
        let only = operand(rng, &alphabet, level.of([3, 4, 5]), accepting)?;
        Problem::new(sample::lettered(only, 'A'), options)
    };
    let (title, prompt) = match operator {
        NfaOperator::Union => {
            ("The union of two automata", "Build an NFA for the words that M1 or M2 accepts.")
        }
        NfaOperator::Concat => (
            "The concatenation of two automata",
            "Build an NFA for a word that M1 accepts, followed by one that M2 accepts.",
        ),
        NfaOperator::Star => (
            "The star of an automaton",
            "Build an NFA for any number of words that M accepts, one after another.",
        ),
        _ => (
            "The special form",
            "Give M one accepting state, with no edge out of it and none into the start.",
        ),
    };
    Some(GeneratedProblem::new(problem, title).prompted(prompt))
}

/// A random NFA whose start state rejects and has an edge into it. On such an NFA the common
/// short cuts, such as letting the old start accept, give the wrong language.
fn operand(
    rng: &mut SeededRng,
    alphabet: &Alphabet,
    states: usize,
    accepting: usize,
) -> Option<Nfa> {
    sample::until_worthwhile(rng, |rng| {
        let moves = states + rng.between(1, 2);
        let nfa = SampleNfaShape { states, moves, accepting, epsilons: SampleEpsilonPattern::None }
            .draw(rng, alphabet)?;
        let is_worthwhile = !nfa.is_accepting(nfa.start())
            && nfa.edges().iter().any(|edge| edge.to == nfa.start())
            && sample::every_state_matters(&nfa);
        is_worthwhile.then_some(nfa)
    })
}
