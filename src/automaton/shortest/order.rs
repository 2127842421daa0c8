//! Choosing the order of elimination: greedily while many states are left, then by a beam search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::labels::{DEEP, HOPELESS, eliminate, labelled, total_cost};
use super::sources::rewirings;
use crate::automaton::{Gnfa, Nfa, StateId};
use crate::limits::{Budget, LimitExceeded, work};
use crate::regex::Regex;

/// The beam search takes over for this many last states, whose order matters most.
const SEARCHED_STATES: usize = 16;
/// The beam's width is this divided by about the cube of the number of states.
const BEAM_EFFORT: usize = 100_000;
const WIDEST_BEAM: usize = 40;

/// Returns the regexes that the best orders of elimination give. `nfa` must have no useless state.
pub fn eliminations(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<Regex>, LimitExceeded> {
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

/// Repeatedly eliminates the cheapest state, until only `left` states remain.
fn eliminate_greedily(
    gnfa: &mut Gnfa,
    left: usize,
    budget: &mut Budget,
) -> Result<(), LimitExceeded> {
    /// A state with more edges than this gets a new cost only when it leaves the queue. Updating it
    /// each time a neighbour is removed would take quadratic time.
    const HUB_DEGREE: usize = 64;
    let mut queue: BinaryHeap<_> =
        gnfa.inner().map(|state| Reverse((EliminationCost::of(gnfa, state), state))).collect();
    let mut symbols = total_cost(gnfa).0;
    while gnfa.inner().len() > left
        && let Some(Reverse((queued, state))) = queue.pop()
    {
        if !gnfa.is_inner(state) {
            continue;
        }
        budget.spend(work::LOOKUP * gnfa.degree(state))?;
        let weight = EliminationCost::of(gnfa, state);
        if weight > queued {
            queue.push(Reverse((weight, state)));
            continue;
        }
        let neighbours = gnfa.predecessors(state).union(&gnfa.successors(state));
        symbols = symbols
            .saturating_add_signed(eliminate(gnfa, state, budget)?)
            .saturating_sub(weight.size);
        if symbols > HOPELESS {
            return Err(LimitExceeded::RegexSize);
        }
        for state in neighbours.iter() {
            if gnfa.is_inner(state) && gnfa.degree(state) <= HUB_DEGREE {
                budget.spend(work::LOOKUP * gnfa.degree(state))?;
                queue.push(Reverse((EliminationCost::of(gnfa, state), state)));
            }
        }
    }
    Ok(())
}

/// The cost of eliminating a state next. Costs compare by their fields, in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct EliminationCost {
    /// Above zero if the state's labels are nested deeper than [`DEEP`].
    depth: usize,
    /// How many symbols the elimination adds (Delgado and Morais's weight).
    growth: usize,
    /// The size of the state's labels. Joining short labels first keeps a long chain from taking
    /// quadratic time.
    size: usize,
}

impl EliminationCost {
    fn of(gnfa: &Gnfa, state: StateId) -> Self {
        const LEVELS_PER_STEP: usize = 16;
        let into =
            EdgeLabelSizeTotals::of(gnfa.edges_into(state).filter(|&(from, _)| from != state));
        let out = EdgeLabelSizeTotals::of(gnfa.edges_from(state).filter(|&(to, _)| to != state));
        let around = EdgeLabelSizeTotals::of(gnfa.edges_from(state).filter(|&(to, _)| to == state));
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

/// The number, total size and deepest nesting of some edges' labels.
#[derive(Default)]
struct EdgeLabelSizeTotals {
    count: usize,
    size: usize,
    nesting: usize,
}

impl EdgeLabelSizeTotals {
    fn of<'a>(edges: impl Iterator<Item = (StateId, &'a Regex)>) -> Self {
        edges.fold(Self::default(), |all, (_, label)| Self {
            count: all.count + 1,
            size: all.size + label.size(),
            nesting: all.nesting.max(label.nesting()),
        })
    }
}

/// Eliminates all remaining states. Each round tries every next state on every GNFA in the beam,
/// and keeps the `width` results with the shortest labels.
fn beam_search(
    mut beam: Vec<Gnfa>,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Regex>, LimitExceeded> {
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
