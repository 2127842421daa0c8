//! This kind's independent judge, and the worked example of its lesson.

use itertools::Itertools;

use super::{KIND, OPTIONS};
use crate::drill::tests::prelude::*;
use crate::drill::{ChoiceOption, GivenLanguage, Level};
use crate::testing::same_language;

pub const TESTS: KindTests = KindTests {
    seed_digest: "ac6443118a85",
    takes_options: |options| !options.is_guided(),
    with_own_keys,
    essence: |nfa| nfa.clone(),
    ..KindTests::new(is_right, lesson_examples)
};

fn of_language(language: GivenLanguage) -> ChoiceOption {
    ChoiceOption { language: Some(language), ..ChoiceOption::default() }
}

/// The given language, and one that has a symbol which no test gives.
fn with_own_keys(problem: Problem) -> Problem {
    let options = [given_regex("z"), problem.given().clone()].map(of_language);
    OPTIONS.set(problem, options)
}

fn right_numbers(problem: &Problem) -> Vec<usize> {
    let options = OPTIONS.get(problem).unwrap();
    let is_marked = options.iter().any(|option| option.is_right.is_some());
    let is_right = |option: &ChoiceOption| match is_marked {
        true => option.is_right == Some(true),
        false => {
            same_language(&option.language.as_ref().unwrap().automaton, &problem.given().automaton)
        }
    };
    options.iter().positions(is_right).map(|position| position + 1).collect()
}

fn is_right(solved: &Solved) -> bool {
    let picked = solved.result.split(", ").filter_map(|number| number.parse::<usize>().ok());
    picked.eq(right_numbers(solved.problem))
}

fn lesson_examples() -> Vec<LessonExample> {
    let options = ["ab*a", "a(ba)*", "(ab)*"].map(given_regex).map(of_language);
    vec![(OPTIONS.set(plain(given_regex("(ab)*a")), options), "2")]
}

/// Chance would give 25%.
#[test]
fn neither_its_place_nor_its_stars_give_the_right_regex_away() {
    const SEEDS: u64 = 200;
    let (mut at_place, mut most_stars) = ([0; 4], 0);
    for seed in 0..SEEDS {
        let problem =
            KIND.generate(Level::Medium, seed, &setting("among", "regexes")).unwrap().problem;
        let right = right_numbers(&problem)[0] - 1;
        let stars = OPTIONS.get(&problem).unwrap().iter().map(|option| {
            let regex = option.language.as_ref().unwrap().regex.as_ref().unwrap();
            regex.print(Default::default()).matches('*').count()
        });
        at_place[right] += 1;
        most_stars += u64::from(stars.position_max() == Some(right));
    }
    assert!(
        at_place.iter().chain([&most_stars]).all(|hits| 100 * hits / SEEDS < 40),
        "{at_place:?} {most_stars}"
    );
}
