//! Exercises that are generated from a seed. Each kind has its own generator. This module gives
//! the exercises their ids and seeds, and finds ones in which a certain mistake matters.

#[cfg(test)]
mod tests;

use itertools::{Itertools, iproduct};
use sha2::{Digest, Sha256};

use super::{Exercise, ExerciseSource, Level};
use crate::drill::{Drill, KINDS, Kind, Mistake, Problem, ProblemError, StepMode, YamlKeyValue};
use crate::random::SeededRng;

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
        Self::generated_with(kind, level, seed, Problem::default())
    }

    /// As [`Self::generated`], but with options under which the level gives no answer away.
    pub fn generated_unpredictably(kind: &'static Kind, level: Level, seed: u64) -> Self {
        Self::generated_with(kind, level, seed, (kind.hooks.unpredictable_options)())
    }

    /// This generated exercise in other steps, with the id that says so.
    pub fn generated_in(self, steps: StepMode) -> Self {
        let ExerciseSource::Generated { level, seed: Some(seed), options } = self.source else {
            return self;
        };
        Self::generated_with(self.kind, level, seed, Problem { steps, ..options })
    }

    /// The exercise that [`Self::generated`] or [`Self::aimed_at`] gave this id.
    pub fn generated_as(id: &str) -> Option<Self> {
        let seed = id.rsplit('-').next()?.parse().ok()?;
        let kind = KINDS.iter().find(|kind| id.starts_with(kind.name))?;
        iproduct!(StepMode::ALL, Level::ALL, single_options(kind))
            .map(|(steps, level, options)| {
                Self::generated_with(kind, level, seed, options).generated_in(steps)
            })
            .find(|exercise| exercise.id == id)
    }

    /// A generated exercise in which `mistake` would change an answer, if a short search finds one.
    pub fn aimed_at(kind: &'static Kind, mistake: Mistake, seed: u64) -> Option<Self> {
        const SEEDS_TRIED: usize = 24;
        const SHORT_SEEDS: usize = 1_000_000;
        kind.mistake(mistake.code)?;
        let mut rng = SeededRng::new(seed);
        let seeds = (0..SEEDS_TRIED).map(|_| rng.below(SHORT_SEEDS) as u64).collect_vec();
        iproduct!(single_options(kind), [Level::Medium, Level::Hard, Level::Easy], seeds)
            .map(|(options, level, seed)| Self::generated_with(kind, level, seed, options))
            .find(|exercise| {
                exercise.pose(None).and_then(|posed| sets_trap(posed.drill, mistake)) == Ok(true)
            })
    }

    fn generated_with(kind: &'static Kind, level: Level, seed: u64, options: Problem) -> Self {
        let steps = (options.steps != StepMode::default()).then(|| options.steps.name());
        let fixed = options.choices().map(|(_, word)| word).chain(steps);
        let words = [kind.name, level.name()].into_iter().chain(fixed).join("-");
        Self {
            id: format!("{words}-{seed}"),
            kind,
            title: None,
            prompt: None,
            hint: None,
            points: 1.0,
            is_marked_later: false,
            source: ExerciseSource::Generated { level, seed: Some(seed), options },
        }
    }
}

/// The default options, and then each way to change just one of them.
fn single_options(kind: &Kind) -> Vec<Problem> {
    let steps = StepMode::ALL.map(|steps| Problem { steps, ..Problem::default() });
    let choices = kind.choices().flat_map(|(key, words)| {
        words.into_iter().map(move |word| Problem::default().with(key, YamlKeyValue::Choice(word)))
    });
    steps.into_iter().chain(choices).collect()
}

/// Whether `mistake` would give a wrong answer on some step, if steps go in their usual order.
fn sets_trap(mut drill: Drill, mistake: Mistake) -> Result<bool, ProblemError> {
    loop {
        let Some(question) = drill.questions().next() else { return Ok(false) };
        if question.traps().iter().any(|(trap, _)| *trap == mistake) {
            return Ok(true);
        }
        let right = question.expected().right;
        drill.record(0, right)?;
    }
}
