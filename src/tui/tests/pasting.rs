//! Keys that arrive at made-up times, through the paste detector and into the app.

use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyEventKind};

use super::*;
use crate::session::tests::PAIR;
use crate::tui::paste::PasteDetector;

impl TestDriver<'_> {
    /// Each piece of text arrives at once, so many milliseconds after the one before. As on
    /// Windows, each key is reported going down and coming up.
    fn receive(&mut self, pieces: &[(u64, &str)]) {
        let (mut detector, mut now) = (PasteDetector::default(), Instant::now());
        let mut events = Vec::new();
        for &(pause, text) in pieces {
            now += Duration::from_millis(pause);
            events.extend(detector.idle_until(now));
            for letter in text.chars() {
                let key = match letter {
                    '\r' => KeyCode::Enter.into(),
                    '\n' => KeyEvent::new(KeyCode::Char('j'), KeyModifiers::CONTROL),
                    '\t' => KeyCode::Tab.into(),
                    letter => KeyCode::Char(letter).into(),
                };
                for kind in [KeyEventKind::Press, KeyEventKind::Release] {
                    events.extend(detector.push(Event::Key(KeyEvent { kind, ..key }), now));
                }
            }
        }
        events.extend(detector.deadline().into_iter().flat_map(|at| detector.idle_until(at)));
        events.iter().for_each(|event| self.app.handle(event));
        self.draw();
    }
}

#[test]
fn lines_that_arrive_at_once_are_one_answer() {
    let lines = ["start A", "accept B", "A a B", "B a A"];
    let pastes = ["\r", "\n", "\r\n", "\r\r"].into_iter().flat_map(|end| {
        [lines.join(end), lines.join(end) + end, lines.join(end).replace(' ', "\t")]
    });
    for paste in pastes {
        with_exercise(DESIGN, |driver| {
            driver.receive(&[(0, &paste)]);
            assert_eq!((driver.line(), driver.wrong_tries()), (lines.join("; "), 0), "{paste:?}");
            driver.receive(&[(0, "\r")]);
            driver.sees("score 100%");
        });
    }
}

#[test]
fn a_paste_in_pieces_replaces_a_wrong_answer_though_it_is_indented() {
    with_exercise(DESIGN, |driver| {
        driver.enter("start X; accept X; X a X");
        driver.receive(&[
            (0, "  start A\raccept B"),
            (30, "\rA a B\r"),
            (30, "B a A"),
            (300, "\r"),
        ]);
        driver.sees("Finished with 1 wrong answer");
    });
}

#[test]
fn fast_typing_and_scripts_are_not_taken_for_a_paste() {
    let typed = ["A", "\r", "A", " ", "B", "\r"].map(|key| (15, key));
    let line_by_line = [(0, "A\r"), (15, "A B\r")];
    let with_command = [(0, "A\r:hint\rA B\r")];
    for pieces in [&typed[..], &line_by_line, &with_command] {
        with_exercise(PAIR, |driver| {
            driver.receive(pieces);
            driver.sees("Right: {A,B}");
        });
    }
}

#[test]
fn a_typed_letter_or_enter_is_not_held_back() {
    let (mut detector, start) = (PasteDetector::default(), Instant::now());
    for (millis, code) in [(0, KeyCode::Char('A')), (40, KeyCode::Enter)] {
        let event = Event::Key(code.into());
        assert_eq!(detector.push(event.clone(), start + Duration::from_millis(millis)), [event]);
    }
}
