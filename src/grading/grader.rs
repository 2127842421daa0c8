//! Grading one file: comparing its header with the set, and then replaying it.

use std::path::Path;
use std::sync::Arc;

use itertools::Itertools;

use super::replay::SubmissionReplay;
use super::{GradeDetail, SubmissionGrade, files};
use crate::drill::ProblemError;
use crate::exercise::{ExamRules, Exercise, ExerciseSet, ExerciseSource, PosedExercise};
use crate::session::ExamHeader;

use crate::session::fingerprint;
use crate::session::{LogDamage, ParsedLog};
use crate::text;

/// The most of a title or an id that a remark quotes from a submission.
const QUOTED_COLUMNS: usize = 60;

pub struct Grader<'s> {
    set: &'s ExerciseSet,
    /// Each exercise that is the same for everyone, posed once.
    shared: Vec<Option<FingerprintedExercise>>,
}

#[derive(Clone)]
struct FingerprintedExercise {
    posed: Arc<PosedExercise>,
    fingerprint: String,
}

impl FingerprintedExercise {
    fn new(exercise: &Exercise, variant: Option<&str>) -> Result<Self, ProblemError> {
        let posed = exercise.pose(variant)?;
        Ok(Self { fingerprint: fingerprint(&posed), posed: Arc::new(posed) })
    }
}

/// Whether an exercise of the set is the one that the student worked on.
enum ExerciseMatch {
    Same(Arc<PosedExercise>),
    /// It has hidden answers, and the student had others or none. What was typed is marked afresh.
    OtherAnswers(Arc<PosedExercise>),
    Absent,
    Different,
    CannotBePosed(ProblemError),
}

impl<'s> Grader<'s> {
    pub fn new(set: &'s ExerciseSet) -> Self {
        let shared = set.exercises.iter().map(|exercise| match exercise.source {
            ExerciseSource::Generated { seed: None, .. } => None,
            _ => FingerprintedExercise::new(exercise, None).ok(),
        });
        Self { set, shared: shared.collect() }
    }

    /// Whatever is wrong with the file is told in the grade.
    pub fn grade(&self, file: &Path, detail: GradeDetail) -> SubmissionGrade {
        let mut grade = SubmissionGrade::unscored(file, self.set.points());
        match files::read(file) {
            Ok(log) => self.score(&log, detail, &mut grade),
            Err(unread) => grade.add_error(unread),
        }
        grade
    }

    fn score(&self, log: &ParsedLog<ExamHeader>, detail: GradeDetail, grade: &mut SubmissionGrade) {
        let header = &log.header;
        let times = log.entries.iter().map(|entry| entry.at);
        grade.student = Some(header.student.clone());
        grade.times = [header.started].into_iter().chain(times).collect();

        let matches = (0..self.shared.len()).map(|index| self.compare(index, log)).collect_vec();
        if self.is_another_set(header, &matches) {
            let title = text::elide(&header.set, QUOTED_COLUMNS);
            return grade.add_error(format!("this is a submission for another set, `{title}`"));
        }
        match log.damage {
            Some(damage @ LogDamage::Torn(_)) => {
                grade.add_error(format!("{damage}, and only what comes before is scored"));
            }
            Some(damage) => grade.add_error(damage),
            None => {}
        }
        if let Some(exercise) = self.set.exercises.iter().find(|exercise| exercise.is_marked_later)
        {
            return grade.add_error(format!(
                "the set is a students' copy, with no answer to `{}`; grade with your own",
                exercise.id
            ));
        }
        for difference in differences(header.rules(), self.set.exam) {
            grade.add_error(difference);
        }
        let posed = self.scorable(matches, header, grade);
        SubmissionReplay::new(self.set, header, posed, detail).run(&log.entries, grade);
        if matches!(log.damage, Some(LogDamage::Damaged(_))) {
            (grade.score, grade.exercises) = (None, Vec::new());
        }
    }

