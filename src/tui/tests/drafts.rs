//! What was typed and not accepted comes back.

use std::fs;
use std::path::Path;

use super::*;
use crate::drill::Kind;
use crate::exercise::{Exercise, Level};
use crate::grading::find_submissions;
use crate::limits::Budget;
use crate::session::tests::{PAIR, set};
use crate::session::{Exam, SetWatcher};

const HALF: &str = "start A; accept B; A a";

fn exam(folder: &Path) -> ExerciseList {
    let set = set("", &[DESIGN, PAIR]);
    let exam =
        Exam::prepare(&set, "Ada".parse().unwrap(), folder.join("ada.kleene"), Clock::system())
            .unwrap();
    ExerciseList::exam(set, exam)
}

/// Past the rules, and into the exercise that the list offers first.
fn begin(list: &mut ExerciseList) -> TestDriver<'_> {
    let mut driver = TestDriver::new(list, None, CLASSIC);
    driver.press(KeyCode::Enter);
    driver.press(KeyCode::Enter);
    driver
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).sorted().collect()
}

#[test]
fn a_draft_outlives_every_way_of_leaving() {
    let ways: [fn(&mut TestDriver); 6] = [
        |driver| driver.press(KeyCode::Esc),
        |driver| driver.control('c'),
        |driver| driver.control('n'),
        |driver| driver.enter(":quit"),
        |driver| driver.enter(":goto pair"),
        |driver| driver.enter(":goto odd"),
    ];
    for leave in ways {
        let data = tempfile::tempdir().unwrap();
        let open = || practice(data.path(), &[PAIR, DESIGN]);
        let mut list = open();
        let mut driver = TestDriver::new(&mut list, Some(1), CLASSIC);
        driver.write(HALF);
        assert!(names_in(data.path()).is_empty(), "no key waits for the disk");
        leave(&mut driver);
        drop(driver);

        let mut list = open();
        let mut driver = TestDriver::new(&mut list, None, CLASSIC);
        driver.sees("Continue: ");
        driver.press(KeyCode::Enter);
        assert_eq!(driver.line(), HALF);
    }
}

#[test]
fn a_tick_saves_a_draft_for_a_tutor_that_is_killed() {
    let data = tempfile::tempdir().unwrap();
    let open = || practice(data.path(), &[DESIGN]);
    let (mut first, mut second) = (open(), open());
    let mut driver = TestDriver::new(&mut first, Some(0), CLASSIC);
    driver.write(HALF);
    assert!(driver.app.next_tick().is_some());
    driver.tick();
    assert_eq!(driver.app.next_tick(), None);
    assert_eq!(TestDriver::new(&mut second, Some(0), CLASSIC).line(), HALF);
}

#[test]
fn each_step_has_its_own_draft_and_the_last_one_typed_at_comes_back() {
    with_exercise(PAIR, |driver| {
        driver.enter("A");
        driver.write("A B");
        driver.press(KeyCode::Tab);
        assert_eq!(driver.line(), "");
        driver.write("{A");
        driver.press(KeyCode::Esc);
        driver.press(KeyCode::Enter);
        driver.sees("From {A}, reading 1");
        assert_eq!(driver.line(), "{A");
        driver.enter("}");
        driver.sees("From {A}, reading 0");
        assert_eq!(driver.line(), "A B");

        driver.control('z');
        driver.control('z');
        assert_eq!(driver.line(), "");
        driver.enter("A");
        assert_eq!(driver.line(), "A B");
        driver.enter(":restart");
        driver.enter("A");
        assert_eq!(driver.line(), "");
    });
}

#[test]
fn a_draft_outlives_a_look_at_the_history() {
    with_exercise(DESIGN, |driver| {
        driver.enter("?");
        driver.control('u');
        driver.write(HALF);
        [KeyCode::Up, KeyCode::Esc, KeyCode::Enter].into_iter().for_each(|key| driver.press(key));
        assert_eq!(driver.line(), HALF);
    });
}

