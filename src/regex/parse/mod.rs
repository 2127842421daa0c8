//! Reading a regex in every spelling that textbooks and keyboards offer.
//!
//! The grammar is a recursive descent over three levels: union, concatenation, postfix. The
//! alphabet decides the doubtful characters: `U` is union and `eps` is ε only where they cannot
//! be symbols.

mod atom;
mod doubts;
mod error;
mod latex;

use nom::branch::alt;
use nom::character::complete::{char, digit1, one_of, satisfy};
use nom::combinator::{opt, recognize, value, verify};
use nom::sequence::{delimited, preceded};
use nom::{Finish, Offset, Parser};

use super::{Regex, RegexNode};
use crate::alphabet::Alphabet;
use crate::limits::{self, LimitExceeded};
use crate::notation::PlusMeaning;
use crate::syntax::{Parsed, first_character, token, used};
use error::RegexErrorKind::*;
use error::RegexFailure;
pub use error::{RegexError, RegexErrorKind};

/// What a parser of the grammar returns: the text that is left, and a value.
type RegexParsed<'a, T> = Parsed<'a, T, RegexErrorKind>;

/// The characters that are symbols only after a backslash.
pub(super) const SIGNS: &str = "|∪+·∘*∗^⁺?{}()[]\\∅ØøΣ";

/// The parser's settings, which decide whether characters such as `+`, `.` and `U` are operators.
#[derive(Clone, Copy, Debug)]
pub struct RegexDialect<'d> {
    plus: PlusMeaning,
    alphabet: &'d Alphabet,
    /// Whether characters outside the alphabet are symbols too.
    open: bool,
    /// Whether a `.` that is no symbol stands for any symbol, rather than for concatenation.
    dot_is_any_symbol: bool,
    /// Whether to refuse LaTeX names and `e` for ε, as version 1 of the stored format did.
    format_1: bool,
}

impl<'d> RegexDialect<'d> {
    /// Only the symbols of `alphabet` may be used. Where `+` is the programmer's "one or more",
    /// `.` is the programmer's "any symbol".
    pub fn over(alphabet: &'d Alphabet, plus: PlusMeaning) -> Self {
        let dot_is_any_symbol = plus == PlusMeaning::OneOrMore;
        Self { plus, alphabet, open: false, dot_is_any_symbol, format_1: false }
    }

    /// Any letter is a symbol, and Σ stands for `sigma`.
    pub fn open(sigma: &'d Alphabet, plus: PlusMeaning) -> Self {
        Self { open: true, ..Self::over(sigma, plus) }
    }

    /// Gives `+` its other meaning, and leaves that of `.` as it is.
    pub(crate) fn with_other_plus(self) -> Self {
        Self { plus: self.plus.other(), ..self }
    }

    pub fn with_dot_as_concatenation(self) -> Self {
        Self { dot_is_any_symbol: false, ..self }
    }

    /// Parses exactly as version 1 of the stored format did, so that stored answers keep their
    /// scores. That version reads `\epsilon` as `\e` followed by six symbols.
    pub fn as_in_format_1(self) -> Self {
        Self { format_1: true, ..self.with_dot_as_concatenation() }
    }
}

impl Regex {
    pub fn parse(text: &str, dialect: RegexDialect) -> Result<Self, RegexError> {
        if dialect.format_1 {
            return Self::parse_signs(text, dialect);
        }
        let signs = latex::with_signs(text)?;
        Self::parse_signs(&signs, dialect)
            .map_err(|error| RegexError { span: latex::whole_names(text, error.span), ..error })
    }

    /// Parses text that has no LaTeX names in it.
    fn parse_signs(text: &str, dialect: RegexDialect) -> Result<Self, RegexError> {
        let (part, kind) = match dialect.union(text, 0).finish() {
            _ if text.trim().is_empty() => (text, Blank),
            Ok((rest, regex)) if rest.trim().is_empty() => return Ok(regex),
            Ok((rest, _)) => (first_character(rest.trim_start()), UnopenedBracket),
            Err(failure) => (failure.part, failure.reason.unwrap_or(Unexplained)),
        };
        Err(RegexError { kind, span: text.offset(part)..text.offset(part) + part.len() })
    }

