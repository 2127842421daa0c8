//! Reading the answers in a format 1 log as they were read when it was written.
//!
//! A log holds the typed text, and its scores must not change, so the misreadings here must stay.
//! Only text that was readable is replayed; what is read here beyond that does not matter. The
//! readers of sets and edges that this calls may learn spellings, but must never change a value.

use itertools::Itertools;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag_no_case, take_while, take_while1};
use nom::combinator::{not, opt};
use nom::multi::many0;
use nom::sequence::{preceded, terminated};

use super::edge_syntax::{
    ReadResult, WrittenEdge, arrow, first_reading, read_edge_list, statements,
};
use super::keywords::means_nothing;
use super::labels::labels_over;
use super::names::{Spanned, name};
use super::{AnswerForm, StateVocabulary, Value, edges, groups};
use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Edge, Nfa, StateId, StateNames};
use crate::notation::PlusMeaning;
use crate::regex::{Regex, RegexDialect};
use crate::syntax::{SyntaxError, finish, token};

impl AnswerForm<'_> {
    /// As [`AnswerForm::read`], for an answer in a format 1 log.
    pub fn read_format_1(&self, text: &str, plus: PlusMeaning) -> Result<Value, SyntaxError> {
        self.check_length(text)?;
        Ok(match self {
            Self::States(vocabulary) => vocabulary.read(text, text)?.into(),
            Self::Groups(vocabulary, grouping) => {
                groups::read_sets(*vocabulary, grouping, text)?.into()
            }
            Self::Edges { names, alphabet, present } if !means_nothing(text) => {
                let written = read_edge_list(text)?;
                let each = written.iter().map(|edge| edges::look_up(names, alphabet, text, edge));
                let all: Vec<_> = each.try_collect()?;
                edges::only_new(present, all.into_iter().flatten()).into()
            }
            Self::Automaton(alphabet) => automaton(alphabet, text)?.into(),
            Self::Regex(alphabet) => {
                Regex::parse(text, RegexDialect::over(alphabet, plus).as_in_format_1())?.into()
            }
            // The other forms are read as they always were, or are newer than format 1.
            _ => self.read(text, plus)?,
        })
    }
}

enum Format1AutomatonStatement<'t> {
    Start(Vec<Spanned<'t, String>>),
    Accept(Vec<Spanned<'t, String>>),
    Edge(WrittenEdge<'t>),
}

/// A keyword always starts a list, unless an arrow follows it.
fn statement<'t>(line: &'t str, input: &'t str) -> ReadResult<'t, Format1AutomatonStatement<'t>> {
    let is_gap = |letter: char| letter.is_whitespace() || ":=,".contains(letter);
    let list = || {
        preceded(
            (not(token(|input| arrow(None, input))), take_while1(is_gap)),
            many0(terminated(name(","), take_while(is_gap))),
        )
    };
    let start = alt((tag_no_case("start"), tag_no_case("initial")));
    let accept = alt((tag_no_case("accepting"), tag_no_case("accept"), tag_no_case("final")));
    let either = alt((
        preceded(start, list()).map(Format1AutomatonStatement::Start),
        preceded(accept, list()).map(Format1AutomatonStatement::Accept),
    ));
    match finish(line, opt(either).parse(input).map(|read| ("", read)))? {
        (rest, Some(list)) => Ok((rest, list)),
        (_, None) => first_reading(line, input)
            .map(|(rest, edge)| (rest, Format1AutomatonStatement::Edge(edge))),
    }
}

/// An accepting state is looked up among the others as loosely as a given state is.
fn automaton(alphabet: &Alphabet, line: &str) -> Result<Automaton, SyntaxError> {
    let (mut starts, mut accepts, mut written_edges) = (Vec::new(), Vec::new(), Vec::new());
    for statement in statements(line, |input| statement(line, input))? {
        match statement {
            Format1AutomatonStatement::Start(states) => starts.extend(states),
            Format1AutomatonStatement::Accept(states) => accepts.push(states),
            Format1AutomatonStatement::Edge(edge) => written_edges.push(edge),
        }
    }
    let ends = written_edges.iter().flat_map(|edge| [&edge.from, &edge.to]);
    let names: StateNames =
        starts.iter().chain(ends).map(|it| it.value.as_str()).unique().collect();
    if names.len() == 0 || accepts.is_empty() || !starts.iter().map(|it| &it.value).all_equal() {
        return Err(SyntaxError::whole(line, "name one start state, and the accepting states"));
    }
    let find = |state: &Spanned<String>| {
        let found = names.find(&state.value);
        found.ok_or_else(|| SyntaxError::at(line, state.text, names.no_such(&state.value)))
    };
    let mut edges = Vec::new();
    for edge in &written_edges {
        for label in labels_over(alphabet, line, &edge.labels)? {
            edges.push(Edge::new(find(&edge.from)?, label, find(&edge.to)?));
        }
    }
    let mut accepting = Vec::new();
    for state in accepts.iter().flatten() {
        match names.find(&state.value) {
            Some(state) => accepting.push(state),
            None => accepting.extend(StateVocabulary::from(&names).read(line, state.text)?.iter()),
        }
    }
    let accepting = accepting.into_iter().collect();
    let nfa = Nfa::new(alphabet.clone(), names.len(), StateId::new(0), accepting, edges);
    Ok(Automaton::new(nfa, names))
}
