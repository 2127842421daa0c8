mod encodings;
mod hostile;
mod imports;
mod jflap;
mod mapping;
mod pictures;
mod round_trip;

use itertools::Itertools;

use super::{LoadError, SourceFile, read_language};
use crate::automaton::{Automaton, Label};
use crate::limits::Budget;

/// The automaton, and its warnings as rendered.
fn read(bytes: impl AsRef<[u8]>) -> Result<(Automaton, String), LoadError> {
    let source = SourceFile::read("m", bytes.as_ref())?;
    let (given, warnings) = read_language(&source, &mut Budget::default())?;
    Ok((given.automaton, warnings.render(false)))
}

fn automaton(bytes: impl AsRef<[u8]>) -> Automaton {
    read(bytes).unwrap_or_else(|error| panic!("{error}")).0
}

/// `>A *B | A0B BεA`: the states in order, then the edges.
fn sketch(bytes: impl AsRef<[u8]>) -> String {
    let nfa = automaton(bytes);
    let mut states = nfa.states().map(|state| {
        let start = if nfa.is_start(state) { ">" } else { "" };
        format!("{start}{}{}", if nfa.is_accepting(state) { "*" } else { "" }, nfa.name(state))
    });
    let mut edges = nfa.edges().iter().map(|edge| {
        let label = if let Label::Symbol(symbol) = edge.label { symbol } else { 'ε' };
        format!("{}{label}{}", nfa.name(edge.from), nfa.name(edge.to))
    });
    format!("{} | {}", states.join(" "), edges.join(" "))
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, place: &str, words: &str) {
    let line = read(bytes).map(drop).expect_err(words).first_line();
    assert!(line.starts_with(&format!("m:{place}")) && line.contains(words), "{line}");
}

/// The text that `write` writes.
fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}
