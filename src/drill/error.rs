//! Why a drill cannot be made, or cannot go on.

use thiserror::Error;

use crate::limits::LimitExceeded;

/// Why a kind cannot make a drill of a problem.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{kind}")]
pub struct ProblemError {
    /// The key of the exercise that is at fault, or `None` for its automaton or regex.
    pub key: Option<&'static str>,
    pub kind: ProblemErrorKind,
}

#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum ProblemErrorKind {
    /// A key that the kind needs is not set. The text says which.
    #[error("{0}")]
    Missing(&'static str),
    /// The kind cannot use a value. The text says why.
    #[error("{0}")]
    Unsuitable(String),
    #[error(transparent)]
    TooLarge(#[from] LimitExceeded),
    #[error("this kind has no generator; write the exercise out")]
    NoGenerator,
    #[error("this seed gives no exercise; try another")]
    BadSeed,
    #[error(transparent)]
    Internal(#[from] InternalError),
}

impl ProblemError {
    pub fn missing(message: &'static str) -> Self {
        ProblemErrorKind::Missing(message).into()
    }

    pub fn unsuitable(message: impl Into<String>) -> Self {
        ProblemErrorKind::Unsuitable(message.into()).into()
    }

    /// The same error, shown at `key` in the author's file.
    pub fn at(self, key: &'static str) -> Self {
        Self { key: Some(key), ..self }
    }
}

impl<K: Into<ProblemErrorKind>> From<K> for ProblemError {
    fn from(kind: K) -> Self {
        Self { key: None, kind: kind.into() }
    }
}

/// A kind broke its contract with the rest of the program. No input should cause this.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
pub enum InternalError {
    #[error("this is a bug in kleene: an answer is not of the type that its step takes")]
    AnswerType,
    #[error("this is a bug in kleene: the finished work has no result")]
    NoResult,
}
