//! A whole automaton on one line: `start A; accept B; A -0-> B; B 0,1 B`.
//!
//! The student makes up the names, so each is taken exactly as it is typed.

mod doubts;
mod statement;
mod table;

pub use table::{AutomatonTable, TableRows};

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use self::doubts::MentionedStates;
use self::statement::{Name, NamedEdge, StartOrAccept, StartOrAcceptList};
use super::edges::{write_each, write_name};
use super::keywords::{ACCEPT, is_among, word_for_nothing};
use super::names::in_quotes;
use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Edge, Nfa, StateId, StateSet};
use crate::notation::PrintOptions;
use crate::syntax::SyntaxError;

pub fn read(alphabet: &Alphabet, line: &str) -> Result<Automaton, SyntaxError> {
    let (lists, edges) = doubts::settle(line, statement::read_all(alphabet, line)?)?;
    let automaton = build(alphabet, line, &lists, &edges)?;
    if !lists.iter().any(|list| list.role == StartOrAccept::Accept) {
        let reason = "say which states accept, as in `; accept {B,C}` or `; accept none`";
        return Err(SyntaxError::at(line, &line[line.len()..], reason));
    }
    Ok(automaton)
}

/// As much of a line that is still being typed as makes an automaton.
pub fn read_draft(alphabet: &Alphabet, text: &str) -> Option<Automaton> {
    const MOST_DROPPED: usize = 8;
    let ends = [text.len()].into_iter().chain(text.rmatch_indices(';').map(|(end, _)| end));
    ends.take(MOST_DROPPED).find_map(|end| {
        let part = &text[..end];
        let (lists, edges) =
            doubts::settle(part, statement::read_all(alphabet, part).ok()?).ok()?;
        build(alphabet, part, &lists, &edges).ok()
    })
}

/// The start states come first, then the ends of the edges, then accepting states with no edge.
fn build(
    alphabet: &Alphabet,
    line: &str,
    lists: &[StartOrAcceptList],
    edges: &[NamedEdge],
) -> Result<Automaton, SyntaxError> {
    let starts = starts(line, lists, edges)?;
    let ends = || edges.iter().flat_map(|edge| [&edge.written.from, &edge.written.to]);
    let in_edges = MentionedStates::new(line, ends());
    starts.iter().try_for_each(|start| in_edges.check_new(start))?;
    let mentioned = MentionedStates::new(line, ends().chain(starts.iter().copied()));
    edges.iter().try_for_each(|edge| mentioned.check_source(&edge.written))?;
    let mut accepts = Vec::new();
    for list in lists.iter().filter(|list| list.role == StartOrAccept::Accept) {
        accepts.extend(mentioned.accepting(alphabet, list)?);
    }

    let all = || starts.iter().copied().chain(ends()).chain(&accepts);
    let mentioned = MentionedStates::new(line, all());
    all().try_for_each(|name| mentioned.check_is_no_set(name))?;

    let names = mentioned.into_names();
    let ids: FxHashMap<_, _> = names.iter().zip(StateId::all(names.len())).collect();
    let id = |name: &Name| ids[name.value.as_str()];
    let edges = edges.iter().flat_map(|NamedEdge { written, labels }| {
        labels.iter().map(|&label| Edge::new(id(&written.from), label, id(&written.to)))
    });
    let accepting = accepts.iter().map(id).collect();
    let starts: StateSet = starts.into_iter().map(id).collect();
    let nfa = Nfa::new(alphabet.clone(), names.len(), starts, accepting, edges);
    Ok(Automaton::new(nfa, names))
}

/// The state after each `start`, or else the source of the first edge.
fn starts<'s, 't>(
    line: &str,
    lists: &'s [StartOrAcceptList<'t>],
    edges: &'s [NamedEdge<'t>],
) -> Result<Vec<&'s Name<'t>>, SyntaxError> {
    let mut starts = Vec::new();
    for list in lists.iter().filter(|list| list.role == StartOrAccept::Start) {
        let (part, reason) = match list.items.as_slice() {
            [only] => {
                starts.push(only);
                continue;
            }
            [] => (list.text, "name the start state, as in `start A`"),
            [filler, _] if doubts::is_filler(filler) => (filler.text, "leave this word out"),
            [_, next, _, ..] if is_among(&ACCEPT, next.text) => (next.text, "put ; before this"),
            _ => (list.text, "`start` takes exactly one start state, and ; comes after it"),
        };
        return Err(SyntaxError::at(line, part, reason));
    }
    if starts.is_empty() {
        let unnamed = || SyntaxError::whole(line, "name a start state, as in `start A`");
        starts.push(&edges.first().ok_or_else(unnamed)?.written.from);
    }
    Ok(starts)
}

/// A line that reads back as `automaton`, less any rejecting state that no edge touches.
pub fn write_automaton(automaton: &Automaton, style: PrintOptions) -> String {
    let names = automaton.names();
    let plain = write_with(automaton, style, |state| write_name(names, state));
    let accepting = |it: &Automaton| -> BTreeSet<String> {
        it.accepting().iter().map(|state| it.name(state).to_owned()).collect()
    };
    // Whether a bare name has a second reading depends on all the others, so the reader decides.
    match read(automaton.alphabet(), &plain) {
        Ok(back) if accepting(&back) == accepting(automaton) => plain,
        _ => write_with(automaton, style, |state| in_quotes(names.of(state))),
    }
}

fn write_with(
    automaton: &Automaton,
    style: PrintOptions,
    name: impl Fn(StateId) -> String,
) -> String {
    let mut accepting = automaton.accepting().iter().map(&name).join(" ");
    if accepting.is_empty() {
        accepting = word_for_nothing(automaton.names()).to_owned();
    }
    let starts = automaton.starts().iter().map(&name).join("; start ");
    let head = format!("start {starts}; accept {accepting}");
    [head].into_iter().chain(write_each(automaton.edges().iter().copied(), style, name)).join("; ")
}
