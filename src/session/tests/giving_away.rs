//! Ways to learn an answer without working it out, each of which must earn nothing.

use super::*;
use crate::exercise::course;

const PARTIAL_DFA: &str = "
  - id: complement
    kind: complement
    automaton: {start: A, accept: B, transitions: {A: {0: B, 1: A}}}
";

fn exam(folder: &Path, exercise: &str) -> Workbook {
    let set = set("", &[exercise]);
    let exam = Exam::prepare(&set, "Ada".parse().unwrap(), folder.join("ada.kleene")).unwrap();
    let mut workbook = Workbook::exam(set, exam);
    workbook.begin().unwrap();
    workbook
}

fn answer_rightly(desk: &mut Desk) {
    while let Some(question) = desk.question() {
        let expected = question.expected();
        let text = expected.form.write(&expected.right, desk.style());
        assert!(matches!(say(desk, &text), Reply::Correct { .. }));
    }
}

#[test]
fn running_the_exercises_own_word_earns_nothing_even_after_leaving() {
    let data = tempfile::tempdir().unwrap();
    let mut workbook = Workbook::practice(course().unwrap(), None, Store::in_folder(data.path()));
    let page = workbook.find("run-two-branches").unwrap();
    workbook.open(page).unwrap().try_word("aab", "").unwrap();
    let mut desk = workbook.open(page).unwrap();
    answer_rightly(&mut desk);
    assert_eq!(desk.attempt().score(), 0.0);
}

#[test]
fn a_run_costs_only_the_steps_that_it_shows() {
    let data = tempfile::tempdir().unwrap();
    let mut desk = practice(data.path(), &[PAIR]).open(0).unwrap();
    say(&mut desk, "A");
    desk.try_word("1", "").unwrap();
    answer_rightly(&mut desk);
    assert_eq!(desk.attempt().score(), 5.0 / 6.0);
}

#[test]
fn a_yes_or_no_step_has_no_second_try_in_an_exam() {
    let folder = tempfile::tempdir().unwrap();
    let mut desk = exam(folder.path(), PARTIAL_DFA).open(0).unwrap();
    assert!(matches!(say(&mut desk, "yes"), Reply::Wrong { filled_in: Some(_), .. }));
    assert_eq!((step(&desk).as_str(), desk.attempt().score()), ("complete", 0.0));
}

#[test]
fn neither_the_step_count_nor_the_points_tell_whether_a_dfa_is_complete() {
    let folder = tempfile::tempdir().unwrap();
    let mut workbook = exam(folder.path(), PARTIAL_DFA);
    let mut desk = workbook.open(0).unwrap();
    for (answer, length, points) in [("no", None, None), ("yes", Some(4), Some(0.5))] {
        assert_eq!(desk.attempt().length(), None);
        say(&mut desk, answer);
        workbook.update(0, &desk);
        assert_eq!((desk.attempt().length(), workbook.points_earned(0)), (length, points));
    }
}

#[test]
fn an_exam_names_no_state_while_another_try_is_left() {
    const TRACE: &str = "
  - id: trace
    kind: trace
    word: a
    automaton: {start: A, accept: D, transitions: [A a B, B eps C, C b D]}
";
    let folder = tempfile::tempdir().unwrap();
    let mut desk = exam(folder.path(), TRACE).open(0).unwrap();
    say(&mut desk, "A");
    let Reply::Wrong { diagnosis, .. } = say(&mut desk, "A B C D") else { panic!() };
    let text = diagnosis.text.replace("{A}", "");
    assert!(!text.contains(['A', 'B', 'C', 'D']), "{text}");
}
