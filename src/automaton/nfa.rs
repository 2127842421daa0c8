//! Nondeterministic automata with ε-moves: the structure, and running words on it.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{StateId, StateSet};
use crate::alphabet::Alphabet;
use crate::notation::PrintOptions;
use crate::regex::Regex;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Label {
    Epsilon,
    Symbol(char),
}

impl Label {
    /// The label as it is shown on an edge. A comma or a space is quoted, so that a list of labels
    /// is unambiguous.
    pub fn print(self, style: PrintOptions) -> String {
        match self {
            Self::Epsilon => style.epsilon().to_owned(),
            Self::Symbol(symbol) if symbol == ',' || symbol.is_whitespace() => {
                format!("'{symbol}'")
            }
            Self::Symbol(symbol) => symbol.to_string(),
        }
    }

    /// The symbol that this label reads, or `None` for ε.
    pub fn symbol(self) -> Option<char> {
        if let Self::Symbol(symbol) = self { Some(symbol) } else { None }
    }

    pub fn regex(self) -> Regex {
        self.symbol().map_or_else(Regex::epsilon, Regex::symbol)
    }
}

impl From<char> for Label {
    fn from(symbol: char) -> Self {
        Self::Symbol(symbol)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    pub from: StateId,
    pub label: Label,
    pub to: StateId,
}

impl Edge {
    pub fn new(from: StateId, label: impl Into<Label>, to: StateId) -> Self {
        Self { from, label: label.into(), to }
    }
}

/// An immutable NFA whose states have numbers but no names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    alphabet: Alphabet,
    starts: StateSet,
    accepting: StateSet,
    /// Sorted, so that the edges of one state, and of one label there, lie together.
    edges: Vec<Edge>,
    /// Where each state's edges begin, and where the last state's end.
    offsets: Vec<usize>,
}

impl Nfa {
    /// Every state used must be below `states`, and every symbol must be in `alphabet`. Other
    /// methods panic if they are not. `starts` is one state, or a set that is not empty.
    pub fn new(
        alphabet: Alphabet,
        states: usize,
        starts: impl Into<StateSet>,
        accepting: StateSet,
        edges: impl IntoIterator<Item = Edge>,
    ) -> Self {
        let mut edges = Vec::from_iter(edges);
        edges.sort_unstable();
        edges.dedup();
        let mut offsets = vec![0; states + 1];
        for edge in &edges {
            offsets[edge.from.index() + 1] += 1;
        }
        for state in 0..states {
            offsets[state + 1] += offsets[state];
        }
        Self { alphabet, starts: starts.into(), accepting, edges, offsets }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn state_count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        StateId::all(self.state_count())
    }

    pub fn starts(&self) -> &StateSet {
        &self.starts
    }

    pub fn is_start(&self, state: StateId) -> bool {
        self.starts.contains(state)
    }

    /// The start of an automaton that is known to have only one, such as a DFA. An NFA from a file
    /// may have several: use [`Self::starts`] or [`Self::with_one_start`] for that.
    pub fn start(&self) -> StateId {
        debug_assert_eq!(self.starts.len(), 1, "this automaton must have one start state");
        self.starts.first().unwrap_or(StateId::new(0))
    }

    pub fn accepting(&self) -> &StateSet {
        &self.accepting
    }

