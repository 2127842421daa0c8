//! Scoring submissions: each exercise is rebuilt from the instructor's set, and the student's acts
//! are replayed through the same [`Attempt`](super::Attempt) that they worked in.

mod class;
mod files;
mod grade;
mod grader;
mod replay;
mod report;

pub use class::settle;
pub use files::find_submissions;
pub use grade::{ExerciseGrade, Grade};
pub use grader::Grader;
pub use replay::{Answer, Detail};
pub use report::Report;
