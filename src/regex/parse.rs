//! Reading a regex in every spelling that textbooks and keyboards offer.
//!
//! The grammar is a recursive descent over three levels: union, concatenation, postfix. The
//! alphabet decides the doubtful characters: `U` is union and `eps` is ε only where they cannot
//! be symbols.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case};
use nom::character::complete::{anychar, char, digit1, none_of, one_of, satisfy};
use nom::combinator::{opt, recognize, value, verify};
use nom::multi::many0;
use nom::sequence::{delimited, preceded};

use super::{Regex, Term};
use crate::alphabet::{Alphabet, EPSILON_LETTERS, EPSILON_WORDS, can_be_symbol};
use crate::limits::{self, Exceeded};
use crate::notation::Plus;
use crate::syntax::{Parsed, SyntaxError, finish, first_character, refuse, token, used};

/// The characters that are symbols only after a backslash.
pub(super) const SIGNS: &str = "|∪+·∘*∗^⁺?{}()[]\\∅ØøΣ";

/// What decides the meaning of the doubtful characters.
#[derive(Clone, Copy, Debug)]
pub struct Dialect<'d> {
    plus: Plus,
    alphabet: &'d Alphabet,
    /// Whether characters outside the alphabet are symbols too.
    open: bool,
}

impl<'d> Dialect<'d> {
    /// Only the symbols of `alphabet` may be used.
    pub fn over(alphabet: &'d Alphabet, plus: Plus) -> Self {
        Self { plus, alphabet, open: false }
    }

    /// Any letter is a symbol, and Σ stands for `sigma`.
    pub fn open(sigma: &'d Alphabet, plus: Plus) -> Self {
        Self { plus, alphabet: sigma, open: true }
    }
}

impl Regex {
    pub fn parse(text: &str, dialect: Dialect) -> Result<Self, SyntaxError> {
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
        let used = Self::symbols_written(text, plus)?;
        Self::parse(text, Dialect::open(&used, plus))
    }

