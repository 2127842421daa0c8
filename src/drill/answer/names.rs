//! Finding the states that a typed word means. An exact name always wins.

use itertools::Itertools;
use nom::Parser;
use nom::branch::alt;
use nom::character::complete::{anychar, char, one_of, satisfy};
use nom::combinator::{opt, value};
use nom::multi::fold_many0;
use nom::sequence::preceded;
use unicode_normalization::UnicodeNormalization;

use crate::automaton::{Names, StateId, StateSet};
use crate::syntax::{Parsed, first_character, refuse};
use crate::text;

/// Ways to spell a name, from the strictest on.
const SPELLINGS: [fn(&str) -> Option<String>; 3] =
    [|name| Some(name.to_owned()), |name| Some(fold(name)), number_in];

/// The one state that `word` names, or else the states whose names it runs together.
pub fn resolve(names: &Names, word: &str) -> Result<StateSet, String> {
    if let Some(state) = names.find(word) {
        return Ok(state.into());
    }
    let folded = fold(word);
    for (spell, typed) in SPELLINGS.into_iter().zip([word, &folded, &folded]) {
        let spelled = names.iter().map(spell).collect_vec();
        let whole =
            spelled.iter().positions(|name| name.as_deref() == Some(typed)).map(StateId::new);
        match whole.collect_vec().as_slice() {
            [] => {}
            [state] => return Ok((*state).into()),
            several => {
                let meant = text::or_list(several.iter().take(3).map(|&state| names.of(state)));
                return Err(format!("`{word}` could be {meant}; type the name exactly"));
            }
        }
        match split(typed, &spelled) {
            Splits::None => {}
            Splits::One(states) => return Ok(states),
            Splits::Several => {
                return Err(format!("`{word}` has two readings; put commas between the states"));
            }
        }
    }
    Err(names.no_such(word))
}

/// Drops what a keyboard or a terminal may blur: case, subscripts, underscores, Greek signs.
fn fold(name: &str) -> String {
    let shown = text::to_ascii(&text::one_line(name));
    let letters = shown.nfkc().filter(|&letter| letter != '_');
    letters
        .map(|letter| if letter == '’' { '\'' } else { letter })
        .flat_map(char::to_lowercase)
        .collect()
}

/// The 3 of `q3`.
fn number_in(name: &str) -> Option<String> {
    let folded = fold(name);
    let number = folded.trim_start_matches(char::is_alphabetic);
    (!number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| number.to_owned())
}

enum Splits {
    None,
    One(StateSet),
    Several,
}

/// The ways to cut `word` into names.
fn split(word: &str, names: &[Option<String>]) -> Splits {
    // For each position, from the end: the number of ways on from there, and the first name of one.
    let mut ways = vec![(0u8, None); word.len() + 1];
    ways[word.len()].0 = 1;
    for (start, _) in word.char_indices().rev() {
        for (state, name) in names.iter().enumerate() {
            let Some(name) = name.as_deref().filter(|name| !name.is_empty()) else { continue };
            let end = start + name.len();
            if word[start..].starts_with(name) && ways[end].0 > 0 {
                ways[start] =
                    (ways[start].0.saturating_add(ways[end].0), Some((StateId::new(state), end)));
            }
        }
    }
    let states = std::iter::successors(ways[0].1, |&(_, end)| ways[end].1)
        .map(|(state, _)| state)
        .collect_vec();
    match ways[0].0 {
        2.. => Splits::Several,
        // `11` is a slip for some other name, rather than q1 twice.
        1 if !states.is_empty() && states.iter().all_unique() => {
            Splits::One(states.into_iter().collect())
        }
        _ => Splits::None,
    }
}

/// A name in quotes, in which a backslash protects the next character.
pub fn quoted(input: &str) -> Parsed<'_, String> {
    let (inside, opening) = one_of("\"'“‘").parse(input)?;
    let closing = match opening {
        '“' => '”',
        '‘' => '’',
        straight => straight,
    };
    let escape =
        preceded(char('\\'), alt((value('\n', char('n')), value('\r', char('r')), anychar)));
    let letter = alt((escape, satisfy(|letter| letter != closing)));
    let push = |mut name: String, letter| {
        name.push(letter);
        name
    };
    match (fold_many0(letter, String::new, push), opt(char(closing))).parse(inside)? {
        (rest, (name, Some(_))) => Ok((rest, name)),
        _ => Err(refuse(first_character(input), "this quote is never closed")),
    }
}
