//! An exam that one student takes, and the submission file that it writes.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::fingerprint::{file_name_part, fingerprint};
use super::log_file::{LogFile, LogFileError};
use super::log_format::LogHeader;
use super::{Clock, StudentName, Timestamp};
use crate::drill::ProblemError;
use crate::exercise::{ExamRules, ExerciseSet, PosedExercise};
use crate::text;

/// The header of a submission. The grader compares it with the set, and takes nothing from it
/// but the name and the time of starting.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExamHeader {
    pub student: StudentName,
    pub set: String,
    pub started: Timestamp,
    pub minutes: Option<u32>,
    pub attempts: u32,
    pub hints: bool,
    /// Each exercise's id and fingerprint.
    pub exercises: Vec<(String, String)>,
}

impl LogHeader for ExamHeader {
    const LOG_TYPE: &'static str = "submission";
    const SEALED: bool = true;
}

impl ExamHeader {
    pub fn rules(&self) -> ExamRules {
        ExamRules { minutes: self.minutes, attempts: self.attempts, hints: self.hints }
    }

    /// The last moment at which an act counts.
    pub fn deadline(&self, rules: ExamRules) -> Option<Timestamp> {
        rules.minutes.map(|minutes| self.started.after(Duration::from_mins(minutes.into())))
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
    #[error("exercise `{id}`: {error}")]
    ProblemError { id: String, error: ProblemError },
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
        let pose = |exercise: &crate::exercise::Exercise| {
            let posed = exercise.pose(Some(&student.key()));
            posed
                .map(Arc::new)
                .map_err(|error| ExamError::ProblemError { id: exercise.id.clone(), error })
        };
        let posed: Vec<Arc<PosedExercise>> =
            set.exercises.iter().map(pose).collect::<Result<_, _>>()?;
        let ExamRules { minutes, attempts, hints } = set.exam;
        let exercises = posed.iter().map(|posed| (posed.id.clone(), fingerprint(posed))).collect();
        let header = ExamHeader {
            student,
            set: set.title.clone(),
            started: clock.now(),
            minutes,
            attempts,
            hints,
            exercises,
        };
        let mut exam = Self { path, header, begun: false, posed, clock };
        let mut log = exam.log();
        if log.read()? {
            exam.resume(log.header())?;
        }
        Ok(exam)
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
        }
        let mut log = self.log();
        log.lock()?;
        self.resume(log.header())?;
        Ok(log.take_notices())
    }

    fn resume(&mut self, earlier: &ExamHeader) -> Result<(), ExamError> {
        if earlier.student.key() != self.header.student.key() {
            return Err(ExamError::OtherStudent {
                path: self.path.clone(),
                owner: earlier.student.clone(),
            });
        }
        let sorted =
            |header: &ExamHeader| std::collections::BTreeSet::from_iter(header.exercises.clone());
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

    pub fn posed(&self, index: usize) -> Arc<PosedExercise> {
        self.posed[index].clone()
    }

    pub fn clock(&self) -> &Clock {
        &self.clock
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn student(&self) -> &StudentName {
        &self.header.student
    }

    pub fn rules(&self) -> ExamRules {
        self.header.rules()
    }

    pub fn is_begun(&self) -> bool {
        self.begun
    }

    /// `None` where there is no time limit.
    pub fn time_left(&self) -> Option<Duration> {
        let now = if self.begun { self.clock.now() } else { self.header.started };
        Some(self.header.deadline(self.rules())?.since(now))
    }

    pub fn time_used(&self) -> Duration {
        self.clock.now().since(self.header.started)
    }

    pub fn is_over(&self) -> bool {
        self.time_left().is_some_and(|left| left.is_zero())
    }

    /// The rules to show before the exam starts, a sentence or two each.
    pub fn briefing(&self) -> Vec<String> {
        let rules = self.rules();
        vec![
            match rules.minutes {
                Some(minutes) => format!(
                    "You have {}. The clock keeps running if you leave.",
                    text::count(minutes as usize, "minute")
                ),
                None => "There is no time limit.".to_owned(),
            },
            format!(
                "Each step allows {}. A wrong one costs a quarter of the step; after the last, \
                 the step is filled in and you go on. A step with two options allows one.",
                text::count(rules.attempts as usize, "attempt")
            ),
            "An answer that cannot be read costs nothing. A marked answer cannot be undone."
                .to_owned(),
            if rules.hints {
                "Hints are allowed, and each costs a quarter of the step."
            } else {
                "There are no hints."
            }
            .to_owned(),
            "Take the exercises in any order. If you leave, the same command resumes.".to_owned(),
            format!("Every answer is saved at once in {}.", self.path.display()),
        ]
    }
}
