use super::*;
use crate::diagram::{self, Charset, Size};

/// Shows steps until `state` may be chosen, and chooses it.
fn choose(session: &mut ExerciseSession, state: &str) {
    while !step(session).starts_with("choose") {
        say(session, ":show");
    }
    say(session, state);
}

/// The course's `three-state-tangle` with 1 and 2 removed, at the last label.
fn tangle(data: &Path) -> ExerciseSession {
    let course = crate::exercise::course().unwrap();
    let mut list = ExerciseList::practice(course, None, ProgressDir::new(data, Clock::system()));
    let mut session = list.open(list.find("three-state-tangle").unwrap()).unwrap();
    choose(&mut session, "1");
    choose(&mut session, "2");
    while session.figures()[0].graph.nodes.len() > 3 {
        say(&mut session, ":show");
    }
    session
}

#[test]
fn the_picture_the_hint_and_the_answer_share_the_names_of_long_labels() {
    let data = tempfile::tempdir().unwrap();
    let mut session = tangle(data.path());
    let (graph, room) = (&session.figures()[0].graph, Size { width: 16, height: 13 });
    let request = diagram::DrawRequest { graph, room, charset: Charset::Unicode, previous: None };
    let picture = diagram::draw(&request).unwrap();
    let hint = session.question().unwrap().coaching(session.style()).almost;
    assert!(!picture.legend().is_empty(), "{picture}");
    for (name, label) in picture.legend() {
        assert!(hint.contains(&format!(" = {name} = {label}")), "{picture}{hint}");
    }
    let name = |part: &str| &hint.split_once(&format!("{part} = ")).unwrap().1[..2];
    let answer = format!("{}{}*{}|{}", name("R1"), name("R2"), name("R3"), name("R4"));
    assert_eq!(answer.matches('#').count(), 4, "{hint}");

    assert!(matches!(say(&mut session, "#1#2"), Reply::Wrong { .. }));
    assert!(session.was_marked_wrong("#1#2"));
    assert!(matches!(say(&mut session, &answer), Reply::Correct { .. }));
    assert!(session.earlier_answers().iter().all(|logged| !logged.contains('#')));
}

#[test]
fn an_error_after_a_name_is_free_and_points_into_what_was_typed() {
    let data = tempfile::tempdir().unwrap();
    let mut session = tangle(data.path());
    for (typed, span) in [("#1#9", 2..3), ("x#1", 0..1), ("#1 ε#2x#3", 7..8), ("#1#2)", 4..5)] {
        let Reply::Unreadable(error) = say(&mut session, typed) else { panic!("{typed} was read") };
        assert_eq!(error.span, span, "{typed}");
    }
    assert!(session.mark().is_clean());
}

#[test]
fn a_name_is_never_taken_for_symbols() {
    let exercise = "
  - id: signs
    kind: eliminate
    automaton: {start: p, accept: q, transitions: {p: {'#': p, 0: p, 1: [p, q]}}}
";
    let data = tempfile::tempdir().unwrap();
    let mut session = practice(data.path(), &[exercise]).open(0).unwrap();
    choose(&mut session, "p");
    assert!(matches!(say(&mut session, "#1*1"), Reply::Wrong { .. }));
    assert!(matches!(say(&mut session, "1|@1*@11"), Reply::Correct { .. }));
}
