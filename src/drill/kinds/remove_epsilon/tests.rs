//! This kind's independent judge, and the worked example of its lesson.

use crate::automaton::Label;
use crate::drill::tests::prelude::*;

pub const TESTS: KindTests = KindTests {
    seed_digest: "9c3a2a2b209e",
    moves_sets: true,
    ..KindTests::new(is_right, lesson_examples)
};

fn is_right(solved: &Solved) -> bool {
    let nfa = solved.automaton();
    solved.has_given_language(&nfa) && nfa.edges().iter().all(|edge| edge.label != Label::Epsilon)
}

fn lesson_examples() -> Vec<LessonExample> {
    let nfa = automaton("P", &["Q"], "P a P; P ε Q; Q b R");
    vec![(plain(nfa), "[{P,Q}] / [Q] / [R] / {P,Q} / {R} / ∅ / {R} / ∅ / ∅ / [P Q]")]
}
