//! Draws the arrows between states that already have their places.
//!
//! Arrows are routed one at a time, the short ones first, each the cheapest way that is left. As
//! that is greedy, a blocked or winding arrow is routed again, ahead of the arrows in its way.

mod grid;
mod loops;
mod polish;
mod ports;
mod search;
mod stroke;

use std::collections::VecDeque;

use itertools::Itertools;

use super::geometry::{CellPos, PictureSizeLimit, Rect};
use super::sized_graph::{START_ARROW, SizedGraph};
use grid::RoutingGrid;
use ports::{ArrowEnds, HEAD_AT_BEND};
pub use search::ArrowPathSearch;
use search::ArrowRouteQuery;
pub use stroke::{ArrowPath, ArrowPathStep};

/// More than any stroke costs.
const NO_LIMIT: i32 = 100_000;

/// The cells of the arrow that marks `state` as a start.
pub fn start_arrow(state: Rect) -> Rect {
    Rect::new(CellPos::new(state.left - START_ARROW, state.middle_row()), START_ARROW, 1)
}

#[derive(Clone, Debug)]
pub struct ArrowRouter<'a> {
    sized: &'a SizedGraph<'a>,
    boxes: Vec<Rect>,
    /// The rectangle around the states and their start arrows.
    core: Rect,
    grid: RoutingGrid,
    strokes: Vec<Option<ArrowPath>>,
    centred: bool,
}

impl<'a> ArrowRouter<'a> {
    /// Strokes stay within `fence`, if there is one. None if even the states do not fit.
    pub fn new(
        sized: &'a SizedGraph<'a>,
        boxes: Vec<Rect>,
        room: PictureSizeLimit,
        fence: Option<Rect>,
    ) -> Option<Self> {
        let starts = sized.graph.nodes.iter().zip(&boxes).filter(|(node, _)| node.start);
        let starts = starts.map(|(_, &state)| start_arrow(state)).collect_vec();
        let core = boxes
            .iter()
            .chain(&starts)
            .copied()
            .reduce(Rect::union)
            .filter(|&core| room.holds(core))?;
        let tracks = 3 + sized.captions.len() as i32 / 8;
        let label = sized.captions.iter().map(|caption| caption.width()).max().unwrap_or(0);
        let allowed =
            fence.unwrap_or(core.grown(2 * tracks + label, tracks + 1)).within_reach(core, room);
        if allowed.union(core) != allowed {
            return None;
        }
        let mut grid = RoutingGrid::new(allowed, room, &boxes, &starts);
        grid.set_inked(core);
        let strokes = vec![None; sized.captions.len()];
        Some(Self { sized, boxes, core, grid, strokes, centred: false })
    }

    pub fn bounds(&self) -> Rect {
        self.strokes.iter().flatten().fold(self.core, |bounds, stroke| bounds.union(stroke.bounds))
    }

    pub fn finish(self) -> (Vec<Rect>, Vec<ArrowPath>) {
        (self.boxes, self.strokes.into_iter().flatten().collect())
    }

    /// Routes every arrow and returns the price. Gives up if that would exceed `limit`, or once
    /// the search's work reaches `deadline`.
    pub fn route_all(
        &mut self,
        search: &mut ArrowPathSearch,
        limit: i32,
        deadline: usize,
    ) -> Option<i32> {
        let mut waiting: VecDeque<usize> =
            (0..self.strokes.len()).sorted_by_key(|&arrow| self.routing_order(arrow)).collect();
        let mut prices = vec![0; self.strokes.len()];
        let mut rescues = 2 + self.strokes.len() / 8;
        while let Some(arrow) = waiting.pop_front() {
            let mut price = self.route(arrow, search, NO_LIMIT);
            if price.is_none() {
                rescues = rescues.checked_sub(1)?;
                for rival in self.in_the_way_of(arrow) {
                    self.lift(rival);
                    prices[rival] = 0;
                    waiting.push_front(rival);
                }
                price = self.route(arrow, search, NO_LIMIT);
            }
            prices[arrow] = price?;
            if prices.iter().sum::<i32>() > limit || search.work > deadline {
                return None;
            }
        }
        Some(prices.iter().sum())
    }

