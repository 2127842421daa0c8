//! This kind's independent judge, and the worked example of its lesson.

use crate::drill::tests::prelude::*;
use crate::testing::ab;

pub const TESTS: KindTests = KindTests {
    seed_digest: "5e389027b7c0 fd95fc2f520d",
    includes_steps_of: Some("subset"),
    ..KindTests::new(is_right, lesson_examples)
};

fn is_right(solved: &Solved) -> bool {
    solved.accepts_exactly(|word| !solved.first_accepts(word))
        && is_complete_dfa(&solved.automaton())
}

fn lesson_examples() -> Vec<LessonExample> {
    let only_a = automaton("P", &["Q"], "P a Q");
    let over_ab = only_a.with_nfa(only_a.nfa().clone().widened(&ab()));
    vec![(plain(over_ab), "no / yes / P b dead; Q a,b dead; dead a,b dead / [P dead]")]
}
