//! Finds the best layout of one sized graph: routes a few arrangements, and polishes the best.

use itertools::Itertools;

use super::arrange::{Arrangement, ArrangementSearch, StateGridPosition};
use super::geometry::{PictureSizeLimit, Rect};
use super::placement::Placement;
use super::route::{ArrowPath, ArrowPathSearch, ArrowRouter};
use super::shape;
use super::sized_graph::{START_ARROW, START_GAP, SizedGraph};
use super::spacing::{SpareRoomSharing, StateGridCoordinates, space};

/// What it costs to move states that a reader already knows, though they keep their order.
const SHIFTING: i32 = 200;
/// The cost of outgrowing the earlier picture, which may shift all its states on the screen.
const REFRAMING: i32 = 120;
/// An arrangement with less disorder than this reads from left to right throughout.
const IN_ORDER: i32 = 80;
/// The most search steps for one request, so that giving up does not take long.
const MOST_WORK: usize = 1_600_000;
/// The cost of each needless crossing or bend in a long, thin graph.
const FLAW: i32 = 50;
/// An arrangement with a higher estimate is too tangled to read, and is not routed.
const HIGHEST_ESTIMATE: i32 = 8_000;

#[derive(Clone, Debug)]
pub struct Layout<'a> {
    pub sized: SizedGraph<'a>,
    pub slots: Vec<StateGridPosition>,
    pub positions: StateGridCoordinates,
    pub boxes: Vec<Rect>,
    pub strokes: Vec<ArrowPath>,
    pub inked: Rect,
    /// Lower is better.
    pub cost: i32,
    /// About how much of `cost` is due to lack of room.
    pub strain: i32,
}

/// Lays out `sized` with the states wherever suits them best. Later `spacings` are for when the
/// earlier ones leave some arrow no way.
pub fn fresh<'a>(
    sized: &SizedGraph<'a>,
    room: PictureSizeLimit,
    spacings: &[SpareRoomSharing],
    search: &mut ArrowPathSearch,
) -> Option<Layout<'a>> {
    let mut layouts = LayoutSearch::new(sized, room, search);
    if shape::is_long_and_thin(sized.graph) {
        layouts.try_all(&ArrangementSearch::new(sized, layouts.room).layered(), spacings);
    }
    let is_settled = |best: &LayoutCandidate| best.arrangement.disorder < IN_ORDER;
    if !layouts.is_over() && !layouts.best.as_ref().is_some_and(is_settled) {
        layouts.try_searched(spacings);
    }
    layouts.respace_winner();
    layouts.finish()
}

/// Lays out `sized` with each state that has a pin in that slot, and if possible on the very cells
/// that it had in `previous`.
pub fn pinned<'a>(
    sized: &SizedGraph<'a>,
    room: PictureSizeLimit,
    pins: &[Option<StateGridPosition>],
    previous: &Placement,
    search: &mut ArrowPathSearch,
) -> Option<Layout<'a>> {
    let mut layouts = LayoutSearch::new(sized, room, search);
    let previous = Some(previous).filter(|previous| previous.style == sized.style);
    for arrangement in ArrangementSearch::new(sized, layouts.room).around(pins) {
        let frame = previous.map(|previous| previous.frame);
        layouts.try_one(&arrangement, SpareRoomSharing::Kept, previous, frame);
        for spacing in [SpareRoomSharing::Kept, SpareRoomSharing::Even, SpareRoomSharing::Inner] {
            layouts.try_one(&arrangement, spacing, previous, None);
        }
    }
    layouts.finish()
}

struct LayoutCandidate<'s> {
    router: ArrowRouter<'s>,
    arrangement: Arrangement,
    positions: StateGridCoordinates,
    penalty: i32,
    price: i32,
}

/// Routes one candidate after another, within a budget of work, and keeps the best.
struct LayoutSearch<'s, 'a> {
    sized: &'s SizedGraph<'a>,
    room: PictureSizeLimit,
    search: &'s mut ArrowPathSearch,
    began: usize,
    /// The boxes of each candidate so far, and the rectangle that its strokes had to stay in.
    tried: Vec<(Vec<Rect>, Option<Rect>)>,
    best: Option<LayoutCandidate<'s>>,
}

impl<'s, 'a> LayoutSearch<'s, 'a> {
    fn new(
        sized: &'s SizedGraph<'a>,
        room: PictureSizeLimit,
        search: &'s mut ArrowPathSearch,
    ) -> Self {
        let (room, began) = (sized.above_legend(room), search.work);
        Self { sized, room, began, search, tried: Vec::new(), best: None }
    }

    /// The number of search steps to spend on improving a picture.
    fn budget(&self) -> usize {
        6_000 + 1_000 * self.sized.captions.len()
    }

    /// The step count at which to stop. It is later while no candidate has fitted yet.
    fn deadline(&self) -> usize {
        let patience = match self.best {
            Some(_) => 1,
            None if !self.room.is_pane() => 8,
            None if self.sized.widths.len() <= 8 => 4,
            None => 2,
        };
        (self.began + patience * self.budget()).min(MOST_WORK)
    }

