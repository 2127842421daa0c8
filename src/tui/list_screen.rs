//! The list of exercises, which typing narrows.

use crossterm::event::{KeyCode, KeyEvent};
use itertools::Itertools;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout};
use ratatui::text::{Line, Span, Text};

use super::Theme;
use super::keys::{self, KeyHint};
use super::line_editor::LineEditor;
use super::request::ScreenRequest;
use super::search::SearchRank;
use super::widgets::frames::{ScrollOffset, inset, key_bar, pane, title_line};
use super::widgets::input::input_lines;
use super::widgets::prose;
use crate::command::{self, Command, TypedCommand};
use crate::session::{ExerciseEntry, ExerciseList};
use crate::text;

#[derive(Default)]
pub struct ListScreen {
    search: LineEditor,
    /// An index into the exercise list. `None` is the first row: "continue", or a search's first match.
    selected: Option<usize>,
    scroll: ScrollOffset,
    /// Shown in place of the selected exercise's prompt, until the next key.
    pub message: Option<String>,
}

impl ListScreen {
    pub fn select(&mut self, entry: Option<usize>) {
        self.search.set("");
        self.selected = entry;
    }

    fn is_searching(&self) -> bool {
        !self.search.text().trim().is_empty() && !self.search.text().starts_with(':')
    }

    /// The rows that can be selected, in order.
    fn rows(&self, list: &ExerciseList) -> Vec<Option<usize>> {
        if !self.is_searching() {
            let resume = list.to_continue().map(|_| None);
            return resume.into_iter().chain((0..list.entries().len()).map(Some)).collect();
        }
        // Pagers and editors begin a search with a slash, and habit types it here too.
        let wanted = text::normalize(self.search.text().trim_start_matches('/')).to_lowercase();
        let ranked = list.entries().iter().enumerate();
        let ranked =
            ranked.filter_map(|(index, entry)| Some((SearchRank::of(entry, &wanted)?, index)));
        ranked.sorted().map(|(_, index)| Some(index)).collect()
    }

    fn position(&self, rows: &[Option<usize>]) -> usize {
        rows.iter().position(|&row| row == self.selected).unwrap_or(0)
    }

    /// The exercise that Enter would open.
    pub fn chosen(&self, list: &ExerciseList) -> Option<usize> {
        let rows = self.rows(list);
        rows.get(self.position(&rows))?.or_else(|| list.to_continue())
    }

    pub fn paste(&mut self, text: &str) {
        self.search.insert(text);
    }

    pub fn key(&mut self, key: KeyEvent, list: &ExerciseList) -> Option<ScreenRequest> {
        let distance = match key.code {
            KeyCode::Up => -1,
            KeyCode::Down => 1,
            KeyCode::PageUp => -10,
            KeyCode::PageDown => 10,
            KeyCode::Enter => return self.enter(list),
            KeyCode::Esc if self.search.text().is_empty() => {
                return Some(ScreenRequest::Command(Command::Quit));
            }
            KeyCode::Esc => {
                self.select(None);
                return None;
            }
            _ => {
                if self.search.key(key) {
                    self.selected = None;
                }
                return None;
            }
        };
        let rows = self.rows(list);
        let position = self.position(&rows).saturating_add_signed(distance);
        self.selected = rows.get(position).or(rows.last()).copied().flatten();
        None
    }

    fn enter(&mut self, list: &ExerciseList) -> Option<ScreenRequest> {
        let typed = self.search.text().to_owned();
        if !typed.starts_with(':') {
            return self.chosen(list).map(ScreenRequest::Open);
        }
        self.search.set("");
        let line = TypedCommand::parse(&typed);
        self.message = line
            .is_none()
            .then(|| command::mistyped(&typed))
            .flatten()
            .map(|advice| text::sentence(&advice));
        line.map(ScreenRequest::from)
    }

