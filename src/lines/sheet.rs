//! An unaided sheet in lines: each line adds rows or changes cells, until `:mark`.

use super::{LineConversation, LinePrinter, NextExercise};
use crate::command::{self, Command, TypedCommand};
use crate::drill::sheet::TypedSheet;
use crate::session::Reply;

impl<V: LinePrinter> LineConversation<'_, V> {
    /// Handles a line that is typed while a sheet is open.
    pub(super) fn sheet_line(&mut self, line: &str) -> anyhow::Result<Option<NextExercise>> {
        let Some(typed) = TypedCommand::parse(line) else {
            if self.add_rows(line)? {
                self.printer.sheet(&self.session)?;
            }
            return Ok(None);
        };
        if !typed.draft.trim().is_empty() && !self.add_rows(typed.draft)? {
            return Ok(None);
        }
        let mut sheet = self.session.typed_sheet();
        match typed.command {
            Command::Mark => return self.mark(&sheet.to_string()),
            Command::Erase => {
                let number = typed.argument.parse::<usize>().ok();
                let Some(number) = number.filter(|it| (1..=sheet.rows.len()).contains(it)) else {
                    return self.refuse("give the number of a row of the sheet, as in :erase 1");
                };
                sheet.rows.remove(number - 1);
                self.change_sheet(&sheet);
            }
            Command::Undo if let Some(earlier) = self.earlier_sheets.pop() => {
                self.session.set_typed_sheet(&earlier);
                self.session.save_drafts();
            }
            _ => return self.run_command(typed),
        }
        self.printer.sheet(&self.session)?;
        Ok(None)
    }

    fn mark(&mut self, line: &str) -> anyhow::Result<Option<NextExercise>> {
        if self.session.was_marked_wrong(line) {
            return self.refuse("this sheet has been marked already; change it first");
        }
        self.act(|session| session.answer(line), line)
    }

    /// Returns whether `line` could be read. If not, the student has been told why.
    fn add_rows(&mut self, line: &str) -> anyhow::Result<bool> {
        let (mut typed, style) = (self.session.typed_sheet(), self.session.style());
        let Some(sheet) = self.session.sheet() else { return Ok(false) };
        let Err(error) = sheet.add(&mut typed, line, style.notation.plus()) else {
            self.change_sheet(&typed);
            return Ok(true);
        };
        let reply = command::mistyped(line).map_or(Reply::Unreadable(error), Reply::Refused);
        self.printer.reply(&reply, line, style)?;
        Ok(false)
    }

    fn change_sheet(&mut self, typed: &TypedSheet) {
        self.earlier_sheets.push(self.session.typed_sheet());
        self.session.set_typed_sheet(typed);
        self.session.save_drafts();
    }

    pub(super) fn refuse(&mut self, reason: &str) -> anyhow::Result<Option<NextExercise>> {
        self.printer.reply(&Reply::Refused(reason.to_owned()), "", self.session.style())?;
        Ok(None)
    }
}
