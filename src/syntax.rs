//! What the nom parsers share: an error that knows its place and says what to do.

use std::ops::Range;

use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Offset};
use thiserror::Error;

use crate::notation::Style;
use crate::text;

/// Why a line cannot be read, and where.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{message}")]
pub struct SyntaxError {
    /// Bytes of the line; empty where something is missing.
    pub span: Range<usize>,
    pub message: String,
}

impl SyntaxError {
    /// An error about `part`, which is a slice of `line`.
    pub fn at(line: &str, part: &str, message: impl Into<String>) -> Self {
        let start = line.offset(part);
        Self { span: start..start + part.len(), message: message.into() }
    }

    pub fn whole(line: &str, message: impl Into<String>) -> Self {
        Self::at(line, line, message)
    }

    /// The stretch of `line` around the fault, within `columns`, and carets to print under it.
    pub fn excerpt(&self, line: &str, columns: usize, style: Style) -> [String; 2] {
        let shown = |part: Option<&str>| style.display(part.unwrap_or_default()).replace('\n', " ");
        let before = shown(line.get(..self.span.start));
        let after = shown(line.get(self.span.start..));
        let reversed = |text: &str| text.chars().rev().collect::<String>();
        let before = reversed(&text::elide(&reversed(&before), columns * 2 / 3));
        let after = text::elide(&after, columns.saturating_sub(text::width(&before)));
        let fault = text::width(&shown(line.get(self.span.clone())));
        let carets = "^".repeat(fault.min(text::width(&after)).max(1));
        [format!("{before}{after}"), " ".repeat(text::width(&before)) + &carets]
    }
}

/// A parser's error: the slice at fault, and a reason once a parser has committed to one.
#[derive(Debug)]
pub struct Stuck<'a> {
    part: &'a str,
    reason: Option<String>,
}

impl<'a> ParseError<&'a str> for Stuck<'a> {
    fn from_error_kind(input: &'a str, _: ErrorKind) -> Self {
        Self { part: first_character(input), reason: None }
    }

    fn append(_: &'a str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub type Parsed<'a, T> = IResult<&'a str, T, Stuck<'a>>;

/// Stops the parse at `part`, with no backtracking.
pub fn refuse<'a>(part: &'a str, reason: impl ToString) -> nom::Err<Stuck<'a>> {
    nom::Err::Failure(Stuck { part, reason: Some(reason.to_string()) })
}

/// The value of a parse that must have used all of `line`.
pub fn finish<'a, T>(line: &'a str, parsed: Parsed<'a, T>) -> Result<T, SyntaxError> {
    let stuck = match parsed {
        Ok((rest, value)) if rest.trim().is_empty() => return Ok(value),
        Ok((rest, _)) => Stuck::from_error_kind(rest.trim_start(), ErrorKind::Eof),
        Err(nom::Err::Error(stuck) | nom::Err::Failure(stuck)) => stuck,
        Err(nom::Err::Incomplete(_)) => Stuck::from_error_kind(line, ErrorKind::Eof),
    };
    let reason = stuck.reason.unwrap_or_else(|| match stuck.part {
        "" => "something is missing at the end".to_owned(),
        part => format!("`{part}` does not belong here"),
    });
    Err(SyntaxError::at(line, stuck.part, reason))
}

/// The first character of `input` as a slice, which is empty at the end of the line.
pub fn first_character(input: &str) -> &str {
    &input[..input.chars().next().map_or(0, char::len_utf8)]
}

/// The part of `input` that a parser used, given what it left.
pub fn used<'a>(input: &'a str, rest: &str) -> &'a str {
    &input[..input.len() - rest.len()]
}

/// Runs `parser` after any white space.
pub fn token<'a, T>(
    mut parser: impl nom::Parser<&'a str, Output = T, Error = Stuck<'a>>,
) -> impl FnMut(&'a str) -> Parsed<'a, T> {
    move |input| parser.parse(input.trim_start())
}
