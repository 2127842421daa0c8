//! This kind's independent judge, and the worked example of its lesson.

use crate::drill::tests::prelude::*;

pub const TESTS: KindTests =
    KindTests { seed_digest: "e2f6074b5273", ..KindTests::new(is_right, lesson_examples) };

fn is_right(solved: &Solved) -> bool {
    solved.has_given_language(&solved.regex())
}

fn lesson_examples() -> Vec<LessonExample> {
    let dfa = automaton("P", &["P"], "P a Q; Q b Q; Q c P; P c P");
    vec![(plain(dfa), "[P] / [P] / [Q] / ab*c∪c / (ab*c∪c)*")]
}
