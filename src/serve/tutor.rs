//! One student's tutor, on a thread of its own.

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, PoisonError};
use std::time::{Duration, Instant};

use anyhow::anyhow;
use itertools::iproduct;
use ratatui::Terminal;
use serde_json::json;
use tracing::{error, info};

use super::access::{AccessRefusal, StudentAccess};
use super::active_logins::ActiveLogin;
use super::input::{CloseReason, RemoteInput};
use super::keyboard::RemoteKeyboard;
use super::line_input::RemoteLines;
use super::output::RemoteOutput;
use super::screen::RemoteScreen;
use super::{LineFormat, RemoteCommandOutput, StudentActivity, StudentRequest};
use crate::drill::Kind;
use crate::exercise::Level;
use crate::lines::{self, JsonPrinter, PlainPrinter};
use crate::notation::PrintOptions;
use crate::session::{ExamStopped, ExerciseList, ExerciseSeries, ProgressReport};
use crate::table::Table;
use crate::tui::menu::{Menu, MenuItem, MenuOutcome};
use crate::tui::{App, Theme, event_loop, modes};
use crate::{format, text};

/// As much as a main thread has, which the limit on nesting is made for.
const STACK_BYTES: usize = 8 * 1024 * 1024;
/// How often the menu looks for sets that have opened.
const MENU_REFRESH: Duration = Duration::from_secs(15);
const REFUSED: u32 = 2;

pub struct RemoteTutor {
    pub student: StudentAccess,
    pub input: Arc<RemoteInput>,
    pub output: RemoteOutput,
    pub has_terminal: bool,
    pub colour: bool,
}

/// The student's terminal while it is in the tutor's modes.
struct FullScreen<'i> {
    screen: Terminal<RemoteScreen<'i>>,
    keyboard: RemoteKeyboard<'i>,
    theme: Theme,
}

impl FullScreen<'_> {
    fn work_on(&mut self, list: &mut ExerciseList, only: Option<usize>) -> anyhow::Result<()> {
        let mut app = App::new(list, only, self.theme);
        event_loop::run(&mut app, &mut self.screen, &mut self.keyboard)?;
        app.into_failure().map_or(Ok(()), Err)
    }
}

