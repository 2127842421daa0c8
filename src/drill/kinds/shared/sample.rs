//! Tools for drawing random problems, and for telling whether one is worth doing.
//!
//! Submissions are graded by generating each student's problems again. So a sampler may depend
//! only on its random numbers and on mathematics, and any change to what it draws, or in which order,
//! breaks stored work.

use crate::alphabet::Alphabet;
use crate::automaton::Dfa;
use crate::drill::kinds::prelude::*;

/// Calls `draw` until it returns a value. `None` if it never does in very many tries.
pub fn until_worthwhile<T>(
    rng: &mut SeededRng,
    mut draw: impl FnMut(&mut SeededRng) -> Option<T>,
) -> Option<T> {
    const MOST_DRAWS: usize = 100_000;
    (0..MOST_DRAWS).find_map(|_| draw(rng))
}

/// A random alphabet of `symbols` symbols, which is at most three.
pub fn alphabet(rng: &mut SeededRng, symbols: usize) -> Alphabet {
    rng.pick(&["abc", "012", "xyz"]).chars().take(symbols).collect()
}

pub fn word(rng: &mut SeededRng, alphabet: &Alphabet, length: usize) -> String {
    (0..length).map(|_| *rng.pick(alphabet.symbols())).collect()
}

/// Names the states so that they do not look like the symbols.
pub fn named(nfa: Nfa) -> Automaton {
    if nfa.alphabet().contains('a') { nfa.into() } else { lettered(nfa, 'A') }
}

pub fn lettered(nfa: Nfa, first: char) -> Automaton {
    let names = (first..='Z').take(nfa.state_count()).collect();
    Automaton::new(nfa, names)
}

/// The minimal complete DFA, which is the same for all automata of one language.
pub fn language(nfa: &Nfa) -> Option<Dfa> {
    Some(nfa.determinize(&mut Budget::default()).ok()?.dfa.minimize())
}

/// `dfa` without its dead states, but with its start in any case.
pub fn trimmed(dfa: &Nfa) -> Nfa {
    dfa.renumbered(&dfa.useful().union(&dfa.start().into()).iter().collect_vec())
}

/// Whether the language is neither empty nor all words, and removing any state would change it.
pub fn every_state_matters(nfa: &Nfa) -> bool {
    let whole = language(nfa);
    let without = |state| {
        language(&nfa.with_edges(nfa.edges().iter().copied().filter(|edge| edge.to != state)))
    };
    whole.as_ref().is_some_and(|dfa| dfa.state_count() > 1)
        && nfa.states().skip(1).all(|state| without(state) != whole)
}

/// The ε-moves that an NFA is to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SampleEpsilonPattern {
    None,
    One,
    /// Two in a row.
    Chain,
    /// A chain, and a move back from its end.
    Cycle,
}

impl SampleEpsilonPattern {
    pub fn usual(rng: &mut SeededRng, level: Level) -> Self {
        level.of([Self::None, Self::One, if rng.chance(30) { Self::Cycle } else { Self::Chain }])
    }

    /// Whether the closure of some set in `reached` needs these ε-moves: for a chain, two in a row.
    pub fn is_needed_for(self, nfa: &Nfa, reached: impl IntoIterator<Item = StateSet>) -> bool {
        let mut reached = reached.into_iter();
        match self {
            Self::None => true,
            Self::One => reached.any(|set| nfa.closure(&set) != set),
            Self::Chain | Self::Cycle => {
                reached.any(|set| nfa.closure(&set) != set.union(&nfa.step(&set, Label::Epsilon)))
            }
        }
    }

    fn draw(self, rng: &mut SeededRng, states: usize) -> Vec<Edge> {
        let mut path = StateId::all(states).collect_vec();
        rng.shuffle(&mut path);
        path.truncate(match self {
            Self::None => 0,
            Self::One => 2,
            Self::Chain | Self::Cycle => 3,
        });
        if self == Self::Cycle {
            path.push(path[rng.below(2)]);
        }
        path.iter()
            .tuple_windows()
            .map(|(&from, &to)| Edge::new(from, Label::Epsilon, to))
            .collect()
    }
}

