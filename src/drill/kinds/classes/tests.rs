//! This kind's independent judge, and the worked example of its lesson.

use crate::automaton::StateSet;
use crate::drill::tests::prelude::*;
use crate::testing::{PlainSet, plain_closure, plain_step, same_language};

pub const TESTS: KindTests = KindTests {
    seed_digest: "a40dfc6b5be5",

    essence: |nfa| nfa.clone(),
    has_many_answers: true,
    ..KindTests::new(is_right, lesson_examples)
};

/// Finds the classes by comparing what each word leaves to be read, as languages.
fn is_right(solved: &Solved) -> bool {
    let nfa = solved.problem.given().automaton.nfa();
    let (mut found, mut next) = (vec![plain_closure(nfa, nfa.starts().iter().collect())], 0);
    let rest = |states: &PlainSet| match states.is_empty() {
        true => nfa.with_accepting(StateSet::default()),
        false => nfa.with_start(states.iter().copied().collect::<StateSet>()),
    };
    while let Some(states) = found.get(next).cloned() {
        for symbol in nfa.alphabet().iter() {
            let target = plain_closure(nfa, plain_step(nfa, &states, symbol.into()));
            if !found.iter().any(|old| same_language(&rest(old), &rest(&target))) {
                found.push(target);
            }
        }
        next += 1;
    }
    solved.result == found.len().to_string()
}

fn lesson_examples() -> Vec<LessonExample> {
    vec![(plain(given_regex("a*b")), "b / {ε, a, aa} {b, ab} {ba, bb} / ε, b, ba / 3")]
}
