//! Grading an automaton or a regex that a student made in another program.

use std::path::Path;

use itertools::Itertools;
use thiserror::Error;

use super::files::HandedInFileOrigin;
use super::uploads::from_canvas_name;
use super::{ExerciseGrade, HandedInFile};
use crate::drill::answer::Value;
use crate::drill::{CheckedAnswer, DiagnosisDetail, InternalError, ProblemError};
use crate::exercise::{Exercise, ExerciseSet, ExerciseSource, PosedExercise};
use crate::format::{self, SourceFile};
use crate::limits::{Budget, LimitExceeded};
use crate::regex::{Regex, RegexDialect};
use crate::roster::Roster;
use crate::session::{StepCredit, StudentName};
use crate::text;

#[derive(Debug, Error)]
pub enum StudentFileError {
    #[error("its name has the id of no design exercise; rename it, or name the exercise with -e")]
    NoExercise,
    #[error("its name fits {0}; rename it, or name the exercise with -e")]
    SeveralExercises(String),
    #[error("`{0}` differs for each student, so only `kleene exam` or the server can set it")]
    Varies(String),
    #[error("the set is a students' copy, with no answer to `{0}`; grade with your own")]
    NoAnswer(String),
    #[error("{0}")]
    Unreadable(String),
    #[error("too complex to check: {0}")]
    TooComplex(#[from] LimitExceeded),
    #[error(transparent)]
    Problem(#[from] ProblemError),
}

impl HandedInFile {
    /// Whether this is named like a file that may hold an automaton or a regex.
    pub(super) fn may_be_own_file(&self) -> bool {
        format::has_extension(&self.path)
            || self.has_extension(&["txt", "re", "regex", "xml", "tex", "tikz", "dot", "gv"])
    }

    /// The name that the student gave it, without the extension.
    fn own_stem(&self) -> String {
        let name = self.path.file_name().unwrap_or_default().to_string_lossy();
        let own = from_canvas_name(&name).map_or(&*name, |(_, own)| own);
        Path::new(own).file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// Whose it is where no course site says: the file's name without the id, or else its folder's.
    /// A name that is on the roster comes first.
    pub(super) fn owner_in_path(&self, id: &str, roster: &Roster) -> Option<StudentName> {
        let mut words = words_of(&self.own_stem());
        if let Some(place) = place_of(id, &words) {
            words.drain(place);
        }
        let is_in_own_folder = !matches!(self.origin, HandedInFileOrigin::Found { depth: 0 | 1 });
        let folder = self.path.parent().and_then(Path::file_stem).filter(|_| is_in_own_folder);
        let folder = folder.map(|name| name.to_string_lossy().replace('_', " "));
        let names = [words.join(" ")]
            .into_iter()
            .chain(folder)
            .filter_map(|name| name.parse().ok())
            .collect_vec();
        let single_words = words.iter().filter_map(|word| word.parse().ok());
        let listed = names
            .iter()
            .cloned()
            .chain(single_words)
            .find(|name| !roster.candidates(name).is_empty());
        listed.or(names.into_iter().next())
    }
}

fn words_of(name: &str) -> Vec<String> {
    let name = text::normalize(name).to_lowercase();
    name.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

/// The run of whole words that spells `id`, so that `q1` is not found in `q10`.
fn place_of(id: &str, words: &[String]) -> Option<std::ops::Range<usize>> {
    let id = words_of(id).concat();
    let mut runs = (0..=words.len()).tuple_combinations().map(|(start, end)| start..end);
    runs.find(|run| words[run.clone()].concat() == id)
}

/// The position of the exercise that the name of `file` points to.
pub fn exercise_for(file: &HandedInFile, set: &ExerciseSet) -> Result<usize, StudentFileError> {
    /// A longer name is no file's, and the search takes the square of this.
    const MOST_WORDS: usize = 128;
    let mut words = words_of(&file.own_stem());
    words.truncate(MOST_WORDS);
    let exercises = set.exercises.iter().enumerate().filter(|(_, it)| it.kind.hooks.takes_own_file);
    let named = exercises
        .clone()
        .filter_map(|(index, it)| Some((index, place_of(&it.id, &words)?)))
        .collect_vec();
    // In `even-zeros.jff`, the id `even` is only a part of the id `even-zeros`.
    let is_part = |place: &std::ops::Range<usize>| {
        named.iter().any(|(_, other)| {
            other != place && other.start <= place.start && place.end <= other.end
        })
    };
    match named.iter().filter(|(_, place)| !is_part(place)).map(|&(index, _)| index).collect_vec()[..]
    {
        [only] => Ok(only),
        [] if file.upload.is_some() && set.exercises.len() == 1 && exercises.count() == 1 => Ok(0),
        [] => Err(StudentFileError::NoExercise),
        ref several => Err(StudentFileError::SeveralExercises(text::and_list(
            several.iter().map(|&index| format!("`{}`", set.exercises[index].id)),
        ))),
    }
}

/// The grade of `bytes` as one answer to the last step of `exercise`, and what is wrong with it.
pub fn grade(
    file: &Path,
    bytes: &[u8],
    exercise: &Exercise,
    set: &ExerciseSet,
) -> Result<(ExerciseGrade, Option<String>), StudentFileError> {
    if matches!(exercise.source, ExerciseSource::Generated { seed: None, .. }) {
        return Err(StudentFileError::Varies(exercise.id.clone()));
    } else if exercise.is_marked_later {
        return Err(StudentFileError::NoAnswer(exercise.id.clone()));
    }
    let posed = exercise.pose(None)?;
    let given = read(file, bytes, &posed, set).map_err(StudentFileError::Unreadable)?;
    let mut drill = posed.drill;
    while drill.steps_left() > 1 {
        let right = drill.questions().next().map(|question| question.expected().right);
        right
            .ok_or(InternalError::NoResult)
            .and_then(|right| drill.record(0, right))
            .map_err(ProblemError::from)?;
    }
    let question = drill.questions().next().ok_or(ProblemError::from(InternalError::NoResult))?;
    let mut grade = ExerciseGrade {
        finished: true,
        begun: true,
        share: 1.0,
        file: Some(file.display().to_string()),
        ..ExerciseGrade::blank(exercise)
    };
    let mut fault = None;
    if let CheckedAnswer::Wrong(wrong) = question.check_value(given)? {
        let (mut credit, diagnosis) = (
            StepCredit::default(),
            question.diagnose(&wrong, DiagnosisDetail::Specific, set.notation.into()),
        );
        credit.add_wrong(question.partial_credit(&wrong));
        (grade.share, grade.penalties.wrong) = (credit.credit(false), 1);
        (grade.witness, grade.mistakes) = (diagnosis.witness, Vec::from_iter(diagnosis.mistake));
        fault = Some(diagnosis.text);
    }
    grade.score = grade.share * exercise.points;
    Ok((grade, fault))
}

fn read(
    file: &Path,
    bytes: &[u8],
    posed: &PosedExercise,
    set: &ExerciseSet,
) -> Result<Value, String> {
    let alphabet = posed.problem.alphabet().cloned().unwrap_or_default();
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let source = SourceFile::read(&name, bytes).map_err(|error| error.first_line())?;
    if source.is_one_regex() {
        let regex =
            Regex::parse(source.text.trim(), RegexDialect::over(&alphabet, set.notation.plus()));
        return regex
            .map(Value::from)
            .map_err(|error| format!("the regex cannot be read: {error}"));
    }
    let (given, _) = format::read_language(&source, &mut Budget::for_answer())
        .map_err(|error| error.first_line())?;
    let given = format::over_alphabet(given, &alphabet).map_err(|error| error.to_string())?;
    Ok(given.regex.map_or_else(|| given.automaton.into(), Value::from))
}
