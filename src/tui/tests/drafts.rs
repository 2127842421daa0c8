//! What was typed and not accepted comes back.

use std::fs;
use std::path::Path;

use super::*;
use crate::drill::Kind;
use crate::exercise::{Exercise, Level};
use crate::limits::Budget;
use crate::session::grading::find_submissions;
use crate::session::tests::{PAIR, set};
use crate::session::{Exam, Watch};

const HALF: &str = "start A; accept B; A a";

fn exam(folder: &Path) -> Workbook {
    let set = set("", &[DESIGN, PAIR]);
    let exam = Exam::prepare(&set, "Ada".parse().unwrap(), folder.join("ada.kleene")).unwrap();
    Workbook::exam(set, exam)
}

/// Past the rules, and into the exercise that the list offers first.
fn begin(workbook: &mut Workbook) -> Pilot<'_> {
    let mut pilot = Pilot::new(workbook, None, CLASSIC);
    pilot.press(KeyCode::Enter);
    pilot.press(KeyCode::Enter);
    pilot
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).sorted().collect()
}

#[test]
fn a_draft_outlives_every_way_of_leaving() {
    let ways: [fn(&mut Pilot); 6] = [
        |pilot| pilot.press(KeyCode::Esc),
        |pilot| pilot.control('c'),
        |pilot| pilot.control('n'),
        |pilot| pilot.enter(":quit"),
        |pilot| pilot.enter(":goto pair"),
        |pilot| pilot.enter(":goto odd"),
    ];
    for leave in ways {
        let data = tempfile::tempdir().unwrap();
        let open = || practice(data.path(), &[PAIR, DESIGN]);
        let mut workbook = open();
        let mut pilot = Pilot::new(&mut workbook, Some(1), CLASSIC);
        pilot.write(HALF);
        assert!(names_in(data.path()).is_empty(), "no key waits for the disk");
        leave(&mut pilot);
        drop(pilot);

        let mut workbook = open();
        let mut pilot = Pilot::new(&mut workbook, None, CLASSIC);
        pilot.sees("Continue: ");
        pilot.press(KeyCode::Enter);
        assert_eq!(pilot.line(), HALF);
    }
}

#[test]
fn a_tick_saves_a_draft_for_a_tutor_that_is_killed() {
    let data = tempfile::tempdir().unwrap();
    let open = || practice(data.path(), &[DESIGN]);
    let (mut first, mut second) = (open(), open());
    let mut pilot = Pilot::new(&mut first, Some(0), CLASSIC);
    pilot.write(HALF);
    assert!(pilot.app.next_tick().is_some());
    pilot.tick();
    assert_eq!(pilot.app.next_tick(), None);
    assert_eq!(Pilot::new(&mut second, Some(0), CLASSIC).line(), HALF);
}

#[test]
fn each_step_has_its_own_draft_and_the_last_one_typed_at_comes_back() {
    with_exercise(PAIR, |pilot| {
        pilot.enter("A");
        pilot.write("A B");
        pilot.press(KeyCode::Tab);
        assert_eq!(pilot.line(), "");
        pilot.write("{A");
        pilot.press(KeyCode::Esc);
        pilot.press(KeyCode::Enter);
        pilot.sees("From {A}, reading 1");
        assert_eq!(pilot.line(), "{A");
        pilot.enter("}");
        pilot.sees("From {A}, reading 0");
        assert_eq!(pilot.line(), "A B");

        pilot.control('z');
        pilot.control('z');
        assert_eq!(pilot.line(), "");
        pilot.enter("A");
        assert_eq!(pilot.line(), "A B");
        pilot.enter(":restart");
        pilot.enter("A");
        assert_eq!(pilot.line(), "");
    });
}

#[test]
fn a_draft_outlives_a_look_at_the_history() {
    with_exercise(DESIGN, |pilot| {
        pilot.enter("?");
        pilot.control('u');
        pilot.write(HALF);
        [KeyCode::Up, KeyCode::Esc, KeyCode::Enter].into_iter().for_each(|key| pilot.press(key));
        assert_eq!(pilot.line(), HALF);
    });
}

#[test]
fn a_draft_outlives_a_reload_even_of_other_mathematics() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("set.yaml");
    let save = |exercise: &str| fs::write(&path, format!("exercises:{exercise}")).unwrap();
    save(DESIGN);
    let mut watch = Watch::new(vec![path.clone()], Budget::default());
    let mut workbook =
        Workbook::practice(watch.load().unwrap(), Some(watch), Store::in_folder(folder.path()));
    let mut pilot = Pilot::new(&mut workbook, Some(0), CLASSIC);
    pilot.write(HALF);
    for (old, new) in [("Odd", "An odd"), ("(aa)", "(aaa)")] {
        save(&DESIGN.replace(old, new));
        pilot.tick();
        pilot.sees("reloaded");
        pilot.press(KeyCode::Esc);
        pilot.press(KeyCode::Enter);
        assert_eq!(pilot.line(), HALF);
    }
}

#[test]
fn a_drill_that_has_only_a_draft_is_the_one_to_resume() {
    let data = tempfile::tempdir().unwrap();
    let store = Store::in_folder(data.path());
    let exercise = |seed| Exercise::generated(Kind::named("subset").unwrap(), Level::Easy, seed);
    let supply = Box::new([exercise(7), exercise(8)].into_iter());
    let mut workbook = Workbook::generated("Drill".to_owned(), supply, store.clone());
    let mut pilot = Pilot::new(&mut workbook, None, CLASSIC);
    pilot.write("{A");
    pilot.control('n');
    // A draft that is erased again does not count.
    pilot.write("x");
    pilot.tick();
    pilot.press(KeyCode::Backspace);
    drop(pilot);
    assert_eq!(store.left_unfinished("subset-easy-").unwrap().id, exercise(7).id);
}

#[test]
fn an_exam_keeps_drafts_out_of_the_submission_and_out_of_sight() {
    let folder = tempfile::tempdir().unwrap();
    let submission = folder.path().join("ada.kleene");
    let mut workbook = exam(folder.path());
    let mut pilot = begin(&mut workbook);
    let header = fs::read(&submission).unwrap();
    pilot.write(HALF);
    drop(pilot);
    assert_eq!(names_in(folder.path()), [".ada.kleene.drafts", "ada.kleene"]);
    assert_eq!(fs::read(&submission).unwrap(), header);
    assert_eq!(find_submissions(&[folder.path().into()], &[]).unwrap(), [submission]);

    let mut workbook = exam(folder.path());
    let mut pilot = begin(&mut workbook);
    pilot.enter(" B; B a B");
    drop(pilot);

    let mut workbook = exam(folder.path());
    let mut pilot = begin(&mut workbook);
    assert_eq!(pilot.selection(), "start A; accept B; A a B; B a B");
    pilot.press(KeyCode::Enter);
    assert_eq!(pilot.wrong_tries(), 1, "a wrong answer that comes back is not marked again");
    pilot.press(KeyCode::Backspace);
    pilot.enter("A");
    pilot.tick();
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
    let mut workbook = exam(folder.path());
    let mut pilot = begin(&mut workbook);
    fs::remove_file(&drafts).unwrap();
    fs::create_dir(&drafts).unwrap();
    pilot.write(HALF);
    pilot.tick();
    pilot.sees("Unfinished answers are not being saved");
    pilot.enter(" B; B a A");
    pilot.sees("score 100%");
    assert_eq!(names_in(folder.path()), [".ada.kleene.drafts", "ada.kleene"]);
}
