//! Drawing the exercise screen.

use std::borrow::Cow;

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span, Text};

use super::panes::{PaneContent, ZoomedPane};
use super::{ExerciseScreen, InputMode};
use crate::automaton::Graph;
use crate::drill::{AutomatonFigure, Highlight};
use crate::session::ExerciseList;
use crate::table::{Cell, CellRole, Table};
use crate::text;
use crate::tui::Theme;
use crate::tui::widgets::frames::{inset, key_bar, title_line};
use crate::tui::widgets::prose;

/// The rows kept for the question, the answer and the reply. More are taken when more is said.
const USUAL_DIALOGUE: u16 = 5;
const SHORTEST_BODY: u16 = 5;

/// What the panes show in the present mode.
struct VisibleContent<'a> {
    figures: Cow<'a, [AutomatonFigure]>,
    lights: Vec<Highlight>,
    sheet_title: &'a str,
    tables: Cow<'a, [Table]>,
}

impl ExerciseScreen {
    pub fn draw(&mut self, frame: &mut Frame, list: &ExerciseList, clock: Vec<Span>, theme: Theme) {
        let [head, middle, bar] = frame.area().layout(&Layout::vertical([
            Constraint::Length(1),
            Constraint::Fill(1),
            Constraint::Length(1),
        ]));
        self.draw_title(&list.entries()[self.index].chapter, clock, theme, head, frame);

        // A short convention stands in the frame under the panes, and a long one after the prompt.
        let width = usize::from(inset(middle).width);
        let convention = self.session.style().display(&self.view.worksheet.convention);
        let (in_frame, in_intro) = if text::width(&convention) + 2 <= width {
            (&*convention, "")
        } else {
            ("", &*convention)
        };
        let intro = self.intro(in_intro, inset(middle), theme);
        let [top, rest] = middle.layout(&Layout::vertical([
            Constraint::Length(intro.len() as u16),
            Constraint::Fill(1),
        ]));
        frame.render_widget(Text::from(intro), inset(top));

        let (usual, body) = if self.panes.zoom == ZoomedPane::None {
            self.draw_dialogue(rest, theme, frame)
        } else {
            (rest, rest)
        };
        self.draw_panes(usual, body, theme, frame);
        if !in_frame.is_empty() {
            let edge = Rect { y: body.bottom().saturating_sub(1), height: 1, ..inset(body) };
            frame.render_widget(Line::styled(format!(" {in_frame} "), theme.faint()), edge);
        }
        let (key_hints, always) = self.key_hints(list);
        key_bar(key_hints, always, theme, bar, frame.buffer_mut());
    }

