//! Exercise sets: as loaded and validated, as generated, and as built in.

mod course;
mod generate;
mod load;
mod model;

pub use crate::format::LoadError;
pub use course::course;
pub use load::{find_sets, load_file, load_text};
pub use model::{ExamRules, Exercise, ExerciseSet, Level, Posed, Source};
