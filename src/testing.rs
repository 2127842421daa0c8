//! Random inputs for the tests, and judges that share no code with the engine.

use std::collections::{BTreeSet, HashSet};

use itertools::Itertools;
use proptest::test_runner::{Config, RngSeed};

use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Edge, Label, Nfa, StateId, StateNames};
use crate::limits::Budget;
use crate::notation::PlusMeaning;
use crate::random::SeededRng;
use crate::regex::{Regex, RegexNode};

/// Settings for `proptest!` that try the same `cases` on every run, and write no file.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn ab() -> Alphabet {
    Alphabet::sorted(['a', 'b'])
}

pub fn regex(text: &str) -> Regex {
    Regex::parse_alone(text, PlusMeaning::Union).unwrap()
}

pub fn nfa_of(regex: &Regex) -> Nfa {
    Nfa::from_regex(regex, &mut Budget::default()).unwrap()
}

/// An automaton from edges such as `"A a B; B ε A"`, with states in order of appearance.
pub fn automaton(start: &str, accepting: &[&str], edges: &str) -> Automaton {
    let edges: Vec<(&str, &str, &str)> =
        edges.split(';').filter_map(|edge| edge.split_whitespace().collect_tuple()).collect();
    let mentioned = edges.iter().flat_map(|&(from, _, to)| [from, to]);
    let names: StateNames =
        [start].into_iter().chain(mentioned).chain(accepting.iter().copied()).unique().collect();
    let id = |name: &str| names.find(name).unwrap();
    let symbol = |label: &str| label.chars().next().filter(|&symbol| symbol != 'ε');
    let nfa = Nfa::new(
        Alphabet::sorted(edges.iter().filter_map(|edge| symbol(edge.1))),
        names.len(),
        id(start),
        accepting.iter().map(|name| id(name)).collect(),
        edges.iter().map(|&(from, label, to)| {
            Edge::new(id(from), symbol(label).map_or(Label::Epsilon, Label::Symbol), id(to))
        }),
    );
    Automaton::new(nfa, names)
}

/// A random NFA over {a,b}. It may have ε-moves, dead ends and unreachable states.
pub fn random_nfa(rng: &mut SeededRng, states: usize) -> Nfa {
    let labels = [Label::Epsilon, 'a'.into(), 'a'.into(), 'b'.into(), 'b'.into()];
    let edges = (0..rng.between(states, 3 * states))
        .map(|_| {
            let (from, to) = (rng.below(states), rng.below(states));
            Edge::new(StateId::new(from), *rng.pick(&labels), StateId::new(to))
        })
        .collect_vec();
    let accepting = StateId::all(states).filter(|_| rng.chance(40)).collect();
    Nfa::new(ab(), states, StateId::new(rng.below(states)), accepting, edges)
}

/// A complete DFA over {a,b}.
pub fn random_dfa(rng: &mut SeededRng, states: usize) -> Nfa {
    let edges = StateId::all(states)
        .cartesian_product(['a', 'b'])
        .map(|(from, symbol)| Edge::new(from, symbol, StateId::new(rng.below(states))))
        .collect_vec();
    let accepting = StateId::all(states).filter(|_| rng.chance(40)).collect();
    Nfa::new(ab(), states, StateId::new(0), accepting, edges)
}

/// A regex that uses every operator and is not tidied.
pub fn random_regex(rng: &mut SeededRng, alphabet: &Alphabet, depth: usize) -> Regex {
    let choice = if depth == 0 { rng.below(10) } else { rng.between(8, 20) };
    let (symbol, min, extra) = (*rng.pick(alphabet.symbols()), rng.below(3), rng.below(4));
    let mut operand = || random_regex(rng, alphabet, depth.saturating_sub(1));
    Regex::from(match choice {
        0 => RegexNode::Empty,
        1 => RegexNode::Epsilon,
        2..=9 => RegexNode::Symbol(symbol),
        10..=12 => RegexNode::Union(vec![operand(), operand()]),
        13..=16 => RegexNode::Concat(vec![operand(), operand()]),
        17 | 18 => RegexNode::Star(operand()),
        19 => RegexNode::Optional(operand()),
        _ => RegexNode::Repeat { inner: operand(), min, max: (extra < 3).then_some(min + extra) },
    })
}

