//! The drills, worked as a student would work them and judged without their help.

mod accuracy;
mod degenerate;
mod eliminate;
mod every_kind;
mod evidence;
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

pub use referee::{automaton_in, check_result};
pub use student::{Student, answer, solve};

use super::{Given, KINDS, Kind, Level, Options, Problem};
use crate::limits::Budget;
use crate::testing::regex;

pub fn kind(name: &str) -> &'static Kind {
    Kind::named(name).unwrap()
}

pub fn given_regex(text: &str) -> Given {
    Given::from_regex(regex(text), &mut Budget::default()).unwrap()
}

/// Options with one setting.
fn setting(key: &'static str, value: &'static str) -> Options {
    Options { settings: [(key, value)].into(), ..Options::default() }
}

/// Some generated problems for every level and every combination of options.
fn generated(kind: &Kind, seeds: u64) -> Vec<Problem> {
    let cases = iproduct!(Level::ALL, every_options(kind), 0..seeds).zip(0..);
    cases
        .map(|((level, options, _), seed)| kind.generate(level, seed, &options).unwrap().problem)
        .collect()
}

/// Standard and guided, with every combination of the kind's settings that makes sense.
pub fn every_options(kind: &Kind) -> Vec<Options> {
    let choices = kind.settings.iter().map(|setting| {
        setting.values().into_iter().map(|value| (setting.key(), value)).collect_vec()
    });
    let settings = choices.multi_cartesian_product().filter(|settings| {
        !settings.contains(&("method", "de-morgan"))
            || settings.contains(&("operation", "intersection"))
    });
    let options = |(settings, guided): (Vec<_>, _)| Options {
        guided,
        settings: settings.into_iter().collect(),
        ..Options::default()
    };
    settings.cartesian_product([false, true]).map(options).collect()
}
