//! The sizes past which kleene refuses a job rather than hang.

use thiserror::Error;

pub const FILE_BYTES: usize = 16 * 1024 * 1024;
pub const ANSWER_CHARS: usize = 20_000;
pub const REGEX_NESTING: usize = 250;
pub const REGEX_SYMBOLS: usize = 1_000_000;
pub const DESCRIPTION_CHARS: usize = 1_000;
/// A word that is written out from powers.
pub const WORD_SYMBOLS: usize = 1_000_000;
pub const STATES: usize = 2_000_000;
pub const STEPS: usize = 1_000;
/// The states of an automaton that a student is to work on.
pub const EXERCISE_STATES: usize = 1_000;
/// An exercise longer than this is legal, but tiring.
pub const COMFORTABLE_STEPS: usize = 60;

const WORK_PER_ANSWER: u64 = 150_000_000;
const WORK_PER_STATE: u64 = 250;

/// The cost of each operation, where following one edge costs 1. Storing costs work too, so the
/// limit on work also bounds memory.
pub mod work {
    /// Storing one member of a set.
    pub const MEMBER: usize = 3;
    /// Following an edge in an automaton too large for the cache.
    pub const FAR_EDGE: usize = 6;
    /// Copying a state or an edge.
    pub const COPY: usize = 4;
    /// A lookup in a large table, which will miss the cache.
    pub const LOOKUP: usize = 30;
    /// Storing and sorting an edge of a new automaton.
    pub const EDGE: usize = 40;
    /// Building the regex for an edge.
    pub const LABEL: usize = 300;
}

/// The limit that a job ran into.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
pub enum LimitExceeded {
    #[error("the file is larger than the limit of 16 MiB")]
    FileSize,
    #[error("the answer is longer than the limit of {ANSWER_CHARS} characters")]
    AnswerLength,
    #[error("the regex is nested deeper than the limit of {REGEX_NESTING}")]
    RegexNesting,
    #[error("the regex, written out, is longer than the limit of {REGEX_SYMBOLS} symbols")]
    RegexSize,
    #[error("a word is longer than the limit of {WORD_SYMBOLS} symbols")]
    WordLength,
    #[error("a number is larger than the limit on arithmetic")]
    NumberSize,
    #[error("the construction needs more than the limit of {0} states (see --max-states)")]
    States(usize),
    #[error("the exercise takes more than the limit of {STEPS} steps")]
    Steps,
    #[error("the automaton has more than the limit of {EXERCISE_STATES} states for an exercise")]
    ExerciseStates,
    #[error("the construction needs more than the limit on work, which grows with --max-states")]
    Work,
    /// Not a limit: the regex found for an automaton proved to have another language.
    #[error("the regex that was found failed its own check; this is a bug in kleene")]
    FailedSelfCheck,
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

    /// The budget for judging one answer, small enough that a student never waits long.
    pub fn for_answer() -> Self {
        Self { states: STATES, work: WORK_PER_ANSWER }
    }

    /// A smaller budget for extra feedback, such as a diagnosis. One answer may use several.
    pub fn for_remark() -> Self {
        Self { states: STATES, work: WORK_PER_ANSWER / 10 }
    }

    /// Checks that one construction may hold `count` states.
    pub fn allow_states(&self, count: usize) -> Result<(), LimitExceeded> {
        if count > self.states { Err(LimitExceeded::States(self.states)) } else { Ok(()) }
    }

    /// Uses up `work` units, each about one edge followed.
    pub fn spend(&mut self, work: usize) -> Result<(), LimitExceeded> {
        self.work = self.work.checked_sub(work as u64).ok_or(LimitExceeded::Work)?;
        Ok(())
    }

    /// Runs `job` with at most `work` of this budget. What it does not use stays available.
    pub fn attempt<T>(
        &mut self,
        work: u64,
        job: impl FnOnce(&mut Self) -> Result<T, LimitExceeded>,
    ) -> Result<T, LimitExceeded> {
        let reserve = self.work.saturating_sub(work);
        self.work -= reserve;
        let result = job(self);
        self.work += reserve;
        result
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::with_max_states(STATES)
    }
}
