//! What is on each cell so far, and so what a new stroke may do there and at what price.
//!
//! These rules are what makes a picture readable. Strokes share a cell only to cross at right
//! angles. In a row, things that do not belong together have a blank between them.

use super::stroke::{ArrowLabelPlace, ArrowPath, ArrowPathStep};
use crate::diagram::geometry::{CellPos, Direction, PictureSizeLimit, Rect};
use crate::diagram::text::ArrowLabel;

pub const HORIZONTAL_STEP: i32 = 2;
/// A cell is about twice as tall as it is wide.
pub const VERTICAL_STEP: i32 = 4;
pub const BEND: i32 = 16;
const CROSSING: i32 = 44;
/// The price of each cell right above or below a state or another arrow's vertical label.
const ALONG_STATE: i32 = 4;
/// The price of each cell that passes a state with only one blank between.
const PAST_STATE: i32 = 3;
/// The price of each step out beyond the rest of the picture.
const OUTSIDE: i32 = 2;
const VERTICAL_LABEL: i32 = 2;
const LABEL_NEAR_ARROW: i32 = 14;
/// The price of a label of several characters right next to a state's outline.
const LABEL_AGAINST_STATE: i32 = 40;
const LABEL_AT_BEND: i32 = 5;
/// The price of a label that hides the whole of a vertical part of its stroke.
const LABEL_FOR_LEG: i32 = 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum DiagramCellContent {
    Blank,
    State,
    Horizontal,
    Vertical,
    Crossing,
    VerticalLabel,
    /// Any other part of an arrow, none of which may be crossed.
    Solid,
}

#[derive(Clone, Debug)]
pub struct RoutingGrid {
    area: Rect,
    ink: Vec<DiagramCellContent>,
    /// The smallest rectangle around all that is drawn.
    inked: Rect,
    /// Where strokes may go without the picture outgrowing its room.
    window: Rect,
    room: PictureSizeLimit,
}

impl RoutingGrid {
    /// `allowed` is where strokes may go at most.
    pub fn new(
        allowed: Rect,
        room: PictureSizeLimit,
        states: &[Rect],
        start_arrows: &[Rect],
    ) -> Self {
        // The margin lets a cell's neighbours be read without checking bounds.
        let area = allowed.grown(2, 1);
        let mut grid = Self {
            area,
            ink: vec![DiagramCellContent::Blank; area.area()],
            inked: allowed,
            window: allowed,
            room,
        };
        states
            .iter()
            .flat_map(|state| state.points())
            .for_each(|at| grid.set(at, DiagramCellContent::State));
        // The cell behind a start arrow is blocked, so that no stroke seems to lead into it.
        for arrow in start_arrows {
            Rect { left: arrow.left - 1, ..*arrow }
                .points()
                .for_each(|at| grid.set(at, DiagramCellContent::Solid));
        }
        grid
    }

    pub fn area(&self) -> Rect {
        self.area
    }

    pub fn set_inked(&mut self, inked: Rect) {
        self.inked = inked;
        self.window = self.area.grown(-2, -1).within_reach(inked, self.room);
    }

    fn get(&self, at: CellPos) -> DiagramCellContent {
        self.ink[self.area.index(at)]
    }

    fn set(&mut self, at: CellPos, ink: DiagramCellContent) {
        self.ink[self.area.index(at)] = ink;
    }

    pub fn is_free(&self, at: CellPos) -> bool {
        self.window.contains(at) && self.get(at) == DiagramCellContent::Blank
    }

