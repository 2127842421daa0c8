//! What a student does, in the form that logs store.

use serde::{Deserialize, Serialize};

use super::Timestamp;
use crate::drill::{RuleVersion, StepKey};
use crate::notation::Notation;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Act {
    /// The notation decides what `+` means, and a student may change it from one day to the next.
    Answer {
        step: StepKey,
        text: String,
        notation: Notation,
    },
    /// An answer that gets no verdict. The last one at each step is marked by the grader.
    Save {
        step: StepKey,
        text: String,
        notation: Notation,
    },
    /// An answer that could not be read. A replay skips it, even once a later release can read it.
    Unreadable {
        step: StepKey,
        text: String,
    },
    Hint {
        step: StepKey,
    },
    Show {
        step: StepKey,
    },
    /// A word run on the given automaton, which may show the answers to steps.
    Run {
        word: String,
    },
    Undo,
    Restart,
}

impl Act {
    /// This act as the grader plays it, for whom a saved answer is one to mark.
    pub fn marked_now(&self) -> Self {
        match self.clone() {
            Self::Save { step, text, notation } => Self::Answer { step, text, notation },
            act => act,
        }
    }
}

/// One line of a log.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LogEntry {
    pub at: Timestamp,
    pub exercise: String,
    pub act: Act,
    #[serde(default = "first_rules")]
    pub rules: RuleVersion,
    /// In a served exam: the exercise's fingerprint, if it has changed since the exam began.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fingerprint: Option<String>,
    /// Where answers are hidden: the score that the student was shown. It never counts, and only
    /// lets the grader tell whose marks a corrected reference has changed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shown_score: Option<f64>,
    /// Only in a learner's own progress.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<LoggedActResult>,
}

impl LogEntry {
    pub fn new(at: Timestamp, exercise: String, act: Act) -> Self {
        let rules = RuleVersion::CURRENT;
        Self { at, exercise, act, rules, fingerprint: None, shown_score: None, note: None }
    }
}

/// Logs of format 1 name no rules.
fn first_rules() -> RuleVersion {
    RuleVersion::V1
}

/// The result of an act, stored so that lists and statistics need neither the set nor a replay.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LoggedActResult {
    /// Whether an answer to a scored step was right.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub right: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mistake: Option<String>,
    /// The mistakes that would have changed an answer that was right at once.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub avoided: Vec<String>,
    pub score: f64,
    pub finished: bool,
}
