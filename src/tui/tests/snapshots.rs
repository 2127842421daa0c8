//! The main screens, whole, at 80×24. After a change, `INSTA_UPDATE=always cargo test snapshots`
//! writes them again, to be read in the diff.

use insta::assert_snapshot;

use super::*;
use crate::session::tests::{PAIR, PARITY, set};
use crate::session::{Exam, Timestamp};

fn in_course(id: Option<&str>, test: impl FnOnce(&mut TestDriver)) {
    let (_data, mut list) = course();
    let index = id.map(|id| list.find(id).unwrap());
    test(&mut TestDriver::new(&mut list, index, CLASSIC));
}

#[test]
fn list_and_help() {
    in_course(None, |driver| {
        assert_snapshot!("list", driver.screen());
        driver.press(KeyCode::F(1));
        assert_snapshot!("help", driver.screen());
    });
}

#[test]
fn subset_construction() {
    in_course(Some("first-and-repeat"), |driver| {
        ["a", "a b", "a c", "a b d", "a b c"].into_iter().for_each(|line| driver.enter(line));
        assert_snapshot!("wrong_answer", driver.screen());
        driver.enter("{a, x}");
        assert_snapshot!("unreadable_answer", driver.screen());
        driver.press(KeyCode::F(3));
        assert_snapshot!("lesson", driver.screen());
    });
}

#[test]
fn state_elimination() {
    with_exercise(PARITY, |driver| {
        driver.enter("q");
        driver.press(KeyCode::F(2));
        assert_snapshot!("hint", driver.screen());
        while let Some(keys) = driver.right_keys() {
            keys.into_iter().for_each(|key| driver.press(key));
        }
        assert_snapshot!("finished", driver.screen());
    });
}

#[test]
fn design() {
    with_exercise(DESIGN, |driver| {
        driver.write("start p; accept q; p a q");
        assert_snapshot!("design", driver.screen());
    });
}

#[test]
fn exam() {
    let (folder, set) = (tempfile::tempdir().unwrap(), set("exam: {minutes: 30}", &[PAIR, PARITY]));
    let (path, stopped_clock) = (folder.path().join("out"), Clock::new(Timestamp::default));
    let exam = Exam::prepare(&set, "Ada".parse().unwrap(), path, stopped_clock).unwrap();
    let mut list = ExerciseList::exam(set, exam);
    let mut driver = TestDriver::new(&mut list, None, CLASSIC);
    driver.press(KeyCode::Enter);
    assert_snapshot!("exam_list", driver.screen());
    ["", "B"].into_iter().for_each(|line| driver.enter(line));
    assert_snapshot!("exam_wrong_answer", driver.screen());
}
