use super::*;
use crate::alphabet::Alphabet;
use crate::automaton::{Edge, Nfa, StateId};
use crate::format::{jflap, json_value, machine};
use crate::notation::{Notation, Style};
use crate::random::Dice;

const NAMES: [&str; 36] = [
    "q0",
    "q10",
    "0",
    "01",
    "1e3",
    "-1",
    "no",
    "null",
    "~",
    "true",
    "A, B",
    "A B",
    "A",
    "B",
    "{A,B}",
    "∅",
    "ε",
    "<<",
    "a: b",
    "# c",
    "'",
    "\"",
    "\\",
    " lead",
    "trail ",
    "two\nlines",
    "tab\t",
    "é",
    "状態",
    "😀",
    "&a",
    "*a",
    "<b>&amp;",
    "“x”",
    "\u{202e}x",
    "\u{85}\u{2028}x",
];
const SYMBOLS: &str = "ab01e!,' \"\\#:-[]{}<>&*+|~yé状\u{338}";

fn awkward_automaton(dice: &mut Dice) -> Automaton {
    let mut names = NAMES.map(String::from).to_vec();
    names.push("long ".repeat(300));
    dice.shuffle(&mut names);
    names.truncate(dice.between(1, 5));
    let mut symbols = SYMBOLS.chars().collect_vec();
    dice.shuffle(&mut symbols);
    let alphabet: Alphabet = symbols.into_iter().take(dice.below(5)).collect();
    let labels = alphabet.iter().map(Label::Symbol).chain([Label::Epsilon]).collect_vec();
    let states = StateId::all(names.len()).collect_vec();
    let edges = (0..dice.below(8))
        .map(|_| Edge::new(*dice.pick(&states), *dice.pick(&labels), *dice.pick(&states)))
        .collect_vec();
    let accepting = states.iter().copied().filter(|_| dice.chance(40)).collect();
    let nfa = Nfa::new(alphabet, names.len(), *dice.pick(&states), accepting, edges);
    Automaton::new(nfa, names.into_iter().collect())
}

fn survives(write: impl Fn(&mut Vec<u8>, &Automaton, Style) -> std::io::Result<()>) {
    for seed in 0..500 {
        let mut dice = Dice::new(seed);
        let original = awkward_automaton(&mut dice);
        let style = Style { notation: *dice.pick(&Notation::ALL), ascii: dice.chance(30) };
        let mut bytes = Vec::new();
        write(&mut bytes, &original, style).unwrap();
        assert_eq!(automaton(&bytes), original, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn yaml_reads_back() {
    survives(machine::write_yaml);
}

#[test]
fn json_reads_back() {
    survives(machine::write_json);
}

#[test]
fn jflap_reads_back() {
    survives(|out, automaton, _| jflap::write(out, automaton));
}

#[test]
fn the_json_value_is_the_json_text() {
    for seed in 0..100 {
        let (automaton, mut text) = (awkward_automaton(&mut Dice::new(seed)), Vec::new());
        machine::write_json(&mut text, &automaton, Style::default()).unwrap();
        assert_eq!(
            serde_json::from_slice::<serde_json::Value>(&text).unwrap(),
            json_value(&automaton)
        );
    }
}
