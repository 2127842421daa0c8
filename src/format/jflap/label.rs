//! Reading the label of a JFLAP edge, and the text of a JFLAP regex.

use itertools::Itertools;

use crate::alphabet::{Alphabet, EPSILON_LETTERS, can_be_symbol};
use crate::automaton::Label;
use crate::drill::answer::read_labels;
use crate::format::yaml::brief;
use crate::format::{ByteSpan, Diagnostics};
use crate::notation::PlusMeaning;
use crate::regex::{Regex, RegexDialect};

pub enum JflapEdgeLabel {
    AnyOf(Vec<Label>),
    /// Two or more symbols, one after another.
    Word(Vec<char>),
}

pub fn read(written: &str, span: &ByteSpan, findings: &mut Diagnostics) -> Option<JflapEdgeLabel> {
    // A lone space is a symbol. Any other white space at the ends is the layout of the file.
    let text = if written == " " { written } else { written.trim() };
    let (symbols, shown) = (text.chars().collect_vec(), brief(text));
    match symbols[..] {
        [] => return Some(JflapEdgeLabel::AnyOf(vec![Label::Epsilon])),
        [symbol] if can_be_symbol(symbol) => {
            return Some(JflapEdgeLabel::AnyOf(vec![symbol.into()]));
        }
        ['[', first, '-', last, ']'] if first <= last => {
            let range = (first..=last).filter(|&symbol| can_be_symbol(symbol));
            return Some(JflapEdgeLabel::AnyOf(range.map(Label::Symbol).collect()));
        }
        _ => {}
    }
    let labels = read_labels(text).unwrap_or_default().into_iter().map(|it| it.value).collect_vec();
    if labels.len() > 1 {
        let message =
            format!("`{shown}` is read as a choice of symbols; JFLAP takes it for one word");
        findings.warn(span, message);
        return Some(JflapEdgeLabel::AnyOf(labels));
    }
    if labels == [Label::Epsilon] && text != "()" {
        let message = format!("`{shown}` is read as the empty word; JFLAP takes it for input");
        findings.warn(span, message);
        return Some(JflapEdgeLabel::AnyOf(labels));
    }
    let has_sign = text.contains(|sign: char| "*+|∪()[],".contains(sign) || sign.is_whitespace());
    if (has_sign && text.contains(char::is_alphanumeric)) || !text.chars().all(can_be_symbol) {
        let message = format!(
            "the label `{shown}` looks like a regex or a description; an edge reads a symbol, \
             a word, a choice such as a,b or a range such as [a-z]"
        );
        return findings.refuse(span, message);
    }
    Some(JflapEdgeLabel::Word(symbols))
}

/// Whether `character` is a symbol in a JFLAP regex. JFLAP's only operators are `+`, `*`, brackets
/// and `!`, so `?` is a symbol there.
pub fn is_regex_symbol(character: char) -> bool {
    !(character.is_whitespace()
        || "+*()!|∅Øø".contains(character)
        || EPSILON_LETTERS.contains(character))
}

pub fn regex(written: &str, span: &ByteSpan, findings: &mut Diagnostics) -> Option<Regex> {
    if written.contains('|') {
        findings.warn(span, "`|` is read as union; JFLAP takes it for a symbol");
    }
    let mut escaped = String::new();
    for character in written.chars() {
        if is_regex_symbol(character) && !character.is_ascii_alphanumeric() {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    let symbols =
        written.chars().filter(|&symbol| is_regex_symbol(symbol) && can_be_symbol(symbol));
    Regex::parse(&escaped, RegexDialect::over(&Alphabet::sorted(symbols), PlusMeaning::Union))
        .map_or_else(|error| findings.refuse(span, error), Some)
}
