//! The spellings of an edge, and lists of edges. No name or symbol is looked up here.

use itertools::Itertools;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case};
use nom::character::complete::{char, multispace1};
use nom::combinator::{not, opt};
use nom::sequence::{delimited, preceded, terminated};

use super::keywords::{ACCEPT, START, is_among, two_readings};
use super::labels::{self, WrittenLabels};
use super::names::{Spanned, name};
use crate::alphabet::Alphabet;
use crate::syntax::{Parsed, SyntaxError, finish, token};

/// Something read from the front of a line, after the rest of that line.
pub type ReadResult<'t, T> = Result<(&'t str, T), SyntaxError>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WrittenEdge<'t> {
    pub from: Spanned<'t, String>,
    pub labels: WrittenLabels<'t>,
    pub to: Spanned<'t, String>,
}

impl WrittenEdge<'_> {
    /// The edge with an arrow and spaces, which has no other reading.
    pub fn with_arrow(&self) -> String {
        let labels = self.labels.iter().map(|label| label.text).dedup().join(",");
        format!("{} -{labels}-> {}", self.from.text, self.to.text)
    }
}

#[derive(Clone, Copy)]
enum EdgeSpelling {
    /// `d(A,0)=B`
    Function,
    /// `A -0-> B`
    Arrow,
    /// `A-0->B`
    TightArrow,
    /// `A 0 B`
    Spaces,
    /// `(A,0)->B`
    Pair,
    /// `A 0 -> B` or `A,0 -> B`
    ArrowAfter,
    /// `A,0,B`
    Commas,
    /// `(A,0,B)`
    Triple,
}

/// A file takes the first spelling that fits. Add only at the end, or stored sets may change.
const SPELLINGS: [EdgeSpelling; 8] = {
    use EdgeSpelling::*;
    [Function, Arrow, TightArrow, Spaces, Pair, ArrowAfter, Commas, Triple]
};

impl EdgeSpelling {
    fn parse<'t>(self, alphabet: Option<&Alphabet>, input: &'t str) -> Parsed<'t, WrittenEdge<'t>> {
        let labels = |input| labels::labels(alphabet, input);
        let arrow = |input| arrow(alphabet, input);
        let sign = |sign| token(char(sign));
        let pair = |opening, maps_to| {
            let from = preceded(opening, token(name(",")));
            (from, delimited(sign(','), labels, (sign(')'), maps_to)), token(target)).parse(input)
        };
        let between_commas =
            || delimited(sign(','), token(|input| labels::item(alphabet, input)), sign(','));
        let (rest, (from, labels, to)) = match self {
            Self::Function => pair(delta as Sign, equals as Sign),
            Self::Arrow => (name(""), token(arrow), token(target)).parse(input),
            Self::TightArrow => (name("-"), arrow, token(target)).parse(input),
            Self::Spaces => {
                (name(""), delimited(multispace1, labels, multispace1), target).parse(input)
            }
            Self::Pair => pair(any_opening as Sign, maps_to as Sign),
            Self::ArrowAfter => {
                // With a dash in the name, `A-0,1->B` would be an edge from `A-0` as well.
                let from =
                    alt((terminated(name(",-"), sign(',')), terminated(name(","), multispace1)));
                (from, delimited(not(head), labels, head), token(target)).parse(input)
            }
            Self::Commas => (name(","), between_commas(), token(name(","))).parse(input),
            Self::Triple => {
                let parts = (token(name(",")), between_commas(), token(name(",)")));
                delimited(char('('), parts, sign(')')).parse(input)
            }
        }?;
        Ok((rest, WrittenEdge { from, labels, to }))
    }
}

type Sign = fn(&str) -> Parsed<'_, &str>;

fn delta(input: &str) -> Parsed<'_, &str> {
    alt((tag("δ("), tag("d("))).parse(input)
}

fn any_opening(input: &str) -> Parsed<'_, &str> {
    let function = alt((tag_no_case("delta"), tag("\\delta"), tag_no_case("d"), tag("δ")));
    preceded(opt(function), token(tag("("))).parse(input)
}

fn equals(input: &str) -> Parsed<'_, &str> {
    token(tag("=")).parse(input)
}

fn maps_to(input: &str) -> Parsed<'_, &str> {
    alt((head, token(tag("=>")), equals)).parse(input)
}

fn head(input: &str) -> Parsed<'_, &str> {
    token(alt((tag("-->"), tag("->"), tag("→")))).parse(input)
}

pub fn arrow<'t>(alphabet: Option<&Alphabet>, input: &'t str) -> Parsed<'t, WrittenLabels<'t>> {
    let labels = |input| labels::labels(alphabet, input);
    alt((delimited(tag("-"), labels, head), delimited(tag("--"), labels, head))).parse(input)
}

/// The name at an edge's head, without a comma that only parts it from the next edge.
fn target(input: &str) -> Parsed<'_, Spanned<'_, String>> {
    let (rest, written) = name("")(input)?;
    match written.text.strip_suffix(',').filter(|text| !text.is_empty()) {
        Some(text) => Ok((&input[text.len()..], Spanned { text, value: text.to_owned() })),
        None => Ok((rest, written)),
    }
}

