//! What kind of graph this is, and which way it flows.

use std::collections::VecDeque;

use itertools::Itertools;

use crate::automaton::Graph;

/// Whether the graph is long and thin, like an NFA built from a regex. Such a graph is only
/// recognisable if it reads from left to right throughout.
pub fn is_long_and_thin(graph: &Graph) -> bool {
    graph.nodes.len() >= 6 && 2 * graph.arrows.len() < 3 * graph.nodes.len()
}

/// Whether this looks like a GNFA about to lose its states, whose labels will want more room: a
/// start that only has an arrow out, and one accepting state that only has arrows in.
pub fn labels_will_grow(graph: &Graph) -> bool {
    let start = graph.nodes.iter().positions(|node| node.start).exactly_one().ok();
    let end = graph.nodes.iter().positions(|node| node.accepting).exactly_one().ok();
    start.zip(end).is_some_and(|(start, end)| {
        (3..=8).contains(&graph.nodes.len())
            && graph.arrows.len() >= graph.nodes.len()
            && successors(graph, start).count() == 1
            && graph.arrows.iter().all(|arrow| arrow.to != start && arrow.from != end)
    })
}

/// How many more pairs of states are joined than there are states. Crossings grow with this.
pub fn surplus_links(graph: &Graph) -> usize {
    let between_two = graph.arrows.iter().filter(|arrow| arrow.from != arrow.to);
    let links = between_two.unique_by(|arrow| (arrow.from.min(arrow.to), arrow.from.max(arrow.to)));
    links.count().saturating_sub(graph.nodes.len())
}

/// Where to begin a traversal: the start states, then all states, as some may be unreachable.
fn roots(graph: &Graph) -> impl Iterator<Item = usize> {
    graph.nodes.iter().positions(|node| node.start).chain(0..graph.nodes.len())
}

fn successors(graph: &Graph, node: usize) -> impl DoubleEndedIterator<Item = usize> {
    graph.arrows.iter().filter(move |arrow| arrow.from == node).map(|arrow| arrow.to)
}

/// The states in an order in which only arrows that close a cycle lead backwards.
pub fn forward_order(graph: &Graph) -> Vec<usize> {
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

/// The most arrows from a start to each state, not counting those that close a cycle.
pub fn longest_distances(graph: &Graph) -> Vec<i32> {
    let order = forward_order(graph);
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

/// Each start state, paired with each other state of its connected part that is no start.
pub fn starts_and_followers(graph: &Graph) -> Vec<(usize, usize)> {
    let parts = parts(graph);
    let (starts, others): (Vec<_>, Vec<_>) =
        (0..parts.len()).partition(|&node| graph.nodes[node].start);
    let pairs = starts.into_iter().cartesian_product(others);
    pairs.filter(|&(start, other)| parts[start] == parts[other]).collect()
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
