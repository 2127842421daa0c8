//! Names as they are typed, and the given states that a typed word means. An exact name wins.

use itertools::Itertools;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{is_not, take_till1};
use nom::character::complete::{anychar, char, one_of, satisfy};
use nom::combinator::{consumed, opt, recognize, value, verify};
use nom::multi::{fold_many0, many0};
use nom::sequence::preceded;
use unicode_normalization::UnicodeNormalization;

use crate::automaton::{StateId, StateNames, StateSet};
use crate::syntax::{Parsed, first_character, refuse};
use crate::text;

/// Ways to spell a name, from the strictest on.
const SPELLINGS: [fn(&str) -> Option<String>; 3] =
    [|name| Some(name.to_owned()), |name| Some(fold(name)), number_in];

/// Something read, and the slice of the line that it was read from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spanned<'t, T> {
    pub text: &'t str,
    pub value: T,
}

impl<'t> Spanned<'t, String> {
    pub fn bare(text: &'t str) -> Self {
        Self { text, value: text.to_owned() }
    }

    pub fn is_quoted(&self) -> bool {
        self.text != self.value
    }
}

/// The one state that `word` names, or else the states whose names it runs together.
pub fn resolve(names: &StateNames, word: &str) -> Result<StateSet, String> {
    if let Some(state) = names.find(word) {
        return Ok(state.into());
    }
    match LooseNameMatcher::new(names).find(word) {
        StateNameMatch::States(states) => Ok(states),
        StateNameMatch::Either(several) => {
            let meant = text::or_list(several.iter().take(3).map(|state| names.of(state)));
            Err(format!("`{word}` could be {meant}; type the name exactly"))
        }
        StateNameMatch::SeveralSplits => {
            Err(format!("`{word}` has two readings; put commas between the states"))
        }
        StateNameMatch::Nothing => Err(names.no_such(word)),
    }
}

/// The names in each of the [`SPELLINGS`].
pub struct LooseNameMatcher([Vec<Option<String>>; 3]);

pub enum StateNameMatch {
    Nothing,
    States(StateSet),
    /// The word fits each of these names alike.
    Either(StateSet),
    /// The word can be cut into names in more than one way.
    SeveralSplits,
}

impl LooseNameMatcher {
    pub fn new(names: &StateNames) -> Self {
        Self(SPELLINGS.map(|spell| names.iter().map(spell).collect()))
    }

    /// What `word` means in the strictest spelling in which it means anything.
    pub fn find(&self, word: &str) -> StateNameMatch {
        let folded = fold(word);
        for (spelled, typed) in self.0.iter().zip([word, &folded, &folded]) {
            let whole = spelled.iter().positions(|name| name.as_deref() == Some(typed));
            let whole: StateSet = whole.map(StateId::new).collect();
            let found = match whole.len() {
                0 => split(typed, spelled),
                1 => StateNameMatch::States(whole),
                _ => StateNameMatch::Either(whole),
            };
            if !matches!(found, StateNameMatch::Nothing) {
                return found;
            }
        }
        StateNameMatch::Nothing
    }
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

/// The ways to cut `word` into names.
fn split(word: &str, names: &[Option<String>]) -> StateNameMatch {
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
        2.. => StateNameMatch::SeveralSplits,
        // `11` is a typo for some other name, rather than q1 twice.
        1 if !states.is_empty() && states.iter().all_unique() => {
            StateNameMatch::States(states.into_iter().collect())
        }
        _ => StateNameMatch::Nothing,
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

/// A state's name: in quotes, in brackets, or a word that also ends at any of `ends`.
pub fn name<'t>(ends: &'static str) -> impl FnMut(&'t str) -> Parsed<'t, Spanned<'t, String>> {
    move |input| {
        let bracketed = recognize((one_of("{(["), many0(is_not("{}()[];")), one_of("})]")));
        let word = take_till1(|letter: char| {
            letter.is_whitespace() || letter == ';' || ends.contains(letter)
        });
        let name = alt((
            verify(quoted, |name: &str| !name.is_empty()),
            alt((bracketed, word)).map(String::from),
        ));
        consumed(name).map(|(text, value)| Spanned { text, value }).parse(input)
    }
}

/// `name` in the form that [`quoted`] reads.
pub fn in_quotes(name: &str) -> String {
    let escaped = name.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", escaped.replace('\n', "\\n").replace('\r', "\\r"))
}
