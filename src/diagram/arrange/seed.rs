//! A first arrangement, in layers. A local search alone would never straighten out a long chain.

use std::cmp::Reverse;
use std::ops::Range;

use itertools::Itertools;

use super::{StateGrid, StateGridPosition};
use crate::automaton::Graph;
use crate::diagram::shape;

/// How layers go on once they reach the right edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StateLayerWrapping {
    /// From the left again, like text.
    LikeText,
    /// Back and forth.
    BackAndForth,
}

/// Each state in its layer, in bands of at most `columns` layers, or as near to that as the grid
/// allows. The grid must have a slot for each state.
pub(super) fn layered(
    graph: &Graph,
    mut layers: Vec<i32>,
    grid: StateGrid,
    columns: i32,
    wrap: StateLayerWrapping,
) -> Vec<StateGridPosition> {
    set_parts_side_by_side(&mut layers, &shape::parts(graph));
    let order = shape::forward_order(graph);
    let mut slots: Vec<Option<StateGridPosition>> = vec![None; graph.nodes.len()];
    let mut taken = vec![0u64; grid.rows as usize];
    let mut last_column = 0;
    for (number, band) in bands(graph, &layers, columns).into_iter().enumerate() {
        let first_row = slots.iter().flatten().map(|slot| slot.row + 1).max().unwrap_or(0);
        let backwards = wrap == StateLayerWrapping::BackAndForth && number % 2 == 1;
        let first_column = last_column.max(band.len() as i32 - 1);
        for &node in order.iter().filter(|&&node| band.contains(&layers[node])) {
            let along = layers[node] - band.start;
            let column = if backwards { first_column - along } else { along };
            let sources = graph.arrows.iter().filter(|arrow| arrow.to == node);
            let parent_row =
                sources.filter_map(|arrow| slots[arrow.from]).map(|slot| slot.row).min();
            let row = parent_row.unwrap_or(0).max(first_row);
            let distance = |slot: &StateGridPosition| {
                (4 * (slot.column - column).abs() + (slot.row - row).abs(), slot.row < row)
            };
            // Nothing below the first empty row can be the nearest.
            let rows = grid
                .rows
                .min(taken.iter().rposition(|&row| row != 0).map_or(0, |row| row as i32 + 1) + 1);
            let is_free =
                |slot: &StateGridPosition| taken[slot.row as usize] >> slot.column & 1 == 0;
            slots[node] = StateGrid { rows, ..grid }.slots().filter(is_free).min_by_key(distance);
            slots[node].iter().for_each(|slot| taken[slot.row as usize] |= 1 << slot.column);
        }
        last_column = band.len() as i32 - 1;
    }
    // The grid has a slot for each state, so none is left without one.
    slots.into_iter().map(Option::unwrap_or_default).collect()
}

/// Cuts the layers into runs of at most `columns`, each time through as few arrows as possible.
fn bands(graph: &Graph, layers: &[i32], columns: i32) -> Vec<Range<i32>> {
    let count = layers.iter().max().map_or(0, |last| last + 1);
    let severed = |cut: i32| {
        graph
            .arrows
            .iter()
            .filter(|arrow| (layers[arrow.from] < cut) != (layers[arrow.to] < cut))
            .count()
    };
    let mut bands = Vec::new();
    let mut start = 0;
    while start < count {
        let cuts = start + (columns + 1) / 2..=start + columns;
        let cut = cuts.min_by_key(|&cut| (severed(cut), Reverse(cut))).unwrap_or(count).min(count);
        bands.push(start..cut);
        start = cut;
    }
    bands
}

fn set_parts_side_by_side(layers: &mut [i32], parts: &[usize]) {
    let mut next_free = 0;
    for part in parts.iter().sorted().dedup() {
        let offset = next_free;
        for node in parts.iter().positions(|other| other == part) {
            layers[node] += offset;
            next_free = next_free.max(layers[node] + 1);
        }
    }
}
