//! A class that hands in an exam.

use std::fs;
use std::path::Path;

use rayon::prelude::*;

use crate::drill::Question;
use crate::drill::answer::{ExpectedAnswer, Value};
use crate::exercise::{self, ExerciseSet};
use crate::limits::Budget;
use crate::notation::PrintOptions;
use crate::random::SeededRng;
use crate::session::{Act, Clock, Exam, LogEntry, SealChain};

const KINDS: [&str; 10] = [
    "trace",
    "subset",
    "remove-epsilon",
    "thompson",
    "complement",
    "product",
    "eliminate",
    "paths",
    "minimize",
    "design",
];

/// Writes a set of ten medium exercises to `set`, and a finished submission for each student into
/// `folder`. With `variants`, each has exercises of their own. Gives the number of answers.
pub fn hand_in(set: &Path, folder: &Path, students: u64, variants: bool) -> anyhow::Result<usize> {
    let seed = if variants { "" } else { ", seed: 1" };
    let exercises = KINDS
        .map(|kind| format!("- {{id: {kind}, kind: {kind}, generate: {{level: medium{seed}}}}}\n"));
    fs::write(set, format!("exercises:\n{}", exercises.concat()))?;
    fs::create_dir_all(folder)?;
    let set = exercise::load_file(set, &Budget::default())?;
    (0..students).into_par_iter().map(|student| sit(&set, folder, student)).sum()
}

/// Writes the file in one go, as waiting for the disk at each answer would take an hour in all.
fn sit(set: &ExerciseSet, folder: &Path, student: u64) -> anyhow::Result<usize> {
    let name = format!("Student {student}").parse().map_err(anyhow::Error::msg)?;
    let exam = Exam::prepare(set, name, folder.join(format!("{student}.kleene")), Clock::system())?;
    let (mut chain, mut rng) = (SealChain::new(true), SeededRng::new(student));
    let mut lines = vec![chain.header_line(exam.header())?];
    for posed in (0..set.exercises.len()).map(|index| exam.posed(index)) {
        let mut drill = posed.drill.clone();
        loop {
            let Some(question) = drill.questions().next() else { break };
            let right = question.expected().into_model()?;
            for text in tries(question, &right, &mut rng) {
                let act = Act::Answer { step: question.step().key, text, notation: set.notation };
                let (at, exercise) = (exam.header().started, posed.id.clone());
                lines.push(chain.line(&LogEntry::new(at, exercise, act))?);
            }
            drill.record(0, right)?;
        }
    }
    fs::write(exam.path(), lines.concat())?;
    Ok(lines.len() - 1)
}

/// One step in five has a mistake first. A regex is never the model's own, so that the grader has
/// to compare languages.
fn tries(question: Question, right: &Value, rng: &mut SeededRng) -> impl Iterator<Item = String> {
    let write = |value: &Value| question.expected().form.write(value, PrintOptions::default());
    let traps = if rng.chance(20) { question.traps() } else { Vec::new() };
    let wrong = traps.get(rng.below(traps.len())).and_then(|(_, value)| {
        // A faulty method may give an automaton where a regex is asked for.
        Some(write(
            &ExpectedAnswer::new(question.expected().form, value.clone()).into_model().ok()?,
        ))
    });
    let right = match right {
        Value::Regex(_) => format!("({0})|({0})()", write(right)),
        _ => write(right),
    };
    wrong.into_iter().chain([right])
}
