//! What the tutor says to settle a wrong answer.

use super::student::diagnosis;
use super::*;
use crate::drill::{CheckedAnswer, Drill};
use crate::notation::{Notation, PrintOptions};
use crate::testing::automaton;

fn after(name: &str, problem: &Problem, answers: &[&str]) -> Drill {
    let mut drill = kind(name).start(problem).unwrap();
    for text in answers {
        answer(&mut drill, 0, text, Notation::Standard);
    }
    drill
}

#[track_caller]
fn says(drill: &Drill, wrong: &str, witness: Option<&str>, words: &str) {
    let said =
        diagnosis(&drill.questions().next().unwrap(), wrong, PrintOptions::default()).unwrap();
    assert!(said.witness.as_deref() == witness && said.text.contains(words), "{said:?}");
}

#[test]
fn a_label_is_judged_only_by_the_states_that_it_may_pass() {
    let nfa = automaton("1", &["3"], "1 a 2; 2 a 3; 1 b 4; 4 b 3");
    let drill = after("eliminate", &Problem::new(nfa, Problem::default()), &["1", "3", "2"]);
    says(&drill, "aa|bb", Some("bb"), "no way from 1 to 3 with only 2 in between");
    says(&drill, "∅", Some("aa"), "1 -a-> 2 -a-> 3");
}

#[test]
fn another_books_star_is_the_right_language_but_not_this_construction() {
    let drill = after("thompson", &Problem::new(given_regex("a*"), Problem::default()), &[]);
    says(&drill, "q2 eps q0; q1 eps q2", None, "not this construction. The new state and each old");
    says(&drill, "q2 eps q0", Some("aa"), "no way back");
}

#[test]
fn letting_the_old_start_accept_gets_a_word_that_ends_there() {
    let star = Problem::new(automaton("P", &["Q"], "P a P; P b Q"), setting("operation", "star"));
    let drill = after("closure", &star, &["s eps P; Q eps P", "s"]);
    says(&drill, "s P Q", Some("a"), "The old start must not accept");
}

#[test]
fn swapping_too_early_gets_a_word_that_keeps_its_verdict() {
    let problem = |edges| Problem::new(automaton("P", &["Q"], edges), Problem::default());
    let drill = after("complement", &problem("P b P; P b Q; Q a Q"), &[]);
    says(&drill, "no", Some("b"), "accepted both before and after");
    let drill = after("complement", &problem("P a Q"), &["no"]);
    says(&drill, "no", Some("aa"), "rejected both before and after");
}

#[test]
fn a_wrong_merge_gets_a_word_that_tells_the_states_apart() {
    let dfa = automaton("P", &["R"], "P a Q; Q a R; R a R");
    let drill = after("minimize", &Problem::new(dfa, Problem::default()), &["-", "PQ; R"]);
    says(&drill, "PQ; R", Some("a"), "P and Q are told apart");
}

#[test]
fn a_wrong_design_gets_a_shortest_word_of_each_sort() {
    let drill = after("design", &Problem::new(given_regex("a*b"), Problem::default()), &[]);
    says(
        &drill,
        "b|abb",
        Some("ab"),
        "accepts \"abb\", but that is not in the language. Yours rejects \"ab\"",
    );
}

#[test]
fn a_designed_automaton_is_shown_its_own_path_to_a_wrong_word() {
    let drill = after("design", &Problem::new(given_regex("a*b"), setting("answer", "nfa")), &[]);
    says(&drill, "accept C; A a A; A b B; B eps C; C a C", Some("ba"), "A -b-> B -ε-> C -a-> C");
}

#[test]
fn an_operator_deep_inside_is_a_slip_of_precedence() {
    let guided = guided();
    let drill = after("thompson", &Problem::new(given_regex("a(ab)*|b"), guided), &[]);
    says(&drill, "star", None, "applies to only a part");
}

#[test]
fn guided_cells_go_in_any_order_but_each_is_finished_first() {
    let guided = guided();
    let problem = Problem::new(automaton("P", &["Q"], "P ε Q; Q a P"), guided);
    let mut drill = after("remove-epsilon", &problem, &["P Q", "Q"]);
    let open = |drill: &Drill| drill.questions().map(|question| question.step().key).join(", ");
    assert_eq!(open(&drill), "reach P a, reach Q a");
    answer(&mut drill, 1, "P", Notation::Standard);
    assert_eq!(open(&drill), "move Q a");
}

#[test]
fn a_union_that_nobody_would_take_for_one_or_more_is_simply_wrong() {
    let nfa = automaton("A", &["B"], "A a A; A b B; B a B");
    let drill =
        after("eliminate", &Problem::new(nfa.clone(), Problem::default()), &["A", "B", "A"]);
    says(&drill, "a*+b", Some(""), "Yours matches");
    let drill = after("eliminate", &Problem::new(nfa, Problem::default()), &["A", "B", "A", "a*b"]);
    says(&drill, "a*ba*+ε", Some(""), "That is ∅, not ε");
}

/// The second answer was found by a fuzzer.
#[test]
fn a_short_answer_that_expands_hugely_gets_a_verdict_and_no_credit() {
    let drill = after("design", &Problem::new(given_regex("(a|b)*a"), Problem::default()), &[]);
    let question = drill.questions().next().unwrap();
    for text in ["((a?b?){700}){700}", "(bb|a(bb|a|ab++++++++++++++b**^8b)^80*b|bab*^8b)^8bab*"] {
        let Ok(CheckedAnswer::Wrong(wrong)) = question.check(text, Notation::Standard) else {
            panic!("{text}")
        };
        assert_eq!(question.partial_credit(&wrong), 0.0, "{text}");
    }
}
