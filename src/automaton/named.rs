//! Names for states, and automata that have them.

use std::collections::BTreeMap;
use std::ops::Deref;

use itertools::Itertools;

use super::{Arrow, Edge, Graph, Label, Nfa, Node, StateId, StateSet};
use crate::notation::PrintOptions;
use crate::table::{Cell, Table};
use crate::text;

/// A distinct name for each state, in the order of the states.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StateNames(Vec<String>);

impl StateNames {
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

    /// The error message for an unknown state `name`, with a suggestion or a list of the states.
    pub fn no_such(&self, name: &str) -> String {
        const MOST_LISTED: usize = 10;
        let missing = format!("no state `{}`", text::elide(name, 30));
        let listed = (self.len() <= MOST_LISTED).then(|| text::and_list(self.iter()));
        match (text::closest(name, self.iter()), listed) {
            (Some(meant), _) => format!("{missing}; did you mean `{meant}`?"),
            (None, Some(listed)) => format!("{missing}; the states are {listed}"),
            (None, None) => missing,
        }
    }

    /// Adds a state called `wish`, with primes appended until the name is unique, ignoring case.
    pub fn add_fresh(&mut self, wish: &str) -> StateId {
        let mut name = wish.to_owned();
        while self.iter().any(|known| known.eq_ignore_ascii_case(&name)) {
            name.push('\'');
        }
        self.0.push(name);
        StateId::new(self.0.len() - 1)
    }

    /// The name for use in a list or an edge. It is quoted unless it has only letters, digits,
    /// underscores and primes.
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
    /// The name, in quotes if a table's marks, gaps or sets could be read into it.
    fn in_table(&self, state: StateId) -> String {
        let name = self.of(state);
        let inner = name.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
        let is_set = inner.is_some_and(|it| {
            it.is_empty() || it.split([',', ' ']).all(|part| self.find(part).is_some())
        });
        let is_list = name.contains([',', ' '])
            && name.split([',', ' ']).all(|part| part.is_empty() || self.find(part).is_some());
        let is_plain = |it: char| it.is_alphanumeric() || "_'′∅()[]".contains(it);
        let has_sign_at_end =
            inner.is_none() && !(name.starts_with(is_plain) && name.ends_with(is_plain));
        let is_unbalanced = name.matches('{').count() != name.matches('}').count()
            || name.contains(['"', '\\', '|', ';']);
        if is_set
            || is_list
            || has_sign_at_end
            || is_unbalanced
            || name.contains("  ")
            || name.contains(char::is_control)
        {
            self.quoted(state)
        } else {
            name.to_owned()
        }
    }

    pub fn set(&self, states: &StateSet, style: PrintOptions) -> String {
        if states.is_empty() {
            return style.empty_set().to_owned();
        }
        format!("{{{}}}", states.iter().map(|state| self.quoted(state)).format(","))
    }

    pub fn list(&self, states: &StateSet) -> Vec<&str> {
        states.iter().map(|state| self.of(state)).collect()
    }
}

impl<S: Into<String>> FromIterator<S> for StateNames {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        Self(names.into_iter().map(Into::into).collect())
    }
}

/// An NFA whose states have names: what people read, write and draw. A DFA is one too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    nfa: Nfa,
    names: StateNames,
}

impl Automaton {
    /// There must be one name for each state.
    pub fn new(nfa: Nfa, names: StateNames) -> Self {
        Self { nfa, names }
    }

    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    pub fn names(&self) -> &StateNames {
        &self.names
    }

    pub fn name(&self, state: StateId) -> &str {
        self.names.of(state)
    }

    /// Puts these names on `nfa`, which must have the same number of states.
    pub fn with_nfa(&self, nfa: Nfa) -> Self {
        Self::new(nfa, self.names.clone())
    }

    /// "A is the start state", or "A and B are start states".
    pub fn starts_in_words(&self) -> String {
        let role = if self.starts().len() == 1 { "is the start state" } else { "are start states" };
        format!("{} {role}", text::and_list(self.names.list(self.starts())))
    }

    /// The same language from one start. Several get a new one, with an ε-move to each.
    pub fn with_one_start(&self) -> Self {
        let mut names = self.names.clone();
        if self.starts().len() > 1 {
            names.add_fresh("s");
        }
        Self::new(self.nfa.with_one_start(), names)
    }

