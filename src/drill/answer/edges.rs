//! Reading and writing edges between states that are given.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};

use super::edge_syntax::{WrittenEdge, only_reading, statements};
use super::keywords::means_nothing;
use super::labels::labels_over;
use super::names::{Spanned, name};
use super::states::StateVocabulary;
use crate::alphabet::Alphabet;
use crate::automaton::{Arrow, Edge, Label, StateId, StateNames};
use crate::notation::PrintOptions;
use crate::syntax::SyntaxError;

/// The edges in `text` that change the automaton.
pub fn read_new(
    names: &StateNames,
    alphabet: &Alphabet,
    present: &BTreeSet<Edge>,
    text: &str,
) -> Result<BTreeSet<Edge>, SyntaxError> {
    if means_nothing(text) {
        return Ok(BTreeSet::new());
    }
    let meaning = |edge: &WrittenEdge| look_up(names, alphabet, text, edge);
    let read = statements(text, |input| only_reading(alphabet, text, input, meaning))?;
    Ok(only_new(present, read.into_iter().flat_map(|(_, edges)| edges)))
}

/// The edges that `edge` stands for. Either end may list several states: `s eps 1,3`.
pub fn look_up(
    names: &StateNames,
    alphabet: &Alphabet,
    line: &str,
    edge: &WrittenEdge,
) -> Result<BTreeSet<Edge>, SyntaxError> {
    let states = |end: &Spanned<String>| StateVocabulary::from(names).read(line, end.text);
    let (sources, targets) = (states(&edge.from)?, states(&edge.to)?);
    let labels = labels_over(alphabet, line, &edge.labels)?;
    let all = iproduct!(sources.iter(), labels, targets.iter());
    Ok(all.map(|(from, label, to)| Edge { from, label, to }).collect())
}

/// Leaves out the edges that are `present`, and ε-loops, which change nothing.
pub fn only_new(present: &BTreeSet<Edge>, edges: impl Iterator<Item = Edge>) -> BTreeSet<Edge> {
    let is_idle = |edge: &Edge| edge.label == Label::Epsilon && edge.from == edge.to;
    edges.filter(|edge| !present.contains(edge) && !is_idle(edge)).collect()
}

pub fn write(
    names: &StateNames,
    edges: impl IntoIterator<Item = Edge>,
    style: PrintOptions,
) -> String {
    let written = write_each(edges, style, |state| write_name(names, state)).join("; ");
    if written.is_empty() { "none".to_owned() } else { written }
}

/// One arrow for each pair of states that `edges` join.
pub fn write_each(
    edges: impl IntoIterator<Item = Edge>,
    style: PrintOptions,
    name: impl Fn(StateId) -> String,
) -> impl Iterator<Item = String> {
    Arrow::bundle(edges, style).into_iter().map(move |arrow| {
        let [from, to] = [arrow.from, arrow.to].map(|end| name(StateId::new(end)));
        format!("{from} -{}-> {to}", arrow.label)
    })
}

/// A name such as `{A,B}` needs no quotes at the end of an edge.
pub fn write_name(names: &StateNames, state: StateId) -> String {
    let text = names.of(state);
    let stands_alone = text == "∅" || (text.starts_with(['{', '(']) && text.ends_with(['}', ')']));
    match name(",")(text) {
        Ok(("", _)) if stands_alone && !text.contains(char::is_control) => text.to_owned(),
        _ => names.quoted(state),
    }
}
