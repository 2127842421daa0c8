//! Reading what stands on an edge: `0`, `0,1` or `eps`, and over a known alphabet `Σ` or `[0-9]`.

use itertools::Itertools;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case};
use nom::character::complete::{anychar, char, none_of, one_of, satisfy};
use nom::combinator::{consumed, fail, opt, recognize, value, verify};
use nom::multi::{many1, separated_list1};
use nom::sequence::{delimited, preceded};

use super::names::Spanned;
use crate::alphabet::{Alphabet, EPSILON_LETTERS, EPSILON_WORDS, can_be_symbol};
use crate::automaton::Label;
use crate::syntax::{Parsed, SyntaxError, finish, token};

pub type WrittenLabels<'t> = Vec<Spanned<'t, Label>>;

/// Labels with commas between, such as `0,1` or `eps`.
pub fn read_labels(text: &str) -> Result<WrittenLabels<'_>, SyntaxError> {
    finish(text, labels(None, text))
}

/// One or more items with commas between. Files give no `alphabet`, as theirs may come from here.
pub fn labels<'t>(alphabet: Option<&Alphabet>, input: &'t str) -> Parsed<'t, WrittenLabels<'t>> {
    let items = separated_list1(token(char(',')), token(|input| item(alphabet, input)));
    items.map(|items| items.concat()).parse(input)
}

/// One label, or one sign for several.
pub fn item<'t>(alphabet: Option<&Alphabet>, input: &'t str) -> Parsed<'t, WrittenLabels<'t>> {
    let several = |input| match alphabet {
        Some(alphabet) => shorthand(alphabet, input),
        None => fail().parse(input),
    };
    consumed(alt((several, single.map(|label| vec![label]))))
        .map(|(text, all)| all.into_iter().map(|value| Spanned { text, value }).collect())
        .parse(input)
}

fn single(input: &str) -> Parsed<'_, Label> {
    let [long, short, lambda] = EPSILON_WORDS.map(tag_no_case);
    let epsilon =
        alt((long, short, lambda, tag("\\e"), tag("()"), recognize(one_of(EPSILON_LETTERS))));
    let symbol = alt((
        delimited(char('\''), anychar, char('\'')),
        delimited(char('"'), anychar, char('"')),
        satisfy(|symbol| !symbol.is_whitespace()),
    ));
    alt((
        value(Label::Epsilon, epsilon),
        verify(symbol, |&symbol| can_be_symbol(symbol)).map(Label::Symbol),
    ))
    .parse(input)
}

/// `Σ`, a class in square brackets, or LaTeX's name for ε. A sign that is a symbol is only that.
fn shorthand<'t>(alphabet: &Alphabet, input: &'t str) -> Parsed<'t, Vec<Label>> {
    if input.starts_with(|sign| "Σ[".contains(sign) && alphabet.contains(sign)) {
        return fail().parse(input);
    }
    let every = alt((tag("Σ"), tag_no_case("sigma"), tag("\\Sigma")));
    let epsilon = alt((tag("\\epsilon"), tag("\\varepsilon"), tag("\\lambda")));
    let symbols = alt((every.map(|_| alphabet.iter().collect()), |input| class(alphabet, input)));
    let symbols = verify(symbols, |symbols: &Vec<char>| !symbols.is_empty())
        .map(|symbols| symbols.into_iter().map(Label::Symbol).collect());
    alt((symbols, value(vec![Label::Epsilon], epsilon))).parse(input)
}

/// `[ab]`, `[0-9]` or `[^a]`. A symbol outside the alphabet is kept, for [`labels_over`] to refuse.
fn class<'t>(alphabet: &Alphabet, input: &'t str) -> Parsed<'t, Vec<char>> {
    let member = || none_of("[];");
    let ranges = many1((member(), opt(preceded(char('-'), member()))));
    let (rest, (negated, ranges)) =
        delimited(char('['), (opt(char('^')), ranges), char(']')).parse(input)?;
    let mut listed = Vec::new();
    for (first, last) in ranges {
        let range = first..=last.unwrap_or(first);
        let inside = alphabet.iter().filter(|symbol| range.contains(symbol)).collect_vec();
        if inside.is_empty() && !", ".contains(first) {
            listed.push(if alphabet.contains(first) { '-' } else { first });
        }
        listed.extend(inside);
    }
    let is_sound = listed.iter().all(|&symbol| alphabet.contains(symbol));
    if negated.is_some() && is_sound {
        return Ok((rest, alphabet.iter().filter(|symbol| !listed.contains(symbol)).collect()));
    }
    Ok((rest, listed.into_iter().unique().collect()))
}

/// The labels as the automaton has them. `e` and `!` stand for ε too, where they are no symbols.
pub fn labels_over(
    alphabet: &Alphabet,
    line: &str,
    labels: &[Spanned<Label>],
) -> Result<Vec<Label>, SyntaxError> {
    let over = |label: &Spanned<Label>| match label.value {
        Label::Symbol(symbol) if alphabet.contains(symbol) => Ok(label.value),
        Label::Symbol('e' | '!') if !label.text.starts_with('[') => Ok(Label::Epsilon),
        Label::Epsilon => Ok(Label::Epsilon),
        Label::Symbol(symbol) => Err(SyntaxError::at(
            line,
            label.text,
            format!("`{symbol}` is not in the alphabet {alphabet}"),
        )),
    };
    labels.iter().map(over).collect()
}
