//! Logic, comparisons, relations between words, and "every" and "some".

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::satisfy;
use nom::combinator::opt;
use nom::multi::{many0_count, separated_list1};
use nom::sequence::{delimited, preceded, terminated};

use super::{DescriptionParser, closing, keyword, mismatch, required, sign};
use crate::automaton::Nfa;
use crate::language::tree::{
    AtomicCondition, BinaryOperation, ComparisonSign, Condition, NumberExpression, Variable, Word,
    WordMeasure, WordPart, WordRelation, reversed,
};
use crate::limits::Budget;
use crate::regex::{Regex, RegexDialect};
use crate::syntax::{Parsed, refuse, token, used};

const CONDITION_WANTED: &str =
    "a condition goes here, such as n <= m, count(a, w) = 2 or w contains ab";

fn comparison(input: &str) -> Parsed<'_, ComparisonSign> {
    let holds = |signs, when| sign(signs).map(move |_| ComparisonSign(when));
    nom::combinator::not(sign(&["=>"])).parse(input)?;
    alt((
        holds(&["<=", "≤", "⩽"], [true, true, false]),
        holds(&[">=", "≥", "⩾"], [false, true, true]),
        holds(&["!=", "≠", "<>", "/="], [true, false, true]),
        holds(&["==", "=", "≡"], [false, true, false]),
        holds(&["<"], [true, false, false]),
        holds(&[">"], [false, false, true]),
    ))
    .parse(input)
}

fn denied_if(is_denied: bool, condition: Condition) -> Condition {
    if is_denied { condition.negated() } else { condition }
}

fn remainder_is(
    number: NumberExpression,
    modulus: NumberExpression,
    remainder: usize,
) -> AtomicCondition {
    AtomicCondition::Compare(
        number.with(BinaryOperation::Modulo, modulus),
        ComparisonSign::EQUAL,
        NumberExpression::of(remainder),
    )
}

