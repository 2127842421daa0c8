//! Grading one file: comparing its header with the set, and then replaying it.

use std::sync::Arc;

use itertools::Itertools;

use super::files::HandedInFileOrigin;
use super::own_file::{self, StudentFileError};
use super::replay::SubmissionReplay;
use super::{ExerciseGrade, GradeDetail, HandedInFile, StudentIdentity, SubmissionGrade};
use crate::drill::ProblemError;
use crate::exercise::{ExamRules, Exercise, ExerciseSet, ExerciseSource, PosedExercise};
use crate::roster::Roster;
use crate::session::{ExamHeader, LogDamage, ParsedLog, UnusableLog, fingerprint};
use crate::text;

/// The most of a title or an id that a remark quotes from a submission.
const QUOTED_COLUMNS: usize = 60;

pub struct Grader<'s> {
    set: &'s ExerciseSet,
    roster: &'s Roster,
    /// The position of the exercise that every own file answers, whatever its name.
    pub own_exercise: Option<usize>,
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
    pub fn new(set: &'s ExerciseSet, roster: &'s Roster) -> Self {
        let shared = set.exercises.iter().map(|exercise| match exercise.source {
            ExerciseSource::Generated { seed: None, .. } => None,
            _ => FingerprintedExercise::new(exercise, None).ok(),
        });
        Self { set, roster, own_exercise: None, shared: shared.collect() }
    }

    /// Whatever is wrong with the file is told in the grade.
    pub fn grade(&self, file: &HandedInFile, detail: GradeDetail) -> SubmissionGrade {
        let mut grade = SubmissionGrade::unscored(file, self.set.points());
        match file.read().as_deref().map(|bytes| (bytes, ParsedLog::parse(bytes))) {
            Ok((_, Ok(log))) => {
                self.identify(file, &log.header, &mut grade);
                self.score(&log, detail, &mut grade);
            }
            Ok((bytes, Err(UnusableLog::Foreign(_)))) if file.may_be_own_file() => {
                self.score_own_file(file, bytes, &mut grade)
            }
            Ok((_, Err(unusable))) => grade.add_error(unusable),
            Err(error) => grade.add_error(format!("the file cannot be read: {error}")),
        }
        if let Some(upload) = file.upload.as_ref() {
            if let (None, Some(owner)) = (&grade.student, upload.accounts.first()) {
                grade.identify_account(owner, self.roster);
            }
            if upload.accounts.len() > 1 && !upload.is_alone {
                grade
                    .notes
                    .push(format!("a group handed it in, and only {} gets a row", grade.name()));
            }
        }
        self.check_lateness(&mut grade);
        grade
    }

    /// The set's rules, with the student's extra time and extension.
    fn rules_for(&self, grade: &SubmissionGrade) -> ExamRules {
        match grade.identity {
            Some(StudentIdentity::Listed(position)) => {
                self.set.exam.with(self.roster.entries()[position].allowance)
            }
            _ => self.set.exam,
        }
    }

    fn identify(&self, file: &HandedInFile, header: &ExamHeader, grade: &mut SubmissionGrade) {
        let name = header.student.clone();
        match (&header.served, file.origin) {
            (Some(served), HandedInFileOrigin::Served) => {
                grade.login = Some(served.login.clone());
                return grade
                    .identify(name, Ok(StudentIdentity::of_login(&served.login, self.roster)));
            }
            (Some(_), _) => grade.add_error(
                "it claims to be from a class server, but is not in the set's served folder",
            ),
            (None, _) => {}
        }
        grade.typed_name = Some(name.clone());
        match &file.upload {
            Some(upload) => {
                let owner = upload.accounts.iter().find(|account| account.is_called(&name));
                owner
                    .or(upload.accounts.first())
                    .into_iter()
                    .for_each(|owner| grade.identify_account(owner, self.roster));
            }
            None => grade.identify(name.clone(), StudentIdentity::of_name(&name, self.roster)),
        }
    }

    /// Late work is flagged, and keeps its score. The server takes no late answer.
    fn check_lateness(&self, grade: &mut SubmissionGrade) {
        let (due, upload) = (self.rules_for(grade).due, grade.upload.as_ref());
        let last = grade.finished_at.max(upload.and_then(|upload| upload.at));
        // A course site does not know of an extension on the roster.
        let is_called_late =
            upload.is_some_and(|upload| upload.is_late) && due == self.set.exam.due;
        grade.late = grade.login.is_none()
            && (is_called_late || last.zip(due).is_some_and(|(last, due)| last > due.into()));
        grade.notes.extend(grade.late.then(|| "late".to_owned()));
    }

    fn score_own_file(&self, file: &HandedInFile, bytes: &[u8], grade: &mut SubmissionGrade) {
        let is_stray = file.upload.is_none() && file.origin != HandedInFileOrigin::Named;
        let index =
            match self.own_exercise.map_or_else(|| own_file::exercise_for(file, self.set), Ok) {
                Ok(index) => index,
                Err(error) => {
                    grade.is_passed_over = is_stray
                        && matches!(error, StudentFileError::NoExercise)
                        && file.has_extension(&["yaml", "yml", "jff"]);
                    return grade
                        .add_error(format!("{}, and {error}", UnusableLog::Foreign("submission")));
                }
            };
        let exercise = &self.set.exercises[index];
        if file.upload.is_none() {
            match file.owner_in_path(&exercise.id, self.roster) {
                Some(name) => {
                    grade.identify(name.clone(), StudentIdentity::of_name(&name, self.roster))
                }
                None if is_stray => {
                    grade.is_passed_over = true;
                    return grade.add_error("neither its name nor its folder says whose it is");
                }
                None => {}
            }
        }
        grade.finished_at = file.upload.as_ref().and_then(|upload| upload.at);
        match own_file::grade(&file.path, bytes, exercise, self.set) {
            Ok((own, fault)) => {
                grade.notes.extend(fault.map(|fault| format!("`{}`: {fault}", exercise.id)));
                (grade.score, grade.exercises) = (
                    Some(own.score),
                    self.set.exercises.iter().map(ExerciseGrade::blank).collect(),
                );
                grade.exercises[index] = own;
            }
            Err(error) => grade.add_error(error),
        }
    }

    fn score(&self, log: &ParsedLog<ExamHeader>, detail: GradeDetail, grade: &mut SubmissionGrade) {
        let (header, is_served) = (&log.header, grade.login.is_some());
        let times = log.entries.iter().map(|entry| entry.at);
        grade.times = [header.started].into_iter().chain(times).collect();
        let matches = (0..self.shared.len()).map(|index| self.compare(index, log)).collect_vec();
        if self.is_another_set(header, &matches) {
            let title = text::elide(&header.set, QUOTED_COLUMNS);
            return grade.add_error(format!("this is a submission for another set, `{title}`"));
        }
        match log.damage {
            // The server was stopped in mid-line, before that answer got its verdict.
            Some(LogDamage::Torn(_)) if is_served => {}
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
        let allowed = self.rules_for(grade);
        // A student who has extra time need not have used a copy that gives it.
        let expected =
            if header.minutes == self.set.exam.minutes { self.set.exam } else { allowed };
        for difference in differences(header.rules(), expected) {
            // On a server, only the instructor can have changed the rules.
            if is_served { grade.notes.push(difference) } else { grade.add_error(difference) }
        }
        let rules = if is_served { ExamRules { minutes: None, ..header.rules() } } else { allowed };
        let posed = self.scorable(matches, header, grade);
        SubmissionReplay::new(self.set, rules, header, posed, detail).run(&log.entries, grade);
        if matches!(log.damage, Some(LogDamage::Damaged(_))) {
            grade.withhold_score();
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
