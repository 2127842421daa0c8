//! The opponent in the pumping game, who looks for a p and a split that survive.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::{DfaOrDescription, WordFamily, survival};
use crate::automaton::Nfa;
use crate::limits::{self, Budget, LimitExceeded};

/// Any number above a pumping length is one too, so a word need not work for the least.
const LENGTHS: RangeInclusive<usize> = 3..=12;
/// A word is checked for its length up to here, which costs little.
const LONGEST_LENGTH: usize = 200;
/// What each p past the first may cost.
const WORK_PER_LENGTH: u64 = 6_000_000;

/// A word as xyz.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PumpingSplit {
    pub x: String,
    pub y: String,
    pub z: String,
}

#[derive(Clone, Debug)]
pub enum PumpingGameResult {
    /// For each p up to this one, every split was pumped out of the language.
    Wins {
        last_p: usize,
    },
    NoWord {
        p: usize,
    },
    TooShort {
        p: usize,
        word: String,
    },
    Outside {
        p: usize,
        word: String,
    },
    /// Every i is proved to keep this split in the language.
    Survives {
        p: usize,
        split: PumpingSplit,
    },
    /// No i up to `last_i` pumps this split out, but nothing shows that none does.
    Unsettled {
        p: usize,
        split: PumpingSplit,
        last_i: usize,
    },
}

impl PumpingSplit {
    /// Those with |xy| ≤ p and |y| ≥ 1, shorter y first. Of those that pump alike, only the first.
    pub fn all(word: &str, p: usize) -> impl Iterator<Item = Self> {
        let symbols = word.chars().collect_vec();

        let last = p.min(symbols.len());
        let bounds = (1..=last)
            .flat_map(move |length| (0..=last - length).map(move |start| (start, start + length)));
        bounds.filter_map(move |(start, end)| {
            let is_shifted = start > 0 && symbols[start - 1] == symbols[end - 1];
            let part = |symbols: &[char]| String::from_iter(symbols);
            (!is_shifted).then(|| Self {
                x: part(&symbols[..start]),
                y: part(&symbols[start..end]),
                z: part(&symbols[end..]),
            })
        })
    }

    pub fn pumped(&self, times: usize) -> Result<String, LimitExceeded> {
        if self.y.len().saturating_mul(times) > limits::WORD_SYMBOLS {
            return Err(LimitExceeded::WordLength);
        }
        Ok([&self.x, &self.y.repeat(times), &self.z].into_iter().join(""))
    }

    /// How far an i is looked for. For a^n with n prime, it can take n + 1.
    fn last_i(&self) -> usize {
        self.x.len() + self.y.len() + self.z.len() + 12
    }

    /// The least i within `range` that takes the word out of the language.
    fn first_refuting(
        &self,
        language: DfaOrDescription,
        range: RangeInclusive<usize>,
        budget: &mut Budget,
    ) -> Result<Option<usize>, LimitExceeded> {
        for times in range.filter(|&times| times != 1) {
            if !language.contains(&self.pumped(times)?, budget)? {
                return Ok(Some(times));
            }
        }
        Ok(None)
    }

    pub fn refuting(
        &self,
        language: DfaOrDescription,
        budget: &mut Budget,
    ) -> Result<Option<usize>, LimitExceeded> {
        self.first_refuting(language, 0..=self.last_i(), budget)
    }
}

/// Plays against `family`, which is a word in terms of p.
pub fn play(
    language: DfaOrDescription,
    family: &WordFamily,
    budget: &mut Budget,
) -> Result<PumpingGameResult, LimitExceeded> {
    let first = *LENGTHS.start();
    for p in first..=LONGEST_LENGTH {
        match budget.attempt(WORK_PER_LENGTH / 100, |budget| family.at(&[('p', p)], budget)) {
            Ok(Some(word)) if word.chars().count() < p => {
                return Ok(PumpingGameResult::TooShort { p, word });
            }
            Ok(Some(word)) if word.len() < 2 * LONGEST_LENGTH => {}
            _ => break,
        }
    }
    let (mut last_p, mut unsettled) = (first, None);
    for p in LENGTHS {
        // A p that costs too much is not claimed as checked.
        let work = if p == first { 10 * WORK_PER_LENGTH } else { WORK_PER_LENGTH };
        match budget.attempt(work, |budget| play_at(language, family, p, budget)) {
            Ok(PumpingGameResult::Wins { .. }) => last_p = p,
            Ok(open @ PumpingGameResult::Unsettled { .. }) => unsettled = unsettled.or(Some(open)),
            Ok(lost) => return Ok(lost),
            Err(limit) if p == first => return Err(limit),
            Err(_) => break,
        }
    }
    match language {
        DfaOrDescription::Regular(dfa) => {
            play_at(language, family, dfa.state_count().max(first), budget)
        }
        DfaOrDescription::Described(_) => {
            Ok(unsettled.unwrap_or(PumpingGameResult::Wins { last_p }))
        }
    }
}

fn play_at(
    language: DfaOrDescription,
    family: &WordFamily,
    p: usize,
    budget: &mut Budget,
) -> Result<PumpingGameResult, LimitExceeded> {
    /// Most splits fail within this many pumps, so only the others are worth a proof.
    const FEW: usize = 4;
    let Some(word) = family.at(&[('p', p)], budget)? else {
        return Ok(PumpingGameResult::NoWord { p });
    };
    if word.chars().count() < p {
        return Ok(PumpingGameResult::TooShort { p, word });
    } else if !language.contains(&word, budget)? {
        return Ok(PumpingGameResult::Outside { p, word });
    }
    let mut result = PumpingGameResult::Wins { last_p: p };
    for split in PumpingSplit::all(&word, p) {
        if split.first_refuting(language, 0..=FEW, budget)?.is_some() {
            continue;
        }
        let survives = match language {
            DfaOrDescription::Regular(dfa) => survives_in(dfa, &split, budget)?,
            DfaOrDescription::Described(description) => {
                survival::is_proved(description, &split, budget)?
            }
        };
        if survives {
            return Ok(PumpingGameResult::Survives { p, split });
        } else if matches!(result, PumpingGameResult::Wins { .. })
            && split.first_refuting(language, FEW..=split.last_i(), budget)?.is_none()
        {
            result = PumpingGameResult::Unsettled { p, last_i: split.last_i(), split };
        }
    }
    Ok(result)
}

/// Follows y round and round until a state repeats.
fn survives_in(
    dfa: &Nfa,
    PumpingSplit { x, y, z }: &PumpingSplit,
    budget: &mut Budget,
) -> Result<bool, LimitExceeded> {
    let run =
        |from, word: &str| word.chars().fold(from, |states, symbol| dfa.advance(&states, symbol));
    let (mut states, mut seen) = (run(dfa.start_closure(), x), Vec::new());
    while !seen.contains(&states) {
        budget.spend(limits::work::LOOKUP * (y.len() + z.len()) + seen.len())?;
        if !run(states.clone(), z).meets(dfa.accepting()) {
            return Ok(false);
        }
        seen.push(states.clone());
        states = run(states, y);
    }
    Ok(true)
}
