//! Guesses at a shorter regex. Most change the language, so each needs a proof before it is used.

use itertools::Itertools;

use super::{either, optional, sequence, star};
use crate::regex::{Regex, RegexNode};

/// The most neighbouring factors that one edit replaces.
const LONGEST_RUN: usize = 4;

/// Every regex made from `regex` by dropping one part, or by letting one part match more.
pub fn edits(regex: &Regex) -> Vec<Regex> {
    let operands = regex.term().operands();
    let without_alternative = |at| replaced(regex, at..at + 1, &Regex::empty());
    let mut found = Vec::new();
    match regex.term() {
        RegexNode::Union(_) => found.extend((0..operands.len()).map(without_alternative)),
        RegexNode::Concat(_) => {
            let runs = (0..=operands.len()).tuple_combinations().map(|(start, end)| start..end);
            let short = runs.filter(|run| run.len() <= LONGEST_RUN);
            found.extend(short.map(|run| replaced(regex, run, &Regex::epsilon())));
        }
        RegexNode::Star(inner) => found.extend([inner.clone(), any_word(regex)]),
        RegexNode::Optional(inner) => found.extend([inner.clone(), star(inner), any_word(regex)]),
        RegexNode::Empty | RegexNode::Epsilon | RegexNode::Symbol(_) | RegexNode::Repeat { .. } => {
        }
    }
    for (at, operand) in operands.iter().enumerate() {
        found.extend(edits(operand).iter().map(|edit| replaced(regex, at..at + 1, edit)));
    }
    found
}

/// Σ*, where Σ is the symbols of `regex`.
fn any_word(regex: &Regex) -> Regex {
    Regex::union(regex.alphabet().iter().map(Regex::symbol)).star()
}

/// `regex` with `new` in place of some of its operands.
fn replaced(regex: &Regex, old: std::ops::Range<usize>, new: &Regex) -> Regex {
    let operands = regex.term().operands();
    let (before, after) = (&operands[..old.start], &operands[old.end..]);
    match regex.term() {
        RegexNode::Union(_) => either(before.iter().chain(after).chain([new])),
        RegexNode::Concat(_) => sequence(before.iter().chain([new]).chain(after)),
        RegexNode::Star(_) => star(new),
        RegexNode::Optional(_) => optional(new),
        RegexNode::Empty | RegexNode::Epsilon | RegexNode::Symbol(_) | RegexNode::Repeat { .. } => {
            regex.clone()
        }
    }
}
