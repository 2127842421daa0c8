//! Guesses what an arrangement will cost once routed, some thousand times faster than routing it.

use itertools::Itertools;

use super::{MOST_LINES, StateGridPosition};
use crate::diagram::geometry::PictureSizeLimit;
use crate::diagram::shape;
use crate::diagram::sized_graph::{START_ARROW, SizedGraph};

// In the units of the router's prices.
const COLUMN: i32 = 18;
const ROW: i32 = 18;
const BEND: i32 = 16;
const CROSSING: i32 = 50;
const BACKWARDS: i32 = 10;
const VERTICAL: i32 = 7;
const LATE_START: i32 = 40;
/// The cost of a state to the left of its own start, whose arrow then seems to come from it.
const BURIED_START: i32 = 400;
const MINGLED_PARTS: i32 = 30;
const OVERFLOW: i32 = 200;

/// The one or two arrows between two states.
struct StatesJoinedByArrow {
    /// The source of a lone arrow, or else the end nearer to a start.
    from: usize,
    to: usize,
    arrows: i32,
    label: i32,
    /// How much it matters that the link points to the right.
    pull: i32,
}

pub struct CostEstimator<'a> {
    sized: &'a SizedGraph<'a>,
    room: PictureSizeLimit,
    links: Vec<StatesJoinedByArrow>,
    neighbours: Vec<Vec<usize>>,
    /// Pairs of states in different parts, the one that should come first on the left.
    part_order: Vec<(usize, usize)>,
    first_start: Option<usize>,
    /// Each start, paired with each state that must not stand to its left in the same row.
    followers: Vec<(usize, usize)>,
    /// Accepting states of the last part that lead nowhere else.
    ends: Vec<usize>,
}

impl<'a> CostEstimator<'a> {
    pub fn new(sized: &'a SizedGraph<'a>, room: PictureSizeLimit) -> Self {
        let graph = sized.graph;
        let links = links(sized);
        let mut neighbours = vec![Vec::new(); graph.nodes.len()];
        for link in &links {
            neighbours[link.from].push(link.to);
            neighbours[link.to].push(link.from);
        }
        let parts = shape::parts(graph);
        let states = 0..parts.len();
        let pairs = states.clone().cartesian_product(states.clone());
        let is_end = |&node: &usize| {
            graph.nodes[node].accepting
                && parts.iter().all(|&part| part <= parts[node])
                && graph.arrows.iter().all(|arrow| arrow.from != node || arrow.to == node)
        };
        Self {
            sized,
            room,
            links,
            neighbours,
            part_order: pairs.filter(|&(a, b)| parts[a] < parts[b]).collect(),
            first_start: graph.nodes.iter().position(|node| node.start),
            followers: shape::starts_and_followers(graph),
            ends: states.filter(is_end).collect(),
        }
    }

    pub fn neighbours(&self, node: usize) -> &[usize] {
        &self.neighbours[node]
    }

    pub fn is_narrow_enough(&self, slots: &[StateGridPosition]) -> bool {
        self.least_width(slots, &OccupiedGridPositions::new(slots)) <= self.room.width
    }

    /// The estimated cost. Stops early, with some number above `limit`, once it exceeds that.
    pub fn cost(&self, slots: &[StateGridPosition], limit: i32) -> i32 {
        let taken = OccupiedGridPositions::new(slots);
        let mut cost = self.disorder(slots);
        for link in &self.links {
            cost += taken.stroke_cost(slots[link.from], slots[link.to]) * (link.arrows + 1) / 2;
        }
        if cost <= limit {
            cost += self.crowding(slots, &taken);
        }
        for (position, link) in self.links.iter().enumerate() {
            if cost > limit {
                break;
            }
            let ends = (slots[link.from], slots[link.to]);
            for other in &self.links[..position] {
                cost += crossing_cost(ends, (slots[other.from], slots[other.to]))
                    * link.arrows
                    * other.arrows;
            }
        }
        cost
    }

