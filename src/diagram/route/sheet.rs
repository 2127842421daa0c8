//! What is on each cell so far, and so what a new stroke may do there and at what price.
//!
//! These rules are what makes a picture readable. Strokes share a cell only to cross at right
//! angles. Whatever stands side by side in a row belongs together: all else keeps a blank between.

use super::stroke::{Seat, Step, Stroke};
use crate::diagram::geometry::{Heading, Point, Rect, Room};
use crate::diagram::text::Caption;

pub const LEVEL_STEP: i32 = 2;
/// A cell is about twice as tall as it is wide.
pub const UPRIGHT_STEP: i32 = 4;
pub const BEND: i32 = 16;
const CROSSING: i32 = 44;
/// For each cell that runs right above or below a state or another arrow's upright label.
const HUGGING: i32 = 4;
/// For each cell that passes a state with only one blank between.
const GRAZING: i32 = 3;
/// For each step out beyond the rest of the picture.
const SPRAWL: i32 = 2;
const UPRIGHT_LABEL: i32 = 2;
const LABEL_NEAR_STRANGER: i32 = 14;
/// For a label of several characters that lies against a state, whose outline it then blurs.
const LABEL_AGAINST_STATE: i32 = 40;
const LABEL_AT_BEND: i32 = 5;
/// For a label that is all there is of an upright leg, such as the first of a loop.
const LABEL_FOR_LEG: i32 = 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ink {
    Blank,
    State,
    Level,
    Upright,
    Crossing,
    UprightLabel,
    /// Any other part of an arrow, none of which may be crossed.
    Solid,
}

#[derive(Clone, Debug)]
pub struct Sheet {
    area: Rect,
    ink: Vec<Ink>,
    /// The smallest rectangle around the ink.
    inked: Rect,
    /// Where ink may go without the picture outgrowing its room.
    window: Rect,
    room: Room,
}

impl Sheet {
    /// `paper` is where strokes may go at most.
    pub fn new(paper: Rect, room: Room, states: &[Rect], start_arrows: &[Rect]) -> Self {
        // The rim spares the checks on a cell's neighbours from checking bounds.
        let area = paper.grown(2, 1);
        let mut sheet =
            Self { area, ink: vec![Ink::Blank; area.area()], inked: paper, window: paper, room };
        states.iter().flat_map(|state| state.points()).for_each(|at| sheet.set(at, Ink::State));
        // With one more cell taken behind it, no stroke is so close as to seem the arrow's source.
        for arrow in start_arrows {
            Rect { left: arrow.left - 1, ..*arrow }
                .points()
                .for_each(|at| sheet.set(at, Ink::Solid));
        }
        sheet
    }

    pub fn area(&self) -> Rect {
        self.area
    }

    pub fn set_inked(&mut self, inked: Rect) {
        self.inked = inked;
        self.window = self.area.grown(-2, -1).within_reach(inked, self.room);
    }

    fn get(&self, at: Point) -> Ink {
        self.ink[self.area.index(at)]
    }

    fn set(&mut self, at: Point, ink: Ink) {
        self.ink[self.area.index(at)] = ink;
    }

    pub fn is_free(&self, at: Point) -> bool {
        self.window.contains(at) && self.get(at) == Ink::Blank
    }

    /// The price of one cell of a stroke, or None if it may not go there.
    #[inline]
    pub fn step_price(&self, Step { at, enter, leave }: Step) -> Option<i32> {
        if !self.window.contains(at) {
            return None;
        }
        let (cell, row) = (self.area.index(at), self.area.width() as usize);
        let stands_clear = || self.ink[cell - 1] == Ink::Blank && self.ink[cell + 1] == Ink::Blank;
        let hugging = || {
            let hugs = |other: usize| matches!(self.ink[other], Ink::State | Ink::UprightLabel);
            HUGGING * (i32::from(hugs(cell - row)) + i32::from(hugs(cell + row)))
        };
        let grazing = || {
            GRAZING
                * i32::from(self.ink[cell - 2] == Ink::State || self.ink[cell + 2] == Ink::State)
        };
        let price = match self.ink[cell] {
            Ink::Blank if enter != leave => stands_clear().then_some(BEND + UPRIGHT_STEP)?,
            Ink::Blank if enter.is_level() => LEVEL_STEP + hugging(),
            Ink::Blank => stands_clear().then(|| UPRIGHT_STEP + grazing())?,
            Ink::Upright if enter == leave && enter.is_level() => CROSSING + 3 * hugging(),
            Ink::Level if enter == leave && !enter.is_level() => CROSSING,
            _ => return None,
        };
        let sprawls = if enter.is_level() {
            at.x < self.inked.left || at.x > self.inked.right
        } else {
            at.y < self.inked.top || at.y > self.inked.bottom
        };
        Some(price + SPRAWL * i32::from(sprawls))
    }

