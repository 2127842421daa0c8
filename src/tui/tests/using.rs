use crossterm::event::{Event, KeyEvent, KeyEventKind, KeyModifiers};
use ratatui::style::Modifier;

use super::*;
use crate::exercise::load_file;
use crate::limits::Budget;
use crate::session::tests::{PAIR, PAIR_ANSWERS, PARITY, set};
use crate::session::{Exam, Watch};
use crate::tui::{App, Theme};

impl Pilot<'_> {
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
    let (_data, mut workbook) = course();
    let title = workbook.pages()[0].exercise.title().to_owned();
    let mut pilot = Pilot::new(&mut workbook, None, CLASSIC);
    pilot.sees(&format!("Start here: {title}"));
    pilot.press(KeyCode::Enter);
    pilot.enter(":show");
    pilot.press(KeyCode::Esc);
    pilot.sees(&format!("Continue: {title}"));
    pilot.enter("even-as");
    pilot.sees("Add a new start state");
}

#[test]
fn a_search_may_begin_with_a_slash() {
    let (_data, mut workbook) = course();
    let mut pilot = Pilot::new(&mut workbook, None, CLASSIC);
    pilot.enter("/even-as");
    pilot.sees("Add a new start state");
}

#[test]
fn searching_for_a_whole_title_or_id_opens_that_exercise() {
    let (_data, mut workbook) = course();
    let names = workbook.pages().iter().map(|page| &page.exercise);
    let names = names.map(|exercise| [exercise.title().to_owned(), exercise.id.clone()]);
    for (page, names) in names.collect_vec().into_iter().enumerate() {
        for name in names {
            let mut app = App::new(&mut workbook, None, Theme { colour: true, ascii: false });
            app.handle(&Event::Paste(name.clone()));
            app.handle(&Event::Key(KeyCode::Enter.into()));
            assert_eq!(app.work().map(|work| work.page), Some(page), "{name}");
        }
    }
}

#[test]
fn the_notes_and_the_help_use_the_symbols_of_the_exercise() {
    let (_data, mut workbook) = course();
    for (id, edges) in [
        ("dfa-contains-aab", ["A a B;", "B a,b C;"]),
        ("dfa-binary-threes", ["A 0 B;", "B 0,1 C;"]),
    ] {
        let page = workbook.find(id);
        let mut pilot = Pilot::new(&mut workbook, page, (80, 50));
        edges.iter().for_each(|edge| pilot.sees(edge));
        pilot.press(KeyCode::F(1));
        edges.iter().for_each(|edge| pilot.sees(edge));
    }
}

#[test]
fn the_first_step_of_the_course_is_taught_without_epsilon() {
    let (_data, mut workbook) = course();
    let mut pilot = Pilot::new(&mut workbook, Some(0), CLASSIC);
    for command in [":hint", ":hint", ":hint", ":show"] {
        pilot.enter(command);
        assert!(!pilot.shows("ε"), "{}", pilot.screen());
    }
    pilot.sees("P is the start state");
}

#[test]
fn an_answer_is_echoed_and_a_wrong_one_stays_to_be_mended() {
    with_exercise(PARITY, |pilot| {
        ["p", "p", "q"].into_iter().for_each(|line| pilot.enter(line));
        pilot.write("ab*a");
        pilot.sees("read as a·b*·a");
        pilot.press(KeyCode::Enter);
        pilot.sees("already a way from p to p");
        pilot.press(KeyCode::End);
        pilot.enter("|b");
        pilot.sees("Right: ab*a|b");
    });
}

#[test]
fn a_second_enter_does_not_mark_a_wrong_answer_again() {
    with_exercise(PAIR, |pilot| {
        pilot.enter("B");
        pilot.press(KeyCode::Enter);
        pilot.sees("marked already");
        assert_eq!(pilot.app.work().unwrap().desk.mark().wrong, 1);
        pilot.enter("AB");
        assert_eq!(pilot.app.work().unwrap().desk.mark().wrong, 2);
    });
}

#[test]
fn a_word_that_cannot_be_tried_is_not_taken_for_an_answer() {
    with_exercise("\n  - {id: d, kind: design, prompt: Only a., regex: 'a*'}", |pilot| {
        pilot.press(KeyCode::F(4));
        pilot.enter("aa");
        pilot.sees("Type your answer first");
        assert_eq!(pilot.app.work().unwrap().desk.mark().wrong, 0);
    });
}

#[test]
fn a_caret_stands_under_what_cannot_be_read() {
    with_exercise(PAIR, |pilot| {
        pilot.enter("A, 状Z");
        assert!(pilot.screen().contains(" › A, 状Z\n      ^^^\n"), "{}", pilot.screen());
    });
}

