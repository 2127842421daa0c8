//! Judging an argument: a design, a word in the pumping game, or a fooling set.

use super::RegularityDrill;
use super::truth::TrueVerdict;
use crate::automaton::ComparedSide;
use crate::drill::kinds::prelude::*;
use crate::language::{
    self, DfaOrDescription, FoolingResult, FoolingSet, PumpingGameResult, PumpingSplit, WordFamily,
};

const WORD_OUTSIDE: Mistake =
    Mistake::new("word-outside", "pumping a word that is not in the language");
const WORD_TOO_SHORT: Mistake =
    Mistake::new("word-too-short", "pumping a word that is shorter than p");
const FIXED_LENGTH: Mistake = Mistake::new("fixed-p", "choosing a number for p");
pub const SPLIT_CHOSEN: Mistake = Mistake::new("split-chosen", "choosing the split yourself");
pub const PUMPS_SO_REGULAR: Mistake =
    Mistake::new("pumps-so-regular", "taking \"it pumps\" for \"it is regular\"");
pub const MISTAKES: &[Mistake] =
    &[WORD_OUTSIDE, WORD_TOO_SHORT, FIXED_LENGTH, SPLIT_CHOSEN, PUMPS_SO_REGULAR];

pub const OPPONENT_SPLITS: &str = "The lemma promises only that some split pumps, so you must beat every one. The opponent chooses it.";

/// The rounds that follow a winning word.
#[derive(Clone)]
pub struct PumpingRounds {
    pub p: usize,
    /// Every split fails for each p from 3 up to this.
    pub last_p: usize,
    pub word: String,
    /// The hardest split of each sort, with the least i that beats it.
    pub splits: Vec<(PumpingSplit, usize)>,
    /// The student's i for each, once they are given.
    pub chosen: Vec<usize>,
}

impl PumpingRounds {
    pub fn new(language: DfaOrDescription, family: &WordFamily) -> Option<Self> {
        const MOST_SORTS: usize = 4;
        let mut budget = Budget::for_answer();
        let PumpingGameResult::Wins { last_p } =
            language::play(language, family, &mut budget).ok()?
        else {
            return None;
        };
        let p = last_p.min(4);
        let word = family.at(&[('p', p)], &mut budget).ok()??;
        let beaten = PumpingSplit::all(&word, p)
            .filter_map(|split| Some((split.refuting(language, &mut budget).ok()??, split)));
        let hardest =
            beaten.sorted_by_key(|(least, split)| std::cmp::Reverse((*least, split.y.len() == 2)));
        // Splits are of one sort if y has the same runs of symbols.
        let sorts = hardest
            .unique_by(|(_, split)| split.y.chars().dedup().collect::<String>())
            .take(MOST_SORTS);
        let splits = sorts.map(|(least, split)| (split, least)).collect_vec();
        (!splits.is_empty()).then_some(Self { p, last_p, word, splits, chosen: Vec::new() })
    }
}

/// A word with its runs as powers, if it is long.
pub fn brief(word: &str) -> String {
    const SPELLED_OUT: usize = 16;
    let runs = word.chars().dedup_with_count();
    match word.chars().count() {
        0 => "ε".to_owned(),
        1..=SPELLED_OUT => word.to_owned(),
        _ => text::elide(
            &runs
                .map(
                    |(count, it)| if count == 1 { it.to_string() } else { format!("{it}^{count}") },
                )
                .join(" "),
            60,
        ),
    }
}

fn split_in_words(PumpingSplit { x, y, z }: &PumpingSplit) -> String {
    format!("x = {}, y = {}, z = {}", brief(x), brief(y), brief(z))
}

fn wrong(given: &Value, mistake: Option<Mistake>, text: String) -> Verdict {
    Verdict::Right.but(PredictedError { mistake, ..PredictedError::unnamed(given.clone(), text) })
}

