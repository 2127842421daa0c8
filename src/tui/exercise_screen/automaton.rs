//! Building an automaton in a table. The input line edits the cell under the grid's cursor, unless
//! it holds edges and lists as a whole line does.

use crossterm::event::{KeyCode, KeyEvent};

use super::ExerciseScreen;
use crate::automaton::Automaton;
use crate::command::{self, Command, TypedCommand};
use crate::drill::answer::{AutomatonTable, TableRows};
use crate::drill::sheet::SheetCellPlace;
use crate::session::Reply;
use crate::text;
use crate::tui::keys::KeyHint;
use crate::tui::request::ScreenRequest;
use crate::tui::widgets::grid::EditableTable;

pub(super) struct AutomatonEditor {
    pub grid: EditableTable,
    pub table: AutomatonTable,
    /// What the cell under the cursor held when the cursor came there.
    entered: String,
    /// The rows as they were then.
    rows_before: TableRows,
    /// The automaton that the reply is about, if it was marked wrong.
    marked: Option<Automaton>,
}

impl ExerciseScreen {
    /// Opens the step's table as it was left, and returns whether the answer is an automaton.
    pub(super) fn load_table(&mut self) -> bool {
        self.automaton = None;
        let Some(table) = self.session.automaton_table() else { return false };
        let (rows, line) = self.session.table_draft(&table);
        let mut grid = EditableTable::new(table.titles(self.session.style()), rows);
        grid.step(1);
        self.automaton = Some(AutomatonEditor {
            grid,
            table,
            entered: String::new(),
            rows_before: Vec::new(),
            marked: None,
        });
        self.enter_table_cell();
        if !line.is_empty() {
            self.editor.set(&line);
            self.select_if_marked_wrong();
        }
        true
    }

    /// The line without a command that is being typed after it.
    fn typed_before_command(&self) -> String {
        let line = text::normalize(self.editor.draft());
        match TypedCommand::parse(&line) {
            Some(typed) => typed.draft.to_owned(),
            None => line
                .rsplit_once(':')
                .filter(|it| command::could_begin(it.1))
                .map_or(&*line, |it| it.0)
                .to_owned(),
        }
    }

    /// The line, if it is not meant for the cell.
    fn statements(&self) -> Option<String> {
        let (editor, line) = (self.automaton.as_ref()?, self.typed_before_command());
        editor.table.is_statement(&editor.rows_before, &line).then_some(line)
    }

    /// Puts the line into its cell and the table into the draft. Returns whether there is a table.
    pub(super) fn keep_table(&mut self) -> bool {
        let (statements, typed) = (self.statements(), self.typed_before_command());
        let is_only_command = typed.is_empty() && !self.editor.draft().is_empty();
        let Some(editor) = &mut self.automaton else { return false };
        editor.grid.set(if statements.is_some() || is_only_command {
            &editor.entered
        } else {
            &typed
        });
        self.session.set_table_draft(
            &editor.table,
            editor.grid.rows(),
            &statements.unwrap_or_default(),
        );
        true
    }

    fn enter_table_cell(&mut self) {
        let Some(editor) = &mut self.automaton else { return };
        (editor.entered, editor.rows_before) =
            (editor.grid.cell().to_owned(), editor.grid.rows().to_vec());
        self.editor.set(&editor.entered);
        if !editor.entered.is_empty() {
            self.editor.select();
        }
    }

    /// Finishes the cell, applies `change`, and enters the cell that the cursor is then in.
    pub(super) fn change_table(&mut self, change: impl FnOnce(&mut AutomatonEditor)) {
        let Some(editor) = &mut self.automaton else { return };
        let AutomatonEditor { grid, table, entered, .. } = &mut *editor;
        let (rows, typed, mut clash) = (grid.rows().to_vec(), grid.cell().trim(), None);
        let rows = match grid.cursor().column {
            0 if !typed.is_empty() => {
                let (mut rows, row) = (rows, grid.cursor().row);
                let name = typed
                    .split([' ', ',', '{', '}'])
                    .filter(|it| !it.is_empty())
                    .collect::<Vec<_>>()
                    .join("_");
                let is_taken =
                    rows.iter().enumerate().any(|(at, other)| at != row && other[0] == name);
                clash = is_taken.then(|| format!("there is a state {name} already"));
                rows[row][0] = if is_taken { entered.clone() } else { name.clone() };
                if is_taken || entered.is_empty() {
                    rows
                } else {
                    table.renamed(rows, entered, &name)
                }
            }
            column if table.is_move(column) => table.without_unused(table.completed(rows), entered),
            _ => rows,
        };
        grid.amend(table.completed(rows));
        change(editor);
        self.session.set_table_draft(&editor.table, editor.grid.rows(), "");
        // A verdict stays for as long as it is true.
        let versions = editor.marked.as_ref().zip(editor.table.automaton(editor.grid.rows()));
        self.reply.take_if(|reply| match (reply, versions) {
            (Reply::Wrong { diagnosis, .. }, Some((then, now))) => match &diagnosis.witness {
                Some(word) if diagnosis.mistake.is_none() => {
                    then.accepts(word) != now.accepts(word)
                }
                _ => *then != now,
            },
            (reply, _) => !matches!(reply, Reply::Hint { .. }),
        });
        self.notices.clear();
        self.enter_table_cell();
        clash.into_iter().for_each(|reason| self.refuse(&reason));
    }

