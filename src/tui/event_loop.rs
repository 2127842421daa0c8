//! Runs the app on a screen and a stream of events that the caller supplies.

use std::io::Write;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Instant;

use crossterm::event::Event;
use ratatui::Terminal;
use ratatui::backend::Backend;

use super::App;
use super::modes;
use super::paste::PasteDetector;
use super::timer::TickTimer;

pub enum InputEvent {
    /// A key, paste or resize, with the time at which it arrived.
    Terminal(Event, Instant),
    /// The terminal has gone.
    Closed,
}

/// Where keys, pastes and resizes come from.
pub trait EventSource {
    /// The next event, or `None` if none comes by `deadline`. Without one, waits for ever.
    fn next_by(&mut self, deadline: Option<Instant>) -> Option<InputEvent>;
}

impl EventSource for Receiver<InputEvent> {
    fn next_by(&mut self, deadline: Option<Instant>) -> Option<InputEvent> {
        let Some(deadline) = deadline else {
            return Some(self.recv().unwrap_or(InputEvent::Closed));
        };
        match self.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Ok(event) => Some(event),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => Some(InputEvent::Closed),
        }
    }
}

/// Returns when the app ends or the input closes, with the drafts saved.
pub fn run<B: Backend + Write>(
    app: &mut App,
    screen: &mut Terminal<B>,
    events: &mut impl EventSource,
) -> Result<(), B::Error> {
    let (mut timer, mut paste) = (TickTimer::default(), PasteDetector::default());
    let mut has_mouse = false;
    while app.is_running() {
        if std::mem::replace(&mut has_mouse, app.wants_mouse()) != has_mouse {
            modes::report_mouse(screen.backend_mut(), has_mouse);
        }
        if timer.fires(app.next_tick(), Instant::now()) {
            app.tick();
            screen.draw(|frame| app.draw(frame))?;
            continue;
        }
        let deadline = timer.deadline().into_iter().chain(paste.deadline()).min();
        // Keys that are already waiting, as in a paste, are taken before anything is drawn.
        let mut next = events.next_by(Some(Instant::now()));
        if next.is_none() {
            screen.draw(|frame| app.draw(frame))?;
            next = events.next_by(deadline);
        }
        match next {
            Some(InputEvent::Terminal(event, at)) => deliver(paste.push(event, at), app),
            Some(InputEvent::Closed) => break,
            None => deliver(paste.idle_until(deadline.unwrap_or_else(Instant::now)), app),
        }
    }

    deliver(paste.flush(), app);
    app.save_drafts();
    Ok(())
}

fn deliver(events: Vec<Event>, app: &mut App) {
    for event in events {
        if app.is_running() {
            app.handle(&event);
        }
    }
}
