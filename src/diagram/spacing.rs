//! Turns slots into cells: how far apart the columns and the rows of states stand.

use itertools::Itertools;

use super::arrange::StateGridPosition;
use super::geometry::{CellPos, PictureSizeLimit, Rect};
use super::shape;
use super::sized_graph::{NARROW_LOOP_LABEL, START_ARROW, START_GAP, SizedGraph};

/// The x of the middle of each column of slots, and the y of the top of each row.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StateGridCoordinates {
    columns: Vec<i32>,
    rows: Vec<i32>,
}

impl StateGridCoordinates {
    pub fn boxes(&self, sized: &SizedGraph, slots: &[StateGridPosition]) -> Vec<Rect> {
        let place = |(slot, &width): (&StateGridPosition, &i32)| {
            let (x, y) = (self.columns[slot.column as usize], self.rows[slot.row as usize]);
            Rect::new(CellPos::new(x - width / 2, y), width, sized.style.height())
        };
        slots.iter().zip(&sized.widths).map(place).collect()
    }

    /// Whether every row and column that both have is in the same place.
    pub fn agree(&self, other: &Self) -> bool {
        self.columns
            .iter()
            .zip(&other.columns)
            .chain(self.rows.iter().zip(&other.rows))
            .all(|(a, b)| a == b)
    }
}

/// How spare room is shared between the gaps and the margins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpareRoomSharing {
    /// Some goes between the states, and some is left around them for loops and long arrows.
    Even,
    /// The space between the states comes first.
    Inner,
    /// As `Even`, with no extra room for strokes that pass between the states.
    Snug,
    /// As `Even`, asking for this much more in every gap.
    Loose(i32),
    /// The rows and columns of an earlier picture keep their distances.
    Kept,
}

/// The distance from one row or column of slots to the next.
#[derive(Clone, Copy, Debug, Default)]
struct StateGridPitch {
    least: i32,
    /// Enough not to look cramped.
    fair: i32,
    /// What looks best.
    ample: i32,
    /// How many more strokes may need to pass through the gap than `ample` allows for.
    tracks: i32,
}

/// The space that the columns of slots need, or the rows.
struct AxisSpaceNeeds {
    pitches: Vec<StateGridPitch>,
    /// The cells that states take up before the first position and after the last.
    overhang: i32,
    /// The cells wanted for strokes that go around the outside.
    margin: i32,
}

/// Positions the rows and columns, no closer than in `earlier`. None if the states cannot fit.
pub fn space(
    sized: &SizedGraph,
    slots: &[StateGridPosition],
    room: PictureSizeLimit,
    spacing: SpareRoomSharing,
    earlier: &StateGridCoordinates,
) -> Option<StateGridCoordinates> {
    let spans = spans(sized, slots);
    Some(StateGridCoordinates {
        columns: columns(sized, slots, &spans).settle(room.width, spacing, 2, &earlier.columns)?,
        rows: rows(sized, slots, &spans).settle(room.height, spacing, 1, &earlier.rows)?,
    })
}

