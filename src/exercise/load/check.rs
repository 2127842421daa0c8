//! The author's checker: solves each exercise, and warns of what is legal but likely unmeant.

use std::path::Path;

use itertools::Itertools;

use super::{LoadedSet, read};
use crate::automaton::StateSet;
use crate::drill::{CheckedAnswer, GivenLanguage, Kind, LANGUAGE, ProblemError};
use crate::exercise::solution::work_through;
use crate::exercise::{Exercise, ExerciseSource, Feedback, PosedExercise};
use crate::format::{self, Diagnostics, LoadError, Severity};
use crate::language;
use crate::limits::{self, Budget};
use crate::notation::Notation;
use crate::notation::PrintOptions;
use crate::text;

pub struct CheckReport {
    /// The valid exercises, each with its number of scored steps.
    pub solved: Vec<(Exercise, usize)>,
    pub findings: Diagnostics,
}

/// An error here means that the file could not be read at all.
pub fn check_file(path: &Path, budget: &Budget) -> Result<CheckReport, LoadError> {
    let source = format::SourceFile::open(path)?;
    let mut findings = Diagnostics::new(&source);
    let mut solved = Vec::new();
    if let Some(LoadedSet { set, places }) = read(&source, path.parent(), budget, &mut findings) {
        for (exercise, place) in set.exercises.into_iter().zip(places) {
            let mut note =
                |severity, message: String| findings.note(severity, place.0.as_ref(), message);
            match solve(&exercise, set.notation, set.exam.feedback) {
                Ok((steps, doubts)) => {
                    doubts.into_iter().for_each(|doubt| note(Severity::Warning, doubt));
                    solved.push((exercise, steps));
                }
                Err(error) => note(Severity::Error, error.to_string()),
            }
        }
    }
    Ok(CheckReport { solved, findings })
}

/// The number of scored steps, and the warnings. Each model answer is typed in and judged.
fn solve(
    exercise: &Exercise,
    notation: Notation,
    feedback: Feedback,
) -> Result<(usize, Vec<String>), ProblemError> {
    let posed = exercise.pose(None)?;
    posed.problem.languages().try_for_each(|(_, given)| compare_with_reference(given))?;
    let (mut steps, mut refusal) = (0, None);
    work_through(posed.drill.clone(), |_, question, answer| {
        let form = question.expected().form;
        steps += usize::from(!form.is_free_choice());
        let reason = match question.check(&form.write(answer, notation.into()), notation) {
            Ok(CheckedAnswer::Right(_)) => return,
            Ok(CheckedAnswer::Wrong(_)) => "it is judged wrong".to_owned(),
            Err(unreadable) => unreadable.message,
        };
        let step = question.step().key;
        refusal.get_or_insert(format!("the model answer to `{step}` is not accepted: {reason}"));
    })?;
    let tiring = (steps > limits::COMFORTABLE_STEPS).then(|| {
        let (id, most) = (&exercise.id, limits::COMFORTABLE_STEPS);
        format!("`{id}` takes {steps} steps; more than {most} is tiring, so try a smaller one")
    });
    let is_written = matches!(exercise.source, ExerciseSource::Written(_));
    let telling = (feedback == Feedback::None && posed.drill.questions().len() < steps).then(|| {
format!("the steps of `{}` build on each other, so even with `feedback: none` a student sees each right value after answering", exercise.id)
});
    let doubts = if is_written && !exercise.is_marked_later { doubts(&posed) } else { Vec::new() };
    Ok((steps, itertools::chain!(doubts, tiring, telling, refusal).collect()))
}

/// Warnings about the languages of a written exercise.
fn doubts(PosedExercise { kind, problem, .. }: &PosedExercise) -> Vec<String> {
    let trivial = LANGUAGE
        .get(problem)
        .and_then(kind.hooks.why_trivial)
        .map(|reason| format!("{reason}, so `{}` has little to teach here", kind.name));
    let about_languages = problem.languages().flat_map(|(key, given)| {
        let lead = if key == LANGUAGE.name() { String::new() } else { format!("in `{key}`, ") };
        itertools::chain(unreachable(kind, given), empty(given))
            .map(move |doubt| format!("{lead}{doubt}"))
    });
    about_languages.chain(trivial).chain((kind.hooks.doubts)(problem)).collect()
}

fn unreachable(kind: &Kind, given: &GivenLanguage) -> Option<String> {
    const MOST_NAMED: usize = 8;
    let automaton = &given.automaton;
    let reachable: StateSet = automaton.reachable().into_iter().collect();
    let lost = automaton.states().filter(|&state| !reachable.contains(state));
    let names = lost.take(MOST_NAMED).map(|it| format!("`{}`", automaton.name(it))).collect_vec();
    let is_meant = kind.hooks.allows_unreachable_states || given.regex.is_some();
    (!names.is_empty() && !is_meant).then(|| {
        let verb = if names.len() == 1 { "is" } else { "are" };
        let start =
            if automaton.starts().len() == 1 { "the start state" } else { "every start state" };
        format!("{} {verb} unreachable from {start}", text::and_list(names))
    })
}

fn empty(given: &GivenLanguage) -> Option<String> {
    (given.lacks_automaton.is_none() && given.automaton.useful().is_empty())
        .then(|| "the language is empty: no word is accepted".into())
}

/// Fails if a description and its reference differ: on any word if the description has a DFA, and
/// otherwise on a short one.
fn compare_with_reference(given: &GivenLanguage) -> Result<(), ProblemError> {
    const SHORT_WORDS: usize = 8_191;
    let Some(description) = given.description.as_ref().filter(|_| given.lacks_automaton.is_none())
    else {
        return Ok(());
    };
    let mut budget = Budget::for_answer();
    let word = match description.compile(&mut Budget::for_answer()) {
        Ok(dfa) => dfa.to_nfa().difference(&given.automaton, &mut budget)?.map(|it| it.word),
        Err(_) => language::all_words(description.alphabet()).take(SHORT_WORDS).find(|word| {
            description
                .contains(word, &mut budget)
                .is_ok_and(|it| it != given.automaton.accepts(word))
        }),
    };
    word.map_or(Ok(()), |word| {
        let (verb, place) =
            if given.automaton.accepts(&word) { ("accepts", "not in") } else { ("rejects", "in") };
        let word = PrintOptions::default().word(&word);
        Err(ProblemError::unsuitable(format!(
            "the reference {verb} {word}, which is {place} the `language`"
        )))
    })
}
