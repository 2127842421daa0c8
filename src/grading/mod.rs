//! Scoring submissions: each exercise is rebuilt from the instructor's set, and the student's acts
//! are replayed through the same [`Attempt`](crate::session::Attempt) that they worked in.

mod class;
mod files;
mod grade;
mod grader;
mod identity;
mod own_file;
mod replay;
mod report;
#[cfg(test)]
pub mod tests;
mod uploads;

pub use class::choose_files;
pub use files::{FoundSubmissionFiles, HandedInFile, find_submissions};
pub use grade::{ExerciseGrade, SubmissionGrade};
pub use grader::Grader;
pub use identity::{StudentIdentity, roster_mismatches};
pub use replay::{GradeDetail, ReplayedAct};
pub use report::ClassReport;
