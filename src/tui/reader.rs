//! A page to read: the help, a lesson, the progress, an exam's rules or its summary.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout};

use super::keys::{self, Offer};
use super::widgets::chrome::{Scroll, key_bar, pane};
use super::widgets::{prose, table};
use super::{Theme, spellings};
use crate::alphabet::Alphabet;
use crate::drill::Kind;
use crate::notation::Style;
use crate::session::{Exam, Progress, Store, Workbook, clock};
use crate::table::Table;
use crate::text;

/// What the page is for, which decides what its keys do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Aside,
    /// An exam's rules: Enter begins.
    Briefing,
    /// An exam's summary: Enter leaves.
    Closing {
        can_return: bool,
    },
}

pub struct Reader {
    pub purpose: Purpose,
    title: String,
    tables: Vec<Table>,
    text: String,
    style: Style,
    scroll: Scroll,
}

impl Reader {
    fn aside(title: impl Into<String>, text: String, style: Style) -> Self {
        Self {
            purpose: Purpose::Aside,
            title: title.into(),
            tables: Vec::new(),
            text,
            style,
            scroll: Scroll::default(),
        }
    }

    pub fn help(alphabet: Option<&Alphabet>, style: Style) -> Self {
        let text = "An answer that cannot be read costs nothing.".to_owned();
        let page = Self::aside("Help: press the key, or type the command", text, style);
        Self { tables: vec![keys::help_table(), spellings::of_everything(alphabet, style)], ..page }
    }

    pub fn lesson(kind: &Kind, style: Style) -> Self {
        Self::aside(format!("Lesson: {}", kind.title), style.formula(kind.lesson), style)
    }

    pub fn progress(store: &Store, style: Style) -> Self {
        Self::aside("Your progress", Progress::read(store).report(style), style)
    }

    pub fn briefing(workbook: &Workbook, exam: &Exam) -> Self {
        let pages = workbook.pages();
        let points = text::decimal(pages.iter().map(|page| page.exercise.points).sum());
        let running = match exam.time_left().filter(|_| exam.is_begun()) {
            Some(left) => format!(" You have begun, and {} is left.", clock(left)),
            None => String::new(),
        };
        let text = format!(
            "\n{}: {}, worth {points} in all.{running}\n\n{}",
            exam.student(),
            text::count(pages.len(), "exercise"),
            exam.briefing().join("\n\n")
        );
        let title = format!("Exam: {}", pages.first().map_or("", |page| &page.chapter));
        Self { purpose: Purpose::Briefing, ..Self::aside(title, text, workbook.style()) }
    }

    pub fn closing(workbook: &Workbook, exam: &Exam) -> Self {
        let text = workbook.closing_words().unwrap_or_default();
        let page = Self::aside(format!("Summary for {}", exam.student()), text, workbook.style());
        Self {
            purpose: Purpose::Closing { can_return: !exam.is_over() },
            tables: vec![workbook.score_table()],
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

        let scrolls = (lines.len() > inner.height.into()).then(|| Offer::new("↑↓", "scroll"));
        self.scroll.show(lines, None, theme, inner, frame.buffer_mut());
        let always = match self.purpose {
            Purpose::Aside => vec![Offer::new("Esc", "back")],
            Purpose::Briefing => vec![Offer::new("Enter", "begin"), Offer::new("Esc", "not now")],
            Purpose::Closing { can_return: true } => {
                vec![Offer::new("Enter", "leave"), Offer::new("Esc", "back to the exam")]
            }
            Purpose::Closing { can_return: false } => vec![Offer::new("Enter", "leave")],
        };
        key_bar(Vec::from_iter(scrolls), always, theme, bar, frame.buffer_mut());
    }
}
