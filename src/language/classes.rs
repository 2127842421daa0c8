//! Evidence that a described language is regular: its words fall into few classes.

use std::collections::HashSet;

use itertools::Itertools;

use super::{Description, all_words};
use crate::limits::Budget;

/// The number of classes, if it stops growing among the words and suffixes that are tried. This
/// proves nothing either way.
pub fn few_classes(description: &Description, budget: &mut Budget) -> Option<usize> {
    const FEW: usize = 12;
    const SHORT_WORDS: usize = 130;
    // Powers tell counts apart that the short words cannot.
    let powers = description
        .alphabet
        .iter()
        .cartesian_product(1..=2 * FEW)
        .map(|(symbol, times)| symbol.to_string().repeat(times));
    let suffixes =
        all_words(&description.alphabet).take(SHORT_WORDS).chain(powers).unique().collect_vec();
    let mut rows = HashSet::new();
    for word in &suffixes {
        let row = suffixes
            .iter()
            .map(|suffix| description.contains(&format!("{word}{suffix}"), budget).ok());
        rows.insert(row.collect::<Option<Vec<_>>>()?);
        if rows.len() > FEW {
            return None;
        }
    }
    Some(rows.len())
}
