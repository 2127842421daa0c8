//! The smallest regexes: ε, ∅, one symbol, and classes of symbols.

use std::ops::RangeInclusive;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case};
use nom::character::complete::{anychar, char, none_of, one_of};
use nom::combinator::{opt, recognize, verify};
use nom::multi::many0;
use nom::sequence::preceded;

use super::RegexErrorKind::*;
use super::{RegexDialect, RegexFailure, RegexParsed, SIGNS};
use crate::alphabet::{EPSILON_LETTERS, EPSILON_WORDS, NotInAlphabet, can_be_symbol};
use crate::limits::{self, LimitExceeded};
use crate::regex::Regex;
use crate::syntax::{first_character, token, used};

impl RegexDialect<'_> {
    pub(super) fn atom<'a>(&self, input: &'a str) -> RegexParsed<'a, Regex> {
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
            // After `empty`, which starts with the same letter.
            verify(char('e'), |&e| !self.format_1 && !self.is_symbol(e)).map(|_| Regex::epsilon()),
            |input| self.any_symbol(input),
            |input| self.class(input),
            |input| self.symbol(input),
        ))
        .parse(input)
    }

    /// Matches `word` in any letter case, unless all of its letters are symbols.
    fn keyword<'a>(&self, word: &'static str) -> impl FnMut(&'a str) -> RegexParsed<'a, &'a str> {
        let is_keyword = |typed: &str| !typed.chars().all(|letter| self.is_symbol(letter));
        move |input| verify(tag_no_case(word), is_keyword).parse(input)
    }

    fn any_symbol<'a>(&self, input: &'a str) -> RegexParsed<'a, Regex> {
        let dot = verify(tag("."), |_: &str| self.dot_is_any_symbol && !self.is_symbol('.'));
        let (rest, sigma) = alt((tag("Σ"), dot)).parse(input)?;
        if self.open && self.alphabet.is_empty() {
            return Err(NeedsAlphabet(sigma.into()).at(sigma));
        }
        Ok((rest, Regex::union(self.alphabet.iter().map(Regex::symbol))))
    }

    fn class<'a>(&self, input: &'a str) -> RegexParsed<'a, Regex> {
        let (inside, (bracket, negated)) = (tag("["), opt(token(char('^')))).parse(input)?;
        let (rest, ranges) = many0(token(|input| self.class_item(input))).parse(inside)?;
        let rest = rest.trim_start().strip_prefix(']').ok_or(UnclosedBracket.at(bracket))?;
        let listed = |symbol: &char| ranges.iter().any(|range| range.contains(symbol));
        let symbols: Vec<char> = if self.open && negated.is_none() {
            let all = ranges.iter().cloned().flatten().filter(|&symbol| can_be_symbol(symbol));
            all.take(limits::REGEX_SYMBOLS + 1).collect()
        } else {
            self.alphabet.iter().filter(|symbol| listed(symbol) != negated.is_some()).collect()
        };
        if symbols.len() > limits::REGEX_SYMBOLS {
            return Err(Limit(LimitExceeded::RegexSize).at(used(input, rest)));
        }
        if symbols.is_empty() {
            return Err(EmptyClass.at(used(input, rest)));
        }
        Ok((rest, Regex::union(symbols.into_iter().map(Regex::symbol))))
    }

    fn class_item<'a>(&self, input: &'a str) -> RegexParsed<'a, RangeInclusive<char>> {
        let member = || alt((escaped, none_of("]\\")));
        let (rest, (first, last)) =
            (member(), opt(preceded(token(char('-')), token(member())))).parse(input)?;
        let written = used(input, rest);
        match last {
            Some(last) if last < first => Err(BackwardRange.at(written)),
            Some(last) => Ok((rest, first..=last)),
            None => self.known(first, written).map(|symbol| (rest, symbol..=symbol)),
        }
    }

    fn symbol<'a>(&self, input: &'a str) -> RegexParsed<'a, Regex> {
        if let (rest, Some(symbol)) = opt(alt((escaped, none_of(SIGNS)))).parse(input)? {
            return Ok((rest, Regex::symbol(self.known(symbol, used(input, rest))?)));
        }
        let kind = match first_character(input) {
            "{" => StrayBrace,
            "}" | "]" => UnopenedBracket,
            "\\" => TrailingBackslash,
            sign => MissingOperand(sign.into()),
        };
        Err(kind.at(first_character(input)))
    }

    /// Returns `symbol` if this dialect allows it, and otherwise an error at `written`.
    fn known<'a>(&self, symbol: char, written: &'a str) -> Result<char, RegexFailure<'a>> {
        let kind = match symbol {
            _ if self.alphabet.contains(symbol) => return Ok(symbol),
            _ if self.open && can_be_symbol(symbol) => return Ok(symbol),
            _ if self.open => InvalidSymbol(symbol),
            ',' => Comma,
            'e' | 'E' | 'n' | '-' => MisspeltEmpty(NotInAlphabet(symbol, self.alphabet.clone())),
            _ => UnknownSymbol(NotInAlphabet(symbol, self.alphabet.clone())),
        };
        Err(kind.at(written))
    }
}

fn escaped(input: &str) -> RegexParsed<'_, char> {
    let (rest, character) = preceded(char('\\'), anychar).parse(input)?;
    if character.is_ascii_alphanumeric() && character != 'U' {
        return Err(UnknownEscape.at(used(input, rest)));
    }
    Ok((rest, character))
}
