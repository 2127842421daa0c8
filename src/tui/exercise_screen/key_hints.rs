//! What the key bar of the exercise screen offers.

use super::panes::ZoomedPane;
use super::{ExerciseScreen, InputMode};
use crate::command::Command;
use crate::session::ExerciseList;
use crate::session::UNCHANGED;
use crate::text;
use crate::tui::keys::{self, KeyHint};
use itertools::Itertools;

impl ExerciseScreen {
    /// The keys that work now, the most useful first, and those that are always shown.
    pub(super) fn key_hints(&self, list: &ExerciseList) -> (Vec<KeyHint>, Vec<KeyHint>) {
        let back = |action| vec![KeyHint::help(), KeyHint::new("Esc", action)];
        let table =
            KeyHint::of(Command::Table, if self.panes.as_table { "picture" } else { "table" });
        match (&self.mode, self.panes.zoom) {
            (_, ZoomedPane::Figure) => (
                vec![KeyHint::new("←↑↓→", "move"), KeyHint::of(Command::Zoom, "worksheet"), table],
                back("back"),
            ),
            (_, ZoomedPane::Sheet) => (vec![KeyHint::new("↑↓", "scroll")], back("back")),
            (InputMode::Word(_), _) => (vec![KeyHint::new("Enter", "run it")], back("back")),
            (InputMode::Run { .. }, _) => (
                vec![KeyHint::new("←→", "step"), KeyHint::new("Enter", "another word")],
                back("back"),
            ),
            (InputMode::Why { .. }, _) => {
                (vec![KeyHint::new("↑↓", "earlier, later")], back("back"))
            }
            (InputMode::PickLabel(_), _) => {
                (vec![KeyHint::new("↑↓", "choose"), KeyHint::new("Enter", "insert")], back("back"))
            }
            (InputMode::Answer, _) => {
                let key_hints = match self.view.outcome {
                    Some(_) => self.hints_when_finished(list),
                    None => self.hints_while_answering(table),
                };
                (keys::or_typed_commands(key_hints, self.editor.text()), back("list"))
            }
        }
    }

    pub(super) fn word_for_marking(&self) -> &'static str {
        match self.session.attempt() {
            attempt if attempt.is_marked_later() => "save",
            attempt if attempt.rules().is_exam() => "hand in",
            _ => "mark",
        }
    }

    fn hints_while_answering(&self, table: KeyHint) -> Vec<KeyHint> {
        let (attempt, mark) = (self.session.attempt(), self.session.mark());
        let is_stuck = (mark.hints >= 3 || mark.wrong >= 2) && !attempt.is_marked_later();
        let can_try = !attempt.rules().is_exam() || attempt.drill().givens().is_empty();
        let has_figure = !self.view.figures.is_empty();
        let other = self
            .panes
            .other_figure(&self.view.figures)
            .map(|figure| figure.title.replace("Your ", "your "));
        let key_hints = [
            self.view.unchanged.then(|| KeyHint::new(UNCHANGED, "unchanged")),
            attempt.rules().allows_hints().then(|| KeyHint::of(Command::Hint, "hint")),
            is_stuck.then(|| KeyHint::of(Command::Show, "show")),
            (!attempt.is_begun()).then(|| KeyHint::of(Command::Lesson, "lesson")),
            self.view.has_meaning.then(|| KeyHint::of(Command::Why, "why")),
            self.zoom_hint(),
            (!self.view.coaching.phrases.is_empty())
                .then(|| KeyHint::of(Command::Labels, "labels")),
            attempt.can_undo().then(|| KeyHint::of(Command::Undo, "undo")),
            (attempt.drill().questions().len() > 1).then(|| KeyHint::of(Command::Next, "next")),
            other.map(|title| {
                KeyHint::of(
                    Command::Picture,
                    text::elide(&self.session.style().display(&title), 12),
                )
            }),
            has_figure.then_some(table),
            (can_try && self.grid().is_none()).then(|| KeyHint::of(Command::Try, "try")),
            attempt.is_begun().then(|| KeyHint::of(Command::Lesson, "lesson")),
            self.panes.figure_is_cut.then(|| KeyHint::new("Shift-←→", "pan")),
        ];
        if self.grid().is_some() {
            let mut own = [self.sheet_key_hints(), self.table_key_hints()].into_iter().flatten();
            let first: Vec<_> = own.by_ref().take(3).collect();
            let all = first.into_iter().chain(key_hints.into_iter().flatten()).chain(own);
            return all.unique_by(|it| it.key.clone()).collect();
        }
        let check = match attempt.is_marked_later() {
            true if self.is_saved(self.editor.text()) && attempt.is_all_answered() => Some("next"),
            true => Some("save"),
            false => (!attempt.is_begun()).then_some("check"),
        };
        let check = check.map(|action| KeyHint::new("Enter", action));
        check.into_iter().chain(key_hints.into_iter().flatten()).collect()
    }

    /// Zooming is the way to pan that every terminal has: some send Shift-↑ as ↑.
    fn zoom_hint(&self) -> Option<KeyHint> {
        let action = if self.panes.figure_is_cut { "zoom and pan" } else { "zoom" };
        self.panes.is_cramped().then(|| KeyHint::of(Command::Zoom, action))
    }

    fn hints_when_finished(&self, list: &ExerciseList) -> Vec<KeyHint> {
        let next = match list.unfinished_after(Some(self.index)) {
            _ if list.is_generated() => "another".to_owned(),
            Some(index) => {
                let title = self.session.style().display(list.entries()[index].exercise.title());
                format!("next: {}", text::elide(&text::one_line(&title), 22))
            }
            None => "all done".to_owned(),
        };
        let mut key_hints = vec![KeyHint::new("Enter", next)];
        key_hints.extend(self.view.has_meaning.then(|| KeyHint::of(Command::Why, "why")));
        key_hints.extend(
            (!self.session.attempt().rules().is_exam())
                .then(|| KeyHint::of(Command::Restart, "again")),
        );
        key_hints.extend(self.zoom_hint());
        key_hints
    }
}
