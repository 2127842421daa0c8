//! Exercise sets: as loaded and validated, as generated, and as built in.

mod model;

pub use model::{ExamRules, Exercise, ExerciseSet, Level, Posed, Source};
