//! Shortening a regex by edits that the equivalence check proves harmless.

use crate::automaton::Nfa;
use crate::limits::{Budget, LimitExceeded, work};
use crate::regex::Regex;
use crate::regex::simplify::{cost, edits};

const WORK: u64 = 6_000_000;
/// How many regexes to edit. The best one before editing is often not the best after.
const REGEXES: usize = 3;
/// A regex with more symbols is not edited, as [`WORK`] would cover too few of its edits.
const LONGEST: usize = 200;

/// Shortens the first few of `regexes`, which have the language of `nfa`, and sorts them again.
pub fn shorten_best(regexes: &mut [Regex], nfa: &Nfa, budget: &mut Budget) {
    let mut best = regexes.iter_mut().take(REGEXES).filter(|regex| regex.size() <= LONGEST);
    // Running out of work only ends the editing.
    let _ = budget.attempt(WORK, |budget| best.try_for_each(|regex| shorten(regex, nfa, budget)));
    regexes.sort_by_key(cost);
}

fn shorten(regex: &mut Regex, nfa: &Nfa, budget: &mut Budget) -> Result<(), LimitExceeded> {
    let mut resume = 0;
    loop {
        let mut guesses = edits(regex);
        budget.spend(work::LABEL * guesses.len())?;
        // The edits before the last one that worked have just failed, so they come last.
        let skipped = resume.min(guesses.len());
        guesses.rotate_left(skipped);
        let Some(tried) = first_improvement(&guesses, regex, nfa, budget)? else { return Ok(()) };
        resume = (skipped + tried) % guesses.len();
        *regex = guesses.swap_remove(tried);
    }
}

fn first_improvement(
    guesses: &[Regex],
    regex: &Regex,
    nfa: &Nfa,
    budget: &mut Budget,
) -> Result<Option<usize>, LimitExceeded> {
    for (position, guess) in guesses.iter().enumerate() {
        if cost(guess) < cost(regex)
            && guess.is_nullable() == regex.is_nullable()
            && Nfa::from_regex(guess, budget)?.difference(nfa, budget)?.is_none()
        {
            return Ok(Some(position));
        }
    }
    Ok(None)
}
