//! The textbooks' rules for joining automata.

use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::board::Board;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavor {
    Sipser,
    Goddard,
    Hopcroft,
    Merged,
}

impl Flavor {
    /// Whether every part has one accepting state, no edge into its start and none out of its end.
    pub fn keeps_special_form(self) -> bool {
        matches!(self, Self::Hopcroft | Self::Merged)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Union,
    Concat,
    Star,
    /// Into special form.
    Normalize,
    /// No operator: a lone symbol, ε or ∅, which is drawn from nothing.
    Atom,
}

impl Operator {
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

/// One use of an operator: what is on the board, what is added, and what comes of it.
#[derive(Clone, Debug)]
pub struct Joint {
    pub operator: Operator,
    /// The operands, and the new states.
    pub board: Board,
    pub fresh: StateSet,
    /// The edges that are new.
    pub edges: BTreeSet<Edge>,
    pub merges: BTreeSet<StateSet>,
    /// The start and the accepting states on the board, before any merge.
    pub start: StateId,
    pub accepting: StateSet,
    pub result: Automaton,
}

impl Joint {
    /// `new_name` names a new state, given what it would like to be called.
    pub fn new(
        flavor: Flavor,
        operator: Operator,
        operands: &[&Automaton],
        new_name: &mut dyn FnMut(&str) -> String,
    ) -> Self {
        let mut board = Board::of(operands.iter().copied());
        let (first, last) = (board.parts[0].clone(), board.parts[board.parts.len() - 1].clone());
        let (old_accepting, old_count) = (board.accepting(), board.names.len());
        let mut fresh = |wish| board.names.add_fresh(&new_name(wish));
        let mut links: Vec<(StateSet, StateId)> = Vec::new();
        let mut merges = BTreeSet::new();

        let (start, accepting) = match (operator, flavor) {
            (Operator::Union, Flavor::Merged) => {
                merges.extend([
                    [first.start, last.start].into_iter().collect(),
                    old_accepting.clone(),
                ]);
                (first.start, old_accepting)
            }
            (Operator::Concat, Flavor::Merged) => {
                merges.insert(first.accepting.union(&last.start.into()));
                (first.start, last.accepting)
            }
            (Operator::Concat, _) => {
                links.push((first.accepting, last.start));
                (first.start, last.accepting)
            }
            (Operator::Union, Flavor::Sipser | Flavor::Goddard) => {
                let start = fresh("s");
                links.extend([(start.into(), first.start), (start.into(), last.start)]);
                (start, old_accepting)
            }
            (Operator::Star, Flavor::Sipser) => {
                let start = fresh("s");
                links.push((old_accepting.union(&start.into()), first.start));
                (start, old_accepting.union(&start.into()))
            }
            (Operator::Star, Flavor::Goddard) => {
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
                if operator == Operator::Star {
                    links.extend([(old_accepting, first.start), (start.into(), end)]);
                }
                (start, end.into())
            }
        };

        let edges = links.iter().flat_map(|(sources, to)| {
            sources.iter().map(|from| Edge::new(from, Label::Epsilon, *to))
        });
        let edges =
            edges.filter(|edge| edge.from != edge.to && !board.edges.contains(edge)).collect();
        let result = merged(&board.joined(&edges, start, accepting.clone()), &merges);
        let fresh = StateId::all(board.names.len()).skip(old_count).collect();
        Self { operator, board, fresh, edges, merges, start, accepting, result }
    }

    /// For a regex without an operator, the student draws `atom` itself.
    pub fn atom(atom: Automaton) -> Self {
        let board = Board {
            alphabet: atom.alphabet().clone(),
            names: atom.names().clone(),
            ..Board::default()
        };
        Self {
            operator: Operator::Atom,
            board,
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
        merged(&self.board.joined(edges, self.start, self.accepting.clone()), merges)
    }
}

/// Each group of states becomes its first member.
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
