//! A line editor with history and paste.

use crossterm::event::{Event, KeyCode, KeyEvent};
use itertools::Itertools;
use tui_input::Input;
use tui_input::backend::crossterm::EventHandler;

use crate::{limits, text};

#[derive(Default)]
pub struct Editor {
    input: Input,
    history: Vec<String>,
    /// While going through the history: the place in it, and the line that was being typed.
    recalled: Option<(usize, String)>,
}

impl Editor {
    pub fn text(&self) -> &str {
        self.input.value()
    }

    /// In characters.
    pub fn cursor(&self) -> usize {
        self.input.cursor()
    }

    pub fn set(&mut self, text: &str) {
        self.input = Input::new(text.to_owned());
    }

    /// The line as it is to be read. It stays in the editor, and joins the history.
    pub fn submit(&mut self) -> String {
        let line = text::normalize(self.text());
        if line != self.text() {
            self.set(&line);
        }
        if !line.trim().is_empty() && self.history.last() != Some(&line) {
            self.history.push(line.clone());
        }
        self.recalled = None;
        line
    }

    /// Pasted lines become one, joined as edges are. Past the limit on an answer, only enough is
    /// taken for it to be refused.
    pub fn insert(&mut self, pasted: &str) {
        let line = pasted.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).join("; ");
        let room = (2 * limits::ANSWER_CHARS).saturating_sub(self.text().chars().count());
        let pasted = text::one_line(&line).chars().take(room).collect_vec();
        let (old, cursor) = (self.text().chars(), self.cursor());
        let spliced = old
            .clone()
            .take(cursor)
            .chain(pasted.iter().copied())
            .chain(old.skip(cursor))
            .collect();
        self.input = Input::new(spliced).with_cursor(cursor + pasted.len());
    }

    /// Says whether the text changed.
    pub fn key(&mut self, key: KeyEvent) -> bool {
        match key.code {
            KeyCode::Up => self.recall(true),
            KeyCode::Down => self.recall(false),
            KeyCode::Char(letter) if letter.is_control() => return false,
            _ => {
                return self
                    .input
                    .handle_event(&Event::Key(key))
                    .is_some_and(|changed| changed.value);
            }
        }
        true
    }

    fn recall(&mut self, older: bool) {
        let (place, typed) =
            self.recalled.take().unwrap_or_else(|| (self.history.len(), self.text().to_owned()));
        let place =
            if older { place.saturating_sub(1) } else { (place + 1).min(self.history.len()) };
        self.set(&self.history.get(place).unwrap_or(&typed).clone());
        self.recalled = (place < self.history.len()).then_some((place, typed));
    }
}
