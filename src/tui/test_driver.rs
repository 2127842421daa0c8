//! The real app on a buffer in place of a terminal, for the tests and the benchmarks.

use crossterm::event::{Event, KeyCode, KeyEvent};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;

use super::{App, Theme};
use crate::session::ExerciseList;

pub struct TestDriver<'w> {
    pub(super) app: App<'w>,
    pub(super) terminal: Terminal<TestBackend>,
    /// As last drawn. The backend's own copy keeps whatever a wide character has covered.
    pub(super) frame: Buffer,
}

impl<'w> TestDriver<'w> {
    pub fn new(list: &'w mut ExerciseList, only: Option<usize>, size: (u16, u16)) -> Self {
        let theme = Theme { colour: true, ascii: list.style().ascii };
        Self::of(App::new(list, only, theme), size)
    }

    pub(super) fn of(app: App<'w>, (columns, rows): (u16, u16)) -> Self {
        let Ok(terminal) = Terminal::new(TestBackend::new(columns, rows));
        let mut driver = Self { app, terminal, frame: Buffer::default() };
        driver.draw();
        driver
    }

    pub(super) fn draw(&mut self) {
        let Ok(drawn) = self.terminal.draw(|frame| self.app.draw(frame));
        self.frame.clone_from(drawn.buffer);
    }

    /// Handles one key, and draws the frame that follows.
    pub fn press(&mut self, key: impl Into<KeyEvent>) {
        self.app.handle(&Event::Key(key.into()));
        self.draw();
    }

    /// The keys that answer the step at hand rightly; `None` once there is no step.
    pub fn right_keys(&self) -> Option<Vec<KeyCode>> {
        let session = &self.app.exercise_screen()?.session;
        let expected = session.question()?.expected();
        let answer = expected.form.write(&expected.clone().into_model().ok()?, session.style());
        let mark = if session.sheet().is_some() { ":mark" } else { "" };
        Some(
            answer.chars().chain(mark.chars()).map(KeyCode::Char).chain([KeyCode::Enter]).collect(),
        )
    }
}
