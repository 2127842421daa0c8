//! The `time` and `extension` cells of a roster.

use std::ops::RangeInclusive;
use std::time::Duration;

use jiff::{Span, SpanRelativeTo};
use thiserror::Error;

/// A larger number is more likely a count of minutes than a factor.
const FACTORS: RangeInclusive<f64> = 1.0..=5.0;

#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
pub enum AllowanceError {
    #[error("`time` is a factor from 1 to 5: write 1.5 for half as long again, or leave it empty")]
    Factor,
    #[error("`extension` is a whole number with a unit, such as `2 days` or `36 hours`, or empty")]
    Extension,
}

fn says_nothing(cell: &str) -> bool {
    ["", "-", "–", "—", "n/a", "na", "none", "null"].contains(&cell)
}

/// Reads `1.5`, `1,5`, `1.5x` or `150%`.
pub fn factor(cell: &str) -> Result<f64, AllowanceError> {
    let cell = cell.to_lowercase().replace(',', ".");
    if says_nothing(&cell) {
        return Ok(1.0);
    }
    let number = |text: &str| text.trim().parse::<f64>().ok();
    let factor = match cell.strip_suffix('%') {
        // "100%" is as often said of double time as of the usual time.
        Some(percent) => number(percent).filter(|&it| it > 100.0).map(|it| it / 100.0),
        None => number(cell.trim_matches(['x', '×'])),
    };
    factor.filter(|factor| FACTORS.contains(factor)).ok_or(AllowanceError::Factor)
}

/// Reads `2 days`, `1 week`, `36h` or `1 day, 12 hours`. A day is 24 hours.
pub fn extension(cell: &str) -> Result<Duration, AllowanceError> {
    let cell = cell.to_lowercase();
    if says_nothing(&cell) || cell == "0" {
        return Ok(Duration::ZERO);
    }
    let span = cell.parse::<Span>().ok();
    let signed = span.and_then(|span| span.to_duration(SpanRelativeTo::days_are_24_hours()).ok());
    signed.and_then(|signed| signed.try_into().ok()).ok_or(AllowanceError::Extension)
}
