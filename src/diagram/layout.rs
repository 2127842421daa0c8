//! The best layout of one scene in one room: a few arrangements are routed, and the best polished.

use itertools::Itertools;

use super::arrange::{Arrangement, Arranger, Slot};
use super::geometry::{Rect, Room};
use super::placement::Placement;
use super::route::{Router, Search, Stroke};
use super::scene::{START_ARROW, START_GAP, Scene};
use super::shape;
use super::spacing::{Lines, Spread, space};

/// What it costs to move states that a reader already knows, though they keep their order.
const SHIFTING: i32 = 200;
/// What it costs to outgrow the earlier picture, which may move them all together.
const REFRAMING: i32 = 120;
/// So little disorder that nothing runs against the flow.
const IN_ORDER: i32 = 80;
/// For all the layouts of one request together, so that giving up does not take long.
const MOST_WORK: usize = 1_600_000;
const FLAW: i32 = 50;
/// An estimate beyond which the picture would be a thicket that nobody could follow.
const THICKET: i32 = 8_000;

#[derive(Clone, Debug)]
pub struct Layout<'a> {
    pub scene: Scene<'a>,
    pub slots: Vec<Slot>,
    pub lines: Lines,
    pub boxes: Vec<Rect>,
    pub strokes: Vec<Stroke>,
    pub inked: Rect,
    /// Lower is better.
    pub cost: i32,
    /// About how much of that is due to want of room.
    pub strain: i32,
}

/// Lays out `scene` with the states wherever suits them best. Later `spreads` are for when the
/// earlier ones leave some arrow no way.
pub fn fresh<'a>(
    scene: &Scene<'a>,
    room: Room,
    spreads: &[Spread],
    search: &mut Search,
) -> Option<Layout<'a>> {
    let mut contest = Contest::new(scene, room, search);
    if shape::is_stringy(scene.graph) {
        contest.enter_all(&Arranger::new(scene, contest.room).layered(), spreads);
    }
    let is_settled = |best: &Entry| best.arrangement.disorder < IN_ORDER;
    if !contest.is_over() && !contest.best.as_ref().is_some_and(is_settled) {
        contest.enter_searched(spreads);
    }
    contest.respace_winner();
    contest.finish()
}

/// Lays out `scene` with each state that has a pin in that slot, and if possible on the very cells
/// that it had in `previous`.
pub fn pinned<'a>(
    scene: &Scene<'a>,
    room: Room,
    pins: &[Option<Slot>],
    previous: &Placement,
    search: &mut Search,
) -> Option<Layout<'a>> {
    let mut contest = Contest::new(scene, room, search);
    let previous = Some(previous).filter(|previous| previous.style == scene.style);
    for arrangement in Arranger::new(scene, contest.room).around(pins) {
        contest.enter(
            &arrangement,
            Spread::Kept,
            previous,
            previous.map(|previous| previous.frame),
        );
        for spread in [Spread::Kept, Spread::Even, Spread::Inner] {
            contest.enter(&arrangement, spread, previous, None);
        }
    }
    contest.finish()
}

struct Entry<'s> {
    router: Router<'s>,
    arrangement: Arrangement,
    lines: Lines,
    handicap: i32,
    price: i32,
}

/// Routes one candidate after another, within a budget of work, and keeps the best.
struct Contest<'s, 'a> {
    scene: &'s Scene<'a>,
    room: Room,
    search: &'s mut Search,
    began: usize,
    /// The boxes and the fence of each candidate so far.
    tried: Vec<(Vec<Rect>, Option<Rect>)>,
    best: Option<Entry<'s>>,
}

impl<'s, 'a> Contest<'s, 'a> {
    fn new(scene: &'s Scene<'a>, room: Room, search: &'s mut Search) -> Self {
        Self {
            scene,
            room: scene.above_legend(room),
            began: search.work,
            search,
            tried: Vec::new(),
            best: None,
        }
    }

    /// The work that a good picture is worth.
    fn budget(&self) -> usize {
        6_000 + 1_000 * self.scene.captions.len()
    }

    /// Having a picture at all is worth more than a better one, above all where there is no next resort.
    fn deadline(&self) -> usize {
        let patience = match self.best {
            Some(_) => 1,
            None if !self.room.is_pane() => 8,
            None if self.scene.widths.len() <= 8 => 4,
            None => 2,
        };
        (self.began + patience * self.budget()).min(MOST_WORK)
    }

    fn is_over(&self) -> bool {
        self.search.work >= self.deadline()
    }

