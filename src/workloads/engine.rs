//! Regexes and automata to convert and compare.

use anyhow::Result;
use itertools::Itertools;

use crate::alphabet::Alphabet;
use crate::automaton::{Dfa, Edge, Gnfa, GnfaNormalization, Nfa, StateId};
use crate::format::{SourceFile, read_language};
use crate::limits::Budget;
use crate::notation::PlusMeaning;
use crate::random::SeededRng;
use crate::regex::Regex;

/// Two regexes, to compare as the grader does.
pub struct RegexPair([Regex; 2]);

impl RegexPair {
    pub fn new(left: &str, right: &str) -> Result<Self> {
        Ok(Self([parse(left)?, parse(right)?]))
    }

    /// Builds both automata, and tells whether their languages are equal.
    pub fn run(&self) -> Result<bool> {
        let budget = &mut Budget::for_answer();
        let [left, right] = self.0.each_ref().map(|regex| Nfa::from_regex(regex, budget));
        Ok(left?.difference(&right?, budget)?.is_none())
    }
}

fn parse(text: &str) -> Result<Regex> {
    Ok(Regex::parse_alone(text, PlusMeaning::Union)?)
}

/// An NFA to convert.
pub struct BenchNfa(Nfa);

impl BenchNfa {
    pub fn of_regex(text: &str) -> Result<Self> {
        Ok(Self(Nfa::from_regex(&parse(text)?, &mut Budget::default())?))
    }

    /// Reads an automaton in kleene's JSON form.
    pub fn of_json(text: &str) -> Result<Self> {
        let (given, _) = read_language(&SourceFile::new("JSON", text), &mut Budget::default())?;
        Ok(Self(given.automaton.nfa().clone()))
    }

    /// The textbook NFA for "the `n`-th symbol from the end is a", whose DFA has 2ⁿ states.
    pub fn nth_from_end(n: usize) -> Self {
        let edge = |from, symbol: char, to| Edge::new(StateId::new(from), symbol, StateId::new(to));
        let tail = (1..n).flat_map(|at| [edge(at, 'a', at + 1), edge(at, 'b', at + 1)]);
        let edges = [edge(0, 'a', 0), edge(0, 'b', 0), edge(0, 'a', 1)].into_iter().chain(tail);
        Self(Nfa::new(ab(), n + 1, StateId::new(0), StateId::new(n).into(), edges))
    }

    /// `count` random complete DFAs over two symbols, each minimal with exactly `states` states.
    pub fn minimal_dfas(states: usize, count: usize) -> Result<Vec<Self>> {
        let mut rng = SeededRng::new(states as u64);
        let mut found = Vec::new();
        while found.len() < count {
            let edges = (StateId::all(states).cartesian_product(['a', 'b']))
                .map(|(from, symbol)| Edge::new(from, symbol, StateId::new(rng.below(states))))
                .collect_vec();
            let accepting = StateId::all(states).filter(|_| rng.chance(50)).collect();
            let dfa = Self(Nfa::new(ab(), states, StateId::new(0), accepting, edges));
            if dfa.determinize()?.minimize().states() == states {
                found.push(dfa);
            }
        }
        Ok(found)
    }

    /// In the AT&T format that foma reads. The start must be state 0, and there may be no ε-move.
    pub fn att(&self) -> String {
        let edges = self.0.edges().iter().map(|edge| {
            let (from, to, symbol) = (edge.from.index(), edge.to.index(), edge.label.regex());
            format!("{from}\t{to}\t{symbol:?}\t{symbol:?}\n")
        });
        edges.chain(self.0.accepting().iter().map(|state| format!("{}\n", state.index()))).collect()
    }

    pub fn determinize(&self) -> Result<BenchDfa> {
        Ok(BenchDfa(self.0.determinize(&mut Budget::default())?.dfa))
    }

    /// The number of symbols in the regex that kleene finds.
    pub fn regex_symbols(&self) -> Result<usize> {
        Ok(self.0.to_regex(&mut Budget::default())?.symbols().count())
    }

    /// The fewest symbols that the textbook's elimination gives, over every order of the states.
    pub fn best_plain_symbols(&self) -> Result<usize> {
        let mut pending = vec![Gnfa::new(&self.0, GnfaNormalization::Always)];
        let mut fewest = usize::MAX;
        while let Some(gnfa) = pending.pop() {
            if gnfa.inner().len() == 0 {
                fewest = fewest.min(gnfa.result().symbols().count());
            }
            for state in gnfa.inner() {
                let mut next = gnfa.clone();
                next.eliminate(state)?;
                pending.push(next);
            }
        }
        Ok(fewest)
    }
}

/// A DFA to minimise.
pub struct BenchDfa(Dfa);

impl BenchDfa {
    pub fn states(&self) -> usize {
        self.0.state_count()
    }

    pub fn minimize(&self) -> Self {
        Self(self.0.minimize())
    }
}

fn ab() -> Alphabet {
    Alphabet::sorted(['a', 'b'])
}
