use crossterm::event::{Event, KeyEvent, KeyEventKind, KeyModifiers};
use ratatui::style::Modifier;

use super::*;
use crate::exercise::load_file;
use crate::limits::Budget;
use crate::session::tests::{PAIR, PAIR_ANSWERS, PARITY, set};
use crate::session::{Exam, SetWatcher};
use crate::tui::{App, Theme};

impl TestDriver<'_> {
    /// The text in reverse video within the top left pane.
    fn lit(&self) -> String {
        let buffer = &self.frame;
        let cells = (2..17).cartesian_product(1..44).map(|(y, x)| &buffer[(x, y)]);
        cells
            .filter(|cell| cell.modifier.contains(Modifier::REVERSED))
            .map(|cell| cell.symbol())
            .sorted()
            .collect()
    }
}

#[test]
fn one_key_leads_into_the_first_exercise_and_home_then_offers_to_continue() {
    let (_data, mut list) = course();
    let title = list.entries()[0].exercise.title().to_owned();
    let mut driver = TestDriver::new(&mut list, None, CLASSIC);
    driver.sees(&format!("Start here: {title}"));
    driver.press(KeyCode::Enter);
    driver.enter(":show");
    driver.press(KeyCode::Esc);
    driver.sees(&format!("Continue: {title}"));
    driver.enter("even-as");
    driver.sees("Add a new start state");
}

#[test]
fn a_search_may_begin_with_a_slash() {
    let (_data, mut list) = course();
    let mut driver = TestDriver::new(&mut list, None, CLASSIC);
    driver.enter("/even-as");
    driver.sees("Add a new start state");
}

#[test]
fn searching_for_a_whole_title_or_id_opens_that_exercise() {
    let (_data, mut list) = course();
    let names = list.entries().iter().map(|index| &index.exercise);
    let names = names.map(|exercise| [exercise.title().to_owned(), exercise.id.clone()]);
    for (index, names) in names.collect_vec().into_iter().enumerate() {
        for name in names {
            let mut app = App::new(&mut list, None, Theme { colour: true, ascii: false });
            app.handle(&Event::Paste(name.clone()));
            app.handle(&Event::Key(KeyCode::Enter.into()));
            assert_eq!(
                app.exercise_screen().map(|exercise_screen| exercise_screen.index),
                Some(index),
                "{name}"
            );
        }
    }
}

#[test]
fn the_help_uses_the_symbols_of_the_exercise() {
    let (_data, mut list) = course();
    for (id, edges) in [
        ("dfa-contains-aab", ["A a B;", "B a,b C;"]),
        ("dfa-binary-threes", ["A 0 B;", "B 0,1 C;"]),
    ] {
        let index = list.find(id);
        let mut driver = TestDriver::new(&mut list, index, (80, 60));
        driver.press(KeyCode::F(1));
        edges.iter().for_each(|edge| driver.sees(edge));
    }
}

#[test]
fn the_first_step_of_the_course_is_taught_without_epsilon() {
    let (_data, mut list) = course();
    let mut driver = TestDriver::new(&mut list, Some(0), CLASSIC);
    for command in [":hint", ":hint", ":hint", ":show"] {
        driver.enter(command);
        assert!(!driver.shows("ε"), "{}", driver.screen());
    }
    driver.sees("P is the start state");
}

#[test]
fn an_answer_is_echoed_and_a_wrong_one_stays_to_be_mended() {
    with_exercise(PARITY, |driver| {
        ["p", "p", "q"].into_iter().for_each(|line| driver.enter(line));
        driver.write("ab*a");
        driver.sees("read as a·b*·a");
        driver.press(KeyCode::Enter);
        driver.sees("already a way from p to p");
        driver.press(KeyCode::End);
        driver.enter("|b");
        driver.sees("Right: ab*a|b");
    });
}

#[test]
fn a_second_enter_does_not_mark_a_wrong_answer_again() {
    with_exercise(PAIR, |driver| {
        driver.enter("B");
        driver.press(KeyCode::Enter);
        driver.sees("marked already");
        assert_eq!(driver.app.exercise_screen().unwrap().session.mark().wrong, 1);
        driver.enter("AB");
        assert_eq!(driver.app.exercise_screen().unwrap().session.mark().wrong, 2);
    });
}

#[test]
fn a_word_that_cannot_be_tried_is_not_taken_for_an_answer() {
    with_exercise("\n  - {id: d, kind: design, prompt: Only a., regex: 'a*'}", |driver| {
        driver.press(KeyCode::F(4));
        driver.enter("aa");
        driver.sees("Type your answer first");
        assert_eq!(driver.app.exercise_screen().unwrap().session.mark().wrong, 0);
    });
}

#[test]
fn a_caret_stands_under_what_cannot_be_read() {
    with_exercise(PAIR, |driver| {
        driver.enter("A, 状Z");
        assert!(driver.screen().contains(" › A, 状Z\n      ^^^\n"), "{}", driver.screen());
    });
}

