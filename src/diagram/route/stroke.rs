//! The course of one arrow, cell by cell.

use itertools::Itertools;

use crate::diagram::geometry::{Heading, Point, Rect};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub at: Point,
    pub enter: Heading,
    pub leave: Heading,
}

impl Step {
    pub fn is_bend(self) -> bool {
        self.enter != self.leave
    }
}

/// Where a label interrupts its stroke.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Seat {
    pub cells: Rect,
    /// The stroke runs up or down through the label, not along it.
    pub upright: bool,
}

/// From the cell beside the source to the arrowhead beside the target.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stroke {
    pub steps: Vec<Step>,
    pub seat: Seat,
    pub bounds: Rect,
}

impl Stroke {
    pub fn new(steps: Vec<Step>, seat: Seat) -> Self {
        let bounds = steps.iter().fold(seat.cells, |bounds, step| bounds.union(step.at.into()));
        Self { steps, seat, bounds }
    }

    pub fn bends(&self) -> usize {
        self.steps.iter().filter(|step| step.is_bend()).count()
    }

    pub fn meets(&self, other: &Self) -> bool {
        let mut near = self.steps.iter().filter(|step| other.bounds.contains(step.at));
        near.any(|step| other.steps.iter().any(|theirs| theirs.at == step.at))
    }
}

/// The steps of a walk from `from`, which is not among them, in legs of so many cells each.
pub fn walk(from: Point, legs: &[(Heading, i32)]) -> Vec<Step> {
    let mut steps: Vec<Step> = Vec::new();
    for &(heading, length) in legs {
        for _ in 0..length {
            let at = steps.last_mut().map_or(from, |last| {
                last.leave = heading;
                last.at
            });
            steps.push(Step { at: at.go(heading, 1), enter: heading, leave: heading });
        }
    }
    steps
}

/// Whether the walk runs into or right beside itself, which takes at least two bends.
pub fn tangles(steps: &[Step]) -> bool {
    let touch = |(i, a): (usize, &Step), (j, b): (usize, &Step)| {
        j > i + 1 && a.at.y == b.at.y && (a.at.x - b.at.x).abs() <= 1
    };
    steps.iter().filter(|step| step.is_bend()).count() >= 2
        && steps.iter().enumerate().tuple_combinations().any(|(a, b)| touch(a, b))
}