    pub fn buries_a_start(&self, slots: &[StateGridPosition]) -> bool {
        self.followers.iter().any(|&(start, other)| {
            slots[other].row == slots[start].row && slots[other].column < slots[start].column
        })
    }

    /// The cost of every arrow and state that breaks the reading order from left to right.
    pub fn disorder(&self, slots: &[StateGridPosition]) -> i32 {
        let mut cost = BURIED_START * i32::from(self.buries_a_start(slots));
        for link in &self.links {
            let (from, to) = (slots[link.from], slots[link.to]);
            cost += i32::from(to.column < from.column) * link.pull * BACKWARDS
                + i32::from(to.column == from.column) * link.pull * VERTICAL
                + i32::from(to.row < from.row) * link.pull;
        }
        for &(first, second) in &self.part_order {
            let (first, second) = (slots[first], slots[second]);
            if first.column >= second.column {
                cost += if first.row >= second.row { MINGLED_PARTS } else { 1 };
            }
        }
        let last_column = slots.iter().map(|slot| slot.column).max().unwrap_or(0);
        let last_row = slots.iter().map(|slot| slot.row).max().unwrap_or(0);
        cost += self
            .ends
            .iter()
            .map(|&end| (last_column - slots[end].column).min(2) * BACKWARDS)
            .sum::<i32>();
        let start = self.first_start.map_or(StateGridPosition::default(), |start| slots[start]);
        cost + start.column * LATE_START + start.row * 14 + last_row * 8 + last_column
    }

    /// The cost of too little room for the whole picture, and for each loop.
    fn crowding(&self, slots: &[StateGridPosition], taken: &OccupiedGridPositions) -> i32 {
        let columns = taken.columns_used.count_ones() as i32;
        let rows = taken.rows_used.count_ones() as i32;
        let spare_width = self.room.width - self.least_width(slots, taken);
        let spare_height = self.room.height + 3 - rows * (self.sized.style.height() + 3);
        let cycles = (self.sized.captions.len() as i32 - slots.len() as i32).max(0);
        let mut cost = (columns * cycles.min(12) / 3 - spare_width).max(0) * 4
            + (cycles.min(4 * rows) / 2 - spare_height).max(0) * 10;
        if spare_width < 0 {
            cost += OVERFLOW - spare_width * 12;
        }
        for node in self.sized.loops.iter().positions(Option::is_some) {
            let StateGridPosition { column, row } = slots[node];
            let (upper, lower) = (taken.rows_used & ((1 << row) - 1), taken.rows_used >> row >> 1);
            let above = if upper == 0 { spare_height < 2 } else { taken.holds(column, row - 1) };
            let below = if lower == 0 { spare_height < 2 } else { taken.holds(column, row + 1) };
            cost += i32::from(above) * 3 + i32::from(above && below) * 2 * BEND;
        }
        cost
    }

    fn least_width(&self, slots: &[StateGridPosition], taken: &OccupiedGridPositions) -> i32 {
        let mut widths = [0; MOST_LINES as usize];
        let mut gaps = [0; MOST_LINES as usize];
        for ((slot, &width), node) in
            slots.iter().zip(&self.sized.widths).zip(&self.sized.graph.nodes)
        {
            let column = slot.column as usize;
            widths[column] = widths[column].max(width + i32::from(node.start) * START_ARROW);
        }
        for link in &self.links {
            let (from, to) = (slots[link.from], slots[link.to]);
            if (from.column - to.column).abs() == 1 {
                let column = from.column.min(to.column) as usize;
                gaps[column] = gaps[column].max(link.label);
            }
        }
        let columns = (u64::BITS - taken.columns_used.leading_zeros()) as usize;
        (0..columns).map(|column| widths[column] + gaps[column] + 3).sum::<i32>() - 3
    }
}

