//! Exams that tell less, students' copies, and corrected references.

use std::path::Path;

use tempfile::TempDir;

use crate::exercise::{self, ExerciseSet};
use crate::grading::{GradeDetail, SubmissionGrade};
use crate::limits::Budget;
use crate::session::tests::{PAIR, PAIR_ANSWERS, say, say_all, set};
use crate::session::{Clock, Exam, ExerciseList, Reply};

use super::forged::forged;

const FLAWED: &str = "(b|ab)*";
const CORRECTED: &str = "(b|ab)*a?";

fn design(rules: &str, reference: &str, more: &str) -> ExerciseSet {
    let exercise = format!(
        "\n  - {{id: q, kind: design, points: 10, prompt: No aa., regex: '{reference}', {more}}}"
    );
    set(&format!("exam: {{{rules}}}"), &[&exercise])
}

fn begin(set: &ExerciseSet, folder: &Path) -> ExerciseList {
    let exam = Exam::prepare(set, "Ada".parse().unwrap(), folder.join("out"), Clock::system());
    let mut list = ExerciseList::exam(set.clone(), exam.unwrap());
    list.begin().unwrap();
    list
}

fn take(set: &ExerciseSet, answers: &[&str]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    say_all(&mut begin(set, folder.path()).open(0).unwrap(), answers);
    folder
}

fn grade(set: &ExerciseSet, folder: &TempDir) -> SubmissionGrade {
    super::grade_file(set, &folder.path().join("out"), GradeDetail::Answers)
}

fn published(set: &ExerciseSet) -> ExerciseSet {
    let text = exercise::publish(set).unwrap();
    exercise::load_text("copy.yaml", &text, None, &Budget::default()).unwrap()
}

#[test]
fn a_corrected_reference_regrades_what_was_typed_and_says_whose_marks_changed() {
    let (flawed, corrected) = (design("", FLAWED, ""), design("", CORRECTED, ""));
    let was_right_at_once = grade(&corrected, &take(&flawed, &[CORRECTED, FLAWED]));
    assert_eq!((was_right_at_once.score, was_right_at_once.error), (Some(10.0), None));
    assert_eq!(was_right_at_once.notes, ["regraded: `q` goes from 7.5 to 10"]);

    let shared_the_flaw = take(&flawed, &[FLAWED]);
    let lowered = grade(&corrected, &shared_the_flaw);
    assert!(lowered.score < Some(7.5) && lowered.notes[0].contains("goes from 10 to"));
    let unchanged = grade(&design("", "(ab|b)*", ""), &shared_the_flaw);
    assert_eq!((unchanged.score, unchanged.remarks().count()), (Some(10.0), 0));
}

#[test]
fn a_submission_of_format_1_is_regraded_too() {
    let folder = take(&design("", FLAWED, ""), &[CORRECTED]);
    let path = folder.path().join("out");
    let old = forged(&std::fs::read_to_string(&path).unwrap(), |lines| {
        lines[0].as_object_mut().unwrap().shift_remove("feedback").unwrap();
        lines[1].as_object_mut().unwrap().retain(|key, _| key != "rules" && key != "shown_score");
    });
    std::fs::write(path, old).unwrap();
    let grade = grade(&design("", CORRECTED, ""), &folder);
    assert_eq!(grade.notes, ["regraded: `q` now earns 10; the file holds no earlier mark"]);
}

#[test]
fn guided_steps_that_a_student_was_never_asked_cost_nothing() {
    let own = design("", "a*", "steps: guided, alphabet: [a, b]");
    assert_eq!(grade(&own, &take(&published(&own), &["a*"])).score, Some(10.0));
}

