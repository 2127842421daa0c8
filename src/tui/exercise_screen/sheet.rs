//! Filling in an unaided sheet. The input line edits the cell under the grid's cursor.

use crossterm::event::{KeyCode, KeyEvent};

use super::{ExerciseScreen, StepView};
use crate::command::{self, Command, TypedCommand};
use crate::drill::sheet::{ColumnRole, SheetCellPlace, SheetFault, TypedSheet};
use crate::session::Reply;
use crate::text;
use crate::tui::keys::KeyHint;
use crate::tui::request::ScreenRequest;
use crate::tui::widgets::grid::EditableTable;

pub(super) struct SheetEditor {
    pub grid: EditableTable,
    /// What the cell under the cursor held when the cursor came there.
    entered: String,
    /// What the last marking found.
    faults: Vec<SheetFault>,
}

impl SheetEditor {
    fn typed(&self) -> TypedSheet {
        TypedSheet {
            rows: self
                .grid
                .rows()
                .iter()
                .map(|row| row.iter().map(|it| text::normalize(it)).collect())
                .collect(),
        }
    }

    /// What was wrong with the cell under the cursor, and then what had no cell.
    pub fn remarks(&self) -> impl Iterator<Item = &str> {
        let here = Some(self.grid.cursor()).filter(|&place| self.grid.is_flagged(place));
        let own = self.faults.iter().filter(move |fault| fault.place == here);
        own.map(|fault| fault.text.as_str()).take(2)
    }
}

impl ExerciseScreen {
    /// Opens the step's sheet as it was left, and returns whether the step has one.
    pub(super) fn load_sheet(&mut self) -> bool {
        self.sheet = self.session.sheet().map(|sheet| SheetEditor {
            grid: EditableTable::new(sheet.titles(), self.session.typed_sheet().rows),
            entered: String::new(),
            faults: Vec::new(),
        });
        self.enter_cell();
        self.sheet.is_some()
    }

    /// Puts the line into its cell and the sheet into the draft. Returns whether there is a sheet.
    pub(super) fn keep_sheet(&mut self) -> bool {
        let Some(sheet) = &mut self.sheet else { return false };
        // A command that is being typed is no part of the cell.
        let line = self.editor.text();
        let command = line.rsplit_once(':').filter(|(_, word)| command::could_begin(word));
        sheet.grid.set(match command {
            Some(("", _)) => &sheet.entered,
            Some((cell, _)) => cell,
            None => line,
        });
        self.session.set_typed_sheet(&sheet.typed());
        true
    }

    /// Brings the cell under the cursor into the line, and redraws the student's work.
    fn enter_cell(&mut self) {
        let Some((editor, sheet)) = self.sheet.as_mut().zip(self.session.sheet()) else { return };
        editor.entered = editor.grid.cell().to_owned();
        self.editor.set(editor.grid.cell());
        if !editor.grid.cell().is_empty() {
            self.editor.select();
        }
        let own = sheet.view(&editor.typed(), editor.grid.cursor().row, self.session.style());
        self.view = StepView::of(&self.session);
        let place = if own.is_worked_from { 0 } else { self.view.figures.len() };
        self.view.figures.splice(place..place, own.figure);
        self.view.coaching.phrases = own.phrases;
        self.view.coaching.short_names = own.short_names;
    }

    /// Finishes the cell under the cursor. Short names become their labels, as they mean other labels
    /// later on, and a line of whole rows is spread over the grid.
    fn leave_cell(&mut self) {
        let Some((editor, sheet)) = self.sheet.as_mut().zip(self.session.sheet()) else { return };
        let (style, place) = (self.session.style(), editor.grid.cursor());
        let line = text::normalize(self.editor.text());
        let line = self.view.coaching.short_names.expand(&line, style).text;
        let (form, plus) = (&sheet.columns()[place.column].form, style.notation.plus());
        match form.read(&line, plus) {
            Ok(value) if form.is_set() => editor.grid.set(&form.write(&value, style)),
            Err(_) if place.column == 0 && line.contains('/') => {
                let mut typed = editor.typed();
                typed.rows.iter_mut().skip(place.row).take(1).for_each(|row| row[0].clear());
                let mut typed = TypedSheet::parse(&typed.to_string());
                if sheet.add(&mut typed, &line, plus).is_ok() {
                    let row = typed.rows.len().saturating_sub(1);
                    editor.grid.replace(typed.rows);
                    editor.grid.go_to(SheetCellPlace { row, column: usize::MAX });
                }
            }
            _ => editor.grid.set(&line),
        }
    }

