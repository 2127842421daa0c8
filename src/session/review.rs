//! Exercises in which the learner's own mistakes would change the answer.

use super::{Progress, Store};
use crate::exercise::{Exercise, Level};

/// Takes the recurring mistakes in turn, and ends when all of them rest.
pub struct Review {
    store: Store,
    seed: u64,
    turn: usize,
}

impl Review {
    pub fn new(store: Store, seed: u64) -> Self {
        Self { store, seed, turn: 0 }
    }
}

impl Iterator for Review {
    type Item = Exercise;

    fn next(&mut self) -> Option<Exercise> {
        let recurring = Progress::read(&self.store).recurring();
        let (kind, mistake) = recurring[self.turn.checked_rem(recurring.len())?];
        let seed = self.seed.wrapping_add(self.turn as u64);
        self.turn += 1;
        // No exercise can be aimed at a slip such as using too many states, but its kind can.
        Exercise::aimed_at(kind, mistake, seed)
            .or_else(|| Some(Exercise::generated(kind, Level::Medium, seed)))
    }
}
