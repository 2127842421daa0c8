//! The automaton editor.

use super::*;

const ENDS_IN_B: &str = "
  - {id: b, kind: design, answer: dfa, prompt: Ends in b., regex: '(a|b)*b'}
";

fn fill(driver: &mut TestDriver, cells: &[&str]) {
    cells.iter().for_each(|cell| driver.enter(cell));
}

#[test]
fn a_new_target_makes_a_state_and_a_corrected_one_takes_it_away() {
    with_exercise(ENDS_IN_B, |driver| {
        fill(driver, &["a", "x"]);
        driver.sees("No move yet for X on a and X on b.");
        driver.press(KeyCode::BackTab);
        fill(driver, &["b", "", "a", "b", "*"]);
        assert!(!driver.shows("X"), "{}", driver.screen());
        driver.control('g');
        driver.sees("score 100%");
    });
}

#[test]
fn test_words_follow_each_edit_and_a_verdict_goes_when_it_is_mended() {
    with_exercise(ENDS_IN_B, |driver| {
        fill(driver, &["A a A", "A b B", "accept B", ":try ab"]);
        driver.press(KeyCode::Esc);
        driver.sees("\"ab\"  accepts");
        driver.control('g');
        driver.sees("Yours rejects \"bb\"");
        driver.enter("B b B");
        driver.sees("\"bb\"  accepts");
        assert!(!driver.shows("Yours rejects"), "{}", driver.screen());
        driver.enter("a a b");
        driver.sees("\"ab\"  accepts");
        driver.control('z');
        driver.enter("B a A");
        driver.control('g');
        driver.sees("Finished with 1 wrong answer");
    });
}

#[test]
fn a_renamed_state_keeps_its_edges() {
    with_exercise(ENDS_IN_B, |driver| {
        fill(driver, &["a", "b", "", "a", "b", "*"]);
        driver.press(KeyCode::Up);
        driver.enter("seen");
        driver.control('g');
        driver.sees("score 100%");
        driver.sees("seen");
    });
}

#[test]
fn a_table_is_there_again_after_a_restart_of_the_program() {
    let data = tempfile::tempdir().unwrap();
    let open = || practice(data.path(), &[ENDS_IN_B]);
    fill(&mut TestDriver::new(&mut open(), Some(0), CLASSIC), &["a", "b", "", "a", "b", "*"]);
    let mut list = open();
    let mut driver = TestDriver::new(&mut list, Some(0), CLASSIC);
    driver.control('g');
    driver.sees("score 100%");
}

#[test]
fn a_file_is_loaded_only_on_the_students_own_computer() {
    let data = tempfile::tempdir().unwrap();
    let file = data.path().join("mine.yaml");
    std::fs::write(&file, "start: p\naccept: [q]\ntransitions: {p: {a: p, b: q}, q: {a: p, b: q}}")
        .unwrap();
    let load = format!(":load {}", file.display());

    let mut served = practice(data.path(), &[ENDS_IN_B]);
    let mut driver = TestDriver::new(&mut served, Some(0), CLASSIC);
    driver.enter(&load);
    driver.sees("A server cannot open your files");
    drop(driver);

    let mut local = practice(data.path(), &[ENDS_IN_B]).on_own_computer();
    let mut driver = TestDriver::new(&mut local, Some(0), CLASSIC);
    driver.enter(&load);
    driver.control('g');
    driver.sees("score 100%");
}

#[test]
fn a_name_is_one_word_that_no_other_state_has() {
    with_exercise(ENDS_IN_B, |driver| {
        fill(driver, &["a", "b", "no", "a", "b", "yes"]);
        driver.press(KeyCode::Up);
        driver.enter("A");
        driver.sees("There is a state A already.");
        driver.press(KeyCode::BackTab);
        driver.enter("saw b");
        driver.control('g');
        driver.sees("has 2 states");
        driver.sees("saw_b");
    });
}
