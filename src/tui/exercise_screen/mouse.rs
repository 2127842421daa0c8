//! What the mouse does on the exercise screen. It only ever types, moves a cursor or scrolls.

use crossterm::event::{KeyCode, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::{ExerciseScreen, InputMode};
use crate::drill::answer::{AnswerForm, Value};
use crate::table::CellRole;
use crate::text;

const WHEEL_LINES: isize = 2;

impl ExerciseScreen {
    pub fn mouse(&mut self, event: MouseEvent) {
        let position = Position::new(event.column, event.row);
        let state = self.panes.state_at(position);
        let is_answering = matches!(self.mode, InputMode::Answer) && self.view.outcome.is_none();
        match event.kind {
            MouseEventKind::ScrollUp => self.wheel(position, -WHEEL_LINES),
            MouseEventKind::ScrollDown => self.wheel(position, WHEEL_LINES),
            _ if !is_answering => self.pressed = None,
            MouseEventKind::Down(MouseButton::Left) => {
                self.pressed = state.map(|name| (name, false));
                self.click_cell(position);
            }
            MouseEventKind::Drag(MouseButton::Left) => {
                if let Some((pressed, has_left)) = &mut self.pressed {
                    *has_left |= state.as_ref() != Some(pressed);
                }
            }
            MouseEventKind::Up(_) => match self.pressed.take().zip(state) {
                Some(((from, false), to)) if from == to => self.click_state(&from),
                Some(((from, _), to)) => self.drag_edge(&from, &to),
                None => {}
            },
            _ => {}
        }
    }

    fn wheel(&mut self, position: Position, lines: isize) {
        if !self.panes.pan_at(position, lines) {
            self.scroll_worksheet(lines);
        }
    }

    pub(super) fn scroll_worksheet(&mut self, lines: isize) {
        let grid = self.sheet.as_mut().map(|it| &mut it.grid);
        match grid.or(self.automaton.as_mut().map(|it| &mut it.grid)) {
            Some(grid) => grid.scroll.by(lines),
            None => self.panes.sheet_scroll.by(lines),
        }
    }

    fn click_cell(&mut self, position: Position) {
        match self.grid().map(|grid| grid.cell_at(position)) {
            Some(Some(place)) if self.sheet.is_some() => self.change_grid(|grid| grid.go_to(place)),
            Some(Some(place)) => self.change_table(|it| it.grid.go_to(place)),
            Some(None) => {}
            None => self.turn_to_cell(position),
        }
    }

    /// Turns to the open step whose answer goes into the worksheet's cell at `position`, if any does.
    fn turn_to_cell(&mut self, position: Position) {
        let Some((table, row, column)) = self.panes.cell_at(position) else { return };
        let (drill, style) = (self.session.attempt().drill(), self.session.style());
        let role_under = |focus| {
            let worksheet = drill.worksheet(focus, style);
            Some(worksheet.tables.get(table)?.rows.get(row)?.get(column)?.role)
        };
        let owner =
            drill.questions().find(|it| role_under(Some(it.position())) == Some(CellRole::Current));
        let step = owner.map(|question| question.step().key);
        if let Some(step) = step.filter(|step| self.session.step().as_ref() != Some(step)) {
            self.session.turn_to(step);
            self.reply = None;
            self.step_changed();
        }
    }

    /// Calls `use_form` with the form of the step, or of the sheet's cell under the cursor.
    fn with_form<T>(&self, use_form: impl FnOnce(&AnswerForm) -> Option<T>) -> Option<T> {
        match self.sheet.as_ref().zip(self.session.sheet()) {
            Some((editor, sheet)) => use_form(&sheet.columns()[editor.grid.cursor().column].form),
            None => use_form(&self.session.question()?.expected().form),
        }
    }

    /// Puts the state into the set that is being typed or takes it out, or else types its name.
    fn click_state(&mut self, name: &str) {
        let style = self.session.style();
        let typed = text::normalize(self.editor.text());
        let line = self.with_form(|form| {
            let read = |text: &str| match form.read(text, style.notation.plus()) {
                Ok(Value::States(states)) => Some(states),
                _ => None,
            };
            let added = format!("{} {name}", typed.trim()).trim_start().to_owned();
            Some(match (form, read(name)) {
                (AnswerForm::States(_), Some(clicked)) if clicked.len() == 1 => {
                    let old = read(&typed).unwrap_or_default();
                    let new = if clicked.is_subset(&old) {
                        old.minus(&clicked)
                    } else {
                        old.union(&clicked)
                    };
                    if new.is_empty() { String::new() } else { form.write(&new.into(), style) }
                }
                (AnswerForm::States(_) | AnswerForm::AnyOf(..), Some(clicked)) => {
                    form.write(&clicked.into(), style)
                }
                (AnswerForm::Automaton(_), _) if self.editor.is_selected() => name.to_owned(),
                (
                    AnswerForm::AnyOf(..)
                    | AnswerForm::OneOf(_)
                    | AnswerForm::Regex(_)
                    | AnswerForm::Sheet(_),
                    _,
                ) => return None,
                _ => added,
            })
        });
        if let Some(line) = line {
            self.editor.set(&line);
            self.edited();
        }
    }

    /// Types an edge. In a table its symbol is left to type; a construction's new edges are ε-edges.
    fn drag_edge(&mut self, from: &str, to: &str) {
        if self.automaton.is_some() {
            self.change_table(|_| ());
            self.editor.set(&format!("{from} --> {to}"));
            for _ in 0.."-> ".len() + to.chars().count() {
                self.editor.key(KeyCode::Left.into());
            }
        } else if self
            .with_form(|form| matches!(form, AnswerForm::Edges { .. }).then_some(()))
            .is_some()
        {
            let before = self.editor.text().trim().trim_end_matches(';');
            let gap = if before.is_empty() { "" } else { "; " };
            self.editor
                .set(&format!("{before}{gap}{from} {} {to}", self.session.style().epsilon()));
        } else {
            return;
        }
        self.edited();
    }
}
