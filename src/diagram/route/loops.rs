//! The shapes that a loop may take. The cheapest way from a state to itself would be a scribble.
//!
//! ```text
//!            ╭─(ab)*─╮
//!   ╭a╮      ╰──╮ ╭──╯
//!   │ ▼         │ ▼
//! ╭─┴───╮     ╭─┴───╮     ╭───╮
//! │hoop │     │bloom│     │ear├─a─╮
//! ╰─────╯     ╰─────╯     ╰───╯◄──╯
//! ```

use itertools::Itertools;

use super::sheet::BEND;
use super::stroke::{Step, walk};
use crate::diagram::geometry::Heading::{self, East, North, South, West};
use crate::diagram::geometry::{Point, Rect};

const EAR: i32 = 24;
const HANGING: i32 = 4;
/// For each state that may want to be reached through the same side.
const IN_THE_WAY: i32 = 7;

/// Every shape of loop on `state` for a label so wide, each with a price for its looks.
pub fn shapes(
    state: Rect,
    is_start: bool,
    label: i32,
    neighbours: &[Rect],
) -> Vec<(Vec<Step>, i32)> {
    let mut shapes = Vec::new();
    for outward in Heading::ALL {
        let in_the_way =
            neighbours.iter().filter(|other| lies_towards(state, outward, **other)).count() as i32;
        let (found, price) = match outward {
            North => (hoops(state, label, outward), 0),
            South => (hoops(state, label, outward), HANGING),
            // It would close around the start arrow.
            West if is_start => continue,
            East | West => (ears(state, label, outward), EAR),
        };
        shapes.extend(
            found
                .into_iter()
                .map(|(steps, looks)| (steps, looks + price + in_the_way * IN_THE_WAY)),
        );
    }
    shapes
}

fn lies_towards(state: Rect, heading: Heading, other: Rect) -> bool {
    match heading {
        East => other.left > state.right,
        South => other.top > state.bottom,
        West => other.right < state.left,
        North => other.bottom < state.top,
    }
}

/// Hoops where the label fits between two ports, and blooms where it does not.
fn hoops(state: Rect, label: i32, outward: Heading) -> Vec<(Vec<Step>, i32)> {
    let ports = if state.height() > 1 { state.grown(-1, 0) } else { state };
    let y = if outward == North { state.top } else { state.bottom };
    let inward = outward.reversed();
    let mut shapes = Vec::new();
    let mut add = |stride: i32, legs: &[(Heading, i32)], price: i32| {
        let last = ports.right - stride;
        let mut lefts = vec![ports.left, ports.left + (last - ports.left) / 2, last];
        lefts.dedup();
        for left in lefts.into_iter().filter(|_| ports.left <= last) {
            let off_centre = (2 * left + stride - state.left - state.right).abs();
            shapes.push((walk(Point::new(left, y), legs), price + 3 * off_centre));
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

/// From the middle of a side to the corner below or above it, with the label on the way out.
fn ears(state: Rect, label: i32, outward: Heading) -> Vec<(Vec<Step>, i32)> {
    let x = if outward == East { state.right } else { state.left };
    let ear = |(turn, reach): (Heading, i32)| {
        let legs = [(outward, reach), (turn, 1), (outward.reversed(), reach - 1)];
        (walk(Point::new(x, state.middle_row()), &legs), 0)
    };
    if state.height() > 1 {
        [South, North].into_iter().cartesian_product([label + 2, label + 3]).map(ear).collect()
    } else {
        Vec::new()
    }
}
