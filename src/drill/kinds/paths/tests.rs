//! This kind's independent judge, and the worked example of its lesson.

use crate::drill::tests::prelude::*;

pub const TESTS: KindTests = KindTests {
    seed_digest: "87cce3d5a22b",
    random_language: |rng| random_nfa_up_to(rng, 3),
    ..KindTests::new(is_right, lesson_examples)
};

fn is_right(solved: &Solved) -> bool {
    solved.has_given_language(&solved.regex())
}

fn lesson_examples() -> Vec<LessonExample> {
    let dfa = automaton("1", &["2"], "1 a 2; 2 b 2; 2 a 1");
    vec![(plain(dfa), "ε / a / a / b∪ε / a / aa∪b∪ε / a(aa∪b)*")]
}
