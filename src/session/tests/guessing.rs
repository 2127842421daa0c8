//! A student who does no mathematics gains little by reading an exam's feedback.
//!
//! `cargo test --lib guessing -- --nocapture` prints the scores.

use std::collections::BTreeSet;
use std::sync::Arc;

use itertools::{Itertools, iproduct};

use crate::drill::answer::{AnswerForm, Value};
use crate::drill::tests::guesses::guesses;
use crate::drill::{Diagnosis, DiagnosisDetail, Kind, RuleVersion};
use crate::exercise::{ExamRules, Exercise, Level};
use crate::limits::Budget;
use crate::notation::{Notation, PrintOptions};
use crate::session::attempt::JudgedAct;
use crate::session::{Act, Attempt, AttemptMode, Reply};
use crate::testing::plain_accepts;

#[derive(Clone, Copy, PartialEq)]
enum Reads {
    Nothing,
    ExamFeedback,
    /// What practice would say, which shows that the guesser can use feedback that tells too much.
    PracticeFeedback,
}

#[derive(Clone, Copy)]
enum GuessingStrategy {
    Simplest,
    /// With every state, say, to be told which do not belong.
    Fullest,
}

/// The states, sets or edges of an answer as they are printed, or its words of up to two symbols.
fn items(form: &AnswerForm, value: &Value) -> BTreeSet<String> {
    let write = |value: Value| form.write(&value, PrintOptions::default());
    match value {
        Value::States(states) => {
            states.iter().map(|it| write(it.into()).replace(['{', '}', '(', ')'], "")).collect()
        }
        Value::Groups(sets) => {
            sets.iter().map(|it| write(BTreeSet::from([it.clone()]).into())).collect()
        }
        Value::Edges(edges) => edges.iter().map(|&it| write(BTreeSet::from([it]).into())).collect(),
        Value::Numbers(_)
        | Value::Family(_)
        | Value::FoolingSet(_)
        | Value::Sheet(_)
        | Value::Option(_)
        | Value::NoWord
        | Value::Number(_) => BTreeSet::new(),
        Value::Word(word) => BTreeSet::from([word.clone()]),
        Value::Words(words) => words.clone(),
        Value::WordGroups(groups) => groups.iter().map(|it| it.iter().join(",")).collect(),
        Value::Picks(picks) => picks.iter().map(|it| format!("Option {}", it + 1)).collect(),
        Value::Regex(_) | Value::Automaton(_) => {
            let nfa = value.language(&mut Budget::default()).unwrap().unwrap();
            crate::testing::words(nfa.alphabet(), 2)
                .into_iter()
                .filter(|it| plain_accepts(&nfa, it))
                .collect()
        }
    }
}

/// Whether an answer with `other` could still be right, after `said` about one with `tried`.
fn is_possible(said: &Diagnosis, tried: &BTreeSet<String>, other: &BTreeSet<String>) -> bool {
    const TOO_LITTLE: [&str; 9] = [
        "closure-skipped",
        "closure-one-hop",
        "closure-drops-self",
        "member-skipped",
        "branch-missed",
        "first-closure-skipped",
        "accepting-unchanged",
        "all-members-accepting",
        "link-missed",
    ];
    let (text, code) = (&said.text, said.mistake.map_or("", |mistake| mistake.code));
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| text.contains(phrase));
    let is_named = |item: &String| {
        ["does not belong", "is not right"]
            .iter()
            .any(|it| text.starts_with(&format!("{item} {it}")))
    };
    let witness = said.witness.as_ref().filter(|word| word.len() <= 2 && says(&["Yours"]));
    if let Some(word) = witness {
        tried.contains(word) != other.contains(word)
    } else if let Some(extra) = tried.iter().find(|item| is_named(item)) {
        !other.contains(extra)
    } else if TOO_LITTLE.contains(&code) || says(&["is missing", "lacks", "not all that"]) {
        other.is_superset(tried)
    } else if code == "kept-stuck-state" {
        other.is_subset(tried)
    } else {
        true
    }
}

/// The answers that a guesser might give, each with its items.
type Guesses = Vec<(BTreeSet<String>, String)>;

