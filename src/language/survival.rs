//! Proving that x y^i z is in a described language for every i.
//!
//! Small i are tested. The rest are taken in classes i = first + step·t. In each class, the values
//! of the variables for t = 0 and 1 suggest values for every t: numbers that grow evenly, and words
//! with one growing loop. The pattern and the condition are then checked for all t at once. What
//! cannot be checked in this way is not proved.

use itertools::Itertools;
use num_traits::ToPrimitive;

use super::evaluate::VariableValues;
use super::tree::{
    AtomicCondition, BinaryOperation, NumberExpression, PatternPiece, UnaryOperation, WordMeasure,
    WordPart, WordRelation,
};
use super::{Description, PumpingSplit};
use crate::limits::{Budget, LimitExceeded};

const STEPS: [usize; 4] = [1, 2, 3, 6];
const FIRSTS: [usize; 2] = [4, 16];

/// `start + slope·t`.
#[derive(Clone, Copy, PartialEq)]
struct LinearFunction {
    start: i64,
    slope: i64,
}

/// A word for each t: these words in a row, each repeated so many times.
type LoopedWord = Vec<(Vec<char>, LinearFunction)>;

/// Values for every t.
struct LinearVariableValues {
    words: Vec<(char, LoopedWord)>,
    numbers: Vec<(char, LinearFunction)>,
}

impl LinearFunction {
    const ONE: Self = Self::fixed(1);

    const fn fixed(start: i64) -> Self {
        Self { start, slope: 0 }
    }

    fn through(first: usize, second: usize) -> Self {
        Self { start: first as i64, slope: second as i64 - first as i64 }
    }

    fn plus(self, other: Self) -> Option<Self> {
        Some(Self {
            start: self.start.checked_add(other.start)?,
            slope: self.slope.checked_add(other.slope)?,
        })
    }

    fn minus(self, other: Self) -> Option<Self> {
        self.plus(other.times(Self::fixed(-1))?)
    }

    fn times(self, other: Self) -> Option<Self> {
        let (line, factor) = if other.slope == 0 { (self, other) } else { (other, self) };
        (factor.slope == 0).then_some(Self {
            start: line.start.checked_mul(factor.start)?,
            slope: line.slope.checked_mul(factor.start)?,
        })
    }

    fn is_never_negative(self) -> bool {
        self.start >= 0 && self.slope >= 0
    }

    /// Whether it is below, at and above 0 for some t.
    fn signs(self) -> [bool; 3] {
        let (start, slope) = (i128::from(self.start), i128::from(self.slope));
        [
            start < 0 || slope < 0,
            start == 0 || (start * slope < 0 && start % slope == 0),
            start > 0 || slope > 0,
        ]
    }
}

