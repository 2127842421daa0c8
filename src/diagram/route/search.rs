//! The cheapest stroke between two states, by A* over the cells.
//!
//! Whether the label has found a seat is part of the search's state, so that a stroke is never
//! chosen that has no room for its label.

use super::ports::{Ends, STUBBY_HEAD, side};
use super::sheet::{BEND, LEVEL_STEP, Sheet, UPRIGHT_STEP};
use super::stroke::{Step, walk};
use crate::diagram::geometry::{Heading, Point, Rect};
use crate::diagram::text::Caption;

const NONE: u32 = u32::MAX;

/// A stroke about to enter the cell `at`.
#[derive(Clone, Copy, Debug)]
struct Tip {
    at: Point,
    heading: Heading,
    labelled: bool,
    price: i32,
    parent: u32,
}

/// Memory that is kept from one search to the next.
#[derive(Debug, Default)]
pub struct Search {
    /// How many tips have been tried in all: a clock that runs alike on every machine.
    pub work: usize,
    /// The least price so far for each cell, heading and `labelled`.
    least: Vec<i32>,
    /// Each tip, and the one that waits after it in its bucket.
    tips: Vec<(Tip, u32)>,
    /// Prices are small whole numbers, so a stack for each makes a faster queue than a heap.
    buckets: Vec<u32>,
    cheapest_bucket: usize,
}

/// What one search is for.
pub struct Quest<'a> {
    pub sheet: &'a Sheet,
    pub ends: Ends,
    pub caption: &'a Caption,
    /// Only strokes cheaper than this are of interest.
    pub limit: i32,
}

impl Search {
    pub fn run(&mut self, quest: &Quest) -> Option<Vec<Step>> {
        let toll = quest.cheapest_arrival()?;
        let quest = &Quest { limit: quest.limit - toll, ..*quest };
        self.least.resize(self.least.len().max(8 * quest.sheet.area().area()), i32::MAX);
        let source = quest.ends.source;
        for heading in Heading::ALL {
            for port in side(source, heading) {
                if let Some(price) = quest.ends.port_price(source, port, heading) {
                    self.offer(
                        quest,
                        Tip {
                            at: port.go(heading, 1),
                            heading,
                            labelled: false,
                            price,
                            parent: NONE,
                        },
                    );
                }
            }
        }
        let found = self.explore(quest).map(|last| self.retrace(last));
        for (tip, _) in self.tips.drain(..) {
            self.least[quest.key(&tip)] = i32::MAX;
        }
        self.buckets.clear();
        found
    }

    fn explore(&mut self, quest: &Quest) -> Option<Tip> {
        while let Some(id) = self.pop() {
            let tip = self.tips[id as usize].0;
            if quest.ends.target.contains(tip.at) {
                return Some(tip);
            }
            if !self.is_outdone(quest, &tip, tip.price - 1) {
                self.work += 1;
                self.extend(quest, Tip { parent: id, ..tip }, tip.parent);
            }
        }
        None
    }

    /// Offers every way on from `tip`, which already names itself as the parent.
    fn extend(&mut self, quest: &Quest, tip: Tip, before: u32) {
        let Tip { at, heading, .. } = tip;
        let onward = |leave| {
            let price = tip.price + quest.sheet.step_price(Step { at, enter: heading, leave })?;
            Some(Tip { at: at.go(leave, 1), heading: leave, price, ..tip })
        };
        // Two bends side by side would be a kink, not a turn.
        let just_turned =
            self.tips.get(before as usize).is_some_and(|(before, _)| before.heading != heading);
        if !(just_turned && heading.is_level()) {
            for turned in heading.turns().into_iter().filter_map(onward) {
                self.offer_unless_arriving(quest, turned);
            }
        }
        let Some(ahead) = onward(heading) else { return };
        if !tip.labelled
            && let Some(labelled) = quest.seat_label(tip, ahead)
        {
            self.offer_unless_arriving(quest, labelled);
        }
        if !quest.ends.target.contains(ahead.at) {
            self.offer(quest, ahead);
        } else if tip.labelled
            && quest.sheet.is_free(at)
            && let Some(port) = quest.ends.port_price(quest.ends.target, ahead.at, heading)
        {
            let stubby = STUBBY_HEAD * i32::from(just_turned && heading.is_level());
            self.offer(quest, Tip { price: ahead.price + port + stubby, ..ahead });
        }
    }

    /// A bend or a label cannot also be the arrowhead.
    fn offer_unless_arriving(&mut self, quest: &Quest, tip: Tip) {
        if !quest.ends.target.contains(tip.at) {
            self.offer(quest, tip);
        }
    }

    /// Whether a tip at least as good, at `price` or less, is known.
    fn is_outdone(&self, quest: &Quest, tip: &Tip, price: i32) -> bool {
        let key = quest.key(tip);
        self.least[key].min(self.least[key | 1]) <= price
    }

    fn offer(&mut self, quest: &Quest, tip: Tip) {
        if self.is_outdone(quest, &tip, tip.price) {
            return;
        }
        let outlook = tip.price + still_to_pay(tip.at, tip.heading, quest.ends.target);
        if outlook >= quest.limit {
            return;
        }
        let bucket = outlook as usize;
        if bucket >= self.buckets.len() {
            self.buckets.resize(bucket + 64, NONE);
        }
        self.least[quest.key(&tip)] = tip.price;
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

    fn retrace(&self, mut tip: Tip) -> Vec<Step> {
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

impl Quest<'_> {
    fn key(&self, tip: &Tip) -> usize {
        self.sheet.area().index(tip.at) * 8 + tip.heading as usize * 2 + usize::from(tip.labelled)
    }

    /// None if there is no place left for an arrowhead, which a search would take long to learn.
    fn cheapest_arrival(&self) -> Option<i32> {
        let target = self.ends.target;
        let ports = Heading::ALL
            .into_iter()
            .flat_map(|heading| side(target, heading.reversed()).map(move |port| (port, heading)));
        let open = ports.filter(|&(port, heading)| {
            let at = port.go(heading, -1);
            self.sheet.is_free(at)
                && self.sheet.step_price(Step { at, enter: heading, leave: heading }).is_some()
        });
        open.filter_map(|(port, heading)| self.ends.port_price(target, port, heading)).min()
    }

    /// The tip beyond the label, if that can begin at `tip`. `ahead` is one plain step on.
    fn seat_label(&self, tip: Tip, ahead: Tip) -> Option<Tip> {
        if !tip.heading.is_level() {
            let (_, price) = self.sheet.upright_seat(tip.at, self.caption)?;
            return Some(Tip { labelled: true, price: ahead.price + price, ..ahead });
        }
        let mut beyond = Tip { labelled: true, ..tip };
        for _ in 0..self.caption.width() + 2 {
            let step = Step { at: beyond.at, enter: tip.heading, leave: tip.heading };
            beyond.price += self.sheet.step_price(step).filter(|_| self.sheet.is_free(step.at))?;
            beyond.at = beyond.at.go(tip.heading, 1);
        }
        Some(beyond)
    }
}

/// No stroke from `at` reaches `target` for less.
fn still_to_pay(at: Point, heading: Heading, target: Rect) -> i32 {
    let dx = at.x.clamp(target.left, target.right) - at.x;
    let dy = at.y.clamp(target.top, target.bottom) - at.y;
    let (ahead, aside) = [(dx, dy), (dy, dx), (-dx, dy), (-dy, dx)][heading as usize];
    let bends = if ahead < 0 { 2 } else { i32::from(aside != 0) };
    dx.abs() * LEVEL_STEP + dy.abs() * UPRIGHT_STEP + bends * BEND
}