#[test]
fn without_feedback_right_and_wrong_look_alike_and_the_last_answer_counts() {
    for rules in ["feedback: none", "hints: true"] {
        let own = design(rules, CORRECTED, "");
        let taken = if rules == "feedback: none" { own.clone() } else { published(&own) };
        let folder = tempfile::tempdir().unwrap();
        for (answer, score) in [("a*", 0.0..5.0), (CORRECTED, 10.0..10.1), ("∅", 0.0..0.1)] {
            let mut list = begin(&taken, folder.path());
            let mut session = list.open(0).unwrap();
            assert!(matches!(say(&mut session, "(("), Reply::Unreadable(_)));
            assert!(matches!(say(&mut session, ":show"), Reply::Refused(_)));
            assert!(matches!(say(&mut session, ":hint"), Reply::Refused(_)));
            assert!(matches!(say(&mut session, answer), Reply::Unmarked(_)));
            assert!(session.try_word("ab", answer).is_ok());
            assert!(session.outcome().is_none() && session.score().is_none());
            list.update(0, &session);
            assert_eq!(list.points_earned(0), None);
            assert_eq!(begin(&taken, folder.path()).open(0).unwrap().draft(), answer);
            let grade = grade(&own, &folder);
            assert!(score.contains(&grade.score.unwrap()), "{answer}: {grade:?}");
            assert_eq!(grade.remarks().count(), 0, "{grade:?}");
        }
    }
}

#[test]
fn without_feedback_a_step_that_others_build_on_has_one_try() {
    let exercise = PAIR.replace("kind: subset", "kind: subset\n    steps: standard");
    let (own, folder) = (set("exam: {feedback: none}", &[&exercise]), tempfile::tempdir().unwrap());
    let mut session = begin(&own, folder.path()).open(0).unwrap();
    for answer in ["B"].iter().chain(&PAIR_ANSWERS[1..]) {
        assert!(matches!(say(&mut session, answer), Reply::Unmarked(_)), "{answer}");
    }
    assert_eq!(grade(&own, &folder).score, Some(5.0 / 6.0));
}

#[test]
fn a_bare_verdict_gives_no_reason_and_never_the_reference() {
    let (own, folder) = (design("feedback: verdict", CORRECTED, ""), tempfile::tempdir().unwrap());
    let mut session = begin(&own, folder.path()).open(0).unwrap();
    for answer in ["a", "b", "ε"] {
        let Reply::Wrong { diagnosis, filled_in: None, .. } = say(&mut session, answer) else {
            panic!("{answer} showed the answer");
        };
        assert_eq!((diagnosis.text.as_str(), diagnosis.witness), ("Not right.", None));
    }
    let session = begin(&own, folder.path()).open(0).unwrap();
    let outcome = session.outcome().unwrap();
    assert!(outcome.result.is_empty() && !outcome.summary.contains("ab"));
    assert!(!session.closing_summary().contains("Watch out"));
}

#[test]
fn a_copy_does_not_depend_on_the_reference_and_cannot_be_graded_against() {
    let copy = |reference| exercise::publish(&design("", reference, "hint: Think of ab.")).unwrap();
    assert_eq!(copy(CORRECTED), copy("a*b(ab)*"));
    assert!(!copy(CORRECTED).contains("Think"));
    let copy = published(&design("", CORRECTED, ""));
    assert_eq!(grade(&copy, &take(&copy, &["∅"])).score, None);
}

#[test]
fn a_generated_design_is_written_out_or_refused() {
    let generated = |how| set("", &[&format!("\n  - {{id: q, kind: design, generate: {how}}}")]);
    assert!(exercise::publish(&generated("easy")).is_err());
    let own = generated("{seed: 7}");
    let text = exercise::publish(&own).unwrap();
    assert!(!text.contains("seed") && !text.contains("generate"), "{text}");
    let prompt = |set: &ExerciseSet| set.exercises[0].pose(None).unwrap().prompt;
    assert_eq!(prompt(&published(&own)), prompt(&own));
}

#[test]
fn every_construction_of_the_course_is_the_same_in_a_copy() {
    for own in exercise::course().unwrap() {
        for (own, copied) in own.exercises.iter().zip(published(&own).exercises) {
            let [own, copied] = [own, &copied].map(|exercise| exercise.pose(None).unwrap());
            let [before, after] = [&own, &copied].map(crate::session::fingerprint);
            assert!(before == after || copied.is_marked_later, "{}", own.id);
        }
    }
}
