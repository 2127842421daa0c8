//! Which screen is shown, and moving between the screens.

use std::time::Duration;

use crossterm::event::MouseEvent;
use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind};
use ratatui::Frame;
use ratatui::text::Span;
use ratatui::widgets::{Paragraph, Wrap};

use super::exercise_screen::ExerciseScreen;
use super::list_screen::ListScreen;
use super::request::ScreenRequest;
use super::text_screen::{TextScreen, TextScreenKind};
use super::{Theme, keys};
use crate::command::Command;
use crate::session::{ExamStopped, ExerciseList, format_duration};
use crate::text;

const LEAST_COLUMNS: u16 = 60;
const LEAST_ROWS: u16 = 16;
/// Often enough for a clock's seconds, a running word, a saved set and saving a draft.
const TICK: Duration = Duration::from_millis(500);

/// The whole tutor. A text screen, if open, hides the exercise screen, which hides the list.
pub struct App<'w> {
    list: &'w mut ExerciseList,
    theme: Theme,
    list_screen: ListScreen,
    exercise_screen: Option<ExerciseScreen>,
    text_screen: Option<TextScreen>,
    running: bool,
    wants_mouse: bool,
    failure: Option<anyhow::Error>,
}

impl<'w> App<'w> {
    /// With `only`, opens that exercise at once, afresh if it is finished.
    pub fn new(list: &'w mut ExerciseList, only: Option<usize>, theme: Theme) -> Self {
        let mut app = Self {
            list,
            theme,
            list_screen: ListScreen::default(),
            exercise_screen: None,
            text_screen: None,
            running: true,
            wants_mouse: true,
            failure: None,
        };
        match (app.list.as_exam(), only) {
            (Some(exam), _) if exam.is_over() => app.close_exam(),
            (Some(exam), _) => app.text_screen = Some(TextScreen::briefing(app.list, exam)),
            (None, Some(index)) => app.open(index, true),
            (None, None) if app.list.is_generated() => app.advance(),
            (None, None) => {}
        }
        if app.text_screen.is_none() {
            app.begin();
        }
        app
    }

    fn begin(&mut self) {
        self.text_screen = None;
        match self.list.begin().as_deref() {
            Ok([]) => {}
            Ok([notice]) => self.notify(notice.clone()),
            Ok([first, ..]) => {
                self.notify(format!("{first} (`kleene check` lists the other warnings)"))
            }
            Err(error) => self.fail(anyhow::anyhow!("{error}")),
        }
    }

    pub fn is_running(&self) -> bool {
        self.running
    }

    /// While the terminal reports the mouse, it selects text only with Shift held.
    pub fn wants_mouse(&self) -> bool {
        self.wants_mouse
    }

    pub fn exercise_screen(&self) -> Option<&ExerciseScreen> {
        self.exercise_screen.as_ref()
    }

    /// The error that ended the app, if the student did not end it.
    pub fn into_failure(self) -> Option<anyhow::Error> {
        self.failure
    }

    /// How long the app may sleep; `None` is until the next event.
    pub fn next_tick(&self) -> Option<Duration> {
        let has_clock = self.list.as_exam().is_some_and(|exam| !exam.is_over());
        let is_animating = self.exercise_screen.as_ref().is_some_and(ExerciseScreen::is_animating);
        let has_draft = self
            .exercise_screen
            .as_ref()
            .is_some_and(|exercise_screen| exercise_screen.session.has_unsaved_drafts());
        let is_busy = has_clock || is_animating || has_draft;
        (is_busy || self.is_overdue() || self.list.is_watching()).then_some(TICK)
    }

    /// Drafts are saved at each tick and when their exercise closes, so no key waits for the disk.
    pub fn save_drafts(&mut self) {
        if let Some(exercise_screen) = &mut self.exercise_screen {
            exercise_screen.save_drafts();
        }
    }

    fn is_overdue(&self) -> bool {
        let closed = self.text_screen.as_ref().is_some_and(|text_screen| {
            text_screen.kind == TextScreenKind::ExamSummary { can_return: false }
        });
        !closed && self.list.as_exam().is_some_and(|exam| exam.is_over())
    }

    pub fn tick(&mut self) {
        if let Some(exercise_screen) = &mut self.exercise_screen {
            exercise_screen.tick();
        }
        self.save_drafts();
        if self.is_overdue() {
            self.close_exam();
        }
        self.reload();
    }

