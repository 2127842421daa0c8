//! Problems at the edge of making sense.

use super::*;
use crate::automaton::{Automaton, StateSet};
use crate::notation::{Notation, PrintOptions};
use crate::testing::{ab, automaton, plain_accepts};

fn renamed(automaton: &Automaton, names: [&str; 3]) -> Automaton {
    Automaton::new(automaton.nfa().clone(), names.into_iter().collect())
}

fn degenerate_givens() -> Vec<GivenLanguage> {
    let bare = automaton("A", &["A"], "");
    let from_every_state =
        |it: Automaton| it.with_nfa(it.with_start(StateSet::from_iter(it.states())));
    let several = automaton("A", &["C"], "A a A; A b B; B ε C; C a B");
    let small = [
        automaton("A", &[], ""),
        bare.with_nfa(bare.nfa().clone().widened(&ab())),
        bare,
        automaton("A", &["B"], ""),
        automaton("A", &["B"], "A a B"),
        automaton("A", &["B"], "A a B; A b B; C a C"),
        automaton("A", &[], "A a B; B b A"),
        automaton("A", &["A"], "A a A; A b A"),
        automaton("A", &["A"], "A ε A"),
        automaton("1", &["2"], "1 ε 2; 2 ε 1"),
        from_every_state(automaton("A", &["B"], "A a B; B b B")),
        from_every_state(automaton("A", &["A", "B"], "A a A; B b B")),
        from_every_state(automaton("A", &[], "A a B")),
        several.with_nfa(several.with_start(StateSet::from_iter(several.states().take(2)))),
        automaton("A", &["B"], "A , B; B + A; B ( B"),
        automaton("A", &["B"], "A e B; B p A; B s B; A U A"),
    ];
    let nfa = automaton("A", &["C"], "A a A; A a B; B ε C; C b A");
    let dfa = automaton("A", &["C"], "A a B; A b A; B a C; C b A");
    let awkward = [
        ["q_0", "0,1", "{A}"],
        ["s", "f", "dead"],
        ["0", "1", "0,1"],
        ["none", "-", "∅"],
        ["A", "a", "AA"],
        ["start", "accept", "two words"],
        ["{A,B}", "{A}", "状態"],
        ["a;b", "\"", "->"],
    ];
    let named = awkward.into_iter().flat_map(|names| [renamed(&nfa, names), renamed(&dfa, names)]);
    let regexes =
        ["∅", "ε", "a", "∅*", "ε*", "a∅", "∅a", "ε|∅", "εε", "a**", "a?", "a{0}", "(a|ε)*"];
    small
        .into_iter()
        .chain(named)
        .map(GivenLanguage::from)
        .chain(regexes.map(given_regex))
        .collect()
}

#[test]
fn every_kind_works_them_or_has_a_reason_not_to() {
    let kinds = KINDS.into_iter().filter(|kind| kind.takes_language());
    for (kind, given) in iproduct!(kinds, degenerate_givens()) {
        let is_unfit = !(kind.tests.takes_language)(&given);
        let mut student = SimulatedStudent::new(kind);
        for options in every_options(kind) {
            let word: String = given.automaton.alphabet().iter().collect();
            let problem = completed(kind, &options, &word, || given.clone());
            let drill = kind.start(&problem);
            assert_eq!(drill.is_err(), is_unfit, "{kind:?} {problem:?}");
            if let Ok(drill) = drill {
                let (outcome, notation) = student.work(drill);
                check_result(kind, &problem, &outcome.result, notation);
            }
        }
    }
}

#[test]
fn the_subset_construction_starts_from_the_closure_of_every_start() {
    let nfa = automaton("A", &["C"], "A a A; B ε C");
    let nfa = nfa.with_nfa(nfa.with_start(StateSet::from_iter(nfa.states().take(2))));
    let drill = kind("subset").start(&Problem::new(nfa, Problem::default())).unwrap();
    let reason = drill.questions().next().unwrap().coaching(PrintOptions::default()).reason;
    assert_eq!(reason, "A and B are start states, and ε-moves lead on to {C}.");
}

#[test]
fn a_complement_completes_first() {
    let only_a = automaton("P", &["Q"], "P a Q");
    let problem =
        Problem::new(only_a.with_nfa(only_a.nfa().clone().widened(&ab())), Problem::default());
    let result = solve(kind("complement").start(&problem).unwrap(), |_, _| {}).result;
    let verdicts =
        ["", "b", "aa", "ab", "a"].map(|word| plain_accepts(&automaton_in(&result, &ab()), word));
    assert_eq!(verdicts, [true, true, true, true, false]);
}

#[test]
fn a_star_never_reuses_a_state_that_has_a_loop() {
    for options in every_options(kind("thompson")) {
        let drill = kind("thompson").start(&Problem::new(given_regex("(ab*)*"), options)).unwrap();
        let nfa = automaton_in(&solve(drill, |_, _| {}).result, &ab());
        assert!(plain_accepts(&nfa, "abba") && !plain_accepts(&nfa, "bb"));
    }
}

#[test]
fn new_states_never_take_a_given_name() {
    let problem = Problem::new(automaton("s", &["f"], "s a f; f b s"), Problem::default());
    let mut drill = kind("eliminate").start(&problem).unwrap();
    student::answer(&mut drill, 0, "s", Notation::Standard);
    student::answer(&mut drill, 0, "f", Notation::Standard);
    let figure = drill.figures(None, PrintOptions::default()).remove(0);
    assert!(figure.graph.nodes.iter().map(|node| &node.name).eq(["s'", "s", "f", "f'"]));
}

#[test]
fn work_that_is_too_long_is_refused_by_name() {
    for (name, text) in [
        ("subset", "(a|b)*a(a|b){12}"),
        ("complement", "(a|b)*a(a|b){12}"),
        ("minimize", "(a|b)*a(a|b){12}"),
        ("remove-epsilon", "(ab){300}"),
        ("thompson", "a{5000}"),
        ("paths", "(ab){100}"),
        ("eliminate", "a{5000}"),
    ] {
        let problem = Problem::new(given_regex(text), Problem::default());
        let error = kind(name).start(&problem).err().unwrap();
        assert!(error.to_string().contains("limit"), "{name}: {error}");
    }
}
