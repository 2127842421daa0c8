//! A student's work on exercises: tries, hints and credit, and the logs that keep it.
//!
//! The log of acts is the only stored truth. Resuming, undoing and grading all replay it through
//! the one [`Attempt`], so the score that a student saw is the score that a grader finds.

mod act;
mod attempt;
mod credit;
mod desk;
mod disk_sync;
mod drafts;
mod exam;
mod fingerprint;
pub mod grading;
mod journal;
mod log;
mod progress;
mod reply;
mod review;
mod store;
mod student;
#[cfg(test)]
pub mod tests;
mod trial;
mod watch;
mod work;
mod workbook;

pub use act::{Act, Entry, Timestamp};
pub use attempt::{Attempt, Rules};
pub use desk::{Desk, Request, Stopped};
pub use exam::{Exam, clock};
pub use log::Chain;
pub use progress::Progress;
pub use reply::{Reply, SEEN_IN_RUN, Shown};
pub use review::Review;
pub use store::{Standing, Store};
pub use student::Student;
pub use trial::Trial;
pub use watch::Watch;
pub use workbook::{Page, Workbook};
