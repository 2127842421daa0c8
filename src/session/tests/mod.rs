mod credit;
mod exams;
mod giving_away;

mod guessing;

mod reviewing;
mod saving;
mod short_names;

use std::path::Path;

use super::*;
use crate::exercise::{ExerciseSet, load_text};
use crate::limits::Budget;

/// Its steps are `start`, four moves and `accepting`, answered by [`PAIR_ANSWERS`].
pub const PAIR: &str = "
  - id: pair
    kind: subset
    automaton: {start: A, accept: B, transitions: {A: {0: [A, B], 1: A}}}
";
pub const PAIR_ANSWERS: [&str; 6] = ["A", "AB", "A", "AB", "A", "{A,B}"];

pub const PARITY: &str = "
  - id: parity
    kind: eliminate
    automaton: {start: p, accept: p, transitions: {p: {a: q, b: p}, q: {a: p, b: q}}}
";

pub fn set(head: &str, exercises: &[&str]) -> ExerciseSet {
    let text = format!("{head}\nexercises:{}", exercises.concat());
    load_text("set.yaml", &text, None, &Budget::default()).unwrap_or_else(|error| panic!("{error}"))
}

pub fn practice(data: &Path, exercises: &[&str]) -> ExerciseList {
    ExerciseList::practice(vec![set("", exercises)], None, ProgressDir::new(data, Clock::system()))
}

pub fn say(session: &mut ExerciseSession, text: &str) -> Reply {
    let reply = match text {
        ":hint" => session.hint(),
        ":show" => session.show(),
        ":undo" => session.undo(),
        answer => session.answer(answer),
    };
    reply.unwrap()
}

pub fn say_all(session: &mut ExerciseSession, texts: &[&str]) {
    for text in texts {
        say(session, text);
    }
}

pub fn step(session: &ExerciseSession) -> String {
    session.question().map_or_else(|| "done".to_owned(), |question| question.step().key.to_string())
}
