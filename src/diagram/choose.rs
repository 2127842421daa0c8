//! Decides what to give up when room is short: first boxes, then long labels, then the whole view.

use itertools::Itertools;

use super::Request;
use super::arrange::Slot;
use super::geometry::Room;
use super::layout::{self, Layout};
use super::placement::Placement;
use super::route::Search;
use super::scene::{Scene, Style};
use super::shape;
use super::spacing::Spread;
use crate::automaton::Graph;

/// The widths beyond which labels go to the legend, from the first choice to the last.
const LABEL_LIMITS: [usize; 3] = [32, 14, 6];

// What each concession costs, in the router's units.
const COMPACT: i32 = 100;
const PANNING: i32 = 250;
const LEGEND_LINE: i32 = 110;
const REARRANGING_A_STATE: i32 = 50;
/// The least that an arrow can be expected to cost.
const PLAIN_ARROW: i32 = 40;

pub struct Chooser<'a> {
    request: &'a Request<'a>,
    room: Room,
    search: Search,
}

impl<'a> Chooser<'a> {
    pub fn new(request: &'a Request<'a>) -> Self {
        Self { request, room: request.room.into(), search: Search::default() }
    }

    /// The layout, and the earlier placement if it keeps to that.
    pub fn choose(&mut self) -> Option<(Layout<'a>, Option<&'a Placement>)> {
        let earlier = self
            .request
            .previous
            .and_then(|previous| Some((previous, previous.pins(self.request.graph)?)));
        let Some((previous, pins)) = earlier else {
            return Some((self.fresh()?, None));
        };
        let only_lost_states =
            pins.iter().all(Option::is_some) && pins.len() < previous.slots.len();
        let loyalty = REARRANGING_A_STATE * pins.iter().flatten().count() as i32;
        let is_good = |kept: &Layout| {
            only_lost_states || cost(kept) - PLAIN_ARROW * kept.strokes.len() as i32 <= loyalty
        };
        let (kept, fresh) = match self.pinned(previous, &pins, self.room) {
            Some(kept) if is_good(&kept) => (Some(kept), None),
            Some(kept) => {
                let fresh =
                    self.fitting(self.room).filter(|fresh| cost(fresh) + loyalty < cost(&kept));
                (Some(kept), fresh)
            }
            // A picture that had to be panned before may as well be panned again.
            None if only_lost_states
                && !self.room.holds(previous.frame)
                && self.room == previous.room =>
            {
                (
                    self.panning_rooms()
                        .into_iter()
                        .find_map(|room| self.pinned(previous, &pins, room)),
                    None,
                )
            }
            None => (None, None),
        };
        match (kept, fresh) {
            (_, Some(fresh)) => Some((fresh, None)),
            (Some(kept), None) => Some((kept, Some(previous))),
            (None, None) => Some((self.fresh()?, None)),
        }
    }

    fn fresh(&mut self) -> Option<Layout<'a>> {
        let [wide, endless] = self.panning_rooms();
        match self.fitting(self.room) {
            // A stringy graph may read better at full length than folded into a pane.
            Some(folded)
                if self.room.is_pane()
                    && is_long(self.request.graph)
                    && folded.strain > PANNING =>
            {
                Some(
                    self.panning(wide)
                        .filter(|straight| cost(straight) + PANNING < cost(&folded))
                        .unwrap_or(folded),
                )
            }
            Some(fitting) => Some(fitting),
            None => self
                .panning(wide)
                .or_else(|| self.panning(endless))
                .or_else(|| self.loosest(endless)),
        }
    }

    fn panning_rooms(&self) -> [Room; 2] {
        [self.room.height, Room::ENDLESS].map(|height| Room { width: Room::ENDLESS, height })
    }

    /// The scenes worth trying, from the one that gives up least.
    fn scenes(&self, styles: &[Style]) -> Vec<Scene<'a>> {
        let Request { graph, charset, .. } = *self.request;
        // Among very many arrows a long label rarely finds a seat, and it takes long to learn so.
        let limits = LABEL_LIMITS
            .into_iter()
            .skip(graph.arrows.len().saturating_sub(2 * graph.nodes.len()).min(20) / 10);
        let all = styles
            .iter()
            .cartesian_product(limits)
            .map(|(&style, limit)| Scene::new(graph, charset, style, limit));
        all.dedup_by(|a, b| a.style == b.style && a.legend == b.legend)
            .sorted_by_key(concessions)
            .collect()
    }

    /// The first scene that can be laid out, unless that is so cramped that a later one is better.
    fn first_good(
        &mut self,
        styles: &[Style],
        mut lay_out: impl FnMut(&Scene<'a>, &mut Search) -> Option<Layout<'a>>,
    ) -> Option<Layout<'a>> {
        let mut best: Option<Layout> = None;
        for scene in self.scenes(styles) {
            if best
                .as_ref()
                .is_some_and(|best| best.strain <= concessions(&scene) - concessions(&best.scene))
            {
                break;
            }
            best = best.into_iter().chain(lay_out(&scene, &mut self.search)).min_by_key(cost);
        }
        best
    }

    fn fitting(&mut self, room: Room) -> Option<Layout<'a>> {
        let spreads = [Spread::Even, Spread::Inner, Spread::Loose(3)];
        self.first_good(&[Style::Boxed, Style::Compact], |scene, search| {
            layout::fresh(scene, room, &spreads, search)
        })
    }

    fn panning(&mut self, room: Room) -> Option<Layout<'a>> {
        let spreads = [Spread::Even, Spread::Loose(2)];
        self.first_good(&[Style::Compact], |scene, search| {
            layout::fresh(scene, room, &spreads, search)
        })
    }

    /// The last resort, for graphs so dense that strokes shut each other out.
    fn loosest(&mut self, room: Room) -> Option<Layout<'a>> {
        let mut scene = self.scenes(&[Style::Boxed]).pop()?;
        scene.widen();
        layout::fresh(&scene, room, &[Spread::Loose(4)], &mut self.search)
    }

    fn pinned(
        &mut self,
        previous: &Placement,
        pins: &[Option<Slot>],
        room: Room,
    ) -> Option<Layout<'a>> {
        let has_grown =
            self.room.width > previous.room.width || self.room.height > previous.room.height;
        let styles: &[Style] = match previous.style {
            Style::Compact if !has_grown => &[Style::Compact],
            _ => &[Style::Boxed, Style::Compact],
        };
        let mut in_style = |style: Style| {
            self.first_good(&[style], |scene, search| {
                layout::pinned(scene, room, pins, previous, search)
            })
        };
        styles.iter().find_map(|&style| in_style(style))
    }
}

fn concessions(scene: &Scene) -> i32 {
    let compact = match scene.style {
        Style::Boxed => 0,
        // Rows of small states suit a long graph well.
        Style::Compact if is_long(scene.graph) => COMPACT,
        // The more arrows, the more two layouts differ by mere luck.
        Style::Compact => COMPACT + (scene.captions.len() as i32).pow(2),
    };
    compact + LEGEND_LINE * scene.legend.len() as i32
}

fn is_long(graph: &Graph) -> bool {
    graph.nodes.len() > 6 && shape::is_stringy(graph)
}

fn cost(layout: &Layout) -> i32 {
    layout.cost + concessions(&layout.scene)
}
