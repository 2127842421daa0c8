use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};

use super::*;
use crate::alphabet::Alphabet;
use crate::automaton::{Edge, Nfa, StateId, StateSet};
use crate::format::{dot, import, tikz};
use crate::format::{jflap, json_value, machine};
use crate::notation::{Notation, PrintOptions};
use crate::testing::seeded;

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

/// Automata whose names and symbols need quotes or escapes in one format or another.
fn awkward_automata() -> impl Strategy<Value = Automaton> {
    let names = NAMES.map(String::from).into_iter().chain(["long ".repeat(300)]).collect_vec();
    let names = subsequence(names, 1..=5).prop_shuffle();
    let symbols = subsequence(SYMBOLS.chars().collect_vec(), 0..5).prop_shuffle();
    // The starts, the accepting states and the edges, as positions in the two lists above.
    let shape =
        (vec(any::<Index>(), 1..3), vec(any::<Index>(), 0..4), vec(any::<[Index; 3]>(), 0..8));
    (names, symbols, shape).prop_map(|(names, symbols, (start, accepting, edges))| {
        let alphabet = Alphabet::from_iter(symbols);
        let labels = alphabet.iter().map(Label::Symbol).chain([Label::Epsilon]).collect_vec();
        let state = |index: &Index| StateId::new(index.index(names.len()));
        let edges = (edges.iter())
            .map(|[from, label, to]| Edge::new(state(from), *label.get(&labels), state(to)));
        let accepting = accepting.iter().map(state).collect();
        let nfa = Nfa::new(
            alphabet,
            names.len(),
            StateSet::from_iter(start.iter().map(state)),
            accepting,
            edges,
        );
        Automaton::new(nfa, names.into_iter().collect())
    })
}

fn styles() -> impl Strategy<Value = PrintOptions> {
    (select(Notation::ALL.to_vec()), any::<bool>())
        .prop_map(|(notation, ascii)| PrintOptions { notation, ascii })
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn yaml_reads_back(original in awkward_automata(), style in styles()) {
        let text = written(|out| machine::write_yaml(out, &original, style));
        prop_assert_eq!(automaton(&text), original, "{}", text);
    }

    #[test]
    fn json_reads_back(original in awkward_automata(), style in styles()) {
        let text = written(|out| machine::write_json(out, &original, style));
        prop_assert_eq!(automaton(&text), original, "{}", text);
    }

    #[test]
fn tables_and_pictures_read_back(original in awkward_automata()) {
let style = PrintOptions::default();
let (graph, comment) = (original.graph(style).displayed(style), import::alphabet_comment(&original));
let commented = |sign: &str, text: String| comment.iter().map(|it| format!("{sign} {it}\n")).chain([text]).join("");
let table = (!original.alphabet().is_empty()).then(|| original.table(style).displayed(style).to_string());
let pictures = [commented("//", written(|out| dot::write(out, &graph))), commented("%", written(|out| tikz::write(out, &graph)))];
for text in pictures.into_iter().chain(table) {
let back = read(&text).map_err(|error| TestCaseError::fail(format!("{text}\n{}", error.first_line())))?.0;
let parts = |it: &Automaton| (Alphabet::sorted(it.alphabet().iter()), it.starts().clone(), it.accepting().clone(), it.edges().to_vec());
prop_assert_eq!(parts(&back), parts(&original), "{}", text);
// Pictures do not show control characters or spaces at the ends of a name.
let is_shown = |name: &&str| style.display(name.trim()) == *name && !name.contains(char::is_control) && !name.is_empty();
if original.names().iter().all(|name| is_shown(&name)) {
prop_assert_eq!(back.names(), original.names(), "{}", text);
}
}
}

#[test]
    fn jflap_reads_back(original in awkward_automata()) {
        let text = written(|out| jflap::write(out, &original));
        prop_assert_eq!(automaton(&text), original.with_one_start(), "{}", text);
    }

    #[test]
    fn the_json_value_is_the_json_text(original in awkward_automata()) {
        let text = written(|out| machine::write_json(out, &original, PrintOptions::default()));
        prop_assert_eq!(serde_json::from_str::<serde_json::Value>(&text)?, json_value(&original));
    }
}
