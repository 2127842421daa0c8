use std::fs;
use std::path::PathBuf;

use super::*;

fn begun(data: &Path, answers: usize) -> (ExerciseSession, PathBuf) {
    let mut session = practice(data, &[PAIR]).open(0).unwrap();
    say_all(&mut session, &PAIR_ANSWERS[..answers]);
    (session, ProgressDir::new(data, Clock::system()).paths().remove(0))
}

fn reopened(data: &Path) -> ExerciseSession {
    practice(data, &[PAIR]).open(0).unwrap()
}

#[test]
fn the_same_step_comes_back_with_its_penalties() {
    let data = tempfile::tempdir().unwrap();
    let (mut session, _) = begun(data.path(), 2);
    say_all(&mut session, &["AB", ":hint"]);
    let again = reopened(data.path());
    assert_eq!(
        (step(&again).as_str(), again.mark().wrong, again.mark().hints),
        ("move {A} 1", 1, 1)
    );
    assert!(again.closing_summary().contains("following another symbol's moves"));
}

#[test]
fn home_knows_each_standing_and_where_to_continue() {
    let data = tempfile::tempdir().unwrap();
    let both = || practice(data.path(), &[PARITY, PAIR]);
    assert_eq!(both().to_continue(), Some(0));
    let (mut session, _) = begun(data.path(), 2);
    assert_eq!(both().to_continue(), Some(1));
    say_all(&mut session, &PAIR_ANSWERS[2..]);
    say(&mut session, ":undo");
    say_all(&mut session, &[&"A ".repeat(5000), "{A,B}"]);
    let status = both().entries()[1].status;
    assert_eq!((status.finished, status.score, both().to_continue()), (true, 5.75 / 6.0, Some(0)));
    assert_eq!(step(&both().open_unfinished(1).unwrap()), "start");
    assert_eq!(both().entries()[1].status, ExerciseStatus::default());
}

#[test]
fn rewording_keeps_progress_and_new_mathematics_starts_afresh() {
    let data = tempfile::tempdir().unwrap();
    begun(data.path(), 2);
    let reworded = "
  - id: pair
    title: Another title
    method: reachable
    kind: subset
    automaton: {accept: [B], start: A, transitions: [A -1-> A, A 0 B, A 0 A]}";
    let mut same = practice(data.path(), &[reworded]).open(0).unwrap();
    assert_eq!((step(&same).as_str(), same.take_notices().len()), ("move {A} 1", 0));

    let mut changed = practice(data.path(), &[&PAIR.replace("1: A", "1: B")]).open(0).unwrap();
    assert_eq!(step(&changed), "start");
    assert!(changed.take_notices()[0].contains("has changed"));
    assert_eq!(step(&reopened(data.path())), "move {A} 1");
}

#[test]
fn a_log_cut_anywhere_loses_only_the_cut_line() {
    let data = tempfile::tempdir().unwrap();
    let (_, log) = begun(data.path(), 3);
    let whole = fs::read(&log).unwrap();
    for cut in 0..whole.len() {
        fs::write(&log, &whole[..cut]).unwrap();
        // A line that lacks only its line break is whole.
        let lines = whole[..=cut].iter().filter(|&&byte| byte == b'\n').count();
        let kept = lines.saturating_sub(1);
        let mut session = reopened(data.path());
        assert_eq!(
            (session.attempt().progress().0, session.take_notices()),
            (kept, vec![]),
            "cut at {cut}"
        );
        say(&mut session, PAIR_ANSWERS[kept]);
        assert_eq!(reopened(data.path()).attempt().progress().0, kept + 1, "cut at {cut}");
    }
}

#[test]
fn a_damaged_log_is_set_aside_whole() {
    let data = tempfile::tempdir().unwrap();
    let (_, log) = begun(data.path(), 3);
    let intact = fs::read_to_string(&log).unwrap();
    for (damaged, number, kept) in
        [(intact.replacen("\n", "\n\0garbage\n", 1), 1, 3), (format!("garbage{intact}"), 2, 0)]
    {
        fs::write(&log, &damaged).unwrap();
        let mut session = reopened(data.path());
        assert!(session.take_notices()[0].contains("damaged"));
        assert_eq!(session.attempt().progress().0, kept);
        assert_eq!(
            fs::read_to_string(log.with_added_extension(format!("damaged-{number}"))).unwrap(),
            damaged
        );
    }
}

#[test]
fn a_log_of_a_newer_format_is_left_alone() {
    let data = tempfile::tempdir().unwrap();
    let (_, log) = begun(data.path(), 1);
    let newer = fs::read_to_string(&log).unwrap().replace("\"format\":2", "\"format\":3");
    fs::write(&log, &newer).unwrap();
    let mut session = reopened(data.path());
    assert!(session.take_notices()[0].contains("upgrade kleene"));
    assert!(matches!(say(&mut session, "A"), Reply::Correct { .. }));
    assert_eq!(fs::read_to_string(&log).unwrap(), newer);
}

#[test]
fn a_second_tutor_catches_up_and_does_not_answer_a_step_twice() {
    let data = tempfile::tempdir().unwrap();
    let (mut first, _) = begun(data.path(), 1);
    let mut second = reopened(data.path());
    say(&mut first, "AB");
    assert!(matches!(say(&mut second, "AB"), Reply::Refused(_)));
    say_all(&mut second, &PAIR_ANSWERS[2..]);
    assert_eq!(reopened(data.path()).attempt().score(), 1.0);
}

#[test]
fn tutors_that_write_at_once_lose_nothing() {
    let data = tempfile::tempdir().unwrap();
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| say_all(&mut reopened(data.path()), &["B"; 40]));
        }
    });
    let mut session = reopened(data.path());
    assert_eq!((session.mark().wrong, session.take_notices()), (160, vec![]));
}

#[test]
fn practice_warns_once_goes_on_and_saves_when_it_can() {
    let parent = tempfile::tempdir().unwrap();
    let data = parent.path().join("data");
    fs::write(&data, "a file where the folder should be").unwrap();
    let mut session = reopened(&data);
    say_all(&mut session, &PAIR_ANSWERS[..3]);
    assert_eq!((session.attempt().progress().0, session.take_notices().len()), (3, 1));
    fs::remove_file(&data).unwrap();
    say(&mut session, PAIR_ANSWERS[3]);
    assert_eq!(reopened(&data).attempt().progress().0, 4);
}
