//! The smallest regexes: ε, ∅, one symbol, and classes of symbols.

use std::ops::RangeInclusive;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case};
use nom::character::complete::{anychar, char, none_of, one_of};
use nom::combinator::{opt, recognize, verify};
use nom::multi::many0;
use nom::sequence::preceded;

use super::{Dialect, SIGNS};
use crate::alphabet::{EPSILON_LETTERS, EPSILON_WORDS, can_be_symbol};
use crate::limits::{self, Exceeded};
use crate::regex::Regex;
use crate::syntax::{Parsed, Stuck, first_character, refuse, token, used};

impl Dialect<'_> {
    pub(super) fn atom<'a>(&self, input: &'a str) -> Parsed<'a, Regex> {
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
        let dot = verify(tag("."), |_: &str| self.dot_is_any_symbol && !self.is_symbol('.'));
        let (rest, sigma) = alt((tag("Σ"), dot)).parse(input)?;
        if self.open && self.alphabet.is_empty() {
            return Err(refuse(
                sigma,
                format!("{sigma} needs an alphabet; list its symbols, as in [ab]"),
            ));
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

    fn class_item<'a>(&self, input: &'a str) -> Parsed<'a, RangeInclusive<char>> {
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

    fn known<'a>(&self, symbol: char, written: &'a str) -> Result<char, nom::Err<Stuck<'a>>> {
        if self.alphabet.contains(symbol) || (self.open && can_be_symbol(symbol)) {
            return Ok(symbol);
        }
        Err(refuse(
            written,
            match symbol {
                _ if self.open => format!("`{symbol}` cannot be a symbol"),
                ',' => "a regex has no commas; write a choice as a|b".to_owned(),
                'e' | 'E' | 'n' | '-' => format!(
                    "`{symbol}` is not in the alphabet {}; the empty word is (), and no word at \
                     all is {{}}",
                    self.alphabet
                ),
                _ => format!("`{symbol}` is not in the alphabet {}", self.alphabet),
            },
        ))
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

fn stray(sign: &str) -> String {
    match sign {
        "{" => "braces hold a count after a regex, as in a{2,3}; use ( ) to group".to_owned(),
        "}" | "]" => "this bracket closes nothing".to_owned(),
        "\\" => "a backslash needs a character after it".to_owned(),
        _ => format!("`{sign}` needs a regex before it"),
    }
}
