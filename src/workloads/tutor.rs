//! A student at the keyboard.

use std::path::Path;
use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use itertools::Itertools;

use crate::exercise;
use crate::session::{Clock, ExerciseList, ProgressDir};
use crate::tui::TestDriver;

fn course(data: &Path) -> anyhow::Result<ExerciseList> {
    Ok(ExerciseList::practice(exercise::course()?, None, ProgressDir::new(data, Clock::system())))
}

/// Types the right answer to every step of the course at 80×24, with progress kept in `data`.
/// Gives the time from each key to its frame, and whether the key was Enter.
pub fn key_to_frame(data: &Path) -> anyhow::Result<Vec<(Duration, bool)>> {
    let (mut list, mut times) = (course(data)?, Vec::new());
    for index in 0..list.entries().len() {
        let mut driver = TestDriver::new(&mut list, Some(index), (80, 24));
        while let Some(keys) = driver.right_keys() {
            for key in keys {
                let pressed = Instant::now();
                driver.press(key);
                times.push((pressed.elapsed(), key.is_enter()));
            }
        }
    }
    Ok(times)
}

/// Plays each "is it regular?" of the course with both verdicts, some plain guesses, and then the
/// model answers. Gives the time from each Enter to its frame.
pub fn game_turns(data: &Path) -> anyhow::Result<Vec<Duration>> {
    let (mut list, mut times) = (course(data)?, Vec::new());
    let games = list.entries().iter().positions(|it| it.exercise.kind.name == "regularity");
    for (index, verdict) in games.collect_vec().into_iter().cartesian_product(["yes", "no"]) {
        let posed = list.entries()[index].exercise.pose(None)?;
        let symbols = posed.problem.alphabet().map(|it| it.symbols().to_vec()).unwrap_or_default();
        let (Some(s), Some(t)) = (symbols.first(), symbols.last()) else { continue };
        let opening = if posed.problem.is_guided() { "no\rno\r" } else { "" };
        let guesses = format!(
            "{opening}{verdict}\r{s}*\r\x15{s}^(2p)\r\x15{s}^(2p){t}^p\r\x15{s}^p{t}^(p+1)\r\x15{s}^i;{t}^j\r\x15"
        );
        let mut driver = TestDriver::new(&mut list, Some(index), (80, 24));
        let typed = guesses.chars().map(|it| match it {
            '\r' => KeyCode::Enter.into(),
            '\x15' => KeyEvent::new(KeyCode::Char('u'), KeyModifiers::CONTROL),
            _ => KeyCode::Char(it).into(),
        });
        let mut keys = Some(typed.collect_vec());
        while let Some(next) = keys {
            for key in next {
                if driver.right_keys().is_none() {
                    break;
                }
                let pressed = Instant::now();
                driver.press(key);
                times.extend(key.code.is_enter().then(|| pressed.elapsed()));
            }
            keys = driver.right_keys().map(|keys| keys.into_iter().map(KeyEvent::from).collect());
        }
    }
    Ok(times)
}

/// The id of each exercise of the course, with the keys that answer it rightly.
pub fn right_answers(data: &Path) -> anyhow::Result<Vec<(String, String)>> {
    let (mut list, mut scripts) = (course(data)?, Vec::new());
    for index in 0..list.entries().len() {
        let id = list.entries()[index].exercise.id.clone();
        let (mut driver, mut typed) =
            (TestDriver::new(&mut list, Some(index), (80, 24)), String::new());
        while let Some(keys) = driver.right_keys() {
            typed.extend(keys.iter().map(|key| key.as_char().unwrap_or('\r')));
            keys.into_iter().for_each(|key| driver.press(key));
        }
        scripts.push((id, typed));
    }
    Ok(scripts)
}

/// Works through the course again and again, until `answers` answers are logged in `data`.
pub fn log_answers(data: &Path, answers: usize) -> anyhow::Result<()> {
    let (mut list, mut logged) = (course(data)?, 0);
    for index in (0..list.entries().len()).cycle() {
        let mut session = list.open_unfinished(index)?;
        while let Some(expected) = session.question().map(|question| question.expected()) {
            if logged == answers {
                return Ok(());
            }
            let answer = expected.form.write(&expected.clone().into_model()?, session.style());
            session.answer(&answer)?;
            logged += 1;
        }
    }
    Ok(())
}
