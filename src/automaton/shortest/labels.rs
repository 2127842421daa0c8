//! One step of state elimination, with the labels simplified as they are built.

use crate::automaton::{Gnfa, GnfaNormalization, Label, Nfa, StateId};
use crate::limits::{self, Budget, LimitExceeded, work};
use crate::regex::{Regex, RegexNode, simplify};

/// Past this nesting, the search prefers a longer regex to one that may exceed the nesting limit.
pub const DEEP: usize = limits::REGEX_NESTING * 2 / 5;
/// The search gives up once the labels hold this many symbols in all. Every label ends up in the
/// result, and simplifying will not shrink them by the third that is needed to fit the limit.
pub const HOPELESS: usize = limits::REGEX_SYMBOLS / 2 * 3;

/// The GNFA of `nfa`, with `a?` for parallel edges on a and ε.
pub fn labelled(nfa: &Nfa, budget: &mut Budget) -> Result<Gnfa, LimitExceeded> {
    if nfa.edges().iter().filter(|edge| edge.label != Label::Epsilon).count() > HOPELESS {
        return Err(LimitExceeded::RegexSize);
    }
    budget.spend(work::EDGE * (nfa.state_count() + nfa.edges().len()))?;
    let mut gnfa = Gnfa::new(nfa, GnfaNormalization::Always);
    for edge in nfa.edges().iter().filter(|edge| edge.label == Label::Epsilon) {
        gnfa.set_label(edge.from, edge.to, simplify::either([&gnfa.label(edge.from, edge.to)]));
    }
    Ok(gnfa)
}

pub fn total_cost(gnfa: &Gnfa) -> (usize, usize) {
    let labels = gnfa.states().flat_map(|state| gnfa.edges_from(state));
    let costs = labels.map(|(_, label)| simplify::cost(label));
    costs.fold((0, 0), |sum, cost| (sum.0 + cost.0, sum.1 + cost.1))
}

/// Eliminates `state`, and returns the number of symbols that the edges bypassing it gained.
pub fn eliminate(
    gnfa: &mut Gnfa,
    state: StateId,
    budget: &mut Budget,
) -> Result<isize, LimitExceeded> {
    let around = simplify::star(&gnfa.label(state, state));
    let successors = gnfa.successors(state);
    let mut gained = 0;
    for from in gnfa.predecessors(state).iter() {
        let into = gnfa.label(from, state);
        for to in successors.iter() {
            let (out, direct) = (gnfa.label(state, to), gnfa.label(from, to));
            let mut label = simplify::sequence([&into, &around, &out]);
            budget.spend(work::EDGE + work::COPY * label.term().operands().len())?;
            if !direct.is_empty() {
                label = join([&direct, &label], budget)?;
                gained -= direct.size() as isize;
            }
            gained += label.size() as isize;
            gnfa.set_label(from, to, label.within_limits()?);
        }
    }
    gnfa.remove(state);
    Ok(gained)
}

/// The union of two labels. Common parts are factored out, unless the labels are deeply nested.
fn join(labels: [&Regex; 2], budget: &mut Budget) -> Result<Regex, LimitExceeded> {
    let nesting = labels[0].nesting().max(labels[1].nesting());
    let operands: usize = labels.iter().map(|label| label.term().operands().len()).sum();
    budget.spend(work::LABEL + work::COPY * operands)?;
    if nesting > DEEP && labels.iter().all(|label| *label.term() != RegexNode::Epsilon) {
        return Ok(Regex::union(labels.map(Regex::clone)));
    }
    // Factoring may rebuild the top row at every level.
    budget.spend(operands * nesting)?;
    Ok(simplify::either(labels))
}