    pub fn rejecting(&self) -> StateSet {
        self.states().filter(|&state| !self.is_accepting(state)).collect()
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting.contains(state)
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn edges_from(&self, state: StateId) -> &[Edge] {
        &self.edges[self.offsets[state.index()]..self.offsets[state.index() + 1]]
    }

    pub fn edges_on(&self, state: StateId, label: Label) -> &[Edge] {
        let edges = self.edges_from(state);
        let edges = &edges[edges.partition_point(|edge| edge.label < label)..];
        &edges[..edges.partition_point(|edge| edge.label == label)]
    }

    /// Where one edge with `label` leads from `state`.
    pub fn targets(&self, state: StateId, label: impl Into<Label>) -> StateSet {
        self.edges_on(state, label.into()).iter().map(|edge| edge.to).collect()
    }

    /// Where one edge with `label` leads from any of `states`, with no ε-closure.
    pub fn step(&self, states: &StateSet, label: impl Into<Label>) -> StateSet {
        let label = label.into();
        states.iter().flat_map(|state| self.edges_on(state, label)).map(|edge| edge.to).collect()
    }

    /// The ε-closure of `states`.
    pub fn closure(&self, states: &StateSet) -> StateSet {
        if states.iter().all(|state| self.edges_on(state, Label::Epsilon).is_empty()) {
            return states.clone();
        }
        let mut seen: FxHashSet<StateId> = states.iter().collect();
        let follow = |state| self.edges_on(state, Label::Epsilon);
        explore(states, follow, |state| seen.insert(state)).into_iter().collect()
    }

    pub fn start_closure(&self) -> StateSet {
        self.closure(&self.starts)
    }

    /// The ε-closed set of states reached by reading `symbol` from the ε-closed set `states`.
    pub fn advance(&self, states: &StateSet, symbol: char) -> StateSet {
        self.closure(&self.step(states, symbol))
    }

    /// The set of states that the NFA can be in at the start, and after each symbol of `word`.
    pub fn run<'a>(&'a self, word: &'a str) -> impl Iterator<Item = StateSet> + 'a {
        let mut symbols = word.chars();
        std::iter::successors(Some(self.start_closure()), move |states| {
            symbols.next().map(|symbol| self.advance(states, symbol))
        })
    }

    pub fn accepts(&self, word: &str) -> bool {
        self.run(word).last().is_some_and(|states| states.meets(&self.accepting))
    }

    /// The edges of a shortest path that reads `word` and accepts.
    pub fn accepting_path(&self, word: &str) -> Option<Vec<Edge>> {
        let word: Vec<char> = word.chars().collect();
        let mut pending: VecDeque<_> = self.starts.iter().map(|start| (start, 0)).collect();
        let mut came_by: FxHashMap<_, _> = pending.iter().map(|&place| (place, None)).collect();
        while let Some((state, read)) = pending.pop_front() {
            if read == word.len() && self.is_accepting(state) {
                let trail = std::iter::successors(
                    came_by[&(state, read)],
                    |&(edge, read): &(Edge, usize)| came_by[&(edge.from, read)],
                );
                let mut path: Vec<Edge> = trail.map(|(edge, _)| edge).collect();
                path.reverse();
                return Some(path);
            }
            for &edge in self.edges_from(state) {
                let next = match edge.label {
                    Label::Epsilon => (edge.to, read),
                    Label::Symbol(symbol) if word.get(read) == Some(&symbol) => (edge.to, read + 1),
                    Label::Symbol(_) => continue,
                };
                came_by.entry(next).or_insert_with(|| {
                    pending.push_back(next);
                    Some((edge, read))
                });
            }
        }
        None
    }

    /// The states reachable from a start, in breadth-first order.
    pub fn reachable(&self) -> Vec<StateId> {
        self.reachable_from(&self.starts)
    }

    /// The states on some path from a start to an accepting state.
    pub fn useful(&self) -> StateSet {
        let leads_to_accept = self.with_edges_reversed().reachable_from(&self.accepting);
        StateSet::from_iter(self.reachable()).intersection(&leads_to_accept.into_iter().collect())
    }

    fn reachable_from(&self, states: &StateSet) -> Vec<StateId> {
        let mut unseen = vec![true; self.state_count()];
        for state in states.iter() {
            unseen[state.index()] = false;
        }
        let is_new = |state: StateId| std::mem::take(&mut unseen[state.index()]);
        explore(states, |state| self.edges_from(state), is_new)
    }

    pub fn has_epsilon_moves(&self) -> bool {
        self.edges.iter().any(|edge| edge.label == Label::Epsilon)
    }

    /// The first edge that makes this nondeterministic: an ε-move, or one of several moves from one
    /// state on one symbol.
    pub fn first_choice(&self) -> Option<Edge> {
        let is_choice = |moves: &&[Edge]| moves.len() > 1 || moves[0].label == Label::Epsilon;
        self.edges
            .chunk_by(|a, b| (a.from, a.label) == (b.from, b.label))
            .find(is_choice)
            .map(|moves| moves[0])
    }

    /// True if there is one start, no ε-move and no choice of moves. A partial DFA counts.
    pub fn is_deterministic(&self) -> bool {
        self.starts.len() == 1 && self.first_choice().is_none()
    }

    /// Each state and symbol for which there is no move.
    pub fn missing_moves(&self) -> impl Iterator<Item = (StateId, char)> {
        itertools::iproduct!(self.states(), self.alphabet.iter())
            .filter(|&(state, symbol)| self.edges_on(state, symbol.into()).is_empty())
    }

    pub fn is_complete(&self) -> bool {
        self.missing_moves().next().is_none()
    }

    /// The same machine over a larger alphabet.
    pub fn widened(self, alphabet: &Alphabet) -> Self {
        Self { alphabet: alphabet.union(&self.alphabet), ..self }
    }

    pub fn with_accepting(&self, accepting: StateSet) -> Self {
        Self { accepting, ..self.clone() }
    }

    pub fn with_start(&self, starts: impl Into<StateSet>) -> Self {
        Self { starts: starts.into(), ..self.clone() }
    }

    /// The same language from one start. Several get a new last state, with an ε-move to each.
    pub fn with_one_start(&self) -> Self {
        if self.starts.len() == 1 {
            return self.clone();
        }
        let start = StateId::new(self.state_count());
        let entries = self.starts.iter().map(|old| Edge::new(start, Label::Epsilon, old));
        let edges = self.edges.iter().copied().chain(entries);
        Self::new(self.alphabet.clone(), start.index() + 1, start, self.accepting.clone(), edges)
    }

    pub fn with_edges(&self, edges: impl IntoIterator<Item = Edge>) -> Self {
        let (alphabet, accepting) = (self.alphabet.clone(), self.accepting.clone());
        Self::new(alphabet, self.state_count(), self.starts.clone(), accepting, edges)
    }

    /// Reverses every edge. The start and the accepting states do not change.
    pub fn with_edges_reversed(&self) -> Self {
        self.with_edges(self.edges.iter().map(|edge| Edge::new(edge.to, edge.label, edge.from)))
    }

    /// Keeps only the states in `order`, and numbers them in that order.
    ///
    /// # Panics
    ///
    /// If no start state is in `order`.
    pub fn renumbered(&self, order: &[StateId]) -> Self {
        let mut new_ids = vec![None; self.state_count()];
        for (position, state) in order.iter().enumerate() {
            new_ids[state.index()] = Some(StateId::new(position));
        }
        let new_id = |state: StateId| new_ids[state.index()];
        let renumber = |e: &Edge| Some(Edge::new(new_id(e.from)?, e.label, new_id(e.to)?));
        let edges = self.edges.iter().filter_map(renumber);
        let starts: StateSet = self.starts.iter().filter_map(new_id).collect();
        assert!(!starts.is_empty(), "a start state must be kept");
        let accepting = self.accepting.iter().filter_map(new_id).collect();
        Self::new(self.alphabet.clone(), order.len(), starts, accepting, edges)
    }
}

/// Breadth-first search from `from` along the edges that `follow` gives. `is_new` must return true
/// only the first time that it sees a state, and never for one in `from`.
fn explore<'a>(
    from: &StateSet,
    follow: impl Fn(StateId) -> &'a [Edge],
    mut is_new: impl FnMut(StateId) -> bool,
) -> Vec<StateId> {
    let mut found: Vec<StateId> = from.iter().collect();
    let mut next = 0;
    while let Some(&state) = found.get(next) {
        found.extend(follow(state).iter().map(|edge| edge.to).filter(|&to| is_new(to)));
        next += 1;
    }
    found
}
