//! Random conditions on a word, each in English and as a regex.

use crate::alphabet::Alphabet;
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::sample;

const NUMBERS: [&str; 5] = ["zero", "one", "two", "three", "four"];
const ORDINALS: [&str; 3] = ["first", "second", "third"];

pub struct SampleWordCondition {
    /// Completes "the words that", as does "do not" followed by it.
    pub phrase: String,
    /// Σ stands for any symbol.
    pub pattern: String,
    /// Whether "do not" before the phrase is plain English with one reading.
    pub can_be_denied: bool,
}

impl SampleWordCondition {
    pub fn draw(rng: &mut SeededRng, alphabet: &Alphabet) -> Self {
        let can_be_denied = rng.chance(55);
        let (phrase, pattern) = if can_be_denied {
            on_a_substring(rng, alphabet)
        } else if rng.chance(55) {
            on_a_count(rng, alphabet)
        } else if rng.chance(30) {
            on_the_length(rng)
        } else {
            on_a_place(rng, alphabet)
        };
        Self { phrase, pattern, can_be_denied }
    }
}

fn on_a_substring(rng: &mut SeededRng, alphabet: &Alphabet) -> (String, String) {
    let length = rng.between(1, 3);
    let word = sample::word(rng, alphabet, length);
    match rng.below(3) {
        0 => (format!("begin with {word}"), format!("{word}Σ*")),
        1 => (format!("end in {word}"), format!("Σ*{word}")),
        _ if length == 1 => (format!("contain the symbol {word}"), format!("Σ*{word}Σ*")),
        _ => (format!("contain the substring {word}"), format!("Σ*{word}Σ*")),
    }
}

fn on_a_count(rng: &mut SeededRng, alphabet: &Alphabet) -> (String, String) {
    let (symbol, count) = (*rng.pick(alphabet.symbols()), rng.between(1, 3));
    let others = format!("[{}]*", alphabet.iter().filter(|&other| other != symbol).join(""));
    let one = format!("{symbol}{others}");
    let counted = format!("{} {symbol}{}", NUMBERS[count], if count == 1 { "" } else { "'s" });
    let (amount, rest) = match rng.below(9) {
        0 | 1 => (format!("exactly {counted}"), one.repeat(count)),
        2 | 3 => (format!("at least {counted}"), format!("{}{symbol}Σ*", one.repeat(count - 1))),
        4 | 5 => (format!("at most {counted}"), format!("({one})?").repeat(count)),
        6 => (format!("an even number of {symbol}'s"), format!("({one}{one})*")),
        7 => (format!("an odd number of {symbol}'s"), format!("{one}({one}{one})*")),
        _ => {
            (format!("a number of {symbol}'s divisible by three"), format!("({})*", one.repeat(3)))
        }
    };
    (format!("have {amount}"), others + &rest)
}

fn on_the_length(rng: &mut SeededRng) -> (String, String) {
    let count = rng.between(2, 4);
    let (length, pattern) = match rng.below(4) {
        0 => ("even length".to_owned(), "(ΣΣ)*".to_owned()),
        1 => ("odd length".to_owned(), "Σ(ΣΣ)*".to_owned()),
        2 => ("a length divisible by three".to_owned(), "(ΣΣΣ)*".to_owned()),
        _ => (format!("at least {} symbols", NUMBERS[count]), "Σ".repeat(count) + "Σ*"),
    };
    (format!("have {length}"), pattern)
}

fn on_a_place(rng: &mut SeededRng, alphabet: &Alphabet) -> (String, String) {
    let mut symbols = alphabet.symbols().to_vec();
    rng.shuffle(&mut symbols);
    let (symbol, other, before) = (symbols[0], symbols[1], rng.between(1, 2));
    let (place, gap) = (ORDINALS[before], "Σ".repeat(before));
    let but = |unwanted| format!("[{}]", alphabet.iter().filter(|&any| any != unwanted).join(""));
    match rng.below(4) {
        0 => (format!("have {symbol} as their {place} symbol"), format!("{gap}{symbol}Σ*")),
        1 => (format!("have {symbol} as their {place}-to-last symbol"), format!("Σ*{symbol}{gap}")),
        2 => (
            format!("have {other} directly after every {symbol}"),
            format!("({}|{symbol}{other})*", but(symbol)),
        ),
        _ => (
            format!("have no {other} anywhere after any {symbol}"),
            format!("{}*{}*", but(symbol), but(other)),
        ),
    }
}