    /// The seat and price of a label across an upright stroke at `at`.
    pub fn upright_seat(&self, at: Point, caption: &Caption) -> Option<(Seat, i32)> {
        let cells = Rect::new(at.go(Heading::West, caption.anchor?), caption.width(), 1);
        let inside = |x| self.window.contains(Point::new(x, at.y));
        if !inside(cells.left) || !inside(cells.right) {
            return None;
        }
        let (first, row) =
            (self.area.index(Point::new(cells.left, at.y)), self.area.width() as usize);
        let end = first + caption.width() as usize;
        if self.ink[first - 1..=end].iter().any(|&ink| ink != Ink::Blank) {
            return None;
        }
        let nearness = |ink: &Ink| match ink {
            Ink::Blank => 0,
            Ink::State if caption.width() > 1 => LABEL_AGAINST_STATE,
            Ink::State => UPRIGHT_LABEL,
            _ => LABEL_NEAR_STRANGER,
        };
        let beside = |start: usize| {
            self.ink[start..start + end - first].iter().map(nearness).max().unwrap_or(0)
        };
        let in_row = |cell: usize| match self.ink[cell] {
            Ink::UprightLabel if caption.width() > 1 => LABEL_NEAR_STRANGER,
            Ink::State if caption.width() > 1 => LABEL_AGAINST_STATE,
            _ => 0,
        };
        let price = UPRIGHT_LABEL * caption.width()
            + beside(first - row)
            + beside(first + row)
            + in_row(first - 2).max(in_row(end + 1));
        Some((Seat { cells, upright: true }, price))
    }

    /// The seat and price of a label over all of `run` but its first and last step.
    fn level_seat(&self, run: &[Step]) -> Option<(Seat, i32)> {
        let [before, covered @ .., after] = run else { return None };
        let is_level = |step: &Step| !step.is_bend() && step.enter.is_level();
        if !covered.iter().all(is_level) || !run.iter().all(|step| self.is_free(step.at)) {
            return None;
        }
        let cells = Rect::from(before.at).union(after.at.into()).grown(-1, 0);
        let price = LABEL_AT_BEND * (i32::from(before.is_bend()) + i32::from(after.is_bend()));
        Some((Seat { cells, upright: false }, price))
    }

    /// The best seat for a label on `steps` and its price. Of equals, that is the one nearest to
    /// the middle of the longest straight.
    fn best_seat(&self, steps: &[Step], caption: &Caption) -> Option<(Seat, i32)> {
        let shaft = &steps[..steps.len().checked_sub(1)?];
        let clearance = |first: usize, last: usize| {
            let is_plain = |step: &&Step| !step.is_bend() && self.is_free(step.at);
            let before = steps[..first].iter().rev().take_while(is_plain).count();
            let after = steps[last + 1..].iter().take_while(is_plain).count();
            (2 * before).min(2 * after + 1)
        };
        let span = caption.width() as usize;
        let level = shaft.windows(span + 2).enumerate().filter_map(|(before, run)| {
            Some((self.level_seat(run)?, clearance(before + 1, before + span)))
        });
        let upright =
            shaft.iter().enumerate().filter(|(_, step)| !step.is_bend() && !step.enter.is_level());
        let upright = upright.filter_map(|(position, step)| {
            let (seat, price) = self.upright_seat(step.at, caption)?;
            let alone =
                steps.iter().filter(|step| seat.cells.grown(1, 0).contains(step.at)).count() == 1;
            let is_leg = steps[position + 1].is_bend()
                && steps[..position].last().is_none_or(|step| step.is_bend());
            alone.then(|| {
                ((seat, price + LABEL_FOR_LEG * i32::from(is_leg)), clearance(position, position))
            })
        });
        let best = level
            .chain(upright)
            .min_by_key(|&((_, price), clearance)| (price, usize::MAX - clearance));
        best.map(|(priced, _)| priced)
    }

    /// The stroke along `steps` with its label seated, and its price. None if it breaks a rule.
    pub fn price(&self, steps: Vec<Step>, caption: &Caption) -> Option<(Stroke, i32)> {
        let course: i32 = steps.iter().map(|&step| self.step_price(step)).sum::<Option<i32>>()?;
        if !self.is_free(steps.last()?.at) {
            return None;
        }
        let (seat, label) = self.best_seat(&steps, caption)?;
        let stroke = Stroke::new(steps, seat);
        self.room.holds(self.inked.union(stroke.bounds)).then_some((stroke, course + label))
    }

    pub fn lay(&mut self, stroke: &Stroke) {
        let Seat { cells, upright } = stroke.seat;
        // A level label keeps a piece of its own stroke on either side.
        let guarded = cells.grown(1, 0);
        for (position, step) in stroke.steps.iter().enumerate() {
            let ink = match self.get(step.at) {
                Ink::Level | Ink::Upright => Ink::Crossing,
                _ if step.is_bend()
                    || position + 1 == stroke.steps.len()
                    || guarded.contains(step.at) =>
                {
                    Ink::Solid
                }
                _ if step.enter.is_level() => Ink::Level,
                _ => Ink::Upright,
            };
            self.set(step.at, ink);
        }
        if upright {
            cells.points().for_each(|at| self.set(at, Ink::UprightLabel));
        }
    }

    pub fn lift(&mut self, stroke: &Stroke) {
        for step in &stroke.steps {
            let ink = match self.get(step.at) {
                Ink::Crossing if step.enter.is_level() => Ink::Upright,
                Ink::Crossing => Ink::Level,
                _ => Ink::Blank,
            };
            self.set(step.at, ink);
        }
        stroke.seat.cells.points().for_each(|at| self.set(at, Ink::Blank));
    }
}
