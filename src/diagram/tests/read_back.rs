//! Whatever is drawn can be read back.

use super::samples::{eliminations, growth, random_nfa};
use super::{CHARSETS, ROOMS, SLIT, checked, in_sequence, is_compact};
use crate::diagram::Charset;
use crate::random::SeededRng;
use crate::workloads::diagram::random_dfa;

fn read_back_random_automata(charset: Charset, epsilon: &str, rng: &mut SeededRng) {
    let mut compact = 0;
    for round in 0..600 {
        let states = 1 + round % 12;
        let graph =
            if rng.chance(25) { random_dfa(states, rng) } else { random_nfa(states, epsilon, rng) };
        let room = if rng.chance(25) { SLIT } else { *rng.pick(&ROOMS) };
        let picture = checked(&graph, room, charset, None);
        assert!(charset == Charset::Unicode || picture.to_string().is_ascii());
        compact += usize::from(is_compact(&picture));
    }
    assert!(
        (100..500).contains(&compact),
        "both styles should be tested, but {compact} of 600 are compact"
    );
}

#[test]
fn random_automata_read_back_from_unicode() {
    read_back_random_automata(Charset::Unicode, "ε", &mut SeededRng::new(1));
}

#[test]
fn random_automata_read_back_from_ascii() {
    read_back_random_automata(Charset::Ascii, "eps", &mut SeededRng::new(2));
}

#[test]
fn awkward_names_and_labels_read_back() {
    let names = [
        "{A,B,D}",
        "∅",
        "(A,X)",
        "[q]",
        "状態",
        "e\u{301}",
        "a b",
        "v",
        "-->",
        "{q0,q1,q2,q3}",
        "👩‍🔬",
        "#",
    ];
    let labels = [
        "(a|b)*",
        "a+",
        "+,-",
        "v",
        "0,1,.",
        "あ,い",
        "o\u{308}",
        "a | b",
        "[a-z]",
        "\"",
        "#1",
        "─",
        "►",
        "",
        " ",
        "|",
        "0+1",
        "a,v,>,b",
        "(a(aa|b)*ab|b)((ba|a)(aa|b)*ab|bb)*",
    ];
    let mut rng = SeededRng::new(3);
    let mut with_legend = 0;
    for round in 0..300 {
        let mut graph = random_nfa(1 + round % 6, "ε", &mut rng);
        let first_name = rng.below(names.len());
        for (node, name) in graph.nodes.iter_mut().zip(names.iter().cycle().skip(first_name)) {
            node.name = name.to_string();
        }
        graph.arrows.iter_mut().for_each(|arrow| arrow.label = rng.pick(&labels).to_string());
        let picture = checked(&graph, *rng.pick(&ROOMS), *rng.pick(&CHARSETS), None);
        with_legend += usize::from(!picture.legend().is_empty());
    }
    assert!(with_legend > 30);
}

#[test]
fn eliminations_and_growing_dfas_read_back() {
    let mut rng = SeededRng::new(4);
    for round in 0..40 {
        let dfa = random_dfa(2 + round % 5, &mut rng);
        for sequence in [eliminations(&dfa), growth(&dfa)] {
            in_sequence(&sequence, *rng.pick(&ROOMS), *rng.pick(&CHARSETS));
        }
    }
}