    /// A sentence that says why this is not a DFA, or `None` if it is one.
    pub fn choice_in_words(&self) -> Option<String> {
        if self.starts().len() > 1 {
            return Some(format!("{}.", self.starts_in_words()));
        }
        let Edge { from, label, .. } = self.first_choice()?;
        let name = self.name(from);
        Some(match label {
            Label::Epsilon => format!("{name} has an ε-move."),
            Label::Symbol(symbol) => format!("{name} has a choice of moves on {symbol}."),
        })
    }

    /// Makes the automaton complete: each missing move goes to a new dead state.
    pub fn completed(&self) -> Self {
        if self.is_complete() {
            return self.clone();
        }
        let mut names = self.names.clone();
        let dead = names.add_fresh("dead");
        let missing =
            self.missing_moves().chain(self.alphabet().iter().map(|symbol| (dead, symbol)));
        let edges = missing.map(|(from, symbol)| Edge::new(from, symbol, dead));
        let edges = edges.chain(self.edges().iter().copied());
        let accepting = self.accepting().clone();
        let nfa =
            Nfa::new(self.alphabet().clone(), names.len(), self.starts().clone(), accepting, edges);
        Self::new(nfa, names)
    }

    /// Appends primes to all the names until none is in `taken`, ignoring case.
    pub fn named_apart_from(&self, taken: &StateNames) -> Self {
        let mut names = self.names.clone();
        while names.iter().any(|name| taken.iter().any(|other| other.eq_ignore_ascii_case(name))) {
            names = names.iter().map(|name| format!("{name}'")).collect();
        }
        Self::new(self.nfa.clone(), names)
    }

    /// Keeps only the states in `order`, in that order. Panics if no start is among them.
    pub fn restricted(&self, order: &[StateId]) -> Self {
        Self::new(self.renumbered(order), order.iter().map(|&state| self.name(state)).collect())
    }

    /// The transition table. A DFA's cells hold states, an NFA's sets.
    pub fn table(&self, style: PrintOptions) -> Table {
        let epsilon = self.has_epsilon_moves().then_some(Label::Epsilon);
        let labels = self.alphabet().iter().map(Label::Symbol).chain(epsilon).collect_vec();
        let deterministic = self.is_deterministic();
        let cell = |targets: StateSet| match targets.first() {
            None if deterministic => Cell::from("-"),
            Some(target) if deterministic => self.names.in_table(target).into(),
            _ => self.names.set(&targets, style).into(),
        };
        let rows = self.states().map(|state| {
            let head = Cell::state(
                &self.names.in_table(state),
                self.is_start(state),
                self.is_accepting(state),
            );
            let moves = labels.iter().map(|&label| cell(self.targets(state, label)));
            [head].into_iter().chain(moves).collect()
        });
        let header = labels.iter().map(|label| label.print(style));
        Table::new([String::new()].into_iter().chain(header), rows)
    }

    pub fn graph(&self, style: PrintOptions) -> Graph {
        let nodes = self.states().map(|state| Node {
            name: self.name(state).to_owned(),
            start: self.is_start(state),
            accepting: self.is_accepting(state),
        });
        Graph { nodes: nodes.collect(), arrows: Arrow::bundle(self.edges().iter().copied(), style) }
    }
}

/// Names the states `q0`, `q1` and so on.
impl From<Nfa> for Automaton {
    fn from(nfa: Nfa) -> Self {
        let names = StateNames::numbered("q", nfa.state_count());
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
    pub fn bundle(edges: impl IntoIterator<Item = Edge>, style: PrintOptions) -> Vec<Self> {
        let mut labels: BTreeMap<_, Vec<Label>> = BTreeMap::new();
        for edge in edges {
            labels.entry((edge.from.index(), edge.to.index())).or_default().push(edge.label);
        }
        let arrow = |((from, to), labels): (_, Vec<Label>)| {
            let label = labels.into_iter().sorted().map(|label| label.print(style)).join(",");
            Self { from, to, label, short_name: None }
        };
        labels.into_iter().map(arrow).collect()
    }
}