    /// Goes to the next cell that is not a state's name.
    fn next_table_cell(&mut self) {
        self.change_table(|AutomatonEditor { grid, .. }| {
            grid.step(1);
            if grid.cursor().column == 0 && !grid.cell().is_empty() {
                grid.step(1);
            }
        });
    }

    /// Returns whether `key` moved the grid's cursor. While the line holds edges, keys are the line's.
    pub(super) fn table_key(&mut self, key: KeyEvent) -> bool {
        let Some(editor) = self.automaton.as_ref().filter(|_| self.statements().is_none()) else {
            return false;
        };
        // Above the first row lie the earlier answers.
        let is_recalling = self.editor.text() != self.editor.draft();
        if is_recalling || (key.code == KeyCode::Up && editor.grid.cursor().row == 0) {
            return false;
        }
        let (at, length) = (self.editor.cursor(), self.editor.text().chars().count());
        match key.code {
            KeyCode::Up => self.change_table(|it| it.grid.step_rows(-1)),
            KeyCode::Down => self.change_table(|it| it.grid.step_rows(1)),
            KeyCode::BackTab => self.change_table(|it| it.grid.step(-1)),
            KeyCode::Left if at == 0 || self.editor.is_selected() => {
                self.change_table(|it| it.grid.step(-1))
            }
            KeyCode::Right if at == length => self.change_table(|it| it.grid.step(1)),
            KeyCode::PageUp | KeyCode::PageDown => {
                self.scroll_worksheet(if key.code == KeyCode::PageUp { -5 } else { 5 })
            }
            _ => return false,
        }
        true
    }

    /// Enter, on a line that holds no command.
    pub(super) fn submit_table_line(&mut self, line: &str) -> Option<ScreenRequest> {
        self.keep_draft();
        if self.strip_mistyped_command(line) {
            return None;
        }
        let (editor, statements) = (self.automaton.as_ref()?, self.statements());
        if let Some(word) =
            line.rfind(':').map(|colon| &line[colon..]).filter(|_| statements.is_none())
        {
            self.reply = command::mistyped(word).map(Reply::Refused);
            return None;
        }
        let Some(statements) = statements else {
            self.next_table_cell();
            return None;
        };
        let is_whole =
            self.session.is_whole_automaton(&editor.table, &editor.rows_before, &statements);
        let before = if is_whole { &[] } else { &editor.rows_before[..] };
        match editor.table.with_statements(before, &statements) {
            Ok(rows) => self.change_table(|it| it.grid.replace(rows)),
            Err(reason) if !is_whole => self.refuse(&reason),
            Err(_) => {}
        }
        if !is_whole {
            return None;
        }
        let request = self.mark_automaton(&statements);
        // A wrong line stays to be edited, as any wrong answer does.
        if self.automaton.is_some() && self.session.was_marked_wrong(&statements) {
            self.editor.set(&statements);
            self.editor.select();
            self.keep_draft();
        }
        request
    }

    /// Runs a command that means something of its own on a table. `row` is the argument of `:erase`.
    pub(super) fn table_command(&mut self, command: Command, row: &str) -> Option<ScreenRequest> {
        if command == Command::Mark && self.statements().is_some() {
            let line = self.editor.text().to_owned();
            let (before, request) = (self.session.mark().wrong, self.submit_table_line(&line));
            if self.statements().is_some() || self.session.mark().wrong != before {
                return request;
            }
        }
        let AutomatonEditor { grid, .. } = self.automaton.as_ref()?;
        match (command, grid.row_numbered(row)) {
            (Command::Mark, _) => return self.mark_table(),
            (Command::Erase, Some(row)) => {
                self.change_table(|AutomatonEditor { grid, table, .. }| {
                    let mut rows = grid.rows().to_vec();
                    let gone = if row < rows.len() { rows.remove(row) } else { Vec::new() };
                    let rows = table.renamed(rows, gone.first().map_or("", |name| name), "");
                    grid.replace(table.completed(rows));
                })
            }
            (Command::Erase, None) => self.refuse("there is no such row to erase"),
            (Command::Undo, _) => self.change_table(|it| it.grid.undo()),
            _ => self.next_table_cell(),
        }
        None
    }

