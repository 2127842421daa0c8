//! An exam that one student takes, and the submission file that it writes.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use thiserror::Error;

use super::exam_header::ServedStudent;
use super::fingerprint::{file_name_part, fingerprint};
use super::log_file::{LogFile, LogFileError};
use super::{Clock, ExamHeader, StudentName, Timestamp, format_moment};
use crate::drill::ProblemError;
use crate::exercise::{ExamRules, Exercise, ExerciseSet, Feedback, PosedExercise};
use crate::text;

/// When an exam stops taking answers.
#[derive(Clone)]
pub enum TimeLimit {
    /// By its minutes alone. The grader says whether it was late, as only the roster knows of extensions.
    Local(ExamRules),
    /// By its minutes or when it is due. The function gives the student's rules as they are now.
    Served(Arc<dyn Fn() -> ExamRules + Send + Sync>),
}

impl TimeLimit {
    fn rules(&self) -> ExamRules {
        match self {
            Self::Local(rules) => *rules,
            Self::Served(rules) => rules(),
        }
    }

    /// The last moment at which an act is taken.
    pub fn deadline(&self, header: &ExamHeader) -> Option<Timestamp> {
        let rules = self.rules();
        let due = rules.due.filter(|_| matches!(self, Self::Served(_))).map(Timestamp::from);
        header.deadline(rules).into_iter().chain(due).min()
    }
}

#[derive(Debug, Error)]
pub enum ExamError {
    #[error("the submission cannot be kept in {0}")]
    File(LogFileError),
    #[error("{} is the submission of {owner}; choose another file with --out", path.display())]
    OtherStudent { path: PathBuf, owner: StudentName },
    #[error("{} was begun with other exercises or rules; use that set, or another file with --out", .0.display())]
    OtherSet(PathBuf),
    #[error("this exam opens on {}", format_moment(*.0))]
    NotOpen(jiff::Timestamp),
    #[error("this exam was due on {}", format_moment(*.0))]
    PastDue(Timestamp),
    #[error("exercise `{id}`: {error}")]
    CannotBePosed { id: String, error: ProblemError },
}

/// Not `#[from]`, which would make it the error's source too, and so print it twice.
impl From<LogFileError> for ExamError {
    fn from(error: LogFileError) -> Self {
        Self::File(error)
    }
}

pub struct Exam {
    path: PathBuf,
    header: ExamHeader,
    /// Whether the exam's time is running.
    begun: bool,
    posed: Vec<Arc<PosedExercise>>,
    clock: Clock,
    time_limit: TimeLimit,
}

impl Exam {
    /// Poses the student's variants and reads the submission if there is one, but does not start
    /// the exam.
    pub fn prepare(
        set: &ExerciseSet,
        student: StudentName,
        path: PathBuf,
        clock: Clock,
    ) -> Result<Self, ExamError> {
        if let Some(opens) = set.exam.opens.filter(|&opens| clock.now() < opens.into()) {
            return Err(ExamError::NotOpen(opens));
        }
        Self::prepare_for(set, student, None, path, clock, TimeLimit::Local(set.exam))
    }

    /// As [`Self::prepare`], with the variants and the time limit that a class server sets.
    pub fn prepare_for(
        set: &ExerciseSet,
        student: StudentName,
        served: Option<ServedStudent>,
        path: PathBuf,
        clock: Clock,
        time_limit: TimeLimit,
    ) -> Result<Self, ExamError> {
        let variant =
            served.as_ref().map_or_else(|| student.key(), |served| served.variant.clone());
        let pose = |exercise: &Exercise| {
            let posed = exercise.pose(Some(&variant));
            posed
                .map(Arc::new)
                .map_err(|error| ExamError::CannotBePosed { id: exercise.id.clone(), error })
        };
        let posed: Vec<Arc<PosedExercise>> =
            set.exercises.iter().map(pose).collect::<Result<_, _>>()?;
        let ExamRules { minutes, attempts, hints, feedback, .. } = time_limit.rules();
        let exercises = posed.iter().map(|posed| (posed.id.clone(), fingerprint(posed))).collect();
        let header = ExamHeader {
            student,
            set: set.title.clone(),
            started: clock.now(),
            minutes,
            attempts,
            hints,
            feedback,
            exercises,
            served,
        };
        let mut exam = Self { path, header, begun: false, posed, clock, time_limit };
        let mut log = exam.log();
        if log.read()? {
            exam.resume(log.header())?;
        } else {
            exam.check_not_past_due()?;
        }
        Ok(exam)
    }

    /// An exam that is begun too late would use up the one attempt, which an extension may yet allow.
    fn check_not_past_due(&self) -> Result<(), ExamError> {
        let passed =
            self.time_limit.deadline(&self.header).filter(|&end| end <= self.header.started);
        passed.map_or(Ok(()), |due| Err(ExamError::PastDue(due)))
    }

    /// Where a submission goes if no path is given: in the current folder, whatever the name holds.
    pub fn default_path(set_path: &Path, student: &StudentName) -> PathBuf {
        let stem = set_path.file_stem().unwrap_or_default().to_string_lossy();
        format!("{stem}-{}.kleene", file_name_part(&student.key())).into()
    }

