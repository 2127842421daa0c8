//! Gives each state a slot on a coarse grid.
//!
//! Layered layout needs a rank for every step away from the start, which is more than a terminal
//! pane has. A local search can weigh the room against straight strokes and crossings instead. It
//! is simulated annealing with an integer threshold, so every platform gets the same result.

mod estimate;
mod seed;

use itertools::Itertools;

use super::geometry::PictureSizeLimit;
use super::shape;
use super::sized_graph::SizedGraph;
use crate::random::SeededRng;
use estimate::CostEstimator;
use seed::StateLayerWrapping;

/// The most rows or columns of slots, so that each can be a bit mask.
const MOST_LINES: i32 = 64;
/// How much worse a move may be at the start of a search: enough to accept one crossing.
const HEAT: i32 = 60;
/// The cost for each state when a long, thin graph is not arranged in plain layers.
const IRREGULAR: i32 = 14;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct StateGridPosition {
    pub column: i32,
    pub row: i32,
}

#[derive(Clone, Debug)]
pub struct Arrangement {
    pub slots: Vec<StateGridPosition>,
    /// What the picture is expected to cost, `disorder` included.
    pub estimate: i32,
    /// The cost of not reading from left to right, which routing cannot change.
    pub disorder: i32,
}

#[derive(Clone, Copy, Debug)]
struct StateGrid {
    columns: i32,
    rows: i32,
}

impl StateGrid {
    /// The most slots that could fit in `room`.
    fn largest(sized: &SizedGraph, room: PictureSizeLimit) -> Self {
        let mut used = -1;
        let fits = |width: &&i32| {
            used += *width + 3;
            used <= room.width
        };
        let columns = sized.widths.iter().sorted().take_while(fits).count() as i32;
        let rows = (room.height + 2) / (sized.style.height() + 2);
        Self { columns, rows: rows.min(MOST_LINES) }
    }

    fn contains(self, slot: StateGridPosition) -> bool {
        (0..self.columns).contains(&slot.column) && (0..self.rows).contains(&slot.row)
    }

    fn slots(self) -> impl Iterator<Item = StateGridPosition> {
        (0..self.columns)
            .cartesian_product(0..self.rows)
            .map(|(column, row)| StateGridPosition { column, row })
    }
}

/// Searches for arrangements of one graph in a given room.
pub struct ArrangementSearch<'a> {
    sized: &'a SizedGraph<'a>,
    estimator: CostEstimator<'a>,
    grid: StateGrid,
    rng: SeededRng,
}

impl<'a> ArrangementSearch<'a> {
    pub fn new(sized: &'a SizedGraph<'a>, room: PictureSizeLimit) -> Self {
        Self {
            sized,
            estimator: CostEstimator::new(sized, room),
            grid: StateGrid::largest(sized, room),
            rng: SeededRng::new(0),
        }
    }

    /// Runs this many searches, and returns their distinct results, the cheapest first.
    pub fn fresh(&mut self, searches: usize) -> Vec<Arrangement> {
        let states = self.sized.widths.len() as i32;
        if self.grid.columns * self.grid.rows < states {
            return Vec::new();
        }
        let fewest_rows = (states + self.grid.columns - 1) / self.grid.columns;
        let graph = self.sized.graph;
        let everyone = (0..graph.nodes.len()).collect_vec();
        let mut found = Vec::new();
        for search in 0..searches {
            // Each shape of grid leads to different pictures, and only routing tells which is best.
            let rows = fewest_rows + [1, 2, 0, 1][search % 4] + states / 10;
            let grid = StateGrid { rows: rows.min(self.grid.rows), ..self.grid };
            let layers = if search % 3 == 1 {
                shape::depths(graph)
            } else {
                shape::longest_distances(graph)
            };
            let start =
                seed::layered(graph, layers, grid, grid.columns, StateLayerWrapping::BackAndForth);
            let slots = self.improve(start, &everyone, grid, HEAT);
            found.push(self.judge_searched(&slots));
        }
        ranked(found)
    }

    /// Arrangements in layers, which suit a long, thin graph best: as they come, and touched up.
    pub fn layered(&mut self) -> Vec<Arrangement> {
        let (graph, grid) = (self.sized.graph, self.grid);
        let everyone = (0..graph.nodes.len()).collect_vec();
        if grid.slots().count() < everyone.len() {
            return Vec::new();
        }
        let layers = shape::longest_distances(graph);
        let mut found = Vec::new();
        for wrap in [StateLayerWrapping::LikeText, StateLayerWrapping::BackAndForth] {
            let seeds = (1..=grid.columns)
                .rev()
                .map(|columns| seed::layered(graph, layers.clone(), grid, columns, wrap));
            let narrow = seeds.dedup().filter(|slots| self.estimator.is_narrow_enough(slots));
            found.extend(narrow.take(2).map(|slots| self.judge(close_up(&slots))));
        }
        if let Some(best) = found.iter().min_by_key(|found| found.estimate) {
            let touched_up = self.improve(best.slots.clone(), &everyone, grid, 0);
            found.push(self.judge_searched(&touched_up));
        }
        ranked(found)
    }

