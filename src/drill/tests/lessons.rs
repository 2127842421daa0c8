//! The lessons fit one screen, and the tutor agrees with their worked examples.

use super::student::answer;
use super::*;
use crate::automaton::Automaton;
use crate::notation::{Notation, Style};
use crate::testing::{ab, automaton};

#[test]
fn a_lesson_fits_76_by_20_and_only_its_prose_is_wrapped() {
    for (kind, ascii) in iproduct!(KINDS, [false, true]) {
        let style = Style { ascii, ..Style::default() };
        let lesson = style.display(&style.formula(kind.lesson));
        assert!(textwrap::wrap(lesson.trim_end(), 76).len() <= 20, "{kind:?}");
        for line in lesson.lines().filter(|line| line.starts_with(' ')) {
            assert!(crate::text::width(line) <= 76, "{line}");
        }
    }
}

/// `answers` has `/` between them. Each must be right, and stand in the lesson after the last
/// one, unless it is in [brackets]: the lesson says those in other words.
#[track_caller]
fn agrees(name: &str, problem: Problem, answers: &str) {
    let mut drill = kind(name).start(&problem).unwrap();
    let mut rest = kind(name).lesson.split_once("Example").unwrap().1;
    for text in answers.split('/').map(str::trim) {
        if !text.starts_with('[') {
            rest = rest.split_once(text).unwrap_or_else(|| panic!("{text} is not in {rest}")).1;
        }
        answer(&mut drill, 0, text.trim_matches(['[', ']']), Notation::Standard);
    }
    assert!(drill.is_finished());
}

fn plain(given: impl Into<Given>) -> Problem {
    Problem::new(given, Options::default())
}

#[test]
fn the_examples_on_sets_are_right() {
    let word = Options { word: Some("aab".into()), ..Options::default() };
    let nfa = automaton("P", &["R"], "P a P; P b P; P a Q; Q b R");
    agrees("trace", Problem::new(nfa, word), "{P} / {P,Q} / {P,Q} / {P,R} / accepted");

    let nfa = automaton("P", &["R"], "P a P; P a Q; Q b R; R ε P");
    agrees("subset", plain(nfa), "{P} / {P,Q} / ∅ / {P,Q} / {P,R} / {P,Q} / ∅ / [{P,R}]");

    let nfa = automaton("P", &["Q"], "P a P; P ε Q; Q b R");
    let answers = "[{P,Q}] / [Q] / [R] / {P,Q} / {R} / ∅ / {R} / ∅ / ∅ / [P Q]";
    agrees("remove-epsilon", plain(nfa), answers);

    let parity = automaton("E", &["E"], "E a O; O a E; E b E; O b O");
    let last = automaton("N", &["Y"], "N a N; N b Y; Y a N; Y b Y");
    agrees(
        "product",
        Problem::of_two(parity, last, Options::default()),
        "(E,N) / (O,N) / (E,Y) / (E,N) / (O,Y) / (O,N) / (E,Y) / (E,N) / (O,Y) / [(E,Y)]",
    );

    let dfa = automaton("P", &["R", "S"], "P a Q; Q a R; R a S; S a R");
    agrees("minimize", plain(dfa.clone()), "[-] / {P,Q} {R,S} / {P} {Q} {R,S} / {P} {Q} {R,S}");
    let table = Problem::new(dfa, setting("method", "table"));
    agrees("minimize", table, "[-] / PR PS QR QS / PQ / none / [P; Q; RS]");
}

#[test]
fn the_examples_on_edges_are_right() {
    let answers = "q1 eps q2 / q0 / q3 / q4 eps q0; q3 eps q0 / q4 / [q3 q4]";
    agrees("thompson", plain(given_regex("(ab)*")), answers);

    let star = Problem::new(automaton("P", &["Q"], "P a P; P b Q"), setting("operation", "star"));
    agrees("closure", star, "s eps P; Q eps P / s / [s Q]");

    let only_a = automaton("P", &["Q"], "P a Q");
    let over_ab = Automaton::new(only_a.nfa().clone().widened(&ab()), only_a.names().clone());
    agrees(
        "complement",
        plain(over_ab),
        "no / yes / P b dead; Q a,b dead; dead a,b dead / [P dead]",
    );
}

#[test]
fn the_examples_on_regexes_are_right() {
    let dfa = automaton("P", &["P"], "P a Q; Q b Q; Q a P; P b P");
    agrees("eliminate", plain(dfa), "[P] / [P] / [Q] / ab*a∪b / (ab*a∪b)*");

    let dfa = automaton("1", &["2"], "1 a 1; 1 b 2; 2 a 1");
    agrees("paths", plain(dfa), "a∪ε / b / a / ε / a*b / aa*b∪ε / a*b(aa*b)*");

    for wanted in ["regex", "nfa", "dfa"] {
        let (_, example) = kind("design").lesson.split_once("Example").unwrap();
        let mut lines = example.lines().filter_map(|line| line.trim().split_once(' '));
        let (_, text) = lines.find(|(head, _)| head.eq_ignore_ascii_case(wanted)).unwrap();
        agrees("design", Problem::new(given_regex("(a|b)*ab"), setting("answer", wanted)), text);
    }
}
