//! The cheapest stroke between two states, by A* over the cells.
//!
//! Whether the label has found a spot is part of the search's state, so that a stroke is never
//! chosen that has no room for its label.

use super::grid::{BEND, HORIZONTAL_STEP, RoutingGrid, VERTICAL_STEP};
use super::ports::{ArrowEnds, HEAD_AT_BEND, side};
use super::stroke::{ArrowPathStep, walk};
use crate::diagram::geometry::{CellPos, Direction, Rect};
use crate::diagram::text::ArrowLabel;

const NONE: u32 = u32::MAX;

/// The end of an unfinished stroke, which is about to enter the cell `at`.
#[derive(Clone, Copy, Debug)]
struct ArrowSearchPosition {
    at: CellPos,
    heading: Direction,
    labelled: bool,
    price: i32,
    parent: u32,
}

/// Memory that is kept from one search to the next.
#[derive(Debug, Default)]
pub struct ArrowPathSearch {
    /// How many tips have been extended in all. It measures effort alike on every machine.
    pub work: usize,
    /// The least price so far for each cell, heading and `labelled`.
    least: Vec<i32>,
    /// Each tip, with the index of the next one in its bucket.
    tips: Vec<(ArrowSearchPosition, u32)>,
    /// Prices are small whole numbers, so a stack for each makes a faster queue than a heap.
    buckets: Vec<u32>,
    cheapest_bucket: usize,
}

/// The arrow that one search is to route, and the grid to route it on.
pub struct ArrowRouteQuery<'a> {
    pub grid: &'a RoutingGrid,
    pub ends: ArrowEnds,
    pub caption: &'a ArrowLabel,
    /// Only strokes cheaper than this are of interest.
    pub limit: i32,
}

impl ArrowPathSearch {
    pub fn run(&mut self, query: &ArrowRouteQuery) -> Option<Vec<ArrowPathStep>> {
        let arrival = query.cheapest_arrival()?;
        let query = &ArrowRouteQuery { limit: query.limit - arrival, ..*query };
        self.least.resize(self.least.len().max(8 * query.grid.area().area()), i32::MAX);
        let source = query.ends.source;
        for heading in Direction::ALL {
            for port in side(source, heading) {
                if let Some(price) = query.ends.port_price(source, port, heading) {
                    let at = port.go(heading, 1);
                    self.offer(
                        query,
                        ArrowSearchPosition { at, heading, labelled: false, price, parent: NONE },
                    );
                }
            }
        }
        let found = self.explore(query).map(|last| self.retrace(last));
        for (tip, _) in self.tips.drain(..) {
            self.least[query.key(&tip)] = i32::MAX;
        }
        self.buckets.clear();
        found
    }

    fn explore(&mut self, query: &ArrowRouteQuery) -> Option<ArrowSearchPosition> {
        while let Some(id) = self.pop() {
            let tip = self.tips[id as usize].0;
            if query.ends.target.contains(tip.at) {
                return Some(tip);
            }
            if !self.is_outdone(query, &tip, tip.price - 1) {
                self.work += 1;
                self.extend(query, ArrowSearchPosition { parent: id, ..tip }, tip.parent);
            }
        }
        None
    }

    /// Queues every next step from `tip`, whose `parent` is already its own index.
    fn extend(&mut self, query: &ArrowRouteQuery, tip: ArrowSearchPosition, before: u32) {
        let ArrowSearchPosition { at, heading, .. } = tip;
        let onward = |leave| {
            let price =
                tip.price + query.grid.step_price(ArrowPathStep { at, enter: heading, leave })?;
            Some(ArrowSearchPosition { at: at.go(leave, 1), heading: leave, price, ..tip })
        };
        // Two bends side by side would be a kink, not a turn.
        let just_turned =
            self.tips.get(before as usize).is_some_and(|(before, _)| before.heading != heading);
        if !(just_turned && heading.is_horizontal()) {
            for turned in heading.turns().into_iter().filter_map(onward) {
                self.offer_unless_arriving(query, turned);
            }
        }
        let Some(ahead) = onward(heading) else { return };
        if !tip.labelled
            && let Some(labelled) = query.place_label(tip, ahead)
        {
            self.offer_unless_arriving(query, labelled);
        }
        if !query.ends.target.contains(ahead.at) {
            self.offer(query, ahead);
        } else if tip.labelled
            && query.grid.is_free(at)
            && let Some(port) = query.ends.port_price(query.ends.target, ahead.at, heading)
        {
            let stubby = HEAD_AT_BEND * i32::from(just_turned && heading.is_horizontal());
            self.offer(query, ArrowSearchPosition { price: ahead.price + port + stubby, ..ahead });
        }
    }

