//! The server's limits, which docs/class.md states.

use std::time::Duration;

/// Connections that have not logged in yet. Beyond these, each login has one connection.
pub const WAITING_CONNECTIONS: usize = 1_000;
pub const TIME_TO_LOG_IN: Duration = Duration::from_secs(60);
/// Refused tries on one connection. A client spends one on asking which methods there are.
pub const LOGIN_TRIES: usize = 4;
pub const WRONG_CODE_DELAY: Duration = Duration::from_secs(1);
/// How long a student may type nothing.
pub const IDLE_TIME: Duration = Duration::from_mins(60);
/// How long a client may leave its output unread.
pub const STALL_TIME: Duration = Duration::from_secs(60);
/// A larger window is used only this far.
pub const COLUMNS: u16 = 300;
pub const ROWS: u16 = 100;
/// Input that is waiting for the tutor, and also the longest paste.
pub const INPUT_BYTES: usize = 1024 * 1024;
pub const COMMAND_BYTES: usize = 1_000;
/// One student's practice logs.
pub const PROGRESS_BYTES: u64 = 64 * 1024 * 1024;