    /// Lays the cheapest stroke for `arrow` if it costs less than `limit`, and returns its price.
    fn route(&mut self, arrow: usize, search: &mut ArrowPathSearch, limit: i32) -> Option<i32> {
        let ends = self.ends(arrow);
        let (stroke, price) = if ends.source == ends.target {
            let shapes = self.loop_shapes(arrow).into_iter();
            let priced = shapes.filter_map(|(steps, looks)| {
                self.grid
                    .price(steps, &self.sized.captions[arrow])
                    .map(|(stroke, price)| (stroke, price + looks))
            });
            search.work += 100;
            priced.min_by_key(|(_, price)| *price)?
        } else {
            let query = ArrowRouteQuery {
                grid: &self.grid,
                ends,
                caption: &self.sized.captions[arrow],
                limit,
            };
            let mut steps = search.run(&query)?;
            if ends.bends_from_corner(&steps) {
                steps = search.run(&ArrowRouteQuery {
                    ends: ArrowEnds { two_way: false, ..ends },
                    ..query
                })?;
            }
            self.price(arrow, Some(steps).filter(|steps| !stroke::tangles(steps))?)?
        };
        (price < limit).then(|| {
            self.lay(arrow, stroke);
            price
        })
    }

    /// The stroke along `steps` and its price: that of its cells, plus that of its ends or shape.
    fn price(&self, arrow: usize, steps: Vec<ArrowPathStep>) -> Option<(ArrowPath, i32)> {
        let ends = self.ends(arrow);
        let looks = if ends.source == ends.target {
            self.loop_shapes(arrow).into_iter().find(|(shape, _)| *shape == steps)?.1
        } else {
            let (first, &[neck, last]) = (steps.first()?, steps.last_chunk()?);
            HEAD_AT_BEND * i32::from(neck.is_bend() && last.leave.is_horizontal())
                + ends.port_price(ends.source, first.at.go(first.enter, -1), first.enter)?
                + ends.port_price(ends.target, last.at.go(last.leave, 1), last.leave)?
        };
        let (stroke, price) = self.grid.price(steps, &self.sized.captions[arrow])?;
        Some((stroke, price + looks))
    }

    fn loop_shapes(&self, arrow: usize) -> Vec<(Vec<ArrowPathStep>, i32)> {
        let arrows = &self.sized.graph.arrows;
        let node = arrows[arrow].from;
        let touching = arrows.iter().filter(|other| (other.from == node) != (other.to == node));
        let neighbours =
            touching.map(|other| self.boxes[other.from + other.to - node]).collect_vec();
        let label = self.sized.captions[arrow].width();
        loops::shapes(self.boxes[node], self.sized.graph.nodes[node].start, label, &neighbours)
    }

    fn ends(&self, arrow: usize) -> ArrowEnds {
        let arrows = &self.sized.graph.arrows;
        let (from, to) = (arrows[arrow].from, arrows[arrow].to);
        let (source, target) = (self.boxes[from], self.boxes[to]);
        let has_opposite = arrows.iter().any(|other| (other.to, other.from) == (from, to));
        ArrowEnds {
            source,
            target,
            two_way: has_opposite && self.face_each_other(source, target),
            centred: self.centred,
        }
    }

    /// Whether a straight stroke could join the two.
    fn face_each_other(&self, a: Rect, b: Rect) -> bool {
        let both = a.union(b);
        let in_line = a.top == b.top || both.width() < a.width() + b.width();
        let inside =
            |state: &&Rect| both.contains(CellPos::new(state.left + state.width() / 2, state.top));
        in_line && self.boxes.iter().filter(inside).count() == 2
    }

    /// The key for the order of routing: straight arrows, loops, then the rest, shortest first.
    fn routing_order(&self, arrow: usize) -> (u8, i32) {
        let ArrowEnds { source, target, .. } = self.ends(arrow);
        let both = source.union(target);
        let kind = if source == target {
            1
        } else if self.face_each_other(source, target) {
            0
        } else {
            2
        };
        (kind, both.width() + 2 * both.height())
    }

    /// The arrows that pass close to either end of `arrow`, in reverse order of routing.
    fn in_the_way_of(&self, arrow: usize) -> Vec<usize> {
        let ArrowEnds { source, target, .. } = self.ends(arrow);
        let is_close = |step: &ArrowPathStep| {
            source.grown(3, 2).contains(step.at) || target.grown(3, 2).contains(step.at)
        };
        let close = self.strokes.iter().positions(|stroke| {
            stroke.as_ref().is_some_and(|stroke| stroke.steps.iter().any(is_close))
        });
        close.sorted_by_key(|&rival| self.routing_order(rival)).rev().collect()
    }

    fn lay(&mut self, arrow: usize, stroke: ArrowPath) {
        self.grid.lay(&stroke);
        self.strokes[arrow] = Some(stroke);
        self.grid.set_inked(self.bounds());
    }

    fn lift(&mut self, arrow: usize) -> Option<ArrowPath> {
        let stroke = self.strokes[arrow].take()?;
        self.grid.lift(&stroke);
        self.grid.set_inked(self.bounds());
        Some(stroke)
    }
}