    pub fn handle(&mut self, event: &Event) {
        let request = match event {
            // Windows also reports when a key comes up again.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(*key),
            Event::Mouse(event) => self.mouse(*event),
            Event::Paste(text) if self.text_screen.is_none() => {
                match &mut self.exercise_screen {
                    Some(exercise_screen) => exercise_screen.paste(text),
                    None => self.list_screen.paste(text),
                }
                None
            }
            _ => None,
        };
        if request.is_some() || !self.running {
            self.save_drafts();
        }
        if let Some(exercise_screen) = &self.exercise_screen {
            self.list.update(exercise_screen.index, &exercise_screen.session);
        }
        match request {
            Some(ScreenRequest::Command(command)) => self.run_command(command),
            Some(ScreenRequest::Open(index)) => self.open(index, false),
            Some(ScreenRequest::Goto(id)) => match self.list.find(&id) {
                Some(index) => self.open(index, false),
                None => self.notify(text::sentence(&self.list.no_such(&id))),
            },
            Some(ScreenRequest::Load(path)) => match &mut self.exercise_screen {
                Some(exercise_screen) => {
                    exercise_screen.load_automaton(self.list.read_own_file(&path))
                }
                None => self.run_command(Command::Load),
            },
            Some(ScreenRequest::Stop(ExamStopped::TimeIsUp)) => self.close_exam(),
            Some(ScreenRequest::Stop(stopped)) => self.fail(stopped.into()),
            None => {}
        }
    }

    fn key(&mut self, key: KeyEvent) -> Option<ScreenRequest> {
        let command = keys::command_for(key);
        if command == Some(Command::Quit) {
            self.running = false;
            return None;
        }
        match (&self.text_screen, &mut self.exercise_screen) {
            (Some(_), _) => self.read(key),
            (None, Some(exercise_screen)) => return exercise_screen.key(key),
            (None, None) => {
                self.list_screen.message = None;
                return command
                    .map(ScreenRequest::Command)
                    .or_else(|| self.list_screen.key(key, self.list));
            }
        }
        None
    }

    /// Away from an exercise, the wheel does what ↑ and ↓ do.
    fn mouse(&mut self, event: MouseEvent) -> Option<ScreenRequest> {
        match (&self.text_screen, &mut self.exercise_screen) {
            (None, Some(exercise_screen)) => exercise_screen.mouse(event),
            _ => return self.key(keys::for_wheel(event)?),
        }
        None
    }

    fn read(&mut self, key: KeyEvent) {
        let Some(text_screen) = &mut self.text_screen else { return };
        if text_screen.scroll(key) {
            return;
        }
        match (text_screen.kind, key.code) {
            (TextScreenKind::ExamRules, KeyCode::Enter) => self.begin(),
            (TextScreenKind::ExamRules, KeyCode::Esc)
            | (TextScreenKind::ExamSummary { .. }, KeyCode::Enter) => self.running = false,
            (TextScreenKind::ExamSummary { can_return: true }, KeyCode::Esc) => {
                self.text_screen = None
            }
            (
                TextScreenKind::Reference,
                KeyCode::Esc | KeyCode::Enter | KeyCode::F(_) | KeyCode::Char('q'),
            ) => self.text_screen = None,
            _ => {}
        }
    }

    /// Runs a command that the open screen has not handled itself.
    fn run_command(&mut self, command: Command) {
        let index = self
            .exercise_screen
            .as_ref()
            .map(|exercise_screen| exercise_screen.index)
            .or_else(|| self.list_screen.chosen(self.list));
        let style = self
            .exercise_screen
            .as_ref()
            .map_or(self.list.style(), |exercise_screen| exercise_screen.session.style());
        match command {
            Command::Help => {
                let problem = self
                    .exercise_screen
                    .as_ref()
                    .map(|exercise_screen| &exercise_screen.session.posed().problem);
                let alphabet = problem.and_then(|problem| problem.alphabet());
                self.text_screen = Some(TextScreen::help(alphabet, style));
            }
            Command::Lesson => {
                self.text_screen = index.map(|index| {
                    TextScreen::lesson(self.list.entries()[index].exercise.kind, style)
                })
            }
            Command::Progress => {
                self.text_screen = self
                    .list
                    .progress_dir()
                    .map(|progress_dir| TextScreen::progress(progress_dir, style))
            }
            Command::Mouse => {
                self.wants_mouse = !self.wants_mouse;
                let state = if self.wants_mouse {
                    "on; hold Shift to select text"
                } else {
                    "off, and selects text"
                };
                self.notify(format!("The mouse is {state}."));
            }
            Command::List => self.show_list(),
            Command::Skip => self.advance(),
            Command::Quit if self.list.as_exam().is_some() => self.close_exam(),
            Command::Quit => self.running = false,
            Command::Hint
            | Command::Show
            | Command::Undo
            | Command::Restart
            | Command::Next
            | Command::Mark
            | Command::Erase
            | Command::Try
            | Command::Table
            | Command::Picture
            | Command::Zoom
            | Command::Labels
            | Command::Why
            | Command::Load
            | Command::Goto => self.notify("Open an exercise first.".to_owned()),
        }
    }

