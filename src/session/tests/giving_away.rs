//! Ways to learn an answer without working it out, each of which must earn nothing.

use super::*;
use crate::exercise::course;

const PARTIAL_DFA: &str = "
  - id: complement
    kind: complement
    automaton: {start: A, accept: B, transitions: {A: {0: B, 1: A}}}
";

fn exam(folder: &Path, exercise: &str) -> ExerciseList {
    let set = set("", &[exercise]);
    let exam =
        Exam::prepare(&set, "Ada".parse().unwrap(), folder.join("ada.kleene"), Clock::system())
            .unwrap();
    let mut list = ExerciseList::exam(set, exam);
    list.begin().unwrap();
    list
}

fn answer_rightly(session: &mut ExerciseSession) {
    while let Some(question) = session.question() {
        let expected = question.expected();
        let text = expected.form.write(&expected.right, session.style());
        assert!(matches!(say(session, &text), Reply::Correct { .. }));
    }
}

#[test]
fn running_the_exercises_own_word_earns_nothing_even_after_leaving() {
    let data = tempfile::tempdir().unwrap();
    let mut list = ExerciseList::practice(
        course().unwrap(),
        None,
        ProgressDir::new(data.path(), Clock::system()),
    );
    let index = list.find("run-two-branches").unwrap();
    list.open(index).unwrap().try_word("aab", "").unwrap();
    let mut session = list.open(index).unwrap();
    answer_rightly(&mut session);
    assert_eq!(session.attempt().score(), 0.0);
}

#[test]
fn a_run_costs_only_the_steps_that_it_shows() {
    let data = tempfile::tempdir().unwrap();
    let mut session = practice(data.path(), &[PAIR]).open(0).unwrap();
    say(&mut session, "A");
    session.try_word("1", "").unwrap();
    answer_rightly(&mut session);
    assert_eq!(session.attempt().score(), 5.0 / 6.0);
}

#[test]
fn a_yes_or_no_step_has_no_second_try_in_an_exam() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = exam(folder.path(), PARTIAL_DFA).open(0).unwrap();
    assert!(matches!(say(&mut session, "yes"), Reply::Wrong { filled_in: Some(_), .. }));
    assert_eq!((step(&session).as_str(), session.attempt().score()), ("complete", 0.0));
}

#[test]
fn neither_the_step_count_nor_the_points_tell_whether_a_dfa_is_complete() {
    let folder = tempfile::tempdir().unwrap();
    let mut list = exam(folder.path(), PARTIAL_DFA);
    let mut session = list.open(0).unwrap();
    for (answer, length, points) in [("no", None, None), ("yes", Some(4), Some(0.5))] {
        assert_eq!(session.attempt().length(), None);
        say(&mut session, answer);
        list.update(0, &session);
        assert_eq!((session.attempt().length(), list.points_earned(0)), (length, points));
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
    let mut session = exam(folder.path(), TRACE).open(0).unwrap();
    say(&mut session, "A");
    let Reply::Wrong { diagnosis, .. } = say(&mut session, "A B C D") else { panic!() };
    let text = diagnosis.text.replace("{A}", "");
    assert!(!text.contains(['A', 'B', 'C', 'D']), "{text}");
}
