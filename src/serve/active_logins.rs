//! The logins in use, so that a student has one connection and one tutor at a time.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use tokio::sync::watch;

#[derive(Default)]
pub struct ActiveLogins(Mutex<HashMap<String, Arc<ActiveLogin>>>);

#[derive(Default)]
pub struct ActiveLogin {
    logins: watch::Sender<()>,
    /// Held by the tutor's thread. A new tutor waits here until the old one has saved its drafts.
    pub tutor: Mutex<()>,
}

impl ActiveLogins {
    /// Takes the login from whoever has it. The receiver sees a change when it is taken again.
    pub fn take(&self, login: &str) -> (Arc<ActiveLogin>, watch::Receiver<()>) {
        let mut logins = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let active = logins.entry(login.to_lowercase()).or_default().clone();
        active.logins.send_replace(());
        let taken_again = active.logins.subscribe();
        (active, taken_again)
    }
}
