//! The set to practise on when a file holds only an automaton: one exercise of each kind that
//! suits it.

use super::{LoadedSet, ProblemSpan};
use crate::drill::{GivenLanguage, KINDS, Kind};
use crate::exercise::{ExamRules, Exercise, ExerciseSet, ExerciseSource};
use crate::format::import::Imported;
use crate::format::{Diagnostics, Severity};
use crate::limits::LimitExceeded;
use crate::notation::Notation;

/// Such a file can be set as an exam, so another kind here would change the scores of stored work.
const KINDS_OFFERED: [&str; 10] = [
    "trace",
    "subset",
    "remove-epsilon",
    "thompson",
    "closure",
    "complement",
    "product",
    "eliminate",
    "paths",
    "minimize",
];

/// Each exercise has the name of its kind for an id. `None` if no kind can use the automaton.
pub fn set(title: &str, given: &GivenLanguage) -> Option<LoadedSet> {
    let suits = |kind: &&Kind| kind.takes_language() && (kind.hooks.why_trivial)(given).is_none();
    let suited = KINDS.into_iter().filter(suits);
    let exercises: Vec<_> = suited.filter_map(|kind| exercise(kind, given)).collect();
    let places = vec![ProblemSpan(None); exercises.len()];
    let (title, notation, exam) = (title.to_owned(), Notation::default(), ExamRules::default());
    let set = ExerciseSet {
        title,
        notation,
        exam,
        is_graded: false,
        has_math: false,
        exercises,
        warnings: Vec::new(),
    };
    (!places.is_empty()).then_some(LoadedSet { set, places })
}

/// The exercises on each automaton of a document, with its number before their ids. One that
/// cannot be read gets a warning, unless none can.
pub fn set_for_each(
    title: &str,
    automata: Vec<(usize, Imported)>,
    findings: &mut Diagnostics,
) -> Option<LoadedSet> {
    let severity =
        if automata.iter().any(|it| it.1.is_ok()) { Severity::Warning } else { Severity::Error };
    let sets = automata.into_iter().filter_map(|(number, read)| {
        let read = read.inspect_err(|error| {
            findings.note(
                severity,
                Some(&error.span),
                format!("#{number} is left out: {}", error.message),
            )
        });
        let mut loaded = set(title, &read.ok()?.into())?;
        for exercise in &mut loaded.set.exercises {
            exercise.title = Some(format!("Automaton {number}: {}", exercise.title()));
            exercise.id = format!("{number}-{}", exercise.id);
        }
        Some(loaded)
    });
    let all = sets.reduce(|mut all, more| {
        all.set.exercises.extend(more.set.exercises);
        all.places.extend(more.places);
        all
    });
    if all.is_none() && severity == Severity::Warning {
        findings.note(Severity::Error, None, LimitExceeded::ExerciseStates);
    }
    all
}

fn exercise(kind: &'static Kind, given: &GivenLanguage) -> Option<Exercise> {
    KINDS_OFFERED.contains(&kind.name).then_some(())?;
    let problem = (kind.hooks.problem_for_automaton)(given);
    // A kind that shows nothing needs a prompt, which only an author can write.
    kind.start(&problem).ok().filter(|drill| !drill.givens().is_empty())?;
    Some(Exercise {
        id: kind.name.to_owned(),
        kind,
        title: Some(kind.title.to_owned()),
        prompt: None,
        hint: None,
        points: 1.0,
        is_marked_later: false,
        source: ExerciseSource::Written(problem),
    })
}