impl AxisSpaceNeeds {
    /// `track` is the room that one more stroke takes in a gap.
    fn settle(
        mut self,
        room: i32,
        spacing: SpareRoomSharing,
        track: i32,
        earlier: &[i32],
    ) -> Option<Vec<i32>> {
        for (pitch, (before, after)) in self.pitches.iter_mut().zip(earlier.iter().tuple_windows())
        {
            if spacing == SpareRoomSharing::Kept {
                *pitch = StateGridPitch::default();
            }
            pitch.least = pitch.least.max(after - before);
        }
        let mut pitches = self.pitches.iter().map(|pitch| pitch.least).collect_vec();
        let mut spare = room - self.overhang - pitches.iter().sum::<i32>();
        if spare < 0 {
            return None;
        }
        let margin = if spacing == SpareRoomSharing::Inner { self.margin / 3 } else { self.margin };
        let tracks = |pitch: StateGridPitch| match spacing {
            SpareRoomSharing::Snug => 0,
            SpareRoomSharing::Even | SpareRoomSharing::Kept => pitch.tracks,
            SpareRoomSharing::Inner => pitch.tracks + 1,
            SpareRoomSharing::Loose(more) => pitch.tracks + more,
        };
        // A row between states is worth more than one around them, but a column is not.
        let early_margin = if track > 1 { margin } else { 0 };
        spare -= early_margin;
        share(&mut pitches, &mut spare, |gap| self.pitches[gap].fair);
        spare -= margin - early_margin;
        share(&mut pitches, &mut spare, |gap| {
            self.pitches[gap].ample + track * tracks(self.pitches[gap])
        });
        let lines = pitches.iter().scan(0, |line, pitch| {
            *line += pitch;
            Some(*line)
        });
        Some(std::iter::once(0).chain(lines).collect())
    }
}

/// Deals out `spare` a cell at a time to the gaps that have less than they want.
fn share(pitches: &mut [i32], spare: &mut i32, wanted: impl Fn(usize) -> i32) {
    while *spare > 0 {
        let wanting = (0..pitches.len()).filter(|&gap| pitches[gap] < wanted(gap));
        let Some(neediest) = wanting.min_by_key(|&gap| pitches[gap] - wanted(gap)) else { return };
        pitches[neediest] += 1;
        *spare -= 1;
    }
}

/// The rows and columns that an arrow between two states reaches over.
struct ArrowSpan {
    /// The states at its left and its right end.
    ends: (usize, usize),
    columns: (usize, usize),
    rows: (usize, usize),
    label: i32,
    straight: bool,
}

fn spans(sized: &SizedGraph, slots: &[StateGridPosition]) -> Vec<ArrowSpan> {
    let arrows =
        sized.graph.arrows.iter().zip(&sized.captions).filter(|(arrow, _)| arrow.from != arrow.to);
    arrows
        .map(|(arrow, caption)| {
            let mut ends = [arrow.from, arrow.to];
            ends.sort_by_key(|&end| slots[end].column);
            let [a, b] = ends.map(|end| slots[end]);
            let (top, bottom) = (a.row.min(b.row), a.row.max(b.row));
            let covered = |slot: &&StateGridPosition| {
                (a.column..=b.column).contains(&slot.column) && (top..=bottom).contains(&slot.row)
            };
            ArrowSpan {
                ends: ends.into(),
                columns: (a.column as usize, b.column as usize),
                rows: (top as usize, bottom as usize),
                label: caption.width(),
                straight: (a.row == b.row || a.column == b.column)
                    && slots.iter().filter(covered).count() == 2,
            }
        })
        .collect()
}

