//! The grade of one submission. `--format json` is these types, so scripts depend on their names.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::{Serialize, Serializer};

use super::ReplayedAct;
use crate::drill::Mistake;
use crate::session::Penalties;
use crate::session::{StudentName, Timestamp};

#[derive(Clone, Debug, Serialize)]
pub struct SubmissionGrade {
    #[serde(serialize_with = "lossily")]
    pub file: PathBuf,
    /// `None` where the file gives no name that can be believed.
    pub student: Option<StudentName>,
    /// In points, or `None` if the file cannot be scored.
    pub score: Option<f64>,
    pub max: f64,
    /// One for each exercise of the set, in its order. Empty where there is no score.
    pub exercises: Vec<ExerciseGrade>,
    pub error: Option<String>,
    /// What the instructor should know, though the score stands.
    pub notes: Vec<String>,
    /// Whether a gradebook takes this file for its student.
    pub taken: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answers: Option<Vec<ReplayedAct>>,
    /// When the exam began, and then the time of each act.
    #[serde(skip)]
    pub(super) times: Vec<Timestamp>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct ExerciseGrade {
    pub id: String,
    pub score: f64,
    pub max: f64,
    pub finished: bool,
    #[serde(flatten)]
    pub penalties: Penalties,
    /// The score from 0 to 1, which an exercise worth no points has too.
    #[serde(skip)]
    pub share: f64,
    #[serde(skip)]
    pub begun: bool,
    #[serde(skip)]
    pub mistakes: Vec<Mistake>,
}

fn lossily<S: Serializer>(path: &Path, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&path.display())
}

impl SubmissionGrade {
    pub(super) fn unscored(file: &Path, max: f64) -> Self {
        Self {
            file: file.to_owned(),
            student: None,
            score: None,
            max,
            exercises: Vec::new(),
            error: None,
            notes: Vec::new(),
            taken: false,
            answers: None,
            times: Vec::new(),
        }
    }

    pub(super) fn add_error(&mut self, reason: impl ToString) {
        self.error = Some(self.error.take().into_iter().chain([reason.to_string()]).join("; "));
    }

    /// The student's name, or an empty string if the file gives none.
    pub fn name(&self) -> String {
        self.student.as_ref().map(StudentName::to_string).unwrap_or_default()
    }

    pub fn started(&self) -> Option<Timestamp> {
        self.times.first().copied()
    }

    /// The error, and then the notes.
    pub fn remarks(&self) -> impl Iterator<Item = &String> {
        self.error.iter().chain(&self.notes)
    }
}
