//! Every key of a set, and what it is for.

use std::sync::LazyLock;

use itertools::Itertools;

use crate::drill::{KINDS, Kind};
use crate::format::yaml::YamlKey;

/// The newest format that this version reads.
pub const FORMAT: u64 = 1;

pub const SET: [YamlKey; 6] = [
    YamlKey::new("exercises", "The exercises, in the order that students meet them."),
    YamlKey::new("title", "The name of the set. Otherwise, the name of its file."),
    YamlKey::new("notation", "The textbook whose way of writing regexes the set follows."),
    YamlKey::new("exam", "The rules of the exam. A class server grades a set that has them."),
    YamlKey::new("math", "Whether `$…$` in a prompt is mathematics in a LaTeX handout."),
    YamlKey::new("format", "The version of this format."),
];

pub const EXAM: [YamlKey; 6] = [
    YamlKey::new("minutes", "The time allowed. Otherwise there is no limit."),
    YamlKey::new("attempts", "The tries allowed for each step."),
    YamlKey::new("hints", "Whether hints may be asked for."),
    YamlKey::new("feedback", "What a student is told about an answer before it is graded."),
    YamlKey::new("opens", "The date and time from which it can be taken, with or without a zone."),
    YamlKey::new("due", "The date and time at which it is due, with or without a zone."),
];

pub const GENERATE: [YamlKey; 2] = [
    YamlKey::new("level", "How hard the exercise is."),
    YamlKey::new("seed", "Fixes the exercise. Without it, an exam gives each student their own."),
];

/// The ways to give a language.
pub const LANGUAGE: [YamlKey; 4] = [
    YamlKey::new("regex", "The language, as a regex in the set's notation."),
    YamlKey::new("automaton", "The automaton, written out."),
    YamlKey::new(
        "file",
        "A YAML, JSON or JFLAP file that holds the automaton, relative to the set.",
    ),
    YamlKey::new(
        "language",
        "The language in set-builder notation. A regex or automaton may stand beside it.",
    ),
];

/// The keys of a mapping that gives a language, as `second:` may.
pub const WITH_ALPHABET: [YamlKey; 5] =
    [LANGUAGE[0], LANGUAGE[1], LANGUAGE[2], LANGUAGE[3], ALPHABET];

/// An exercise whose kind takes a language has exactly one of these, or `language` and a reference.
pub const ORIGINS: [&str; 5] = ["automaton", "regex", "file", "language", "generate"];

/// The keys of one option of a multiple-choice exercise.
pub static OPTION: LazyLock<Vec<YamlKey>> = LazyLock::new(|| {
    let own = [
        YamlKey::new("text", "What the student reads. Otherwise, the option's language is shown."),
        YamlKey::new("right", "Marks a right option."),
        YamlKey::new("why", "Why the option is right or wrong."),
    ];
    own.into_iter().chain(WITH_ALPHABET).collect()
});

const ALPHABET: YamlKey =
    YamlKey::new("alphabet", "The symbols, where the regex or automaton does not show them all.");

const DESCRIPTION: [YamlKey; 9] = [
    YamlKey::new("id", "A name that never changes: progress and grades hang on it."),
    YamlKey::new("kind", "The construction to practise."),
    YamlKey::new("title", "A heading. Otherwise, the id."),
    YamlKey::new("prompt", "The task in your own words."),
    YamlKey::new("hint", "Your own hint, given along with the tutor's first."),
    YamlKey::new("points", "What the exercise is worth in an exam."),
    YamlKey::new(
        "steps",
        "`guided` also asks the bookkeeping steps, and `unaided` gives a blank sheet.",
    ),
    YamlKey::new("generate", "Has the exercise made up, at a level."),
    YamlKey::new("marked", "Written by `kleene publish`: the answer here is only a placeholder."),
];

/// The keys that `kind` reads, beside those that every exercise has.
pub fn of_kind(kind: &Kind) -> impl Iterator<Item = YamlKey> {
    let language = kind.takes_language().then_some(WITH_ALPHABET).into_iter().flatten();
    language.chain(kind.keys().map(|key| YamlKey::new(key.name, key.about)))
}

pub static EXERCISE: LazyLock<Vec<YamlKey>> = LazyLock::new(|| {
    DESCRIPTION
        .into_iter()
        .chain(KINDS.iter().flat_map(|kind| of_kind(kind)))
        .unique_by(|key| key.name)
        .collect()
});