fn columns(sized: &SizedGraph, slots: &[StateGridPosition], spans: &[ArrowSpan]) -> AxisSpaceNeeds {
    let count = slots.iter().map(|slot| slot.column as usize + 1).max().unwrap_or(1);
    // How far each column reaches to the left of its middle, and from there to the right.
    let (mut left, mut right, mut lettering) = (vec![0; count], vec![0; count], vec![0; count]);
    for (node, slot) in slots.iter().enumerate() {
        let (column, width) = (slot.column as usize, sized.widths[node]);
        left[column] =
            left[column].max(width / 2 + i32::from(sized.graph.nodes[node].start) * START_ARROW);
        right[column] = right[column].max(width - width / 2);
        lettering[column] =
            lettering[column].max(sized.loops[node].map_or(0, |label| label / 2 + 2));
    }
    for span in spans.iter().filter(|span| span.columns.0 == span.columns.1) {
        lettering[span.columns.0] = lettering[span.columns.0].max(span.label / 2 + 1);
    }
    let breadth = if shape::labels_will_grow(sized.graph) { 13 } else { 7 };
    let mut pitches: Vec<StateGridPitch> = Vec::new();
    for gap in 0..count - 1 {
        let states = right[gap] + left[gap + 1];
        let mut starts = slots.iter().zip(&sized.graph.nodes).filter(|(_, node)| node.start);
        let precedes_start = starts.any(|(slot, _)| slot.column as usize == gap + 1);
        let mut least = states + if precedes_start { START_GAP } else { 3 };
        let mut fair = (states + 5)
            .max(lettering[gap].max(right[gap]) + lettering[gap + 1].max(left[gap + 1]) + 1);
        for span in spans.iter().filter(|span| span.columns.0 <= gap && span.columns.1 == gap + 1) {
            let (a, b) = (sized.widths[span.ends.0], sized.widths[span.ends.1]);
            let needed = a - a / 2 + span.label + 3 + b / 2;
            let passed = &pitches[span.columns.0..];
            if span.straight {
                least = least.max(needed - passed.iter().map(|pitch| pitch.least).sum::<i32>());
            }
            fair = fair.max(needed + 1 - passed.iter().map(|pitch| pitch.fair).sum::<i32>());
        }
        let borders = |span: &&ArrowSpan| span.columns.0 <= gap + 1 && gap <= span.columns.1;
        let climbers = spans
            .iter()
            .filter(|span| !span.straight && span.rows.0 != span.rows.1)
            .filter(borders);
        let tracks = climbers.count() as i32 / 3;
        let ample = fair.max(states + breadth);
        pitches.push(StateGridPitch { least, fair, ample, tracks: (tracks - 1).max(0) });
    }
    let bent =
        spans.iter().filter(|span| !span.straight && span.rows.0 != span.rows.1).count() as i32;
    let (first, last) = (left[0], right[count - 1]);
    let margin =
        (lettering[0] - first).max(0) + (lettering[count - 1] - last).max(0) + bent / 2 * 2;
    AxisSpaceNeeds { pitches, overhang: first + last, margin: margin.min(12) }
}

fn rows(sized: &SizedGraph, slots: &[StateGridPosition], spans: &[ArrowSpan]) -> AxisSpaceNeeds {
    let count = slots.iter().map(|slot| slot.row as usize + 1).max().unwrap_or(1);
    let height = sized.style.height();
    let loop_height = |row: usize| {
        let in_row = slots.iter().zip(&sized.loops).filter(|(slot, _)| slot.row as usize == row);
        in_row
            .filter_map(|(_, label)| *label)
            .map(|label| if label <= NARROW_LOOP_LABEL { 2 } else { 3 })
            .max()
            .unwrap_or(0)
    };
    let arcs = |row: usize| {
        spans.iter().filter(|span| !span.straight && span.rows == (row, row)).count() as i32
    };
    let pitch = |gap: usize| {
        let passing = || spans.iter().filter(|span| span.rows.0 <= gap && gap < span.rows.1);
        let least = if passing().any(|span| span.straight) { 2 } else { 1 };
        let bent = passing().filter(|span| !span.straight).count() as i32;
        let inner_loop = if gap + 2 < count { loop_height(gap + 1) } else { 0 };
        let fair = if least == 2 || arcs(gap) + arcs(gap + 1) + bent > 4 { 3 } else { 2 };
        let tracks = ((bent + arcs(gap) + arcs(gap + 1)) / 3).max(inner_loop - 1) + 3 - fair;
        StateGridPitch { least: height + least, fair: height + fair, ample: height + fair, tracks }
    };
    let outside =
        |row: usize| loop_height(row).max(if arcs(row) > 0 { 1 + arcs(row).min(2) } else { 0 });
    let bent = spans.iter().filter(|span| !span.straight).count() as i32;
    let margin = (outside(0) + outside(count - 1)).max(bent.min(4)) + bent / 6;
    AxisSpaceNeeds { pitches: (0..count - 1).map(pitch).collect(), overhang: height, margin }
}
