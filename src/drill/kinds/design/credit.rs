//! Partial credit: how much of a language an answer gets right.
//!
//! Every length up to a horizon weighs the same, and the words of one length share its weight. The
//! credit is the share of the language's words that the answer accepts, less the share of the other
//! words that it accepts. So "everything" and "nothing" both earn none.

use std::collections::BTreeMap;

use crate::drill::kinds::prelude::*;

/// Stored scores depend on this.
const LONGEST_WORD: usize = 12;

/// From 0 to 1. Only sums, products and quotients are used, so every platform agrees to the bit.
pub fn agreement(answer: &Nfa, reference: &Nfa, budget: &mut Budget) -> Result<f64, LimitExceeded> {
    let alphabet = reference.alphabet();
    // Weights by whether the reference accepts, and then by whether the answer does.
    let mut weights = [[0.0; 2]; 2];
    let mut layer = BTreeMap::from([((reference.start_closure(), answer.start_closure()), 1.0)]);
    for _ in 0..=LONGEST_WORD {
        let mut next = BTreeMap::new();
        for ((wanted, given), weight) in layer {
            weights[usize::from(wanted.meets(reference.accepting()))]
                [usize::from(given.meets(answer.accepting()))] += weight;
            for symbol in alphabet.iter() {
                let pair = (reference.advance(&wanted, symbol), answer.advance(&given, symbol));
                budget.spend(
                    limits::work::LOOKUP
                        * (1 + wanted.len() + given.len() + pair.0.len() + pair.1.len()),
                )?;
                *next.entry(pair).or_default() += weight / alphabet.len() as f64;
            }
        }
        layer = next;
    }
    let [outside, inside] = weights.map(|[rejected, accepted]: [f64; 2]| {
        (rejected + accepted > 0.0).then(|| accepted / (rejected + accepted))
    });
    Ok(inside.zip(outside).map_or(0.0, |(inside, outside)| (inside - outside).max(0.0)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{ab, crate_regex, nfa_of, regex, words};

    fn credit(answer: &str, reference: &str) -> f64 {
        agreement(
            &nfa_of(&regex(answer)),
            &nfa_of(&regex(reference)).widened(&ab()),
            &mut Budget::default(),
        )
        .unwrap()
    }

    #[test]
    fn everything_and_nothing_earn_nothing() {
        for reference in ["(a|b)*a", "ab", "(a|b)*aa(a|b)*"] {
            assert_eq!((credit("(a|b)*", reference), credit("∅", reference)), (0.0, 0.0));
            assert_eq!(credit(reference, reference), 1.0);
        }
    }

    #[test]
    fn it_agrees_with_counting_the_words_one_by_one() {
        let (answer, reference) = ("(a|b)*aa|b", "(a|b)*a");
        let (given, wanted) = (crate_regex(&regex(answer)), crate_regex(&regex(reference)));
        let accepted_share = |inside: bool| {
            let words = words(&ab(), LONGEST_WORD)
                .into_iter()
                .filter(|word| wanted.is_match(word) == inside)
                .collect_vec();
            let weight = |word: &String| 0.5_f64.powi(word.len() as i32);
            words.iter().filter(|word| given.is_match(word)).map(weight).sum::<f64>()
                / words.iter().map(weight).sum::<f64>()
        };
        assert!(
            (credit(answer, reference) - (accepted_share(true) - accepted_share(false))).abs()
                < 1e-9
        );
    }
}
