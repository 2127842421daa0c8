//! Rows of symbols, word variables, reversals and powers.

use nom::Parser;
use nom::bytes::complete::{take_till, take_while1};
use nom::combinator::opt;

use super::{DescriptionParser, closing, keyword, mismatch, required, sign};
use crate::language::tree::{NumberExpression, PatternPiece, Variable, Word, reversed};
use crate::syntax::{Parsed, first_character, refuse};

/// These end a word, so a word that is spelled like one needs quotes.
const KEYWORDS: &[&str] = &[
    "and", "or", "not", "implies", "contains", "does", "starts", "begins", "ends", "in", "is",
    "mod", "where", "with",
];
/// A symbol that is one of these needs quotes.
const ALWAYS_SIGNS: &str = "(){}|:^,\"∣∈∉";
/// These are symbols in the pattern and in the brackets of a function, and signs elsewhere.
const SIGNS_IN_CONDITIONS: &str = "=!<>≤≥≠&∧∨¬→⇒";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵐⁱʲᵏˡᵖʳ";
const LOWERED: &str = "0123456789+-()nmijklpr";

impl<'a> DescriptionParser<'a> {
    /// A word that a bracket, a comma or the bar ends.
    pub(super) fn enclosed_word(&self, input: &'a str) -> Parsed<'a, Word> {
        self.word(input, "")
    }

    /// A word among the signs of a condition.
    pub(super) fn bare_word(&self, input: &'a str) -> Parsed<'a, Word> {
        self.word(input, SIGNS_IN_CONDITIONS)
    }

    fn word(&self, input: &'a str, signs: &'static str) -> Parsed<'a, Word> {
        let (mut rest, mut word) = self.factor(input, signs)?;
        loop {
            let ends = rest.starts_with(char::is_whitespace) && keyword(KEYWORDS)(rest).is_ok();
            match opt(|rest| self.factor(rest, signs)).parse(rest) {
                _ if ends => return Ok((rest, word)),
                Ok((after, Some(more))) => (rest, _) = (after, word.extend(more)),
                other => return other.map(|_| (rest, word)),
            }
        }
    }

    fn factor(&self, input: &'a str, signs: &'static str) -> Parsed<'a, Word> {
        let (mut rest, mut word) = self.base(input.trim_start(), signs)?;
        let mut is_power = false;
        loop {
            if let Ok((after, _)) = sign(&["^R", "^{R}", "^(R)", "ᴿ"])(rest) {
                (rest, word) = (after, reversed(word));
                continue;
            }
            let (after, Some(exponent)) = opt(|rest| self.exponent(rest)).parse(rest)? else {
                return Ok((rest, word));
            };
            if std::mem::replace(&mut is_power, true) {
                let reason =
                    "a power of a power needs brackets or a space, as in a^(n^2) or 0^2 1^3";
                return Err(refuse(first_character(rest.trim_start()), reason));
            }
            (rest, word) = (after, vec![PatternPiece::Power(word, exponent)]);
        }
    }

    fn base(&self, input: &'a str, signs: &'static str) -> Parsed<'a, Word> {
        let letter = input.chars().next().ok_or_else(|| mismatch(input))?;
        let (written, rest) = input.split_at(letter.len_utf8());
        let is_symbol = self.alphabet.contains(letter);
        let spelled = keyword(&["epsilon", "eps", "\\varepsilon", "\\epsilon"])(input);
        match (letter, spelled) {
            (_, Ok((rest, name))) if !name.chars().all(|it| self.alphabet.contains(it)) => {
                Ok((rest, Vec::new()))
            }
            ('(', _) => {
                let (rest, inner) = opt(|rest| self.enclosed_word(rest)).parse(rest)?;
                Ok((sign(&[")"])(rest)?.0, inner.unwrap_or_default()))
            }
            ('"', _) => {
                let (rest, symbols) = take_till(|it| it == '"')(rest)?;
                if let Some(stray) = symbols.matches(|it| !self.alphabet.contains(it)).next() {
                    return Err(refuse(
                        stray,
                        format!("`{stray}` is not in the alphabet {}", self.alphabet),
                    ));
                }
                Ok((closing(&["\""], rest)?.0, symbols.chars().map(PatternPiece::Symbol).collect()))
            }
            _ if ALWAYS_SIGNS.contains(letter) || signs.contains(letter) => Err(mismatch(input)),
            _ if is_symbol => Ok((rest, vec![PatternPiece::Symbol(letter)])),
            ('ε' | 'λ' | 'ϵ', _) => Ok((rest, Vec::new())),
            _ if !letter.is_ascii_alphabetic()
                || self.known.contains(&Variable::Number(letter)) =>
            {
                Err(mismatch(written))
            }
            _ => Ok((rest, vec![PatternPiece::variable(letter)])),
        }
    }

    /// `^n`, `^12`, `^p!`, `^(2n+1)`, `^{2n+1}` or `²ⁿ`.
    fn exponent(&self, input: &'a str) -> Parsed<'a, NumberExpression> {
        let raised: Parsed<&str> =
            take_while1(|it| SUPERSCRIPTS.contains(it) && !self.alphabet.contains(it))(input);
        if let Ok((rest, raised)) = raised {
            let lower = |it| LOWERED.chars().zip(SUPERSCRIPTS.chars()).find(|pair| pair.1 == it);
            let text: String = raised.chars().filter_map(lower).map(|pair| pair.0).collect();
            let parser = DescriptionParser {
                text: &text,
                alphabet: self.alphabet,
                plus: self.plus,
                known: self.known.clone(),
            };
            return match parser.number(&text) {
                Ok(("", number)) => Ok((rest, number)),
                _ => Err(refuse(raised, "this is no exponent")),
            };
        }
        let (input, _) = sign(&["^"])(input)?;
        let reason = "an exponent is a number, a letter that is no symbol, or a sum in brackets";
        let (rest, number) = required(input, reason, self.exponent_alone(input))?;
        let is_variable = |it: char| it.is_ascii_alphabetic() && !self.alphabet.contains(it);
        if matches!(number, NumberExpression::Constant(_))
            && !input.trim_start().starts_with(['(', '{'])
            && rest.starts_with(is_variable)
        {
            return Err(refuse(
                first_character(rest),
                "put a longer exponent in brackets, as in a^(2n)",
            ));
        }
        Ok((rest, number))
    }
}