/// Each way to read the front of `input` as a whole edge, with what is left after it.
pub fn readings<'t>(
    alphabet: Option<&Alphabet>,
    input: &'t str,
) -> impl Iterator<Item = (&'t str, WrittenEdge<'t>)> {
    let parsed = SPELLINGS.iter().filter_map(move |it| it.parse(alphabet, input).ok());
    parsed.filter(|(rest, _)| ends_statement(rest))
}

fn ends_statement(rest: &str) -> bool {
    rest.trim_start().chars().next().is_none_or(|next| ";,".contains(next))
}

/// The edges of one line of a file.
pub fn read_edge_list(line: &str) -> Result<Vec<WrittenEdge<'_>>, SyntaxError> {
    statements(line, |input| first_reading(line, input))
}

/// The edge at the front of `input`, which is the rest of `line`, as a file means it.
pub fn first_reading<'t>(line: &'t str, input: &'t str) -> ReadResult<'t, WrittenEdge<'t>> {
    readings(None, input).next().ok_or_else(|| no_edge(None, line, input))
}

/// The edge at the front of `input` in an answer: the one reading that `meaning` has a value for.
pub fn only_reading<'t, T: PartialEq>(
    alphabet: &Alphabet,
    line: &'t str,
    input: &'t str,
    meaning: impl Fn(&WrittenEdge<'t>) -> Result<T, SyntaxError>,
) -> ReadResult<'t, (WrittenEdge<'t>, T)> {
    let (sound, faulty): (Vec<_>, Vec<_>) = readings(Some(alphabet), input)
        .map(|(rest, edge)| match meaning(&edge) {
            Ok(value) => Ok((rest, (edge, value))),
            Err(error) => Err((rest.len(), error)),
        })
        .partition_result();
    let mut sound = sound.into_iter();
    let Some((rest, (edge, value))) = sound.next() else {
        // The later spellings have more punctuation, so they fit less often by chance.
        let likeliest = faulty.into_iter().rev().min_by_key(|(left, _)| *left);
        return Err(likeliest.map_or_else(|| no_edge(Some(alphabet), line, input), |it| it.1));
    };
    match sound.find(|(_, (_, other))| *other != value) {
        None => Ok((rest, (edge, value))),
        Some((_, (other, _))) => {
            let (edge, other) = (edge.with_arrow(), other.with_arrow());
            let message = two_readings((&edge, "one"), (&other, "the other"));
            Err(SyntaxError::at(line, up_to_semicolon(input), message))
        }
    }
}

/// Why no edge stands at the front of `input`.
fn no_edge(alphabet: Option<&Alphabet>, line: &str, input: &str) -> SyntaxError {
    for spelling in SPELLINGS {
        match spelling.parse(alphabet, input) {
            Ok((rest, _)) if starts_statement(alphabet, rest.trim_start()) => {
                let next = up_to_semicolon(rest.trim_start());
                return SyntaxError::at(line, next, "put ; between an edge and what follows it");
            }
            unclosed @ Err(nom::Err::Failure(_)) => {
                if let Err(error) = finish(line, unclosed) {
                    return error;
                }
            }
            Ok(_) | Err(_) => {}
        }
    }
    let symbol = alphabet.and_then(|alphabet| alphabet.iter().next()).unwrap_or('0');
    let message = format!(
        "an edge is a state, one symbol (or eps) and a state: A -{symbol}-> B, or A {symbol} B; \
         several symbols take commas"
    );
    SyntaxError::at(line, up_to_semicolon(input), message)
}

fn starts_statement(alphabet: Option<&Alphabet>, input: &str) -> bool {
    let is_keyword = |word| is_among(&START, word) || is_among(&ACCEPT, word);
    up_to_semicolon(input).split_once([' ', ':', '=']).is_some_and(|(word, _)| is_keyword(word))
        || SPELLINGS.iter().any(|spelling| spelling.parse(alphabet, input).is_ok())
}

/// One `statement` after another, with semicolons or commas between.
pub fn statements<'t, T>(
    line: &'t str,
    statement: impl Fn(&'t str) -> ReadResult<'t, T>,
) -> Result<Vec<T>, SyntaxError> {
    let (mut input, mut all) = (line, Vec::new());
    loop {
        input = input.trim_start_matches(|letter: char| letter.is_whitespace() || letter == ';');
        if input.is_empty() {
            return Ok(all);
        }
        let (rest, next) = statement(input)?;
        all.push(next);
        input = rest.trim_start();
        if !ends_statement(input) {
            return Err(SyntaxError::at(line, up_to_semicolon(input), "put ; before this"));
        }
        input = input.strip_prefix(',').unwrap_or(input);
    }
}

pub fn up_to_semicolon(input: &str) -> &str {
    input.split(';').next().unwrap_or(input).trim_end()
}
