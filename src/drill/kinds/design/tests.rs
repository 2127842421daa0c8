//! This kind's independent judge, and the worked example of its lesson.

use crate::drill::tests::prelude::*;
use crate::limits::Budget;

pub const TESTS: KindTests = KindTests {
    seed_digest: "48d395098ef4 a3795025d3d8",
    essence: |nfa| nfa.determinize(&mut Budget::default()).unwrap().dfa.minimize().to_nfa(),
    ..KindTests::new(is_right, lesson_examples)
};

fn is_right(solved: &Solved) -> bool {
    let is_regex = matches!(solved.problem.choice("answer"), None | Some("regex"));
    solved.has_given_language(&if is_regex { solved.regex() } else { solved.automaton() })
}

fn lesson_examples() -> Vec<LessonExample> {
    let (_, example) = super::KIND.lesson.split_once("Example").unwrap();
    let answer = |wanted| {
        let mut lines = example.lines().filter_map(|line| line.trim().split_once(' '));
        let (_, text) = lines.find(|(head, _)| head.eq_ignore_ascii_case(wanted)).unwrap();
        (Problem::new(given_regex("(a|b)*ab"), setting("answer", wanted)), text)
    };
    ["regex", "nfa", "dfa"].map(answer).into()
}
