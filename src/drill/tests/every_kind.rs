//! Every kind, with every option and at every level.

use std::collections::BTreeSet;

use super::student::diagnosis;
use super::*;
use crate::notation::PrintOptions;
use crate::random::SeededRng;
use crate::testing::{ab, words};

/// Plain random problems, with useless states, trivial languages and untidy regexes.
fn random_problems(kind: &Kind, count: usize) -> Vec<Problem> {
    let (mut rng, options) = (SeededRng::new(2), every_options(kind));
    let problem = |options| {
        let word = rng.pick(&words(&ab(), 3)).clone();
        completed(kind, options, &word, || (kind.tests.random_language)(&mut rng))
    };
    options
        .iter()
        .cycle()
        .take(if kind.takes_language() { count } else { 0 })
        .map(problem)
        .collect()
}

/// The `kinds!` macro makes a test of this for each kind.
pub fn work_through_kind(kind: &'static Kind) {
    let mut student = SimulatedStudent::new(kind);
    let seeds = 48 / every_options(kind).len() as u64;
    for problem in generated(kind, seeds).into_iter().chain(random_problems(kind, 200)) {
        let (outcome, notation) = student.work(kind.start(&problem).unwrap());
        check_result(kind, &problem, &outcome.result, notation);
    }
    // No generated exercise limits the states; that has a test of its own below.
    let listed =
        kind.mistakes().map(|mistake| mistake.code).filter(|&code| code != "too-many-states");
    // A worked solution lists the mistakes of its constructions, whose own tests reach them all.
    let listed =
        listed.filter(|code| !kind.tests.shows_a_solution || student.diagnosed.contains(code));
    assert_eq!(student.diagnosed, BTreeSet::from_iter(listed));
}

/// The schema has one entry for a key, whichever kind reads it.
#[test]
fn keys_of_one_name_have_one_type() {
    let keys = KINDS.into_iter().flat_map(Kind::keys);
    let typed = keys.map(|key| (key.name, std::mem::discriminant(&key.value_type))).unique();
    assert!(typed.map(|(name, _)| name).all_unique());
}

#[test]
fn a_design_with_too_many_states_is_wrong_and_earns_half() {
    let options = setting("answer", "nfa").with("max-states", YamlKeyValue::Count(1));
    let drill = kind("design").start(&Problem::new(given_regex("a*|∅b"), options)).unwrap();
    let (question, large) = (drill.questions().next().unwrap(), "A a B; B a B; accept A B");
    assert_eq!(diagnosis(&question, "A a A; accept A", PrintOptions::default()), None);
    let said = diagnosis(&question, large, PrintOptions::default()).unwrap();
    assert_eq!(said.mistake.unwrap().code, "too-many-states");
    assert_eq!(credit(&drill, large), 0.45);
}

#[test]
fn a_design_that_is_wrong_only_on_long_words_does_not_earn_full_credit() {
    let drill =
        kind("design").start(&Problem::new(given_regex("a*b"), Problem::default())).unwrap();
    assert_eq!(credit(&drill, "a{0,20}b"), 0.9);
}

fn credit(drill: &crate::drill::Drill, text: &str) -> f64 {
    let question = drill.questions().next().unwrap();
    match question.check(text, Default::default()) {
        Ok(crate::drill::CheckedAnswer::Wrong(wrong)) => question.partial_credit(&wrong),
        other => panic!("{other:?}"),
    }
}