    /// Leaves the cell, applies `change` to the grid, and enters the cell that the cursor is then in.
    pub(super) fn change_grid(&mut self, change: impl FnOnce(&mut EditableTable)) {
        self.leave_cell();
        self.after_leaving(change);
    }

    fn after_leaving(&mut self, change: impl FnOnce(&mut EditableTable)) {
        let Some(sheet) = &mut self.sheet else { return };
        change(&mut sheet.grid);
        self.session.set_typed_sheet(&sheet.typed());
        self.reply.take_if(|reply| !matches!(reply, Reply::Hint { .. }));
        self.notices.clear();
        self.enter_cell();
    }

    /// Goes to the next cell. A new row offers the stage of the row above, which typing replaces.
    fn next_cell(&mut self) {
        self.change_grid(|grid| grid.step(1));
        let Some((editor, sheet)) = self.sheet.as_ref().zip(self.session.sheet()) else { return };
        let (SheetCellPlace { row, column }, rows) = (editor.grid.cursor(), editor.grid.rows());
        if row == rows.len()
            && sheet.columns()[column].role == ColumnRole::Stage
            && let Some(above) =
                rows.last().map(|cells| cells[column].clone()).filter(|it| !it.is_empty())
        {
            self.editor.set(&above);
            self.editor.select();
        }
    }

    /// Returns whether `key` moved the grid's cursor. ← and → do so where they cannot move in the line.
    pub(super) fn sheet_key(&mut self, key: KeyEvent) -> bool {
        let Some(sheet) = &mut self.sheet else { return false };
        let (at, length) = (self.editor.cursor(), self.editor.text().chars().count());
        match key.code {
            KeyCode::Up => self.change_grid(|grid| grid.step_rows(-1)),
            KeyCode::Down => self.change_grid(|grid| grid.step_rows(1)),
            KeyCode::BackTab => self.change_grid(|grid| grid.step(-1)),
            KeyCode::Left if at == 0 || self.editor.is_selected() => {
                self.change_grid(|grid| grid.step(-1))
            }
            KeyCode::Right if at == length => self.next_cell(),
            KeyCode::PageUp => sheet.grid.scroll.by(-5),
            KeyCode::PageDown => sheet.grid.scroll.by(5),
            _ => return false,
        }
        true
    }

    /// Enter, on a line that holds no command.
    pub(super) fn submit_cell(&mut self, line: &str) {
        match line.rfind(':').map(|colon| line.split_at(colon)) {
            Some((cell, word))
                if self.cell_reading(line).is_err()
                    && word[1..].chars().all(char::is_alphabetic) =>
            {
                self.editor.set(cell);
                self.keep_draft();
                self.reply = command::mistyped(word).map(Reply::Refused);
            }
            _ => self.next_cell(),
        }
    }

    /// Runs a command that means something of its own on a sheet. `row` is the argument of `:erase`.
    pub(super) fn sheet_command(&mut self, command: Command, row: &str) -> Option<ScreenRequest> {
        let Some(sheet) = &self.sheet else {
            self.refuse("there is no sheet or table here");
            return None;
        };
        match (command, sheet.grid.row_numbered(row)) {
            (Command::Mark, _) => return self.mark_sheet(),
            (Command::Erase, Some(row)) => self.after_leaving(|grid| grid.remove_row(row)),
            (Command::Erase, None) => self.refuse("there is no such row to erase"),
            (Command::Undo, _) if sheet.grid.can_undo() => self.after_leaving(EditableTable::undo),
            (Command::Undo, _) => self.refuse("there is nothing to undo"),
            _ => self.next_cell(),
        }
        None
    }

