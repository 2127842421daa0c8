//! A whole automaton on one line: `start A; accept B; A -0-> B; B 0,1 B`.

use itertools::Itertools;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag_no_case, take_while, take_while1};
use nom::combinator::{not, opt};
use nom::multi::many0;
use nom::sequence::{preceded, terminated};

use super::edges::{
    self, Written, WrittenEdge, arrow, edge, label_over, name, statements, write_name,
};
use super::states::{means_nothing, word_for_nothing};
use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Edge, Names, Nfa, StateId};
use crate::notation::Style;
use crate::syntax::{Parsed, SyntaxError, finish, refuse, token, used};

enum Statement<'t> {
    Start(Written<'t, String>),
    Accept(Vec<Written<'t, String>>),
    Edge(WrittenEdge<'t>),
}

pub fn read(alphabet: &Alphabet, text: &str) -> Result<Automaton, SyntaxError> {
    let statements = finish(text, statements(text, statement))?;
    if !statements.iter().any(|statement| matches!(statement, Statement::Accept(_))) {
        let reason = "say which states accept, as in `; accept B C` or `; accept none`";
        return Err(SyntaxError::at(text, &text[text.len()..], reason));
    }
    build(alphabet, text, &statements)
}

/// As much of a line that is still being typed as makes an automaton.
pub fn read_draft(alphabet: &Alphabet, text: &str) -> Option<Automaton> {
    const MOST_DROPPED: usize = 8;
    let ends = [text.len()].into_iter().chain(text.rmatch_indices(';').map(|(end, _)| end));
    ends.take(MOST_DROPPED).find_map(|end| {
        let part = &text[..end];
        build(alphabet, part, &finish(part, statements(part, statement)).ok()?).ok()
    })
}

fn statement(input: &str) -> Parsed<'_, Statement<'_>> {
    let is_gap = |letter: char| letter.is_whitespace() || ":=,".contains(letter);
    let list = || {
        preceded(
            (not(token(arrow)), take_while1(is_gap)),
            many0(terminated(name(","), take_while(is_gap))),
        )
    };
    let start = alt((tag_no_case("start"), tag_no_case("initial")));
    let accept = alt((tag_no_case("accepting"), tag_no_case("accept"), tag_no_case("final")));
    if let (rest, Some(states)) = opt(preceded(start, list())).parse(input)? {
        let only = states.into_iter().exactly_one();
        let start =
            only.map_err(|_| refuse(used(input, rest), "there is exactly one start state"))?;
        return Ok((rest, Statement::Start(start)));
    }
    alt((preceded(accept, list()).map(Statement::Accept), edge.map(Statement::Edge))).parse(input)
}

/// States come in the order of their first mention; without `start`, the first one starts.
fn build(
    alphabet: &Alphabet,
    line: &str,
    statements: &[Statement],
) -> Result<Automaton, SyntaxError> {
    let (mut starts, mut accepts, mut written_edges) = (Vec::new(), Vec::new(), Vec::new());
    for statement in statements {
        match statement {
            Statement::Start(state) => starts.push(state),
            Statement::Accept(states) => accepts.extend(states),
            Statement::Edge(edge) => written_edges.push(edge),
        }
    }
    if let Some(second) = starts.iter().find(|start| start.value != starts[0].value) {
        return Err(SyntaxError::at(line, second.text, "there is exactly one start state"));
    }
    let ends = written_edges.iter().flat_map(|edge| [&edge.from, &edge.to]);
    let mentions = starts.into_iter().chain(ends).collect_vec();
    if let Some(list) = mentions.iter().find(|state| is_list(state)) {
        return Err(SyntaxError::at(
            line,
            list.text,
            "each end of an edge is one state; put ; between edges",
        ));
    }
    let names: Names = mentions.iter().map(|state| state.value.as_str()).unique().collect();
    if names.len() == 0 {
        return Err(SyntaxError::whole(line, "name a start state, as in `start A`"));
    }

    let find = |name: &str| names.find(name).unwrap_or(StateId::new(0));
    let mut edges = Vec::new();
    for edge in written_edges {
        for label in &edge.labels {
            edges.push(Edge::new(
                find(&edge.from.value),
                label_over(alphabet, line, label)?,
                find(&edge.to.value),
            ));
        }
    }
    let mut accepting = Vec::new();
    for state in accepts {
        match names.find(&state.value) {
            Some(state) => accepting.push(state),
            None if means_nothing(state.text) => {}
            None => {
                accepting.extend(super::Vocabulary::from(&names).read(line, state.text)?.iter())
            }
        }
    }
    let nfa = Nfa::new(
        alphabet.clone(),
        names.len(),
        StateId::new(0),
        accepting.into_iter().collect(),
        edges,
    );
    Ok(Automaton::new(nfa, names))
}

/// `B,C` would otherwise become a new state of that name.
fn is_list(state: &Written<String>) -> bool {
    state.text == state.value
        && state.text.contains(',')
        && !state.text.starts_with(['{', '(', '['])
}

pub fn write_automaton(automaton: &Automaton, style: Style) -> String {
    let names = automaton.names();
    // A state that no edge touches cannot be mentioned, and changes nothing.
    let touched: crate::automaton::StateSet = automaton
        .edges()
        .iter()
        .flat_map(|edge| [edge.from, edge.to])
        .chain([automaton.start()])
        .collect();
    let mut accepting = automaton
        .accepting()
        .intersection(&touched)
        .iter()
        .map(|state| write_name(names, state))
        .join(" ");
    if accepting.is_empty() {
        accepting = word_for_nothing(names).to_owned();
    }
    let head = format!("start {}; accept {accepting}", write_name(names, automaton.start()));
    match automaton.edges() {
        [] => head,
        edges => format!("{head}; {}", edges::write(names, edges.iter().copied(), style)),
    }
}