#[test]
fn the_source_is_lit_and_its_arrows_only_from_the_second_hint() {
    with_exercise(PAIR, |driver| {
        assert_eq!(driver.lit(), "");
        driver.enter("A");
        driver.press(KeyCode::F(2));
        assert_eq!(driver.lit(), "A");
        driver.press(KeyCode::F(2));
        assert_eq!(driver.lit(), ",001A");
    });
}

#[test]
fn a_word_runs_through_the_picture_and_the_draft_is_kept() {
    with_exercise(PAIR, |driver| {
        driver.enter("a :try 01");
        assert_eq!(driver.lit(), "A");
        driver.app.tick();
        driver.draw();
        assert_eq!(driver.lit(), "AB");
        driver.press(KeyCode::Right);
        driver.sees("rejects \"01\"");
        assert_eq!(driver.app.next_tick(), None, "an idle tutor sets no timer");
        driver.press(KeyCode::Esc);
        driver.sees("read as {A}");
    });
}

#[test]
fn a_long_label_is_inserted_with_its_brackets() {
    with_exercise(PARITY, |driver| {
        ["p", "p", "q", "b|ab*a"].into_iter().for_each(|line| driver.enter(line));
        driver.press(KeyCode::F(8));
        driver.press(KeyCode::Enter);
        driver.enter("*");
        driver.sees("Your regex: (b|ab*a)*");
    });
}

#[test]
fn a_designed_automaton_is_drawn_as_it_is_typed() {
    with_exercise(
        "\n  - {id: d, kind: design, answer: dfa, prompt: Odd length., regex: 'a(aa)*'}",
        |driver| {
            driver.app.handle(&Event::Paste("accept odd\r\neven a odd\nodd a ev".to_owned()));
            driver.enter("en :try aaa");
            (0..3).for_each(|_| driver.press(KeyCode::Right));
            driver.sees("║ odd ║");
            driver.sees("Your answer accepts \"aaa\".");
        },
    );
}

#[test]
fn a_key_coming_up_types_nothing() {
    with_exercise(PAIR, |driver| {
        driver.press(KeyEvent::new_with_kind(
            KeyCode::Char('B'),
            KeyModifiers::NONE,
            KeyEventKind::Release,
        ));
        driver.enter("A");
        driver.sees("Right: {A}");
    });
}

#[test]
fn an_exam_opens_with_its_rules_and_closes_with_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let (set, path) =
        (set("exam: {minutes: 30}", &[PAIR, PARITY]), folder.path().join("ada.kleene"));
    let mut list = ExerciseList::exam(
        set.clone(),
        Exam::prepare(&set, "Ada".parse().unwrap(), path.clone(), Clock::system()).unwrap(),
    );
    let mut driver = TestDriver::new(&mut list, None, CLASSIC);
    driver.sees("You have 30 minutes.");
    assert!(!path.exists(), "reading the rules starts no clock");
    driver.press(KeyCode::Enter);
    driver.press(KeyCode::Enter);
    driver.sees(" left");
    driver.press(KeyCode::F(9));
    driver.sees("type :show");
    PAIR_ANSWERS.into_iter().for_each(|answer| driver.enter(answer));
    driver.enter(":quit");
    driver.sees("total 1 of 2");
    driver.sees("Hand in this file:");
}

#[test]
fn saving_the_set_reloads_it_and_a_broken_one_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("set.yaml");
    let save =
        |extra: &str| std::fs::write(&path, format!("exercises:{PAIR}    {extra}\n")).unwrap();
    save("prompt: Old words.");
    let mut watcher = SetWatcher::new(vec![path.clone()], Budget::default());
    let mut list = ExerciseList::practice(
        watcher.load().unwrap(),
        Some(watcher),
        ProgressDir::new(folder.path(), Clock::system()),
    );
    let mut driver = TestDriver::new(&mut list, Some(0), CLASSIC);
    driver.enter("A");
    for (extra, expected) in
        [("prompt: Some new words.", "Some new words."), ("promt: x", "Not reloaded")]
    {
        save(extra);
        assert_eq!(load_file(&path, &Budget::default()).is_ok(), expected != "Not reloaded");
        driver.app.tick();
        driver.draw();
        driver.sees(expected);
        driver.sees("From {A}, reading 0");
    }
}

#[test]
fn a_long_automaton_is_panned_to_what_is_lit_and_says_where_there_is_more() {
    let chain = (0..40).map(|state| format!("q{state} a q{}", state + 1)).join(", ");
    let exercise = format!(
        "\n  - {{id: t, kind: trace, word: {}, automaton: {{start: q0, accept: q40, transitions: [{chain}]}}}}",
        "a".repeat(40)
    );
    with_exercise(&exercise, |driver| {
        driver.sees("F7 zoom and pan");
        for state in 0..=40 {
            driver.enter(&format!("q{state}"));
            driver.sees(&format!("[q{state}]"));
        }
        assert!(
            !driver.shows("[q0]") && driver.screen().contains(['«', '▲']),
            "{}",
            driver.screen()
        );
    });
}
