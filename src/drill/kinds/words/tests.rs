//! This kind's independent judge, and the worked example of its lesson.

use itertools::Itertools;

use crate::drill::problem::SECOND;
use crate::drill::tests::prelude::*;
use crate::testing::words;

pub const TESTS: KindTests = KindTests {
    seed_digest: "c8ced440f28d",
    takes_options: |options| !options.is_guided(),
    takes_second: |options| options.choice("find") == Some("difference"),
    essence: |nfa| nfa.clone(),
    has_many_answers: true,
    ..KindTests::new(is_right, lesson_examples)
};

fn is_right(solved: &Solved) -> bool {
    let alphabets = solved.problem.languages().map(|(_, given)| given.automaton.alphabet().clone());
    let alphabet = alphabets.reduce(|all, more| all.union(&more)).unwrap();
    let answers = solved
        .result
        .split("; ")
        .map(|it| (it != "none").then(|| alphabet.read_word(it).unwrap()))
        .collect_vec();
    let all = words(&alphabet, 7);
    let fits = |find: &str, at: usize| {
        let takes = |word: &String| match find {
            "non-member" => !solved.first_accepts(word),
            "difference" => solved.first_accepts(word) != solved.second_accepts(word),
            _ => solved.first_accepts(word) && !answers[..at].contains(&Some(word.clone())),
        };
        match &answers[at] {
            None => !all.iter().any(takes),
            Some(word) => {
                takes(word)
                    && (find != "shortest"
                        || !all.iter().any(|it| it.len() < word.len() && takes(it)))
            }
        }
    };
    match solved.problem.choice("find").unwrap_or("examples") {
        _ if SECOND.get(solved.problem).is_some() => fits("difference", 0),
        "examples" => fits("shortest", 0) && fits("member", 1) && fits("non-member", 2),
        find => fits(find, 0),
    }
}

fn lesson_examples() -> Vec<LessonExample> {
    vec![(plain(given_regex("(ab)*b")), "b / abb / ab")]
}