    fn enter_searched(&mut self, spreads: &[Spread]) {
        let states = self.scene.widths.len();
        // Where height is free, many states do better to leave some of the width to their strokes.
        let width = if states > 12 && !self.room.is_pane() {
            self.room.width * 2 / 3
        } else {
            self.room.width
        };
        let mut arranger = Arranger::new(self.scene, Room { width, ..self.room });
        // Later rounds are only for when the first finds nothing that fits.
        let rounds: &[usize] = match states {
            ..=6 => &[6, 6, 12],
            7..=9 => &[4, 4],
            10..=12 => &[3],
            13..=30 => &[2],
            _ => &[1],
        };
        for &searches in rounds {
            self.enter_all(&arranger.fresh(searches), spreads);
            if self.best.is_some() || self.is_over() {
                return;
            }
        }
    }

    /// Tries the best arrangement closer together and further apart, on a little extra budget.
    fn respace_winner(&mut self) {
        let Some(winner) = self.best.as_ref().map(|best| best.arrangement.clone()) else { return };
        self.began = self.began.max(self.search.work.saturating_sub(self.budget() * 3 / 4));
        for spread in [Spread::Snug, Spread::Inner] {
            self.enter(&winner, spread, None, None);
        }
    }

    fn enter_all(&mut self, arrangements: &[Arrangement], spreads: &[Spread]) {
        for &spread in spreads {
            let mut least_routed = i32::MAX / 2;
            for arrangement in arrangements {
                let is_outclassed = arrangement.estimate > least_routed + least_routed / 3 + 40;
                if !is_outclassed && self.enter(arrangement, spread, None, None).is_some() {
                    least_routed = least_routed.min(arrangement.estimate);
                }
            }
            if self.best.is_some() {
                return;
            }
        }
    }

    /// None unless this candidate is the best so far.
    fn enter(
        &mut self,
        arrangement: &Arrangement,
        spread: Spread,
        previous: Option<&Placement>,
        fence: Option<Rect>,
    ) -> Option<()> {
        let none = Lines::default();
        let earlier = previous.map_or(&none, |previous| &previous.lines);
        let lines = space(self.scene, &arrangement.slots, self.room, spread, earlier)?;
        let attempt = (lines.boxes(self.scene, &arrangement.slots), fence);
        if self.is_over()
            || arrangement.estimate > THICKET
            || self.tried.contains(&attempt)
            || are_crowded(self.scene, &attempt.0)
        {
            return None;
        }
        self.tried.push(attempt.clone());
        let moving = SHIFTING * i32::from(!lines.agree(earlier))
            + REFRAMING * i32::from(previous.is_some() && fence.is_none());
        let handicap = arrangement.disorder + moving;
        let to_beat = self.best.as_ref().map_or(i32::MAX, |best| best.price + best.handicap);
        let mut router = Router::new(self.scene, attempt.0, self.room, fence)?;
        let deadline = self.deadline() + self.budget() / 2;
        let price = router.route_all(self.search, to_beat - handicap - 1, deadline)?;
        self.best =
            Some(Entry { router, arrangement: arrangement.clone(), lines, handicap, price });
        Some(())
    }

    fn finish(self) -> Option<Layout<'a>> {
        let allowance = self.budget();
        let Entry { mut router, arrangement, lines, handicap, price } = self.best?;
        let price = price - router.polish(self.search, allowance);
        router.tidy(self.search, 2 * allowance);
        let inked = router.bounds();
        let (boxes, strokes) = router.finish();
        let strain = if shape::is_stringy(self.scene.graph) {
            // Given room, such a graph has no crossing and no stroke with more than two bends.
            let crossings = strokes.iter().tuple_combinations().filter(|(a, b)| a.meets(b)).count();
            let windings: usize =
                strokes.iter().map(|stroke| stroke.bends().saturating_sub(2)).sum();
            handicap + FLAW * (crossings + windings) as i32
        } else {
            price + handicap - arrangement.estimate
        };
        Some(Layout {
            scene: self.scene.clone(),
            slots: arrangement.slots,
            lines,
            boxes,
            strokes,
            inked,
            cost: price + handicap,
            strain,
        })
    }
}

/// Whether, on the lines of an earlier picture, a state has grown or gained a start arrow and so
/// runs into the one before it.
fn are_crowded(scene: &Scene, boxes: &[Rect]) -> bool {
    boxes.iter().zip(&scene.graph.nodes).any(|(state, node)| {
        let gap = if node.start { START_ARROW + START_GAP } else { 3 };
        let is_before = |other: &&Rect| other.top == state.top && other.left <= state.left;
        boxes.iter().filter(is_before).filter(|other| other.right + gap >= state.left).count() > 1
    })
}