/// Every word of up to `length` symbols, shortest first.
pub fn words(alphabet: &Alphabet, length: usize) -> Vec<String> {
    let of_length = |length| (0..length).map(|_| alphabet.iter()).multi_cartesian_product();
    (0..=length).flat_map(of_length).map(String::from_iter).collect()
}

/// The same regex for the `regex` crate.
pub fn crate_regex(regex: &Regex) -> ::regex::Regex {
    fn pattern(regex: &Regex) -> String {
        let mut operands =
            regex.term().operands().iter().map(|inner| format!("(?:{})", pattern(inner)));
        match regex.term() {
            RegexNode::Empty => "[a&&b]".to_owned(),
            RegexNode::Epsilon => String::new(),
            RegexNode::Symbol(symbol) => ::regex::escape(&symbol.to_string()),
            RegexNode::Union(_) => operands.join("|"),
            RegexNode::Concat(_) => operands.join(""),
            RegexNode::Star(_) => operands.join("") + "*",
            RegexNode::Optional(_) => operands.join("") + "?",
            RegexNode::Repeat { min, max, .. } => {
                format!("{}{{{min},{}}}", operands.join(""), max.iter().join(""))
            }
        }
    }
    ::regex::Regex::new(&format!("^(?:{})$", pattern(regex))).unwrap()
}

pub type PlainSet = BTreeSet<StateId>;

/// The ε-closure, by adding states until nothing changes.
pub fn plain_closure(nfa: &Nfa, mut states: PlainSet) -> PlainSet {
    loop {
        let more = plain_step(nfa, &states, Label::Epsilon);
        if more.is_subset(&states) {
            return states;
        }
        states.extend(more);
    }
}

pub fn plain_step(nfa: &Nfa, states: &PlainSet, label: Label) -> PlainSet {
    let taken =
        nfa.edges().iter().filter(|edge| edge.label == label && states.contains(&edge.from));
    taken.map(|edge| edge.to).collect()
}

fn plain_start(nfa: &Nfa) -> PlainSet {
    plain_closure(nfa, nfa.starts().iter().collect())
}

fn plain_advance(nfa: &Nfa, states: &PlainSet, symbol: char) -> PlainSet {
    plain_closure(nfa, plain_step(nfa, states, symbol.into()))
}

fn holds_accepting(nfa: &Nfa, states: &PlainSet) -> bool {
    nfa.accepting().iter().any(|state| states.contains(&state))
}

pub fn plain_accepts(nfa: &Nfa, word: &str) -> bool {
    let end =
        word.chars().fold(plain_start(nfa), |states, symbol| plain_advance(nfa, &states, symbol));
    holds_accepting(nfa, &end)
}

/// The length of a shortest word on which the two differ, by visiting every pair of subsets.
pub fn plain_difference(left: &Nfa, right: &Nfa) -> Option<usize> {
    let alphabet = left.alphabet().union(right.alphabet());
    let mut layer = vec![(plain_start(left), plain_start(right))];
    let mut seen: HashSet<_> = layer.iter().cloned().collect();
    let mut length = 0;
    while !layer.is_empty() {
        if layer.iter().any(|(l, r)| holds_accepting(left, l) != holds_accepting(right, r)) {
            return Some(length);
        }
        layer = (layer.iter().cartesian_product(alphabet.iter()))
            .map(|((l, r), symbol)| {
                (plain_advance(left, l, symbol), plain_advance(right, r, symbol))
            })
            .filter(|pair| seen.insert(pair.clone()))
            .collect();
        length += 1;
    }
    None
}

pub fn same_language(left: &Nfa, right: &Nfa) -> bool {
    plain_difference(left, right).is_none()
}

/// The bytes of `text` with a few random insertions, deletions and repeats.
pub fn mutated(rng: &mut SeededRng, text: &str) -> Vec<u8> {
    let signs = "\n\t -:,#&*!|>?'\"\\[]{}</=ε\u{2028}\u{301}0".chars().collect_vec();
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..rng.between(1, 4) {
        let start = rng.below(bytes.len() + 1);
        let end = (start + rng.below(3) * rng.below(6)).min(bytes.len());
        let new = match rng.below(8) {
            0 => vec![rng.below(256) as u8],
            1 => Vec::new(),
            2 => bytes[start..end].repeat(2),
            _ => rng.pick(&signs).to_string().into_bytes(),
        };
        bytes.splice(start..end, new);
    }
    bytes
}