/// How many states and edges a random NFA is to have.
#[derive(Clone, Copy, Debug)]
pub struct SampleNfaShape {
    pub states: usize,
    /// The edges that read a symbol.
    pub moves: usize,
    pub accepting: usize,
    pub epsilons: SampleEpsilonPattern,
}

impl SampleNfaShape {
    /// Few enough edges to be drawn clearly, with one accepting state.
    pub fn sparse(states: usize, epsilons: SampleEpsilonPattern) -> Self {
        Self { states, moves: states + 2, accepting: 1, epsilons }
    }

    /// An NFA that starts in its first state, uses every symbol and has no useless state, if the
    /// random draw gives one.
    pub fn draw(self, rng: &mut SeededRng, alphabet: &Alphabet) -> Option<Nfa> {
        let mut edges = BTreeSet::from_iter(self.epsilons.draw(rng, self.states));
        let wanted = edges.len() + self.moves;
        let mut ends = (1..self.states)
            .filter(|&state| edges.iter().all(|edge| edge.to.index() != state))
            .map(|state| (state - 1 - rng.below(state.min(2)), state))
            .collect_vec();
        ends.resize_with(self.moves, || (rng.below(self.states), rng.below(self.states)));
        for (from, to) in ends {
            let symbol = *rng.pick(alphabet.symbols());
            edges.insert(Edge::new(StateId::new(from), symbol, StateId::new(to)));
        }
        let is_used = |symbol| edges.iter().any(|edge| edge.label == Label::Symbol(symbol));
        if edges.len() < wanted || !alphabet.iter().all(is_used) {
            return None;
        }
        let accepting = some_states(rng, self.states, self.accepting);
        let nfa = Nfa::new(alphabet.clone(), self.states, StateId::new(0), accepting, edges);
        (nfa.useful().len() == self.states).then_some(nfa)
    }
}

fn some_states(rng: &mut SeededRng, states: usize, count: usize) -> StateSet {
    let mut all = StateId::all(states).collect_vec();
    rng.shuffle(&mut all);
    all.into_iter().take(count).collect()
}

/// A random complete DFA, or `None` if the one drawn is not minimal.
pub fn minimal_dfa(rng: &mut SeededRng, alphabet: &Alphabet, states: usize) -> Option<Nfa> {
    let edges = StateId::all(states)
        .cartesian_product(alphabet.iter())
        .map(|(from, symbol)| Edge::new(from, symbol, StateId::new(rng.below(states))))
        .collect_vec();
    let count = rng.between(1, states - 1);
    let accepting = some_states(rng, states, count);
    let dfa = language(&Nfa::new(alphabet.clone(), states, StateId::new(0), accepting, edges))?;
    (dfa.state_count() == states).then(|| dfa.to_nfa())
}

/// The sets that the subset construction reaches, ∅ among them if it does.
pub fn reached_sets(nfa: &Nfa) -> Option<Vec<StateSet>> {
    let subsets = nfa.determinize(&mut Budget::default()).ok()?;
    Some(StateId::all(subsets.dfa.state_count()).map(|state| subsets.members(state)).collect())
}

/// The pairs of states that two complete DFAs reach on the same words, nearest first.
pub fn reached_pairs(first: &Nfa, second: &Nfa) -> Vec<(StateId, StateId)> {
    let (mut pairs, mut next) = (vec![(first.start(), second.start())], 0);
    while let Some(&(p, q)) = pairs.get(next) {
        for (left, right) in first.edges_from(p).iter().zip(second.edges_from(q)) {
            if !pairs.contains(&(left.to, right.to)) {
                pairs.push((left.to, right.to));
            }
        }
        next += 1;
    }
    pairs
}
