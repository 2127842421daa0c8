//! Reading one set of states: `{A,B}`, `A,B`, `a b` and `BA` are all the same answer.

use itertools::Itertools;
use nom::Parser;
use nom::bytes::complete::take_till1;
use nom::character::complete::one_of;
use nom::combinator::opt;

use super::keywords::{EMPTY_SET, means_nothing, two_readings, word_for_nothing};
use super::names::{quoted, resolve};
use crate::automaton::{StateId, StateNames, StateSet};
use crate::notation::PrintOptions;
use crate::syntax::{Parsed, SyntaxError, finish, first_character, refuse, used};
use crate::text;

pub fn is_separator(character: char) -> bool {
    character.is_whitespace() || ",;=|".contains(character)
}

fn ends_word(character: char) -> bool {
    is_separator(character) || "{}()[]".contains(character)
}

/// The states that an answer may name, and how their sets are written.
#[derive(Clone, Copy, Debug)]
pub struct StateVocabulary<'a> {
    pub names: &'a StateNames,
    /// Where sets are pairs from two automata: the first state of the second one.
    second: Option<StateId>,
}

impl<'a> From<&'a StateNames> for StateVocabulary<'a> {
    fn from(names: &'a StateNames) -> Self {
        Self { names, second: None }
    }
}

impl<'a> StateVocabulary<'a> {
    pub fn pairs(names: &'a StateNames, second: StateId) -> Self {
        Self { names, second: Some(second) }
    }

    pub fn is_of_pairs(self) -> bool {
        self.second.is_some()
    }

    pub fn show(self, states: &StateSet, style: PrintOptions) -> String {
        match self.second {
            Some(_) => {
                format!("({})", states.iter().map(|state| self.names.quoted(state)).format(","))
            }
            None => self.names.set(states, style),
        }
    }

    /// As [`Self::show`], unless that text could be taken for a state's name.
    pub fn write(self, states: &StateSet, style: PrintOptions) -> String {
        let mut written = self.show(states, style);
        while self.names.find(&written).is_some() || self.also_named(&written).is_some() {
            written = match written.split_at_checked(1) {
                Some((bracket, rest)) => format!("{bracket} {rest}"),
                None => "{}".to_owned(),
            };
        }
        written
    }

    /// The states that `text` names, if it is also a word for the empty set.
    pub(super) fn also_named(self, text: &str) -> Option<StateSet> {
        let states = means_nothing(text).then(|| resolve(self.names, text.trim()).ok())??;
        (!self.is_of_pairs()).then_some(states)
    }

    /// Reads a whole answer.
    pub fn read_answer(self, text: &str) -> Result<StateSet, SyntaxError> {
        match self.also_named(text) {
            Some(states) => Err(self.named_or_nothing(text, &states)),
            None => self.read(text, text),
        }
    }

    /// The error for a word such as `none` that names `states` too.
    pub(super) fn named_or_nothing(self, text: &str, states: &StateSet) -> SyntaxError {
        let named = self.write(states, PrintOptions::default());
        let nothing = word_for_nothing(self.names);
        SyntaxError::whole(text, two_readings((&named, "that set"), (nothing, "no state")))
    }

    /// Reads `part`, which is a slice of `line`. A state's exact name is taken for that state.
    pub fn read(self, line: &str, part: &str) -> Result<StateSet, SyntaxError> {
        let part = part.trim();
        let states = match self.names.find(part) {
            Some(state) => state.into(),
            None if means_nothing(part) => StateSet::default(),
            None => finish(line, self.set(part))?,
        };
        self.check(&states).map_err(|reason| SyntaxError::at(line, part, reason))?;
        Ok(states)
    }

