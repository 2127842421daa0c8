use std::fs;
use std::time::Duration;

use super::*;
use crate::session::exam::ExamError;

fn prepare(rules: &str, student: &str, path: &Path) -> Result<ExerciseList, ExamError> {
    let set = set(&format!("exam: {{{rules}}}"), &[PAIR, PARITY]);
    let exam = Exam::prepare(&set, student.parse().unwrap(), path.to_owned(), Clock::system())?;
    Ok(ExerciseList::exam(set, exam))
}

fn sit(rules: &str, path: &Path) -> ExerciseList {
    let mut list = prepare(rules, "Ada", path).unwrap();
    list.begin().unwrap();
    list
}

#[test]
fn the_last_attempt_fills_the_step_in_even_across_sittings() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    let first = say(&mut sit("attempts: 2", &path).open(0).unwrap(), "B");
    assert!(matches!(first, Reply::Wrong { tries_left: Some(1), filled_in: None, .. }));
    let mut session = sit("attempts: 2", &path).open(0).unwrap();
    assert!(
        matches!(say(&mut session, "B"), Reply::Wrong { filled_in: Some(shown), .. } if shown.answer == "{A}")
    );
    say_all(&mut session, &PAIR_ANSWERS[1..]);
    assert_eq!(session.attempt().score(), 5.0 / 6.0);
}

#[test]
fn hints_trials_undo_and_restart_follow_the_rules() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = sit("", &folder.path().join("strict")).open(1).unwrap();
    assert!(matches!(say(&mut session, ":hint"), Reply::Refused(_)));
    assert!(WordRun::new(&session, "a", "").is_err());
    say_all(&mut session, &["p", "p"]);
    assert!(matches!(say(&mut session, ":undo"), Reply::Refused(_)));
    assert!(matches!(session.restart(), Ok(Reply::Refused(_))));
    say(&mut session, "q");
    assert_eq!(say(&mut session, ":undo"), Reply::Undone);
    say_all(&mut session, &["q", "a"]);
    assert!(matches!(say(&mut session, ":undo"), Reply::Refused(_)));

    let mut session = sit("hints: true", &folder.path().join("kind")).open(0).unwrap();
    assert!(matches!(say(&mut session, ":hint"), Reply::Hint { level: 1, .. }));
    assert!(WordRun::new(&session, "0", "").is_err(), "a hint costs credit, and a run would not");
}

#[test]
fn the_time_runs_on_while_the_student_is_away() {
    let folder = tempfile::tempdir().unwrap();
    let at_minute = |minute| {
        let set = set("exam: {minutes: 30}", &[PAIR]);
        let clock = Clock::new(move || Timestamp::default().after(Duration::from_mins(minute)));
        let exam =
            Exam::prepare(&set, "Ada".parse().unwrap(), folder.path().join("out"), clock).unwrap();
        let mut list = ExerciseList::exam(set, exam);
        list.begin().unwrap();
        list
    };
    at_minute(100);
    assert_eq!(at_minute(120).as_exam().unwrap().time_left(), Some(Duration::from_mins(10)));
    assert!(matches!(at_minute(131).open(0).unwrap().answer("A"), Err(ExamStopped::TimeIsUp)));
}

#[test]
fn no_other_file_is_ever_written_to() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    fs::write(&path, "my notes").unwrap();
    assert!(matches!(prepare("", "Ada", &path), Err(ExamError::File(_))));
    assert_eq!(fs::read_to_string(&path).unwrap(), "my notes");

    fs::remove_file(&path).unwrap();
    sit("", &path);
    assert!(prepare("", " ada ", &path).is_ok());
    assert!(matches!(prepare("", "Grace", &path), Err(ExamError::OtherStudent { .. })));
    assert!(matches!(prepare("attempts: 9", "Ada", &path), Err(ExamError::OtherSet(_))));
}

