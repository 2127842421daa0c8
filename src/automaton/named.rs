//! Names for states, and automata that have them.

use std::collections::BTreeMap;
use std::ops::Deref;

use itertools::Itertools;

use super::{Arrow, Edge, Graph, Label, Nfa, Node, StateId, StateSet};
use crate::notation::Style;

/// A distinct name for each state, in the order of the states.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names(Vec<String>);

impl Names {
    /// `q0`, `q1` and so on, for a prefix of `q`.
    pub fn numbered(prefix: &str, count: usize) -> Self {
        (0..count).map(|number| format!("{prefix}{number}")).collect()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn of(&self, state: StateId) -> &str {
        &self.0[state.index()]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.0.iter().map(String::as_str)
    }

    pub fn find(&self, name: &str) -> Option<StateId> {
        self.iter().position(|known| known == name).map(StateId::new)
    }

    /// Adds a state called `wish`, with primes until no name is the same in any letter case.
    pub fn add_fresh(&mut self, wish: &str) -> StateId {
        let mut name = wish.to_owned();
        while self.iter().any(|known| known.eq_ignore_ascii_case(&name)) {
            name.push('\'');
        }
        self.0.push(name);
        StateId::new(self.0.len() - 1)
    }

    /// The name as it can stand in a list or an edge: in quotes if it could be torn apart.
    pub fn quoted(&self, state: StateId) -> String {
        let name = self.of(state);
        let plain = name.chars().all(|letter| letter.is_alphanumeric() || "_'′".contains(letter));
        if plain && !name.starts_with('\'') {
            return name.to_owned();
        }
        let escaped = name.replace('\\', "\\\\").replace('"', "\\\"");
        format!("\"{}\"", escaped.replace('\n', "\\n").replace('\r', "\\r"))
    }

    /// `{A,B}`, or the sign for the empty set. Distinct sets print differently.
    pub fn set(&self, states: &StateSet, style: Style) -> String {
        if states.is_empty() {
            return style.empty_set().to_owned();
        }
        format!("{{{}}}", states.iter().map(|state| self.quoted(state)).format(","))
    }

    pub fn list(&self, states: &StateSet) -> Vec<&str> {
        states.iter().map(|state| self.of(state)).collect()
    }
}

impl<S: Into<String>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        Self(names.into_iter().map(Into::into).collect())
    }
}

/// An NFA whose states have names: what people read, write and draw. A DFA is one too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    nfa: Nfa,
    names: Names,
}

impl Automaton {
    /// There must be one name for each state.
    pub fn new(nfa: Nfa, names: Names) -> Self {
        Self { nfa, names }
    }

    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn name(&self, state: StateId) -> &str {
        self.names.of(state)
    }

    /// The same names on a changed machine with the same states.
    pub fn with_nfa(&self, nfa: Nfa) -> Self {
        Self::new(nfa, self.names.clone())
    }

    pub fn graph(&self, style: Style) -> Graph {
        let nodes = self.states().map(|state| Node {
            name: self.name(state).to_owned(),
            start: state == self.start(),
            accepting: self.is_accepting(state),
        });
        Graph { nodes: nodes.collect(), arrows: Arrow::bundle(self.edges().iter().copied(), style) }
    }
}

/// Names the states `q0`, `q1` and so on.
impl From<Nfa> for Automaton {
    fn from(nfa: Nfa) -> Self {
        let names = Names::numbered("q", nfa.state_count());
        Self::new(nfa, names)
    }
}

impl Deref for Automaton {
    type Target = Nfa;

    fn deref(&self) -> &Nfa {
        &self.nfa
    }
}

impl Arrow {
    /// One arrow for each pair of states that `edges` join, with their labels in a list.
    pub fn bundle(edges: impl IntoIterator<Item = Edge>, style: Style) -> Vec<Self> {
        let mut labels: BTreeMap<_, Vec<Label>> = BTreeMap::new();
        for edge in edges {
            labels.entry((edge.from.index(), edge.to.index())).or_default().push(edge.label);
        }
        let arrow = |((from, to), labels): (_, Vec<Label>)| {
            let label = labels.into_iter().sorted().map(|label| label.print(style)).join(",");
            Self { from, to, label }
        };
        labels.into_iter().map(arrow).collect()
    }
}
