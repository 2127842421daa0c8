//! The shapes that a loop may take. The cheapest path to the same state would not look like one.
//!
//! ```text
//!            ╭─(ab)*─╮
//!   ╭a╮      ╰──╮ ╭──╯
//!   │ ▼         │ ▼
//! ╭─┴───╮     ╭─┴───╮     ╭───╮
//! │  A  │     │  B  │     │ C ├─a─╮
//! ╰─────╯     ╰─────╯     ╰───╯◄──╯
//!  narrow      wide        side
//! ```

use itertools::Itertools;

use super::grid::BEND;
use super::stroke::{ArrowPathStep, walk};
use crate::diagram::geometry::Direction::{self, East, North, South, West};
use crate::diagram::geometry::{CellPos, Rect};

/// The extra price of a loop on the left or right of a state.
const SIDE_LOOP: i32 = 24;
const LOOP_BELOW: i32 = 4;
/// The price for each neighbouring state that lies on the same side as the loop.
const IN_THE_WAY: i32 = 7;

/// Every shape of loop on `state` for a label of width `label`. Uglier shapes cost more.
pub fn shapes(
    state: Rect,
    is_start: bool,
    label: i32,
    neighbours: &[Rect],
) -> Vec<(Vec<ArrowPathStep>, i32)> {
    let mut shapes = Vec::new();
    for outward in Direction::ALL {
        let in_the_way =
            neighbours.iter().filter(|other| lies_towards(state, outward, **other)).count() as i32;
        let (found, price) = match outward {
            North => (top_or_bottom_loops(state, label, outward), 0),
            South => (top_or_bottom_loops(state, label, outward), LOOP_BELOW),
            // It would close around the start arrow.
            West if is_start => continue,
            East | West => (side_loops(state, label, outward), SIDE_LOOP),
        };
        let price = price + in_the_way * IN_THE_WAY;
        shapes.extend(found.into_iter().map(|(steps, looks)| (steps, looks + price)));
    }
    shapes
}

fn lies_towards(state: Rect, heading: Direction, other: Rect) -> bool {
    match heading {
        East => other.left > state.right,
        South => other.top > state.bottom,
        West => other.right < state.left,
        North => other.bottom < state.top,
    }
}

/// Loops above or below a state: narrow if the label fits between two ports, or else wide.
fn top_or_bottom_loops(
    state: Rect,
    label: i32,
    outward: Direction,
) -> Vec<(Vec<ArrowPathStep>, i32)> {
    let ports = if state.height() > 1 { state.grown(-1, 0) } else { state };
    let y = if outward == North { state.top } else { state.bottom };
    let inward = outward.reversed();
    let mut shapes = Vec::new();
    let mut add = |stride: i32, legs: &[(Direction, i32)], price: i32| {
        let last = ports.right - stride;
        let mut lefts = vec![ports.left, ports.left + (last - ports.left) / 2, last];
        lefts.dedup();
        for left in lefts.into_iter().filter(|_| ports.left <= last) {
            let off_centre = (2 * left + stride - state.left - state.right).abs();
            shapes.push((walk(CellPos::new(left, y), legs), price + 3 * off_centre));
        }
    };
    for stride in [label + 1, label + 3] {
        add(stride, &[(outward, 2), (East, stride), (inward, 1)], 0);
    }
    for stride in (2..=3).filter(|_| label + 2 > ports.width()) {
        let overhang = (label + 2 - stride).max(4);
        for west in [overhang / 2, 2, overhang - 2] {
            let east = if west == overhang / 2 { west } else { overhang - west };
            let bar = (East, west + stride + east);
            let legs = [
                (outward, 2),
                (West, west),
                (outward, 1),
                bar,
                (inward, 1),
                (West, east),
                (inward, 1),
            ];
            add(stride, &legs, 3 * (west - east).abs() - 4 * BEND);
        }
    }
    shapes
}

/// Loops that leave the middle of the left or right side, and return to a corner of it.
fn side_loops(state: Rect, label: i32, outward: Direction) -> Vec<(Vec<ArrowPathStep>, i32)> {
    let x = if outward == East { state.right } else { state.left };
    let shape = |(turn, reach): (Direction, i32)| {
        let legs = [(outward, reach), (turn, 1), (outward.reversed(), reach - 1)];
        (walk(CellPos::new(x, state.middle_row()), &legs), 0)
    };
    if state.height() > 1 {
        [South, North].into_iter().cartesian_product([label + 2, label + 3]).map(shape).collect()
    } else {
        Vec::new()
    }
}
