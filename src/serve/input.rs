//! What a student has sent, on its way from their connection to their tutor's thread.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use thiserror::Error;

use super::limits;

/// Why a connection is over. The student is told, if they can still be reached.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
pub enum CloseReason {
    #[error("logged out")]
    Finished,
    #[error("the connection was dropped")]
    Dropped,
    #[error("another connection with this login has taken over")]
    TakenOver,
    #[error("nothing was typed for too long")]
    Idle,
    #[error("the output was not being read")]
    Stalled,
    #[error("too much was sent at once")]
    Flooded,
    #[error("this login or its code is no longer valid")]
    Revoked,
    #[error("the practice logs have reached their size limit")]
    OverQuota,
}

pub enum RemoteInputItem {
    /// With the time at which the first of them arrived.
    Bytes(Vec<u8>, Instant),
    Resized,
    /// No more will come.
    End,
}

pub struct RemoteInput {
    state: Mutex<QueuedRemoteInput>,
    changed: Condvar,
}

struct QueuedRemoteInput {
    chunks: VecDeque<(Vec<u8>, Instant)>,
    waiting_bytes: usize,
    taken_bytes: usize,
    last_input: Instant,
    /// Columns and rows.
    window: (u16, u16),
    is_resized: bool,
    has_input_ended: bool,
    closed: Option<CloseReason>,
}

impl RemoteInput {
    pub fn new() -> Self {
        let state = QueuedRemoteInput {
            chunks: VecDeque::new(),
            waiting_bytes: 0,
            taken_bytes: 0,
            last_input: Instant::now(),
            window: (80, 24),
            is_resized: false,
            has_input_ended: false,
            closed: None,
        };
        Self { state: Mutex::new(state), changed: Condvar::new() }
    }

    fn state(&self) -> MutexGuard<'_, QueuedRemoteInput> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn change(&self, change: impl FnOnce(&mut QueuedRemoteInput)) {
        change(&mut self.state());
        self.changed.notify_all();
    }

    /// Never waits: past the limit on waiting input, the input closes.
    pub fn push(&self, bytes: &[u8]) {
        /// Past this many chunks they are joined, as each costs more memory than a key's bytes.
        const MOST_CHUNKS: usize = 256;
        self.change(|state| {
            if state.waiting_bytes + bytes.len() > limits::INPUT_BYTES {
                state.closed.get_or_insert(CloseReason::Flooded);
                return;
            }
            state.waiting_bytes += bytes.len();
            state.last_input = Instant::now();
            let is_full = state.chunks.len() >= MOST_CHUNKS;
            match state.chunks.back_mut().filter(|_| is_full) {
                Some((last, _)) => last.extend(bytes),
                None => state.chunks.push_back((bytes.to_owned(), state.last_input)),
            }
        });
    }

    /// A client that knows no size sends 0, which keeps the size as it is.
    pub fn resize(&self, columns: u32, rows: u32) {
        let within =
            |cells: u32, most: u16| u16::try_from(cells).map_or(most, |cells| cells.min(most));
        if columns > 0 && rows > 0 {
            let window = (within(columns, limits::COLUMNS), within(rows, limits::ROWS));
            self.change(|state| (state.window, state.is_resized) = (window, true));
        }
    }

    /// What is waiting is still delivered.
    pub fn end_input(&self) {
        self.change(|state| state.has_input_ended = true);
    }

    /// What is waiting is dropped. Only the first reason is kept.
    pub fn close(&self, reason: CloseReason) {
        self.change(|state| state.closed = state.closed.or(Some(reason)));
    }

    pub fn closed(&self) -> Option<CloseReason> {
        self.state().closed
    }

    pub fn window(&self) -> (u16, u16) {
        self.state().window
    }

    pub fn idle_time(&self) -> Duration {
        self.state().last_input.elapsed()
    }

    /// How much the tutor has read so far.
    pub fn taken_bytes(&self) -> usize {
        self.state().taken_bytes
    }

    /// The next item, or `None` if none comes by `deadline`.
    pub fn take(&self, deadline: Option<Instant>) -> Option<RemoteInputItem> {
        let mut state = self.state();
        loop {
            if state.closed.is_some() {
                return Some(RemoteInputItem::End);
            } else if std::mem::take(&mut state.is_resized) {
                return Some(RemoteInputItem::Resized);
            } else if let Some((bytes, at)) = state.chunks.pop_front() {
                state.waiting_bytes -= bytes.len();
                state.taken_bytes = state.taken_bytes.saturating_add(bytes.len());
                return Some(RemoteInputItem::Bytes(bytes, at));
            } else if state.has_input_ended {
                return Some(RemoteInputItem::End);
            }
            let left = match deadline {
                Some(deadline) => deadline.checked_duration_since(Instant::now())?,
                None => limits::IDLE_TIME,
            };
            state =
                self.changed.wait_timeout(state, left).unwrap_or_else(PoisonError::into_inner).0;
        }
    }
}
