//! This kind's independent judge, and the worked example of its lesson.

use crate::drill::GivenLanguage;
use crate::drill::tests::prelude::*;
use crate::limits::Budget;
use crate::testing::{ab, crate_regex, random_regex};

pub const TESTS: KindTests = KindTests {
    seed_digest: "10932b6f85d5",
    takes_language: |given| given.regex.is_some(),
    random_language: |rng| {
        GivenLanguage::from_regex(random_regex(rng, &ab(), 2), &mut Budget::default()).unwrap()
    },
    depends_on_regex: true,
    ..KindTests::new(is_right, lesson_examples)
};

fn is_right(solved: &Solved) -> bool {
    let judge = crate_regex(solved.problem.given().regex.as_ref().unwrap());
    let must_be_special = matches!(solved.problem.choice("style"), Some("hopcroft" | "merged"));
    solved.accepts_exactly(|word| judge.is_match(word))
        && (!must_be_special || is_special(&solved.automaton()))
}

fn lesson_examples() -> Vec<LessonExample> {
    let answers = "q1 eps q2 / q0 / q3 / q4 eps q0; q3 eps q0 / q4 / [q3 q4]";
    vec![(plain(given_regex("(ab)*")), answers)]
}