impl RemoteTutor {
    pub fn spawn(
        self,
        active: Arc<ActiveLogin>,
        request: Result<StudentRequest, RemoteCommandOutput>,
    ) -> io::Result<()> {
        let run = move || {
            let _only_tutor = active.tutor.lock().unwrap_or_else(PoisonError::into_inner);
            let status = match request {
                Ok(request) => self.serve(&request),
                Err(RemoteCommandOutput { text, is_refusal }) => {
                    let _ = writeln!(self.output.errors(), "{}", text::printable(text.trim_end()));
                    if is_refusal { REFUSED } else { 0 }
                }
            };
            let reason = self.input.closed().unwrap_or(CloseReason::Finished);
            info!("{}: {reason}", text::one_line(&self.student.login));
            let _ = self.output.exit(status);
            self.input.close(reason);
        };
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run).map(drop)
    }

    /// Returns the exit status.
    fn serve(&self, request: &StudentRequest) -> u32 {
        let outcome = match self.input.closed() {
            Some(_) => Ok(()),
            None => guarded(|| self.run(request)),
        };
        let farewell = match (self.input.closed(), outcome) {
            (None, Ok(())) => return 0,
            (Some(reason), _) => format!("Disconnected: {reason}. Every marked answer is saved."),
            (None, Err(error)) => format!("error: {}", self.words_for(&error)),
        };
        let _ = writeln!(self.output.errors(), "{}", text::one_line(&farewell));
        REFUSED
    }

    /// What the student is told of `error`. A fault of the server's is told in full only in its log.
    fn words_for(&self, error: &anyhow::Error) -> String {
        if let Some(refusal) = error.downcast_ref::<AccessRefusal>() {
            return refusal.to_string();
        }
        error!(
            "{}: {}",
            text::one_line(&self.student.login),
            text::one_line(&format!("{error:#}"))
        );
        let what = if error.is::<ExamStopped>() {
            "that was not taken, as the server could not save it"
        } else {
            "the server could not go on"
        };
        format!("{what}; every marked answer is saved, so tell your instructor and log in again")
    }

    fn run(&self, request: &StudentRequest) -> anyhow::Result<()> {
        let activity = match (&request.activity, request.lines) {
            (Some(activity), _) => activity,
            (None, Some(_)) => &StudentActivity::List,
            (None, None) => {
                return self.on_full_screen(request, |screen| self.menu(request, screen));
            }
        };
        let Some(list) = self.student.open(activity)? else { return self.print(activity, request) };
        let mut list = list.printed_in(request.notation, request.ascii).in_steps(request.steps);
        let find = |id: &String| {
            list.find(id).ok_or_else(|| AccessRefusal::NoSuchExercise(list.no_such(id)))
        };
        let only = request.exercise.as_ref().map(find).transpose()?;
        let (out, errors) = (self.output.clone(), self.output.errors());
        let input =
            &mut RemoteLines::new(&self.input, self.has_terminal.then(|| self.output.clone()));
        match request.lines {
            Some(LineFormat::Json) => {
                lines::run(&mut list, only, input, &mut JsonPrinter::new(out, errors))
            }
            Some(LineFormat::Plain) => {
                lines::run(&mut list, only, input, &mut PlainPrinter::new(out, errors))
            }
            None => {
                self.on_full_screen(request, |screen| screen.work_on(&mut list, only))?;
                lines::close(&mut list, &mut PlainPrinter::new(out, errors))
            }
        }
    }

    fn on_full_screen(
        &self,
        request: &StudentRequest,
        work: impl FnOnce(&mut FullScreen) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        modes::enter(&mut self.output.clone())?;
        let outcome = guarded(|| {
            let screen = Terminal::new(RemoteScreen::new(&self.input, self.output.clone()))?;
            let theme = Theme { colour: self.colour, ascii: request.ascii };
            work(&mut FullScreen { screen, keyboard: RemoteKeyboard::new(&self.input), theme })
        });
        modes::leave(&mut self.output.clone());
        outcome
    }

    fn menu(&self, request: &StudentRequest, full: &mut FullScreen) -> anyhow::Result<()> {
        let mut menu = Menu::new(
            format!("kleene: {} ({})", self.student.name, self.student.login),
            full.theme,
        );
        loop {
            let items = self.student.sets_on_offer().into_iter().chain(built_in_items()).collect();
            let activity = match menu.choose(
                items,
                &mut full.screen,
                &mut full.keyboard,
                Instant::now() + MENU_REFRESH,
            )? {
                MenuOutcome::Chosen(activity) => activity,
                MenuOutcome::TimedOut => continue,
                MenuOutcome::Left => return Ok(()),
            };
            let outcome = self.student.open(&activity).and_then(|list| {
                let list = list.map(|list| list.printed_in(request.notation, request.ascii));
                list.map_or(Ok(()), |mut list| full.work_on(&mut list, None))
            });
            if self.input.closed().is_some() {
                return Ok(());
            }
            menu.message = outcome.err().map(|error| text::sentence(&self.words_for(&error)));
        }
    }

    /// Prints the student's progress, or else the sets that are open.
    fn print(&self, activity: &StudentActivity, request: &StudentRequest) -> anyhow::Result<()> {
        let style =
            PrintOptions { notation: request.notation.unwrap_or_default(), ascii: request.ascii };
        let is_json = request.lines == Some(LineFormat::Json);
        let page = if matches!(activity, StudentActivity::Progress) {
            let report = ProgressReport::read(&self.student.progress_dir());
            if is_json {
                format::json::document(&report, style)?
            } else {
                style.display(&report.report(style)) + "\n"
            }
        } else {
            list_of_sets(self.student.sets_on_offer(), is_json, style)
        };
        let mut out = self.output.clone();
        out.write_all(page.as_bytes())?;
        Ok(out.flush()?)
    }
}

/// Turns a panic into an error, which ends one student's connection and no one else's.
fn guarded(work: impl FnOnce() -> anyhow::Result<()>) -> anyhow::Result<()> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(anyhow!("the tutor crashed; this is a bug in kleene")))
}

fn built_in_items() -> impl Iterator<Item = MenuItem<StudentActivity>> {
    let item = |heading, label: &str, status: &str, value| MenuItem {
        heading,
        label: label.to_owned(),
        status: status.to_owned(),
        value,
    };
    let drills = iproduct!(Kind::with_generators(), Level::ALL).map(move |(kind, level)| {
        item(
            "Drills",
            kind.title,
            level.name(),
            StudentActivity::Drill(kind, level, ExerciseSeries::default()),
        )
    });
    let first = [
        item("Practice", "The course", "from the beginning", StudentActivity::Course),
        item(
            "Practice",
            "Review",
            "aimed at your own mistakes",
            StudentActivity::Review(ExerciseSeries::default()),
        ),
    ];
    first.into_iter().chain(drills)
}

fn list_of_sets(
    items: Vec<MenuItem<StudentActivity>>,
    is_json: bool,
    style: PrintOptions,
) -> String {
    let sets = items.into_iter().filter_map(|MenuItem { label, status, value, .. }| match value {
        StudentActivity::Exam(name) => Some(("exam", name, label, status)),
        StudentActivity::Practice(name) => Some(("practice", name, label, status)),
        _ => None,
    });
    if is_json {
        let line = |(command, name, title, status)| {
            let event = json!({"event": "set", "command": command, "name": name, "title": title, "status": status});
            format::json::line(&event, style)
        };
        return sets.map(line).collect();
    }
    let rows = sets.map(|(command, name, title, status)| {
        vec![format!("{command} {name}").into(), title.into(), status.into()]
    });
    let table = Table::new(["command", "title", "status"], rows).displayed(style);
    format!(
        "{table}\nPut a command after the host's name, with `ssh -t` for the full screen. `help` lists the others.\n"
    )
}
