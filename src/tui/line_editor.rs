//! A line editor with history and paste, whose whole line can be selected.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use itertools::Itertools;
use tui_input::backend::crossterm::to_input_request;
use tui_input::{Input, InputRequest};

use crate::{limits, text};

#[derive(Default)]
pub struct LineEditor {
    input: Input,
    /// Whether typing would replace the line.
    is_selected: bool,
    history: Vec<String>,
    /// While going through the history: the place in it, and the line that was being typed.
    recalled: Option<(usize, String)>,
}

impl LineEditor {
    pub fn with_history(history: Vec<String>) -> Self {
        Self { history, ..Self::default() }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    /// The text that is worth saving. While an earlier line is recalled, that is the longer of it
    /// and the line that was being typed.
    pub fn draft(&self) -> &str {
        let typed = self.recalled.as_ref().map(|(_, typed)| typed.as_str());
        typed.filter(|typed| typed.len() > self.text().len()).unwrap_or(self.text())
    }

    /// The cursor's position, in characters.
    pub fn cursor(&self) -> usize {
        self.input.cursor()
    }

    pub fn is_selected(&self) -> bool {
        self.is_selected
    }

    pub fn set(&mut self, text: &str) {
        self.stop_recalling();
        (self.input, self.is_selected) = (Input::new(text.to_owned()), false);
    }

    /// Selects the whole line, with the cursor at its end.
    pub fn select(&mut self) {
        self.input.handle(InputRequest::GoToEnd);
        self.is_selected = true;
    }

    /// Empties the line, which ↑ then brings back.
    pub fn clear(&mut self) {
        let line = self.text().to_owned();
        self.set("");
        self.remember(line);
    }

    /// The line as it is to be read. It stays in the editor, and joins the history.
    pub fn submit(&mut self) -> String {
        let line = text::normalize(self.text());
        if line != self.text() {
            self.set(&line);
        }
        self.stop_recalling();
        self.remember(line.clone());
        line
    }

    /// Pasted lines become one, joined as edges are. Past the limit on an answer, only enough is
    /// taken for it to be refused.
    pub fn insert(&mut self, pasted: &str) {
        const LINE_BREAKS: [char; 2] = ['\n', '\r'];
        if self.is_selected {
            self.clear();
        }
        self.stop_recalling();
        let before: String = self.text().chars().take(self.cursor()).collect();
        let after = &self.text()[before.len()..];
        // The first pasted line goes on from the text before the cursor, even if it is blank.
        let lines = pasted.split(LINE_BREAKS).enumerate().filter(|(number, line)| {
            !line.trim().is_empty() || (*number == 0 && !before.trim().is_empty())
        });
        let line = lines.map(|(_, line)| line.replace('\t', " ")).join("; ");
        let room = (2 * limits::ANSWER_CHARS).saturating_sub(self.text().chars().count());
        let pasted: String = text::one_line(&line).chars().take(room).collect();
        let cursor = self.cursor() + pasted.chars().count();
        self.input = Input::new(format!("{before}{pasted}{after}")).with_cursor(cursor);
    }

    /// Handles a key, and returns whether the text changed.
    pub fn key(&mut self, key: KeyEvent) -> bool {
        // Windows reports Shift along with AltGr or Backspace, and `tui_input` drops such a key.
        let key = KeyEvent { modifiers: key.modifiers - KeyModifiers::SHIFT, ..key };
        match key.code {
            KeyCode::Up | KeyCode::Down => {
                self.recall(key.code == KeyCode::Up);
                true
            }
            KeyCode::Char(letter) if letter.is_control() => false,
            _ => to_input_request(&Event::Key(key)).is_some_and(|request| self.edit(request)),
        }
    }

    fn edit(&mut self, request: InputRequest) -> bool {
        // No answer begins with a space or a colon: they add to the line, or begin a command.
        let replaces = matches!(request, InputRequest::InsertChar(new) if !" :".contains(new));
        if std::mem::take(&mut self.is_selected) && replaces {
            self.clear();
        } else if request == InputRequest::DeleteLine {
            self.stop_recalling();
            self.remember(self.text().to_owned());
        }
        let changed = self.input.handle(request).is_some_and(|changed| changed.value);
        if changed {
            self.stop_recalling();
        }
        changed
    }

    fn remember(&mut self, line: String) {
        if !line.trim().is_empty() && self.history.last() != Some(&line) {
            self.history.push(line);
        }
    }

    /// Leaves the history. The line that was being typed before is added to it, so it is not lost.
    fn stop_recalling(&mut self) {
        if let Some((_, typed)) = self.recalled.take() {
            self.remember(typed);
        }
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
