//! Finding the first words that some automata treat in a given way.

use std::collections::{HashMap, VecDeque};

use crate::alphabet::Alphabet;
use crate::drill::kinds::prelude::*;

/// The first `count` words for which `is_wanted` holds, shorter ones first and then in the order
/// of `alphabet`. It is told whether each of `automata` accepts. The search is exact: if it gives
/// fewer words, there are no more.
pub fn first_words(
    alphabet: &Alphabet,
    automata: &[&Nfa],
    is_wanted: impl Fn(&[bool]) -> bool,
    count: usize,
    budget: &mut Budget,
) -> Result<Vec<String>, LimitExceeded> {
    let start = automata.iter().map(|nfa| nfa.start_closure()).collect_vec();
    // Words that lead to the same states go on alike, so only the first `count` of them matter.
    let mut arrivals = HashMap::from([(start.clone(), 1)]);
    let (mut pending, mut found) = (VecDeque::from([(String::new(), start)]), Vec::new());
    while let Some((word, sets)) = pending.pop_front().filter(|_| found.len() < count) {
        let runs = || automata.iter().zip(&sets);
        for symbol in alphabet.iter() {
            let next = runs().map(|(nfa, set)| nfa.advance(set, symbol)).collect_vec();
            let size =
                word.len() + sets.iter().chain(&next).map(|set| 1 + set.len()).sum::<usize>();
            budget.spend(limits::work::LOOKUP * size)?;
            let arrived = arrivals.entry(next.clone()).or_default();
            if *arrived < count {
                *arrived += 1;
                pending.push_back((format!("{word}{symbol}"), next));
            }
        }
        if is_wanted(&runs().map(|(nfa, set)| set.meets(nfa.accepting())).collect_vec()) {
            found.push(word);
        }
    }
    Ok(found)
}
