//! Exercise sets: as loaded and validated, as generated, and as built in.

mod course;
mod generate;
mod load;
mod model;
mod solution;

pub use crate::format::LoadError;
pub use course::course;
pub use load::{CheckReport, check_file, find_sets, load_file, load_text, schema, starter};
pub use model::{
    Allowance, ExamRules, Exercise, ExerciseSet, ExerciseSource, Level, PosedExercise,
};
pub use solution::HandoutExercise;
