//! Reading a regex in every spelling that textbooks and keyboards offer.
//!
//! The grammar is a recursive descent over three levels: union, concatenation, postfix. The
//! alphabet decides the doubtful characters: `U` is union and `eps` is ε only where they cannot
//! be symbols.

mod atom;
mod doubts;
mod latex;

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::{char, digit1, one_of, satisfy};
use nom::combinator::{opt, recognize, value, verify};
use nom::sequence::{delimited, preceded};

use super::{Regex, Term};
use crate::alphabet::Alphabet;
use crate::limits::{self, Exceeded};
use crate::notation::Plus;
use crate::syntax::{Parsed, Stuck, SyntaxError, finish, first_character, refuse, token, used};

/// The characters that are symbols only after a backslash.
pub(super) const SIGNS: &str = "|∪+·∘*∗^⁺?{}()[]\\∅ØøΣ";

/// What decides the meaning of the doubtful characters.
#[derive(Clone, Copy, Debug)]
pub struct Dialect<'d> {
    plus: Plus,
    alphabet: &'d Alphabet,
    /// Whether characters outside the alphabet are symbols too.
    open: bool,
    /// Whether a `.` that is no symbol stands for any symbol, rather than for concatenation.
    dot_is_any_symbol: bool,
    /// Whether to leave out the spellings that format 1 lacked: LaTeX's, and `e` for ε.
    format_1: bool,
}

impl<'d> Dialect<'d> {
    /// Only the symbols of `alphabet` may be used. Where `+` is the programmer's "one or more",
    /// `.` is the programmer's "any symbol".
    pub fn over(alphabet: &'d Alphabet, plus: Plus) -> Self {
        let dot_is_any_symbol = plus == Plus::OneOrMore;
        Self { plus, alphabet, open: false, dot_is_any_symbol, format_1: false }
    }

    /// Any letter is a symbol, and Σ stands for `sigma`.
    pub fn open(sigma: &'d Alphabet, plus: Plus) -> Self {
        Self { open: true, ..Self::over(sigma, plus) }
    }

    /// Gives `+` its other meaning, and leaves that of `.` as it is.
    pub(crate) fn with_other_plus(self) -> Self {
        Self { plus: self.plus.other(), ..self }
    }

    pub fn with_dot_as_concatenation(self) -> Self {
        Self { dot_is_any_symbol: false, ..self }
    }

    /// Reads and refuses exactly what format 1 did, so that stored answers keep their scores.
    /// There `\epsilon` is `\e` and six symbols.
    pub fn as_in_format_1(self) -> Self {
        Self { format_1: true, ..self.with_dot_as_concatenation() }
    }
}

impl Regex {
    pub fn parse(text: &str, dialect: Dialect) -> Result<Self, SyntaxError> {
        if dialect.format_1 {
            return Self::parse_signs(text, dialect);
        }
        let signs = latex::with_signs(text)?;
        Self::parse_signs(&signs, dialect)
            .map_err(|error| SyntaxError { span: latex::whole_names(text, error.span), ..error })
    }

    fn parse_signs(text: &str, dialect: Dialect) -> Result<Self, SyntaxError> {
        if text.trim().is_empty() {
            return Err(SyntaxError::whole(text, "type a regex; () is the empty word"));
        }
        let parsed = dialect.union(text, 0).and_then(|(rest, regex)| match rest.trim_start() {
            "" => Ok((rest, regex)),
            rest => Err(refuse(first_character(rest), "this bracket closes nothing")),
        });
        finish(text, parsed)
    }

    /// Reads a regex where no alphabet is given, so that Σ stands for the symbols that it uses.
    pub fn parse_alone(text: &str, plus: Plus) -> Result<Self, SyntaxError> {
        Self::parse_over_own_symbols(text, Dialect::open(&Alphabet::default(), plus))
    }

