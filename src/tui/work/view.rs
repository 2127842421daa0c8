//! Drawing the exercise screen.

use std::borrow::Cow;

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::Widget;

use super::panes::{Content, Zoom};
use super::{Mode, Work};
use crate::command::{Command, CommandLine};
use crate::drill::answer::Form;
use crate::drill::{Figure, Light};
use crate::session::Workbook;
use crate::table::{Cell, Role, Table};
use crate::text;
use crate::tui::Theme;
use crate::tui::keys::Offer;
use crate::tui::widgets::chrome::{inset, key_bar, title_line};
use crate::tui::widgets::prose;

/// The rows kept for the question, the answer and the reply. More are taken when more is said.
const USUAL_DIALOGUE: u16 = 5;
const SHORTEST_BODY: u16 = 5;

/// What the panes show in the present mode.
struct Showing<'a> {
    figures: Cow<'a, [Figure]>,
    lights: Vec<Light>,
    sheet_title: &'a str,
    tables: Cow<'a, [Table]>,
}

impl Work {
    pub fn draw(&mut self, frame: &mut Frame, workbook: &Workbook, clock: Vec<Span>, theme: Theme) {
        let style = self.desk.style();
        let [head, middle, bar] = frame.area().layout(&Layout::vertical([
            Constraint::Length(1),
            Constraint::Fill(1),
            Constraint::Length(1),
        ]));
        let width = usize::from(inset(middle).width);
        self.draw_title(&workbook.pages()[self.page].chapter, clock, theme, head, frame);

        let is_zoomed = self.panes.zoom != Zoom::None;
        let convention = style.display(&self.scene.worksheet.convention);
        let convention_fits_frame = text::width(&convention) + 2 <= width;
        let mut intro =
            prose::paragraph(&self.desk.posed().prompt, Default::default(), style, width);
        if !convention_fits_frame {
            intro.extend(prose::paragraph(&convention, theme.faint(), style, width));
        }
        let more = Line::styled("... F7 shows more", theme.faint());
        let intro = match self.panes.zoom {
            Zoom::None => prose::cut(intro, (middle.height / 5).into(), more.clone()),
            Zoom::Figure => Vec::new(),
            Zoom::Sheet => prose::cut(intro, (middle.height - SHORTEST_BODY).into(), "...".into()),
        };
        let [intro_area, rest] = middle.layout(&Layout::vertical([
            Constraint::Length(intro.len() as u16),
            Constraint::Fill(1),
        ]));
        frame.render_widget(Text::from(intro), inset(intro_area));

        let mut panes = std::mem::take(&mut self.panes);
        let showing = self.showing();
        let is_blank = showing.figures.is_empty() && showing.tables.is_empty();
        let dialogue = self.dialogue(width, theme);
        let lines = prose::cut(
            dialogue.lines,
            rest.height.saturating_sub(SHORTEST_BODY).into(),
            "...".into(),
        );
        let with_dialogue = |rows: u16| match (is_blank, is_zoomed) {
            (true, _) => {
                rest.layout(&Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]))
            }
            (_, true) => [rest, Rect::ZERO],
            _ => rest.layout(&Layout::vertical([Constraint::Fill(1), Constraint::Length(rows)])),
        };
        let usual_rows = USUAL_DIALOGUE.min(rest.height / 3);
        let ([usual, _], [body, foot]) =
            (with_dialogue(usual_rows), with_dialogue(usual_rows.max(lines.len() as u16)));
        if !is_blank {
            let Showing { figures, lights, sheet_title, tables } = &showing;
            panes.draw(
                &Content { figures, lights, sheet_title, tables, style, theme },
                usual,
                body,
                frame.buffer_mut(),
            );
        }
        if convention_fits_frame && !convention.is_empty() {
            let edge = Rect { y: body.bottom().saturating_sub(1), height: 1, ..inset(body) };
            Line::styled(format!(" {convention} "), theme.faint()).render(edge, frame.buffer_mut());
        }
        frame.render_widget(Text::from(lines), inset(foot));
        if let Some((column, line)) = dialogue.cursor.filter(|&(_, line)| line < foot.height.into())
        {
            frame.set_cursor_position((inset(foot).x + column as u16, foot.y + line as u16));
        }
        drop(showing);
        self.panes = panes;

        let (offers, always) = self.offers(workbook);
        key_bar(offers, always, theme, bar, frame.buffer_mut());
    }

    fn draw_title(
        &self,
        chapter: &str,
        clock: Vec<Span>,
        theme: Theme,
        area: Rect,
        frame: &mut Frame,
    ) {
        const BAR: usize = 8;
        let (style, posed) = (self.desk.style(), self.desk.posed());
        let (done, total) = self.desk.attempt().progress();
        let filled = (done * BAR / total.max(1)).min(BAR);
        let mut status = vec![
            Span::styled(theme.sign(&"▰".repeat(filled)), theme.accent()),
            Span::styled(theme.sign(&"▱".repeat(BAR - filled)), theme.faint()),
            Span::raw(format!(" {done}/{total}")),
        ];
        status.extend(clock);
        let mut room = usize::from(area.width)
            .saturating_sub(status.iter().map(Span::width).sum::<usize>() + 4);
        let (mut title, kind) =
            (style.display(&posed.title), style.display(&format!("{}  ", posed.kind.title)));
        if text::width(&title) + text::width(&kind) <= room {
            room -= text::width(&kind);
            status.insert(0, Span::styled(kind, theme.faint()));
        }
        let with_chapter = style.display(&format!("{chapter} › {}", posed.title));
        if text::width(&with_chapter) <= room {
            title = with_chapter;
        }
        title_line(&title, Line::from(status), theme, area, frame.buffer_mut());
    }

    fn showing(&self) -> Showing<'_> {
        let (scene, style) = (&self.scene, self.desk.style());
        let mut showing = Showing {
            figures: Cow::from(&scene.figures),
            lights: self.lights(),
            sheet_title: &scene.worksheet.title,
            tables: Cow::from(&scene.worksheet.tables),
        };
        if let Some(draft) = self.draft() {
            showing.figures = vec![draft].into();
        }
        match &self.mode {
            Mode::Run { trial, read, .. } if trial.has_states_to_show() => Showing {
                figures: Vec::from_iter(trial.figure()).into(),
                lights: trial.lights(*read),
                sheet_title: "Run",
                tables: Vec::from_iter(
                    trial.table(Some(*read)).map(|table| table.displayed(style)),
                )
                .into(),
            },
            Mode::Pick(chosen) => {
                let rows =
                    scene.coaching.phrases.iter().enumerate().map(|(number, (what, text))| {
                        let role = if number == *chosen { Role::Current } else { Role::Given };
                        vec![Cell::new(what, role), Cell::new(text, role)]
                    });
                Showing {
                    sheet_title: "Labels",
                    tables: vec![Table::of_rows(rows).displayed(style)].into(),
                    ..showing
                }
            }
            _ => showing,
        }
    }

    /// The student's automaton as far as it is typed, where the answer is one.
    fn draft(&self) -> Option<Figure> {
        let line = text::normalize(self.editor.text());
        let typed = CommandLine::parse(&line).map_or(line.as_str(), |line| line.draft);
        let form = self.desk.question()?.expected().form;
        match form.draft(typed) {
            Some(automaton) => Some(Figure::of("Your automaton", &automaton, self.desk.style())),
            None => matches!(form, Form::Automaton(_)).then(|| {
                Figure::of_graph("Your automaton is drawn here as you type it", Default::default())
            }),
        }
    }

    /// The keys that work now, the most useful first, and those that are always shown.
    fn offers(&self, workbook: &Workbook) -> (Vec<Offer>, Vec<Offer>) {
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
            (!self.scene.coaching.phrases.is_empty()).then(|| Offer::of(Command::Labels, "labels")),
            attempt.can_undo().then(|| Offer::of(Command::Undo, "undo")),
            (attempt.drill().questions().len() > 1).then(|| Offer::of(Command::Next, "next")),
            other.map(|title| {
                Offer::of(Command::Picture, text::elide(&self.desk.style().display(&title), 12))
            }),
            has_figure.then_some(table),
            (attempt.rules().allows_hints() || !has_figure).then(|| Offer::of(Command::Try, "try")),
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