    fn is_over(&self) -> bool {
        self.search.work >= self.deadline()
    }

    fn try_searched(&mut self, spacings: &[SpareRoomSharing]) {
        let states = self.sized.widths.len();
        // Where height is free, many states do better to leave some of the width to their strokes.
        let width = if states > 12 && !self.room.is_pane() {
            self.room.width * 2 / 3
        } else {
            self.room.width
        };
        let mut arranger =
            ArrangementSearch::new(self.sized, PictureSizeLimit { width, ..self.room });
        // Later rounds are only for when the first finds nothing that fits.
        let rounds: &[usize] = match states {
            ..=6 => &[6, 6, 12],
            7..=9 => &[4, 4],
            10..=12 => &[3],
            13..=30 => &[2],
            _ => &[1],
        };
        for &searches in rounds {
            self.try_all(&arranger.fresh(searches), spacings);
            if self.best.is_some() || self.is_over() {
                return;
            }
        }
    }

    /// Tries the best arrangement closer together and further apart, on a little extra budget.
    fn respace_winner(&mut self) {
        let Some(winner) = self.best.as_ref().map(|best| best.arrangement.clone()) else { return };
        self.began = self.began.max(self.search.work.saturating_sub(self.budget() * 3 / 4));
        for spacing in [SpareRoomSharing::Snug, SpareRoomSharing::Inner] {
            self.try_one(&winner, spacing, None, None);
        }
    }

    fn try_all(&mut self, arrangements: &[Arrangement], spacings: &[SpareRoomSharing]) {
        for &spacing in spacings {
            let mut least_routed = i32::MAX / 2;
            for arrangement in arrangements {
                let is_outclassed = arrangement.estimate > least_routed + least_routed / 3 + 40;
                if !is_outclassed && self.try_one(arrangement, spacing, None, None).is_some() {
                    least_routed = least_routed.min(arrangement.estimate);
                }
            }
            if self.best.is_some() {
                return;
            }
        }
    }

    /// Routes one candidate, and keeps it if it is the best so far. Otherwise returns None.
    fn try_one(
        &mut self,
        arrangement: &Arrangement,
        spacing: SpareRoomSharing,
        previous: Option<&Placement>,
        fence: Option<Rect>,
    ) -> Option<()> {
        let none = StateGridCoordinates::default();
        let earlier = previous.map_or(&none, |previous| &previous.positions);
        let positions = space(self.sized, &arrangement.slots, self.room, spacing, earlier)?;
        let attempt = (positions.boxes(self.sized, &arrangement.slots), fence);
        if self.is_over()
            || arrangement.estimate > HIGHEST_ESTIMATE
            || self.tried.contains(&attempt)
            || are_crowded(self.sized, &attempt.0)
        {
            return None;
        }
        self.tried.push(attempt.clone());
        let moving = SHIFTING * i32::from(!positions.agree(earlier))
            + REFRAMING * i32::from(previous.is_some() && fence.is_none());
        let penalty = arrangement.disorder + moving;
        let to_beat = self.best.as_ref().map_or(i32::MAX, |best| best.price + best.penalty);
        let mut router = ArrowRouter::new(self.sized, attempt.0, self.room, fence)?;
        let deadline = self.deadline() + self.budget() / 2;
        let price = router.route_all(self.search, to_beat - penalty - 1, deadline)?;
        self.best = Some(LayoutCandidate {
            router,
            arrangement: arrangement.clone(),
            positions,
            penalty,
            price,
        });
        Some(())
    }

    fn finish(self) -> Option<Layout<'a>> {
        let allowance = self.budget();
        let LayoutCandidate { mut router, arrangement, positions, penalty, price } = self.best?;
        let price = price - router.polish(self.search, allowance);
        router.tidy(self.search, 2 * allowance);
        let inked = router.bounds();
        let (boxes, strokes) = router.finish();
        let strain = if shape::is_long_and_thin(self.sized.graph) {
            // Given room, such a graph has no crossing and no stroke with more than two bends.
            let crossings = strokes.iter().tuple_combinations().filter(|(a, b)| a.meets(b)).count();
            let windings: usize =
                strokes.iter().map(|stroke| stroke.bends().saturating_sub(2)).sum();
            penalty + FLAW * (crossings + windings) as i32
        } else {
            price + penalty - arrangement.estimate
        };
        Some(Layout {
            sized: self.sized.clone(),
            slots: arrangement.slots,
            positions,
            boxes,
            strokes,
            inked,
            cost: price + penalty,
            strain,
        })
    }
}

/// Whether, at the positions of an earlier picture, a state has grown or gained a start arrow
/// and so runs into the one before it.
fn are_crowded(sized: &SizedGraph, boxes: &[Rect]) -> bool {
    boxes.iter().zip(&sized.graph.nodes).any(|(state, node)| {
        let gap = if node.start { START_ARROW + START_GAP } else { 3 };
        let is_before = |other: &&Rect| other.top == state.top && other.left <= state.left;
        boxes.iter().filter(is_before).filter(|other| other.right + gap >= state.left).count() > 1
    })
}
