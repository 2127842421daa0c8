//! Arithmetic on constants, number variables, lengths, counts and values.

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::digit1;
use nom::combinator::{not, opt};
use nom::multi::many0_count;
use nom::sequence::{preceded, terminated};

use super::{DescriptionParser, closing, keyword, mismatch, required, sign};
use crate::language::tree::{
    BinaryOperation, NumberExpression, UnaryOperation, Variable, Word, WordMeasure,
};
use crate::syntax::{Parsed, refuse, token, used};

const NUMBER_WANTED: &str = "a number goes here";

impl<'a> DescriptionParser<'a> {
    pub(super) fn number(&self, input: &'a str) -> Parsed<'a, NumberExpression> {
        let (rest, minus) = opt(sign(&["-", "−"])).parse(input)?;
        let (mut rest, (mut sum, is_remainder)) = self.term(rest)?;
        if minus.is_some() {
            if is_remainder {
                return Err(refuse(
                    used(input, rest).trim(),
                    "use brackets to say what mod applies to",
                ));
            }
            sum = NumberExpression::of(0).with(BinaryOperation::Subtract, sum);
        }
        while let Ok((after, operator)) =
            terminated(sign(&["+", "-", "−"]), not(sign(&[">"]))).parse(rest)
        {
            let (after, (term, has_mod)) = required(after, NUMBER_WANTED, self.term(after))?;
            // Textbooks mean (i + j) mod 2 by this, and programs i + (j mod 2).
            if has_mod && !is_remainder {
                let reason = "use brackets to say what mod applies to, as in (i + j) mod 2";
                return Err(refuse(used(input, after).trim(), reason));
            }
            let operation =
                if operator == "+" { BinaryOperation::Add } else { BinaryOperation::Subtract };
            (rest, sum) = (after, sum.with(operation, term));
        }
        Ok((rest, sum))
    }

    /// Also gives whether it has a `mod` outside brackets.
    fn term(&self, input: &'a str) -> Parsed<'a, (NumberExpression, bool)> {
        let ((mut rest, mut product), mut has_mod) = (self.power(input)?, false);
        loop {
            let times = sign(&["*", "·", "×"]).map(|_| BinaryOperation::Multiply);
            let modulo = alt((keyword(&["mod"]), sign(&["%"]))).map(|_| BinaryOperation::Modulo);
            let Ok((after, operation)) = alt((times, modulo)).parse(rest) else {
                return Ok((rest, (product, has_mod)));
            };
            let (after, factor) = required(after, NUMBER_WANTED, self.power(after))?;
            has_mod |= operation == BinaryOperation::Modulo;
            (rest, product) = (after, product.with(operation, factor));
        }
    }

    fn power(&self, input: &'a str) -> Parsed<'a, NumberExpression> {
        let (rest, base) = self.exponent_alone(input)?;
        let is_digits = input.trim_start().starts_with(|it: char| it.is_ascii_digit());
        if let Ok((after, _)) = sign(&["^"])(rest) {
            let (after, exponent) = required(after, NUMBER_WANTED, self.exponent_alone(after))?;
            if let Ok((_, caret)) = sign(&["^"])(after) {
                return Err(refuse(caret, "a power of a power needs brackets"));
            }
            Ok((after, base.with(BinaryOperation::Power, exponent)))
        } else if let Some(after) = rest.strip_prefix('²') {
            Ok((after, base.with(BinaryOperation::Power, NumberExpression::of(2))))
        } else if is_digits
            && !rest.starts_with('|')
            && !rest.trim_start().starts_with(|it: char| it.is_ascii_digit() || it == '|')
            && sign(&["(mod", "( mod"])(rest).is_err()
            && let (after, Some(factor)) = opt(|rest| self.power(rest)).parse(rest)?
        {
            Ok((after, base.with(BinaryOperation::Multiply, factor)))
        } else {
            Ok((rest, base))
        }
    }

    /// A number that needs no brackets after `^`.
    pub(super) fn exponent_alone(&self, input: &'a str) -> Parsed<'a, NumberExpression> {
        let (rest, number) = self.primary(input.trim_start())?;
        let mark = terminated(
            nom::character::complete::char('!'),
            not(nom::character::complete::char('=')),
        );
        match many0_count(mark).parse(rest)? {
            (rest, 0) => Ok((rest, number)),
            (rest, 1) => {
                Ok((rest, NumberExpression::Unary(UnaryOperation::Factorial, Box::new(number))))
            }
            (after, _) => {
                Err(refuse(used(rest, after), "a factorial of a factorial needs brackets"))
            }
        }
    }

    fn primary(&self, input: &'a str) -> Parsed<'a, NumberExpression> {
        let digits: Parsed<&str> = digit1(input);
        if let Ok((rest, digits)) = digits {
            return Ok((
                rest,
                NumberExpression::Constant(digits.parse().map_err(|_| mismatch(input))?),
            ));
        } else if let Ok((rest, open)) = sign(&["(", "{"])(input) {
            return terminated(
                |rest| self.number(rest),
                sign(if open == "(" { &[")"] } else { &["}"] }),
            )
            .parse(rest);
        } else if let Ok((rest, _)) = sign(&["|"])(input) {
            return self.between_bars(rest);
        } else if let Ok((rest, _)) = sign(&["#_", "#"])(input) {
            let (part, rest) = rest.split_at(rest.find('(').ok_or_else(|| mismatch(input))?);
            let ("", part) =
                self.enclosed_word(part.trim().trim_start_matches('{').trim_end_matches('}'))?
            else {
                return Err(mismatch(input));
            };
            let (rest, word) = self.word_argument(&rest[1..], &[")"])?;
            return Ok((rest, NumberExpression::Measure(WordMeasure::Count(part, word))));
        }
        const FUNCTIONS: &[&str] = &["length", "len", "count", "value", "abs", "min", "max"];
        if let Ok((rest, name)) = terminated(keyword(FUNCTIONS), sign(&["("])).parse(input) {
            return self.function(name, rest);
        }
        let letter = input
            .chars()
            .next()
            .filter(char::is_ascii_alphabetic)
            .ok_or_else(|| mismatch(input))?;
        let is_other =
            self.alphabet.contains(letter) || self.known.contains(&Variable::Word(letter));
        let is_number = self.known.contains(&Variable::Number(letter)) || !is_other;
        let is_keyword =
            keyword(&["and", "or", "mod", "is", "in", "implies", "not", "where", "with"])(input)
                .is_ok();
        if is_number && !is_keyword {
            Ok((&input[1..], NumberExpression::Measure(WordMeasure::Variable(letter))))
        } else {
            Err(mismatch(input))
        }
    }

    /// After the first bar of `|w|`, `|w|_a` or `|n - m|`.
    fn between_bars(&self, input: &'a str) -> Parsed<'a, NumberExpression> {
        if let Ok((rest, word)) =
            terminated(|input| self.enclosed_word(input), sign(&["|"])).parse(input)
        {
            let Some(below) = rest.strip_prefix('_') else {
                return Ok((rest, NumberExpression::Measure(WordMeasure::Length(word))));
            };
            let symbol = crate::syntax::first_character(below);
            let (_, part) = required(below, "a symbol goes here", self.enclosed_word(symbol))?;
            return Ok((
                &below[symbol.len()..],
                NumberExpression::Measure(WordMeasure::Count(part, word)),
            ));
        }
        // Bars in bars would have no bound on their depth.
        if input.trim_start().starts_with('|') {
            return Err(refuse(
                crate::syntax::first_character(input.trim_start()),
                "write abs(…) around a length",
            ));
        }
        let (rest, inner) = terminated(|input| self.number(input), sign(&["|"])).parse(input)?;
        Ok((rest, NumberExpression::Unary(UnaryOperation::Abs, Box::new(inner))))
    }

    fn word_argument(&self, input: &'a str, end: &'static [&'static str]) -> Parsed<'a, Word> {
        let reason = format!("a word over {} goes here", self.alphabet);
        let (rest, word) = required(input, &reason, self.enclosed_word(input))?;
        Ok((closing(end, rest)?.0, word))
    }

    fn number_argument(
        &self,
        input: &'a str,
        end: &'static [&'static str],
    ) -> Parsed<'a, NumberExpression> {
        let (rest, number) = required(input, NUMBER_WANTED, self.number(input))?;
        Ok((closing(end, rest)?.0, number))
    }

    /// After the opening bracket.
    pub(super) fn function(&self, name: &str, input: &'a str) -> Parsed<'a, NumberExpression> {
        let (rest, measure) = match name {
            "count" => {
                let (rest, part) = self.word_argument(input, &[","])?;
                self.word_argument(rest, &[")"])
                    .map(|(rest, word)| (rest, WordMeasure::Count(part, word)))?
            }
            "value" => {
                let (rest, word) = required(input, "a word goes here", self.enclosed_word(input))?;
                let (rest, digits) = opt(preceded(sign(&[","]), token(digit1))).parse(rest)?;
                let base =
                    digits.unwrap_or("2").parse().ok().filter(|base| (2..=36).contains(base));
                let base =
                    base.ok_or_else(|| refuse(digits.unwrap_or(input), "a base is from 2 to 36"))?;
                (closing(&[")"], rest)?.0, WordMeasure::Value(word, base))
            }
            "abs" => {
                let (rest, inner) = self.number_argument(input, &[")"])?;
                return Ok((rest, NumberExpression::Unary(UnaryOperation::Abs, Box::new(inner))));
            }
            "min" | "max" => {
                let (rest, first) = self.number_argument(input, &[","])?;
                let (rest, second) = self.number_argument(rest, &[")"])?;
                let operation =
                    if name == "min" { BinaryOperation::Min } else { BinaryOperation::Max };
                return Ok((rest, first.with(operation, second)));
            }
            _ => self
                .word_argument(input, &[")"])
                .map(|(rest, word)| (rest, WordMeasure::Length(word)))?,
        };
        Ok((rest, NumberExpression::Measure(measure)))
    }
}