fn links(sized: &SizedGraph) -> Vec<StatesJoinedByArrow> {
    let (depths, onward_pull, other_pull) = if shape::is_long_and_thin(sized.graph) {
        (shape::longest_distances(sized.graph), 6, 0)
    } else {
        (shape::depths(sized.graph), 3, 1)
    };
    let mut links: Vec<StatesJoinedByArrow> = Vec::new();
    let arrows =
        sized.graph.arrows.iter().zip(&sized.captions).filter(|(arrow, _)| arrow.from != arrow.to);
    for (arrow, caption) in arrows.sorted_by_key(|(arrow, _)| depths[arrow.from]) {
        let (from, to, label) = (arrow.from, arrow.to, caption.width());
        if let Some(opposite) = links.iter_mut().find(|link| (link.to, link.from) == (from, to)) {
            opposite.arrows = 2;
            opposite.label = opposite.label.max(label);
        } else {
            let pull = if depths[to] > depths[from] { onward_pull } else { other_pull };
            links.push(StatesJoinedByArrow { from, to, arrows: 1, label, pull });
        }
    }
    links
}

/// The slots in use, as bit masks.
struct OccupiedGridPositions {
    by_row: [u64; MOST_LINES as usize],
    by_column: [u64; MOST_LINES as usize],
    rows_used: u64,
    columns_used: u64,
}

impl OccupiedGridPositions {
    fn new(slots: &[StateGridPosition]) -> Self {
        let none = [0; MOST_LINES as usize];
        let mut taken = Self { by_row: none, by_column: none, rows_used: 0, columns_used: 0 };
        for slot in slots {
            taken.by_row[slot.row as usize] |= 1 << slot.column;
            taken.by_column[slot.column as usize] |= 1 << slot.row;
            taken.rows_used |= 1 << slot.row;
            taken.columns_used |= 1 << slot.column;
        }
        taken
    }

    fn holds(&self, column: i32, row: i32) -> bool {
        self.by_row[row as usize] >> column & 1 == 1
    }

    fn stroke_cost(&self, a: StateGridPosition, b: StateGridPosition) -> i32 {
        let (columns, rows) = (between(a.column, b.column), between(a.row, b.row));
        let row_is_clear = |row: i32| self.by_row[row as usize] & columns == 0;
        let column_is_clear = |column: i32| self.by_column[column as usize] & rows == 0;
        let can_turn_at =
            |column, row| row_is_clear(row) && column_is_clear(column) && !self.holds(column, row);
        let bends = if a.row == b.row {
            if row_is_clear(a.row) { 0 } else { 2 * BEND + ROW / 2 }
        } else if a.column == b.column {
            if column_is_clear(a.column) { 0 } else { 3 * BEND + COLUMN }
        } else if can_turn_at(a.column, b.row) || can_turn_at(b.column, a.row) {
            BEND
        } else {
            3 * BEND
        };
        (a.column - b.column).abs() * COLUMN + (a.row - b.row).abs() * ROW + bends
    }
}

/// The bits strictly between two positions.
fn between(a: i32, b: i32) -> u64 {
    ((1 << a.max(b)) - 1) & (u64::MAX << a.min(b) << 1)
}

/// The likely cost of two links crossing, taken as straight lines. A line through a state costs
/// less, as it is routed around that state and may miss the state's arrows.
fn crossing_cost(
    (a, b): (StateGridPosition, StateGridPosition),
    (c, d): (StateGridPosition, StateGridPosition),
) -> i32 {
    let side = |p: StateGridPosition, q: StateGridPosition, r: StateGridPosition| {
        (q.column - p.column) * (r.row - p.row) - (q.row - p.row) * (r.column - p.column)
    };
    let (c_side, d_side) = (side(a, b, c), side(a, b, d));
    if c_side * d_side > 0 {
        return 0;
    }
    if c_side == 0 && d_side == 0 {
        let along = |p: StateGridPosition, q: StateGridPosition, r: StateGridPosition| {
            (r.column - p.column) * (r.column - q.column) + (r.row - p.row) * (r.row - q.row)
        };
        return if along(a, b, c).signum() * along(a, b, d).signum() < 0 {
            CROSSING / 3
        } else {
            0
        };
    }
    match (c_side * d_side, side(c, d, a) * side(c, d, b)) {
        (..0, ..0) => CROSSING,
        (..0, 0) | (0, ..0) => CROSSING / 5,
        _ => 0,
    }
}
