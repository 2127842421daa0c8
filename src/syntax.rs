//! Errors and helpers shared by the nom parsers.

use std::ops::Range;

use nom::error::{ErrorKind, ParseError};
use nom::{Finish, IResult};
use thiserror::Error;

use crate::notation::PrintOptions;
use crate::text;

/// Why a line cannot be read, and where.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{message}")]
pub struct SyntaxError {
    /// The bytes of the line that are at fault. The range is empty where something is missing.
    pub span: Range<usize>,
    pub message: String,
}

impl SyntaxError {
    /// An error about `part`, which is a slice of `line`. Any other text, such as a literal `""`,
    /// has no place there, and the error is put at the end.
    pub fn at(line: &str, part: &str, message: impl Into<String>) -> Self {
        let start = part.as_ptr().addr().checked_sub(line.as_ptr().addr());
        let span = match start.filter(|&start| start <= line.len()) {
            Some(start) => start..start + part.len(),
            None => line.len()..line.len(),
        };
        Self { span, message: message.into() }
    }

    pub fn whole(line: &str, message: impl Into<String>) -> Self {
        Self::at(line, line, message)
    }

    /// Returns two lines: the part of `line` around the error, cut to `columns`, and the carets to
    /// print under it.
    pub fn excerpt(&self, line: &str, columns: usize, style: PrintOptions) -> [String; 2] {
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

/// The error inside a nom parser: the slice at fault, and a reason of type `R`. The reason is
/// `None` while nom may still backtrack.
#[derive(Debug)]
pub struct ParseFailure<'a, R = String> {
    pub part: &'a str,
    pub reason: Option<R>,
}

impl<'a, R> ParseError<&'a str> for ParseFailure<'a, R> {
    fn from_error_kind(input: &'a str, _: ErrorKind) -> Self {
        Self { part: first_character(input), reason: None }
    }

    fn append(_: &'a str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub type Parsed<'a, T, R = String> = IResult<&'a str, T, ParseFailure<'a, R>>;

/// Stops the parse at `part`, with no backtracking.
pub fn refuse<'a>(part: &'a str, reason: impl ToString) -> nom::Err<ParseFailure<'a>> {
    nom::Err::Failure(ParseFailure { part, reason: Some(reason.to_string()) })
}

/// Turns a parser's result into a value or a [`SyntaxError`]. Text left over is an error.
pub fn finish<'a, T>(line: &'a str, parsed: Parsed<'a, T>) -> Result<T, SyntaxError> {
    let failure = match parsed.finish() {
        Ok((rest, value)) if rest.trim().is_empty() => return Ok(value),
        Ok((rest, _)) => ParseFailure::from_error_kind(rest.trim_start(), ErrorKind::Eof),
        Err(failure) => failure,
    };
    let reason = failure.reason.unwrap_or_else(|| match failure.part {
        "" => "something is missing at the end".to_owned(),
        part => format!("`{part}` does not belong here"),
    });
    Err(SyntaxError::at(line, failure.part, reason))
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
pub fn token<'a, T, R>(
    mut parser: impl nom::Parser<&'a str, Output = T, Error = ParseFailure<'a, R>>,
) -> impl FnMut(&'a str) -> Parsed<'a, T, R> {
    move |input| parser.parse(input.trim_start())
}
