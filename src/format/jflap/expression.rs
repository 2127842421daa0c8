//! A regex in JFLAP's syntax, which has only `+`, `*`, brackets and `!` for the empty word.

use itertools::Itertools;

use super::label::is_regex_symbol;
use crate::regex::{Regex, RegexNode};

/// A symbol that JFLAP would read as an operator. Its regexes have no escapes.
#[derive(Debug, thiserror::Error)]
#[error("a JFLAP regex cannot have `{0}` as a symbol; convert to an automaton instead")]
pub struct UnwritableSymbol(char);

/// Prints `regex` as the text of an `<expression>` element.
pub(super) fn expression(regex: &Regex) -> Result<String, UnwritableSymbol> {
    match regex.symbols().find(|&symbol| !is_regex_symbol(symbol)) {
        Some(sign) => Err(UnwritableSymbol(sign)),
        None => Ok(print(&tidied(regex))),
    }
}

/// Drops ε and ∅ where they add nothing, as JFLAP refuses a `!` that is concatenated.
fn tidied(regex: &Regex) -> Regex {
    match regex.term() {
        RegexNode::Empty | RegexNode::Epsilon | RegexNode::Symbol(_) => regex.clone(),
        RegexNode::Union(alternatives) => Regex::union(alternatives.iter().map(tidied)),
        RegexNode::Concat(factors) => Regex::concat(factors.iter().map(tidied)),
        RegexNode::Star(inner) => tidied(inner).star(),
        RegexNode::Optional(inner) => Regex::union([tidied(inner), Regex::epsilon()]),
        RegexNode::Repeat { inner, min, max } => tidied(&inner.copies(*min, *max)),
    }
}

fn print(regex: &Regex) -> String {
    let bracketed = |regex| format!("({})", print(regex));
    match regex.term() {
        RegexNode::Empty => "ø".to_owned(),
        RegexNode::Epsilon => "!".to_owned(),
        RegexNode::Symbol(symbol) => symbol.to_string(),
        RegexNode::Union(alternatives) => alternatives.iter().map(print).join("+"),
        RegexNode::Concat(factors) => {
            (factors.iter())
                .map(|it| {
                    if matches!(it.term(), RegexNode::Union(_)) { bracketed(it) } else { print(it) }
                })
                .collect()
        }
        RegexNode::Star(inner) if inner.term().operands().is_empty() => print(inner) + "*",
        RegexNode::Star(inner) => bracketed(inner) + "*",
        RegexNode::Optional(_) | RegexNode::Repeat { .. } => bracketed(&tidied(regex)),
    }
}
