//! This kind's independent judge, and the worked example of its lesson.

use super::WORD;
use crate::drill::tests::prelude::*;

pub const TESTS: KindTests = KindTests {
    seed_digest: "a5ff0d00bca0",
    moves_sets: true,
    ..KindTests::new(is_right, lesson_examples)
};

fn is_right(solved: &Solved) -> bool {
    (solved.result == "accepted") == solved.first_accepts(WORD.get(solved.problem).unwrap())
}

fn lesson_examples() -> Vec<LessonExample> {
    let nfa = automaton("P", &["R"], "P a P; P b P; P a Q; Q b R");
    vec![(WORD.set(plain(nfa), "aab"), "{P} / {P,Q} / {P,Q} / {P,R} / accepted")]
}
