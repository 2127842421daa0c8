//! Exercise sets: as loaded and validated, as generated, and as built in.

mod course;
mod exam_rules;
mod generate;
mod load;
mod model;
mod publish;
mod solution;

pub use crate::format::LoadError;
pub use course::course;
pub use exam_rules::{ExamRules, Feedback, TimeAllowance};
pub use load::{CheckReport, check_file, find_sets, is_set, load_file, load_text, schema, starter};
pub use model::{Exercise, ExerciseSet, ExerciseSource, Level, PosedExercise};
pub use publish::{COPY_PREFACE, publish};
pub use solution::HandoutExercise;