    pub fn draw(&mut self, frame: &mut Frame, list: &ExerciseList, clock: Vec<Span>, theme: Theme) {
        let style = list.style();
        let heights = [
            Constraint::Length(1),
            Constraint::Fill(1),
            Constraint::Length(3),
            Constraint::Length(1),
            Constraint::Length(1),
        ];
        let [head, body, about, search, bar] = frame.area().layout(&Layout::vertical(heights));
        let (entries, buffer) = (list.entries(), frame.buffer_mut());

        let title = match list.as_exam() {
            Some(exam) => format!("Exam of {}", exam.student()),
            None => "kleene: automata and regular expressions, step by step".to_owned(),
        };
        let finished = entries.iter().filter(|entry| entry.status.finished).count();
        let count = Span::raw(format!("{finished} of {} finished", entries.len()));
        title_line(
            &style.display(&title),
            Line::from([vec![count], clock].concat()),
            theme,
            head,
            buffer,
        );

        let inner = pane("Exercises", style, theme, body, buffer);
        let (lines, selected) = self.list(list, usize::from(inner.width).saturating_sub(2), theme);
        self.scroll.show(
            lines,
            Some(selected.saturating_sub(2)..selected + 2),
            theme,
            inner,
            buffer,
        );

        let width = usize::from(inset(about).width);
        let chosen = self.chosen(list).map(|entry| &entries[entry].exercise);
        let told = match (&self.message, chosen) {
            (Some(message), _) => {
                prose::signed(Span::styled("!", theme.caution()), message, &[], style, width)
            }
            (None, Some(exercise)) => prose::paragraph(
                exercise.prompt.as_deref().unwrap_or(exercise.kind.task),
                Default::default(),
                style,
                width,
            ),
            (None, None) => vec![Line::from("No exercise matches. Esc clears the search.")],
        };
        frame.render_widget(Text::from(prose::cut(told, 3, width, "")), inset(about));

        let mut input = input_lines(&self.search, None, width, theme);
        if let Some(line) = input.lines.first_mut().filter(|_| self.search.text().is_empty()) {
            line.push_span(Span::styled("type to search", theme.faint()));
        }
        frame.render_widget(input.lines.swap_remove(input.cursor.1), inset(search));
        frame.set_cursor_position((inset(search).x + input.cursor.0 as u16, search.y));

        let mut key_hints = vec![
            KeyHint::new("Enter", "open"),
            KeyHint::new("↑↓", "choose"),
            KeyHint::of(Command::Lesson, "lesson"),
        ];
        key_hints.extend(list.progress_dir().map(|_| KeyHint::of(Command::Progress, "progress")));
        let leave = match (self.search.text().is_empty(), list.as_exam()) {
            (false, _) => "clear",
            (true, Some(_)) => "summary",
            (true, None) => "quit",
        };
        let command = if self.is_searching() { "" } else { self.search.text() };
        key_bar(
            keys::or_typed_commands(key_hints, command),
            vec![KeyHint::help(), KeyHint::new("Esc", leave)],
            theme,
            bar,
            frame.buffer_mut(),
        );
    }

    /// The lines of the list, and which of them is selected.
    fn list(&self, list: &ExerciseList, width: usize, theme: Theme) -> (Vec<Line<'static>>, usize) {
        let (rows, entries) = (self.rows(list), list.entries());
        let shown = |text: &str| text::one_line(&list.style().display(text));
        let (mut lines, mut selected, mut chapter) = (Vec::new(), 0, None);
        for (position, row) in rows.iter().enumerate() {
            let (text, look) = match *row {
                Some(index) => {
                    let entry = &entries[index];
                    if chapter.replace(&entry.chapter) != Some(&entry.chapter) {
                        lines.extend((!lines.is_empty()).then(Line::default));
                        lines.push(Line::styled(
                            text::elide(&shown(&entry.chapter), width),
                            theme.strong(),
                        ));
                    }
                    (entry_row(list, index, width.saturating_sub(2), shown), Default::default())
                }
                None => {
                    let verb = if entries.iter().any(|entry| entry.status.touched.is_some()) {
                        "Continue"
                    } else {
                        "Start here"
                    };
                    let title =
                        list.to_continue().map_or("", |entry| entries[entry].exercise.title());
                    (
                        text::elide(&shown(&format!("{verb}: {title}")), width.saturating_sub(2)),
                        theme.accent(),
                    )
                }
            };
            let is_selected = position == self.position(&rows);
            if is_selected {
                selected = lines.len();
            }
            let (pointer, look) = if is_selected {
                (theme.sign("▸"), theme.selected())
            } else {
                (" ".to_owned(), look)
            };
            lines.push(Line::styled(text::pad(&format!("{pointer} {text}"), width), look));
        }
        (lines, selected)
    }
}

fn entry_row(
    list: &ExerciseList,
    index: usize,
    width: usize,
    shown: impl Fn(&str) -> String,
) -> String {
    const KIND_COLUMNS: usize = 21;
    const SCORE_COLUMNS: usize = 9;
    let ExerciseEntry { exercise, status, .. } = &list.entries()[index];
    let sign = match (status.finished, status.touched) {
        (true, _) => "✓",
        (false, Some(_)) => "◐",
        (false, None) => "·",
    };
    let score = match status.touched {
        _ if list.as_exam().is_some() => format!(
            "{}/{}",
            list.points_earned(index).map_or_else(|| "?".to_owned(), text::decimal),
            text::decimal(exercise.points)
        ),
        Some(_) if status.finished => text::percent(status.score),
        Some(_) => "begun".to_owned(),
        None => String::new(),
    };
    let title_columns = width.saturating_sub(KIND_COLUMNS + SCORE_COLUMNS + 3).min(60);
    let title = text::pad(&text::elide(&shown(exercise.title()), title_columns), title_columns);
    let kind = text::pad(&shown(exercise.kind.title), KIND_COLUMNS);
    text::elide(&format!("{} {title} {kind}{score:>SCORE_COLUMNS$}", shown(sign)), width)
}
