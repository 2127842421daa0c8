//! This kind's independent judge, and the worked example of its lesson.

use crate::drill::tests::prelude::*;

pub const TESTS: KindTests = KindTests {
    seed_digest: "cb224fe54127",
    moves_sets: true,
    ..KindTests::new(is_right, lesson_examples)
};

fn is_right(solved: &Solved) -> bool {
    let dfa = solved.automaton();
    solved.has_given_language(&dfa) && is_complete_dfa(&dfa)
}

fn lesson_examples() -> Vec<LessonExample> {
    let nfa = automaton("P", &["R"], "P a P; P a Q; Q b R; R ε P");
    vec![(plain(nfa), "{P} / {P,Q} / ∅ / {P,Q} / {P,R} / {P,Q} / ∅ / [{P,R}]")]
}
