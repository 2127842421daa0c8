//! The exact value of a word, a number or a condition, once its variables have values.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::tree::{
    AtomicCondition, BinaryOperation, Condition, NumberExpression, PatternPiece, UnaryOperation,
    Variable, WordMeasure, WordPart, WordRelation,
};
use crate::limits::{self, Budget, LimitExceeded, work};

/// `None` is "undefined", as for n mod 0 or a^(−1). A test on something undefined is false.
pub type Evaluated<T> = Result<Option<T>, LimitExceeded>;

const MOST_BITS: u64 = 1 << 22;

/// Values for some variables. A later one hides an earlier one of the same name.
#[derive(Clone, Debug, Default)]
pub struct VariableValues {
    pub words: Vec<(char, Vec<char>)>,
    pub numbers: Vec<(char, usize)>,
}

impl NumberExpression {
    pub fn evaluate(
        &self,
        measure: &mut impl FnMut(&WordMeasure, &mut Budget) -> Evaluated<BigInt>,
        budget: &mut Budget,
    ) -> Evaluated<BigInt> {
        budget.spend(work::LOOKUP)?;
        match self {
            Self::Constant(constant) => Ok(Some(constant.clone())),
            Self::Measure(inner) => measure(inner, budget),
            Self::Unary(operation, inner) => match (operation, inner.evaluate(measure, budget)?) {
                (UnaryOperation::Factorial, Some(value)) if !value.is_negative() => {
                    factorial(&value, budget).map(Some)
                }
                (UnaryOperation::Factorial, _) => Ok(None),
                (UnaryOperation::Abs, value) => Ok(value.map(|it| it.abs())),
            },
            Self::Binary(operation, left, right) => {
                match left.evaluate(measure, budget)?.zip(right.evaluate(measure, budget)?) {
                    Some((left, right)) => operation.apply(left, right, budget),
                    None => Ok(None),
                }
            }
        }
    }

    /// Its value, if it has no variable and fits.
    pub fn constant(&self) -> Option<i64> {
        self.variables().is_empty().then(|| {
            VariableValues::default().number(self, &mut Budget::for_remark()).ok()??.to_i64()
        })?
    }
}

/// Pays for a product or a division with a result of this many bits.
fn spend_on_bits(bits: u64, budget: &mut Budget) -> Result<(), LimitExceeded> {
    if bits > MOST_BITS {
        return Err(LimitExceeded::NumberSize);
    }
    budget.spend((bits / 64).pow(2) as usize / 4)
}

fn factorial(value: &BigInt, budget: &mut Budget) -> Result<BigInt, LimitExceeded> {
    let last = value.to_u32().ok_or(LimitExceeded::NumberSize)?;
    spend_on_bits(u64::from(last) * 32, budget)?;
    budget.spend(work::COPY * last as usize)?;
    Ok((1..=last).product())
}

impl BinaryOperation {
    fn apply(self, left: BigInt, right: BigInt, budget: &mut Budget) -> Evaluated<BigInt> {
        budget.spend((left.bits() + right.bits()) as usize / 32)?;
        Ok(Some(match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Min => left.min(right),
            Self::Max => left.max(right),
            Self::Modulo if !right.is_positive() => return Ok(None),
            Self::Power if right.is_negative() => return Ok(None),
            Self::Modulo => spend_on_bits(left.bits().min(right.bits() * 8), budget)
                .map(|()| left.mod_floor(&right))?,
            Self::Multiply => {
                spend_on_bits(left.bits() + right.bits(), budget).map(|()| left * right)?
            }
            // The powers of 0, 1 and −1 repeat, so a huge exponent is no trouble.
            Self::Power if left.bits() <= 1 => {
                left.pow(if right.is_zero() { 0 } else { 2 - u32::from(right.is_odd()) })
            }
            Self::Power => {
                let exponent = right.to_u32().ok_or(LimitExceeded::NumberSize)?;
                spend_on_bits(left.bits().saturating_mul(exponent.into()), budget)?;
                left.pow(exponent)
            }
        }))
    }
}

impl AtomicCondition {
    /// The truth of a comparison or of `prime`, given the value of each measure. `None` for other tests.
    pub fn holds_for(
        &self,
        measure: &mut impl FnMut(&WordMeasure, &mut Budget) -> Evaluated<BigInt>,
        budget: &mut Budget,
    ) -> Evaluated<bool> {
        Ok(Some(match self {
            Self::Compare(left, comparison, right) => {
                let values = left.evaluate(measure, budget)?.zip(right.evaluate(measure, budget)?);
                values.is_some_and(|(left, right)| comparison.holds(left.cmp(&right)))
            }
            Self::Prime(number) => match number.evaluate(measure, budget)? {
                Some(value) if value.is_positive() => {
                    is_prime(value.to_u64().ok_or(LimitExceeded::NumberSize)?, budget)?
                }
                _ => false,
            },
            Self::Words(..) | Self::In(..) | Self::Some { .. } => return Ok(None),
        }))
    }
}

fn is_prime(number: u64, budget: &mut Budget) -> Result<bool, LimitExceeded> {
    for divisor in 2..=number.isqrt() {
        budget.spend(work::COPY)?;
        if number.is_multiple_of(divisor) {
            return Ok(false);
        }
    }
    Ok(number > 1)
}

fn occurrences(part: &[char], word: &[char], budget: &mut Budget) -> Result<usize, LimitExceeded> {
    let starts = (word.len() + 1).saturating_sub(part.len());
    budget.spend(starts.saturating_mul(1 + part.len() / 16))?;
    Ok((0..starts).filter(|&start| word[start..].starts_with(part)).count())
}

