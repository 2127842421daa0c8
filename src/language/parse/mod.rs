//! Reading `{ PATTERN | CONDITION }`.

mod condition;
mod number;
mod word;

use itertools::Itertools;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::satisfy;
use nom::combinator::{not, opt};
use nom::error::{ErrorKind, ParseError};
use nom::sequence::terminated;

use super::Description;
use super::tree::{AtomicCondition, Condition, PatternPiece, Variable, Word, variables_in};
use crate::alphabet::Alphabet;
use crate::limits;
use crate::notation::PlusMeaning;
use crate::syntax::{
    ParseFailure, Parsed, SyntaxError, finish, first_character, refuse, token, used,
};

/// Each level of brackets, and each quantifier, takes several frames of the stack.
const DEEPEST: usize = 24;

#[derive(Clone)]
pub(super) struct DescriptionParser<'a> {
    text: &'a str,
    alphabet: &'a Alphabet,
    plus: PlusMeaning,
    /// The variables whose sort is known.
    known: Vec<Variable>,
}

/// One of `signs`, after any spaces.
fn sign<'a>(signs: &'static [&'static str]) -> impl FnMut(&'a str) -> Parsed<'a, &'a str> {
    move |input: &'a str| {
        let input = input.trim_start();
        let found =
            signs.iter().find(|it| input.starts_with(**it)).ok_or_else(|| mismatch(input))?;
        tag(*found)(input)
    }
}

/// One of `words`, which no further letter follows.
fn keyword<'a>(words: &'static [&'static str]) -> impl FnMut(&'a str) -> Parsed<'a, &'a str> {
    move |input| {
        token(terminated(sign(words), not(satisfy(|it| it.is_ascii_alphabetic())))).parse(input)
    }
}

fn mismatch(input: &str) -> nom::Err<ParseFailure<'_>> {
    nom::Err::Error(ParseFailure::from_error_kind(input, ErrorKind::Tag))
}

/// Makes it an error, with `reason`, if `parsed` did not match at `input`.
fn required<'a, T>(input: &'a str, reason: &str, parsed: Parsed<'a, T>) -> Parsed<'a, T> {
    match parsed {
        Err(nom::Err::Error(_)) => Err(refuse(first_character(input.trim_start()), reason)),
        parsed => parsed,
    }
}

fn closing<'a>(bracket: &'static [&'static str], input: &'a str) -> Parsed<'a, &'a str> {
    required(input, &format!("`{}` is missing here", bracket[0]), sign(bracket)(input))
}

impl<'a> DescriptionParser<'a> {
    pub(super) fn new(
        text: &'a str,
        alphabet: &'a Alphabet,
        plus: PlusMeaning,
        known: Vec<Variable>,
    ) -> Result<Self, SyntaxError> {
        let most = limits::DESCRIPTION_CHARS;
        let depths = text.chars().scan(0_usize, |depth, it| {
            *depth = (*depth + usize::from("({:".contains(it)))
                .saturating_sub(usize::from(")}".contains(it)));
            Some(*depth)
        });
        if text.chars().count() > most {
            Err(SyntaxError::whole(
                text,
                format!("this is longer than the limit of {most} characters"),
            ))
        } else if depths.max() > Some(DEEPEST) {
            Err(SyntaxError::whole(
                text,
                format!("this is nested deeper than the limit of {DEEPEST}"),
            ))
        } else {
            Ok(Self { text, alphabet, plus, known })
        }
    }

    fn knowing(&self, variables: impl IntoIterator<Item = Variable>) -> Self {
        Self { known: self.known.iter().copied().chain(variables).collect(), ..self.clone() }
    }

    /// `test`, which was read from the front of `input` and left `rest`.
    fn atom(&self, test: AtomicCondition, input: &'a str, rest: &'a str) -> Condition {
        Condition::Atom(test, SyntaxError::at(self.text, used(input, rest).trim(), "").span)
    }

