//! Unaided sheets, reasons, and the key for an unchanged answer.

use super::*;

const SHEET: &str = "
  - {id: s, kind: subset, steps: unaided, automaton: {start: A, accept: [B], transitions: {A: {0: A, 1: [A, B]}}}}
";

#[test]
fn nothing_is_marked_until_it_is_asked_for_and_a_slip_can_be_mended() {
    with_exercise(SHEET, |driver| {
        ["a", "a", "ab", ">", "ab", "ab", "ab", "*"].iter().for_each(|cell| driver.enter(cell));
        assert!(!driver.shows("✗") && driver.wrong_tries() == 0, "{}", driver.screen());
        driver.control('g');
        driver.sees("It first goes wrong in row 2, column 0.");
        driver.write("a");
        driver.control('g');
        driver.sees("Finished with 1 wrong answer");
        driver.control('y');
        driver.sees("the shortest way to {A,B} in your table reads \"1\"");
    });
}

#[test]
fn a_sheet_is_kept_as_it_is_typed_and_a_command_leaves_its_cell() {
    let data = tempfile::tempdir().unwrap();
    let open = || practice(data.path(), &[SHEET]);
    let mut list = open();
    let mut driver = TestDriver::new(&mut list, Some(0), CLASSIC);
    ["a", "a", "ab", ">", "ab", "a", "ab"].iter().for_each(|cell| driver.enter(cell));
    driver.write("*");
    driver.tick();

    let mut list = open();
    let mut driver = TestDriver::new(&mut list, Some(0), CLASSIC);
    driver.enter(":mark");
    driver.sees("score 100%");
}

#[test]
fn one_key_gives_a_closure_that_adds_nothing() {
    let run = "
  - {id: r, kind: trace, steps: guided, word: aa, automaton: {start: A, accept: [C], transitions: {A: {a: B}, B: {a: C}, C: {eps: A}}}}
";
    with_exercise(run, |driver| {
        driver.enter("A");
        driver.enter("B");
        driver.write("=");
        driver.sees("Right: {B}");
        driver.enter("C");
        driver.sees("= unchanged");
        driver.write("=");
        assert_eq!(driver.wrong_tries(), 1);
    });
}

#[test]
fn an_elimination_explains_the_students_own_last_label() {
    with_exercise(&SHEET.replace("subset", "eliminate"), |driver| {
        driver.enter("/s/A/e; /B/f/e; B/A/f/1; A/s/f/(0|1)*1:mark");
        driver.control('y');
        driver.sees("(0|1)*1");
        driver.press(KeyCode::Up);
        driver.sees("╭ A → f");
    });
}
