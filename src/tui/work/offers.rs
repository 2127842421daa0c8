//! What the key bar of the exercise screen offers.

use super::panes::Zoom;
use super::{Mode, Work};
use crate::command::Command;
use crate::session::Workbook;
use crate::text;
use crate::tui::keys::Offer;

impl Work {
    /// The keys that work now, the most useful first, and those that are always shown.
    pub(super) fn offers(&self, workbook: &Workbook) -> (Vec<Offer>, Vec<Offer>) {
        let back = |action| vec![Offer::of(Command::Help, "help"), Offer::new("Esc", action)];
        let table =
            Offer::of(Command::Table, if self.panes.as_table { "picture" } else { "table" });
        match (&self.mode, self.panes.zoom) {
            (_, Zoom::Figure) => (
                vec![Offer::new("←↑↓→", "move"), Offer::of(Command::Zoom, "worksheet"), table],
                back("back"),
            ),
            (_, Zoom::Sheet) => (vec![Offer::new("↑↓", "scroll")], back("back")),
            (Mode::Word(_), _) => (vec![Offer::new("Enter", "run it")], back("back")),
            (Mode::Run { .. }, _) => {
                (vec![Offer::new("←→", "step"), Offer::new("Enter", "another word")], back("back"))
            }
            (Mode::Pick(_), _) => {
                (vec![Offer::new("↑↓", "choose"), Offer::new("Enter", "insert")], back("back"))
            }
            (Mode::Answer, _) if self.scene.outcome.is_some() => {
                (self.ending_offers(workbook), back("list"))
            }
            (Mode::Answer, _) => (self.answering_offers(table), back("list")),
        }
    }

    fn answering_offers(&self, table: Offer) -> Vec<Offer> {
        let (attempt, mark) = (self.desk.attempt(), self.desk.mark());
        let is_stuck = mark.hints >= 3 || mark.wrong >= 2;
        let can_try = !attempt.rules().is_exam() || attempt.drill().givens().is_empty();
        let has_figure = !self.scene.figures.is_empty();
        let other = self
            .panes
            .other_figure(&self.scene.figures)
            .map(|figure| figure.title.replace("Your ", "your "));
        let offers = [
            attempt.rules().allows_hints().then(|| Offer::of(Command::Hint, "hint")),
            is_stuck.then(|| Offer::of(Command::Show, "show")),
            (!attempt.is_begun()).then(|| Offer::of(Command::Lesson, "lesson")),
            self.panes.is_cramped().then(|| Offer::of(Command::Zoom, "zoom")),
            self.panes.figure_is_cut.then(|| Offer::new("Shift-←→", "pan")),
            (!self.scene.coaching.phrases.is_empty()).then(|| Offer::of(Command::Labels, "labels")),
            attempt.can_undo().then(|| Offer::of(Command::Undo, "undo")),
            (attempt.drill().questions().len() > 1).then(|| Offer::of(Command::Next, "next")),
            other.map(|title| {
                Offer::of(Command::Picture, text::elide(&self.desk.style().display(&title), 12))
            }),
            has_figure.then_some(table),
            can_try.then(|| Offer::of(Command::Try, "try")),
            attempt.is_begun().then(|| Offer::of(Command::Lesson, "lesson")),
        ];
        let check = (!attempt.is_begun()).then(|| Offer::new("Enter", "check"));
        check.into_iter().chain(offers.into_iter().flatten()).collect()
    }

    fn ending_offers(&self, workbook: &Workbook) -> Vec<Offer> {
        let next = match workbook.unfinished_after(Some(self.page)) {
            _ if workbook.is_generated() => "another".to_owned(),
            Some(page) => {
                let title = self.desk.style().display(workbook.pages()[page].exercise.title());
                format!("next: {}", text::elide(&text::one_line(&title), 22))
            }
            None => "all done".to_owned(),
        };
        let mut offers = vec![Offer::new("Enter", next)];
        offers.extend(
            (!self.desk.attempt().rules().is_exam()).then(|| Offer::of(Command::Restart, "again")),
        );
        offers.extend(self.panes.is_cramped().then(|| Offer::of(Command::Zoom, "zoom")));
        offers
    }
}
