//! Every key of a set, and what it is for.

use std::sync::LazyLock;

use itertools::Itertools;

use crate::drill::{Extra, KINDS, Kind};
use crate::format::yaml::Key;

/// The newest format that this version reads.
pub const FORMAT: u64 = 1;

pub const SET: [Key; 5] = [
    Key::new("exercises", "The exercises, in the order that students meet them."),
    Key::new("title", "The name of the set. Otherwise, the name of its file."),
    Key::new("notation", "The textbook whose way of writing regexes the set follows."),
    Key::new("exam", "The rules of `kleene exam`."),
    Key::new("format", "The version of this format."),
];

pub const EXAM: [Key; 3] = [
    Key::new("minutes", "The time allowed. Otherwise there is no limit."),
    Key::new("attempts", "The tries allowed for each step."),
    Key::new("hints", "Whether hints may be asked for."),
];

pub const GENERATE: [Key; 2] = [
    Key::new("level", "How hard the exercise is."),
    Key::new("seed", "Fixes the exercise. Without it, an exam gives each student their own."),
];

/// The ways to give a language.
pub const LANGUAGE: [Key; 3] = [
    Key::new("regex", "The language, as a regex in the set's notation."),
    Key::new("automaton", "The automaton, written out."),
    Key::new("file", "A YAML, JSON or JFLAP file that holds the automaton, relative to the set."),
];

pub const SECOND: [Key; 4] = [LANGUAGE[0], LANGUAGE[1], LANGUAGE[2], ALPHABET];

/// An exercise has exactly one of these.
pub const ORIGINS: [&str; 4] = ["automaton", "regex", "file", "generate"];

const ALPHABET: Key =
    Key::new("alphabet", "The symbols, where the regex or automaton does not show them all.");

const DESCRIPTION: [Key; 8] = [
    Key::new("id", "A name that never changes: progress and grades hang on it."),
    Key::new("kind", "The construction to practise."),
    Key::new("title", "A heading. Otherwise, the id."),
    Key::new("prompt", "The task in your own words."),
    Key::new("hint", "Your own hint, given along with the tutor's first."),
    Key::new("points", "What the exercise is worth in an exam."),
    Key::new("steps", "`guided` also asks the bookkeeping steps."),
    Key::new("generate", "Has the exercise made up, at a level."),
];

pub const STEPS: [(&str, bool); 2] = [("standard", false), ("guided", true)];

pub fn of_extra(extra: Extra) -> Key {
    match extra {
        Extra::Second => Key::new("second", "The other automaton: a mapping, a regex or a file."),
        Extra::Word => Key::new("word", "The word to run."),
        Extra::Order => Key::new("order", "The states to remove first, in order."),
        Extra::MaxStates => Key::new("max-states", "The most states that the answer may have."),
    }
}

/// The keys that `kind` reads and some others do not.
pub fn of_kind(kind: &Kind) -> impl Iterator<Item = Key> {
    let settings = kind.settings.iter().map(|setting| Key::new(setting.key(), setting.about()));
    settings.chain(kind.extras.iter().copied().map(of_extra))
}

/// The keys that every kind reads.
fn common() -> impl Iterator<Item = Key> {
    itertools::chain!(DESCRIPTION, LANGUAGE, [ALPHABET])
}

pub static EXERCISE: LazyLock<Vec<Key>> = LazyLock::new(|| {
    common().chain(KINDS.iter().flat_map(|kind| of_kind(kind))).unique_by(|key| key.name).collect()
});
