//! A page to read: the help, a lesson, the progress, an exam's rules or its summary.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout};

use super::keys::{self, KeyHint};
use super::widgets::frames::{ScrollOffset, key_bar, pane};
use super::widgets::{prose, table};
use super::{Theme, syntax_help};
use crate::alphabet::Alphabet;
use crate::drill::Kind;
use crate::notation::PrintOptions;
use crate::session::{Exam, ExerciseList, ProgressDir, ProgressReport, format_duration};
use crate::table::Table;
use crate::text;

/// What the text is, which decides what Enter and Esc do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextScreenKind {
    Reference,
    /// An exam's rules: Enter begins.
    ExamRules,
    /// An exam's summary: Enter leaves.
    ExamSummary {
        can_return: bool,
    },
}

pub struct TextScreen {
    pub kind: TextScreenKind,
    title: String,
    tables: Vec<Table>,
    text: String,
    style: PrintOptions,
    scroll: ScrollOffset,
}

impl TextScreen {
    fn reference(title: impl Into<String>, text: String, style: PrintOptions) -> Self {
        Self {
            kind: TextScreenKind::Reference,
            title: title.into(),
            tables: Vec::new(),
            text,
            style,
            scroll: ScrollOffset::default(),
        }
    }

    pub fn help(alphabet: Option<&Alphabet>, style: PrintOptions) -> Self {
        let text = "An answer that cannot be read costs nothing.".to_owned();
        let page = Self::reference("Help: press the key, or type the command", text, style);
        Self {
            tables: vec![keys::help_table(), syntax_help::of_everything(alphabet, style)],
            ..page
        }
    }

    pub fn lesson(kind: &Kind, style: PrintOptions) -> Self {
        Self::reference(format!("Lesson: {}", kind.title), style.formula(kind.lesson), style)
    }

    pub fn progress(progress_dir: &ProgressDir, style: PrintOptions) -> Self {
        Self::reference("Your progress", ProgressReport::read(progress_dir).report(style), style)
    }

    pub fn briefing(list: &ExerciseList, exam: &Exam) -> Self {
        let entries = list.entries();
        let points = text::decimal(entries.iter().map(|page| page.exercise.points).sum());
        let running = match exam.time_left().filter(|_| exam.is_begun()) {
            Some(left) => format!(" You have begun, and {} is left.", format_duration(left)),
            None => String::new(),
        };
        let text = format!(
            "\n{}: {}, worth {points} in all.{running}\n\n{}",
            exam.student(),
            text::count(entries.len(), "exercise"),
            exam.briefing().join("\n\n")
        );
        let title = format!("Exam: {}", entries.first().map_or("", |page| &page.chapter));
        Self { kind: TextScreenKind::ExamRules, ..Self::reference(title, text, list.style()) }
    }

    pub fn closing(list: &ExerciseList, exam: &Exam) -> Self {
        let text = list.leaving_message().unwrap_or_default();
        let page = Self::reference(format!("Summary for {}", exam.student()), text, list.style());
        Self {
            kind: TextScreenKind::ExamSummary { can_return: !exam.is_over() },
            tables: vec![list.score_table()],
            ..page
        }
    }

    /// Says whether the key was one for scrolling.
    pub fn scroll(&mut self, key: KeyEvent) -> bool {
        self.scroll.by(match key.code {
            KeyCode::Up => -1,
            KeyCode::Down => 1,
            KeyCode::PageUp => -10,
            KeyCode::PageDown | KeyCode::Char(' ') => 10,
            _ => return false,
        });
        true
    }

    pub fn draw(&mut self, frame: &mut Frame, theme: Theme) {
        const WIDEST: usize = 96;
        let [body, bar] =
            frame.area().layout(&Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]));
        let inner = pane(&self.title, self.style, theme, body, frame.buffer_mut());
        let width = usize::from(inner.width).saturating_sub(2).min(WIDEST);
        let tables =
            Vec::from_iter(self.tables.iter().map(|table| table.clone().displayed(self.style)));
        let mut lines = table::typeset(&tables, width, theme).lines;
        lines.extend((!lines.is_empty()).then(Default::default));
        lines.extend(prose::paragraph(&self.text, Default::default(), self.style, width));

        let scrolls = (lines.len() > inner.height.into()).then(|| KeyHint::new("↑↓", "scroll"));
        self.scroll.show(lines, None, theme, inner, frame.buffer_mut());
        let always = match self.kind {
            TextScreenKind::Reference => vec![KeyHint::new("Esc", "back")],
            TextScreenKind::ExamRules => {
                vec![KeyHint::new("Enter", "begin"), KeyHint::new("Esc", "not now")]
            }
            TextScreenKind::ExamSummary { can_return: true } => {
                vec![KeyHint::new("Enter", "leave"), KeyHint::new("Esc", "back to the exam")]
            }
            TextScreenKind::ExamSummary { can_return: false } => {
                vec![KeyHint::new("Enter", "leave")]
            }
        };
        key_bar(Vec::from_iter(scrolls), always, theme, bar, frame.buffer_mut());
    }
}