    pub(super) fn check(self, states: &StateSet) -> Result<(), &'static str> {
        match self.second {
            Some(second)
                if states.len() != 2 || states.filter(|state| state < second).len() != 1 =>
            {
                Err("a pair is one state of the first automaton and one of the second")
            }
            _ => Ok(()),
        }
    }

    fn set<'t>(self, input: &'t str) -> Parsed<'t, StateSet> {
        let starts_with_name = self.long_name(input, false).is_some();
        match opt(|input| self.bracketed(input)).parse(input) {
            Ok(("", Some(states))) => Ok(("", states)),
            Ok((rest, Some(_))) if !starts_with_name => {
                Err(refuse(rest.trim_start_matches(is_separator), "the answer is a single set"))
            }
            Err(error) if !starts_with_name => Err(error),
            _ => self.members(input, false),
        }
    }

    pub(super) fn bracketed<'t>(self, input: &'t str) -> Parsed<'t, StateSet> {
        let (inside, _) = one_of("{([").parse(input)?;
        let (rest, states) = self.members(inside, true)?;
        match rest.strip_prefix(['}', ')', ']']) {
            Some(rest) => Ok((rest, states)),
            None if rest.is_empty() => {
                Err(refuse(first_character(input), "this bracket is never closed"))
            }
            None => Err(refuse(first_character(rest), "a set holds states, not other sets")),
        }
    }

    fn members<'t>(self, mut input: &'t str, in_brackets: bool) -> Parsed<'t, StateSet> {
        let mut states = Vec::new();
        loop {
            input = input.trim_start_matches(is_separator);
            match opt(|input| self.word(input, in_brackets)).parse(input)? {
                (rest, Some(more)) => {
                    states.extend(more.iter());
                    input = rest;
                }
                (rest, None) => return Ok((rest, states.into_iter().collect())),
            }
        }
    }

    /// One word: a name, or several run together.
    pub(super) fn word<'t>(self, input: &'t str, in_brackets: bool) -> Parsed<'t, StateSet> {
        if let Some((state, rest)) = self.long_name(input, in_brackets) {
            return Ok((rest, state.into()));
        }
        if let (rest, Some(name)) = opt(quoted).parse(input)? {
            let state = self
                .names
                .find(&name)
                .map(StateSet::from)
                .or_else(|| resolve(self.names, &name).ok().filter(|states| states.len() == 1));
            return Ok((
                rest,
                state.ok_or_else(|| refuse(used(input, rest), self.names.no_such(&name)))?,
            ));
        }
        let (rest, word) = take_till1(ends_word)(input)?;
        if EMPTY_SET.contains(&word) && self.names.find(word).is_none() {
            return Ok((rest, StateSet::default()));
        }
        Ok((rest, resolve(self.names, word).map_err(|reason| refuse(word, reason))?))
    }

    /// The longest name that holds a comma, a space or a bracket, and is typed here without quotes.
    fn long_name(self, input: &str, in_brackets: bool) -> Option<(StateId, &str)> {
        // `{0,1}` is how the set of 0 and 1 is printed, so it means that even beside a state `0,1`.
        let is_list = |name: &str| {
            let mut words = name.split(ends_word).filter(|word| !word.is_empty());
            !name.contains(['{', '(', '[']) && words.all(|word| self.names.find(word).is_some())
        };
        (self.names.iter().enumerate())
            .filter_map(|(state, name)| {
                Some((StateId::new(state), name, input.strip_prefix(name)?))
            })
            .filter(|(_, name, _)| name.contains(ends_word) && can_go_unquoted(name))
            .filter(|(_, _, rest)| rest.is_empty() || rest.starts_with(ends_word))
            .filter(|(_, name, _)| !(in_brackets && is_list(name)))
            .max_by_key(|(_, name, _)| name.len())
            .map(|(state, _, rest)| (state, rest))
    }
}

/// A name that could be taken for a piece of the list around it must be quoted.
fn can_go_unquoted(name: &str) -> bool {
    let is_edge = |letter: char| is_separator(letter) || "\"'".contains(letter);
    name.matches(['{', '(', '[']).count() == name.matches(['}', ')', ']']).count()
        && !name.starts_with(is_edge)
        && !name.ends_with(is_separator)
}

pub fn read_one_of(
    names: &StateNames,
    among: &StateSet,
    text: &str,
) -> Result<StateId, SyntaxError> {
    let chosen = StateVocabulary::from(names)
        .read(text, text)?
        .only()
        .filter(|&state| among.contains(state));
    chosen.ok_or_else(|| {
        SyntaxError::whole(text, format!("choose one of {}", text::or_list(names.list(among))))
    })
}