    fn mark_sheet(&mut self) -> Option<ScreenRequest> {
        // A stage that was only offered is not in the grid, and stays out.
        if !self.editor.is_selected() {
            self.leave_cell();
        }
        let sheet = self.sheet.as_mut()?;
        let line = sheet.typed().to_string();
        // Faults count the rows as the line does, which has no blank ones.
        let written = TypedSheet::parse(&line).rows;
        if written.len() < sheet.grid.rows().len() {
            sheet.grid.replace(written);
        }
        self.after_leaving(|_| ());
        if line.is_empty() {
            self.refuse("the sheet is blank");
            return None;
        } else if self.session.was_marked_wrong(&line) {
            self.refuse("this sheet has been marked already; change it first");
            return None;
        }
        let request = self.act(|session| session.answer(&line));
        let Some(sheet) = &mut self.sheet else { return request };
        let place = match &mut self.reply {
            Some(Reply::Wrong { diagnosis, .. }) => {
                sheet.faults.clone_from(&diagnosis.faults);
                sheet.grid.flag(sheet.faults.iter().filter_map(|fault| fault.place));
                let end = SheetCellPlace { row: usize::MAX, column: 0 };
                sheet.faults.first().map(|fault| fault.place.unwrap_or(end))
            }
            Some(Reply::Unreadable(error)) => {
                let place = TypedSheet::place_of(&line, error.span.start);
                error.span = 0..usize::MAX;
                place
            }
            _ => None,
        };
        place.into_iter().for_each(|place| sheet.grid.go_to(place));
        self.enter_cell();
        request
    }

    /// The question for the cell under the cursor.
    pub(super) fn cell_question(&self) -> Option<String> {
        let (editor, sheet) = self.sheet.as_ref().zip(self.session.sheet())?;
        let cells: Vec<_> =
            editor.grid.current_row().iter().map(|it| text::elide(it, 30)).collect();
        Some(sheet.ask(&cells, editor.grid.cursor().column))
    }

    /// How `line` reads in the cell under the cursor, or why it cannot be read.
    pub(super) fn cell_reading(&self, line: &str) -> Result<String, String> {
        let Some((editor, sheet)) = self.sheet.as_ref().zip(self.session.sheet()) else {
            return Ok(String::new());
        };
        let (column, style) =
            (sheet.columns().swap_remove(editor.grid.cursor().column), self.session.style());
        let expanded = self.view.coaching.short_names.expand(line, style).text;
        match column.form.read(&expanded, style.notation.plus()) {
            _ if line.trim().is_empty() => Ok(column.guidance),
            _ if TypedCommand::parse(line).is_some() => Ok("a command".to_owned()),
            Ok(_) if self.editor.is_selected() => {
                Ok("type to replace it, or End to edit".to_owned())
            }
            Ok(value) => Ok(format!("read as {}", column.form.echo(&value, style))),
            Err(_) if line.starts_with(':') => Err("a command; :help lists them".to_owned()),
            Err(error) => Err(error.message),
        }
    }

    pub(super) fn sheet_key_hints(&self) -> Vec<KeyHint> {
        let Some(sheet) = &self.sheet else { return Vec::new() };
        let has_labels = !self.view.coaching.phrases.is_empty();

        let key_hints = [
            Some(KeyHint::new("Enter", "next")),
            Some(KeyHint::of(Command::Mark, self.word_for_marking())),
            has_labels.then(|| KeyHint::of(Command::Labels, "labels")),
            (sheet.grid.cursor().row < sheet.grid.rows().len())
                .then(|| KeyHint::of(Command::Erase, "erase row")),
            Some(KeyHint::new("←↑↓→", "move")),
            sheet.grid.can_undo().then(|| KeyHint::of(Command::Undo, "undo")),
        ];
        key_hints.into_iter().flatten().collect()
    }
}