    /// The price of one cell of a stroke, or None if it may not go there.
    #[inline]
    pub fn step_price(&self, ArrowPathStep { at, enter, leave }: ArrowPathStep) -> Option<i32> {
        if !self.window.contains(at) {
            return None;
        }
        let (cell, row) = (self.area.index(at), self.area.width() as usize);
        let stands_clear = || {
            self.ink[cell - 1] == DiagramCellContent::Blank
                && self.ink[cell + 1] == DiagramCellContent::Blank
        };
        let hugging = || {
            let hugs = |other: usize| {
                matches!(
                    self.ink[other],
                    DiagramCellContent::State | DiagramCellContent::VerticalLabel
                )
            };
            ALONG_STATE * (i32::from(hugs(cell - row)) + i32::from(hugs(cell + row)))
        };
        let grazing = || {
            PAST_STATE
                * i32::from(
                    self.ink[cell - 2] == DiagramCellContent::State
                        || self.ink[cell + 2] == DiagramCellContent::State,
                )
        };
        let price = match self.ink[cell] {
            DiagramCellContent::Blank if enter != leave => {
                stands_clear().then_some(BEND + VERTICAL_STEP)?
            }
            DiagramCellContent::Blank if enter.is_horizontal() => HORIZONTAL_STEP + hugging(),
            DiagramCellContent::Blank => stands_clear().then(|| VERTICAL_STEP + grazing())?,
            DiagramCellContent::Vertical if enter == leave && enter.is_horizontal() => {
                CROSSING + 3 * hugging()
            }
            DiagramCellContent::Horizontal if enter == leave && !enter.is_horizontal() => CROSSING,
            _ => return None,
        };
        let sprawls = if enter.is_horizontal() {
            at.x < self.inked.left || at.x > self.inked.right
        } else {
            at.y < self.inked.top || at.y > self.inked.bottom
        };
        Some(price + OUTSIDE * i32::from(sprawls))
    }

    /// The spot and price of a label across a vertical stroke at `at`.
    pub fn vertical_spot(
        &self,
        at: CellPos,
        caption: &ArrowLabel,
    ) -> Option<(ArrowLabelPlace, i32)> {
        let cells = Rect::new(at.go(Direction::West, caption.anchor?), caption.width(), 1);
        let inside = |x| self.window.contains(CellPos::new(x, at.y));
        if !inside(cells.left) || !inside(cells.right) {
            return None;
        }
        let (first, row) =
            (self.area.index(CellPos::new(cells.left, at.y)), self.area.width() as usize);
        let end = first + caption.width() as usize;
        if self.ink[first - 1..=end].iter().any(|&ink| ink != DiagramCellContent::Blank) {
            return None;
        }
        let nearness = |ink: &DiagramCellContent| match ink {
            DiagramCellContent::Blank => 0,
            DiagramCellContent::State if caption.width() > 1 => LABEL_AGAINST_STATE,
            DiagramCellContent::State => VERTICAL_LABEL,
            _ => LABEL_NEAR_ARROW,
        };
        let beside = |start: usize| {
            self.ink[start..start + end - first].iter().map(nearness).max().unwrap_or(0)
        };
        let in_row = |cell: usize| match self.ink[cell] {
            DiagramCellContent::VerticalLabel if caption.width() > 1 => LABEL_NEAR_ARROW,
            DiagramCellContent::State if caption.width() > 1 => LABEL_AGAINST_STATE,
            _ => 0,
        };
        let price = VERTICAL_LABEL * caption.width()
            + beside(first - row)
            + beside(first + row)
            + in_row(first - 2).max(in_row(end + 1));
        Some((ArrowLabelPlace { cells, vertical: true }, price))
    }

    /// The spot and price of a label over all of `run` but its first and last step.
    fn horizontal_spot(&self, run: &[ArrowPathStep]) -> Option<(ArrowLabelPlace, i32)> {
        let [before, covered @ .., after] = run else { return None };
        let is_horizontal = |step: &ArrowPathStep| !step.is_bend() && step.enter.is_horizontal();
        if !covered.iter().all(is_horizontal) || !run.iter().all(|step| self.is_free(step.at)) {
            return None;
        }
        let cells = Rect::from(before.at).union(after.at.into()).grown(-1, 0);
        let price = LABEL_AT_BEND * (i32::from(before.is_bend()) + i32::from(after.is_bend()));
        Some((ArrowLabelPlace { cells, vertical: false }, price))
    }

