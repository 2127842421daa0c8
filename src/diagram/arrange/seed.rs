//! A first arrangement, in layers. A local search alone would never straighten out a long chain.

use std::collections::VecDeque;

use itertools::Itertools;

use super::{Grid, Slot};
use crate::automaton::Graph;

/// Layers from left to right, winding back and forth where the grid is too narrow for them.
///
/// A state's layer is its longest distance from a start, or with `shallow` its shortest.
/// The grid must have a slot for each state.
pub(super) fn layered(graph: &Graph, grid: Grid, shallow: bool) -> Vec<Slot> {
    let order = forward_order(graph);
    let mut layers = if shallow { depths(graph) } else { longest_distances(graph, &order) };
    set_parts_side_by_side(&mut layers, &parts(graph));
    let bands = layers.iter().max().map_or(1, |last| last / grid.columns + 1);
    let mut slots: Vec<Option<Slot>> = vec![None; graph.nodes.len()];
    for &node in &order {
        let (band, along) = (layers[node] / grid.columns, layers[node] % grid.columns);
        let column = if band % 2 == 0 { along } else { grid.columns - 1 - along };
        let sources = graph.arrows.iter().filter(|arrow| arrow.to == node);
        let parent_row = sources.filter_map(|arrow| slots[arrow.from]).map(|slot| slot.row).min();
        let row = parent_row.unwrap_or(0).max(band * grid.rows / bands);
        let distance = |slot: &Slot| 3 * (slot.column - column).abs() + (slot.row - row).abs();
        slots[node] =
            grid.slots().filter(|slot| !slots.contains(&Some(*slot))).min_by_key(distance);
    }
    slots.into_iter().map(Option::unwrap_or_default).collect()
}

/// Start states, and then the others for the sake of those that no start leads to.
fn roots(graph: &Graph) -> impl Iterator<Item = usize> {
    graph.nodes.iter().positions(|node| node.start).chain(0..graph.nodes.len())
}

fn successors(graph: &Graph, node: usize) -> impl DoubleEndedIterator<Item = usize> {
    graph.arrows.iter().filter(move |arrow| arrow.from == node).map(|arrow| arrow.to)
}

/// The states in an order in which only arrows that close a cycle lead backwards.
fn forward_order(graph: &Graph) -> Vec<usize> {
    let mut seen = vec![false; graph.nodes.len()];
    let mut order = Vec::new();
    for root in roots(graph) {
        let earlier = order.len();
        let mut path = if seen[root] { Vec::new() } else { vec![root] };
        while let Some(&node) = path.last() {
            seen[node] = true;
            match successors(graph, node).rfind(|&next| !seen[next]) {
                Some(next) => path.push(next),
                None => order.extend(path.pop()),
            }
        }
        order[earlier..].reverse();
    }
    order
}

fn longest_distances(graph: &Graph, order: &[usize]) -> Vec<i32> {
    let mut distances = vec![0; order.len()];
    for (position, &node) in order.iter().enumerate() {
        for next in successors(graph, node).filter(|next| order[position + 1..].contains(next)) {
            distances[next] = distances[next].max(distances[node] + 1);
        }
    }
    distances
}

/// The fewest arrows from a start to each state.
pub fn depths(graph: &Graph) -> Vec<i32> {
    let mut depths = vec![None; graph.nodes.len()];
    for root in roots(graph) {
        let mut queue = VecDeque::from([(root, 0)]);
        while let Some((node, depth)) = queue.pop_front() {
            if depths[node].is_none() {
                depths[node] = Some(depth);
                queue.extend(successors(graph, node).map(|next| (next, depth + 1)));
            }
        }
    }
    depths.into_iter().flatten().collect()
}

/// For each state, the number of its connected part. Parts with a start come first.
pub fn parts(graph: &Graph) -> Vec<usize> {
    let mut leaders = (0..graph.nodes.len()).collect_vec();
    for arrow in &graph.arrows {
        let (kept, merged) = (leaders[arrow.from], leaders[arrow.to]);
        leaders.iter_mut().filter(|leader| **leader == merged).for_each(|leader| *leader = kept);
    }
    let in_order = roots(graph).map(|root| leaders[root]).unique().collect_vec();
    leaders.iter().filter_map(|leader| in_order.iter().position(|other| other == leader)).collect()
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
