//! Symbols as a file spells them: in an alphabet, and as the keys of a row.

use itertools::Itertools;

use crate::alphabet::{Alphabet, EPSILON_LETTERS, can_be_symbol};
use crate::automaton::Label;
use crate::drill::answer::read_labels;
use crate::format::Diagnostics;
use crate::format::yaml::{YamlNode, brief};

pub fn read_alphabet(node: &YamlNode, findings: &mut Diagnostics) -> Option<Alphabet> {
    findings.flawless(|findings| {
        let mut symbols = Vec::new();
        for item in node.items() {
            for label in labels(item, findings).unwrap_or_default() {
                let message = "the empty word is no symbol; take it out of this list";
                symbols.extend(label.symbol().or_else(|| findings.refuse(&item.span, message)));
            }
        }
        Some(symbols.into_iter().collect())
    })
}

/// Reads one symbol, a spelling of ε, or several of those separated by commas.
pub(super) fn labels(node: &YamlNode, findings: &mut Diagnostics) -> Option<Vec<Label>> {
    let text = node.exact_text("a symbol", findings)?;
    match text.chars().at_most_one() {
        Ok(None) => return Some(vec![Label::Epsilon]),
        Ok(Some(letter)) if EPSILON_LETTERS.contains(letter) => return Some(vec![Label::Epsilon]),
        Ok(Some(symbol)) if can_be_symbol(symbol) => return Some(vec![Label::Symbol(symbol)]),
        Ok(Some(_)) => return findings.refuse(&node.span, "a control character is no symbol"),
        Err(_) => {}
    }
    if let Ok(labels) = read_labels(text) {
        return Some(labels.into_iter().map(|label| label.value).collect());
    }
    let message = format!(
        "`{}` is no symbol: write one character, eps, or several with commas, as in \"0,1\"",
        brief(text)
    );
    findings.refuse(&node.span, message)
}
