//! This kind's independent judge, and the worked example of its lesson.

use crate::drill::tests::prelude::*;

pub const TESTS: KindTests = KindTests {
    seed_digest: "8b3193fb6bbc",
    takes_language: |given| given.automaton.starts().len() == 1,
    takes_second: |options| !matches!(options.choice("operation"), Some("star" | "normalize")),
    ..KindTests::new(is_right, lesson_examples)
};

fn is_right(solved: &Solved) -> bool {
    let (first, second) =
        (|word: &str| solved.first_accepts(word), |word: &str| solved.second_accepts(word));
    let operation = solved.problem.choice("operation").unwrap_or("union");
    let has_language = match operation {
        "union" => solved.accepts_exactly(|word| first(word) || second(word)),
        "concat" => solved.accepts_exactly(|word| {
            (0..=word.len()).any(|cut| first(&word[..cut]) && second(&word[cut..]))
        }),
        "star" => solved.accepts_exactly(|word| is_repetition(word, &first)),
        "normalize" => solved.has_given_language(&solved.automaton()),
        other => panic!("no judge for `{other}`"),
    };
    let must_be_special = matches!(solved.problem.choice("style"), Some("hopcroft" | "merged"))
        || operation == "normalize";
    has_language && (!must_be_special || is_special(&solved.automaton()))
}

fn is_repetition(word: &str, part: &dyn Fn(&str) -> bool) -> bool {
    word.is_empty()
        || (1..=word.len()).any(|cut| part(&word[..cut]) && is_repetition(&word[cut..], part))
}

fn lesson_examples() -> Vec<LessonExample> {
    let star = Problem::new(automaton("P", &["Q"], "P a P; P b Q"), setting("operation", "star"));
    vec![(star, "s eps P; Q eps P / s / [s Q]")]
}
