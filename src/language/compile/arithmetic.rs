//! The DFA of a comparison of counts, lengths and values.
//!
//! A state keeps each measure exactly up to a threshold, and past it only modulo a period. The
//! threshold is where the ranges show that no larger value changes the truth.

use std::convert::Infallible;

use itertools::Itertools;
use num_integer::Integer;

use super::TaggedAlphabet;
use crate::automaton::Dfa;
use crate::language::evaluate::VariableValues;
use crate::language::ranges::NumberRange;
use crate::language::tree::{
    AtomicCondition, BinaryOperation, NumberExpression, PatternPiece, Variable, WordMeasure,
};
use crate::limits::{self, Budget, LimitExceeded};

/// No DFA within any budget counts further, and a state's values cannot overflow.
const LARGEST: u64 = 1 << 40;

/// Follows one measure through the letters of a tagged word.
pub struct MeasureCounter {
    variable: Variable,
    rule: CountingRule,
}

enum CountingRule {
    EachLetter,
    /// Of this word, which is not empty.
    Occurrences(Vec<char>),
    Digits(u32),
}

/// What a counter has seen. `value` is `None` once a numeral has a symbol that is no digit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CounterState {
    pub value: Option<u64>,
    /// How much of the counted word has just been read.
    pub matched: usize,
}

impl CounterState {
    pub const START: Self = Self { value: Some(0), matched: 0 };
}

impl MeasureCounter {
    /// `None` unless the measure is of one variable, and counts a fixed word.
    pub fn of(measure: &WordMeasure, budget: &mut Budget) -> Option<Self> {
        let (word, rule) = match measure {
            WordMeasure::Variable(name) => {
                return Some(Self {
                    variable: Variable::Number(*name),
                    rule: CountingRule::EachLetter,
                });
            }
            WordMeasure::Length(word) => (word, CountingRule::EachLetter),
            WordMeasure::Value(word, base) => (word, CountingRule::Digits(*base)),
            WordMeasure::Count(part, word) => {
                let part = VariableValues::default().word(part, budget).ok()?;
                (
                    word,
                    CountingRule::Occurrences(
                        part.filter(|it| (1..=limits::DESCRIPTION_CHARS).contains(&it.len()))?,
                    ),
                )
            }
        };
        let [PatternPiece::Variable { name, is_reversed: false }] = word[..] else { return None };
        Some(Self { variable: Variable::Word(name), rule })
    }

    pub fn adds_up(&self) -> bool {
        !matches!(self.rule, CountingRule::Digits(_))
    }

    pub fn next(
        &self,
        tracks: &TaggedAlphabet,
        state: CounterState,
        letter: usize,
    ) -> CounterState {
        let (variable, symbol) = tracks.split(letter);
        let symbol = tracks.symbols()[symbol];
        let (value, matched) = match &self.rule {
            _ if variable != self.variable => return state,
            CountingRule::EachLetter => (state.value.map(|it| it + 1), 0),
            CountingRule::Digits(base) => (
                state
                    .value
                    .zip(symbol.to_digit(*base))
                    .map(|(it, digit)| it * u64::from(*base) + u64::from(digit)),
                0,
            ),
            CountingRule::Occurrences(part) => {
                let read = [&part[..state.matched], &[symbol]].concat();
                let matched = (0..part.len()).rfind(|&length| read.ends_with(&part[..length]));
                (state.value.map(|it| it + u64::from(read == *part)), matched.unwrap_or(0))
            }
        };
        CounterState { value, matched }
    }
}

/// Whether the remainder of `number` depends only on those of its measures.
fn is_polynomial(number: &NumberExpression) -> bool {
    use BinaryOperation::{Add, Multiply, Power, Subtract};
    match number {
        NumberExpression::Measure(_) => true,
        NumberExpression::Binary(Add | Subtract | Multiply, left, right) => {
            is_polynomial(left) && is_polynomial(right)
        }
        NumberExpression::Binary(Power, base, exponent) if exponent.variables().is_empty() => {
            is_polynomial(base)
        }
        _ => number.variables().is_empty(),
    }
}