    fn open(&mut self, index: usize, afresh_if_finished: bool) {
        // The exercise that is open may be the one that is read from the disk again.
        self.save_drafts();
        let opened = if afresh_if_finished {
            self.list.open_unfinished(index)
        } else {
            self.list.open(index)
        };
        match opened {
            Ok(session) => self.exercise_screen = Some(ExerciseScreen::new(index, session)),
            Err(error) if self.list.as_exam().is_some() => self.fail(error.into()),
            Err(error) => self.notify(text::sentence(&error.to_string())),
        }
    }

    fn advance(&mut self) {
        match self
            .list
            .next_after(self.exercise_screen.as_ref().map(|exercise_screen| exercise_screen.index))
        {
            Some(index) => self.open(index, self.list.is_generated()),
            None if self.list.as_exam().is_some() => self.close_exam(),
            None => {
                self.show_list();
                self.notify("There is no further exercise here.".to_owned());
            }
        }
    }

    fn show_list(&mut self) {
        self.list_screen
            .select(self.exercise_screen.take().map(|exercise_screen| exercise_screen.index));
    }

    fn close_exam(&mut self) {
        self.save_drafts();
        match self.list.reread() {
            Ok(()) => {
                self.text_screen =
                    self.list.as_exam().map(|exam| TextScreen::closing(self.list, exam))
            }
            Err(error) => self.fail(error.into()),
        }
    }

    fn reload(&mut self) {
        let chapter = self
            .exercise_screen
            .as_ref()
            .map(|exercise_screen| self.list.entries()[exercise_screen.index].chapter.clone());
        match self.list.reload() {
            None => {}
            Some(Err(problem)) => self.notify(problem),
            Some(Ok(())) => {
                let old = self.exercise_screen.take();
                self.list_screen.select(None);
                let again = old.as_ref().zip(chapter).and_then(|(old, chapter)| {
                    self.list.find_again(&chapter, &old.session.posed().id)
                });
                if let Some(index) = again {
                    self.open(index, false);
                }
                if let Some((exercise_screen, old)) = self.exercise_screen.as_mut().zip(old) {
                    exercise_screen.take_over_typing(old);
                }
                self.notify("The set has been reloaded.".to_owned());
            }
        }
    }

    fn notify(&mut self, message: String) {
        match &mut self.exercise_screen {
            Some(exercise_screen) => exercise_screen.notify(message),
            None => self.list_screen.message = Some(message),
        }
    }

    fn fail(&mut self, failure: anyhow::Error) {
        (self.running, self.failure) = (false, Some(failure));
    }

    pub fn draw(&mut self, frame: &mut Frame) {
        let area = frame.area();
        if area.width < LEAST_COLUMNS || area.height < LEAST_ROWS {
            let plea = format!(
                "kleene needs more room: at least {LEAST_COLUMNS}x{LEAST_ROWS}, and this is \
                 {}x{}. Enlarge the window, or use --plain.",
                area.width, area.height
            );
            return frame.render_widget(Paragraph::new(plea).wrap(Wrap { trim: true }), area);
        }
        let clock = self.clock();
        match (&mut self.text_screen, &mut self.exercise_screen) {
            (Some(text_screen), _) => text_screen.draw(frame, self.theme),
            (None, Some(exercise_screen)) => {
                exercise_screen.draw(frame, self.list, clock, self.theme)
            }
            (None, None) => self.list_screen.draw(frame, self.list, clock, self.theme),
        }
    }

    fn clock(&self) -> Vec<Span<'static>> {
        const LAST_STRETCH: Duration = Duration::from_mins(2);
        let Some(exam) = self.list.as_exam() else { return Vec::new() };
        let time = match exam.time_left() {
            Some(left) if left < LAST_STRETCH => {
                Span::styled(format!("{} left!", format_duration(left)), self.theme.bad())
            }
            Some(left) => {
                Span::styled(format!("{} left", format_duration(left)), self.theme.strong())
            }
            None => Span::styled(
                format!("{} used", format_duration(exam.time_used())),
                self.theme.strong(),
            ),
        };
        vec!["  ".into(), time]
    }
}
