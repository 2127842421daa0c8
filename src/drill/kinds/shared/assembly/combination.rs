//! The textbooks' rules for joining automata.

use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::disjoint_union::DisjointUnion;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NfaConstructionStyle {
    Sipser,
    Goddard,
    Hopcroft,
    Merged,
}

impl NfaConstructionStyle {
    /// Whether every part has one accepting state, no edge into its start and none out of its end.
    pub fn keeps_special_form(self) -> bool {
        matches!(self, Self::Hopcroft | Self::Merged)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NfaOperator {
    Union,
    Concat,
    Star,
    /// Into special form.
    Normalize,
    /// No operator: a lone symbol, ε or ∅, which is drawn from nothing.
    Atom,
}

impl NfaOperator {
    pub fn name(self) -> &'static str {
        match self {
            Self::Union => "union",
            Self::Concat => "concat",
            Self::Star => "star",
            Self::Normalize => "normalize",
            Self::Atom => "atom",
        }
    }
}

/// One application of an operator to automata: the operands, what is added, and the result.
#[derive(Clone, Debug)]
pub struct OperatorApplication {
    pub operator: NfaOperator,
    /// The operands, and the new states.
    pub disjoint: DisjointUnion,
    pub fresh: StateSet,
    /// The edges that are new.
    pub edges: BTreeSet<Edge>,
    pub merges: BTreeSet<StateSet>,
    /// The result's start and accepting states, numbered as before any merge.
    pub start: StateId,
    pub accepting: StateSet,
    pub result: Automaton,
}

impl OperatorApplication {
    /// `new_name` is given a suggested name for each new state, and returns the name to use.
    pub fn new(
        textbook: NfaConstructionStyle,
        operator: NfaOperator,
        operands: &[&Automaton],
        new_name: &mut dyn FnMut(&str) -> String,
    ) -> Self {
        let mut disjoint = DisjointUnion::of(operands.iter().copied());
        let (first, last) =
            (disjoint.parts[0].clone(), disjoint.parts[disjoint.parts.len() - 1].clone());
        let (old_accepting, old_count) = (disjoint.accepting(), disjoint.names.len());
        let mut fresh = |wish| disjoint.names.add_fresh(&new_name(wish));
        let mut links: Vec<(StateSet, StateId)> = Vec::new();
        let mut merges = BTreeSet::new();

        let (start, accepting) = match (operator, textbook) {
            (NfaOperator::Union, NfaConstructionStyle::Merged) => {
                merges.extend([
                    [first.start, last.start].into_iter().collect(),
                    old_accepting.clone(),
                ]);
                (first.start, old_accepting)
            }
            (NfaOperator::Concat, NfaConstructionStyle::Merged) => {
                merges.insert(first.accepting.union(&last.start.into()));
                (first.start, last.accepting)
            }
            (NfaOperator::Concat, _) => {
                links.push((first.accepting, last.start));
                (first.start, last.accepting)
            }
            (NfaOperator::Union, NfaConstructionStyle::Sipser | NfaConstructionStyle::Goddard) => {
                let start = fresh("s");
                links.extend([(start.into(), first.start), (start.into(), last.start)]);
                (start, old_accepting)
            }
            (NfaOperator::Star, NfaConstructionStyle::Sipser) => {
                let start = fresh("s");
                links.push((old_accepting.union(&start.into()), first.start));
                (start, old_accepting.union(&start.into()))
            }
            (NfaOperator::Star, NfaConstructionStyle::Goddard) => {
                let start = fresh("s");
                links.extend([(start.into(), first.start), (old_accepting, start)]);
                (start, start.into())
            }
            _ => {
                let (start, end) = (fresh("s"), fresh("f"));
                links.extend([
                    (start.into(), first.start),
                    (start.into(), last.start),
                    (old_accepting.clone(), end),
                ]);
                if operator == NfaOperator::Star {
                    links.extend([(old_accepting, first.start), (start.into(), end)]);
                }
                (start, end.into())
            }
        };

        let edges = links.iter().flat_map(|(sources, to)| {
            sources.iter().map(|from| Edge::new(from, Label::Epsilon, *to))
        });
        let edges =
            edges.filter(|edge| edge.from != edge.to && !disjoint.edges.contains(edge)).collect();
        let result = merged(&disjoint.joined(&edges, start, accepting.clone()), &merges);
        let fresh = StateId::all(disjoint.names.len()).skip(old_count).collect();
        Self { operator, disjoint, fresh, edges, merges, start, accepting, result }
    }

    /// For a regex without an operator, the student draws `atom` itself.
    pub fn atom(atom: Automaton) -> Self {
        let disjoint = DisjointUnion {
            alphabet: atom.alphabet().clone(),
            names: atom.names().clone(),
            ..DisjointUnion::default()
        };
        Self {
            operator: NfaOperator::Atom,
            disjoint,
            fresh: atom.states().collect(),
            edges: atom.edges().iter().copied().collect(),
            merges: BTreeSet::new(),
            start: atom.start(),
            accepting: atom.accepting().clone(),
            result: atom,
        }
    }

    /// The result if the student's edges or merges stood in place of the right ones.
    pub fn wired_with(&self, edges: &BTreeSet<Edge>, merges: &BTreeSet<StateSet>) -> Automaton {
        merged(&self.disjoint.joined(edges, self.start, self.accepting.clone()), merges)
    }
}

/// `automaton`, with each group of states merged into its first member.
fn merged(automaton: &Automaton, groups: &BTreeSet<StateSet>) -> Automaton {
    let mut leaders = automaton.states().collect_vec();
    for group in groups {
        let joined: StateSet = group.iter().map(|state| leaders[state.index()]).collect();
        let Some(leader) = joined.first() else { continue };
        leaders.iter_mut().filter(|old| joined.contains(**old)).for_each(|old| *old = leader);
    }
    let leader = |state: StateId| leaders[state.index()];
    let edges = automaton
        .edges()
        .iter()
        .map(|edge| Edge::new(leader(edge.from), edge.label, leader(edge.to)));
    let nfa = (automaton.with_edges(edges))
        .with_start(leader(automaton.start()))
        .with_accepting(automaton.accepting().iter().map(leader).collect());
    automaton
        .with_nfa(nfa)
        .restricted(&automaton.states().filter(|&state| leader(state) == state).collect_vec())
}
