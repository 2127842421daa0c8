//! A student's work on exercises: tries, hints and credit, and the logs that store it.
//!
//! The log of acts is the only stored truth. Resuming, undoing and grading all replay it through
//! the one [`Attempt`], so the score that a student saw is the score that a grader finds.
//!
//! An answer is an [`Act`]; the attempt turns it into a [`JudgedAct`], and that is put into words
//! as a [`Reply`].

mod act;
mod attempt;
mod class_folder;
mod clock;
mod credit;
mod disk_sync;
mod drafts;
mod exam;
mod exam_header;
mod exercise_list;
mod exercise_session;
mod fingerprint;
mod log_file;
mod log_format;
mod progress_dir;
mod progress_report;
mod reply;
mod review;
mod saved_answers;
mod series;
mod set_watcher;
mod student;
#[cfg(test)]
pub mod tests;
mod word_run;

pub use act::{Act, LogEntry};
pub use attempt::{ActRefusal, Attempt, AttemptMode, JudgedAct};
pub use class_folder::ClassFolder;
pub use clock::{Clock, Timestamp, format_duration, format_moment};
pub use credit::{Penalties, StepCredit};
pub use exam::{Exam, ExamError, TimeLimit};
pub use exam_header::{ExamHeader, ServedStudent};
pub use exercise_list::{ExerciseEntry, ExerciseList};
pub use exercise_session::{ExamStopped, ExerciseSession, UNCHANGED};
pub use fingerprint::fingerprint;
pub use log_file::{is_damaged_copy, read_bytes};
pub use log_format::{LogDamage, ParsedLog, SealChain, UnusableLog};
pub use progress_dir::{ExerciseStatus, ProgressDir};
pub use progress_report::ProgressReport;
pub use reply::{Reply, SEEN_IN_RUN, ShownAnswer};
pub use review::ReviewExercises;
pub use series::ExerciseSeries;
pub use set_watcher::SetWatcher;
pub use student::StudentName;
pub use word_run::WordRun;
