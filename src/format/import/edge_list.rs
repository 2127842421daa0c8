//! An automaton as a student types it, with one item on a line or `;` between items.

use super::Imported;
use super::parts::{fault, span_in};
use crate::alphabet::{Alphabet, can_be_symbol};
use crate::automaton::{Automaton, Nfa};
use crate::drill::answer::read_automaton;
use crate::limits::{self, LimitExceeded};

fn items_with<'t>(text: &'t str, words: &[&str]) -> Option<&'t str> {
    let is_keyword = |item: &&str| {
        item.split_once([' ', ':', '='])
            .is_some_and(|(word, _)| words.contains(&&*word.to_lowercase()))
    };
    text.split(['\n', ';']).map(str::trim).find(is_keyword)
}

pub fn is_edge_list(text: &str) -> bool {
    let is_mapping = text.lines().any(|line| {
        ["transitions", "exercises", "states"].iter().any(|key| line.trim_start().starts_with(key))
    });
    let is_edge = |item: &str| {
        item.contains("->") || item.split_whitespace().count() == 3 || item.trim().is_empty()
    };
    let items = text.split(['\n', ';']).filter(|item| !is_edge(item));
    let lists =
        items.map(|item| items_with(item, &["start", "initial", "accept", "accepting", "final"]));
    !is_mapping
        && items_with(text, &["accept", "accepting", "final", "start", "initial"]).is_some()
        && lists.filter(Option::is_none).count() <= 2
}

pub fn read(text: &str) -> Imported {
    if text.chars().count() > limits::ANSWER_CHARS {
        return fault(
            &(0..0),
            format!("an edge list is read as an answer is, and {}", LimitExceeded::AnswerLength),
        );
    } else if items_with(text, &["start", "initial"]).is_none() {
        return fault(
            &span_in(text, text.lines().next().unwrap_or(text)),
            "no state is marked as the start; add a line such as `start A`",
        );
    }
    // Any character may be a symbol, and those that the edges use are the alphabet.
    let possible = Alphabet::sorted(
        text.chars()
            .filter(|&it| can_be_symbol(it) && !it.is_whitespace() && !",;->\"'{}()".contains(it)),
    );
    let read = read_automaton(&possible, &text.replace('\n', ";"))?;
    let used = Alphabet::sorted(read.edges().iter().filter_map(|edge| edge.label.symbol()));
    let nfa = Nfa::new(
        used,
        read.state_count(),
        read.starts().clone(),
        read.accepting().clone(),
        read.edges().iter().copied(),
    );
    Ok(Automaton::new(nfa, read.names().clone()))
}
