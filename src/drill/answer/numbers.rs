//! Reading a whole number, and the numbers of the options that a student picks.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::keywords::{is_among, means_nothing};
use crate::syntax::SyntaxError;

/// Words that may stand around the numbers, as in `options 1 and 3`.
const FILLERS: [&str; 3] = ["and", "option", "options"];

pub fn read_number(text: &str) -> Result<usize, SyntaxError> {
    let digits = text.trim().trim_end_matches("states").trim_end_matches("state").trim_end();
    digits.parse().map_err(|_| SyntaxError::whole(text, "type a whole number, in digits"))
}

/// One number stands for all `count` of them.
pub fn read_numbers(count: usize, text: &str) -> Result<Vec<usize>, SyntaxError> {
    let words = text.split(|sign: char| sign.is_whitespace() || ",;=".contains(sign));
    let number = |word: &str| {
        word.parse().map_err(|_| SyntaxError::at(text, word, "type a whole number, in digits"))
    };
    let numbers: Vec<usize> =
        words.filter(|word| !["", "i"].contains(word)).map(number).try_collect()?;
    match numbers[..] {
        [only] => Ok(vec![only; count]),
        _ if numbers.len() == count => Ok(numbers),
        _ => Err(SyntaxError::whole(text, format!("type {}", crate::text::count(count, "number")))),
    }
}

/// The positions, from 0, of the options that `text` picks among `count`.
pub fn read_picks(count: usize, several: bool, text: &str) -> Result<BTreeSet<usize>, SyntaxError> {
    if several && means_nothing(text) {
        return Ok(BTreeSet::new());
    }
    let words = text.split(|sign: char| sign.is_whitespace() || ",;.(){}[]&".contains(sign));
    let words = words.filter(|word| !word.is_empty() && !is_among(&FILLERS, word));
    // With fewer than ten options, `13` can only be 1 and 3.
    let numbers = words.flat_map(|word| {
        let is_run_together = count < 10 && word.bytes().all(|byte| byte.is_ascii_digit());
        word.split_inclusive(move |_| is_run_together)
    });
    let position = |typed: &str| match typed.parse::<usize>() {
        Ok(number) if (1..=count).contains(&number) => Ok(number - 1),
        _ => Err(SyntaxError::at(text, typed, format!("the options are numbered 1 to {count}"))),
    };
    let picks: BTreeSet<usize> = numbers.map(position).try_collect()?;
    match picks.len() {
        0 => Err(SyntaxError::whole(text, format!("type a number from 1 to {count}"))),
        2.. if !several => Err(SyntaxError::whole(text, "only one option is right; pick one")),
        _ => Ok(picks),
    }
}

pub fn write_picks(picks: &BTreeSet<usize>) -> String {
    if picks.is_empty() { "none".to_owned() } else { picks.iter().map(|it| it + 1).join(", ") }
}
