//! One seat for each login, so that a student has one connection and one tutor at a time.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use tokio::sync::watch;

#[derive(Default)]
pub struct Seats(Mutex<HashMap<String, Arc<Seat>>>);

#[derive(Default)]
pub struct Seat {
    logins: watch::Sender<()>,
    /// Held by the tutor's thread. A new tutor waits here until the old one has saved its drafts.
    pub tutor: Mutex<()>,
}

impl Seats {
    /// Takes the seat from whoever has it. The receiver sees a change when it is taken again.
    pub fn take(&self, login: &str) -> (Arc<Seat>, watch::Receiver<()>) {
        let mut seats = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let seat = seats.entry(login.to_lowercase()).or_default().clone();
        seat.logins.send_replace(());
        let taken_again = seat.logins.subscribe();
        (seat, taken_again)
    }
}
