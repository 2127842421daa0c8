//! Reading words: one, a list, or several groups. A word may use powers, as in `a^3 b`.

use std::collections::BTreeSet;

use itertools::Itertools;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{take_till, take_till1, take_while};
use nom::character::complete::char;
use nom::combinator::{recognize, verify};
use nom::multi::many0;

use super::Value;
use super::keywords::{is_among, two_readings};
use crate::alphabet::Alphabet;
use crate::limits::{self, LimitExceeded};
use crate::notation::{PlusMeaning, PrintOptions};
use crate::regex::{Regex, RegexDialect, RegexNode};
use crate::syntax::{Parsed, SyntaxError, finish};

pub type WordSet = BTreeSet<String>;

/// `empty` and `∅` are not among these, as students also write them for the empty word.
const NO_WORD: [&str; 3] = ["none", "-", "no word"];
const ENDS_A_GROUP: [char; 4] = [';', '|', '{', '}'];

fn is_separator(sign: char) -> bool {
    sign.is_whitespace() || sign == ',' || ENDS_A_GROUP.contains(&sign)
}

/// Reads `part`, which is a slice of `line`.
pub fn read(alphabet: &Alphabet, line: &str, part: &str) -> Result<String, SyntaxError> {
    let stray = match alphabet.read_word(part) {
        Ok(word) => return Ok(word),
        Err(stray) => stray,
    };
    let regex = Regex::parse(part, RegexDialect::over(alphabet, PlusMeaning::Union)).ok();
    if regex.as_ref().is_some_and(|regex| regex.size() > limits::ANSWER_CHARS) {
        return Err(SyntaxError::at(line, part, LimitExceeded::AnswerLength.to_string()));
    }
    match regex.as_ref().map(spelled_out) {
        Some(Some(word)) => Ok(word),
        Some(None) => Err(SyntaxError::at(
            line,
            part.trim(),
            "that is a regex; give one word, or eps for the empty word",
        )),
        None => {
            let at = part.matches(stray.0).next().unwrap_or(part);
            Err(SyntaxError::at(line, at, stray.to_string()))
        }
    }
}

/// The word that `regex` spells, if it has only symbols and exact powers.
fn spelled_out(regex: &Regex) -> Option<String> {
    match regex.term() {
        RegexNode::Epsilon => Some(String::new()),
        RegexNode::Symbol(symbol) => Some(symbol.to_string()),
        RegexNode::Concat(factors) => factors.iter().map(spelled_out).collect(),
        RegexNode::Repeat { inner, min, max } if *max == Some(*min) => {
            Some(spelled_out(inner)?.repeat(*min))
        }
        _ => None,
    }
}

pub fn read_or_none(alphabet: &Alphabet, text: &str) -> Result<Value, SyntaxError> {
    match read(alphabet, text, text) {
        word if !is_among(&NO_WORD, text) => word.map(Value::Word),
        Err(_) => Ok(Value::NoWord),
        Ok(word) => {
            let quoted = format!("\"{word}\"");
            let message = two_readings((&quoted, "the word"), (write_none(alphabet), "no word"));
            Err(SyntaxError::whole(text, message))
        }
    }
}

pub fn write_none(alphabet: &Alphabet) -> &'static str {
    NO_WORD.into_iter().find(|it| alphabet.read_word(it).is_err()).unwrap_or(NO_WORD[0])
}

/// The word as it is typed: bare, unless it could then be taken for something else.
pub fn write(alphabet: &Alphabet, word: &str, style: PrintOptions) -> String {
    if word.is_empty() {
        let is_empty = |text: &&str| alphabet.read_word(text).is_ok_and(|word| word.is_empty());
        return [style.epsilon(), "()"].into_iter().find(is_empty).unwrap_or("ε").to_owned();
    }
    let is_doubtful =
        word.contains(is_separator) || word.starts_with(':') || is_among(&NO_WORD, word);
    if is_doubtful && !alphabet.contains('"') { format!("\"{word}\"") } else { word.to_owned() }
}

/// Shorter words first.
pub fn write_list(alphabet: &Alphabet, words: &WordSet, style: PrintOptions) -> String {
    let words = words.iter().sorted_by_key(|word| word.chars().count());
    words.map(|word| write(alphabet, word, style)).join(", ")
}

pub fn write_groups(
    alphabet: &Alphabet,
    groups: &BTreeSet<WordSet>,
    style: PrintOptions,
) -> String {
    let shortest = |group: &&WordSet| group.iter().map(|word| word.chars().count()).min();
    let groups = groups.iter().sorted_by_key(shortest);
    groups.map(|group| format!("{{{}}}", write_list(alphabet, group, style))).join(" ")
}

/// Each word as it was typed, with the separators after it.
fn tokens<'t>(alphabet: &Alphabet, input: &'t str) -> Parsed<'t, Vec<(&'t str, &'t str)>> {
    let quoted = recognize((char('"'), take_till(|sign| sign == '"'), char('"')));
    let word = alt((verify(quoted, |_: &str| !alphabet.contains('"')), take_till1(is_separator)));
    many0((word, take_while(is_separator))).parse(input.trim_start_matches(is_separator))
}

pub fn read_list(alphabet: &Alphabet, text: &str) -> Result<WordSet, SyntaxError> {
    let tokens = finish(text, tokens(alphabet, text))?;
    if tokens.is_empty() {
        return Err(SyntaxError::whole(text, "there is no word here; type eps for the empty word"));
    }
    tokens.into_iter().map(|(typed, _)| read(alphabet, text, typed)).collect()
}

/// Reads a partition of `words`.
pub fn read_groups(
    alphabet: &Alphabet,
    words: &[String],
    text: &str,
) -> Result<BTreeSet<WordSet>, SyntaxError> {
    let tokens = finish(text, tokens(alphabet, text))?;
    let (mut groups, mut seen) = (BTreeSet::new(), WordSet::new());
    for group in tokens.split_inclusive(|(_, gap)| gap.contains(ENDS_A_GROUP)) {
        let group = group.iter().map(|&(typed, _)| {
            let word = read(alphabet, text, typed)?;
            if !words.contains(&word) {
                return Err(SyntaxError::at(text, typed, "this is not one of the words to sort"));
            }
            if !seen.insert(word.clone()) {
                return Err(SyntaxError::at(text, typed, "this word is there twice"));
            }
            Ok(word)
        });
        groups.insert(group.try_collect()?);
    }
    match words.iter().find(|&word| !seen.contains(word)) {
        Some(word) => {
            let word = write(alphabet, word, PrintOptions::default());
            Err(SyntaxError::whole(text, format!("the word {word} is in no group")))
        }
        None => Ok(groups),
    }
}
