//! The grade of one submission. `--format json` is these types, so scripts depend on their names.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::{Serialize, Serializer};

use super::uploads::CourseSiteUpload;
use super::{HandedInFile, ReplayedAct, StudentIdentity};
use crate::drill::Mistake;
use crate::exercise::Exercise;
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
    /// When the last answer was given, or for a student's own file when it was uploaded.
    #[serde(serialize_with = "in_iso_form")]
    pub finished_at: Option<Timestamp>,
    pub late: bool,
    /// Only for work that the class server holds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub login: Option<String>,
    /// `None` if the student is unknown, or cannot be told from another.
    #[serde(skip)]
    pub identity: Option<StudentIdentity>,
    /// The exercise and the step of the last act, if that exercise is unfinished.
    #[serde(skip)]
    pub stopped_at: Option<String>,
    /// Whether this was found in a folder and is no one's work, so that it gets a warning and no row.
    #[serde(skip)]
    pub is_passed_over: bool,
    /// The name that was given to `kleene exam`.
    #[serde(skip)]
    pub(super) typed_name: Option<StudentName>,
    #[serde(skip)]
    pub(super) upload: Option<CourseSiteUpload>,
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
    /// The student's own file that answers it, if one does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// A word that this file gets wrong.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<String>,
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

fn in_iso_form<S: Serializer>(at: &Option<Timestamp>, serializer: S) -> Result<S::Ok, S::Error> {
    at.map(Timestamp::in_iso_form).serialize(serializer)
}

impl ExerciseGrade {
    pub(super) fn blank(exercise: &Exercise) -> Self {
        Self { id: exercise.id.clone(), max: exercise.points, ..Self::default() }
    }
}

impl SubmissionGrade {
    pub(super) fn unscored(file: &HandedInFile, max: f64) -> Self {
        Self {
            file: file.path.clone(),
            upload: file.upload.clone(),
            finished_at: None,
            late: false,
            login: None,
            identity: None,
            stopped_at: None,
            is_passed_over: false,
            typed_name: None,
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

    pub(super) fn withhold_score(&mut self) {
        (self.score, self.exercises) = (None, Vec::new());
    }

    pub(super) fn is_of_own_files(&self) -> bool {
        self.exercises.iter().any(|exercise| exercise.file.is_some())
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
