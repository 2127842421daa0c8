//! What a picture hands on to the next, so that its states can stay where they are.

use itertools::Itertools;

use super::arrange::StateGridPosition;
use super::geometry::{PictureSizeLimit, Rect};
use super::sized_graph::StateStyle;
use super::spacing::StateGridCoordinates;
use crate::automaton::Graph;

/// Where each state of a picture stands, by name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    pub(super) slots: Vec<(String, StateGridPosition)>,
    /// The name of the start state, if there is just one.
    pub(super) only_start: Option<String>,
    pub(super) positions: StateGridCoordinates,
    pub(super) style: StateStyle,
    /// The part of the plane that the picture shows.
    pub(super) frame: Rect,
    /// The room that the picture was asked to fit in.
    pub(super) room: PictureSizeLimit,
}

impl Placement {
    /// The column and the row of each state, in the order of the graph's nodes.
    pub fn columns_and_rows(&self) -> impl Iterator<Item = (i32, i32)> {
        self.slots.iter().map(|(_, slot)| (slot.column, slot.row))
    }

    /// The slot of each state of `graph` that had one. None if the graph is better drawn afresh:
    /// it shares no state with this picture, or its new start would have to go before them all.
    pub(super) fn pins(&self, graph: &Graph) -> Option<Vec<Option<StateGridPosition>>> {
        let slot_of =
            |name: &str| self.slots.iter().find(|(known, _)| known == name).map(|&(_, slot)| slot);
        let pins: Vec<_> = graph.nodes.iter().map(|node| slot_of(&node.name)).collect();
        let first_start = graph.nodes.iter().position(|node| node.start);
        // A state that stood among the others may have become the start since.
        let is_new_start = only_start(graph).is_some_and(|name| Some(name) != self.only_start);
        let keeps_start = first_start
            .is_none_or(|start| pins[start].is_some_and(|slot| slot.column == 0 || !is_new_start));
        (keeps_start && pins.iter().any(Option::is_some)).then_some(pins)
    }
}

pub(super) fn only_start(graph: &Graph) -> Option<String> {
    graph.nodes.iter().filter(|node| node.start).exactly_one().ok().map(|node| node.name.clone())
}

/// A frame around `inked`, extended over as much of `wish` as `room` allows, from the top left.
pub(super) fn frame(inked: Rect, wish: Rect, room: PictureSizeLimit) -> Rect {
    let both = wish.union(inked);
    let right = both.right.min(both.left + room.width - 1).max(inked.right);
    let bottom = both.bottom.min(both.top + room.height - 1).max(inked.bottom);
    let left = both.left.max(right + 1 - room.width).min(inked.left);
    let top = both.top.max(bottom + 1 - room.height).min(inked.top);
    Rect { left, top, right, bottom }
}
