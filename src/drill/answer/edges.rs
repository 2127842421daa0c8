//! Reading and writing edges: `A -0-> B`, `A -0,1-> B`, `A -eps-> B` or `A 0 B`, with `;` between.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, tag_no_case, take_till1};
use nom::character::complete::{anychar, char, multispace1, one_of, satisfy};
use nom::combinator::{consumed, opt, recognize, value, verify};
use nom::multi::{many0, separated_list1};
use nom::sequence::{delimited, preceded};

use super::names::quoted;
use super::states::{Vocabulary, means_nothing};
use crate::alphabet::{Alphabet, EPSILON_LETTERS, EPSILON_WORDS, can_be_symbol};
use crate::automaton::{Arrow, Edge, Label, Names};
use crate::notation::Style;
use crate::syntax::{Parsed, SyntaxError, finish, refuse, token};

/// Something read, and the slice of the line that it was read from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Written<'t, T> {
    pub text: &'t str,
    pub value: T,
}

/// An edge whose names and symbols have not been looked up yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WrittenEdge<'t> {
    pub from: Written<'t, String>,
    pub labels: Vec<Written<'t, Label>>,
    pub to: Written<'t, String>,
}

pub fn read_edge_list(text: &str) -> Result<Vec<WrittenEdge<'_>>, SyntaxError> {
    finish(text, statements(text, edge))
}

/// Labels with commas between, such as `0,1` or `eps`.
pub fn read_labels(text: &str) -> Result<Vec<Written<'_, Label>>, SyntaxError> {
    finish(text, labels(text))
}

/// One `statement` after another, with semicolons or commas between.
pub(super) fn statements<'t, T>(
    mut input: &'t str,
    statement: impl Fn(&'t str) -> Parsed<'t, T>,
) -> Parsed<'t, Vec<T>> {
    let mut all = Vec::new();
    loop {
        input = input.trim_start_matches(|letter: char| letter.is_whitespace() || letter == ';');
        if input.is_empty() {
            return Ok((input, all));
        }
        let (rest, next) = statement(input)?;
        all.push(next);
        input = rest.trim_start();
        if let Some(after_comma) = input.strip_prefix(',') {
            input = after_comma;
        } else if !input.is_empty() && !input.starts_with(';') {
            return Err(refuse(up_to_semicolon(input), "put ; between one edge and the next"));
        }
    }
}

fn up_to_semicolon(input: &str) -> &str {
    input.split(';').next().unwrap_or(input).trim_end()
}

pub(super) fn edge(input: &str) -> Parsed<'_, WrittenEdge<'_>> {
    let bare = delimited(multispace1, labels, multispace1);
    let (delta, equals) = ((one_of("δd"), char('(')), (token(char(')')), token(char('='))));
    let forms = alt((
        (
            preceded(delta, token(name(","))),
            delimited(token(char(',')), labels, equals),
            token(target),
        ),
        (name(""), token(arrow), token(target)),
        (name("-"), arrow, token(target)),
        (name(""), bare, target),
    ));
    match opt(forms).parse(input)? {
        (rest, Some((from, labels, to))) => Ok((rest, WrittenEdge { from, labels, to })),
        (_, None) => Err(refuse(
            up_to_semicolon(input),
            "an edge is a state, one symbol (or eps) and a state: A -0-> B, or A 0 B",
        )),
    }
}

/// The name at an edge's head, without a comma that only parts it from the next edge.
fn target(input: &str) -> Parsed<'_, Written<'_, String>> {
    let (rest, written) = name("")(input)?;
    match written.text.strip_suffix(',').filter(|text| !text.is_empty()) {
        Some(text) => Ok((&input[text.len()..], Written { text, value: text.to_owned() })),
        None => Ok((rest, written)),
    }
}

pub(super) fn arrow(input: &str) -> Parsed<'_, Vec<Written<'_, Label>>> {
    let head = || token(alt((tag("-->"), tag("->"), tag("→"))));
    alt((delimited(char('-'), labels, head()), delimited(tag("--"), labels, head()))).parse(input)
}