    /// The prompt. Zooming shows all of one that is cut, and else gives its room to the panes.
    fn intro(&self, convention: &str, area: Rect, theme: Theme) -> Vec<Line<'static>> {
        let (style, width, usual) =
            (self.session.style(), area.width.into(), usize::from(area.height / 5));
        let mut lines =
            prose::paragraph(&self.session.posed().prompt, Default::default(), style, width);
        if !convention.is_empty() {
            lines.extend(prose::paragraph(convention, theme.faint(), style, width));
        }
        match self.panes.zoom {
            ZoomedPane::None => prose::cut(lines, usual, width, " (F7)"),
            _ if lines.len() <= usual => Vec::new(),
            _ => prose::cut(lines, (area.height - SHORTEST_BODY).into(), width, ""),
        }
    }

    /// Draws at the foot of `area`. Gives what is usually left above, and what is left now.
    fn draw_dialogue(&self, area: Rect, theme: Theme, frame: &mut Frame) -> (Rect, Rect) {
        let width = inset(area).width.into();
        let dialogue = self.dialogue(width, theme);
        let lines =
            prose::cut(dialogue.lines, area.height.saturating_sub(SHORTEST_BODY).into(), width, "");
        let split =
            |rows| area.layout(&Layout::vertical([Constraint::Fill(1), Constraint::Length(rows)]));
        let usual_rows = USUAL_DIALOGUE.min(area.height / 3);
        let ([usual, _], [body, foot]) =
            (split(usual_rows), split(usual_rows.max(lines.len() as u16)));
        frame.render_widget(Text::from(lines), inset(foot));
        if let Some((column, line)) = dialogue.cursor.filter(|&(_, line)| line < foot.height.into())
        {
            frame.set_cursor_position((inset(foot).x + column as u16, foot.y + line as u16));
        }
        (usual, body)
    }

    fn draw_panes(&mut self, usual: Rect, area: Rect, theme: Theme, frame: &mut Frame) {
        let mut panes = std::mem::take(&mut self.panes);
        let own = self.own_automaton();
        let (mut sheet, mut automaton) = (self.sheet.take(), self.automaton.take());
        let mut showing = self.showing(own);
        let grid =
            sheet.as_mut().map(|it| &mut it.grid).or(automaton.as_mut().map(|it| &mut it.grid));
        let grid = grid.filter(|_| matches!(self.mode, InputMode::Answer | InputMode::Word(_)));
        if let Some(grid) = &grid {
            showing.tables.to_mut().insert(0, grid.table(self.session.style()));
        }
        let VisibleContent { figures, lights, sheet_title, tables } = &showing;
        let content = PaneContent {
            figures,
            lights,
            sheet_title,
            tables,
            style: self.session.style(),
            theme,
        };
        panes.draw(&content, grid, usual, area, frame.buffer_mut());
        drop(showing);
        (self.panes, self.sheet, self.automaton) = (panes, sheet, automaton);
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
        let (style, posed) = (self.session.style(), self.session.posed());
        let (done, total) = (self.session.attempt().progress().0, self.session.attempt().length());
        let filled = total.map_or(0, |total| (done * BAR / total.max(1)).min(BAR));
        let total = total.map_or_else(|| "?".to_owned(), |total| total.to_string());
        let mut status = vec![
            Span::styled(theme.sign(&"▰".repeat(filled)), theme.accent()),
            Span::styled(theme.sign(&"▱".repeat(BAR - filled)), theme.faint()),
            Span::raw(format!(" {done}/{total}")),
        ];
        if self.sheet.is_some() {
            status = vec![Span::styled("unaided", theme.accent())];
        }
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

    fn showing(&self, own: Option<(AutomatonFigure, Vec<Table>)>) -> VisibleContent<'_> {
        let (view, style) = (&self.view, self.session.style());
        let mut showing = VisibleContent {
            figures: Cow::from(&view.figures),
            lights: self.lights(),
            sheet_title: &view.worksheet.title,
            tables: Cow::from(&view.worksheet.tables),
        };
        if let Some((figure, notes)) = own {
            (showing.figures, showing.sheet_title) = (vec![figure].into(), "Your table");
            showing.tables.to_mut().retain(|table| !table.rows.is_empty());
            showing.tables.to_mut().splice(0..0, notes.into_iter().map(|it| it.displayed(style)));
        }
        match &self.mode {
            InputMode::Run { word_run, read, .. } if word_run.has_states_to_show() => {
                VisibleContent {
                    figures: Vec::from_iter(word_run.figure()).into(),
                    lights: word_run.lights(*read),
                    sheet_title: "Run",
                    tables: Vec::from_iter(
                        word_run.table(Some(*read)).map(|table| table.displayed(style)),
                    )
                    .into(),
                }
            }
            InputMode::Why { meaning, .. } => {
                let givens = self.session.attempt().drill().givens();
                let graph =
                    givens.iter().map(|given| given.automaton.graph(style)).reduce(Graph::beside);
                VisibleContent {
                    figures: Vec::from_iter(graph.map(|it| AutomatonFigure::of_graph("Given", it)))
                        .into(),
                    lights: meaning.lights.clone(),
                    sheet_title: &meaning.subject,
                    tables: vec![meaning.table.clone().displayed(style)].into(),
                }
            }
            InputMode::PickLabel(chosen) => {
                let rows =
                    view.coaching.phrases.iter().enumerate().map(|(number, (what, text))| {
                        let role =
                            if number == *chosen { CellRole::Current } else { CellRole::Given };
                        vec![Cell::new(what, role), Cell::new(text, role)]
                    });
                VisibleContent {
                    sheet_title: "Labels",
                    tables: vec![Table::of_rows(rows).displayed(style)].into(),
                    ..showing
                }
            }
            _ => showing,
        }
    }

    /// The student's automaton as far as it is built, and the notes under its table.
    fn own_automaton(&self) -> Option<(AutomatonFigure, Vec<Table>)> {
        let (table, rows) = (&self.automaton.as_ref()?.table, self.rows_as_typed()?);
        let figure = match table.automaton(&rows) {
            Some(automaton) => {
                AutomatonFigure::of("Your automaton", &automaton, self.session.style())
            }
            None => AutomatonFigure::of_graph("Your automaton", Graph::default()),
        };
        Some((figure, self.session.table_notes(table, &rows)))
    }
}
