//! The class server: the tutor over SSH, with the sets, the clock and the logs on the instructor's side.
//!
//! One thread runs all the connections. Each student's tutor runs on a thread of its own, so that a
//! costly answer or a slow disk holds up no one else. The two meet in an [`inbox::Inbox`] for what
//! the student types, and a [`output::RemoteOutput`] for what they see.

mod access;
mod class;
mod codes;
mod connection;
mod inbox;
mod keyboard;
mod limits;
mod line_input;
mod listener;
mod output;
mod request;
mod screen;
mod seats;
mod secrets;
mod tutor;
mod waiting_room;

pub use codes::issue_codes;
pub use listener::ClassServer;
pub use request::{Activity, CommandReply, LineFormat, StudentRequest};