    fn compare(&self, index: usize, log: &ParsedLog<ExamHeader>) -> ExerciseMatch {
        let (exercise, header) = (&self.set.exercises[index], &log.header);
        // A server's set may have been edited during the exam, so a student may have met several.
        let entries = log.entries.iter().filter(|entry| entry.exercise == exercise.id);
        let mut met =
            entries.filter_map(|entry| header.fingerprint_at(entry)).dedup().collect_vec();
        if met.is_empty() {
            met.extend(header.fingerprint(&exercise.id));
        }
        if met.is_empty() {
            return ExerciseMatch::Absent;
        }
        let varies = matches!(exercise.source, ExerciseSource::Generated { seed: None, .. });
        let personal = || FingerprintedExercise::new(exercise, Some(&header.variant()));
        match self.shared[index].clone().map_or_else(personal, Ok) {
            Ok(own) if met == [&own.fingerprint] => ExerciseMatch::Same(own.posed),
            Ok(own) if !varies && own.posed.without_answers().is_some() => {
                ExerciseMatch::OtherAnswers(own.posed)
            }
            Ok(own) if met.contains(&own.fingerprint.as_str()) => ExerciseMatch::Same(own.posed),
            Ok(_) => ExerciseMatch::Different,
            Err(error) => ExerciseMatch::CannotBePosed(error),
        }
    }

    /// A title may be reworded, and ids such as `q1` recur from set to set, so neither decides alone.
    fn is_another_set(&self, header: &ExamHeader, matches: &[ExerciseMatch]) -> bool {
        !matches.iter().any(|found| match found {
            ExerciseMatch::Same(_) => true,
            ExerciseMatch::OtherAnswers(_)
            | ExerciseMatch::Different
            | ExerciseMatch::CannotBePosed(_) => header.set == self.set.title,
            ExerciseMatch::Absent => false,
        })
    }

    /// The exercises to replay, with a remark on each of the others.
    fn scorable(
        &self,
        matches: Vec<ExerciseMatch>,
        header: &ExamHeader,
        grade: &mut SubmissionGrade,
    ) -> Vec<Option<Arc<PosedExercise>>> {
        let ids = || self.set.exercises.iter().map(|exercise| &exercise.id);
        if let Some((id, _)) = header.exercises.iter().find(|(id, _)| !ids().contains(id)) {
            let id = text::elide(id, QUOTED_COLUMNS);
            grade.notes.push(format!("exercises that the set lacks, such as `{id}`, are left out"));
        }
        let posed = matches.into_iter().zip(ids()).map(|(found, id)| {
            match found {
                ExerciseMatch::Same(posed) | ExerciseMatch::OtherAnswers(posed) => return Some(posed),
                ExerciseMatch::Absent => {
                    grade.notes.push(format!("the student's set had no `{id}`, which scores 0"));
                }
                ExerciseMatch::Different => grade.add_error(format!(
                    "`{id}` was worked with another automaton, regex or option than the set's, and scores 0"
                )),
                ExerciseMatch::CannotBePosed(error) => grade.add_error(format!("`{id}` cannot be posed: {error}")),
            }
            None
        });
        posed.collect()
    }
}

fn differences(sat: ExamRules, set: ExamRules) -> impl Iterator<Item = String> {
    let in_words = |rules: ExamRules| {
        let minutes = rules.minutes.map(|minutes| text::count(minutes as usize, "minute"));
        [
            minutes.unwrap_or_else(|| "no time limit".to_owned()),
            text::count(rules.attempts as usize, "attempt"),
            if rules.hints { "hints" } else { "no hints" }.to_owned(),
            format!("`feedback: {}`", rules.feedback.name()),
        ]
    };
    let pairs = in_words(sat).into_iter().zip(in_words(set)).filter(|(sat, set)| sat != set);
    pairs.map(|(sat, set)| format!("it was sat with {sat}, but the set has {set}"))
}
