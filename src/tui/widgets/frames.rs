//! What surrounds the content: the title line, the key bar, and panes that scroll.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Block, Widget};

use crate::notation::PrintOptions;
use crate::text;
use crate::tui::Theme;
use crate::tui::keys::KeyHint;

pub fn inset(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

/// Draws `title` on the left and `status` on the right, and shortens `title` if both do not fit.
pub fn title_line(title: &str, status: Line, theme: Theme, area: Rect, buffer: &mut Buffer) {
    let area = inset(area);
    let room = usize::from(area.width).saturating_sub(status.width() + 2);
    Line::styled(text::elide(&text::one_line(title), room), theme.strong()).render(area, buffer);
    status.right_aligned().render(area, buffer);
}

/// Draws as many of `key_hints` as fit, and then all of `always`.
pub fn key_bar(
    key_hints: Vec<KeyHint>,
    always: Vec<KeyHint>,
    theme: Theme,
    area: Rect,
    buffer: &mut Buffer,
) {
    let spans = |hint: &KeyHint| {
        let gap = if hint.action.is_empty() { "" } else { " " };
        [
            Span::styled(theme.sign(&hint.key), theme.accent()),
            Span::styled(format!("{gap}{}  ", hint.action), theme.faint()),
        ]
    };
    let width = |hint: &KeyHint| spans(hint).iter().map(Span::width).sum::<usize>();
    let mut room = (usize::from(area.width) + 1).saturating_sub(always.iter().map(width).sum());
    let fitting = key_hints
        .iter()
        .filter(|hint| room.checked_sub(width(hint)).inspect(|&left| room = left).is_some());
    let area = Rect { x: area.x + 1, width: area.width.saturating_sub(1), ..area };
    Line::from_iter(fitting.chain(&always).flat_map(spans)).render(area, buffer);
}

/// Draws a frame, and gives the room inside it.
pub fn pane(
    title: &str,
    style: PrintOptions,
    theme: Theme,
    area: Rect,
    buffer: &mut Buffer,
) -> Rect {
    let title = text::elide(
        &text::one_line(&style.display(title)),
        usize::from(area.width).saturating_sub(4),
    );
    let block = Block::bordered().border_set(theme.border()).border_style(theme.faint());
    let block = block.title(Span::styled(format!(" {title} "), theme.strong().not_dim()));
    let inner = block.inner(area);
    block.render(area, buffer);
    inner
}

/// Marks the frame around `inner` on each side where there is more: left, right, above, below.
/// The signs at the sides are no triangles, as a stroke that is cut off would seem to end in one.
pub fn more_signs(more: [bool; 4], theme: Theme, inner: Rect, buffer: &mut Buffer) {
    let (middle, corner) = (inner.y + inner.height / 2, inner.right().saturating_sub(2));
    let places = [
        ("«", inner.x.saturating_sub(1), middle),
        ("»", inner.right(), middle),
        ("▲", corner, inner.y.saturating_sub(1)),
        ("▼", corner, inner.bottom()),
    ];
    for ((sign, x, y), _) in places.into_iter().zip(more).filter(|&(_, more)| more) {
        if let Some(cell) = buffer.cell_mut((x, y)) {
            cell.set_symbol(&theme.sign(sign)).set_style(theme.accent().not_dim());
        }
    }
}

/// How far a view has been moved along one axis.
#[derive(Clone, Copy, Debug, Default)]
pub struct ScrollOffset {
    offset: usize,
    /// Set once the student has moved it; until then it follows what matters.
    held: bool,
}

impl ScrollOffset {
    pub fn by(&mut self, distance: isize) {
        *self = Self { offset: self.offset.saturating_add_signed(distance), held: true };
    }

    pub fn get(self) -> usize {
        self.offset
    }

    pub fn release(&mut self) {
        self.held = false;
    }

    /// The offset at which to show `room` of `total`, moving as little as shows `wanted`.
    pub fn settle(
        &mut self,
        total: usize,
        room: usize,
        wanted: Option<std::ops::Range<usize>>,
    ) -> usize {
        if let Some(wanted) = wanted.filter(|_| !self.held) {
            self.offset = self.offset.max(wanted.end.saturating_sub(room)).min(wanted.start);
        }
        self.offset = self.offset.min(total.saturating_sub(room));
        self.offset
    }

    /// Draws the visible part of `lines` inside a pane.
    pub fn show(
        &mut self,
        lines: Vec<Line>,
        wanted: Option<std::ops::Range<usize>>,
        theme: Theme,
        inner: Rect,
        buffer: &mut Buffer,
    ) {
        let (total, room) = (lines.len(), usize::from(inner.height));
        let offset = self.settle(total, room, wanted);
        let is_wide = lines
            .iter()
            .skip(offset)
            .take(room)
            .any(|line| line.width() >= usize::from(inner.width));
        let padded = Rect { x: inner.x + 1, width: inner.width.saturating_sub(1), ..inner };
        Text::from_iter(lines.into_iter().skip(offset).take(room)).render(padded, buffer);
        more_signs([false, is_wide, offset > 0, offset + room < total], theme, inner, buffer);
    }
}