#[test]
fn an_answer_that_cannot_be_kept_is_not_taken() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    let mut session = sit("", &path).open(0).unwrap();
    say(&mut session, "A");
    fs::remove_file(&path).unwrap();
    fs::create_dir(&path).unwrap();
    assert!(matches!(session.answer("AB"), Err(ExamStopped::Unsaved(_))));
    assert_eq!(step(&session), "move {A} 0");

    fs::remove_dir(&path).unwrap();
    say(&mut session, "AB");
    assert_eq!(
        step(&sit("", &path).open(0).unwrap()),
        "move {A} 1",
        "the vanished file is written back"
    );
}

#[test]
fn answers_that_the_file_loses_under_a_running_tutor_are_written_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    let mut session = sit("", &path).open(0).unwrap();
    say(&mut session, "A");
    let older = fs::read(&path).unwrap();
    say_all(&mut session, &["B", "AB"]);
    fs::write(&path, older).unwrap();
    say(&mut session, "A");
    assert_eq!(sit("", &path).open(0).unwrap().attempt().score(), 2.75 / 6.0);
}

#[test]
fn a_file_that_is_moved_or_replaced_stops_the_exam() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    let mut list = sit("", &path);
    let mut session = list.open(0).unwrap();
    say(&mut session, "A");
    fs::rename(&path, folder.path().join("moved")).unwrap();
    assert!(list.open(1).is_err_and(|error| error.to_string().contains("put it back")));

    prepare("", "Grace", &path).unwrap().begin().unwrap();
    let hers = fs::read(&path).unwrap();
    assert!(list.open(1).is_err());
    assert!(matches!(session.answer("AB"), Err(ExamStopped::Unsaved(_))));
    assert_eq!(fs::read(&path).unwrap(), hers);
}

#[test]
fn a_damaged_submission_is_kept_aside_and_goes_on_from_its_sound_part() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    say_all(&mut sit("", &path).open(0).unwrap(), &PAIR_ANSWERS[..3]);
    let damaged = fs::read_to_string(&path).unwrap().replace("AB", "BA");
    fs::write(&path, &damaged).unwrap();
    assert!(prepare("", "Ada", &path).unwrap().begin().unwrap()[0].contains("line 3"));
    assert_eq!(fs::read_to_string(path.with_extension("damaged-1")).unwrap(), damaged);
    say(&mut sit("", &path).open(0).unwrap(), "AB");
    assert_eq!(step(&sit("", &path).open(0).unwrap()), "move {A} 1");
}

#[test]
fn lines_that_have_run_together_are_not_dropped_as_a_torn_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    say_all(&mut sit("", &path).open(0).unwrap(), &PAIR_ANSWERS[..3]);
    let intact = fs::read_to_string(&path).unwrap();
    fs::write(&path, intact.replace('\n', "\r")).unwrap();
    assert!(matches!(prepare("", "Ada", &path), Err(ExamError::File(_))));

    let joined = intact.replace('\n', " ").replacen("} {", "}\n{", 1);
    fs::write(&path, &joined).unwrap();
    sit("", &path);
    assert_eq!(fs::read_to_string(path.with_extension("damaged-1")).unwrap(), joined);
}

#[test]
fn a_submission_never_outgrows_what_the_grader_reads() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    sit("", &path);
    let mut nearly_full = fs::read(&path).unwrap();
    nearly_full.resize(crate::limits::FILE_BYTES - 201, b' ');
    nearly_full.push(b'\n');
    fs::write(&path, nearly_full).unwrap();
    let mut session = sit("", &path).open(0).unwrap();
    say(&mut session, "A");
    assert!(matches!(session.answer("AB"), Err(ExamStopped::Unsaved(_))));
    assert_eq!(step(&sit("", &path).open(0).unwrap()), "move {A} 0");
}

#[test]
fn a_name_cannot_steer_the_path() {
    let path =
        |name: &str| Exam::default_path(Path::new("sets/week3.yaml"), &name.parse().unwrap());
    for name in ["../x", "/etc/passwd", "a\\b", "C:", "..", "\u{1b}[2J", "李"] {
        let file = path(name).to_string_lossy().into_owned();
        assert!(file.starts_with("week3-") && !file.contains(['/', '\\', ':', '\u{1b}']), "{file}");
    }
    assert_ne!(path("a b"), path("a-b"));
    assert_eq!(path("Ada  L"), path("ada l"));
}
