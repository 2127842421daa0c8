use super::*;
use crate::diagram::{self, Charset, Size};

/// Shows steps until `state` may be chosen, and chooses it.
fn choose(desk: &mut Desk, state: &str) {
    while !step(desk).starts_with("choose") {
        say(desk, ":show");
    }
    say(desk, state);
}

/// The course's `three-state-tangle` with 1 and 2 removed, at the last label.
fn tangle(data: &Path) -> Desk {
    let course = crate::exercise::course().unwrap();
    let mut workbook = Workbook::practice(course, None, Store::in_folder(data));
    let mut desk = workbook.open(workbook.find("three-state-tangle").unwrap()).unwrap();
    choose(&mut desk, "1");
    choose(&mut desk, "2");
    while desk.figures()[0].graph.nodes.len() > 3 {
        say(&mut desk, ":show");
    }
    desk
}

#[test]
fn the_picture_the_hint_and_the_answer_share_the_names_of_long_labels() {
    let data = tempfile::tempdir().unwrap();
    let mut desk = tangle(data.path());
    let (graph, room) = (&desk.figures()[0].graph, Size { width: 16, height: 13 });
    let request = diagram::Request { graph, room, charset: Charset::Unicode, previous: None };
    let picture = diagram::draw(&request).unwrap();
    let hint = desk.question().unwrap().coaching(desk.style()).almost;
    assert!(!picture.legend().is_empty(), "{picture}");
    for (name, label) in picture.legend() {
        assert!(hint.contains(&format!(" = {name} = {label}")), "{picture}{hint}");
    }
    let name = |part: &str| &hint.split_once(&format!("{part} = ")).unwrap().1[..2];
    let answer = format!("{}{}*{}|{}", name("R1"), name("R2"), name("R3"), name("R4"));
    assert_eq!(answer.matches('#').count(), 4, "{hint}");

    assert!(matches!(say(&mut desk, "#1#2"), Reply::Wrong { .. }));
    assert!(desk.was_marked_wrong("#1#2"));
    assert!(matches!(say(&mut desk, &answer), Reply::Correct { .. }));
    assert!(desk.earlier_answers().iter().all(|logged| !logged.contains('#')));
}

#[test]
fn an_error_after_a_name_is_free_and_points_into_what_was_typed() {
    let data = tempfile::tempdir().unwrap();
    let mut desk = tangle(data.path());
    for (typed, span) in [("#1#9", 2..3), ("x#1", 0..1), ("#1 ε#2x#3", 7..8), ("#1#2)", 4..5)] {
        let Reply::Unreadable(error) = say(&mut desk, typed) else { panic!("{typed} was read") };
        assert_eq!(error.span, span, "{typed}");
    }
    assert!(desk.mark().is_clean());
}

#[test]
fn a_name_is_never_taken_for_symbols() {
    let exercise = "
  - id: signs
    kind: eliminate
    automaton: {start: p, accept: q, transitions: {p: {'#': p, 0: p, 1: [p, q]}}}
";
    let data = tempfile::tempdir().unwrap();
    let mut desk = practice(data.path(), &[exercise]).open(0).unwrap();
    choose(&mut desk, "p");
    assert!(matches!(say(&mut desk, "#1*1"), Reply::Wrong { .. }));
    assert!(matches!(say(&mut desk, "1|@1*@11"), Reply::Correct { .. }));
}