#[test]
fn the_source_is_lit_and_its_arrows_only_from_the_second_hint() {
    with_exercise(PAIR, |pilot| {
        assert_eq!(pilot.lit(), "");
        pilot.enter("A");
        pilot.press(KeyCode::F(2));
        assert_eq!(pilot.lit(), "A");
        pilot.press(KeyCode::F(2));
        assert_eq!(pilot.lit(), ",001A");
    });
}

#[test]
fn a_word_runs_through_the_picture_and_the_draft_is_kept() {
    with_exercise(PAIR, |pilot| {
        pilot.enter("a :try 01");
        assert_eq!(pilot.lit(), "A");
        pilot.app.tick();
        pilot.draw();
        assert_eq!(pilot.lit(), "AB");
        pilot.press(KeyCode::Right);
        pilot.sees("rejects \"01\"");
        assert_eq!(pilot.app.next_tick(), None, "an idle tutor sets no timer");
        pilot.press(KeyCode::Esc);
        pilot.sees("read as {A}");
    });
}

#[test]
fn a_long_label_is_inserted_with_its_brackets() {
    with_exercise(PARITY, |pilot| {
        ["p", "p", "q", "b|ab*a"].into_iter().for_each(|line| pilot.enter(line));
        pilot.press(KeyCode::F(8));
        pilot.press(KeyCode::Enter);
        pilot.enter("*");
        pilot.sees("Your regex: (b|ab*a)*");
    });
}

#[test]
fn a_designed_automaton_is_drawn_as_it_is_typed() {
    with_exercise(
        "\n  - {id: d, kind: design, answer: dfa, prompt: Odd length., regex: 'a(aa)*'}",
        |pilot| {
            pilot.app.handle(&Event::Paste("accept odd\r\neven a odd\nodd a ev".to_owned()));
            pilot.enter("en :try aaa");
            (0..3).for_each(|_| pilot.press(KeyCode::Right));
            pilot.sees("║ odd ║");
            pilot.sees("Your answer accepts \"aaa\".");
        },
    );
}

#[test]
fn a_key_coming_up_types_nothing() {
    with_exercise(PAIR, |pilot| {
        pilot.press(KeyEvent::new_with_kind(
            KeyCode::Char('B'),
            KeyModifiers::NONE,
            KeyEventKind::Release,
        ));
        pilot.enter("A");
        pilot.sees("Right: {A}");
    });
}

#[test]
fn an_exam_opens_with_its_rules_and_closes_with_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let (set, path) =
        (set("exam: {minutes: 30}", &[PAIR, PARITY]), folder.path().join("ada.kleene"));
    let mut workbook = Workbook::exam(
        set.clone(),
        Exam::prepare(&set, "Ada".parse().unwrap(), path.clone()).unwrap(),
    );
    let mut pilot = Pilot::new(&mut workbook, None, CLASSIC);
    pilot.sees("You have 30 minutes.");
    assert!(!path.exists(), "reading the rules starts no clock");
    pilot.press(KeyCode::Enter);
    pilot.press(KeyCode::Enter);
    pilot.sees(" left");
    pilot.press(KeyCode::F(9));
    pilot.sees("type :show");
    PAIR_ANSWERS.into_iter().for_each(|answer| pilot.enter(answer));
    pilot.enter(":quit");
    pilot.sees("total 1 of 2");
    pilot.sees("Hand in this file:");
}

#[test]
fn saving_the_set_reloads_it_and_a_broken_one_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("set.yaml");
    let save =
        |extra: &str| std::fs::write(&path, format!("exercises:{PAIR}    {extra}\n")).unwrap();
    save("prompt: Old words.");
    let mut watch = Watch::new(vec![path.clone()], Budget::default());
    let mut workbook =
        Workbook::practice(watch.load().unwrap(), Some(watch), Store::in_folder(folder.path()));
    let mut pilot = Pilot::new(&mut workbook, Some(0), CLASSIC);
    pilot.enter("A");
    for (extra, expected) in
        [("prompt: Some new words.", "Some new words."), ("promt: x", "Not reloaded")]
    {
        save(extra);
        assert_eq!(load_file(&path, &Budget::default()).is_ok(), expected != "Not reloaded");
        pilot.app.tick();
        pilot.draw();
        pilot.sees(expected);
        pilot.sees("From {A}, reading 0");
    }
}

#[test]
fn a_long_automaton_is_panned_to_what_is_lit_and_says_where_there_is_more() {
    let chain = (0..40).map(|state| format!("q{state} a q{}", state + 1)).join(", ");
    let exercise = format!(
        "\n  - {{id: t, kind: trace, word: {}, automaton: {{start: q0, accept: q40, transitions: [{chain}]}}}}",
        "a".repeat(40)
    );
    with_exercise(&exercise, |pilot| {
        pilot.sees("Shift-←→ pan");
        for state in 0..=40 {
            pilot.enter(&format!("q{state}"));
            pilot.sees(&format!("[q{state}]"));
        }
        assert!(!pilot.shows("[q0]") && pilot.screen().contains(['«', '▲']), "{}", pilot.screen());
    });
}
