//! The kind that docs/architecture.md shows. It takes no language, and accepts many answers.

use super::*;
use crate::drill::answer::Value;
use crate::drill::kinds::example::KIND;
use crate::drill::{CheckedAnswer, DiagnosisDetail, Drill, InternalError};
use crate::notation::{Notation, PrintOptions};

fn of_length(length: usize) -> Drill {
    KIND.start(&Problem::default().with("length", YamlKeyValue::Count(length))).unwrap()
}

#[test]
fn it_passes_the_test_of_every_kind() {
    work_through_kind(&KIND);
}

#[test]
fn the_manual_shows_it_as_it_is() {
    let manual = include_str!("../../../docs/architecture.md");
    assert!(manual.contains(include_str!("../kinds/example.rs")));
}

#[test]
fn any_answer_that_meets_the_condition_is_right_and_is_kept() {
    for word in crate::testing::words(&crate::testing::ab(), 4).iter().skip(1) {
        let mut drill = of_length(word.len());
        answer(&mut drill, 0, word, Notation::Standard);
        assert_eq!(drill.outcome(PrintOptions::default()).unwrap().result, *word);
    }
}

#[test]
fn a_wrong_answer_is_told_the_condition_and_is_not_compared_with_the_model() {
    let drill = of_length(3);
    let question = drill.questions().next().unwrap();
    for text in ["ab", "abab", "a|bb", "abb*"] {
        let Ok(CheckedAnswer::Wrong(wrong)) = question.check(text, Notation::Standard) else {
            panic!("{text}")
        };
        let said = |disclosure| question.diagnose(&wrong, disclosure, PrintOptions::default()).text;
        assert_eq!(
            said(DiagnosisDetail::Specific),
            "That is not one word of the length asked for."
        );
        assert_eq!(
            said(DiagnosisDetail::General),
            "Not right: the answer is one word of that length."
        );
    }
}

#[test]
fn a_value_of_another_type_is_reported_as_a_bug() {
    let mut drill = of_length(3);
    assert_eq!(drill.record(0, Value::Option(0)), Err(InternalError::AnswerType));
    let form = drill.questions().next().unwrap().expected().form;
    assert!(form.write(&Value::Option(0), PrintOptions::default()).contains("bug in kleene"));
}
