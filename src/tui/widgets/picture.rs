//! A state diagram in a pane: laid out once, lit, and panned where it does not fit.

use std::ops::Range;
use std::rc::Rc;

use itertools::{Itertools, MinMaxResult, iproduct};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::Widget;

use super::frames::{ScrollOffset, more_signs};
use super::prose;
use crate::automaton::Graph;
use crate::diagram::{self, DrawRequest, GraphPart, Picture, Placement, Size};
use crate::drill::{AutomatonFigure, DiagramPart, Highlight, HighlightColour};
use crate::notation::PrintOptions;
use crate::text;
use crate::tui::Theme;

/// The layouts made lately, so that none is made for each frame.
#[derive(Default)]
pub struct PictureCache {
    /// The newest last.
    made: Vec<CachedPicture>,
}

struct CachedPicture {
    title: String,
    graph: Graph,
    room: Size,
    picture: Option<Rc<Picture>>,
}

impl PictureCache {
    /// `None` where the figure is too large to draw. States keep the places that they had in the
    /// last picture with the same title and room.
    pub fn get(
        &mut self,
        figure: &AutomatonFigure,
        room: Size,
        style: PrintOptions,
    ) -> Option<Rc<Picture>> {
        const KEPT: usize = 24;
        let made =
            match self.made.iter().position(|made| made.room == room && made.graph == figure.graph)
            {
                Some(position) => self.made.remove(position),
                None => {
                    let graph = &figure.graph.clone().displayed(style);
                    let request = DrawRequest {
                        graph,
                        room,
                        charset: style.into(),
                        previous: self.previous(figure, room),
                    };
                    let picture = diagram::draw(&request).map(Rc::new);
                    CachedPicture {
                        title: figure.title.clone(),
                        graph: figure.graph.clone(),
                        room,
                        picture,
                    }
                }
            };
        let picture = made.picture.clone();
        self.made.push(made);
        self.made.drain(..self.made.len().saturating_sub(KEPT));
        picture
    }

    fn previous(&self, figure: &AutomatonFigure, room: Size) -> Option<&Placement> {
        let earlier =
            self.made.iter().rev().find(|made| made.title == figure.title && made.room == room)?;
        Some(earlier.picture.as_ref()?.placement())
    }
}

/// Whether the picture and its legend show whole.
pub fn fits(picture: &Picture, room: Size) -> bool {
    picture.size().width <= room.width
        && picture.size().height + picture.legend().len() <= room.height
}

#[derive(Clone, Copy, Debug, Default)]
pub struct PanOffset {
    pub across: ScrollOffset,
    pub down: ScrollOffset,
}

pub struct PictureView<'a> {
    pub picture: &'a Picture,
    pub graph: &'a Graph,
    /// A later light wins over an earlier one.
    pub lights: &'a [Highlight],
    pub theme: Theme,
}

