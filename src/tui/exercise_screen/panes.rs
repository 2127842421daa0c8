//! The middle of the exercise screen: the picture and the worksheet, sharing the room.

use std::ops::Range;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use ratatui::layout::{Constraint, Layout, Rect};

use crate::diagram::Size;
use crate::drill::{AutomatonFigure, DiagramPart, Highlight};
use crate::notation::PrintOptions;
use crate::table::{CellRole, Table};
use crate::tui::Theme;
use crate::tui::widgets::frames::{ScrollOffset, pane};
use crate::tui::widgets::grid::EditableTable;
use crate::tui::widgets::picture::{PanOffset, PictureCache, PictureView, fits};
use crate::tui::widgets::table::TableCellPlace;
use crate::tui::widgets::table::{natural_width, typeset};

/// The frame and padding around a worksheet.
const SHEET_TRIM: u16 = 3;
const NARROWEST_PANE: u16 = 24;
const SHORTEST_PANE: u16 = 6;
const SHORT_CHAIN: usize = 8;
const QUICK_TO_LAY_OUT: usize = 14;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ZoomedPane {
    #[default]
    None,
    Figure,
    Sheet,
}

/// What the panes are to show.
pub struct PaneContent<'a> {
    /// `lights` apply to the first of these.
    pub figures: &'a [AutomatonFigure],
    pub lights: &'a [Highlight],
    pub sheet_title: &'a str,
    pub tables: &'a [Table],
    pub style: PrintOptions,
    pub theme: Theme,
}

#[derive(Default)]
pub struct Panes {
    pub zoom: ZoomedPane,
    pub as_table: bool,
    /// Whether part of the picture was hidden in the last frame.
    pub figure_is_cut: bool,
    sheet_is_cut: bool,
    figure: usize,
    pictures: PictureCache,
    pan: PanOffset,
    pub sheet_scroll: ScrollOffset,
    drawn: ClickableAreas,
}

/// Where things were in the last frame, for the mouse.
#[derive(Default)]
struct ClickableAreas {
    figure: Rect,
    states: Vec<(Rect, String)>,
    sheet: Rect,
    cells: Vec<(Range<usize>, Range<usize>, TableCellPlace)>,
}

/// The panes' frames. A second picture is shown only where there is room to spare.
#[derive(Clone, Copy, Default)]
struct PaneAreas {
    figure: Rect,
    sheet: Rect,
    second: Rect,
}

/// A way to share the room: the worksheet's width beside the picture, or its height below it.
#[derive(Clone, Copy)]
enum PaneSplit {
    FigureOnly,
    SheetOnly,
    Beside(u16),
    Below(u16),
}

impl PaneSplit {
    fn frames(self, area: Rect) -> PaneAreas {
        let [figure, sheet] =
            match self {
                Self::FigureOnly => [area, Rect::ZERO],
                Self::SheetOnly => [Rect::ZERO, area],
                Self::Beside(width) => area
                    .layout(&Layout::horizontal([Constraint::Fill(1), Constraint::Length(width)])),
                Self::Below(height) => area
                    .layout(&Layout::vertical([Constraint::Fill(1), Constraint::Length(height)])),
            };
        PaneAreas { figure, sheet, second: Rect::ZERO }
    }
}

fn room_in(frame: Rect) -> Size {
    Size {
        width: frame.width.saturating_sub(2).into(),
        height: frame.height.saturating_sub(2).into(),
    }
}

impl Panes {
    pub fn state_at(&self, position: Position) -> Option<String> {
        self.drawn.states.iter().find(|it| it.0.contains(position)).map(|it| it.1.clone())
    }

    pub fn cell_at(&self, position: Position) -> Option<TableCellPlace> {
        let area = Some(self.drawn.sheet).filter(|area| area.contains(position))?;
        let line = usize::from(position.y - area.y) + self.sheet_scroll.get();
        let column = usize::from(position.x - area.x).saturating_sub(1);
        self.drawn
            .cells
            .iter()
            .find(|it| it.0.contains(&line) && it.1.contains(&column))
            .map(|it| it.2)
    }

    /// Moves the picture up or down if it is at `position`, and says whether it is.
    pub fn pan_at(&mut self, position: Position, lines: isize) -> bool {
        let is_there = self.drawn.figure.contains(position);
        if is_there {
            self.pan.down.by(lines);
        }
        is_there
    }

    pub fn toggle_table(&mut self) {
        self.as_table = !self.as_table;
        self.pan = PanOffset::default();
    }