pub fn is_proved(
    description: &Description,
    split: &PumpingSplit,
    budget: &mut Budget,
) -> Result<bool, LimitExceeded> {
    let mut found = Vec::new();
    for (first, step) in FIRSTS.into_iter().cartesian_product(STEPS) {
        for times in found.len()..first + 2 * step {
            let word = split.pumped(times)?.chars().collect_vec();
            let Some(values) = description.values_for(&word, VariableValues::default(), budget)?
            else {
                return Ok(false);
            };
            found.push(values);
        }
        let holds_from = |times: usize| {
            let values = LinearVariableValues::through(&found[times], &found[times + step])?;
            let part = |word: &str, times| (word.chars().collect(), times);
            let pumped = [
                part(&split.x, LinearFunction::ONE),
                part(&split.y, LinearFunction::through(times, times + step)),
                part(&split.z, LinearFunction::ONE),
            ];
            let is_met = description
                .condition
                .decide(&mut |test| Ok::<_, ()>(values.truth(test)))
                .ok()??;
            Some(is_met && are_equal(&values.word(&description.pattern)?, &pumped.to_vec())?)
        };
        budget.spend(step * 200 * (split.x.len() + split.z.len() + 30 * split.y.len()))?;
        if (first..first + step).all(|times| holds_from(times) == Some(true)) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// `None` if it is too long to write down.
fn at(word: &[(Vec<char>, LinearFunction)], t: i64) -> Option<Vec<char>> {
    const LONGEST: usize = 100_000;
    let part = |(symbols, times): &(Vec<char>, LinearFunction)| {
        let times = usize::try_from(times.slope.checked_mul(t)?.checked_add(times.start)?).ok()?;
        (symbols.len().checked_mul(times)? < LONGEST).then(|| symbols.repeat(times))
    };
    Some(word.iter().map(part).collect::<Option<Vec<_>>>()?.concat())
}

fn length(word: &LoopedWord) -> Option<LinearFunction> {
    word.iter().try_fold(LinearFunction::fixed(0), |sum, (symbols, times)| {
        sum.plus(times.times(LinearFunction::fixed(symbols.len() as i64))?)
    })
}

fn grows((symbols, times): &(Vec<char>, LinearFunction)) -> bool {
    times.slope > 0 && !symbols.is_empty()
}

/// The symbols that it begins with for every t: all up to the end of the first loop that grows.
fn fixed_prefix(word: &LoopedWord) -> Option<Vec<char>> {
    at(&word[..word.iter().position(grows).map_or(word.len(), |first| first + 1)], 0)
}

fn backwards(word: &LoopedWord) -> LoopedWord {
    word.iter()
        .rev()
        .map(|(symbols, times)| (symbols.iter().rev().copied().collect(), *times))
        .collect()
}

/// `None` unless they are equal for every t, or for none.
fn are_equal(left: &LoopedWord, right: &LoopedWord) -> Option<bool> {
    let differ_at_front = |left, right| {
        Some(fixed_prefix(left)?.iter().zip(fixed_prefix(right)?).any(|(a, b)| *a != b))
    };
    if !length(left)?.minus(length(right)?)?.signs()[1]
        || differ_at_front(left, right)?
        || differ_at_front(&backwards(left), &backwards(right))?
    {
        return Some(false);
    }
    // Words with m and n loops that agree for m + n + 2 values of t in a row agree for all
    // (Holub and Kortelainen, "On systems of word equations with simple loop sets", 2007).
    let loops = left.iter().chain(right).filter(|it| grows(it)).count() as i64;
    (0..loops + 3).all(|t| at(left, t).is_some_and(|it| Some(it) == at(right, t))).then_some(true)
}

/// How often `part` occurs. Once each loop is longer than it, a further round adds a fixed number.
fn count(part: &LoopedWord, word: &LoopedWord) -> Option<LinearFunction> {
    let part = at(part, 0).filter(|part| !part.is_empty()).filter(|_| !part.iter().any(grows))?;
    let is_long = |(symbols, times): &(Vec<char>, LinearFunction)| {
        (symbols.len() as i64).saturating_mul(times.start) + 1 >= part.len() as i64
    };
    let [first, second] =
        [0, 1].map(|t| Some(at(word, t)?.windows(part.len()).filter(|it| *it == part).count()));
    word.iter()
        .filter(|it| grows(it))
        .all(is_long)
        .then_some(LinearFunction::through(first?, second?))
}

impl LinearVariableValues {
    fn through(first: &VariableValues, second: &VariableValues) -> Option<Self> {
        let number = |&(name, value): &(char, usize)| {
            Some((name, LinearFunction::through(value, second.number_of(name)?)))
                .filter(|it| it.1.is_never_negative())
        };
        let word = |(name, short): &(char, Vec<char>)| {
            let long = second.word_of(*name)?;
            let shared = short.iter().zip(long).take_while(|(a, b)| a == b).count();
            let added = long.get(shared..shared + long.len().checked_sub(short.len())?)?;
            // The rounds that are there already count as part of the loop.
            let rounds = if added.is_empty() {
                0
            } else {
                short[..shared].rchunks(added.len()).take_while(|it| *it == added).count()
            };
            let parts = vec![
                (short[..shared - rounds * added.len()].to_vec(), LinearFunction::ONE),
                (added.to_vec(), LinearFunction::through(rounds, rounds + 1)),
                (short[shared..].to_vec(), LinearFunction::ONE),
            ];
            Some((*name, parts))
        };
        Some(Self {
            words: first.words.iter().map(word).collect::<Option<_>>()?,
            numbers: first.numbers.iter().map(number).collect::<Option<_>>()?,
        })
    }

    fn word(&self, pieces: &[PatternPiece]) -> Option<LoopedWord> {
        const MOST_COPIES: i64 = 8;
        let each = |piece: &PatternPiece| match piece {
            PatternPiece::Symbol(symbol) => Some(vec![(vec![*symbol], LinearFunction::ONE)]),
            PatternPiece::Variable { name, is_reversed } => {
                let value = &self.words.iter().find(|it| it.0 == *name)?.1;
                Some(if *is_reversed { backwards(value) } else { value.clone() })
            }
            PatternPiece::Power(base, exponent) => {
                match (self.word(base)?, self.number(exponent).filter(|it| it.is_never_negative())?)
                {
                    (base, times) if !base.iter().any(grows) => Some(vec![(at(&base, 0)?, times)]),
                    (base, LinearFunction { start: times @ ..=MOST_COPIES, slope: 0 })
                        if base.len() < 100 =>
                    {
                        Some(vec![base; times as usize].concat())
                    }
                    _ => None,
                }
            }
        };
        Some(pieces.iter().map(each).collect::<Option<Vec<_>>>()?.concat())
    }

    fn number(&self, number: &NumberExpression) -> Option<LinearFunction> {
        match number {
            NumberExpression::Constant(constant) => constant.to_i64().map(LinearFunction::fixed),
            NumberExpression::Measure(WordMeasure::Variable(name)) => {
                self.numbers.iter().find(|it| it.0 == *name).map(|it| it.1)
            }
            NumberExpression::Measure(WordMeasure::Length(word)) => length(&self.word(word)?),
            NumberExpression::Measure(WordMeasure::Count(part, word)) => {
                count(&self.word(part)?, &self.word(word)?)
            }
            NumberExpression::Measure(WordMeasure::Value(word, base)) => {
                // Leading zeros may grow.
                let digits = self
                    .word(word)?
                    .into_iter()
                    .skip_while(|it| it.0.iter().all(|&digit| digit == '0'))
                    .collect_vec();
                let text = String::from_iter(
                    ['0'].into_iter().chain(at(&digits, 0).filter(|_| !digits.iter().any(grows))?),
                );
                i64::from_str_radix(&text, *base).ok().map(LinearFunction::fixed)
            }
            NumberExpression::Unary(operation, inner) => match (operation, self.number(inner)?) {
                (UnaryOperation::Abs, value) => [value, LinearFunction::fixed(0).minus(value)?]
                    .into_iter()
                    .find(|it| it.is_never_negative()),
                (UnaryOperation::Factorial, LinearFunction { start: last @ 0..=20, slope: 0 }) => {
                    Some(LinearFunction::fixed((1..=last).product()))
                }
                (UnaryOperation::Factorial, _) => None,
            },
            NumberExpression::Binary(operation, left, right) => {
                let (left, right) = (self.number(left)?, self.number(right)?);
                let ordered = || {
                    [(left, right), (right, left)].into_iter().find(|(low, high)| {
                        high.minus(*low).is_some_and(LinearFunction::is_never_negative)
                    })
                };
                match operation {
                    BinaryOperation::Add => left.plus(right),
                    BinaryOperation::Subtract => left.minus(right),
                    BinaryOperation::Multiply => left.times(right),
                    BinaryOperation::Min => ordered().map(|it| it.0),
                    BinaryOperation::Max => ordered().map(|it| it.1),
                    BinaryOperation::Modulo => {
                        (right.slope == 0 && right.start > 0 && left.slope % right.start == 0)
                            .then(|| LinearFunction::fixed(left.start.rem_euclid(right.start)))
                    }
                    BinaryOperation::Power if left.slope == 0 && right.slope == 0 => left
                        .start
                        .checked_pow(right.start.try_into().ok()?)
                        .map(LinearFunction::fixed),
                    BinaryOperation::Power => None,
                }
            }
        }
    }

    /// The truth of `test`, if it is shown to be the same for every t.
    fn truth(&self, test: &AtomicCondition) -> Option<bool> {
        match test {
            AtomicCondition::Compare(left, comparison, right) => {
                let signs = self.number(left)?.minus(self.number(right)?)?.signs();
                signs
                    .into_iter()
                    .zip(comparison.0)
                    .filter(|it| it.0)
                    .map(|it| it.1)
                    .all_equal_value()
                    .ok()
            }
            AtomicCondition::Prime(number) => {
                let value = self.number(number).filter(|it| it.slope == 0)?.start;
                VariableValues::default()
                    .passes(
                        &AtomicCondition::Prime(NumberExpression::Constant(value.into())),
                        &mut Budget::for_remark(),
                    )
                    .ok()
            }
            AtomicCondition::Words(left, relation, right) => {
                let (left, right) = (self.word(left)?, self.word(right)?);
                let starts_with = |left: &LoopedWord, right: &LoopedWord| {
                    let (prefix, wanted) =
                        (fixed_prefix(left)?, at(right, 0).filter(|_| !right.iter().any(grows))?);
                    (prefix.len() >= wanted.len() || !left.iter().any(grows))
                        .then(|| prefix.starts_with(&wanted))
                };
                match relation {
                    WordRelation::Equals => are_equal(&left, &right),
                    WordRelation::Has(_) if length(&right)? == LinearFunction::fixed(0) => {
                        Some(true)
                    }
                    WordRelation::Has(WordPart::Prefix) => starts_with(&left, &right),
                    WordRelation::Has(WordPart::Suffix) => {
                        starts_with(&backwards(&left), &backwards(&right))
                    }
                    WordRelation::Has(WordPart::Substring) => match count(&right, &left)?.signs() {
                        [_, is_absent, is_there] => (is_absent != is_there).then_some(is_there),
                    },
                }
            }
            AtomicCondition::In(word, nfa) => {
                let mut states = nfa.start_closure();
                for part in self.word(word)? {
                    let run = |t| {
                        Some(
                            at(std::slice::from_ref(&part), t)?
                                .into_iter()
                                .fold(states.clone(), |it, symbol| nfa.advance(&it, symbol)),
                        )
                    };
                    // If one more step leaves the states as they are, every further one does.
                    states = run(0).filter(|first| Some(first) == run(1).as_ref())?;
                }
                Some(states.meets(nfa.accepting()))
            }
            AtomicCondition::Some { .. } => None,
        }
    }
}