impl PictureView<'_> {
    /// Returns where each visible state is, with its name.
    pub fn render(
        &self,
        pan: &mut PanOffset,
        inner: Rect,
        buffer: &mut Buffer,
    ) -> Vec<(Rect, String)> {
        let (size, legend) = (self.picture.size(), self.legend(inner));
        let room =
            Size { width: inner.width.into(), height: usize::from(inner.height) - legend.len() };
        let lit = self.lit_parts();
        let tint_at = |x, y| {
            let owner = self.picture.cell(x, y)?.owner?;
            lit.iter().rev().find(|(part, _)| *part == owner).copied()
        };
        let lit_cells = iproduct!(0..size.width, 0..size.height)
            .filter(|&(x, y)| tint_at(x, y).is_some())
            .collect_vec();
        let inked = (0..size.height).filter(|&y| {
            (0..size.width)
                .any(|x| self.picture.cell(x, y).is_some_and(|cell| cell.owner.is_some()))
        });
        let inked = around(inked, 0).unwrap_or(0..0);
        let wanted_rows = if inked.len() <= room.height {
            Some(inked.clone())
        } else {
            around(lit_cells.iter().map(|cell| cell.1), 1)
        };
        let left = pan.across.settle(
            size.width,
            room.width,
            around(lit_cells.iter().map(|cell| cell.0), 6),
        );
        let top = pan.down.settle(size.height, room.height, wanted_rows);

        let margin = |room: usize, size: usize| (room.saturating_sub(size) / 2) as u16;
        let (origin_x, origin_y) =
            (inner.x + margin(room.width, size.width), inner.y + margin(room.height, size.height));
        let mut boxes = vec![None::<Rect>; self.graph.nodes.len()];
        for (x, y) in iproduct!(0..room.width, 0..room.height) {
            // Half of a wide character cannot be shown, on either side of the pane.
            let Some(cell) = self
                .picture
                .cell(left + x, top + y)
                .filter(|cell| x + text::width(&cell.text) <= room.width)
            else {
                continue;
            };
            let look = tint_at(left + x, top + y)
                .map(|(part, tint)| self.look(part, tint, &cell.text))
                .unwrap_or_default();
            buffer.set_string(origin_x + x as u16, origin_y + y as u16, &cell.text, look);
            if let Some(GraphPart::Node(node)) = cell.owner {
                let spot = Rect::new(origin_x + x as u16, origin_y + y as u16, 1, 1);
                boxes[node] = Some(boxes[node].map_or(spot, |so_far| so_far.union(spot)));
            }
        }
        for (line, y) in legend.into_iter().zip(inner.y + room.height as u16..) {
            line.render(Rect { y, height: 1, ..inner }, buffer);
        }
        let more = [
            left > 0,
            left + room.width < size.width,
            top > inked.start,
            top + room.height < inked.end,
        ];
        more_signs(more, self.theme, inner, buffer);
        boxes
            .into_iter()
            .zip(&self.graph.nodes)
            .filter_map(|(area, node)| Some((area?, node.name.clone())))
            .collect()
    }

    /// Names and labels stand out in reverse, so that a light shows without colour too.
    fn look(&self, part: GraphPart, tint: HighlightColour, text: &str) -> Style {
        let words = match part {
            GraphPart::Node(node) => &self.graph.nodes[node].name,
            GraphPart::Arrow(arrow) => &self.graph.arrows[arrow].label,
        };
        let is_word = text.chars().all(char::is_alphanumeric)
            || (words.contains(text) && !"-|+<>[] ".contains(text));
        match (is_word, tint) {
            (true, HighlightColour::Aside) => self.theme.tint(tint).underlined(),
            (true, _) => self.theme.tint(tint).reversed(),
            (false, _) => self.theme.tint(tint),
        }
    }

    fn lit_parts(&self) -> Vec<(GraphPart, HighlightColour)> {
        let node = |name: &str| self.graph.nodes.iter().position(|node| node.name == name);
        let part = |light: &Highlight| match &light.spot {
            DiagramPart::State(name) => node(name).map(GraphPart::Node),
            DiagramPart::Arrow(from, to) => {
                let ends = (node(from)?, node(to)?);
                self.graph
                    .arrows
                    .iter()
                    .position(|arrow| (arrow.from, arrow.to) == ends)
                    .map(GraphPart::Arrow)
            }
        };
        self.lights.iter().filter_map(|light| Some((part(light)?, light.tint))).collect()
    }

    /// It takes at most half of the pane; the table has every label in full.
    fn legend(&self, inner: Rect) -> Vec<Line<'static>> {
        let lit = self.lit_parts();
        let tint_of = |label: &str| {
            lit.iter().rev().find_map(|&(part, tint)| match part {
                GraphPart::Arrow(arrow) if self.graph.arrows[arrow].label == label => Some(tint),
                _ => None,
            })
        };
        let entries = self.picture.legend().iter().map(|(short, full)| {
            let entry = text::elide(&format!(" {short} = {full}"), inner.width.into());
            Line::styled(entry, tint_of(full).map(|tint| self.theme.tint(tint)).unwrap_or_default())
        });
        let free_rows = usize::from(inner.height).saturating_sub(self.picture.size().height);
        let most = free_rows.max(usize::from(inner.height) / 2).max(1).min(inner.height.into());
        prose::cut(entries.collect(), most, inner.width.into(), " :table lists all")
    }
}

/// The range that holds all of `places`, with a margin.
fn around(places: impl Iterator<Item = usize>, margin: usize) -> Option<Range<usize>> {
    let (first, last) = MinMaxResult::into_option(places.minmax())?;
    Some(first.saturating_sub(margin)..last + 1 + margin)
}
