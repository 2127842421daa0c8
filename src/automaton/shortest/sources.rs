//! Other automata for one language, any of which may give the shortest regex.

use itertools::{Itertools, iproduct};

use crate::automaton::{Edge, Label, Nfa, StateId};
use crate::limits::{Budget, LimitExceeded, work};

/// The automata to start from, smallest first: `nfa` reduced, and, if they are small, its minimal
/// DFA and the reverse of the minimal DFA of the reversed language. Useless states are removed, so
/// the list is empty for the empty language.
pub fn automata(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<Nfa>, LimitExceeded> {
    /// A DFA is skipped if it exceeds the smallest automaton by more than this many states.
    const SPARE_STATES: usize = 2;
    const BASE_WORK: u64 = 200_000;
    const WORK_PER_EDGE: u64 = 100;
    const MOST_WORK: u64 = 60_000_000;

    budget.spend(work::EDGE * nfa.edges().len())?;
    let Some(given) = trimmed(nfa) else { return Ok(Vec::new()) };
    let work = MOST_WORK.min(BASE_WORK + WORK_PER_EDGE * given.edges().len() as u64);
    let merged = budget.attempt(2 * work, |budget| given.merge_bisimilar(budget));
    let given = merged.ok().and_then(|(merged, _)| trimmed(&merged)).unwrap_or(given);

    let mut minimal = |nfa: &Nfa| {
        let subsets = budget.attempt(work, |budget| nfa.determinize(budget)).ok()?;
        trimmed(&subsets.dfa.minimize().to_nfa())
    };
    let forwards = if given.is_deterministic() { None } else { minimal(&given) };
    let backwards = minimal(&reversed(&given)).map(|dfa| reversed(&dfa));
    let dfas = forwards.into_iter().chain(backwards).collect_vec();
    let fewest = dfas.iter().map(Nfa::state_count).fold(given.state_count(), usize::min);
    let dfas = dfas.into_iter().filter(|dfa| dfa.state_count() <= fewest + SPARE_STATES);
    Ok([given].into_iter().chain(dfas).sorted_by_key(Nfa::state_count).collect())
}

/// `nfa`, and equivalent automata on the same states in which new ε-moves replace some edges.
pub fn rewirings(nfa: &Nfa, budget: &mut Budget) -> Vec<Nfa> {
    const WORK: u64 = 1_000_000;
    const ENOUGH: usize = 12;

    let mut found = vec![nfa.clone()];
    // Running out of work only ends the list.
    let _ = budget.attempt(WORK, |budget| {
        for (base, from, to) in iproduct!(0..ENOUGH, nfa.states(), nfa.states()) {
            let Some(base) = found.get(base).filter(|_| found.len() < ENOUGH) else { break };
            let rewired = rewired(base, Edge::new(from, Label::Epsilon, to), budget)?;
            found.extend(rewired.filter(|rewired| !found.contains(rewired)));
        }
        Ok(())
    });
    found
}

/// Adds the edge `new`, and removes the edges and accepting states that it makes redundant. Returns
/// `None` if `new` changes the language, or makes nothing redundant.
fn rewired(nfa: &Nfa, new: Edge, budget: &mut Budget) -> Result<Option<Nfa>, LimitExceeded> {
    if new.from == new.to || nfa.edges_from(new.from).contains(&new) {
        return Ok(None);
    }
    let mut is_same = |other: &Nfa| Ok(other.difference(nfa, budget)?.is_none());
    let extended = nfa.with_edges(nfa.edges().iter().copied().chain([new]));
    if !is_same(&extended)? {
        return Ok(None);
    }
    let mut pruned = extended.clone();
    for old in nfa.edges() {
        let fewer = pruned.with_edges(pruned.edges().iter().copied().filter(|edge| edge != old));
        if is_same(&fewer)? {
            pruned = fewer;
        }
    }
    for old in nfa.accepting().iter() {
        let fewer = pruned.with_accepting(pruned.accepting().filter(|state| state != old));
        if is_same(&fewer)? {
            pruned = fewer;
        }
    }
    Ok((pruned != extended).then_some(pruned))
}

fn trimmed(nfa: &Nfa) -> Option<Nfa> {
    let useful = nfa.useful();
    useful.meets(nfa.starts()).then(|| nfa.renumbered(&useful.iter().collect_vec()))
}

/// An automaton for the words written backwards.
fn reversed(nfa: &Nfa) -> Nfa {
    let start = StateId::new(nfa.state_count());
    let entries = nfa.accepting().iter().map(|state| Edge::new(start, Label::Epsilon, state));
    let turned = nfa.edges().iter().map(|edge| Edge::new(edge.to, edge.label, edge.from));
    let states = nfa.state_count() + 1;
    Nfa::new(nfa.alphabet().clone(), states, start, nfa.starts().clone(), turned.chain(entries))
}