    pub fn next_figure(&mut self, count: usize) {
        self.figure = (self.figure + 1) % count;
        self.pan = PanOffset::default();
    }

    /// The figure that [`Self::next_figure`] would bring.
    pub fn other_figure<'f>(&self, figures: &'f [AutomatonFigure]) -> Option<&'f AutomatonFigure> {
        figures.get((self.figure + 1).checked_rem(figures.len())?).filter(|_| figures.len() > 1)
    }

    pub fn zoom(&mut self) {
        self.zoom = match self.zoom {
            ZoomedPane::None => ZoomedPane::Figure,
            ZoomedPane::Figure => ZoomedPane::Sheet,
            ZoomedPane::Sheet => ZoomedPane::None,
        };
    }

    pub fn is_cramped(&self) -> bool {
        self.figure_is_cut || self.sheet_is_cut
    }

    pub fn unzoom(&mut self) {
        self.zoom = ZoomedPane::None;
    }

    /// Lets the views move to what the new step is about.
    pub fn follow(&mut self) {
        for scroll in [&mut self.pan.across, &mut self.pan.down, &mut self.sheet_scroll] {
            scroll.release();
        }
    }

    /// Says whether the key was for the panes. Arrows are the editor's, unless it is hidden.
    pub fn key(&mut self, key: KeyEvent) -> bool {
        let moves = self.zoom != ZoomedPane::None
            || key.modifiers.intersects(KeyModifiers::SHIFT | KeyModifiers::ALT);
        let vertical = if self.zoom == ZoomedPane::Sheet {
            &mut self.sheet_scroll
        } else {
            &mut self.pan.down
        };
        match key.code {
            KeyCode::Left if moves => self.pan.across.by(-8),
            KeyCode::Right if moves => self.pan.across.by(8),
            KeyCode::Up if moves => vertical.by(-2),
            KeyCode::Down if moves => vertical.by(2),
            KeyCode::PageUp => self.sheet_scroll.by(-5),
            KeyCode::PageDown => self.sheet_scroll.by(5),
            KeyCode::Esc | KeyCode::Enter if self.zoom != ZoomedPane::None => self.unzoom(),
            _ => return false,
        }
        true
    }

    /// Pictures are laid out for `usual`, the area while little is being said, so that a long
    /// message moves no state. `area` is what is left now.
    /// With a `grid`, the first of the tables is that grid's, and the grid draws it.
    pub fn draw(
        &mut self,
        content: &PaneContent,
        grid: Option<&mut EditableTable>,
        usual: Rect,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        let chosen = if self.figure < content.figures.len() { self.figure } else { 0 };
        let split = self.split(content, content.figures.get(chosen), usual);
        let (mut planned, mut frames) = (split.frames(usual), split.frames(area));
        let other = content.figures.iter().enumerate().find(|&(number, _)| number != chosen);
        if let (Some(_), PaneSplit::Beside(_), true) =
            (other, split, usual.height >= 4 * SHORTEST_PANE)
        {
            for frames in [&mut planned, &mut frames] {
                [frames.figure, frames.second] =
                    frames.figure.layout(&Layout::vertical([Constraint::Fill(1); 2]));
            }
        }

        (self.figure_is_cut, self.sheet_is_cut) = (false, false);
        self.drawn = ClickableAreas { figure: frames.figure, ..ClickableAreas::default() };
        let lights = |number: usize| if number == 0 { content.lights } else { &[] };
        if let Some(figure) = content.figures.get(chosen).filter(|_| !frames.figure.is_empty()) {
            self.pan = self.draw_figure(
                content,
                (figure, lights(chosen)),
                (room_in(planned.figure), self.pan),
                frames.figure,
                buffer,
            );
        }
        if let Some((number, figure)) = other.filter(|_| !frames.second.is_empty()) {
            self.draw_figure(
                content,
                (figure, lights(number)),
                (room_in(planned.second), PanOffset::default()),
                frames.second,
                buffer,
            );
        }
        if !frames.sheet.is_empty() {
            let inner =
                pane(content.sheet_title, content.style, content.theme, frames.sheet, buffer);
            if let Some((grid, (_, notes))) = grid.zip(content.tables.split_first()) {
                self.sheet_is_cut = grid.draw(notes, (content.style, content.theme), inner, buffer);
                return;
            }
            let sheet =
                typeset(content.tables, inner.width.saturating_sub(1).into(), content.theme);
            let end = sheet.lines.len()..sheet.lines.len();
            self.sheet_is_cut = sheet.lines.len() > inner.height.into();
            (self.drawn.sheet, self.drawn.cells) = (inner, sheet.cells);
            self.sheet_scroll.show(
                sheet.lines,
                sheet.current.or(Some(end)),
                content.theme,
                inner,
                buffer,
            );
        }
    }

    /// The first split in which the picture shows whole, or else the usual one.
    fn split(
        &mut self,
        content: &PaneContent,
        figure: Option<&AutomatonFigure>,
        area: Rect,
    ) -> PaneSplit {
        let figure = match (figure, self.zoom) {
            (None, _) => return PaneSplit::SheetOnly,
            _ if content.tables.is_empty() => return PaneSplit::FigureOnly,
            (_, ZoomedPane::Sheet) => return PaneSplit::SheetOnly,
            (_, ZoomedPane::Figure) => return PaneSplit::FigureOnly,
            (Some(figure), ZoomedPane::None) => figure,
        };
        // The width grows in strides, so that the picture is not laid out anew for each answer.
        let (usual, widest) = (area.width * 17 / 40, area.width * 3 / 5);
        let needed = u16::try_from(natural_width(content.tables))
            .unwrap_or(u16::MAX)
            .saturating_add(SHEET_TRIM)
            .min(widest);
        let wanted = PaneSplit::Beside(usual + needed.saturating_sub(usual).next_multiple_of(6));
        if self.as_table {
            return wanted;
        }
        let below = (area.height > 2 * SHORTEST_PANE)
            .then(|| PaneSplit::Below(SHORTEST_PANE.max(area.height / 3)));
        let narrow = PaneSplit::Beside(needed.clamp(NARROWEST_PANE, usual.max(NARROWEST_PANE)));
        // Many states in a chain fold into a tangle in a narrow pane, and read well along a wide one.
        let is_long = figure.graph.nodes.len() > SHORT_CHAIN
            && figure.graph.arrows.len() < figure.graph.nodes.len() * 3 / 2;
        let (splits, otherwise) = match below {
            Some(below) if is_long => (vec![below, wanted], below),
            _ => (
                [wanted, PaneSplit::Beside(usual), narrow].into_iter().chain(below).collect(),
                narrow,
            ),
        };
        let shows_whole = |split: &PaneSplit| {
            let room = room_in(split.frames(area).figure);
            self.pictures
                .get(figure, room, content.style)
                .is_none_or(|picture| fits(&picture, room))
        };
        // Each try is a layout, and those of a large graph take too long to make several.
        let tries = if figure.graph.nodes.len() > QUICK_TO_LAY_OUT { 0 } else { splits.len() };
        splits.into_iter().take(tries).find(shows_whole).unwrap_or(otherwise)
    }

    /// Returns `pan`, adjusted to what could be shown.
    fn draw_figure(
        &mut self,
        content: &PaneContent,
        (figure, lights): (&AutomatonFigure, &[Highlight]),
        (room, mut pan): (Size, PanOffset),
        frame: Rect,
        buffer: &mut Buffer,
    ) -> PanOffset {
        let PaneContent { style, theme, .. } = *content;
        let inner = pane(&figure.title, style, theme, frame, buffer);
        match (!self.as_table).then(|| self.pictures.get(figure, room, style)).flatten() {
            Some(picture) => {
                self.figure_is_cut |= !fits(&picture, room);
                let view = PictureView { picture: &picture, graph: &figure.graph, lights, theme };
                self.drawn.states.extend(view.render(&mut pan, inner, buffer));
            }
            None => {
                let table = typeset(
                    &[lit_table(figure, lights).displayed(style)],
                    inner.width.saturating_sub(1).into(),
                    theme,
                );
                self.figure_is_cut |= table.lines.len() > inner.height.into();
                pan.down.show(table.lines, table.current, theme, inner, buffer);
            }
        }
        pan
    }
}

/// The figure's table, with the heads of the lit states' rows marked.
fn lit_table(figure: &AutomatonFigure, lights: &[Highlight]) -> Table {
    let is_lit = |name: &str| {
        lights.iter().any(|light| matches!(&light.spot, DiagramPart::State(lit) if lit == name))
    };
    let mut table = figure.table.clone();
    for head in table
        .rows
        .iter_mut()
        .filter_map(|row| row.first_mut())
        .filter(|head| head.state.as_deref().is_some_and(is_lit))
    {
        head.role = CellRole::Current;
    }
    table
}
