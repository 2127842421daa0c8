//! The best layout of one scene in one room: a few arrangements are routed, and the best polished.

use super::arrange::{Arrangement, Arranger, Slot};
use super::geometry::{Rect, Room};
use super::route::{Router, Search, Stroke};
use super::scene::Scene;
use super::spacing::{Lines, Spread, space};

/// What it costs to move states that a reader already knows, though they keep their order.
const SHIFTING: i32 = 150;
/// An estimate beyond which the picture would be a thicket that nobody could follow.
const THICKET: i32 = 14_000;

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
    /// How much worse the strokes turned out than the arrangement promised, for want of room.
    pub strain: i32,
}

/// Lays out `scene` with the states wherever suits them best.
pub fn fresh<'a>(
    scene: &Scene<'a>,
    room: Room,
    spreads: &[Spread],
    search: &mut Search,
) -> Option<Layout<'a>> {
    let mut contest = Contest::new(scene, room, search);
    let mut arranger = Arranger::new(scene, contest.room);
    let searches = if scene.widths.len() <= 8 { 6 } else { 3 };
    // A second round is only for when the first finds nothing that fits.
    for _ in 0..2 {
        let arrangements = arranger.fresh(searches);
        for &spread in spreads {
            for arrangement in &arrangements {
                contest.enter(arrangement, spread, &Lines::default());
            }
        }
        if contest.best.is_some() || contest.is_over() {
            break;
        }
    }
    contest.finish()
}

/// Lays out `scene` with each state that has a pin in that slot, and if possible on the `earlier` lines.
pub fn pinned<'a>(
    scene: &Scene<'a>,
    room: Room,
    pins: &[Option<Slot>],
    earlier: &Lines,
    search: &mut Search,
) -> Option<Layout<'a>> {
    let mut contest = Contest::new(scene, room, search);
    for arrangement in Arranger::new(scene, contest.room).around(pins) {
        for spread in [Spread::Kept, Spread::Even, Spread::Inner] {
            contest.enter(&arrangement, spread, earlier);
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
    tried: Vec<Vec<Rect>>,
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
            None if self.room.height > Room::ENDLESS / 2 => 30,
            None => 4,
        };
        self.began + patience * self.budget()
    }

    fn is_over(&self) -> bool {
        self.search.work >= self.deadline()
    }

    fn enter(&mut self, arrangement: &Arrangement, spread: Spread, earlier: &Lines) -> Option<()> {
        let to_beat = self.best.as_ref().map_or(i32::MAX, |best| best.price + best.handicap);
        let is_outclassed = |best: &Entry| {
            arrangement.estimate > best.arrangement.estimate.max(to_beat) * 5 / 4 + 40
        };
        if self.is_over()
            || arrangement.estimate > THICKET
            || self.best.as_ref().is_some_and(is_outclassed)
        {
            return None;
        }
        let lines = space(self.scene, &arrangement.slots, self.room, spread, earlier)?;
        let boxes = lines.boxes(self.scene, &arrangement.slots);
        if self.tried.contains(&boxes) || are_crowded(&boxes) {
            return None;
        }
        self.tried.push(boxes.clone());
        let handicap = arrangement.disorder + SHIFTING * i32::from(!lines.agree(earlier));
        let mut router = Router::new(self.scene, boxes, self.room)?;
        let deadline = self.deadline() + self.budget() / 2;
        let price = router.route_all(self.search, to_beat - handicap - 1, deadline)?;
        if price + handicap < to_beat {
            self.best =
                Some(Entry { router, arrangement: arrangement.clone(), lines, handicap, price });
        }
        Some(())
    }

    fn finish(self) -> Option<Layout<'a>> {
        let allowance = self.budget();
        let Entry { mut router, arrangement, lines, handicap, price } = self.best?;
        let price = price - router.polish(self.search, allowance);
        let inked = router.bounds();
        let (boxes, strokes) = router.finish();
        let strain = price + arrangement.disorder - arrangement.estimate;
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

/// Whether states have grown so much that, on the lines of an earlier picture, two run together.
fn are_crowded(boxes: &[Rect]) -> bool {
    let too_close =
        |a: &Rect, b: &Rect| a.top == b.top && a.union(*b).width() < a.width() + b.width() + 3;
    boxes.iter().enumerate().any(|(position, a)| boxes[..position].iter().any(|b| too_close(a, b)))
}
