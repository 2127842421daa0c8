//! The first line of a submission.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::log_format::LogHeader;
use super::{LogEntry, StudentName, Timestamp};
use crate::exercise::{ExamRules, Feedback};

/// Who took which exam, when, and under which rules. The grader compares it with the set.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExamHeader {
    pub student: StudentName,
    pub set: String,
    pub started: Timestamp,
    pub minutes: Option<u32>,
    pub attempts: u32,
    pub hints: bool,
    #[serde(default)]
    pub feedback: Feedback,
    /// Each exercise's id and fingerprint.
    pub exercises: Vec<(String, String)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub served: Option<ServedStudent>,
}

/// The student for whom a class server wrote a submission.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ServedStudent {
    pub login: String,
    /// Picks the student's variants, in place of their name.
    pub variant: String,
}

impl LogHeader for ExamHeader {
    const LOG_TYPE: &'static str = "submission";
    const SEALED: bool = true;
}

impl ExamHeader {
    pub fn rules(&self) -> ExamRules {
        let Self { minutes, attempts, hints, feedback, .. } = *self;
        ExamRules { minutes, attempts, hints, feedback, ..ExamRules::default() }
    }

    /// The last moment at which an act counts, by the time limit in `rules`.
    pub fn deadline(&self, rules: ExamRules) -> Option<Timestamp> {
        rules.minutes.map(|minutes| self.started.after(Duration::from_mins(minutes.into())))
    }

    /// What the student's variants were drawn with.
    pub fn variant(&self) -> String {
        self.served.as_ref().map_or_else(|| self.student.key(), |served| served.variant.clone())
    }

    /// The fingerprint that the exercise `id` had when the exam began.
    pub fn fingerprint(&self, id: &str) -> Option<&str> {
        self.exercises.iter().find(|(known, _)| known == id).map(|(_, found)| found.as_str())
    }

    /// The fingerprint of the exercise that `entry` was made in.
    pub fn fingerprint_at<'a>(&'a self, entry: &'a LogEntry) -> Option<&'a str> {
        entry.fingerprint.as_deref().or_else(|| self.fingerprint(&entry.exercise))
    }
}
