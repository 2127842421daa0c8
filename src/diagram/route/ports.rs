//! Ports, the cells of a state's outline where a stroke may start or end, and their prices.

use super::stroke::ArrowPathStep;
use crate::diagram::geometry::{CellPos, Direction, Rect};

const CORNER: i32 = 24;
/// The price of a horizontal arrowhead right after a bend.
pub const HEAD_AT_BEND: i32 = 8;
const OUT_OF_LANE: i32 = 6;

/// The two states of an arrow.
#[derive(Clone, Copy, Debug)]
pub struct ArrowEnds {
    pub source: Rect,
    pub target: Rect,
    /// An arrow runs the other way too, so each keeps to its left and the two lie symmetrically.
    pub two_way: bool,
    /// Whether to prefer the middle of a side even if the stroke gets longer. That can block the
    /// ports beside it, so it is set only after all arrows have been routed.
    pub centred: bool,
}

impl ArrowEnds {
    /// Whether `steps` leave the source at a corner and then bend. Only a straight stroke of a
    /// two-way pair is clear there.
    pub fn bends_from_corner(&self, steps: &[ArrowPathStep]) -> bool {
        let at_corner = |first: &ArrowPathStep| {
            first.enter.is_horizontal() && first.at.y != self.source.middle_row()
        };
        steps.first().is_some_and(at_corner) && steps.iter().any(|step| step.is_bend())
    }

    /// The price of a stroke that meets `state` in the cell `at` of its outline while going
    /// `heading`. None where no stroke may.
    pub fn port_price(&self, state: Rect, at: CellPos, heading: Direction) -> Option<i32> {
        let is_box = state.height() > 1;
        if heading.is_horizontal() {
            let facing = self.two_way && is_box && self.source.top == self.target.top;
            let lane = if heading == Direction::East { state.top } else { state.bottom };
            return match (facing, at.y == state.middle_row()) {
                (true, _) => Some(OUT_OF_LANE * i32::from(at.y != lane)),
                (false, true) => Some(0),
                // A stroke that left here would look like more of the outline. A head does not.
                (false, false) => (state != self.source).then_some(CORNER),
            };
        }
        if is_box && (at.x == state.left || at.x == state.right) {
            return None;
        }
        // In half cells, as a state of even width has no middle column.
        let offset = 2 * at.x - state.left - state.right;
        let facing = self.two_way
            && self.source.left <= self.target.right
            && self.target.left <= self.source.right;
        let lane = if heading == Direction::South { 3 } else { -3 };
        Some(if facing {
            (offset - lane).abs() / 2
        } else {
            offset.abs() / 2 * if self.centred { 4 } else { 1 }
        })
    }
}

/// The cells of the outline of `state` on the side that faces `heading`.
pub fn side(state: Rect, heading: Direction) -> impl Iterator<Item = CellPos> {
    match heading {
        Direction::East => Rect { left: state.right, ..state },
        Direction::West => Rect { right: state.left, ..state },
        Direction::South => Rect { top: state.bottom, ..state },
        Direction::North => Rect { bottom: state.top, ..state },
    }
    .points()
}
