//! Telling a paste from typing, on terminals that deliver a paste as keys.
//!
//! Nobody types a letter, Enter and another letter within milliseconds of each other. So a key that
//! would do more than type, such as that Enter, is held back for a moment to see what follows it.
//! The caller supplies the time, so tests can make it up.

use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

/// Keys that are closer together than this came at once.
const BURST_GAP: Duration = Duration::from_millis(10);
/// Once a second line has begun it is a paste, whose pieces may arrive this far apart.
const PASTE_GAP: Duration = Duration::from_millis(50);

#[derive(Default)]
pub struct PasteDetector {
    held: Vec<KeyEvent>,
    has_line_break: bool,
    has_second_line: bool,
    /// When the last key of text arrived.
    last: Option<Instant>,
}

impl PasteDetector {
    /// Takes an event that arrived `at` that time, and gives the events to handle now.
    pub fn push(&mut self, event: Event, at: Instant) -> Vec<Event> {
        let key = match event {
            // Windows also reports when a key comes up again.
            Event::Key(key) if key.kind != KeyEventKind::Release => key,
            Event::Paste(_) | Event::Mouse(_) => return self.flush_before(event),
            _ => return vec![event],
        };
        let Some(letter) = text_of(key) else { return self.flush_before(event) };
        let is_in_burst = self.last.is_some_and(|last| at < last + self.gap());
        let mut ready = if is_in_burst { Vec::new() } else { self.flush() };
        self.last = Some(at);
        // An indented first line begins with a space or a tab, which mean more as keys.
        let may_be_pasted = if letter == '\n' { is_in_burst } else { letter.is_whitespace() };
        if may_be_pasted || !self.held.is_empty() {
            self.held.push(key);
            self.has_second_line |= self.has_line_break && !letter.is_whitespace();
            self.has_line_break |= letter == '\n';
        } else {
            ready.push(event);
        }
        ready
    }

    /// When to call [`Self::idle_until`] if no event has come by then. `None` while nothing is held.
    pub fn deadline(&self) -> Option<Instant> {
        self.last.filter(|_| !self.held.is_empty()).map(|last| last + self.gap())
    }

    /// Gives the events to handle, now that no other has arrived until `now`.
    pub fn idle_until(&mut self, now: Instant) -> Vec<Event> {
        let is_over = self.deadline().is_some_and(|deadline| deadline <= now);
        if is_over { self.flush() } else { Vec::new() }
    }

    /// Gives what was held: as one paste if it has several lines, or else as the keys that it was.
    /// Lines with a `:command` among them are a script, and no answer.
    pub fn flush(&mut self) -> Vec<Event> {
        let Self { held, has_second_line, .. } = std::mem::take(self);
        let text: String = held.iter().copied().filter_map(text_of).collect();
        if has_second_line && !text.contains("\n:") {
            vec![Event::Paste(text)]
        } else {
            held.into_iter().map(Event::Key).collect()
        }
    }

    fn flush_before(&mut self, event: Event) -> Vec<Event> {
        self.flush().into_iter().chain([event]).collect()
    }

    fn gap(&self) -> Duration {
        if self.has_second_line { PASTE_GAP } else { BURST_GAP }
    }
}

/// The character that arrives as `key` when it is pasted.
fn text_of(key: KeyEvent) -> Option<char> {
    // Windows reports AltGr as Ctrl with Alt.
    let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
    match (key.code, key.modifiers - KeyModifiers::SHIFT) {
        (KeyCode::Enter, _) | (KeyCode::Char('j'), KeyModifiers::CONTROL) => Some('\n'),
        (KeyCode::Tab, KeyModifiers::NONE) => Some('\t'),
        (KeyCode::Char(letter), held) if held.is_empty() || held == alt_gr => Some(letter),
        _ => None,
    }
}
