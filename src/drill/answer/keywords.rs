//! The words that mean something in an answer, other than names and symbols.
//!
//! Every reader follows one rule. A keyword is read in any letter case. A word in quotes is never
//! a keyword. A bare word that fits both as a keyword and as a name makes the answer unreadable.

use crate::automaton::StateNames;

use super::names::resolve;

pub const START: [&str; 2] = ["start", "initial"];
pub const ACCEPT: [&str; 3] = ["accepting", "accept", "final"];
/// A round that changes nothing.
pub const SAME: [&str; 3] = ["same", "unchanged", "no change"];
pub const EMPTY_SET: [&str; 5] = ["∅", "Ø", "ø", "{}", "\\0"];
const NOTHING: [&str; 7] = ["none", "-", "empty", "nothing", "phi", "φ", "ϕ"];

pub fn is_among(keywords: &[&str], text: &str) -> bool {
    keywords.iter().any(|word| text.trim().eq_ignore_ascii_case(word))
}

/// Whether `text` is one of the words for "no state", "no set" or "no edge".
pub fn means_nothing(text: &str) -> bool {
    is_among(&EMPTY_SET, text) || is_among(&NOTHING, text)
}

/// One of those words that cannot be taken for any of `names`.
pub fn word_for_nothing(names: &StateNames) -> &'static str {
    NOTHING.into_iter().find(|word| resolve(names, word).is_err()).unwrap_or("\\0")
}

/// The message for text with two readings. Each comes as what to type, and what that means.
pub fn two_readings(first: (&str, &str), second: (&str, &str)) -> String {
    format!(
        "this has two readings: write `{}` for {}, or `{}` for {}",
        first.0, first.1, second.0, second.1
    )
}
