//! The course of one arrow, cell by cell.

use itertools::Itertools;

use crate::diagram::geometry::{CellPos, Direction, Rect};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ArrowPathStep {
    pub at: CellPos,
    pub enter: Direction,
    pub leave: Direction,
}

impl ArrowPathStep {
    pub fn is_bend(self) -> bool {
        self.enter != self.leave
    }
}

/// Where a label interrupts its stroke.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ArrowLabelPlace {
    pub cells: Rect,
    /// The stroke runs up or down through the label, not along it.
    pub vertical: bool,
}

/// From the cell beside the source to the arrowhead beside the target.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ArrowPath {
    pub steps: Vec<ArrowPathStep>,
    pub spot: ArrowLabelPlace,
    pub bounds: Rect,
}

impl ArrowPath {
    pub fn new(steps: Vec<ArrowPathStep>, spot: ArrowLabelPlace) -> Self {
        let bounds = steps.iter().fold(spot.cells, |bounds, step| bounds.union(step.at.into()));
        Self { steps, spot, bounds }
    }

    pub fn bends(&self) -> usize {
        self.steps.iter().filter(|step| step.is_bend()).count()
    }

    pub fn meets(&self, other: &Self) -> bool {
        let mut near = self.steps.iter().filter(|step| other.bounds.contains(step.at));
        near.any(|step| other.steps.iter().any(|theirs| theirs.at == step.at))
    }
}

/// The steps from the cell after `from`, along `legs` that each give a heading and a length.
pub fn walk(from: CellPos, legs: &[(Direction, i32)]) -> Vec<ArrowPathStep> {
    let mut steps: Vec<ArrowPathStep> = Vec::new();
    for &(heading, length) in legs {
        for _ in 0..length {
            let at = steps.last_mut().map_or(from, |last| {
                last.leave = heading;
                last.at
            });
            steps.push(ArrowPathStep { at: at.go(heading, 1), enter: heading, leave: heading });
        }
    }
    steps
}

/// Whether the walk runs into or right beside itself, which takes at least two bends.
pub fn tangles(steps: &[ArrowPathStep]) -> bool {
    let touch = |(i, a): (usize, &ArrowPathStep), (j, b): (usize, &ArrowPathStep)| {
        j > i + 1 && a.at.y == b.at.y && (a.at.x - b.at.x).abs() <= 1
    };
    steps.iter().filter(|step| step.is_bend()).count() >= 2
        && steps.iter().enumerate().tuple_combinations().any(|(a, b)| touch(a, b))
}
