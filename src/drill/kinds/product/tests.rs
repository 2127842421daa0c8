//! This kind's independent judge, and the worked example of its lesson.

use crate::drill::tests::prelude::*;

pub const TESTS: KindTests = KindTests {
    seed_digest: "52f48a3899c4",
    takes_options: |options| {
        options.choice("method") != Some("de-morgan")
            || options.choice("operation") == Some("intersection")
    },
    takes_language: is_regex_or_dfa,
    random_language: random_partial_dfa,
    ..KindTests::new(is_right, lesson_examples)
};

fn is_right(solved: &Solved) -> bool {
    let accepts = |word: &str| {
        let (first, second) = (solved.first_accepts(word), solved.second_accepts(word));
        match solved.problem.choice("operation").unwrap_or("intersection") {
            "intersection" => first && second,
            "union" => first || second,
            "difference" => first && !second,
            other => panic!("no judge for `{other}`"),
        }
    };
    solved.accepts_exactly(accepts) && is_complete_dfa(&solved.automaton())
}

fn lesson_examples() -> Vec<LessonExample> {
    let length = automaton("E", &["E"], "E a O; O a E; E b O; O b E");
    let has_b = automaton("N", &["Y"], "N a N; N b Y; Y a Y; Y b Y");
    let answers = "(E,N) / (O,N) / (O,Y) / (E,N) / (E,Y) / (E,Y) / (E,Y) / (O,Y) / (O,Y) / [(E,Y)]";
    vec![(Problem::of_two(length, has_b, Problem::default()), answers)]
}
