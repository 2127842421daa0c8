//! Keeping the line being typed and the draft of its step alike.

use super::ExerciseScreen;
use crate::command::{self, TypedCommand};
use crate::session::Reply;
use crate::tui::widgets::grid::EditableTable;

impl ExerciseScreen {
    /// Makes the line the draft of the step in focus. This touches no file.
    pub(super) fn keep_draft(&mut self) {
        if !self.keep_sheet() && !self.keep_table() {
            self.session.set_draft(self.editor.draft());
        }
    }

    /// Puts the draft of the step in focus into the line.
    pub(super) fn load_draft(&mut self) {
        if [self.load_sheet(), self.load_table()].contains(&true) {
            return;
        }
        self.editor.set(self.session.draft());
        self.select_if_marked_wrong();
    }

    pub fn save_drafts(&mut self) {
        self.session.save_drafts();
        self.session.take_notices().into_iter().for_each(|notice| self.notify(notice));
    }

    /// After a reload, goes on from the step and the line of the screen that this one replaces.
    pub fn take_over_typing(&mut self, old: Self) {
        if self.grid().is_some() || old.grid().is_some() {
            // A sheet or a table is all in its draft, which is gone only if the exercise changed.
            let has_same_columns =
                self.grid().map(EditableTable::titles) == old.grid().map(EditableTable::titles);
            if has_same_columns && self.session.draft().is_empty() {
                self.session.set_draft(old.session.draft());
                self.load_draft();
            }
            return;
        }
        let old_step = old.session.step();
        if old_step.is_some_and(|step| self.session.turn_to(step)) {
            self.step_changed();
        } else if !self.editor.text().is_empty() {
            return;
        }
        self.editor = old.editor;
        self.keep_draft();
    }

    /// Whether `line` is the answer that is saved at this step, to be marked later.
    pub(super) fn is_saved(&self, line: &str) -> bool {
        self.session.saved_answer() == Some(line)
    }

    pub(super) fn select_if_marked_wrong(&mut self) {
        if self.session.was_marked_wrong(self.editor.text()) {
            self.editor.select();
        }
    }

    /// Takes the command off the end of the line, and leaves the answer before it.
    pub(super) fn strip_command(&mut self, line: TypedCommand) {
        // A command that was typed over a cell leaves the cell as it was.
        let cell = self
            .grid()
            .map(EditableTable::cell)
            .filter(|_| line.draft.is_empty())
            .map(str::to_owned);
        self.editor.set(cell.as_deref().unwrap_or(line.draft));
        if cell.is_some_and(|cell| !cell.is_empty()) {
            self.editor.select();
        }
        self.select_if_marked_wrong();
        self.keep_draft();
    }

    /// Whether `line` is a wrong answer with a misspelt command after it, which must not be marked.
    /// If so, takes the command off and says what was meant.
    pub(super) fn strip_mistyped_command(&mut self, line: &str) -> bool {
        let Some((answer, command)) = line.rfind(':').map(|colon| line.split_at(colon)) else {
            return false;
        };
        let is_mistyped =
            self.session.was_marked_wrong(answer) && command[1..].chars().all(char::is_alphabetic);
        if is_mistyped {
            self.editor.set(answer);
            self.editor.select();
            self.keep_draft();
            self.reply = command::mistyped(command).map(Reply::Refused);
        }
        is_mistyped
    }
}
