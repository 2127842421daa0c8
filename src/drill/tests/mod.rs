//! The drills, worked as a student would work them and judged without their help.

mod accuracy;
mod degenerate;
mod eliminate;
mod every_kind;
mod evidence;
mod example;
mod faulty;
mod feedback;
pub mod guesses;
mod lessons;
mod manual;
mod referee;
mod spelling;
mod student;
mod subset;

use itertools::{Itertools, iproduct};

pub use every_kind::work_through_kind;
pub use referee::{KindTests, automaton_in, check_result};
pub use student::{SimulatedStudent, answer, solve};

use super::{
    GivenLanguage, KINDS, Kind, LANGUAGE, Level, Problem, StepMode, YamlKeyType, YamlKeyValue,
};
use crate::limits::Budget;
use crate::testing::regex;

/// What the `tests.rs` of a kind needs.
pub mod prelude {
    pub use super::referee::*;
    pub use super::{given_regex, plain, setting};
    pub use crate::drill::Problem;
    pub use crate::testing::automaton;
}

impl Problem {
    pub fn given(&self) -> &GivenLanguage {
        self.language().unwrap()
    }
}

pub fn kind(name: &str) -> &'static Kind {
    Kind::named(name).unwrap()
}

pub fn given_regex(text: &str) -> GivenLanguage {
    GivenLanguage::from_regex(regex(text), &mut Budget::default()).unwrap()
}

/// A problem with the default options.
pub fn plain(given: impl Into<GivenLanguage>) -> Problem {
    Problem::new(given, Problem::default())
}

/// Options with one choice made.
pub fn setting(key: &'static str, word: &'static str) -> Problem {
    Problem::default().with(key, YamlKeyValue::Choice(word))
}

pub fn guided() -> Problem {
    Problem { steps: StepMode::Guided, ..Problem::default() }
}

/// Completes `options` with a value for each word and language that `kind` takes.
fn completed(
    kind: &Kind,
    options: &Problem,
    word: &str,
    mut language: impl FnMut() -> GivenLanguage,
) -> Problem {
    let first = (kind.tests.with_own_keys)(LANGUAGE.set(options.clone(), language()));
    kind.keys().fold(first, |problem, key| match key.value_type {
        YamlKeyType::Word => problem.with(key.name, YamlKeyValue::Word(word.to_owned())),
        YamlKeyType::Language if (kind.tests.takes_second)(options) => {
            problem.with(key.name, YamlKeyValue::Language(Box::new(language())))
        }
        _ => problem,
    })
}

/// Some generated problems for every level and every combination of options. For a kind that has
/// no generator, the examples of its lesson.
fn generated(kind: &Kind, seeds: u64) -> Vec<Problem> {
    if !kind.has_generator() {
        return (kind.tests.lesson_examples)().into_iter().map(|example| example.0).collect();
    }
    let cases = iproduct!(Level::ALL, every_options(kind), 0..seeds).zip(0..);
    cases
        .map(|((level, options, _), seed)| kind.generate(level, seed, &options).unwrap().problem)
        .collect()
}

/// Guided and standard steps, with every combination of choices that the kind takes.
pub fn every_options(kind: &Kind) -> Vec<Problem> {
    let choices = kind.choices().map(|(key, words)| {
        words.into_iter().map(|word| (key, YamlKeyValue::Choice(word))).collect_vec()
    });
    let all = iproduct!(choices.multi_cartesian_product(), [StepMode::Standard, StepMode::Guided]);
    all.map(|(values, steps)| Problem { steps, values: values.into_iter().collect() })
        .filter(kind.tests.takes_options)
        .collect()
}
