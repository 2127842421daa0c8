//! Deciding which mistake, if any, lies behind a wrong answer.
//!
//! Several faulty methods often give the same small set, and so does a guess. So each explanation
//! that fits gets a weight, and a mistake is named only if those that involve it hold most of it.

use itertools::Itertools;

use super::Mistake;
use super::answer::{AnswerComparison, ExpectedAnswer, Value};
use super::coaching::{PredictedError, PredictedErrorPair};
use crate::limits::{Budget, LimitExceeded};

/// How likely two given mistakes are at once, where one alone has weight 1.
const PAIR_WEIGHT: f64 = 0.2;
/// The weight of a rarer form of a mistake, where its usual form has weight 1.
const VARIANT_WEIGHT: f64 = 0.3;
/// How likely a guess is. It is spread over all the answers that the step allows.
const GUESS_WEIGHT: f64 = 0.12;
/// Pairs of mistakes reach most small sets, so a pair has more to prove.
const GUESS_WEIGHT_AGAINST_PAIR: f64 = 3.0;
/// The share of the weight that a mistake must hold to be named.
const SURE: f64 = 0.6;

pub enum LikelyCause<'a> {
    One(&'a PredictedError),
    Two([Mistake; 2]),
}

/// The mistake, or pair of mistakes, that explains `given`. `None` if there is no explanation,
/// if there are several, or if the match could be chance.
pub fn likely_cause<'a>(
    given: &Value,
    expected: &ExpectedAnswer,
    predicted_errors: &'a [PredictedError],
    pairs: &[PredictedErrorPair],
) -> Result<Option<LikelyCause<'a>>, LimitExceeded> {
    let mut budget = Budget::for_remark();
    let mut same = |left: &Value, right: &Value| {
        left.compare(right, &mut budget).map(|comparison| comparison == AnswerComparison::Same)
    };

    // A mistake's weight is shared among the wrong answers that it can give.
    let mut singles: Vec<(Mistake, &PredictedError, f64)> = Vec::new();
    for mistake in predicted_errors.iter().filter_map(|predicted| predicted.mistake).unique() {
        let (mut fitting, mut all, mut first) = (0.0, 0.0, None);
        for predicted in
            predicted_errors.iter().filter(|predicted| predicted.mistake == Some(mistake))
        {
            let weight = if predicted.is_variant { VARIANT_WEIGHT } else { 1.0 };
            if same(given, &predicted.value)? {
                first = first.or(Some(predicted));
                fitting += weight;
            }
            if !same(&expected.right, &predicted.value)? {
                all += weight;
            }
        }
        singles.extend(first.map(|predicted| (mistake, predicted, fitting / f64::max(all, 1.0))));
    }

    let mut doubles: Vec<([Mistake; 2], f64)> = Vec::new();
    for mistakes in pairs.iter().map(|pair| pair.mistakes).unique() {
        let own = pairs.iter().filter(|pair| pair.mistakes == mistakes).collect_vec();
        for pair in &own {
            if same(given, &pair.value)? {
                doubles.push((mistakes, PAIR_WEIGHT / own.len() as f64));
            }
        }
    }

    let weight_of = |involves: &dyn Fn(&[Mistake]) -> bool| {
        let alone = singles.iter().filter(|(mistake, ..)| involves(&[*mistake]));
        let together = doubles.iter().filter(|(mistakes, _)| involves(mistakes));
        alone.map(|single| single.2).chain(together.map(|double| double.1)).sum::<f64>()
    };
    let enough = |guess: f64| SURE * (weight_of(&|_| true) + guess / expected.answers_like(given));
    let one = singles
        .iter()
        .find(|(mistake, ..)| weight_of(&|it| it.contains(mistake)) >= enough(GUESS_WEIGHT));
    let two = || {
        doubles
            .iter()
            .find(|(both, _)| weight_of(&|it| it == both) >= enough(GUESS_WEIGHT_AGAINST_PAIR))
    };
    Ok(one
        .map(|single| LikelyCause::One(single.1))
        .or_else(|| two().map(|double| LikelyCause::Two(double.0))))
}
