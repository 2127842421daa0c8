//! Lists of generated exercises: a drill of one kind, and a review.

use std::hash::{BuildHasher, RandomState};

use super::{ExerciseList, ProgressDir, ProgressReport, ReviewExercises};
use crate::drill::Kind;
use crate::drill::StepMode;
use crate::exercise::{Exercise, Level};

/// Which generated exercises to give. The default is an endless series that differs each time.
#[derive(Clone, Copy, Debug, Default)]
pub struct ExerciseSeries {
    pub seed: Option<u64>,
    pub count: Option<usize>,
    /// For a drill. A review picks the steps that show each mistake.
    pub steps: Option<StepMode>,
}

impl ExerciseSeries {
    pub fn drill(self, kind: &'static Kind, level: Level, progress: ProgressDir) -> ExerciseList {
        // A seed that is given must give the same exercises in every release.
        let generate = if self.seed.is_some() {
            Exercise::generated
        } else {
            Exercise::generated_unpredictably
        };
        let first = self.first_seed();
        let exercises = (0..).map(move |offset| generate(kind, level, first.wrapping_add(offset)));
        let exercises = exercises
            .map(move |exercise| self.steps.into_iter().fold(exercise, Exercise::generated_in));
        let family = format!("{}-{}-", kind.name, level.name());
        self.list(format!("Drill, {}", level.name()), &family, exercises, progress)
    }

    /// `None` if no mistake is left to review.
    pub fn review(self, progress: ProgressDir) -> Option<ExerciseList> {
        let exercises = ReviewExercises::new(progress.clone(), self.first_seed());
        let has_mistakes = !ProgressReport::read(&progress).recurring().is_empty();
        has_mistakes.then(|| self.list("Review".to_owned(), "", exercises, progress))
    }

    /// A new seed is short enough to read off an exercise's id and type again.
    fn first_seed(self) -> u64 {
        self.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000)
    }

    /// Unless a seed fixes the series, an exercise that was left unfinished comes first: the latest
    /// whose id starts with `family`.
    fn list(
        self,
        title: String,
        family: &str,
        exercises: impl Iterator<Item = Exercise> + 'static,
        progress: ProgressDir,
    ) -> ExerciseList {
        let resumed = self.seed.is_none().then(|| progress.left_unfinished(family)).flatten();
        let is_as_asked =
            |old: &Exercise| self.steps.is_none_or(|it| old.clone().generated_in(it).id == old.id);
        let resumed = resumed.filter(is_as_asked);
        let supply = resumed.into_iter().chain(exercises).take(self.count.unwrap_or(usize::MAX));
        ExerciseList::generated(title, Box::new(supply), progress)
    }
}