    /// A bend or a label cannot also be the arrowhead.
    fn offer_unless_arriving(&mut self, query: &ArrowRouteQuery, tip: ArrowSearchPosition) {
        if !query.ends.target.contains(tip.at) {
            self.offer(query, tip);
        }
    }

    /// Whether this cell and heading were reached for `price` or less, with no more left to do.
    fn is_outdone(&self, query: &ArrowRouteQuery, tip: &ArrowSearchPosition, price: i32) -> bool {
        let key = query.key(tip);
        self.least[key].min(self.least[key | 1]) <= price
    }

    fn offer(&mut self, query: &ArrowRouteQuery, tip: ArrowSearchPosition) {
        if self.is_outdone(query, &tip, tip.price) {
            return;
        }
        let outlook = tip.price + least_price_left(tip.at, tip.heading, query.ends.target);
        if outlook >= query.limit {
            return;
        }
        let bucket = outlook as usize;
        if bucket >= self.buckets.len() {
            self.buckets.resize(bucket + 64, NONE);
        }
        self.least[query.key(&tip)] = tip.price;
        let next = std::mem::replace(&mut self.buckets[bucket], self.tips.len() as u32);
        self.tips.push((tip, next));
        self.cheapest_bucket = self.cheapest_bucket.min(bucket);
    }

    fn pop(&mut self) -> Option<u32> {
        while *self.buckets.get(self.cheapest_bucket)? == NONE {
            self.cheapest_bucket += 1;
        }
        let id = self.buckets[self.cheapest_bucket];
        self.buckets[self.cheapest_bucket] = self.tips[id as usize].1;
        Some(id)
    }

    fn retrace(&self, mut tip: ArrowSearchPosition) -> Vec<ArrowPathStep> {
        let mut legs = Vec::new();
        while let Some(&(parent, _)) = self.tips.get(tip.parent as usize) {
            legs.push((
                tip.heading,
                (tip.at.x - parent.at.x).abs() + (tip.at.y - parent.at.y).abs(),
            ));
            tip = parent;
        }
        legs.push((tip.heading, 1));
        legs.reverse();
        let mut steps = walk(tip.at.go(tip.heading, -1), &legs);
        // The last tip is on the target itself.
        steps.pop();
        steps
    }
}

impl ArrowRouteQuery<'_> {
    fn key(&self, tip: &ArrowSearchPosition) -> usize {
        self.grid.area().index(tip.at) * 8 + tip.heading as usize * 2 + usize::from(tip.labelled)
    }

    /// The price of the cheapest free port of the target. None spares a long, hopeless search.
    fn cheapest_arrival(&self) -> Option<i32> {
        let target = self.ends.target;
        let ports = Direction::ALL
            .into_iter()
            .flat_map(|heading| side(target, heading.reversed()).map(move |port| (port, heading)));
        let open = ports.filter(|&(port, heading)| {
            let at = port.go(heading, -1);
            self.grid.is_free(at)
                && self
                    .grid
                    .step_price(ArrowPathStep { at, enter: heading, leave: heading })
                    .is_some()
        });
        open.filter_map(|(port, heading)| self.ends.port_price(target, port, heading)).min()
    }

    /// The tip beyond the label, if that can begin at `tip`. `ahead` is one plain step on.
    fn place_label(
        &self,
        tip: ArrowSearchPosition,
        ahead: ArrowSearchPosition,
    ) -> Option<ArrowSearchPosition> {
        if !tip.heading.is_horizontal() {
            let (_, price) = self.grid.vertical_spot(tip.at, self.caption)?;
            return Some(ArrowSearchPosition {
                labelled: true,
                price: ahead.price + price,
                ..ahead
            });
        }
        let mut beyond = ArrowSearchPosition { labelled: true, ..tip };
        for _ in 0..self.caption.width() + 2 {
            let step = ArrowPathStep { at: beyond.at, enter: tip.heading, leave: tip.heading };
            beyond.price += self.grid.step_price(step).filter(|_| self.grid.is_free(step.at))?;
            beyond.at = beyond.at.go(tip.heading, 1);
        }
        Some(beyond)
    }
}

/// The A* heuristic: a lower bound on the price from `at` to `target`.
fn least_price_left(at: CellPos, heading: Direction, target: Rect) -> i32 {
    let dx = at.x.clamp(target.left, target.right) - at.x;
    let dy = at.y.clamp(target.top, target.bottom) - at.y;
    let (ahead, aside) = [(dx, dy), (dy, dx), (-dx, dy), (-dy, dx)][heading as usize];
    let bends = if ahead < 0 { 2 } else { i32::from(aside != 0) };
    dx.abs() * HORIZONTAL_STEP + dy.abs() * VERTICAL_STEP + bends * BEND
}
