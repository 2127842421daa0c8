//! Why a regex cannot be read, and where.

use std::ops::Range;

use thiserror::Error;

use crate::alphabet::NotInAlphabet;
use crate::limits::LimitExceeded;
use crate::syntax::{ParseFailure, SyntaxError};

/// An error in the text of a regex.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{kind}")]
pub struct RegexError {
    pub kind: RegexErrorKind,
    /// The bytes of the text that are at fault.
    pub span: Range<usize>,
}

/// What is wrong with a regex. A `String` holds the sign or the name as it was written.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum RegexErrorKind {
    #[error("type a regex; () is the empty word")]
    Blank,
    #[error("this bracket closes nothing")]
    UnopenedBracket,
    #[error("this bracket is never closed")]
    UnclosedBracket,
    #[error("`{0}` needs a regex on each side")]
    UnfinishedUnion(String),
    #[error("`{0}` joins two regexes, and needs one on each side")]
    UnfinishedConcat(String),
    #[error("`{0}` needs a regex before it")]
    MissingOperand(String),
    #[error("after `^` comes *, + or a number")]
    MissingExponent,
    #[error("the smaller count comes first")]
    BackwardCount,
    #[error("braces hold a count after a regex, as in a{{2,3}}; use ( ) to group")]
    StrayBrace,
    #[error("a backslash needs a character after it")]
    TrailingBackslash,
    #[error("the escapes are \\e for ε, \\0 for ∅, and a sign as a symbol, as in \\+")]
    UnknownEscape,
    #[error(
        "`\\{0}` means nothing in a regex; write names such as \\epsilon, \\emptyset and \\cup, \
         with a space before a letter that follows"
    )]
    UnknownLatexName(String),
    #[error("{0} needs an alphabet; list its symbols, as in [ab]")]
    NeedsAlphabet(String),
    #[error("this class holds no symbol of the alphabet")]
    EmptyClass,
    #[error("this range runs backwards")]
    BackwardRange,
    #[error("`{0}` cannot be a symbol")]
    InvalidSymbol(char),
    #[error("a regex has no commas; write a choice as a|b")]
    Comma,
    #[error("{0}")]
    UnknownSymbol(NotInAlphabet),
    /// An unknown symbol, such as `E` or `-`, that may have been meant as ε or ∅.
    #[error("{0}; the empty word is (), and no word at all is {{}}")]
    MisspeltEmpty(NotInAlphabet),
    #[error("{0}")]
    Limit(LimitExceeded),
    /// The grammar gives a reason for every text that it refuses, so this is a bug in it.
    #[error("this cannot be read, and no reason was given; this is a bug in kleene")]
    Unexplained,
}

/// The error of the grammar's nom parsers.
pub(super) type RegexFailure<'a> = nom::Err<ParseFailure<'a, RegexErrorKind>>;

impl RegexErrorKind {
    /// Stops the parse with this error at `part`, a slice of the text. nom does not backtrack.
    pub(super) fn at(self, part: &str) -> RegexFailure<'_> {
        nom::Err::Failure(ParseFailure { part, reason: Some(self) })
    }
}

impl From<RegexError> for SyntaxError {
    fn from(error: RegexError) -> Self {
        Self { message: error.to_string(), span: error.span }
    }
}
