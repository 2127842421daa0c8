//! The class server: the tutor over SSH, with the sets, the clock and the logs on the instructor's side.
//!
//! One thread runs all the connections. Each student's tutor runs on a thread of its own, so that a
//! costly answer or a slow disk holds up no one else. The two meet in an [`input::RemoteInput`] for what
//! the student types, and a [`output::RemoteOutput`] for what they see.

mod access;
mod active_logins;
mod class;
mod codes;
mod connection;
mod input;
mod keyboard;
mod limits;
mod line_input;
mod listener;
mod output;
mod pending_connections;
mod request;
mod screen;
mod secrets;
mod tutor;

pub use codes::issue_codes;
pub use listener::ClassServer;
pub use request::{LineFormat, RemoteCommandOutput, StudentActivity, StudentRequest};