impl VariableValues {
    pub fn word_of(&self, name: char) -> Option<&[char]> {
        self.words.iter().rfind(|it| it.0 == name).map(|it| it.1.as_slice())
    }

    pub fn number_of(&self, name: char) -> Option<usize> {
        self.numbers.iter().rfind(|it| it.0 == name).map(|it| it.1)
    }

    pub fn has(&self, variable: Variable) -> bool {
        match variable {
            Variable::Word(name) => self.word_of(name).is_some(),
            Variable::Number(name) => self.number_of(name).is_some(),
        }
    }

    pub fn word(&self, pieces: &[PatternPiece], budget: &mut Budget) -> Evaluated<Vec<char>> {
        let mut word = Vec::new();
        for piece in pieces {
            match piece {
                PatternPiece::Symbol(symbol) => word.push(*symbol),
                PatternPiece::Variable { name, is_reversed } => {
                    match (self.word_of(*name), is_reversed) {
                        (Some(value), false) => word.extend(value),
                        (Some(value), true) => word.extend(value.iter().rev()),
                        (None, _) => return Ok(None),
                    }
                }
                PatternPiece::Power(base, exponent) => {
                    let times = self.number(exponent, budget)?.filter(|it| !it.is_negative());
                    let Some((base, times)) = self.word(base, budget)?.zip(times) else {
                        return Ok(None);
                    };
                    let times =
                        if base.is_empty() { 0 } else { times.to_usize().unwrap_or(usize::MAX) };
                    if base.len().saturating_mul(times) > limits::WORD_SYMBOLS {
                        return Err(LimitExceeded::WordLength);
                    }
                    word.extend(base.repeat(times));
                }
            }
            if word.len() > limits::WORD_SYMBOLS {
                return Err(LimitExceeded::WordLength);
            }
        }
        budget.spend(work::LOOKUP + pieces.len() + word.len() / 2)?;
        Ok(Some(word))
    }

    pub fn measure(&self, measure: &WordMeasure, budget: &mut Budget) -> Evaluated<BigInt> {
        Ok(match measure {
            WordMeasure::Variable(name) => self.number_of(*name).map(BigInt::from),
            WordMeasure::Length(word) => self.word(word, budget)?.map(|word| word.len().into()),
            WordMeasure::Count(part, word) => {
                match self.word(part, budget)?.zip(self.word(word, budget)?) {
                    Some((part, word)) => Some(occurrences(&part, &word, budget)?.into()),
                    None => None,
                }
            }
            WordMeasure::Value(word, base) => {
                let digits = |word: Vec<char>| {
                    word.into_iter().map(|it| it.to_digit(*base).map(|it| it as u8)).collect()
                };
                let Some(digits): Option<Vec<u8>> = self.word(word, budget)?.and_then(digits)
                else {
                    return Ok(None);
                };
                spend_on_bits(digits.len() as u64 * 4, budget)?;
                budget.spend(digits.len())?;
                BigInt::from_radix_be(num_bigint::Sign::Plus, &digits, *base)
            }
        })
    }

    pub fn number(&self, number: &NumberExpression, budget: &mut Budget) -> Evaluated<BigInt> {
        number.evaluate(&mut |measure, budget| self.measure(measure, budget), budget)
    }

    pub fn meets(
        &mut self,
        condition: &Condition,
        budget: &mut Budget,
    ) -> Result<bool, LimitExceeded> {
        Ok(condition.decide(&mut |test| self.passes(test, budget).map(Some))? == Some(true))
    }

    pub fn passes(
        &mut self,
        test: &AtomicCondition,
        budget: &mut Budget,
    ) -> Result<bool, LimitExceeded> {
        Ok(match test {
            AtomicCondition::Compare(..) | AtomicCondition::Prime(_) => {
                test.holds_for(&mut |measure, budget| self.measure(measure, budget), budget)?
                    == Some(true)
            }
            AtomicCondition::Words(left, relation, right) => {
                match (self.word(left, budget)?.zip(self.word(right, budget)?), relation) {
                    (None, _) => false,
                    (Some((left, right)), WordRelation::Equals) => left == right,
                    (Some((left, right)), WordRelation::Has(WordPart::Prefix)) => {
                        left.starts_with(&right)
                    }
                    (Some((left, right)), WordRelation::Has(WordPart::Suffix)) => {
                        left.ends_with(&right)
                    }
                    (Some((left, right)), WordRelation::Has(WordPart::Substring)) => {
                        occurrences(&right, &left, budget)? > 0
                    }
                }
            }
            AtomicCondition::In(word, nfa) => {
                let Some(word) = self.word(word, budget)? else { return Ok(false) };
                budget.spend(
                    (word.len() + 1).saturating_mul(work::LOOKUP + work::COPY * nfa.edges().len()),
                )?;
                nfa.accepts(&String::from_iter(word))
            }
            AtomicCondition::Some { part, name, of, body } => {
                let Some(word) = self.word(of, budget)? else { return Ok(false) };
                let (may_skip, may_stop) = WordRelation::Has(*part).margins();
                for start in 0..=if may_skip { word.len() } else { 0 } {
                    for end in if may_stop { start } else { word.len() }..=word.len() {
                        budget.spend(work::LOOKUP + (end - start) / 4)?;
                        self.words.push((*name, word[start..end].to_vec()));
                        let is_met = self.meets(body, budget);
                        self.words.pop();
                        if is_met? {
                            return Ok(true);
                        }
                    }
                }
                false
            }
        })
    }
}