fn labels(input: &str) -> Parsed<'_, Vec<Written<'_, Label>>> {
    let [long, short, lambda] = EPSILON_WORDS.map(tag_no_case);
    let epsilon =
        alt((long, short, lambda, tag("\\e"), tag("()"), recognize(one_of(EPSILON_LETTERS))));
    let symbol = alt((
        delimited(char('\''), anychar, char('\'')),
        delimited(char('"'), anychar, char('"')),
        satisfy(|symbol| !symbol.is_whitespace()),
    ));
    let label = alt((
        value(Label::Epsilon, epsilon),
        verify(symbol, |&symbol| can_be_symbol(symbol)).map(Label::Symbol),
    ));
    let written = consumed(label).map(|(text, value)| Written { text, value });
    separated_list1(token(char(',')), token(written)).parse(input)
}

/// A state's name: in quotes, in brackets, or a word that also ends at any of `ends`.
pub(super) fn name<'t>(
    ends: &'static str,
) -> impl FnMut(&'t str) -> Parsed<'t, Written<'t, String>> {
    move |input| {
        let bracketed = recognize((one_of("{(["), many0(is_not("{}()[];")), one_of("})]")));
        let word = take_till1(|letter: char| {
            letter.is_whitespace() || letter == ';' || ends.contains(letter)
        });
        let name = alt((
            verify(quoted, |name: &str| !name.is_empty()),
            alt((bracketed, word)).map(String::from),
        ));
        consumed(name).map(|(text, value)| Written { text, value }).parse(input)
    }
}

/// `e` and `!` stand for ε too, where they are no symbols.
pub(super) fn label_over(
    alphabet: &Alphabet,
    line: &str,
    label: &Written<Label>,
) -> Result<Label, SyntaxError> {
    match label.value {
        Label::Symbol(symbol) if alphabet.contains(symbol) => Ok(label.value),
        Label::Epsilon | Label::Symbol('e' | '!') => Ok(Label::Epsilon),
        Label::Symbol(symbol) => Err(SyntaxError::at(
            line,
            label.text,
            format!("`{symbol}` is not in the alphabet {alphabet}"),
        )),
    }
}

/// The edges in `text` that change the automaton. Either end may list several states: `s eps 1,3`.
pub fn read_new(
    names: &Names,
    alphabet: &Alphabet,
    present: &BTreeSet<Edge>,
    text: &str,
) -> Result<BTreeSet<Edge>, SyntaxError> {
    let mut edges = BTreeSet::new();
    if means_nothing(text) {
        return Ok(edges);
    }
    let states = |end: &Written<String>| Vocabulary::from(names).read(text, end.text);
    for written in read_edge_list(text)? {
        let (sources, targets) = (states(&written.from)?, states(&written.to)?);
        let labels: Vec<Label> =
            written.labels.iter().map(|label| label_over(alphabet, text, label)).try_collect()?;
        edges.extend(
            iproduct!(sources.iter(), labels, targets.iter()).map(|(from, label, to)| Edge {
                from,
                label,
                to,
            }),
        );
    }
    edges.retain(|edge| {
        !present.contains(edge) && (edge.label != Label::Epsilon || edge.from != edge.to)
    });
    Ok(edges)
}

pub fn write(names: &Names, edges: impl IntoIterator<Item = Edge>, style: Style) -> String {
    let end = |state| write_name(names, crate::automaton::StateId::new(state));
    let arrows = Arrow::bundle(edges, style);
    if arrows.is_empty() {
        return "none".to_owned();
    }
    arrows
        .iter()
        .map(|arrow| format!("{} -{}-> {}", end(arrow.from), arrow.label, end(arrow.to)))
        .join("; ")
}

/// A name such as `{A,B}` needs no quotes at the end of an edge.
pub(super) fn write_name(names: &Names, state: crate::automaton::StateId) -> String {
    let text = names.of(state);
    let stands_alone = text == "∅" || (text.starts_with(['{', '(']) && text.ends_with(['}', ')']));
    match name(",")(text) {
        Ok(("", _)) if stands_alone && !text.contains(char::is_control) => text.to_owned(),
        _ => names.quoted(state),
    }
}
