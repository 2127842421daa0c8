//! Exercises in which the learner's own mistakes would change the answer.

use super::{ProgressDir, ProgressReport};
use crate::exercise::{Exercise, Level};

/// Takes the recurring mistakes in turn, and ends when none recurs.
pub struct ReviewExercises {
    progress_dir: ProgressDir,
    seed: u64,
    turn: usize,
}

impl ReviewExercises {
    pub fn new(progress_dir: ProgressDir, seed: u64) -> Self {
        Self { progress_dir, seed, turn: 0 }
    }
}

impl Iterator for ReviewExercises {
    type Item = Exercise;

    fn next(&mut self) -> Option<Exercise> {
        let mut recurring = ProgressReport::read(&self.progress_dir).recurring();
        recurring.retain(|(kind, _)| kind.has_generator());
        let (kind, mistake) = recurring[self.turn.checked_rem(recurring.len())?];
        let seed = self.seed.wrapping_add(self.turn as u64);
        self.turn += 1;
        // No exercise can be aimed at a mistake such as using too many states, but its kind can.
        let aimed = Exercise::aimed_at(kind, mistake, seed);
        let mut exercise = aimed.unwrap_or_else(|| Exercise::generated(kind, Level::Medium, seed));
        // A prompt here takes the place of the kind's task, but not of a generated prompt.
        let task = exercise.pose(None).ok().map(|posed| posed.prompt).filter(|it| it == kind.task);
        let aim = format!("This reviews a mistake of yours: {}.", mistake.summary);
        exercise.prompt = Some([aim].into_iter().chain(task).collect::<Vec<_>>().join(" "));
        Some(exercise)
    }
}
