//! Warnings about a regex that has no alphabet. Nearly any character is then a symbol, even one
//! that was probably meant as an operator, such as `&`.

use std::ops::Range;

use itertools::Itertools;

use super::latex;
use crate::alphabet::{Alphabet, EPSILON_WORDS, may_mean_epsilon};
use crate::regex::Regex;

const EMPTY_WORD: &str = "the empty word is ()";
const EMPTY_LANGUAGE: &str = "the empty language is {}";
const UNION: &str = "union is |";

/// What other books and programs use as signs, and what to write instead.
const FOREIGN_SIGNS: [(&str, &str); 12] = [
    ("$", "a regex needs no $ around it, and the empty word is ()"),
    ("U,;/∨⋃∣", UNION),
    ("&∩∧", "a regex has no intersection"),
    ("~¬", "a regex has no complement"),
    ("-−∖", "a regex has no difference, and a range is [a-z]"),
    ("⋅•∙×◦", "to concatenate, write side by side"),
    ("⋆★＊", "the star is *"),
    ("⁰¹²³⁴⁵⁶⁷⁸⁹", "a power is ^2"),
    ("φϕΦ⌀", EMPTY_LANGUAGE),
    ("'\"`‘’“”", "a regex has no quotes"),
    ("{", "use ( ) to group"),
    (".", "any symbol is \\Sigma"),
];

/// A warning that part of a regex is read as symbols, though it may be meant as an operator, ε or
/// ∅.
pub struct RegexWarning {
    pub span: Range<usize>,
    /// Says how it is read, and how to write what it may have meant.
    pub message: String,
}

impl Regex {
    /// Warns about the first use of each suspicious spelling in `text`, the source of this regex.
    /// Symbols in `certain` get no warning.
    pub fn doubts(&self, text: &str, certain: &Alphabet) -> Vec<RegexWarning> {
        let symbols = self.alphabet();
        let bare = bare_text(&latex::with_signs(text).unwrap_or_else(|_| text.to_owned()));
        let mut found: Vec<(Range<usize>, &str)> = Vec::new();
        for (start, character) in bare.char_indices() {
            if found.last().is_some_and(|(span, _)| start < span.end) {
                continue;
            }
            let (before, rest) = bare.split_at(start);
            let doubt = word(before, rest)
                .or_else(|| Some((character.len_utf8(), sign(character, &symbols)?)));
            found.extend(doubt.map(|(length, advice)| (start..start + length, advice)));
        }
        let is_doubtful = |written: &str| {
            written.chars().all(|it| symbols.contains(it))
                && !written.chars().all(|it| certain.contains(it))
        };
        (found.into_iter())
            .unique_by(|(span, _)| &bare[span.clone()])
            .filter(|(span, _)| is_doubtful(&bare[span.clone()]))
            .map(|(span, advice)| {
                let message = format!("`{}` is read as input; {advice}", &bare[span.clone()]);
                RegexWarning { span, message }
            })
            .collect()
    }
}

/// The length of the doubtful word that `rest` starts with, and the advice for it.
fn word(before: &str, rest: &str) -> Option<(usize, &'static str)> {
    let starts_with =
        |word: &str| rest.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    let keywords = EPSILON_WORDS.map(|word| (word, EMPTY_WORD)).into_iter();
    let mut keywords = keywords.chain(["empty", "phi"].map(|word| (word, EMPTY_LANGUAGE)));
    let keyword = keywords.find(|(word, _)| starts_with(word));
    let between_spaces = || {
        let is_spaced = |word: &&str| starts_with(word) && rest[word.len()..].starts_with(' ');
        let word = ["or", "u", "v"].into_iter().find(is_spaced)?;
        before.ends_with(' ').then_some((word, UNION))
    };
    keyword.or_else(between_spaces).map(|(word, advice)| (word.len(), advice))
}

fn sign(character: char, symbols: &Alphabet) -> Option<&'static str> {
    let foreign = FOREIGN_SIGNS.iter().find(|(signs, _)| signs.contains(character));
    let advice = foreign.map(|&(_, advice)| advice);
    advice.or_else(|| may_mean_epsilon(character, symbols).then_some(EMPTY_WORD))
}

/// Masks escapes, classes and counts with NUL bytes, as they need no warning. `\,` `\;` and `\{`
/// stay, because in LaTeX they are spaces and the brace of a set.
fn bare_text(text: &str) -> String {
    let mut bare = String::new();
    let (mut closer, mut is_escaped) = (None, false);
    for character in text.chars() {
        let is_plain = if is_escaped { !",;{".contains(character) } else { character == '{' };
        if closer.is_some() || is_plain {
            bare.extend(std::iter::repeat_n('\0', character.len_utf8()));
        } else {
            bare.push(character);
        }
        closer = match (closer, character) {
            _ if is_escaped => closer,
            (None, '[') => Some(']'),
            (None, '{') => Some('}'),
            _ => closer.filter(|&closer| closer != character),
        };
        is_escaped = !is_escaped && character == '\\';
    }
    bare
}
