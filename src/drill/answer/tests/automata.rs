//! Whole automata, whose names the student makes up.

use super::*;

#[track_caller]
fn means(texts: &[&str], start: &str, accepting: &[&str], edges: &str) {
    let meant = automaton(start, accepting, edges);
    reads(&AnswerForm::Automaton(meant.alphabet()), texts, meant.clone());
}

#[track_caller]
fn is_refused(text: &str, fault: &str, reason: &str) {
    refuses(&AnswerForm::Automaton(&ab()), text, fault, reason);
}

#[test]
fn an_automaton_is_one_line() {
    let spellings = ["start A; accept B; A a B; B b A", "A -a-> B; B b A; Final: {B}"];
    means(&spellings, "A", &["B"], "A a B; B b A");
    is_refused("A a B", "", "say which states accept");
    is_refused("start A B; accept A", "start A B", "exactly one start");
    is_refused("A a B,C; accept B", "B,C", "one state");
    assert_eq!(AnswerForm::Automaton(&ab()).draft("A a B; B b").unwrap().edges().len(), 1);
}

#[test]
fn a_state_may_be_called_by_a_keyword() {
    let edges = "A a final; A b B; B a B; B b B; final a final; final b final";
    means(&[&format!("start A; accept final; {edges}")], "A", &["final"], edges);
    let text = "start initial; accept F; initial a F; F a,b F";
    means(&[text], "initial", &["F"], "initial a F; F a F; F b F");
    let edges = "start a accept; accept b start";
    let spellings =
        [&format!("start start; accept accept; {edges}"), &format!("{edges}; final accept")];
    means(&spellings.map(String::as_str), "start", &["accept"], edges);
}

#[test]
fn a_list_of_states_that_are_called_by_symbols_is_a_list() {
    let edges = "0 0 1; 1 1 2; 2 0 3";
    let lists = ["accept 0 1", "accept 0,1", "final 0, 1", "accept 0; accept 1"];
    for list in lists {
        means(&[&format!("start 0; {list}; {edges}")], "0", &["0", "1"], edges);
    }
    means(&[&format!("accept 2, 0, 1, 3; {edges}")], "0", &["0", "1", "2", "3"], edges);
}

#[test]
fn two_readings_are_refused_with_a_way_to_write_each() {
    let line = |last: &str| format!("start a; accept final; a b final; {last}");
    let advice = "`final -a-> final` for an edge, or `accept {a,final}` for accepting states";
    is_refused(&line("final a final"), "final a final", advice);
    means(&[&line("final -a-> final")], "a", &["final"], "a b final; final a final");
    means(&[&line("accept {a,final}")], "a", &["a", "final"], "a b final");

    is_refused("accept p; start a, a,b -> p", "start a, a,b -> p", "`start a;` for two statements");
    is_refused("accept A, B, a,b -> A", "B", "put ; after it if it accepts");
    is_refused("start A; accept A, A,'a',A", "accept A, A,'a',A", "for an edge");
    is_refused("start a b; accept b; a a b", "start a b", "write `start -a-> b`");
    is_refused("accept none; none a none", "none", "`\"none\"` for the state, or `-` for no state");
    is_refused("accept B; d(A,a)={B,C}; B a A", "{B,C}", "`\"{B,C}\"` for one state");
    is_refused("accept B; d(A,a)={B}", "{B}", "without the brackets");
    is_refused("accept q1 q0 a q1; q0 b q1", "accept q1 q0 a q1", "`; q0 a q1` for an edge");
    is_refused("accept p; p a p-a; p-a,b->p", "p-a", "`p-a -b-> p` for one, or `p -a,b-> p`");
}

#[test]
fn names_that_the_student_made_up_are_never_folded() {
    is_refused("start s; accept S; s a s", "S", "write `s` if you mean that, or `\"S\"`");
    is_refused("start Q0; accept q0; q0 a q0", "Q0", "write `q0`");
    is_refused("accept 1; q0 a q1", "1", "write `q1`");
    is_refused("accept AB; A a B", "AB", "write `A B`");
    is_refused("accept evn; even a odd", "evn", "write `even`");
    means(&["start s; accept \"S\"; s a s"], "s", &["S"], "s a s");
    means(&["start s; accept S; s a S"], "s", &["S"], "s a S");
}

#[test]
fn an_accepting_state_needs_no_edge() {
    means(&["start q1; accept q2 q10; q1 a q2"], "q1", &["q2", "q10"], "q1 a q2");
    is_refused("accept A and B; A a B", "and", "write only the states");
    is_refused("accept B.; A a B", "B.", "does not belong");
}

#[test]
fn an_accepting_state_with_no_edge_is_in_the_result_of_removing_epsilon() {
    use crate::drill::{KINDS, Problem};
    for lone in ["C", "a", "AB", "{A}", "none"] {
        let kind = KINDS.iter().find(|kind| kind.name == "remove-epsilon").unwrap();
        let given = automaton("A", &["B", lone], "A a B; B ε B");
        let mut drill = kind.start(&Problem::new(given, Problem::default())).unwrap();
        while !drill.is_finished() {
            let right = drill.questions().next().unwrap().expected().right;
            drill.record(0, right).unwrap();
        }
        means(
            &[&drill.outcome(PrintOptions::default()).unwrap().result],
            "A",
            &["B", lone],
            "A a B",
        );
    }
}

#[test]
fn edges_are_written_as_in_any_textbook() {
    for edge in ["q0,a,q1", "q0 a -> q1", "(q0,a)->q1", "q0 a ->q1", "(q0,a,q1)"] {
        for every in ["q1 Σ q1", "q1 [ab] q1"] {
            let text = format!("start q0; accept q1; {edge}; {every}");
            means(&[&text], "q0", &["q1"], "q0 a q1; q1 a q1; q1 b q1");
        }
    }
    means(&["accept B; A [0-9] B"], "A", &["B"], "A 0 B; A 1 B; A 7 B");
}

#[test]
fn commas_may_part_the_statements() {
    let spellings = [
        "start q0, accept q1, q0 a q1, q1 a q1",
        "accept q1, start q0, q0 -a-> q1, (q1,a)->q1",
        "q0,a,q1, q1,a,q1, accept q1",
    ];
    means(&spellings, "q0", &["q1"], "q0 a q1; q1 a q1");
    means(&["start A, accept A, B, A a B"], "A", &["A", "B"], "A a B");
    is_refused("start A accept B; A a B", "accept", "put ; before this");
    is_refused("start A; A a B accept B", "accept B", "put ;");
}
