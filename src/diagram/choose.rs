//! Decides what to give up when room is short: first boxes, then long labels, then the whole view.

use itertools::Itertools;

use super::DrawRequest;
use super::arrange::StateGridPosition;
use super::geometry::PictureSizeLimit;
use super::layout::{self, Layout};
use super::placement::Placement;
use super::route::ArrowPathSearch;
use super::shape;
use super::sized_graph::{SizedGraph, StateStyle};
use super::spacing::SpareRoomSharing;
use crate::automaton::Graph;

/// The widths beyond which labels go to the legend, from the first choice to the last.
const LABEL_LIMITS: [usize; 3] = [32, 14, 6];

// The cost of each thing that may be given up, in the router's units.
const COMPACT: i32 = 100;
const PANNING: i32 = 250;
const LEGEND_LINE: i32 = 110;
const REARRANGING_A_STATE: i32 = 50;
/// The least that an arrow can be expected to cost.
const PLAIN_ARROW: i32 = 40;

pub struct LayoutChooser<'a> {
    request: &'a DrawRequest<'a>,
    room: PictureSizeLimit,
    search: ArrowPathSearch,
}

impl<'a> LayoutChooser<'a> {
    pub fn new(request: &'a DrawRequest<'a>) -> Self {
        Self { request, room: request.room.into(), search: ArrowPathSearch::default() }
    }

    /// The best layout, with the earlier placement if the layout keeps its states in their slots.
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
        let cost_of_moving = REARRANGING_A_STATE * pins.iter().flatten().count() as i32;
        let is_good = |kept: &Layout| {
            only_lost_states
                || cost(kept) - PLAIN_ARROW * kept.strokes.len() as i32 <= cost_of_moving
        };
        let (kept, fresh) = match self.pinned(previous, &pins, self.room) {
            Some(kept) if is_good(&kept) => (Some(kept), None),
            Some(kept) => {
                let fresh = self
                    .fitting(self.room)
                    .filter(|fresh| cost(fresh) + cost_of_moving < cost(&kept));
                (Some(kept), fresh)
            }
            // A picture that had to be panned before may as well be panned again.
            None if only_lost_states
                && !self.room.holds(previous.frame)
                && self.room == previous.room =>
            {
                let mut rooms = self.panning_rooms().into_iter();
                (rooms.find_map(|room| self.pinned(previous, &pins, room)), None)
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
            // A long, thin graph may read better at full length than folded into a pane.
            Some(folded)
                if self.room.is_pane()
                    && is_long(self.request.graph)
                    && folded.strain > PANNING =>
            {
                let is_better = |straight: &Layout| cost(straight) + PANNING < cost(&folded);
                Some(self.panning(wide).filter(is_better).unwrap_or(folded))
            }
            Some(fitting) => Some(fitting),
            None => self
                .panning(wide)
                .or_else(|| self.panning(endless))
                .or_else(|| self.loosest(endless)),
        }
    }

    fn panning_rooms(&self) -> [PictureSizeLimit; 2] {
        [self.room.height, PictureSizeLimit::ENDLESS]
            .map(|height| PictureSizeLimit { width: PictureSizeLimit::ENDLESS, height })
    }

    /// The graph in each style and with each label limit, the one that gives up least first.
    fn variants(&self, styles: &[StateStyle]) -> Vec<SizedGraph<'a>> {
        let DrawRequest { graph, charset, .. } = *self.request;
        // Among very many arrows a long label rarely finds a spot, and it takes long to learn so.
        let limits = LABEL_LIMITS
            .into_iter()
            .skip(graph.arrows.len().saturating_sub(2 * graph.nodes.len()).min(20) / 10);
        let all = styles
            .iter()
            .cartesian_product(limits)
            .map(|(&style, limit)| SizedGraph::new(graph, charset, style, limit));
        all.dedup_by(|a, b| a.style == b.style && a.legend == b.legend)
            .sorted_by_key(concessions)
            .collect()
    }

    /// Lays out the first variant that fits, unless it is so cramped that a later one is better.
    fn first_good(
        &mut self,
        styles: &[StateStyle],
        mut lay_out: impl FnMut(&SizedGraph<'a>, &mut ArrowPathSearch) -> Option<Layout<'a>>,
    ) -> Option<Layout<'a>> {
        let mut best: Option<Layout> = None;
        for sized in self.variants(styles) {
            if best
                .as_ref()
                .is_some_and(|best| best.strain <= concessions(&sized) - concessions(&best.sized))
            {
                break;
            }
            best = best.into_iter().chain(lay_out(&sized, &mut self.search)).min_by_key(cost);
        }
        best
    }

    fn fitting(&mut self, room: PictureSizeLimit) -> Option<Layout<'a>> {
        let spacings =
            [SpareRoomSharing::Even, SpareRoomSharing::Inner, SpareRoomSharing::Loose(3)];
        self.first_good(&[StateStyle::Boxed, StateStyle::Compact], |sized, search| {
            layout::fresh(sized, room, &spacings, search)
        })
    }

    fn panning(&mut self, room: PictureSizeLimit) -> Option<Layout<'a>> {
        let spacings = [SpareRoomSharing::Even, SpareRoomSharing::Loose(2)];
        self.first_good(&[StateStyle::Compact], |sized, search| {
            layout::fresh(sized, room, &spacings, search)
        })
    }

    /// The last resort, for graphs so dense that strokes shut each other out.
    fn loosest(&mut self, room: PictureSizeLimit) -> Option<Layout<'a>> {
        let mut sized = self.variants(&[StateStyle::Boxed]).pop()?;
        sized.widen();
        layout::fresh(&sized, room, &[SpareRoomSharing::Loose(4)], &mut self.search)
    }

    fn pinned(
        &mut self,
        previous: &Placement,
        pins: &[Option<StateGridPosition>],
        room: PictureSizeLimit,
    ) -> Option<Layout<'a>> {
        let has_grown =
            self.room.width > previous.room.width || self.room.height > previous.room.height;
        let styles: &[StateStyle] = match previous.style {
            StateStyle::Compact if !has_grown => &[StateStyle::Compact],
            _ => &[StateStyle::Boxed, StateStyle::Compact],
        };
        let mut in_style = |style: StateStyle| {
            self.first_good(&[style], |sized, search| {
                layout::pinned(sized, room, pins, previous, search)
            })
        };
        styles.iter().find_map(|&style| in_style(style))
    }
}

fn concessions(sized: &SizedGraph) -> i32 {
    let compact = match sized.style {
        StateStyle::Boxed => 0,
        // Rows of small states suit a long graph well.
        StateStyle::Compact if is_long(sized.graph) => COMPACT,
        // With many arrows, a compact layout is often a little cheaper just by chance.
        StateStyle::Compact => COMPACT + (sized.captions.len() as i32).pow(2),
    };
    compact + LEGEND_LINE * sized.legend.len() as i32
}

fn is_long(graph: &Graph) -> bool {
    graph.nodes.len() > 6 && shape::is_long_and_thin(graph)
}

fn cost(layout: &Layout) -> i32 {
    layout.cost + concessions(&layout.sized)
}
