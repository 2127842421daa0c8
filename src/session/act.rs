//! What a student does, in the form that logs store.

use std::fmt;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

use crate::drill::{RuleVersion, StepKey};
use crate::notation::Notation;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Act {
    /// The notation decides what `+` means, and a student may change it between sittings.
    Answer {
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

/// Microseconds since 1970.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Timestamp(u64);

impl Timestamp {
    pub fn now() -> Self {
        Self::default().after(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default())
    }

    pub fn after(self, span: Duration) -> Self {
        Self(self.0.saturating_add(u64::try_from(span.as_micros()).unwrap_or(u64::MAX)))
    }

    /// Zero if `earlier` is not.
    pub fn since(self, earlier: Self) -> Duration {
        Duration::from_micros(self.0.saturating_sub(earlier.0))
    }
}

/// To the second, in UTC.
impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let moment = time::UtcDateTime::from_unix_timestamp_nanos(i128::from(self.0) * 1000);
        let moment = moment.unwrap_or(time::UtcDateTime::MAX);
        let (hour, minute, second) = moment.as_hms();
        write!(f, "{} {hour:02}:{minute:02}:{second:02} UTC", moment.date())
    }
}

/// One line of a log.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub at: Timestamp,
    pub exercise: String,
    pub act: Act,
    #[serde(default = "first_rules")]
    pub rules: RuleVersion,
    /// Only in a learner's own progress. A submission holds no verdict and no score.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<Note>,
}

/// Logs of format 1 name no rules.
fn first_rules() -> RuleVersion {
    RuleVersion::V1
}

/// How an act came out, so that lists and statistics need neither the set nor a replay.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Note {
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
