//! State diagrams on a plain grid of cells, in which a reader can follow every arrow.
//!
//! A graph becomes a [`sized_graph`] once its text is decided. [`arrange`] gives each state a slot,
//! [`spacing`] turns slots into cells, [`route`] draws the arrows and [`paint`] picks the
//! characters. [`layout`] runs those steps on a few candidates, and [`choose`] decides what to give
//! up when none fits. Effort is counted in steps and costs are integers, so the same request
//! gives the same picture on every machine.

mod arrange;
mod choose;
mod geometry;
mod layout;
mod paint;
mod picture;
mod placement;
mod route;
mod shape;
mod sized_graph;
mod spacing;
#[cfg(test)]
mod tests;
mod text;

use crate::automaton::Graph;
use crate::notation::PrintOptions;
use choose::LayoutChooser;
pub use geometry::Size;
use geometry::{CellPos, Rect};
pub use picture::{GraphPart, Picture};
pub use placement::Placement;

// Beyond these a table serves better than a picture.
const MOST_STATES: usize = 54;
const MOST_ARROWS: usize = 110;
const MOST_SURPLUS_LINKS: usize = 24;
const WIDEST_NAME: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Charset {
    Unicode,
    Ascii,
}

impl From<PrintOptions> for Charset {
    fn from(style: PrintOptions) -> Self {
        if style.ascii { Self::Ascii } else { Self::Unicode }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct DrawRequest<'a> {
    pub graph: &'a Graph,
    /// The space for the picture and its legend, which takes one line for each entry.
    pub room: Size,
    pub charset: Charset,
    /// States that were in this earlier picture stay where they were, as far as possible.
    pub previous: Option<&'a Placement>,
}

/// The best picture for the room, or None if the graph is too large to draw well and quickly.
pub fn draw(request: &DrawRequest) -> Option<Picture> {
    let graph = request.graph;
    if !is_drawable(graph) {
        return None;
    }
    let room = request.room.into();
    if graph.nodes.is_empty() {
        let frame = Rect::new(CellPos::new(0, 0), 0, 0);
        let placement = Placement {
            slots: Vec::new(),
            only_start: None,
            positions: Default::default(),
            style: sized_graph::StateStyle::Boxed,
            frame,
            room,
        };
        return Some(Picture { cells: Vec::new(), legend: Vec::new(), placement });
    }
    let (layout, kept) = LayoutChooser::new(request).choose()?;
    let wish = match kept {
        // Were the blank left by a removed state trimmed away, all the others would shift.
        Some(previous) => previous.frame,
        None if room.is_pane() && shape::labels_will_grow(graph) => with_headroom(&layout.boxes),
        None => layout.inked,
    };
    let frame = placement::frame(layout.inked, wish, layout.sized.above_legend(room));
    let cells = paint::paint(&layout, frame, request.charset);
    let slots = graph.nodes.iter().map(|node| node.name.clone()).zip(layout.slots).collect();
    let placement = Placement {
        slots,
        only_start: placement::only_start(graph),
        positions: layout.positions,
        style: layout.sized.style,
        frame,
        room,
    };
    Some(Picture { cells, legend: layout.sized.legend, placement })
}

/// The rectangle around the states, with space above and below for the tallest loop.
fn with_headroom(boxes: &[Rect]) -> Rect {
    boxes.iter().copied().reduce(Rect::union).unwrap_or_default().grown(0, 3)
}

fn is_drawable(graph: &Graph) -> bool {
    graph.nodes.len() <= MOST_STATES
        && graph.arrows.len() <= MOST_ARROWS
        && graph.nodes.iter().all(|node| crate::text::width(&node.name) <= WIDEST_NAME)
        && graph.arrows.iter().all(|arrow| arrow.from.max(arrow.to) < graph.nodes.len())
        && shape::surplus_links(graph) <= MOST_SURPLUS_LINKS
}