    /// Reads a regex where no alphabet is given, so that Σ stands for the symbols that it uses.
    pub fn parse_alone(text: &str, plus: PlusMeaning) -> Result<Self, RegexError> {
        Self::parse_over_own_symbols(text, RegexDialect::open(&Alphabet::default(), plus))
    }

    /// As [`Self::parse_alone`], with the signs of `dialect`, whose alphabet is ignored.
    pub fn parse_over_own_symbols(text: &str, dialect: RegexDialect) -> Result<Self, RegexError> {
        let used = Self::symbols_written(text, dialect)?;
        Self::parse(text, RegexDialect { alphabet: &used, open: true, ..dialect })
    }

    /// The symbols written in `text`, not counting those that only Σ stands for. The alphabet of
    /// `dialect` is ignored.
    pub fn symbols_written(text: &str, dialect: RegexDialect) -> Result<Alphabet, RegexError> {
        const STAND_IN: char = '\0';
        let sigma = Alphabet::sorted([STAND_IN]);
        let regex = Self::parse(text, RegexDialect { alphabet: &sigma, open: true, ..dialect })?;
        Ok(Alphabet::sorted(regex.symbols().filter(|&symbol| symbol != STAND_IN)))
    }
}

#[derive(Clone, Copy)]
enum PostfixOp {
    Star,
    Optional,
    Repeat(usize, Option<usize>),
}

impl RegexDialect<'_> {
    fn union<'a>(&self, input: &'a str, depth: usize) -> RegexParsed<'a, Regex> {
        let mut alternatives = Vec::new();
        let (mut rest, mut sign_before, mut size) = (input, None, 0);
        loop {
            let (after, side) = self.concat(rest, depth)?;
            let (after, sign_after) = opt(token(|input| self.union_sign(input))).parse(after)?;
            let unfinished =
                [sign_before, sign_after].into_iter().flatten().find(|&sign| sign != "|");
            let side = match (side, unfinished) {
                (Some(side), _) => side,
                (None, None) => Regex::epsilon(),
                (None, Some(sign)) => return Err(UnfinishedUnion(sign.into()).at(sign)),
            };
            size = grown(size, &side, used(input, after))?;
            alternatives.push(side);
            (rest, sign_before) = (after, sign_after);
            if sign_after.is_none() {
                let union = Regex::joined(alternatives, RegexNode::Union, RegexNode::Epsilon);
                return checked(union, input, rest);
            }
        }
    }

    fn union_sign<'a>(&self, input: &'a str) -> RegexParsed<'a, &'a str> {
        recognize(satisfy(|sign| match sign {
            '|' | '∪' => true,
            '+' => self.plus == PlusMeaning::Union,
            'U' => !self.is_symbol('U'),
            _ => false,
        }))
        .parse(input)
    }

    fn concat_sign<'a>(&self, input: &'a str) -> RegexParsed<'a, &'a str> {
        recognize(satisfy(|sign| {
            matches!(sign, '·' | '∘')
                || (sign == '.' && !self.is_symbol('.') && !self.dot_is_any_symbol)
        }))
        .parse(input)
    }

    /// Parses a concatenation. Returns `None` if there is no factor, as after the bar of `a|`.
    fn concat<'a>(&self, input: &'a str, depth: usize) -> RegexParsed<'a, Option<Regex>> {
        let (mut factors, mut size) = (Vec::new(), 0);
        let mut rest = input.trim_start();
        loop {
            if let Ok((after, sign)) = self.concat_sign(rest) {
                if factors.is_empty() || !self.starts_operand(after) {
                    return Err(UnfinishedConcat(sign.into()).at(sign));
                }
                rest = after.trim_start();
            } else if rest.is_empty() || rest.starts_with(')') || self.union_sign(rest).is_ok() {
                let joined =
                    |factors| Regex::joined(factors, RegexNode::Concat, RegexNode::Epsilon);
                return Ok((rest, (!factors.is_empty()).then(|| joined(factors))));
            }
            let (after, factor) = self.factor(rest, depth)?;
            size = grown(size, &factor, used(input, after))?;
            factors.push(factor);
            rest = after.trim_start();
        }
    }

    fn factor<'a>(&self, input: &'a str, depth: usize) -> RegexParsed<'a, Regex> {
        let (mut rest, mut inner) = match input.strip_prefix('(') {
            Some(inside) => self.group(first_character(input), inside, depth)?,
            None => self.atom(input)?,
        };
        while let (after, Some(postfix)) = opt(token(|input| self.postfix(input))).parse(rest)? {
            let term = match postfix {
                PostfixOp::Star => RegexNode::Star(inner),
                PostfixOp::Optional => RegexNode::Optional(inner),
                PostfixOp::Repeat(min, max) => RegexNode::Repeat { inner, min, max },
            };
            (rest, inner) = checked(term.into(), rest, after)?;
        }
        Ok((rest, inner))
    }

    fn group<'a>(&self, bracket: &'a str, inside: &'a str, depth: usize) -> RegexParsed<'a, Regex> {
        // An empty pair is a way to write ε, and nests nothing.
        if depth >= limits::REGEX_NESTING && !inside.trim_start().starts_with(')') {
            return Err(Limit(LimitExceeded::RegexNesting).at(bracket));
        }
        let (rest, inner) = self.union(inside, depth + 1)?;
        Ok((rest.trim_start().strip_prefix(')').ok_or(UnclosedBracket.at(bracket))?, inner))
    }

    fn postfix<'a>(&self, input: &'a str) -> RegexParsed<'a, PostfixOp> {
        const ONE_OR_MORE: PostfixOp = PostfixOp::Repeat(1, None);
        if let Some(after) = input.strip_prefix('+')
            && (self.plus == PlusMeaning::OneOrMore || !self.starts_operand(after))
        {
            return Ok((after, ONE_OR_MORE));
        }
        if let Some(after) = input.strip_prefix('^') {
            let sign =
                || alt((value(PostfixOp::Star, one_of("*∗")), value(ONE_OR_MORE, char('+'))));
            let in_braces = delimited(char('{'), token(sign()), token(char('}')));
            let exponent = alt((
                sign(),
                verify(in_braces, |_| !self.format_1),
                number.map(|times| PostfixOp::Repeat(times, Some(times))),
                count,
            ));
            let (rest, postfix) = opt(token(exponent)).parse(after)?;
            return Ok((rest, postfix.ok_or(MissingExponent.at(first_character(input)))?));
        }
        alt((
            value(PostfixOp::Star, one_of("*∗")),
            value(ONE_OR_MORE, char('⁺')),
            value(PostfixOp::Optional, char('?')),
            count,
        ))
        .parse(input)
    }

    fn starts_operand(&self, input: &str) -> bool {
        let input = input.trim_start();
        let operator = input.starts_with([')', '+', '*', '∗', '^', '⁺', '?'])
            || self.union_sign(input).is_ok()
            || self.concat_sign(input).is_ok()
            || count(input).is_ok();
        !input.is_empty() && !operator
    }

    fn is_symbol(&self, character: char) -> bool {
        self.alphabet.contains(character) || (self.open && character.is_alphabetic())
    }
}