    /// As [`Self::parse_alone`], with the signs of `dialect`, whose alphabet is ignored.
    pub fn parse_over_own_symbols(text: &str, dialect: Dialect) -> Result<Self, SyntaxError> {
        let used = Self::symbols_written(text, dialect)?;
        Self::parse(text, Dialect { alphabet: &used, open: true, ..dialect })
    }

    /// The symbols that `text` names outright, which is all but those behind Σ.
    /// The alphabet of `dialect` is ignored.
    pub fn symbols_written(text: &str, dialect: Dialect) -> Result<Alphabet, SyntaxError> {
        const STAND_IN: char = '\0';
        let sigma = Alphabet::sorted([STAND_IN]);
        let regex = Self::parse(text, Dialect { alphabet: &sigma, open: true, ..dialect })?;
        Ok(Alphabet::sorted(regex.symbols().filter(|&symbol| symbol != STAND_IN)))
    }
}

#[derive(Clone, Copy)]
enum Postfix {
    Star,
    Optional,
    Repeat(usize, Option<usize>),
}

impl Dialect<'_> {
    fn union<'a>(&self, input: &'a str, depth: usize) -> Parsed<'a, Regex> {
        let mut alternatives = Vec::new();
        let (mut rest, mut sign_before, mut size) = (input, None, 0);
        loop {
            let (after, side) = self.concat(rest, depth)?;
            let (after, sign_after) = opt(token(|input| self.union_sign(input))).parse(after)?;
            let unfinished =
                [sign_before, sign_after].into_iter().flatten().find(|&sign| sign != "|");
            alternatives.push(match (side, unfinished) {
                (Some(side), _) => side,
                (None, None) => Regex::epsilon(),
                (None, Some(sign)) => {
                    return Err(refuse(sign, format!("`{sign}` needs a regex on each side")));
                }
            });
            size = grown(size, alternatives.last(), used(input, after))?;
            (rest, sign_before) = (after, sign_after);
            if sign_after.is_none() {
                let union = Regex::joined(alternatives, Term::Union, Term::Epsilon);
                return checked(union, input, rest);
            }
        }
    }

    fn union_sign<'a>(&self, input: &'a str) -> Parsed<'a, &'a str> {
        recognize(satisfy(|sign| match sign {
            '|' | '∪' => true,
            '+' => self.plus == Plus::Union,
            'U' => !self.is_symbol('U'),
            _ => false,
        }))
        .parse(input)
    }

    fn concat_sign<'a>(&self, input: &'a str) -> Parsed<'a, &'a str> {
        recognize(satisfy(|sign| {
            matches!(sign, '·' | '∘')
                || (sign == '.' && !self.is_symbol('.') && !self.dot_is_any_symbol)
        }))
        .parse(input)
    }

    /// `None` where there is no factor at all.
    fn concat<'a>(&self, input: &'a str, depth: usize) -> Parsed<'a, Option<Regex>> {
        let (mut factors, mut size) = (Vec::new(), 0);
        let mut rest = input.trim_start();
        loop {
            if let Ok((after, sign)) = self.concat_sign(rest) {
                if factors.is_empty() || !self.starts_operand(after) {
                    let reason = format!("`{sign}` joins two regexes, and needs one on each side");
                    return Err(refuse(sign, reason));
                }
                rest = after.trim_start();
            } else if rest.is_empty() || rest.starts_with(')') || self.union_sign(rest).is_ok() {
                let any = !factors.is_empty();
                return Ok((
                    rest,
                    any.then(|| Regex::joined(factors, Term::Concat, Term::Epsilon)),
                ));
            }
            let (after, factor) = self.factor(rest, depth)?;
            size = grown(size, Some(&factor), used(input, after))?;
            factors.push(factor);
            rest = after.trim_start();
        }
    }

    fn factor<'a>(&self, input: &'a str, depth: usize) -> Parsed<'a, Regex> {
        let (mut rest, mut inner) = match input.strip_prefix('(') {
            Some(inside) => self.group(first_character(input), inside, depth)?,
            None => self.atom(input)?,
        };
        while let (after, Some(postfix)) = opt(token(|input| self.postfix(input))).parse(rest)? {
            let term = match postfix {
                Postfix::Star => Term::Star(inner),
                Postfix::Optional => Term::Optional(inner),
                Postfix::Repeat(min, max) => Term::Repeat { inner, min, max },
            };
            (rest, inner) = checked(term.into(), rest, after)?;
        }
        Ok((rest, inner))
    }

    fn group<'a>(&self, bracket: &'a str, inside: &'a str, depth: usize) -> Parsed<'a, Regex> {
        // An empty pair is a way to write ε, and nests nothing.
        if depth >= limits::REGEX_NESTING && !inside.trim_start().starts_with(')') {
            return Err(refuse(bracket, Exceeded::RegexNesting));
        }
        let (rest, inner) = self.union(inside, depth + 1)?;
        match rest.trim_start().strip_prefix(')') {
            Some(rest) => Ok((rest, inner)),
            None => Err(refuse(bracket, "this bracket is never closed")),
        }
    }

    fn postfix<'a>(&self, input: &'a str) -> Parsed<'a, Postfix> {
        const ONE_OR_MORE: Postfix = Postfix::Repeat(1, None);
        if let Some(after) = input.strip_prefix('+')
            && (self.plus == Plus::OneOrMore || !self.starts_operand(after))
        {
            return Ok((after, ONE_OR_MORE));
        }
        if let Some(after) = input.strip_prefix('^') {
            let sign = || alt((value(Postfix::Star, one_of("*∗")), value(ONE_OR_MORE, char('+'))));
            let in_braces = delimited(char('{'), token(sign()), token(char('}')));
            let exponent = alt((
                sign(),
                verify(in_braces, |_| !self.format_1),
                number.map(|times| Postfix::Repeat(times, Some(times))),
                count,
            ));
            let (rest, postfix) = opt(token(exponent)).parse(after)?;
            let missing = || refuse(first_character(input), "after `^` comes *, + or a number");
            return Ok((rest, postfix.ok_or_else(missing)?));
        }
        alt((
            value(Postfix::Star, one_of("*∗")),
            value(ONE_OR_MORE, char('⁺')),
            value(Postfix::Optional, char('?')),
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

/// Counts a list's size as it is read, so that many huge classes are refused before they are built.
fn grown<'a>(
    size: usize,
    by: Option<&Regex>,
    written: &'a str,
) -> Result<usize, nom::Err<Stuck<'a>>> {
    let size = size + by.map_or(0, Regex::size);
    if size > limits::REGEX_SYMBOLS { Err(refuse(written, Exceeded::RegexSize)) } else { Ok(size) }
}

/// Passes `regex` on if it is within the limits, and else blames the text that it came from.
fn checked<'a>(regex: Regex, input: &'a str, rest: &'a str) -> Parsed<'a, Regex> {
    match regex.within_limits() {
        Ok(regex) => Ok((rest, regex)),
        Err(limit) => Err(refuse(used(input, rest), limit)),
    }
}

/// A number too large to hold is certainly past the limit on size, which then refuses it.
fn number(input: &str) -> Parsed<'_, usize> {
    digit1.map(|digits: &str| digits.parse().unwrap_or(usize::MAX)).parse(input)
}

fn count(input: &str) -> Parsed<'_, Postfix> {
    let bounds = (token(number), opt(preceded(token(char(',')), opt(token(number)))));
    let (rest, (min, max)) = delimited(char('{'), bounds, token(char('}'))).parse(input)?;
    match max.unwrap_or(Some(min)) {
        Some(max) if max < min => Err(refuse(used(input, rest), "the smaller count comes first")),
        max => Ok((rest, Postfix::Repeat(min, max))),
    }
}