    /// `PATTERN`, `PATTERN | CONDITION`, or `w in /REGEX/ | CONDITION`.
    pub(super) fn body(&self, input: &'a str) -> Parsed<'a, (Word, Condition)> {
        let (rest, pattern) =
            required(input, "symbols and their powers go here", self.enclosed_word(input))?;
        let parser = self.knowing(variables_in(&pattern));
        let (rest, domain) = opt(|rest| parser.membership(&pattern, input, rest)).parse(rest)?;
        let (rest, bar) =
            opt(alt((sign(&["|", ":", "∣"]), keyword(&["where", "with"])))).parse(rest)?;
        let (rest, condition) =
            if bar.is_some() { parser.condition(rest)? } else { (rest, Condition::TRUE) };
        Ok((rest, (pattern, Condition::All(domain.into_iter().chain([condition]).collect()))))
    }

    fn braced(&self, input: &'a str) -> Parsed<'a, (Word, Condition)> {
        let (rest, _) = required(input, "a description begins with {", sign(&["{"])(input))?;
        let (rest, body) = self.body(rest)?;
        let reason = match rest.trim_start().chars().next() {
            None => "`}` is missing here".to_owned(),
            Some('*' | '+') => {
                "a pattern has powers, as in a^n; for a regex write `w in /…/`".to_owned()
            }
            Some(stray) if stray.is_numeric() => {
                format!("`{stray}` is not in the alphabet {}", self.alphabet)
            }
            Some(stray) => format!("`{stray}` does not belong here"),
        };
        Ok((required(rest, &reason, sign(&["}"])(rest))?.0, body))
    }
}

impl Description {
    /// `plus` is what + means in a regex between slashes.
    pub fn parse(text: &str, alphabet: &Alphabet, plus: PlusMeaning) -> Result<Self, SyntaxError> {
        let parser = DescriptionParser::new(text, alphabet, plus, Vec::new())?;
        let (pattern, condition) = finish(text, parser.braced(text))?;
        Self::checked(text, alphabet, pattern, condition)
    }

    /// Refuses a letter that is both a number and a word, and a word that could be anything.
    pub(super) fn checked(
        text: &str,
        alphabet: &Alphabet,
        pattern: Word,
        condition: Condition,
    ) -> Result<Self, SyntaxError> {
        let all = [variables_in(&pattern), condition.variables()].concat();
        if let Some(both) = all.iter().unique().map(|it| it.name()).duplicates().next() {
            return Err(SyntaxError::whole(
                text,
                format!("{both} is used both as a number and as a word"),
            ));
        }
        let (mut bound, mut definitions) = (variables_in(&pattern), Vec::new());
        let unbound = |variables: Vec<Variable>, bound: &[Variable]| {
            variables.into_iter().find(|it| matches!(it, Variable::Word(_)) && !bound.contains(it))
        };
        for test in conjuncts(&condition) {
            let AtomicCondition::Words(left, relation, right) = test else { continue };
            let (before, after) = relation.margins();
            let (whole, part) = match unbound(variables_in(left), &bound) {
                Some(_) if !before && !after => (right, left),
                _ => (left, right),
            };
            let is_known = variables_in(whole).iter().all(|it| bound.contains(it));
            if is_known && !variables_in(part).iter().all(|it| bound.contains(it)) {
                // No description can use these letters.
                let margin = |side: u32| {
                    char::from_u32(0xE000 + 2 * definitions.len() as u32 + side)
                        .map(PatternPiece::variable)
                };
                let (before, after) = (margin(0).filter(|_| before), margin(1).filter(|_| after));
                bound.extend(variables_in(part));
                definitions.push((
                    whole.clone(),
                    before.into_iter().chain(part.clone()).chain(after).collect(),
                ));
            }
        }
        for (test, span) in condition.atoms() {
            if let Some(name) = unbound(test.variables(), &bound).map(Variable::name) {
                let message = format!(
                    "{name} is no symbol of {alphabet}, and no word of the pattern; if it stands for \
                     a part of w, write `some substring {name} of w: …`"
                );
                return Err(SyntaxError { span: span.clone(), message });
            }
        }
        Ok(Self {
            text: text.to_owned(),
            alphabet: alphabet.clone(),
            pattern,
            definitions,
            condition,
        })
    }
}

/// The tests that must hold whatever else does.
fn conjuncts(condition: &Condition) -> Vec<&AtomicCondition> {
    match condition {
        Condition::All(parts) => parts.iter().flat_map(conjuncts).collect(),
        Condition::Atom(test, _) => vec![test],
        Condition::Not(_) | Condition::Any(_) => Vec::new(),
    }
}
