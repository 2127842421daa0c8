//! A graded session, and the submission file that it writes.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::fingerprint::{file_name_part, fingerprint};
use super::journal::{Journal, JournalError};
use super::log::Header;
use super::{Student, Timestamp};
use crate::drill::Unfit;
use crate::exercise::{ExamRules, ExerciseSet, Posed};
use crate::text;

/// The header of a submission. The grader compares it with the set, and takes nothing from it
/// but the name and the time of starting.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cover {
    pub student: Student,
    pub set: String,
    pub started: Timestamp,
    pub minutes: Option<u32>,
    pub attempts: u32,
    pub hints: bool,
    /// Each exercise's id and fingerprint.
    pub exercises: Vec<(String, String)>,
}

impl Header for Cover {
    const SORT: &'static str = "submission";
    const SEALED: bool = true;
}

impl Cover {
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
    File(JournalError),
    #[error("{} is the submission of {owner}; choose another file with --out", path.display())]
    OtherStudent { path: PathBuf, owner: Student },
    #[error("{} was begun with other exercises or rules; use that set, or another file with --out", .0.display())]
    OtherSet(PathBuf),
    #[error("exercise `{id}`: {unfit}")]
    Unfit { id: String, unfit: Unfit },
}

/// Not `#[from]`, which would make it the error's source too, and so print it twice.
impl From<JournalError> for ExamError {
    fn from(error: JournalError) -> Self {
        Self::File(error)
    }
}

pub struct Exam {
    path: PathBuf,
    cover: Cover,
    /// Whether the clock is running.
    begun: bool,
    posed: Vec<Arc<Posed>>,
}

impl Exam {
    /// Poses the student's variants and finds any earlier sitting, but starts no clock.
    pub fn prepare(set: &ExerciseSet, student: Student, path: PathBuf) -> Result<Self, ExamError> {
        let pose = |exercise: &crate::exercise::Exercise| {
            let posed = exercise.pose(Some(&student.key()));
            posed.map(Arc::new).map_err(|unfit| ExamError::Unfit { id: exercise.id.clone(), unfit })
        };
        let posed: Vec<Arc<Posed>> = set.exercises.iter().map(pose).collect::<Result<_, _>>()?;
        let ExamRules { minutes, attempts, hints } = set.exam;
        let exercises = posed.iter().map(|posed| (posed.id.clone(), fingerprint(posed))).collect();
        let cover = Cover {
            student,
            set: set.title.clone(),
            started: Timestamp::now(),
            minutes,
            attempts,
            hints,
            exercises,
        };
        let mut exam = Self { path, cover, begun: false, posed };
        let mut journal = exam.journal();
        if journal.read()? {
            exam.resume(journal.header())?;
        }
        Ok(exam)
    }

    /// Where a submission goes if no path is given: in the current folder, whatever the name holds.
    pub fn default_path(set_path: &Path, student: &Student) -> PathBuf {
        let stem = set_path.file_stem().unwrap_or_default().to_string_lossy();
        format!("{stem}-{}.kleene", file_name_part(&student.key())).into()
    }

    /// Starts the clock, unless it is running, and makes sure that the file can be written.
    pub fn begin(&mut self) -> Result<Vec<String>, ExamError> {
        if !self.begun {
            self.cover.started = Timestamp::now();
        }
        let mut journal = self.journal();
        journal.lock()?;
        self.resume(journal.header())?;
        Ok(journal.take_notices())
    }

    fn resume(&mut self, earlier: &Cover) -> Result<(), ExamError> {
        if earlier.student.key() != self.cover.student.key() {
            return Err(ExamError::OtherStudent {
                path: self.path.clone(),
                owner: earlier.student.clone(),
            });
        }
        let sorted = |cover: &Cover| std::collections::BTreeSet::from_iter(cover.exercises.clone());
        if earlier.rules() != self.cover.rules() || sorted(earlier) != sorted(&self.cover) {
            return Err(ExamError::OtherSet(self.path.clone()));
        }
        (self.cover, self.begun) = (earlier.clone(), true);
        Ok(())
    }

    /// The file as it is now. Were it gone, going on in a new one would split the work in two.
    pub(super) fn read(&self) -> Result<Journal<Cover>, ExamError> {
        let mut journal = self.journal();
        let is_ours = journal.read()? && *journal.header() == self.cover;
        if self.begun && !is_ours {
            return Err(JournalError::Replaced(self.path.clone()).into());
        }
        Ok(journal)
    }

    fn journal(&self) -> Journal<Cover> {
        Journal::new(self.path.clone(), self.cover.clone())
    }

    pub fn cover(&self) -> &Cover {
        &self.cover
    }

    pub fn posed(&self, index: usize) -> Arc<Posed> {
        self.posed[index].clone()
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn student(&self) -> &Student {
        &self.cover.student
    }

    pub fn rules(&self) -> ExamRules {
        self.cover.rules()
    }

    pub fn is_begun(&self) -> bool {
        self.begun
    }

    /// `None` where there is no time limit.
    pub fn time_left(&self) -> Option<Duration> {
        let now = if self.begun { Timestamp::now() } else { self.cover.started };
        Some(self.cover.deadline(self.rules())?.since(now))
    }

    pub fn time_used(&self) -> Duration {
        Timestamp::now().since(self.cover.started)
    }

    pub fn is_over(&self) -> bool {
        self.time_left().is_some_and(|left| left.is_zero())
    }

    /// The rules, a sentence or two each.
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

/// As a clock shows it: `29:07`, or `1:29:07`.
pub fn clock(span: Duration) -> String {
    let seconds = span.as_secs();
    match seconds / 3600 {
        0 => format!("{}:{:02}", seconds / 60, seconds % 60),
        hours => format!("{hours}:{:02}:{:02}", seconds / 60 % 60, seconds % 60),
    }
}
