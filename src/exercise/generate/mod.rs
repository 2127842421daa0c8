//! Exercises that are made from a seed. Each kind draws its own problems; this names and aims them.

#[cfg(test)]
mod tests;

use itertools::{Itertools, iproduct};
use sha2::{Digest, Sha256};

use super::{Exercise, Level, Source};
use crate::drill::{Drill, KINDS, Kind, Mistake, Options};
use crate::random::Dice;

/// The seed of one student's variant. Grading depends on this never changing.
pub(super) fn personal_seed(id: &str, student: Option<&str>) -> u64 {
    let digest = Sha256::new()
        .chain_update((id.len() as u64).to_le_bytes())
        .chain_update(id)
        .chain_update(student.unwrap_or_default())
        .finalize();
    digest.iter().take(8).fold(0, |seed, &byte| seed << 8 | u64::from(byte))
}

impl Exercise {
    /// Its id is like `subset-medium-7`.
    pub fn generated(kind: &'static Kind, level: Level, seed: u64) -> Self {
        Self::generated_with(kind, level, seed, Options::default())
    }

    /// As [`Self::generated`], but with `any` for each setting that has that value, so that no
    /// answer can be told from the level.
    pub fn generated_unpredictably(kind: &'static Kind, level: Level, seed: u64) -> Self {
        let open = kind.settings.iter().filter(|setting| setting.values().contains(&"any"));
        let settings = open.map(|setting| (setting.key(), "any")).collect();
        Self::generated_with(kind, level, seed, Options { settings, ..Options::default() })
    }

    /// The exercise that [`Self::generated`] or [`Self::aimed_at`] gave this id.
    pub fn generated_as(id: &str) -> Option<Self> {
        let seed = id.rsplit('-').next()?.parse().ok()?;
        let kind = KINDS.iter().find(|kind| id.starts_with(kind.name))?;
        iproduct!(Level::ALL, single_options(kind))
            .map(|(level, options)| Self::generated_with(kind, level, seed, options))
            .find(|exercise| exercise.id == id)
    }

    /// A generated exercise in which `mistake` would change an answer, if a short search finds one.
    pub fn aimed_at(kind: &'static Kind, mistake: Mistake, seed: u64) -> Option<Self> {
        const SEEDS_TRIED: usize = 24;
        const SHORT_SEEDS: usize = 1_000_000;
        kind.mistake(mistake.code)?;
        let mut dice = Dice::new(seed);
        let seeds = (0..SEEDS_TRIED).map(|_| dice.below(SHORT_SEEDS) as u64).collect_vec();
        iproduct!(single_options(kind), [Level::Medium, Level::Hard, Level::Easy], seeds)
            .map(|(options, level, seed)| Self::generated_with(kind, level, seed, options))
            .find(|exercise| exercise.pose(None).is_ok_and(|posed| sets_trap(posed.drill, mistake)))
    }

    fn generated_with(kind: &'static Kind, level: Level, seed: u64, options: Options) -> Self {
        let fixed = options.settings.values().copied().chain(options.guided.then_some("guided"));
        let words = [kind.name, level.name()].into_iter().chain(fixed).join("-");
        Self {
            id: format!("{words}-{seed}"),
            kind,
            title: None,
            prompt: None,
            hint: None,
            points: 1.0,
            source: Source::Generated { level, seed: Some(seed), options },
        }
    }
}

/// No option, and then each one alone.
fn single_options(kind: &Kind) -> Vec<Options> {
    let settings = kind.settings.iter().flat_map(|setting| {
        setting.values().into_iter().map(|value| [(setting.key(), value)].into())
    });
    let steps = [false, true].map(|guided| Options { guided, ..Options::default() });
    steps
        .into_iter()
        .chain(settings.map(|settings| Options { settings, ..Options::default() }))
        .collect()
}

/// Whether `mistake` would change an answer on the usual way through `drill`.
fn sets_trap(mut drill: Drill, mistake: Mistake) -> bool {
    loop {
        let Some(question) = drill.questions().next() else { return false };
        if question.traps().iter().any(|(trap, _)| *trap == mistake) {
            return true;
        }
        let right = question.expected().right;
        drill.record(0, right);
    }
}
