//! Guesses at a shorter regex. Most change the language, so each needs a proof before it is used.

use itertools::Itertools;

use super::{either, optional, sequence, star};
use crate::regex::{Regex, Term};

/// The most neighbouring factors that one edit replaces.
const LONGEST_RUN: usize = 4;

/// `regex` with one part dropped or loosened, in every way.
pub fn edits(regex: &Regex) -> Vec<Regex> {
    let operands = regex.term().operands();
    let mut found = Vec::new();
    match regex.term() {
        Term::Union(_) => {
            found
                .extend((0..operands.len()).map(|at| replaced(regex, at..at + 1, &Regex::empty())));
        }
        Term::Concat(_) => {
            for (start, end) in (0..=operands.len()).tuple_combinations() {
                if end - start <= LONGEST_RUN {
                    found.push(replaced(regex, start..end, &Regex::epsilon()));
                }
            }
        }
        Term::Star(inner) => found.extend([inner.clone(), any_word(regex)]),
        Term::Optional(inner) => found.extend([inner.clone(), star(inner), any_word(regex)]),
        _ => {}
    }
    for (at, operand) in operands.iter().enumerate() {
        found.extend(edits(operand).iter().map(|edit| replaced(regex, at..at + 1, edit)));
    }
    found
}

/// Every word over the symbols of `regex`.
fn any_word(regex: &Regex) -> Regex {
    Regex::union(regex.alphabet().iter().map(Regex::symbol)).star()
}

/// `regex` with `new` in place of some of its operands.
fn replaced(regex: &Regex, old: std::ops::Range<usize>, new: &Regex) -> Regex {
    let operands = regex.term().operands();
    let (before, after) = (&operands[..old.start], &operands[old.end..]);
    match regex.term() {
        Term::Union(_) => either(before.iter().chain(after).chain([new])),
        Term::Concat(_) => sequence(before.iter().chain([new]).chain(after)),
        Term::Star(_) => star(new),
        Term::Optional(_) => optional(new),
        _ => regex.clone(),
    }
}
