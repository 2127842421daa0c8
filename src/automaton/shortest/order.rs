//! Choosing the order of elimination: greedily while many states are left, then by a beam search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::labels::{DEEP, HOPELESS, eliminate, labelled, total_cost};
use super::sources::rewirings;
use crate::automaton::{Gnfa, Nfa, StateId};
use crate::limits::{Budget, Exceeded, work};
use crate::regex::Regex;

/// The beam search takes over for this many last states, whose order matters most.
const SEARCHED_STATES: usize = 16;
/// Over the cube of the states, this is the width of the beam.
const BEAM_EFFORT: usize = 100_000;
const WIDEST_BEAM: usize = 40;

/// Regexes for `nfa`, which has no useless state.
pub fn eliminations(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<Regex>, Exceeded> {
    let states = nfa.state_count();
    let searched = states.min(SEARCHED_STATES);
    let width = (BEAM_EFFORT / (searched.pow(2) * states)).min(WIDEST_BEAM);
    // Rewirings keep their states, so they compete in one beam.
    let beam = if states == searched {
        rewirings(nfa, budget).iter().map(|nfa| labelled(nfa, budget)).try_collect()?
    } else {
        let mut gnfa = labelled(nfa, budget)?;
        eliminate_greedily(&mut gnfa, if width == 0 { 0 } else { searched }, budget)?;
        vec![gnfa]
    };
    beam_search(beam, width, budget)
}

/// Removes the lightest state until only `left` remain.
fn eliminate_greedily(gnfa: &mut Gnfa, left: usize, budget: &mut Budget) -> Result<(), Exceeded> {
    /// Weighing a hub again whenever a neighbour goes would be quadratic, so it waits its turn.
    const HUB_DEGREE: usize = 64;
    let mut queue: BinaryHeap<_> =
        gnfa.inner().map(|state| Reverse((Weight::of(gnfa, state), state))).collect();
    let mut symbols = total_cost(gnfa).0;
    while gnfa.inner().len() > left
        && let Some(Reverse((queued, state))) = queue.pop()
    {
        if !gnfa.is_inner(state) {
            continue;
        }
        budget.spend(work::LOOKUP * gnfa.degree(state))?;
        let weight = Weight::of(gnfa, state);
        if weight > queued {
            queue.push(Reverse((weight, state)));
            continue;
        }
        let neighbours = gnfa.predecessors(state).union(&gnfa.successors(state));
        symbols = symbols
            .saturating_add_signed(eliminate(gnfa, state, budget)?)
            .saturating_sub(weight.size);
        if symbols > HOPELESS {
            return Err(Exceeded::RegexSize);
        }
        for state in neighbours.iter() {
            if gnfa.is_inner(state) && gnfa.degree(state) <= HUB_DEGREE {
                budget.spend(work::LOOKUP * gnfa.degree(state))?;
                queue.push(Reverse((Weight::of(gnfa, state), state)));
            }
        }
    }
    Ok(())
}

/// How bad it is to remove a state next. The fields are in order of importance.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Weight {
    /// Above zero once its labels are deep.
    depth: usize,
    /// The symbols that are copied, which is Delgado and Morais's weight.
    growth: usize,
    /// Joining short labels first keeps a chain from being quadratic.
    size: usize,
}

impl Weight {
    fn of(gnfa: &Gnfa, state: StateId) -> Self {
        const LEVELS_PER_STEP: usize = 16;
        let into = Labels::of(gnfa.edges_into(state).filter(|&(from, _)| from != state));
        let out = Labels::of(gnfa.edges_from(state).filter(|&(to, _)| to != state));
        let around = Labels::of(gnfa.edges_from(state).filter(|&(to, _)| to == state));
        let nesting = into.nesting.max(out.nesting).max(around.nesting);
        let size = into.size + out.size + around.size;
        let written = (into.count * out.count)
            .saturating_mul(around.size)
            .saturating_add(into.size * out.count + out.size * into.count);
        Self {
            depth: nesting.saturating_sub(DEEP) / LEVELS_PER_STEP,
            growth: written.saturating_sub(size),
            size,
        }
    }
}

/// The measures of some edges' labels, taken together.
#[derive(Default)]
struct Labels {
    count: usize,
    size: usize,
    nesting: usize,
}

impl Labels {
    fn of<'a>(edges: impl Iterator<Item = (StateId, &'a Regex)>) -> Self {
        edges.fold(Self::default(), |all, (_, label)| Self {
            count: all.count + 1,
            size: all.size + label.size(),
            nesting: all.nesting.max(label.nesting()),
        })
    }
}

/// Tries every next state on the `width` shortest eliminations so far.
fn beam_search(
    mut beam: Vec<Gnfa>,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Regex>, Exceeded> {
    let steps = beam.first().map_or(0, |gnfa| gnfa.inner().len());
    for _ in 0..steps {
        let (mut next, mut refusal) = (Vec::new(), None);
        for gnfa in &beam {
            for state in gnfa.inner() {
                let mut gnfa = gnfa.clone();
                match eliminate(&mut gnfa, state, budget) {
                    Ok(_) => next.push((total_cost(&gnfa), gnfa)),
                    Err(limit) => refusal = Some(limit),
                }
            }
        }
        if let Some(limit) = refusal.filter(|_| next.is_empty()) {
            return Err(limit);
        }
        next.sort_by_key(|&(cost, _)| cost);
        // Many orders of the same states give the same labels.
        let distinct =
            next.into_iter().unique_by(|(cost, gnfa)| (*cost, gnfa.inner().collect_vec()));
        beam = distinct.map(|(_, gnfa)| gnfa).take(width).collect();
    }
    Ok(beam.iter().map(Gnfa::result).collect())
}
