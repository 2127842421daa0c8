//! The rules that a set lays down for its exam.

use std::time::Duration;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExamRules {
    pub minutes: Option<u32>,
    /// The tries allowed for each step; at least one.
    pub attempts: u32,
    pub hints: bool,
    pub feedback: Feedback,
    pub opens: Option<Timestamp>,
    pub due: Option<Timestamp>,
}

impl Default for ExamRules {
    fn default() -> Self {
        let feedback = Feedback::default();
        Self { minutes: None, attempts: 3, hints: false, feedback, opens: None, due: None }
    }
}

impl ExamRules {
    /// The rules for a student who has `allowance`. Extra time is rounded up to a whole minute.
    pub fn with(self, allowance: TimeAllowance) -> Self {
        // Without the margin, 1.1 times 50 minutes would come to 56.
        let stretch = |minutes: u32| (f64::from(minutes) * allowance.time - 1e-6).ceil() as u32;
        let delay = |due: Timestamp| due.checked_add(allowance.extension).unwrap_or(Timestamp::MAX);
        Self { minutes: self.minutes.map(stretch), due: self.due.map(delay), ..self }
    }
}

/// What an exam tells a student about an answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Feedback {
    /// What is wrong with it.
    #[default]
    Explain,
    /// Only whether it is right.
    Verdict,
    /// Nothing, until the exam is graded.
    None,
}

impl Feedback {
    pub const ALL: [Self; 3] = [Self::Explain, Self::Verdict, Self::None];

    pub fn name(self) -> &'static str {
        match self {
            Self::Explain => "explain",
            Self::Verdict => "verdict",
            Self::None => "none",
        }
    }
}

/// What one student gets beyond the rules of an exam.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimeAllowance {
    /// The factor on the time limit, such as 1.5.
    pub time: f64,
    /// How much later the exam is due.
    pub extension: Duration,
}

impl Default for TimeAllowance {
    fn default() -> Self {
        Self { time: 1.0, extension: Duration::ZERO }
    }
}
