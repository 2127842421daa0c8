//! Small tools for text that people read or type.

use std::borrow::Cow;
use std::fmt::Display;

use itertools::Itertools;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The terminal columns that `text` takes.
pub fn width(text: &str) -> usize {
    text.width()
}

pub fn pad(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(width(text))))
}

/// Cuts `text` to `columns`, ending it with three dots if anything was cut.
pub fn elide(text: &str, columns: usize) -> String {
    if width(text) <= columns {
        return text.to_owned();
    }
    let dots = ".".repeat(columns.min(3));
    let mut used = dots.len();
    let kept = text.chars().take_while(|character| {
        used += character.width().unwrap_or(0);
        used <= columns
    });
    kept.chain(dots.chars()).collect()
}

/// Normalises text that looks the same: composes accents (NFC), turns no-break spaces into plain
/// ones, and drops zero-width spaces.
pub fn normalize(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let composed = match is_nfc_quick(text.chars()) {
        IsNormalized::Yes => Cow::Borrowed(text),
        IsNormalized::No | IsNormalized::Maybe => text.nfc().collect(),
    };
    composed
        .chars()
        .filter(|character| !matches!(character, '\u{200b}' | '\u{feff}'))
        .map(|character| match character {
            '\u{a0}' | '\u{2007}' | '\u{202f}' => ' ',
            other => other,
        })
        .collect()
}

/// Lower-case `text` as it is typed on a keyboard that has no accents.
pub fn without_accents(text: &str) -> String {
    const LETTERS: [(char, &str); 7] =
        [('ß', "ss"), ('æ', "ae"), ('œ', "oe"), ('ø', "o"), ('ł', "l"), ('đ', "d"), ('ı', "i")];
    // Only the accents of European scripts go. In other scripts a mark makes another letter.
    let bare: String =
        text.nfd().filter(|mark| !('\u{300}'..='\u{36f}').contains(mark)).nfc().collect();
    LETTERS.iter().fold(bare, |text, &(letter, plain)| text.replace(letter, plain))
}

/// Replaces control characters, which could move the cursor or change colours. Line breaks stay.
pub fn printable(text: &str) -> String {
    text.chars()
        .map(|character| match character {
            '\n' => '\n',
            '\t' | '\u{2028}' | '\u{2029}' => ' ',
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '?',
            other if other.is_control() => '?',
            other => other,
        })
        .collect()
}

/// Like [`printable`], but also turns line breaks into spaces.
pub fn one_line(text: &str) -> String {
    printable(text).replace('\n', " ")
}

/// Spells kleene's own signs in ASCII. Other characters are the user's, and stay.
pub fn to_ascii(text: &str) -> String {
    let characters = text.split_inclusive(|_| true);
    characters.map(|it| it.chars().next().and_then(ascii_spelling).unwrap_or(it)).collect()
}

fn ascii_spelling(sign: char) -> Option<&'static str> {
    Some(match sign {
        'ε' | 'ϵ' => "eps",
        'λ' | 'Λ' => "lambda",
        '∅' => "{}",
        '∪' => "U",
        '∩' => "&",
        'Σ' => "Sigma",
        'δ' | 'Δ' => "d",
        '′' => "'",
        '→' => "->",
        '←' => "<-",
        '↑' | '▲' => "^",
        '↓' | '▼' => "v",
        '›' | '»' | '▸' => ">",
        '«' => "<",
        '·' | '▱' => ".",
        '▰' => "#",
        '…' => "...",
        '−' | '–' | '—' | '─' => "-",
        '│' | '├' => "|",
        '└' => "`",
        '×' | '✗' => "x",
        '✓' => "+",
        '◐' => "~",
        '⁺' => "^+",
        '≤' => "<=",
        '≥' => ">=",
        _ => return None,
    })
}

/// "A", "A and B", "A, B and C".
pub fn and_list(items: impl IntoIterator<Item = impl Display>) -> String {
    list(items, "and")
}

pub fn or_list(items: impl IntoIterator<Item = impl Display>) -> String {
    list(items, "or")
}

fn list(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let mut items = items.into_iter().map(|item| item.to_string()).collect_vec();
    match items.pop() {
        None => String::new(),
        Some(only) if items.is_empty() => only,
        Some(last) => format!("{} {conjunction} {last}", items.join(", ")),
    }
}

/// Makes an error message a sentence, with a capital letter and a full stop.
pub fn sentence(reason: &str) -> String {
    let mut letters = reason.chars();
    let first = letters.next().map(|first| first.to_ascii_uppercase());
    let stop = (!reason.ends_with(['.', '?'])).then_some('.');
    first.into_iter().chain(letters).chain(stop).collect()
}

/// "1 state", "2 states".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// To two decimal places, without trailing zeros.
pub fn decimal(number: f64) -> String {
    format!("{number:.2}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// Formats a share from 0 to 1 as a percentage. Anything below 1 is at most 99%.
pub fn percent(share: f64) -> String {
    let rounded = (share * 100.0).round();
    format!("{}%", if share < 1.0 { rounded.min(99.0) } else { rounded })
}

/// The candidate that `typed` is most likely a typo for, if any is close enough.
pub fn closest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    if typed.len() > LONGEST_COMPARED {
        return None;
    }
    let typed = typed.to_lowercase();
    let length = typed.chars().count();
    let tolerance = (length / 3).max(1).min(length.saturating_sub(1));
    candidates
        .into_iter()
        .filter(|candidate| candidate.len() <= LONGEST_COMPARED)
        .map(|candidate| (strsim::osa_distance(&typed, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eliding_counts_columns_not_characters() {
        assert_eq!(elide("状態状態状態", 8), "状態...");
        assert_eq!(elide("short", 5), "short");
    }

    #[test]
    fn escape_sequences_are_defused() {
        assert_eq!(printable("a\u{1b}[2J\u{9b}b\u{202e}"), "a?[2J?b?");
    }

    #[test]
    fn a_suggestion_must_share_something_with_the_slip() {
        assert_eq!(closest("acept", ["start", "accept"]), Some("accept"));
        assert_eq!(closest("X", ["A", "B"]), None);
    }
}