impl RegularityDrill {
    pub(super) fn language(&self) -> DfaOrDescription<'_> {
        match (&*self.truth, &self.given.description) {
            (TrueVerdict::Regular { dfa, .. }, _) => DfaOrDescription::Regular(dfa),
            (_, Some(description)) => DfaOrDescription::Described(description),
            (_, None) => DfaOrDescription::Regular(&self.given.automaton),
        }
    }

    pub(super) fn judge_argument(
        &self,
        given: &Value,
        budget: &mut Budget,
    ) -> Result<Verdict, LimitExceeded> {
        let verdict = match given {
            Value::NoWord if self.is_claim_wrong() || self.truth.is_regular().is_none() => {
                return Ok(Verdict::Right);
            }
            Value::NoWord => Ok(wrong(given, None, "Your verdict can be backed up.".to_owned())),
            Value::Word(_) => Ok(wrong(
                given,
                Some(SPLIT_CHOSEN),
                format!("Give only the word. {OPPONENT_SPLITS}"),
            )),
            Value::Family(family) => self.judge_word(given, family, budget),
            Value::FoolingSet(set) => self.judge_fooling_set(given, set, budget),
            _ => self.judge_design(given, budget),
        };
        // A wrong claim has no argument, whether or not the search finds the flaw in this one.
        match verdict {
            Ok(Verdict::Right | Verdict::Undecided(_)) | Err(_) if self.is_claim_wrong() => {
                let text = "No flaw showed among the words that were tried, but no such argument can hold for all.";
                Ok(wrong(given, None, text.to_owned()))
            }
            verdict => verdict,
        }
    }

    fn judge_word(
        &self,
        given: &Value,
        family: &WordFamily,
        budget: &mut Budget,
    ) -> Result<Verdict, LimitExceeded> {
        if !family.depends_on('p') {
            let p = family.at(&[], budget)?.map_or(0, |word| word.chars().count()) + 1;
            let text = format!(
                "You do not know p. The opponent takes p = {p}, and your word is too short."
            );
            return Ok(wrong(given, Some(FIXED_LENGTH), text));
        }
        let (mistake, text) = match language::play(self.language(), family, budget)? {
            PumpingGameResult::Wins { .. } => return Ok(Verdict::Right),
            PumpingGameResult::Unsettled { p, split, last_i } => {
                return Ok(Verdict::Undecided(format!(
                    "for p = {p} the split {} stays in the language for each i up to {last_i}. A \
                     larger i may beat it, so this word gets no verdict; try another",
                    split_in_words(&split)
                )));
            }
            PumpingGameResult::NoWord { p } => (None, format!("For p = {p} this is no word.")),
            PumpingGameResult::TooShort { p, word } => (
                Some(WORD_TOO_SHORT),
                format!(
                    "For p = {p} your word is {}. The lemma is silent on words shorter than p.",
                    brief(&word)
                ),
            ),
            PumpingGameResult::Outside { p, word } => (
                Some(WORD_OUTSIDE),
                format!("For p = {p} your word is {}, which is not in the language.", brief(&word)),
            ),
            PumpingGameResult::Survives { p, split } => {
                let moral = if self.is_claim_wrong() {
                    ""
                } else {
                    " This word pumps, but another may not."
                };
                let split = split_in_words(&split);
                (
                    None,
                    format!(
                        "The opponent takes p = {p} and {split}. Then x y^i z is in the language for every i.{moral}"
                    ),
                )
            }
        };
        Ok(wrong(given, mistake, text))
    }

    fn judge_fooling_set(
        &self,
        given: &Value,
        set: &FoolingSet,
        budget: &mut Budget,
    ) -> Result<Verdict, LimitExceeded> {
        let text = match set.check(self.language(), budget)? {
            FoolingResult::Holds(_) => return Ok(Verdict::Right),
            FoolingResult::NoWord { i, j } => {
                format!("For i = {i} and j = {j} this gives no word.")
            }
            FoolingResult::NotParted { i, j, words, suffix, are_inside } => {
                let [first, second] = words.map(|word| brief(&format!("{word}{suffix}")));
                let place = if are_inside { "in" } else { "outside" };
                format!(
                    "For i = {i} and j = {j} the suffix {} gives {first} and {second}, which are both {place} the language.",
                    brief(&suffix)
                )
            }
        };
        Ok(wrong(given, None, text))
    }

    fn judge_design(&self, given: &Value, budget: &mut Budget) -> Result<Verdict, LimitExceeded> {
        let Some(own) = given.language(budget)? else {
            return Ok(Verdict::Undecided(InternalError::AnswerType.to_string()));
        };
        let difference = match &*self.truth {
            TrueVerdict::Regular { dfa, .. } => own
                .difference(dfa, budget)?
                .map(|it| (it.word, it.accepted_by == ComparedSide::Left)),
            TrueVerdict::NotRegular { model } => self.word_against(&own, model, budget)?,
            TrueVerdict::Hidden => None,
        };
        Ok(difference.map_or(Verdict::Right, |(word, is_accepted)| {
            let (verb, place) = if is_accepted { ("accepts", "not in") } else { ("rejects", "in") };
            wrong(
                given,
                None,
                format!("Yours {verb} {}, which is {place} the language.", brief(&word)),
            )
        }))
    }

    /// A word that `own` gets wrong, and whether it accepts it: a short one, or one like the model's.
    fn word_against(
        &self,
        own: &Nfa,
        model: &Value,
        budget: &mut Budget,
    ) -> Result<Option<(String, bool)>, LimitExceeded> {
        const SHORT_WORDS: usize = 511;
        const LARGEST: usize = 200;
        for size in 0..=LARGEST {
            let words = match model {
                _ if size == 0 => {
                    language::all_words(self.given.automaton.alphabet()).take(SHORT_WORDS).collect()
                }
                Value::Family(family) => Vec::from_iter(family.at(&[('p', size)], budget)?),
                Value::FoolingSet(set) => {
                    let parts = set
                        .word
                        .at(&[('i', size)], budget)?
                        .zip(set.suffix.at(&[('i', size), ('j', size + 1)], budget)?);
                    Vec::from_iter(parts.map(|(word, suffix)| word + &suffix))
                }
                _ => Vec::new(),
            };
            let splits = words.iter().flat_map(|word| PumpingSplit::all(word, size.min(6)).take(6));
            let pumped: Vec<_> =
                splits.flat_map(|split| [0, 2].map(|times| split.pumped(times))).try_collect()?;
            for word in words.into_iter().chain(pumped) {
                budget.spend(
                    crate::limits::work::LOOKUP * (word.len() + 1) * (1 + own.state_count() / 8),
                )?;
                let is_accepted = own.accepts(&word);
                if is_accepted != self.language().contains(&word, budget)? {
                    return Ok(Some((word, is_accepted)));
                }
            }
        }
        Ok(None)
    }

    pub(super) fn judge_pumps(
        &self,
        chosen: &[usize],
        budget: &mut Budget,
    ) -> Result<Verdict, LimitExceeded> {
        for ((split, _), &times) in self.splits().zip(chosen) {
            let pumped = split.pumped(times)?;
            if self.language().contains(&pumped, budget)? {
                let text = format!(
                    "With y = {} and i = {times} you get {}, which is in the language.",
                    brief(&split.y),
                    brief(&pumped)
                );
                return Ok(wrong(&Value::Numbers(chosen.to_vec()), None, text));
            }
        }
        Ok(Verdict::Right)
    }

    /// Words that show the classic errors, for `kleene review` to aim at.
    pub(super) fn classic_errors(&self) -> Vec<PredictedError> {
        let alphabet = self.given.automaton.alphabet();
        let (Some(symbol), Value::Family(model)) = (alphabet.iter().next(), self.truth.model())
        else {
            return Vec::new();
        };
        let texts = [
            (FIXED_LENGTH, format!("{symbol}^3")),
            (WORD_TOO_SHORT, format!("{symbol}^(p mod 2)")),
            (WORD_OUTSIDE, format!("{symbol} {model}")),
        ];
        let read = |(mistake, text): (Mistake, String)| {
            Some(mistake.gives(
                Value::Family(WordFamily::parse(&text, alphabet, &['p']).ok()?),
                text::sentence(mistake.summary),
            ))
        };
        texts.into_iter().filter(|_| !self.is_claim_wrong()).filter_map(read).collect()
    }
}