    fn mark_table(&mut self) -> Option<ScreenRequest> {
        self.change_table(|_| ());
        let AutomatonEditor { grid, table, .. } = self.automaton.as_ref()?;
        if let Some((place, reason)) = table.fault(grid.rows()) {
            self.change_table(|it| it.grid.go_to(place));
            self.refuse(&reason);
            return None;
        } else if grid.rows() == table.blank() || grid.rows().is_empty() {
            self.refuse("the table is blank");
            return None;
        }
        self.mark_automaton(&self.session.table_answer(table, grid.rows()))
    }

    fn mark_automaton(&mut self, line: &str) -> Option<ScreenRequest> {
        if self.session.was_marked_wrong(line) {
            self.refuse("that answer has been marked already; change it first");
            return None;
        }
        if let Some(editor) = &mut self.automaton {
            editor.marked = editor.table.automaton(editor.grid.rows());
        }
        let request = self.act(|session| session.answer(line));
        if let Some(Reply::Wrong { diagnosis, .. }) = &self.reply {
            diagnosis
                .witness
                .clone()
                .into_iter()
                .for_each(|word| self.session.keep_test_word(word));
        }
        request
    }

    /// Replaces the table with an automaton from a file, or says why there is none.
    pub fn load_automaton(&mut self, read: Result<Automaton, String>) {
        let Some(editor) = &self.automaton else {
            return self.refuse("the answer here is no automaton");
        };
        match read.and_then(|automaton| editor.table.rows_of(&automaton)) {
            Ok(rows) => self.change_table(|it| it.grid.replace(rows)),
            Err(reason) => self.refuse(&reason),
        }
    }

    /// The table with what is being typed in it.
    pub(super) fn rows_as_typed(&self) -> Option<TableRows> {
        let AutomatonEditor { grid, table, rows_before, .. } = self.automaton.as_ref()?;
        let Some(line) = self.statements() else { return Some(grid.rows().to_vec()) };
        let before = if line.to_lowercase().contains("start") && line.contains(';') {
            &[]
        } else {
            &rows_before[..]
        };
        let ends = [line.len()].into_iter().chain(line.rmatch_indices(';').map(|it| it.0).take(2));
        let mut read = ends.filter_map(|end| table.with_statements(before, &line[..end]).ok());
        read.next().or_else(|| Some(grid.rows().to_vec()))
    }

    /// The question for the cell under the cursor, and a remark on the line.
    pub(super) fn table_question(&self) -> Option<(String, String)> {
        let AutomatonEditor { grid, table, rows_before, .. } = self.automaton.as_ref()?;
        let SheetCellPlace { row, column } = grid.cursor();
        let (question, guidance) = table.ask(grid.current_row(), column, self.session.style());
        let Some(line) = self.statements() else {
            let is_past_end = row >= rows_before.len() && column == 0;
            let question = if is_past_end {
                "Ctrl-G or :mark hands this automaton in. Or name one more state.".to_owned()
            } else {
                question
            };
            return Some((
                question,
                match self.editor.text() {
                    "" => guidance,
                    _ if self.editor.is_selected() => "type to replace it, or End to edit",
                    _ => "",
                }
                .to_owned(),
            ));
        };
        let remark = match table.with_statements(rows_before, &line) {
            _ if self.editor.is_selected() => "← edits it; Tab goes to the table".to_owned(),
            _ if self.session.is_whole_automaton(table, rows_before, &line) => {
                "Enter hands it in".to_owned()
            }
            Ok(_) => "Enter adds it to the table".to_owned(),
            Err(_) if line.contains(" --> ") => "type the symbol, then Enter".to_owned(),
            Err(reason) => reason,
        };
        Some(("Which edges, start or accepting states?".to_owned(), remark))
    }

    pub(super) fn table_key_hints(&self) -> Vec<KeyHint> {
        let Some(AutomatonEditor { grid, .. }) = &self.automaton else { return Vec::new() };
        let key_hints = [
            Some(KeyHint::new("Enter", "next")),
            Some(KeyHint::of(Command::Mark, self.word_for_marking())),
            Some(KeyHint::of(Command::Try, "try")),
            grid.can_undo().then(|| KeyHint::of(Command::Undo, "undo")),
            Some(KeyHint::new("←↑↓→", "move")),
        ];
        key_hints.into_iter().flatten().collect()
    }
}