/// Each use of a measure, with the modulus that it is taken by, if only its remainder counts.
fn uses(number: &NumberExpression) -> Vec<(&WordMeasure, Option<u64>)> {
    match number {
        NumberExpression::Binary(BinaryOperation::Modulo, inner, modulus)
            if is_polynomial(inner)
                && let Some(modulus @ 1..) = modulus.constant() =>
        {
            inner.measures().into_iter().map(|it| (it, Some(modulus.unsigned_abs()))).collect()
        }
        NumberExpression::Binary(_, left, right) => [uses(left), uses(right)].concat(),
        NumberExpression::Unary(_, inner) => uses(inner),
        NumberExpression::Measure(measure) => vec![(measure, None)],
        NumberExpression::Constant(_) => Vec::new(),
    }
}

/// The least value of `measure` from which on the truth of `test` is settled.
fn threshold(test: &AtomicCondition, measure: &WordMeasure) -> Option<u64> {
    let AtomicCondition::Compare(left, comparison, right) = test else { return None };
    let is_settled = |least| {
        let mut range = |it: &WordMeasure| {
            Ok::<_, Infallible>(NumberRange::at_least(if it == measure { least } else { 0 }))
        };
        let (Ok(left), Ok(right)) = (left.range(&mut range), right.range(&mut range));
        left.compare(*comparison, right).is_some()
    };
    let mut high = is_settled(LARGEST).then_some(LARGEST)?;
    for step in (0..=LARGEST.ilog2()).rev().map(|bit| 1 << bit) {
        high = high.checked_sub(step).filter(|&lower| is_settled(lower)).unwrap_or(high);
    }
    Some(high)
}

/// The inner error says why the form of `test` gives no DFA.
pub fn compile(
    tracks: &TaggedAlphabet,
    test: &AtomicCondition,
    budget: &mut Budget,
) -> Result<Result<Dfa, &'static str>, LimitExceeded> {
    let uses = match test {
        AtomicCondition::Compare(left, _, right) => [uses(left), uses(right)].concat(),
        AtomicCondition::Prime(number) => uses(number),
        AtomicCondition::Words(..) | AtomicCondition::In(..) | AtomicCondition::Some { .. } => {
            Vec::new()
        }
    };
    let mut counters: Vec<(&WordMeasure, MeasureCounter, u64, u64)> = Vec::new();
    for &(measure, _) in &uses {
        if measure.variables().is_empty() || counters.iter().any(|it| it.0 == measure) {
            continue;
        }
        let Some(counter) = MeasureCounter::of(measure, budget) else {
            return Ok(Err(
                "it measures something other than one variable, or counts a word that varies",
            ));
        };
        let moduli = uses.iter().filter(|it| it.0 == measure).map(|it| it.1).collect_vec();
        let Some(threshold) =
            (if moduli.contains(&None) { threshold(test, measure) } else { Some(0) })
        else {
            return Ok(Err(
                "it needs a number that can grow without bound, and not only its remainder",
            ));
        };
        let period = moduli
            .iter()
            .flatten()
            .fold(1_u128, |all, &it| all.lcm(&it.into()).min(LARGEST.into()))
            as u64;
        budget.allow_states(usize::try_from(threshold.max(period)).unwrap_or(usize::MAX))?;
        counters.push((measure, counter, threshold, period));
    }
    let next = |states: &Vec<CounterState>, letter| {
        let each = counters.iter().zip(states).map(|((_, counter, threshold, period), &state)| {
            let state = counter.next(tracks, state, letter);
            let reduced = |value: u64| {
                value.checked_sub(*threshold).map_or(value, |past| threshold + past % period)
            };
            CounterState { value: state.value.map(reduced), ..state }
        });
        each.collect()
    };
    let accepts = |states: &Vec<CounterState>, budget: &mut Budget| {
        let mut value = |measure: &WordMeasure, budget: &mut Budget| match counters
            .iter()
            .position(|it| it.0 == measure)
        {
            Some(at) => Ok(states[at].value.map(Into::into)),
            None => VariableValues::default().measure(measure, budget),
        };
        budget.spend(limits::work::LOOKUP * states.len() * tracks.letters.len())?;
        Ok(test.holds_for(&mut value, budget)? == Some(true))
    };
    let start = vec![CounterState::START; counters.len()];
    Ok(Ok(Dfa::explore(&tracks.letters, start, next, accepts, budget)?.minimize()))
}