    /// The symbols that `text` names outright, which is all but those behind Σ.
    pub fn symbols_written(text: &str, plus: Plus) -> Result<Alphabet, SyntaxError> {
        const STAND_IN: char = '\0';
        let sigma = Alphabet::sorted([STAND_IN]);
        let regex = Self::parse(text, Dialect::open(&sigma, plus))?;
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
        let (mut rest, mut sign_before) = (input, None);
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
            matches!(sign, '·' | '∘') || (sign == '.' && !self.is_symbol('.'))
        }))
        .parse(input)
    }

    /// `None` where there is no factor at all.
    fn concat<'a>(&self, input: &'a str, depth: usize) -> Parsed<'a, Option<Regex>> {
        let mut factors = Vec::new();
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
            let exponent = alt((
                value(Postfix::Star, one_of("*∗")),
                value(ONE_OR_MORE, char('+')),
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

    fn atom<'a>(&self, input: &'a str) -> Parsed<'a, Regex> {
        let epsilon = alt((
            recognize(one_of(EPSILON_LETTERS)),
            tag("\\e"),
            self.keyword(EPSILON_WORDS[0]),
            self.keyword(EPSILON_WORDS[1]),
            self.keyword(EPSILON_WORDS[2]),
            self.keyword("!"),
        ));
        let empty = alt((
            recognize(one_of("∅Øø")),
            tag("\\0"),
            recognize((char('{'), token(char('}')))),
            self.keyword("empty"),
        ));
        alt((
            epsilon.map(|_| Regex::epsilon()),
            empty.map(|_| Regex::empty()),
            |input| self.any_symbol(input),
            |input| self.class(input),
            |input| self.symbol(input),
        ))
        .parse(input)
    }

    /// A word that means something, unless it can be read as symbols.
    fn keyword<'a>(&self, word: &'static str) -> impl FnMut(&'a str) -> Parsed<'a, &'a str> {
        move |input| {
            verify(tag_no_case(word), |typed: &str| {
                !typed.chars().all(|letter| self.is_symbol(letter))
            })
            .parse(input)
        }
    }

    fn any_symbol<'a>(&self, input: &'a str) -> Parsed<'a, Regex> {
        let (rest, sigma) = tag("Σ")(input)?;
        if self.open && self.alphabet.is_empty() {
            return Err(refuse(sigma, "Σ needs an alphabet; list its symbols, as in [ab]"));
        }
        Ok((rest, Regex::union(self.alphabet.iter().map(Regex::symbol))))
    }

    fn class<'a>(&self, input: &'a str) -> Parsed<'a, Regex> {
        let (inside, (bracket, negated)) = (tag("["), opt(token(char('^')))).parse(input)?;
        let (rest, ranges) = many0(token(|input| self.class_item(input))).parse(inside)?;
        let Some(rest) = rest.trim_start().strip_prefix(']') else {
            return Err(refuse(bracket, "this bracket is never closed"));
        };
        let listed = |symbol: &char| ranges.iter().any(|range| range.contains(symbol));
        let symbols: Vec<char> = if self.open && negated.is_none() {
            let all = ranges.iter().cloned().flatten().filter(|&symbol| can_be_symbol(symbol));
            all.take(limits::REGEX_SYMBOLS + 1).collect()
        } else {
            self.alphabet.iter().filter(|symbol| listed(symbol) != negated.is_some()).collect()
        };
        if symbols.len() > limits::REGEX_SYMBOLS {
            return Err(refuse(used(input, rest), Exceeded::RegexSize));
        }
        if symbols.is_empty() {
            return Err(refuse(used(input, rest), "this class holds no symbol of the alphabet"));
        }
        Ok((rest, Regex::union(symbols.into_iter().map(Regex::symbol))))
    }

    fn class_item<'a>(&self, input: &'a str) -> Parsed<'a, std::ops::RangeInclusive<char>> {
        let member = || alt((escaped, none_of("]\\")));
        let (rest, (first, last)) =
            (member(), opt(preceded(token(char('-')), token(member())))).parse(input)?;
        let written = used(input, rest);
        match last {
            Some(last) if last < first => Err(refuse(written, "this range runs backwards")),
            Some(last) => Ok((rest, first..=last)),
            None => self.known(first, written).map(|symbol| (rest, symbol..=symbol)),
        }
    }

    fn symbol<'a>(&self, input: &'a str) -> Parsed<'a, Regex> {
        let (rest, symbol) = opt(alt((escaped, none_of(SIGNS)))).parse(input)?;
        let sign = first_character(input);
        match symbol {
            Some(symbol) => Ok((rest, Regex::symbol(self.known(symbol, used(input, rest))?))),
            None => Err(refuse(sign, stray(sign))),
        }
    }

    fn known<'a>(
        &self,
        symbol: char,
        written: &'a str,
    ) -> Result<char, nom::Err<crate::syntax::Stuck<'a>>> {
        if self.alphabet.contains(symbol) || (self.open && can_be_symbol(symbol)) {
            return Ok(symbol);
        }
        Err(refuse(
            written,
            match symbol {
                _ if self.open => format!("`{symbol}` cannot be a symbol"),
                ',' => "a regex has no commas; write a choice as a|b".to_owned(),
                _ => format!("`{symbol}` is not in the alphabet {}", self.alphabet),
            },
        ))
    }

    fn is_symbol(&self, character: char) -> bool {
        self.alphabet.contains(character) || (self.open && character.is_alphabetic())
    }
}

/// Passes `regex` on if it is within the limits, and else blames the text that it came from.
fn checked<'a>(regex: Regex, input: &'a str, rest: &'a str) -> Parsed<'a, Regex> {
    match regex.within_limits() {
        Ok(regex) => Ok((rest, regex)),
        Err(limit) => Err(refuse(used(input, rest), limit)),
    }
}

fn escaped(input: &str) -> Parsed<'_, char> {
    let (rest, character) = preceded(char('\\'), anychar).parse(input)?;
    if character.is_ascii_alphanumeric() && character != 'U' {
        let reason = "the escapes are \\e for ε, \\0 for ∅, and a sign as a symbol, as in \\+";
        return Err(refuse(used(input, rest), reason));
    }
    Ok((rest, character))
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

fn stray(sign: &str) -> String {
    match sign {
        "{" => "braces hold a count after a regex, as in a{2,3}; use ( ) to group".to_owned(),
        "}" | "]" => "this bracket closes nothing".to_owned(),
        "\\" => "a backslash needs a character after it".to_owned(),
        _ => format!("`{sign}` needs a regex before it"),
    }
}