    /// Starts the clock, unless it is running, and makes sure that the file can be written.
    pub fn begin(&mut self) -> Result<Vec<String>, ExamError> {
        if !self.begun {
            self.header.started = self.clock.now();
            self.check_not_past_due()?;
        }
        let mut log = self.log();
        log.lock()?;
        self.resume(log.header())?;
        Ok(log.take_notices())
    }

    fn resume(&mut self, earlier: &ExamHeader) -> Result<(), ExamError> {
        // On a server the file is the login's, whatever the instructor has since done to the set.
        if self.is_served() && earlier.served.is_some() {
            (self.header, self.begun) = (earlier.clone(), true);
            return Ok(());
        }
        if earlier.student.key() != self.header.student.key() {
            return Err(ExamError::OtherStudent {
                path: self.path.clone(),
                owner: earlier.student.clone(),
            });
        }
        let sorted = |header: &ExamHeader| BTreeSet::from_iter(header.exercises.clone());
        if earlier.rules() != self.header.rules() || sorted(earlier) != sorted(&self.header) {
            return Err(ExamError::OtherSet(self.path.clone()));
        }
        (self.header, self.begun) = (earlier.clone(), true);
        Ok(())
    }

    /// Reads the submission. It is an error if the file has gone, since a new one would split the work.
    pub(super) fn read(&self) -> Result<LogFile<ExamHeader>, ExamError> {
        let mut log = self.log();
        let is_ours = log.read()? && *log.header() == self.header;
        if self.begun && !is_ours {
            return Err(LogFileError::Replaced(self.path.clone()).into());
        }
        Ok(log)
    }

    fn log(&self) -> LogFile<ExamHeader> {
        LogFile::new(self.path.clone(), self.header.clone())
    }

    pub fn header(&self) -> &ExamHeader {
        &self.header
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    fn is_served(&self) -> bool {
        self.header.served.is_some()
    }

    pub(super) fn time_limit(&self) -> TimeLimit {
        self.time_limit.clone()
    }

    pub fn posed(&self, index: usize) -> Arc<PosedExercise> {
        self.posed[index].clone()
    }

    pub fn clock(&self) -> &Clock {
        &self.clock
    }

    pub fn student(&self) -> &StudentName {
        &self.header.student
    }

    /// The rules of marking are those that the exam began with, and the times are the present ones.
    pub fn rules(&self) -> ExamRules {
        let ExamRules { minutes, opens, due, .. } = self.time_limit.rules();
        ExamRules { minutes, opens, due, ..self.header.rules() }
    }

    pub fn is_begun(&self) -> bool {
        self.begun
    }

    /// `None` where there is no time limit.
    pub fn time_left(&self) -> Option<Duration> {
        let now = if self.begun { self.clock.now() } else { self.header.started };
        Some(self.time_limit.deadline(&self.header)?.since(now))
    }

    pub fn time_used(&self) -> Duration {
        self.clock.now().since(self.header.started)
    }

    pub fn is_over(&self) -> bool {
        self.time_left().is_some_and(|left| left.is_zero())
    }

    pub(super) fn how_to_resume(&self) -> &'static str {
        if self.is_served() {
            "Open the exam again to resume it"
        } else {
            "The same command resumes the exam"
        }
    }

    pub(super) fn how_to_hand_in(&self) -> String {
        if self.is_served() {
            "Your answers are on the server. There is nothing to hand in.".to_owned()
        } else {
            format!("Hand in this file: {}", self.path.display())
        }
    }

    /// The rules to show before the exam starts, a sentence or two each.
    pub fn briefing(&self) -> Vec<String> {
        let rules = self.rules();
        let mut time = match rules.minutes {
            Some(minutes) => format!(
                "You have {}. The clock keeps running if you leave.",
                text::count(minutes as usize, "minute")
            ),
            None => "There is no time limit.".to_owned(),
        };
        time.extend(rules.due.map(|due| format!(" It is due on {}.", format_moment(due))));
        let is_later =
            |posed: &Arc<PosedExercise>| posed.is_marked_later || rules.feedback == Feedback::None;
        let marked_now = (!self.posed.iter().all(is_later)).then(|| {
            format!(
                "Each step allows {}. A wrong one costs a quarter of the step; after the last, \
                 the step is filled in and you go on. A step with two options allows one.",
                text::count(rules.attempts as usize, "attempt")
            )
        });
        let marked_later = self.posed.iter().any(is_later).then(|| {
            "Where answers are marked later, Enter saves yours, and the last one saved counts."
                .to_owned()
        });
        let hints = if rules.hints {
            "Hints are allowed, and each costs a quarter of the step."
        } else {
            "There are no hints."
        };
        let (resume, place) = match self.is_served() {
            true => ("log in again to resume", "on the server".to_owned()),
            false => ("the same command resumes", format!("in {}", self.path.display())),
        };
        let rest = [
            "An answer that cannot be read costs nothing. A marked answer cannot be undone."
                .to_owned(),
            hints.to_owned(),
            format!("Take the exercises in any order. If you leave, {resume}."),
            format!("Every answer is saved at once {place}."),
        ];
        itertools::chain!([time], marked_now, marked_later, rest).collect()
    }
}