/// Adds the size of `by` to a running total, and refuses a total past the limit. A long list of
/// huge classes is thus refused before all of them are built.
fn grown<'a>(size: usize, by: &Regex, written: &'a str) -> Result<usize, RegexFailure<'a>> {
    let size = Some(size + by.size()).filter(|&size| size <= limits::REGEX_SYMBOLS);
    size.ok_or(Limit(LimitExceeded::RegexSize).at(written))
}

/// Returns `regex` if it is within the limits. The error points at the text that it was read from.
fn checked<'a>(regex: Regex, input: &'a str, rest: &'a str) -> RegexParsed<'a, Regex> {
    Ok((rest, regex.within_limits().map_err(|limit| Limit(limit).at(used(input, rest)))?))
}

/// Parses a count. One that overflows becomes `usize::MAX`, which the size limit then refuses.
fn number(input: &str) -> RegexParsed<'_, usize> {
    digit1.map(|digits: &str| digits.parse().unwrap_or(usize::MAX)).parse(input)
}

fn count(input: &str) -> RegexParsed<'_, PostfixOp> {
    let bounds = (token(number), opt(preceded(token(char(',')), opt(token(number)))));
    let (rest, (min, max)) = delimited(char('{'), bounds, token(char('}'))).parse(input)?;
    match max.unwrap_or(Some(min)) {
        Some(max) if max < min => Err(BackwardCount.at(used(input, rest))),
        max => Ok((rest, PostfixOp::Repeat(min, max))),
    }
}
