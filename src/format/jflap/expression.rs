//! A regex in JFLAP's syntax, which has only `+`, `*`, brackets and `!` for the empty word.

use itertools::Itertools;

use super::label::is_regex_symbol;
use crate::regex::{Regex, Term};

/// The text of an `<expression>`. The error is a symbol that JFLAP has no way to write.
pub(super) fn expression(regex: &Regex) -> Result<String, char> {
    match regex.symbols().find(|&symbol| !is_regex_symbol(symbol)) {
        Some(sign) => Err(sign),
        None => Ok(print(&tidied(regex))),
    }
}

/// Drops ε and ∅ where they add nothing, as JFLAP refuses a `!` that is concatenated.
fn tidied(regex: &Regex) -> Regex {
    match regex.term() {
        Term::Empty | Term::Epsilon | Term::Symbol(_) => regex.clone(),
        Term::Union(alternatives) => Regex::union(alternatives.iter().map(tidied)),
        Term::Concat(factors) => Regex::concat(factors.iter().map(tidied)),
        Term::Star(inner) => tidied(inner).star(),
        Term::Optional(inner) => Regex::union([tidied(inner), Regex::epsilon()]),
        Term::Repeat { inner, min, max } => tidied(&inner.copies(*min, *max)),
    }
}

fn print(regex: &Regex) -> String {
    let bracketed = |regex| format!("({})", print(regex));
    match regex.term() {
        Term::Empty => "ø".to_owned(),
        Term::Epsilon => "!".to_owned(),
        Term::Symbol(symbol) => symbol.to_string(),
        Term::Union(alternatives) => alternatives.iter().map(print).join("+"),
        Term::Concat(factors) => (factors.iter())
            .map(|it| if matches!(it.term(), Term::Union(_)) { bracketed(it) } else { print(it) })
            .collect(),
        Term::Star(inner) if inner.term().operands().is_empty() => print(inner) + "*",
        Term::Star(inner) => bracketed(inner) + "*",
        Term::Optional(_) | Term::Repeat { .. } => bracketed(&tidied(regex)),
    }
}