    /// The best spot for a label on `steps` and its price. Of equals, that is the one nearest to
    /// the middle of the longest straight.
    fn best_spot(
        &self,
        steps: &[ArrowPathStep],
        caption: &ArrowLabel,
    ) -> Option<(ArrowLabelPlace, i32)> {
        let shaft = &steps[..steps.len().checked_sub(1)?];
        let clearance = |first: usize, last: usize| {
            let is_plain = |step: &&ArrowPathStep| !step.is_bend() && self.is_free(step.at);
            let before = steps[..first].iter().rev().take_while(is_plain).count();
            let after = steps[last + 1..].iter().take_while(is_plain).count();
            (2 * before).min(2 * after + 1)
        };
        let span = caption.width() as usize;
        let horizontal = shaft.windows(span + 2).enumerate().filter_map(|(before, run)| {
            Some((self.horizontal_spot(run)?, clearance(before + 1, before + span)))
        });
        let vertical = shaft
            .iter()
            .enumerate()
            .filter(|(_, step)| !step.is_bend() && !step.enter.is_horizontal());
        let vertical = vertical.filter_map(|(position, step)| {
            let (spot, price) = self.vertical_spot(step.at, caption)?;
            let alone =
                steps.iter().filter(|step| spot.cells.grown(1, 0).contains(step.at)).count() == 1;
            let is_leg = steps[position + 1].is_bend()
                && steps[..position].last().is_none_or(|step| step.is_bend());
            alone.then(|| {
                ((spot, price + LABEL_FOR_LEG * i32::from(is_leg)), clearance(position, position))
            })
        });
        let best = horizontal
            .chain(vertical)
            .min_by_key(|&((_, price), clearance)| (price, usize::MAX - clearance));
        best.map(|(priced, _)| priced)
    }

    /// The stroke along `steps` with its label placed, and its price. None if it breaks a rule.
    pub fn price(
        &self,
        steps: Vec<ArrowPathStep>,
        caption: &ArrowLabel,
    ) -> Option<(ArrowPath, i32)> {
        let course: i32 = steps.iter().map(|&step| self.step_price(step)).sum::<Option<i32>>()?;
        if !self.is_free(steps.last()?.at) {
            return None;
        }
        let (spot, label) = self.best_spot(&steps, caption)?;
        let stroke = ArrowPath::new(steps, spot);
        self.room.holds(self.inked.union(stroke.bounds)).then_some((stroke, course + label))
    }

    pub fn lay(&mut self, stroke: &ArrowPath) {
        let ArrowLabelPlace { cells, vertical } = stroke.spot;
        // A horizontal label keeps a piece of its own stroke on either side.
        let guarded = cells.grown(1, 0);
        for (position, step) in stroke.steps.iter().enumerate() {
            let ink = match self.get(step.at) {
                DiagramCellContent::Horizontal | DiagramCellContent::Vertical => {
                    DiagramCellContent::Crossing
                }
                _ if step.is_bend()
                    || position + 1 == stroke.steps.len()
                    || guarded.contains(step.at) =>
                {
                    DiagramCellContent::Solid
                }
                _ if step.enter.is_horizontal() => DiagramCellContent::Horizontal,
                _ => DiagramCellContent::Vertical,
            };
            self.set(step.at, ink);
        }
        if vertical {
            cells.points().for_each(|at| self.set(at, DiagramCellContent::VerticalLabel));
        }
    }

    pub fn lift(&mut self, stroke: &ArrowPath) {
        for step in &stroke.steps {
            let ink = match self.get(step.at) {
                DiagramCellContent::Crossing if step.enter.is_horizontal() => {
                    DiagramCellContent::Vertical
                }
                DiagramCellContent::Crossing => DiagramCellContent::Horizontal,
                _ => DiagramCellContent::Blank,
            };
            self.set(step.at, ink);
        }
        stroke.spot.cells.points().for_each(|at| self.set(at, DiagramCellContent::Blank));
    }
}