    /// Like [`Self::fresh`], but states that have a slot in `pinned` keep it.
    pub fn around(&mut self, pinned: &[Option<StateGridPosition>]) -> Vec<Arrangement> {
        let taken = || pinned.iter().flatten();
        let grid = StateGrid {
            columns: taken().map(|slot| slot.column + 1).fold(self.grid.columns, i32::max),
            rows: taken().map(|slot| slot.row + 1).fold(self.grid.rows, i32::max),
        };
        let mut free = grid.slots().filter(|slot| !pinned.contains(&Some(*slot)));
        let Some(start) =
            pinned.iter().map(|slot| slot.or_else(|| free.next())).collect::<Option<Vec<_>>>()
        else {
            return Vec::new();
        };
        let newcomers = pinned.iter().positions(Option::is_none).collect_vec();
        let mut search = |_| {
            let slots = self.improve(start.clone(), &newcomers, grid, HEAT);
            self.judge(slots)
        };
        let mut found: Vec<Arrangement> = (0..3).map(&mut search).collect();
        // Moving the states is better than keeping them around a start that cannot be found.
        found.retain(|found| !self.estimator.buries_a_start(&found.slots));
        ranked(found)
    }

    fn judge(&self, slots: Vec<StateGridPosition>) -> Arrangement {
        Arrangement {
            estimate: self.estimator.cost(&slots, i32::MAX),
            disorder: self.estimator.disorder(&slots),
            slots,
        }
    }

    /// As [`Self::judge`], plus a cost for breaking up the layers of a long, thin graph.
    fn judge_searched(&self, slots: &[StateGridPosition]) -> Arrangement {
        let found = self.judge(close_up(slots));
        let irregular = if shape::is_long_and_thin(self.sized.graph) {
            IRREGULAR * slots.len() as i32
        } else {
            0
        };
        Arrangement {
            estimate: found.estimate + irregular,
            disorder: found.disorder + irregular,
            ..found
        }
    }

    /// The best arrangement found by random moves. Early moves may raise the cost by up to `heat`.
    fn improve(
        &mut self,
        mut slots: Vec<StateGridPosition>,
        movable: &[usize],
        grid: StateGrid,
        heat: i32,
    ) -> Vec<StateGridPosition> {
        let steps = (movable.len() * (movable.len().min(12) * 9 + 12)) as i32;
        let mut cost = self.estimator.cost(&slots, i32::MAX);
        let (mut best, mut least) = (slots.clone(), cost);
        let mut trial = slots.clone();
        for remaining in (0..steps).rev() {
            let node = *self.rng.pick(movable);
            let target = self.propose(node, &slots);
            trial.copy_from_slice(&slots);
            let may_displace = |other| movable.contains(&other);
            if !grid.contains(target) || !self.relocate(&mut trial, node, target, may_displace) {
                continue;
            }
            let limit = cost + heat * remaining / steps;
            let trial_cost = self.estimator.cost(&trial, limit);
            if trial_cost <= limit {
                std::mem::swap(&mut slots, &mut trial);
                cost = trial_cost;
                if cost < least {
                    best.copy_from_slice(&slots);
                    least = cost;
                }
            }
        }
        best
    }

    /// A slot near the state or near one of its neighbours.
    fn propose(&mut self, node: usize, slots: &[StateGridPosition]) -> StateGridPosition {
        const STRAIGHT: [(i32, i32); 4] = [(1, 0), (-1, 0), (0, 1), (0, -1)];
        const DIAGONAL: [(i32, i32); 4] = [(1, 1), (1, -1), (-1, 1), (-1, -1)];
        let neighbours = self.estimator.neighbours(node);
        let near = neighbours.get(self.rng.below(neighbours.len() + 1)).unwrap_or(&node);
        let (across, down) = *self.rng.pick([STRAIGHT, STRAIGHT, DIAGONAL].as_flattened());
        StateGridPosition { column: slots[*near].column + across, row: slots[*near].row + down }
    }

    /// Moves `node` to `target`. A state already there swaps with it, or in the same row may make
    /// way along with those between. Returns whether that was allowed and changed anything.
    fn relocate(
        &mut self,
        slots: &mut [StateGridPosition],
        node: usize,
        target: StateGridPosition,
        may_displace: impl Fn(usize) -> bool,
    ) -> bool {
        let source = slots[node];
        let slide = source.row == target.row && self.rng.chance(50);
        let passed = source.column.min(target.column)..=source.column.max(target.column);
        for (other, slot) in slots.iter_mut().enumerate().filter(|(other, _)| *other != node) {
            if slide && slot.row == source.row && passed.contains(&slot.column) {
                slot.column += (source.column - target.column).signum();
            } else if *slot == target {
                *slot = source;
            } else {
                continue;
            }
            if !may_displace(other) {
                return false;
            }
        }
        slots[node] = target;
        source != target
    }
}

fn ranked(found: Vec<Arrangement>) -> Vec<Arrangement> {
    found
        .into_iter()
        .sorted_by_key(|found| found.estimate)
        .unique_by(|found| found.slots.clone())
        .collect()
}

/// The same arrangement without its empty rows and columns.
fn close_up(slots: &[StateGridPosition]) -> Vec<StateGridPosition> {
    let columns = slots.iter().fold(0u64, |used, slot| used | 1 << slot.column);
    let rows = slots.iter().fold(0u64, |used, slot| used | 1 << slot.row);
    let used_before = |used: u64, line: i32| (used & ((1 << line) - 1)).count_ones() as i32;
    slots
        .iter()
        .map(|slot| StateGridPosition {
            column: used_before(columns, slot.column),
            row: used_before(rows, slot.row),
        })
        .collect()
}
