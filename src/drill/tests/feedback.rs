//! Wrong answers to course exercises, with what the tutor must and must not say of them.

use super::student::diagnosis;
use super::*;
use crate::drill::{Diagnosis, Drill};
use crate::exercise::course;
use crate::notation::{Notation, PrintOptions};
use crate::testing::automaton;

fn course_drill(id: &str) -> Drill {
    let exercises = course().unwrap().into_iter().flat_map(|set| set.exercises);
    exercises.into_iter().find(|it| it.id == id).unwrap().pose(None).unwrap().drill
}

/// Works `drill` up to the step `key`, and answers that with `wrong`.
#[track_caller]
fn reply(mut drill: Drill, key: &str, wrong: &str) -> Diagnosis {
    loop {
        let question = drill.questions().next().unwrap();
        if question.step().key.to_string() == key {
            return diagnosis(&question, wrong, PrintOptions::default()).unwrap();
        }
        let right = student::typed(&question, &question.expected().right, PrintOptions::default());
        answer(&mut drill, 0, &right, Notation::Standard);
    }
}

fn code(said: &Diagnosis) -> Option<&'static str> {
    said.mistake.map(|mistake| mistake.code)
}

#[test]
fn closing_a_step_early_is_not_taken_for_keeping_a_stuck_state() {
    let said = reply(course_drill("first-epsilon-removal"), "reach P a", "pq");
    assert!(said.text.contains("too early") && code(&said) != Some("kept-stuck-state"), "{said:?}");
}

#[test]
fn a_step_that_reads_no_symbol_has_no_mistake_about_symbols() {
    let options = guided().with("word", YamlKeyValue::Word("a".into()));
    let problem = Problem::new(automaton("A", &["C"], "A a B; B ε C; A b D"), options);
    for states in ["A", "B", "C", "D"].into_iter().powerset().filter(|it| *it != ["B", "C"]) {
        let said = reply(
            kind("trace").start(&problem).unwrap(),
            "move 1",
            &format!("{{{}}}", states.join(",")),
        );
        assert!(code(&said).is_none_or(|code| code.starts_with("closure")), "{said:?}");
        assert!(!said.text.contains("labelled"), "{said:?}");
    }
}

#[test]
fn an_empty_set_is_not_taken_for_following_another_symbol() {
    let said = reply(course_drill("run-epsilon-chain"), "move 3", "∅");
    assert!(code(&said) != Some("wrong-symbol") && said.text.contains("R"), "{said:?}");
}

#[test]
fn ignoring_every_epsilon_move_is_named() {
    let said = reply(course_drill("epsilon-start-only"), "move P a", "p");
    assert!(said.text.contains("ignored the ε-moves"), "{said:?}");
}

#[test]
fn a_set_that_is_no_row_is_told_so() {
    let said = reply(course_drill("subset-blow-up"), "accepting", "D");
    assert!(said.text.starts_with("{D} is no row"), "{said:?}");
}

#[test]
fn wrong_accepting_states_get_the_rule_for_accepting_states() {
    let problem = Problem::new(given_regex("a*"), setting("style", "hopcroft"));
    let said = reply(kind("thompson").start(&problem).unwrap(), "accepting 2", "q2 q3");
    assert!(
        said.text.contains("new end alone accepts") && !said.text.contains("ε-edge"),
        "{said:?}"
    );
}

#[test]
fn following_the_wrong_symbol_is_not_told_where_that_symbol_leads() {
    let nfa = automaton("A", &["C"], "A a B; A b C; A b D");
    let said = reply(
        kind("subset").start(&Problem::new(nfa, Problem::default())).unwrap(),
        "move {A} a",
        "C D",
    );
    assert!(code(&said) == Some("wrong-symbol") && !said.text.contains(" b "), "{said:?}");
}

#[test]
fn a_complement_of_any_sort_has_no_usual_first_answers() {
    for level in Level::ALL {
        let openings = (0..90).map(|seed| {
            let problem =
                kind("complement").generate(level, seed, &setting("given", "any")).unwrap().problem;
            (problem.given().automaton.is_deterministic(), problem.given().automaton.is_complete())
        });
        let counts = openings
            .map(|(deterministic, complete)| (deterministic, deterministic && complete))
            .counts();
        assert!(counts.len() == 3 && counts.values().all(|&count| count >= 18), "{counts:?}");
    }
}
