//! Bounds on a number whose variables are known only to lie in ranges.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::tree::{BinaryOperation, ComparisonSign, NumberExpression, UnaryOperation, WordMeasure};

/// A bound past this is given up, which keeps every product of two bounds within an `i128`.
const LARGEST: i128 = 1 << 60;
const INFINITY: i128 = LARGEST << 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NumberRange {
    least: i128,
    most: i128,
    may_be_undefined: bool,
}

impl NumberRange {
    pub const ANY: Self = Self { least: -INFINITY, most: INFINITY, may_be_undefined: true };

    fn new(least: i128, most: i128) -> Self {
        let least = if least < -LARGEST { -INFINITY } else { least.min(LARGEST) };
        let most = if most > LARGEST { INFINITY } else { most.max(-LARGEST) };
        Self { least, most, may_be_undefined: false }
    }

    pub fn exactly(value: &BigInt) -> Self {
        let value =
            value.to_i128().unwrap_or(if value.is_negative() { -INFINITY } else { INFINITY });
        Self::new(value, value)
    }

    pub fn at_least(least: u64) -> Self {
        Self::new(least.into(), INFINITY)
    }

    pub fn or_undefined(self, may_be_undefined: bool) -> Self {
        Self { may_be_undefined: self.may_be_undefined || may_be_undefined, ..self }
    }

    /// The truth of a comparison, if it is the same for all values in the two ranges.
    pub fn compare(self, comparison: ComparisonSign, other: Self) -> Option<bool> {
        let possible = [
            self.least < other.most,
            self.least <= other.most && other.least <= self.most,
            self.most > other.least,
        ];
        let may_be = |truth| {
            possible
                .iter()
                .zip(comparison.0)
                .any(|(&is_possible, holds)| is_possible && holds == truth)
        };
        let may_fail = may_be(false) || self.may_be_undefined || other.may_be_undefined;
        if may_be(true) { (!may_fail).then_some(true) } else { Some(false) }
    }

    fn apply(self, operation: BinaryOperation, other: Self) -> Self {
        let (Self { least: a, most: b, .. }, Self { least: c, most: d, .. }) = (self, other);
        let power = |base: i128, exponent: i128| {
            base.checked_pow(exponent.clamp(0, 200) as u32).unwrap_or(INFINITY)
        };
        let range = match operation {
            BinaryOperation::Add => Self::new(a + c, b + d),
            BinaryOperation::Subtract => Self::new(a - d, b - c),
            BinaryOperation::Min => Self::new(a.min(c), b.min(d)),
            BinaryOperation::Max => Self::new(a.max(c), b.max(d)),
            BinaryOperation::Multiply => {
                let corners = [a * c, a * d, b * c, b * d].into_iter();
                Self::new(
                    corners.clone().fold(i128::MAX, i128::min),
                    corners.fold(i128::MIN, i128::max),
                )
            }
            BinaryOperation::Modulo if a >= 0 && b < c => self,
            BinaryOperation::Modulo => Self::new(0, (d - 1).max(0)).or_undefined(c <= 0),
            BinaryOperation::Power if a < 0 => Self::ANY,
            BinaryOperation::Power => {
                Self::new(if a == 0 { 0 } else { power(a, c) }, power(b, d).max(1))
                    .or_undefined(c < 0)
            }
        };
        range.or_undefined(self.may_be_undefined || other.may_be_undefined)
    }
}

impl NumberExpression {
    pub fn range<E>(
        &self,
        measure: &mut impl FnMut(&WordMeasure) -> Result<NumberRange, E>,
    ) -> Result<NumberRange, E> {
        Ok(match self {
            Self::Constant(constant) => NumberRange::exactly(constant),
            Self::Measure(inner) => measure(inner)?,
            Self::Binary(operation, left, right) => {
                left.range(measure)?.apply(*operation, right.range(measure)?)
            }
            Self::Unary(operation, inner) => {
                let NumberRange { least, most, may_be_undefined } = inner.range(measure)?;
                let factorial =
                    |last: i128| if last > 20 { INFINITY } else { (1..=last).product() };
                let range = match operation {
                    UnaryOperation::Abs => {
                        NumberRange::new(least.max(-most).max(0), most.max(-least))
                    }
                    UnaryOperation::Factorial => {
                        NumberRange::new(factorial(least), factorial(most)).or_undefined(least < 0)
                    }
                };
                range.or_undefined(may_be_undefined)
            }
        })
    }
}
