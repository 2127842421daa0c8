//! A student at the keyboard.

use std::path::Path;
use std::time::{Duration, Instant};

use crate::exercise;
use crate::session::{Request, Store, Workbook};
use crate::tui::Pilot;

fn course(data: &Path) -> anyhow::Result<Workbook> {
    Ok(Workbook::practice(exercise::course()?, None, Store::in_folder(data)))
}

/// Types the right answer to every step of the course at 80×24, with progress kept in `data`.
/// Gives the time from each key to its frame, and whether the key was Enter.
pub fn key_to_frame(data: &Path) -> anyhow::Result<Vec<(Duration, bool)>> {
    let (mut workbook, mut times) = (course(data)?, Vec::new());
    for page in 0..workbook.pages().len() {
        let mut pilot = Pilot::new(&mut workbook, Some(page), (80, 24));
        while let Some(keys) = pilot.right_keys() {
            for key in keys {
                let pressed = Instant::now();
                pilot.press(key);
                times.push((pressed.elapsed(), key.is_enter()));
            }
        }
    }
    Ok(times)
}

/// Works through the course again and again, until `answers` answers are logged in `data`.
pub fn log_answers(data: &Path, answers: usize) -> anyhow::Result<()> {
    let (mut workbook, mut logged) = (course(data)?, 0);
    for page in (0..workbook.pages().len()).cycle() {
        let mut desk = workbook.open_unfinished(page)?;
        while let Some(expected) = desk.question().map(|question| question.expected()) {
            if logged == answers {
                return Ok(());
            }
            let answer = expected.form.write(&expected.clone().into_model()?, desk.style());
            desk.request(Request::Answer(&answer))?;
            logged += 1;
        }
    }
    Ok(())
}
