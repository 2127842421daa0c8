//! Generating exercises, as the grader does for each student.

use crate::drill::Kind;
use crate::exercise::{Exercise, Level};

/// A name for each kind and level, and a job that poses the exercise of a seed and counts its steps.
pub fn generators() -> Vec<(String, impl Fn(u64) -> Option<usize>)> {
    let generators =
        itertools::iproduct!(Kind::with_generators(), Level::ALL).map(|(kind, level)| {
            let pose = move |seed| Exercise::generated(kind, level, seed).pose(None).ok();
            (format!("{} {}", kind.name, level.name()), move |seed| {
                Some(pose(seed)?.drill.steps_left())
            })
        });
    generators.collect()
}
