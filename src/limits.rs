//! The sizes past which kleene refuses a job rather than hang.

use thiserror::Error;

pub const FILE_BYTES: usize = 16 * 1024 * 1024;
pub const ANSWER_CHARS: usize = 20_000;
pub const REGEX_NESTING: usize = 250;
pub const REGEX_SYMBOLS: usize = 1_000_000;
pub const STATES: usize = 2_000_000;
pub const STEPS: usize = 1_000;
/// An exercise longer than this is legal, but tiring.
pub const COMFORTABLE_STEPS: usize = 60;

const WORK_PER_ANSWER: u64 = 30_000_000;
const WORK_PER_STATE: u64 = 250;

/// The limit that a job ran into.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
pub enum Exceeded {
    #[error("the file is larger than the limit of 16 MiB")]
    FileSize,
    #[error("the answer is longer than the limit of {ANSWER_CHARS} characters")]
    AnswerLength,
    #[error("the regex is nested deeper than the limit of {REGEX_NESTING}")]
    RegexNesting,
    #[error("the regex, written out, is longer than the limit of {REGEX_SYMBOLS} symbols")]
    RegexSize,
    #[error("the construction needs more than the limit of {0} states (see --max-states)")]
    States(usize),
    #[error("the exercise takes more than the limit of {STEPS} steps")]
    Steps,
    #[error("the construction needs more than the limit on work, which grows with --max-states")]
    Work,
}

/// What a computation may still use. Work is counted, not timed, so that a replay on another
/// machine stops at the same place.
#[derive(Clone, Debug)]
pub struct Budget {
    states: usize,
    work: u64,
}

impl Budget {
    pub fn with_max_states(states: usize) -> Self {
        let work = (states.max(STATES) as u64).saturating_mul(WORK_PER_STATE);
        Self { states, work }
    }

    /// Small enough that a student never waits long for a verdict.
    pub fn for_answer() -> Self {
        Self { states: STATES, work: WORK_PER_ANSWER }
    }

    /// Checks that one construction may hold `count` states.
    pub fn allow_states(&self, count: usize) -> Result<(), Exceeded> {
        if count > self.states { Err(Exceeded::States(self.states)) } else { Ok(()) }
    }

    /// Uses up `work` units, each about one edge followed.
    pub fn spend(&mut self, work: usize) -> Result<(), Exceeded> {
        self.work = self.work.checked_sub(work as u64).ok_or(Exceeded::Work)?;
        Ok(())
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::with_max_states(STATES)
    }
}