/// What the guesser earns at the step that `attempt` has come to.
fn credit(mut attempt: Attempt, mut left: Guesses, reads: Reads, opening: GuessingStrategy) -> f64 {
    let drill = attempt.drill().clone();
    let question = drill.questions().next().unwrap();
    let step = question.step().key;
    if let (GuessingStrategy::Fullest, Some(fullest)) =
        (opening, left.iter().position_max_by_key(|it| it.0.len()))
    {
        left[..=fullest].rotate_right(1);
    }
    while attempt.drill().find(&step).is_some() {
        let (tried, text) = left.remove(0);
        let act = Act::Answer { step: step.clone(), text, notation: Notation::Standard };
        let judged = attempt.judge(&act, RuleVersion::CURRENT).unwrap();
        if let JudgedAct::Wrong { wrong, filled_in: None, .. } = &judged
            && reads != Reads::Nothing
        {
            let said = match reads {
                Reads::PracticeFeedback => {
                    question.diagnose(wrong, DiagnosisDetail::Specific, PrintOptions::default())
                }
                _ => match attempt.explain(&judged, PrintOptions::default()) {
                    Reply::Wrong { diagnosis, .. } => diagnosis,
                    other => panic!("{other:?}"),
                },
            };
            left.sort_by_key(|(other, _)| !is_possible(&said, &tried, other));
        }
        attempt.commit(judged).unwrap();
    }
    attempt.mark(&step).credit(true)
}

/// For each way of reading: the mean credit in percent over some 120 steps, with the better opening.
fn scores<const N: usize>(kind: &'static Kind, readers: [Reads; N]) -> [f64; N] {
    let (mut totals, mut steps) = ([[0.0; 2]; N], 0);
    for (seed, level) in iproduct!(0..40, [Level::Easy, Level::Medium]) {
        let posed = Exercise::generated(kind, level, seed).pose(None).unwrap();
        let rules = AttemptMode::Exam(ExamRules { attempts: 3, ..ExamRules::default() });
        let mut attempt = Attempt::new(Arc::new(posed), rules);
        while !attempt.is_finished() {
            let question = attempt.drill().questions().next().unwrap();
            let (step, form) = (question.step().key, question.expected().form);
            if !form.is_free_choice() {
                let typed =
                    |it: Value| (items(&form, &it), form.write(&it, PrintOptions::default()));
                let mut all = guesses(&question).into_iter().map(typed).collect_vec();
                // Few answers are empty.
                all.sort_by_key(|(items, _)| {
                    items.is_empty() && !matches!(form, AnswerForm::Regex(_))
                });
                for (total, reads) in totals.iter_mut().zip(readers) {
                    total[0] +=
                        credit(attempt.clone(), all.clone(), reads, GuessingStrategy::Simplest);
                    total[1] +=
                        credit(attempt.clone(), all.clone(), reads, GuessingStrategy::Fullest);
                }
                steps += 1;
            }
            attempt
                .commit(attempt.judge(&Act::Show { step }, RuleVersion::CURRENT).unwrap())
                .unwrap();
        }
        if steps >= 120 {
            break;
        }
    }
    totals.map(|[simplest, fullest]| 100.0 * f64::max(simplest, fullest) / f64::from(steps))
}

#[test]
fn feedback_is_worth_under_ten_points_to_a_guesser_on_every_kind() {
    let gains = Kind::with_generators().map(|kind| {
        let [blind, reading] = scores(kind, [Reads::Nothing, Reads::ExamFeedback]);
        println!("{:15} blind {blind:.0}%, reading {reading:.0}%", kind.name);
        reading - blind
    });
    let gains = gains.collect_vec();
    assert!(gains.iter().all(|&gain| gain < 10.0), "{gains:?}");
}

#[test]
fn the_same_guesser_gains_more_from_the_feedback_of_practice() {
    assert!(Kind::with_generators().any(|kind| {
        let [blind, reading] = scores(kind, [Reads::Nothing, Reads::PracticeFeedback]);
        reading - blind >= 10.0
    }));
}