impl<'a> DescriptionParser<'a> {
    pub(super) fn condition(&self, input: &'a str) -> Parsed<'a, Condition> {
        let and = || alt((keyword(&["and"]), sign(&["∧", "&&", "&", ","])));
        let or = || alt((keyword(&["or"]), sign(&["∨", "||"])));
        let literal = |input| required(input, CONDITION_WANTED, self.literal(input));
        let all = |input| separated_list1(and(), literal).map(Condition::All).parse(input);
        let any = |input| {
            let (rest, mut parts) = separated_list1(or(), all).parse(input)?;
            Ok((rest, if parts.len() == 1 { parts.remove(0) } else { Condition::Any(parts) }))
        };
        let implies = alt((keyword(&["implies"]), sign(&["=>", "->", "⇒", "→", "⟹"])));
        let (rest, mut parts) = separated_list1(implies, any).parse(input)?;
        let conclusion = parts.pop().unwrap_or(Condition::TRUE);
        if parts.is_empty() {
            return Ok((rest, conclusion));
        }
        Ok((
            rest,
            Condition::Any(parts.into_iter().map(Condition::negated).chain([conclusion]).collect()),
        ))
    }

    fn literal(&self, input: &'a str) -> Parsed<'a, Condition> {
        let (input, nots) =
            many0_count(alt((keyword(&["not"]), sign(&["¬", "!"])))).parse(input)?;
        let bracketed = |input| {
            let (rest, inner) = preceded(sign(&["("]), |rest| self.condition(rest)).parse(input)?;
            Ok((closing(&[")"], rest)?.0, inner))
        };
        let (rest, condition) = alt((
            |input| self.quantified(input),
            |input| self.prime(input),
            |input| self.about_numbers(input),
            |input| self.about_words(input),
            bracketed,
        ))
        .parse(input)?;
        Ok((rest, denied_if(nots % 2 == 1, condition)))
    }

    fn quantified(&self, input: &'a str) -> Parsed<'a, Condition> {
        let every =
            alt((keyword(&["every", "each", "for every", "for each", "for all"]), sign(&["∀"])))
                .map(|_| (true, true));
        let some = alt((keyword(&["some", "for some"]), sign(&["∃"]))).map(|_| (false, false));
        let no = keyword(&["no"]).map(|_| (true, false));
        let (rest, (denies_whole, denies_body)) = alt((every, some, no)).parse(input)?;
        let mut part = alt((
            keyword(&["prefixes", "prefix"]).map(|_| WordPart::Prefix),
            keyword(&["suffixes", "suffix"]).map(|_| WordPart::Suffix),
            keyword(&["substrings", "substring", "factor"]).map(|_| WordPart::Substring),
        ));
        let (rest, part) =
            required(rest, "prefix, suffix or substring goes here", part.parse(rest))?;
        let is_new = |it: char| {
            it.is_ascii_alphabetic()
                && !self.alphabet.contains(it)
                && self.known.iter().all(|old| old.name() != it)
        };
        let named = terminated(token(satisfy(is_new)), keyword(&["of"])).parse(rest);
        let (rest, name) =
            required(rest, "a new letter and `of` go here, as in `every prefix u of w:`", named)?;
        let (rest, of) = required(rest, "a word goes here", self.bare_word(rest))?;
        let (rest, body) =
            self.knowing([Variable::Word(name)]).condition(closing(&[":"], rest)?.0)?;
        let test =
            AtomicCondition::Some { part, name, of, body: Box::new(denied_if(denies_body, body)) };
        Ok((rest, denied_if(denies_whole, self.atom(test, input, rest))))
    }

    fn prime(&self, input: &'a str) -> Parsed<'a, Condition> {
        let (rest, _) = (keyword(&["prime"]), sign(&["("])).parse(input)?;
        let (rest, number) = required(rest, "a number goes here", self.number(rest))?;
        let (rest, _) = closing(&[")"], rest)?;
        Ok((rest, self.atom(AtomicCondition::Prime(number), input, rest)))
    }

    /// `0 < n <= m`, `i, j >= 1`, `n = 1 (mod 3)`, `n is even` or `n in N`.
    fn about_numbers(&self, input: &'a str) -> Parsed<'a, Condition> {
        let (mut rest, mut left) =
            separated_list1(sign(&[","]), |rest| self.number(rest)).parse(input)?;
        let is_listed = |it: &NumberExpression| {
            matches!(it, NumberExpression::Measure(WordMeasure::Variable(_)))
        };
        if left.len() > 1 && !left.iter().all(is_listed) {
            return Err(mismatch(input));
        }
        if let Ok((rest, _)) =
            (alt((keyword(&["in"]), sign(&["∈"]))), sign(&["N", "ℕ"])).parse(rest)
        {
            return Ok((rest, Condition::TRUE));
        }
        let mut property = preceded(
            keyword(&["is", "are"]),
            (
                opt(keyword(&["not"])),
                keyword(&["even", "odd", "prime", "divisible by", "a multiple of"]),
            ),
        );
        if let Ok((rest, (not, property))) = property.parse(rest) {
            let (rest, divisor) = match property {
                "even" | "odd" | "prime" => (rest, NumberExpression::of(2)),
                _ => required(rest, "a number goes here", self.number(rest))?,
            };
            let test = |number| match property {
                "prime" => AtomicCondition::Prime(number),
                _ => remainder_is(number, divisor.clone(), usize::from(property == "odd")),
            };
            let each = left
                .into_iter()
                .map(|it| denied_if(not.is_some(), self.atom(test(it), input, rest)));
            return Ok((rest, Condition::All(each.collect())));
        }
        let mut tests = Vec::new();
        while let Ok((after, holds)) = comparison(rest) {
            let (after, right) = match self.number(after) {
                // `01 = w` is about words.
                parsed if tests.is_empty() && self.about_words(input).is_ok() => parsed?,
                parsed => required(after, "a number goes here", parsed)?,
            };
            let modulus = delimited(
                (sign(&["("]), keyword(&["mod"])),
                |rest| self.number(rest),
                sign(&[")"]),
            );
            let (after, modulus) = opt(modulus).parse(after)?;
            let reduced = |number: NumberExpression| {
                modulus.iter().fold(number, |it, by| it.with(BinaryOperation::Modulo, by.clone()))
            };
            let compared = left
                .into_iter()
                .map(|it| AtomicCondition::Compare(reduced(it), holds, reduced(right.clone())));
            tests.extend(compared.map(|test| self.atom(test, input, after)));
            (rest, left) = (after, vec![right]);
        }
        if tests.is_empty() { Err(mismatch(input)) } else { Ok((rest, Condition::All(tests))) }
    }

    fn about_words(&self, input: &'a str) -> Parsed<'a, Condition> {
        let (rest, mut words) =
            separated_list1(sign(&[","]), |rest| self.bare_word(rest)).parse(input)?;
        if let (after, Some(_)) = opt(|rest| self.membership(&words[0], input, rest)).parse(rest)? {
            let each = words.iter().map(|word| self.membership(word, input, rest).map(|it| it.1));
            return Ok((after, Condition::All(each.collect::<Result<_, _>>()?)));
        }
        let (Some(left), true) = (words.pop(), words.is_empty()) else {
            return Err(mismatch(input));
        };
        if let Ok((rest, not)) =
            delimited(keyword(&["is"]), opt(keyword(&["not"])), keyword(&["a palindrome"]))
                .parse(rest)
        {
            let test = AtomicCondition::Words(left.clone(), WordRelation::Equals, reversed(left));
            return Ok((rest, denied_if(not.is_some(), self.atom(test, input, rest))));
        }
        let has = alt((
            keyword(&["contains", "contain"]).map(|_| WordPart::Substring),
            (keyword(&["starts", "start", "begins", "begin"]), keyword(&["with"]))
                .map(|_| WordPart::Prefix),
            (keyword(&["ends", "end"]), keyword(&["with", "in"])).map(|_| WordPart::Suffix),
        ));
        let has = (opt(keyword(&["does not", "not"])), has)
            .map(|(not, part)| (not.is_some(), WordRelation::Has(part)));
        let equals = comparison.map_opt(|ComparisonSign([less, equal, greater])| {
            (less == greater).then_some((!equal, WordRelation::Equals))
        });
        let (rest, (is_denied, relation)) = alt((has, equals)).parse(rest)?;
        let (rest, right) = required(
            rest,
            &format!("a word over {} goes here", self.alphabet),
            self.bare_word(rest),
        )?;
        Ok((
            rest,
            denied_if(
                is_denied,
                self.atom(AtomicCondition::Words(left, relation, right), input, rest),
            ),
        ))
    }

    /// The `in /REGEX/` after `word`, or `in Σ*`, or `in {a,b}*`. The whole test begins at `start`.
    pub(super) fn membership(
        &self,
        word: &Word,
        start: &'a str,
        input: &'a str,
    ) -> Parsed<'a, Condition> {
        let (rest, operator) = alt((keyword(&["in", "not in"]), sign(&["∈", "∉"]))).parse(input)?;
        let rest = rest.trim_start();
        let dialect = RegexDialect::over(self.alphabet, self.plus);
        let (after, regex) = if let Some(inner) = rest.strip_prefix('/') {
            let (regex, after) = inner
                .split_once('/')
                .ok_or_else(|| refuse(&rest[..1], "this / is never closed"))?;
            let parsed = Regex::parse(regex, dialect);
            (
                after,
                parsed.map_err(|error| {
                    refuse(regex.get(error.span.clone()).unwrap_or(regex), error)
                })?,
            )
        } else {
            let symbol = token(satisfy(|it| self.alphabet.contains(it)));
            let listed =
                delimited(sign(&["{"]), separated_list1(sign(&[","]), symbol), sign(&["}"]));
            let symbols =
                alt((listed, sign(&["Σ", "Sigma"]).map(|_| self.alphabet.iter().collect())));
            let repeated =
                (symbols, preceded(opt(sign(&["^"])), sign(&["*", "∗", "+", "⁺"]))).parse(rest);
            let (after, (symbols, times)) =
                required(rest, "a regex between slashes goes here, as in /(ab)*/", repeated)?;
            let one = Regex::union(symbols.into_iter().map(Regex::symbol));
            (
                after,
                if "*∗".contains(times) { one.star() } else { Regex::concat([one.star(), one]) },
            )
        };
        let nfa = Nfa::from_regex(&regex, &mut Budget::for_remark())
            .map_err(|limit| refuse(used(rest, after), limit))?;
        let test = AtomicCondition::In(word.clone(), Box::new(nfa.widened(self.alphabet)));
        Ok((after, denied_if(!["in", "∈"].contains(&operator), self.atom(test, start, after))))
    }
}