#[test]
fn a_draft_outlives_a_reload_even_of_other_mathematics() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("set.yaml");
    let save = |exercise: &str| fs::write(&path, format!("exercises:{exercise}")).unwrap();
    save(DESIGN);
    let mut watcher = SetWatcher::new(vec![path.clone()], Budget::default());
    let mut list = ExerciseList::practice(
        watcher.load().unwrap(),
        Some(watcher),
        ProgressDir::new(folder.path(), Clock::system()),
    );
    let mut driver = TestDriver::new(&mut list, Some(0), CLASSIC);
    driver.write(HALF);
    for (old, new) in [("Odd", "An odd"), ("(aa)", "(aaa)")] {
        save(&DESIGN.replace(old, new));
        driver.tick();
        driver.sees("reloaded");
        driver.press(KeyCode::Esc);
        driver.press(KeyCode::Enter);
        assert_eq!(driver.line(), HALF);
    }
}

#[test]
fn a_drill_that_has_only_a_draft_is_the_one_to_resume() {
    let data = tempfile::tempdir().unwrap();
    let progress_dir = ProgressDir::new(data.path(), Clock::system());
    let exercise = |seed| Exercise::generated(Kind::named("subset").unwrap(), Level::Easy, seed);
    let supply = Box::new([exercise(7), exercise(8)].into_iter());
    let mut list = ExerciseList::generated("Drill".to_owned(), supply, progress_dir.clone());
    let mut driver = TestDriver::new(&mut list, None, CLASSIC);
    driver.write("{A");
    driver.control('n');
    // A draft that is erased again does not count.
    driver.write("x");
    driver.tick();
    driver.press(KeyCode::Backspace);
    drop(driver);
    assert_eq!(progress_dir.left_unfinished("subset-easy-").unwrap().id, exercise(7).id);
}

#[test]
fn an_exam_keeps_drafts_out_of_the_submission_and_out_of_sight() {
    let folder = tempfile::tempdir().unwrap();
    let submission = folder.path().join("ada.kleene");
    let mut list = exam(folder.path());
    let mut driver = begin(&mut list);
    let header = fs::read(&submission).unwrap();
    driver.write(HALF);
    drop(driver);
    assert_eq!(names_in(folder.path()), [".ada.kleene.drafts", "ada.kleene"]);
    assert_eq!(fs::read(&submission).unwrap(), header);
    let found = find_submissions(&[folder.path().into()], "set.yaml".as_ref(), None).unwrap();
    assert_eq!(Vec::from_iter(found.files.into_iter().map(|file| file.path)), [submission]);

    let mut list = exam(folder.path());
    let mut driver = begin(&mut list);
    driver.enter(" B; B a B");
    drop(driver);

    let mut list = exam(folder.path());
    let mut driver = begin(&mut list);
    assert_eq!(driver.selection(), "start A; accept B; A a B; B a B");
    driver.press(KeyCode::Enter);
    assert_eq!(driver.wrong_tries(), 1, "a wrong answer that comes back is not marked again");
    driver.press(KeyCode::Backspace);
    driver.enter("A");
    driver.tick();
    assert_eq!(names_in(folder.path()), ["ada.kleene"]);
}

#[test]
fn a_later_exam_at_the_same_path_gets_no_draft_of_the_earlier_one() {
    let folder = tempfile::tempdir().unwrap();
    begin(&mut exam(folder.path())).write(HALF);
    fs::remove_file(folder.path().join("ada.kleene")).unwrap();
    assert_eq!(begin(&mut exam(folder.path())).line(), "");
}

#[test]
fn a_draft_that_cannot_be_read_or_saved_does_not_stop_an_exam() {
    let folder = tempfile::tempdir().unwrap();
    let drafts = folder.path().join(".ada.kleene.drafts");
    fs::write(&drafts, b"{\"exercises\": \xff").unwrap();
    let mut list = exam(folder.path());
    let mut driver = begin(&mut list);
    fs::remove_file(&drafts).unwrap();
    fs::create_dir(&drafts).unwrap();
    driver.write(HALF);
    driver.tick();
    driver.sees("Unfinished answers are not being saved");
    driver.enter(" B; B a A");
    driver.sees("score 100%");
    assert_eq!(names_in(folder.path()), [".ada.kleene.drafts", "ada.kleene"]);
}
