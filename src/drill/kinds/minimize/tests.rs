//! This kind's independent judge, and the worked example of its lesson.

use crate::automaton::Nfa;
use crate::drill::tests::prelude::*;
use crate::testing::same_language;
use itertools::Itertools;

pub const TESTS: KindTests = KindTests {
    seed_digest: "dfb0dfc35e68",
    takes_language: is_regex_or_dfa,
    random_language: random_partial_dfa,
    // A cell of the table of pairs stays empty if no word tells its two states apart.
    leaves_blanks: true,
    ..KindTests::new(is_right, lesson_examples)
};

fn is_right(solved: &Solved) -> bool {
    let dfa = solved.automaton();
    solved.has_given_language(&dfa) && is_complete_dfa(&dfa) && is_minimal(&dfa)
}

fn is_minimal(dfa: &Nfa) -> bool {
    let mut pairs = dfa.states().tuple_combinations();
    dfa.reachable().len() == dfa.state_count()
        && pairs.all(|(p, q)| !same_language(&dfa.with_start(p), &dfa.with_start(q)))
}

fn lesson_examples() -> Vec<LessonExample> {
    let dfa = automaton("P", &["R", "S"], "P a Q; Q a R; R a S; S a R");
    vec![
        (plain(dfa.clone()), "[-] / {P,Q} {R,S} / {P} {Q} {R,S} / {P} {Q} {R,S}"),
        (
            Problem::new(dfa, setting("method", "table")),
            "[-] / PR PS QR QS / PQ / none / [P; Q; RS]",
        ),
    ]
}
