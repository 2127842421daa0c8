//! A screen that offers a few things under headings, such as the sets of a class.

use std::time::Instant;

use crossterm::event::{Event, KeyCode};
use ratatui::backend::Backend;
use ratatui::layout::{Constraint, Layout};
use ratatui::text::{Line, Span, Text};
use ratatui::{Frame, Terminal};

use super::Theme;
use super::event_loop::{EventSource, InputEvent};
use super::keys::{self, KeyHint};
use super::widgets::frames::{ScrollOffset, inset, key_bar, pane, title_line};
use super::widgets::prose;
use crate::command::Command;
use crate::notation::PrintOptions;
use crate::text;

/// One thing on offer. Choosing it gives `value`.
pub struct MenuItem<T> {
    pub heading: &'static str,
    pub label: String,
    /// Shown to the right of the label.
    pub status: String,
    pub value: T,
}

pub struct Menu {
    title: String,
    theme: Theme,
    selected: usize,
    scroll: ScrollOffset,
    /// Shown under the items until the next key.
    pub message: Option<String>,
}

pub enum MenuOutcome<T> {
    Chosen(T),
    /// The user left, or the input closed.
    Left,
    TimedOut,
}

impl Menu {
    pub fn new(title: String, theme: Theme) -> Self {
        Self { title, theme, selected: 0, scroll: ScrollOffset::default(), message: None }
    }

    /// Shows `items` until one is chosen, or until `deadline`, when the caller may have newer ones.
    pub fn choose<T, B: Backend>(
        &mut self,
        mut items: Vec<MenuItem<T>>,
        screen: &mut Terminal<B>,
        events: &mut impl EventSource,
        deadline: Instant,
    ) -> Result<MenuOutcome<T>, B::Error> {
        loop {
            self.selected = self.selected.min(items.len().saturating_sub(1));
            screen.draw(|frame| self.draw(&items, frame))?;
            let key = match events.next_by(Some(deadline)) {
                None => return Ok(MenuOutcome::TimedOut),
                Some(InputEvent::Closed) => return Ok(MenuOutcome::Left),
                Some(InputEvent::Terminal(Event::Key(key), _)) => key,
                Some(InputEvent::Terminal(..)) => continue,
            };
            self.message = None;
            match key.code {
                KeyCode::Up => self.selected = self.selected.saturating_sub(1),
                KeyCode::Down | KeyCode::Tab => self.selected += 1,
                KeyCode::PageUp => self.selected = self.selected.saturating_sub(10),
                KeyCode::PageDown => self.selected += 10,
                KeyCode::Enter if !items.is_empty() => {
                    return Ok(MenuOutcome::Chosen(items.swap_remove(self.selected).value));
                }
                KeyCode::Esc | KeyCode::Char('q') => return Ok(MenuOutcome::Left),
                _ if keys::command_for(key) == Some(Command::Quit) => return Ok(MenuOutcome::Left),
                _ => {}
            }
        }
    }

    fn style(&self) -> PrintOptions {
        PrintOptions { ascii: self.theme.ascii, ..PrintOptions::default() }
    }

    fn draw<T>(&mut self, items: &[MenuItem<T>], frame: &mut Frame) {
        let (theme, style) = (self.theme, self.style());
        let heights = [
            Constraint::Length(1),
            Constraint::Fill(1),
            Constraint::Length(2),
            Constraint::Length(1),
        ];
        let [head, body, foot, bar] = frame.area().layout(&Layout::vertical(heights));
        title_line(&style.display(&self.title), Line::default(), theme, head, frame.buffer_mut());
        let inner = pane("What do you want to work on?", style, theme, body, frame.buffer_mut());
        let (lines, selected) = self.lines(items, usize::from(inner.width).saturating_sub(2));
        let wanted = selected.saturating_sub(2)..selected + 2;
        self.scroll.show(lines, Some(wanted), theme, inner, frame.buffer_mut());
        if let Some(message) = &self.message {
            let width = inset(foot).width.into();
            let lines =
                prose::signed(Span::styled("!", theme.caution()), message, &[], style, width);
            frame.render_widget(Text::from(prose::cut(lines, 2, width, "")), inset(foot));
        }
        let key_hints = vec![KeyHint::new("Enter", "open"), KeyHint::new("↑↓", "choose")];
        key_bar(key_hints, vec![KeyHint::new("Esc", "leave")], theme, bar, frame.buffer_mut());
    }

    /// The lines of the list, and which of them is selected.
    fn lines<T>(&self, items: &[MenuItem<T>], width: usize) -> (Vec<Line<'static>>, usize) {
        let shown = |text: &str| text::one_line(&self.style().display(text));
        let (mut lines, mut selected, mut heading) = (Vec::new(), 0, "");
        for (index, item) in items.iter().enumerate() {
            if std::mem::replace(&mut heading, item.heading) != item.heading {
                lines.extend((!lines.is_empty()).then(Line::default));
                lines.push(Line::styled(item.heading, self.theme.strong()));
            }
            let (mut pointer, mut look) = (" ".to_owned(), Default::default());
            if index == self.selected {
                (selected, pointer, look) =
                    (lines.len(), self.theme.sign("▸"), self.theme.selected());
            }
            let status = shown(&item.status);
            let room = width.saturating_sub(text::width(&status) + 4);
            let label = text::pad(&text::elide(&shown(&item.label), room), room);
            lines.push(Line::styled(format!("{pointer} {label}  {status}"), look));
        }
        (lines, selected)
    }
}
