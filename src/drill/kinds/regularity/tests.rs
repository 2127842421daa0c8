//! This kind's independent judge, and the worked example of its lesson.

use crate::drill::GivenLanguage;
use crate::drill::tests::prelude::*;
use crate::language::{Description, all_words};
use crate::limits::Budget;
use crate::notation::PlusMeaning;
use crate::testing::{ab, plain_accepts};

pub const TESTS: KindTests = KindTests {
    seed_digest: "9f9c6b62cabd",
    has_many_answers: true,
    ..KindTests::new(is_right, lesson_examples)
};

/// A reference must agree with its description on the short words.
fn is_right(solved: &Solved) -> bool {
    let given = solved.problem.given();
    let Some(description) = &given.description else { return solved.result == "regular" };
    let contains = |word: &str| description.contains(word, &mut Budget::default()).unwrap();
    match solved.result {
        "regular" => all_words(description.alphabet())
            .take(2000)
            .all(|word| contains(&word) == plain_accepts(&given.automaton, &word)),
        _ => given.lacks_automaton.is_some(),
    }
}

fn lesson_examples() -> Vec<LessonExample> {
    let description = Description::parse("{a^n b a^n}", &ab(), PlusMeaning::Union).unwrap();
    vec![(
        plain(GivenLanguage::described(description, &mut Budget::default())),
        "not regular / a^p b a^p / 0",
    )]
}
