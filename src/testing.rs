//! Random inputs for the tests, and judges that share no code with the engine.

use std::collections::{BTreeSet, HashSet};

use itertools::Itertools;

use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Edge, Label, Names, Nfa, StateId};
use crate::limits::Budget;
use crate::notation::Plus;
use crate::random::Dice;
use crate::regex::{Regex, Term};

pub fn ab() -> Alphabet {
    Alphabet::sorted(['a', 'b'])
}

pub fn regex(text: &str) -> Regex {
    Regex::parse_alone(text, Plus::Union).unwrap()
}

pub fn nfa_of(regex: &Regex) -> Nfa {
    Nfa::from_regex(regex, &mut Budget::default()).unwrap()
}

/// An automaton from edges such as `"A a B; B ε A"`, with states in order of appearance.
pub fn automaton(start: &str, accepting: &[&str], edges: &str) -> Automaton {
    let edges: Vec<(&str, &str, &str)> =
        edges.split(';').filter_map(|edge| edge.split_whitespace().collect_tuple()).collect();
    let mentioned = edges.iter().flat_map(|&(from, _, to)| [from, to]);
    let names: Names =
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

/// An NFA over {a,b}, with ε-moves, dead ends and unreachable states as chance has it.
pub fn random_nfa(dice: &mut Dice, states: usize) -> Nfa {
    let labels = [Label::Epsilon, 'a'.into(), 'a'.into(), 'b'.into(), 'b'.into()];
    let edges = (0..dice.between(states, 3 * states))
        .map(|_| {
            let (from, to) = (dice.below(states), dice.below(states));
            Edge::new(StateId::new(from), *dice.pick(&labels), StateId::new(to))
        })
        .collect_vec();
    let accepting = StateId::all(states).filter(|_| dice.chance(40)).collect();
    Nfa::new(ab(), states, StateId::new(dice.below(states)), accepting, edges)
}

/// A complete DFA over {a,b}.
pub fn random_dfa(dice: &mut Dice, states: usize) -> Nfa {
    let edges = StateId::all(states)
        .cartesian_product(['a', 'b'])
        .map(|(from, symbol)| Edge::new(from, symbol, StateId::new(dice.below(states))))
        .collect_vec();
    let accepting = StateId::all(states).filter(|_| dice.chance(40)).collect();
    Nfa::new(ab(), states, StateId::new(0), accepting, edges)
}

/// A regex that uses every operator and is not tidied.
pub fn random_regex(dice: &mut Dice, alphabet: &Alphabet, depth: usize) -> Regex {
    let choice = if depth == 0 { dice.below(10) } else { dice.between(8, 20) };
    let (symbol, min, extra) = (*dice.pick(alphabet.symbols()), dice.below(3), dice.below(4));
    let mut operand = || random_regex(dice, alphabet, depth.saturating_sub(1));
    Regex::from(match choice {
        0 => Term::Empty,
        1 => Term::Epsilon,
        2..=9 => Term::Symbol(symbol),
        10..=12 => Term::Union(vec![operand(), operand()]),
        13..=16 => Term::Concat(vec![operand(), operand()]),
        17 | 18 => Term::Star(operand()),
        19 => Term::Optional(operand()),
        _ => Term::Repeat { inner: operand(), min, max: (extra < 3).then_some(min + extra) },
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
            Term::Empty => "[a&&b]".to_owned(),
            Term::Epsilon => String::new(),
            Term::Symbol(symbol) => ::regex::escape(&symbol.to_string()),
            Term::Union(_) => operands.join("|"),
            Term::Concat(_) => operands.join(""),
            Term::Star(_) => operands.join("") + "*",
            Term::Optional(_) => operands.join("") + "?",
            Term::Repeat { min, max, .. } => {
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
    plain_closure(nfa, [nfa.start()].into())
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

/// `text` after a few slips of the hand or of the disk.
pub fn mutated(dice: &mut Dice, text: &str) -> Vec<u8> {
    let signs = "\n\t -:,#&*!|>?'\"\\[]{}</=ε\u{2028}\u{301}0".chars().collect_vec();
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..dice.between(1, 4) {
        let start = dice.below(bytes.len() + 1);
        let end = (start + dice.below(3) * dice.below(6)).min(bytes.len());
        let new = match dice.below(8) {
            0 => vec![dice.below(256) as u8],
            1 => Vec::new(),
            2 => bytes[start..end].repeat(2),
            _ => dice.pick(&signs).to_string().into_bytes(),
        };
        bytes.splice(start..end, new);
    }
    bytes
}
