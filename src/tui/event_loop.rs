//! Runs the app on a screen and a stream of events that the caller supplies.

use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Instant;

use crossterm::event::Event;
use ratatui::Terminal;
use ratatui::backend::Backend;

use super::App;
use super::paste::PasteDetector;
use super::timer::TickTimer;

pub enum InputEvent {
    /// A key, paste or resize, with the time at which it arrived.
    Terminal(Event, Instant),
    /// The terminal has gone.
    Closed,
}

/// Returns when the app ends or the input closes, with the drafts saved.
pub fn run<B: Backend>(
    app: &mut App,
    screen: &mut Terminal<B>,
    events: &Receiver<InputEvent>,
) -> Result<(), B::Error> {
    let (mut timer, mut paste) = (TickTimer::default(), PasteDetector::default());
    while app.is_running() {
        if timer.fires(app.next_tick(), Instant::now()) {
            app.tick();
            screen.draw(|frame| app.draw(frame))?;
            continue;
        }
        let deadline = timer.deadline().into_iter().chain(paste.deadline()).min();
        // Keys that are already waiting, as in a paste, are taken before anything is drawn.
        let next = match events.try_recv() {
            Ok(event) => Ok(event),
            Err(_) => {
                screen.draw(|frame| app.draw(frame))?;
                wait(events, deadline)
            }
        };
        match next {
            Ok(InputEvent::Terminal(event, at)) => deliver(paste.push(event, at), app),
            Ok(InputEvent::Closed) => break,
            Err(deadline) => deliver(paste.idle_until(deadline), app),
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

/// The next event, or `deadline` as the error if none comes by then.
fn wait(events: &Receiver<InputEvent>, deadline: Option<Instant>) -> Result<InputEvent, Instant> {
    let Some(deadline) = deadline else { return Ok(events.recv().unwrap_or(InputEvent::Closed)) };
    match events.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
        Ok(event) => Ok(event),
        Err(RecvTimeoutError::Timeout) => Err(deadline),
        Err(RecvTimeoutError::Disconnected) => Ok(InputEvent::Closed),
    }
}
