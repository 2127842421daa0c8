//! Which screen is up, and what moves between screens.

use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind};
use ratatui::Frame;
use ratatui::text::Span;
use ratatui::widgets::{Paragraph, Wrap};

use super::home::Home;
use super::reader::{Purpose, Reader};
use super::work::Work;
use super::{Theme, keys};
use crate::command::{Command, CommandLine};
use crate::session::{Stopped, Workbook, clock};
use crate::text;

const LEAST_COLUMNS: u16 = 60;
const LEAST_ROWS: u16 = 16;
/// Often enough for a clock's seconds, a running word, a saved set and saving a draft.
const TICK: Duration = Duration::from_millis(500);

/// What a screen asks of the app.
pub enum Intent {
    Command(Command),
    Open(usize),
    Goto(String),
    Stop(Stopped),
}

impl From<CommandLine<'_>> for Intent {
    fn from(line: CommandLine) -> Self {
        match line.command {
            Command::Goto => Self::Goto(line.argument.to_owned()),
            command => Self::Command(command),
        }
    }
}

/// A page to read covers the exercise, which covers home.
pub struct App<'w> {
    workbook: &'w mut Workbook,
    theme: Theme,
    home: Home,
    work: Option<Work>,
    reader: Option<Reader>,
    running: bool,
    failure: Option<anyhow::Error>,
}

impl<'w> App<'w> {
    pub fn new(workbook: &'w mut Workbook, only: Option<usize>, theme: Theme) -> Self {
        let mut app = Self {
            workbook,
            theme,
            home: Home::default(),
            work: None,
            reader: None,
            running: true,
            failure: None,
        };
        match (app.workbook.as_exam(), only) {
            (Some(exam), _) if exam.is_over() => app.close_exam(),
            (Some(exam), _) => app.reader = Some(Reader::briefing(app.workbook, exam)),
            (None, Some(page)) => app.open(page, true),
            (None, None) if app.workbook.is_generated() => app.advance(),
            (None, None) => {}
        }
        if app.reader.is_none() {
            app.begin();
        }
        app
    }

    fn begin(&mut self) {
        self.reader = None;
        match self.workbook.begin().as_deref() {
            Ok([]) => {}
            Ok([notice]) => self.tell(notice.clone()),
            Ok([first, ..]) => {
                self.tell(format!("{first} (`kleene check` lists the other warnings)"))
            }
            Err(error) => self.fail(anyhow::anyhow!("{error}")),
        }
    }

    pub fn is_running(&self) -> bool {
        self.running
    }

    pub fn work(&self) -> Option<&Work> {
        self.work.as_ref()
    }

    /// What ended the app, if the student did not.
    pub fn into_failure(self) -> Option<anyhow::Error> {
        self.failure
    }

    /// How long the app may sleep; `None` is until the next event.
    pub fn next_tick(&self) -> Option<Duration> {
        let has_clock = self.workbook.as_exam().is_some_and(|exam| !exam.is_over());
        let is_animating = self.work.as_ref().is_some_and(Work::is_animating);
        let has_draft = self.work.as_ref().is_some_and(|work| work.desk.has_unsaved_drafts());
        let is_busy = has_clock || is_animating || has_draft;
        (is_busy || self.is_overdue() || self.workbook.is_watching()).then_some(TICK)
    }

    /// Drafts are saved at each tick and when their exercise closes, so no key waits for the disk.
    pub fn save_drafts(&mut self) {
        if let Some(work) = &mut self.work {
            work.save_drafts();
        }
    }

    fn is_overdue(&self) -> bool {
        let closed = self
            .reader
            .as_ref()
            .is_some_and(|reader| reader.purpose == Purpose::Closing { can_return: false });
        !closed && self.workbook.as_exam().is_some_and(|exam| exam.is_over())
    }

    pub fn tick(&mut self) {
        if let Some(work) = &mut self.work {
            work.tick();
        }
        self.save_drafts();
        if self.is_overdue() {
            self.close_exam();
        }
        self.reload();
    }

    pub fn handle(&mut self, event: &Event) {
        let intent = match event {
            // Windows also reports when a key comes up again.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(*key),
            Event::Paste(text) if self.reader.is_none() => {
                match &mut self.work {
                    Some(work) => work.paste(text),
                    None => self.home.paste(text),
                }
                None
            }
            _ => None,
        };
        if let Some(work) = &self.work {
            self.workbook.update(work.page, &work.desk);
        }
        match intent {
            Some(Intent::Command(command)) => self.obey(command),
            Some(Intent::Open(page)) => self.open(page, false),
            Some(Intent::Goto(id)) => match self.workbook.find(&id) {
                Some(page) => self.open(page, false),
                None => self.tell(text::sentence(&self.workbook.no_such(&id))),
            },
            Some(Intent::Stop(Stopped::TimeIsUp)) => self.close_exam(),
            Some(Intent::Stop(stopped)) => self.fail(stopped.into()),
            None => {}
        }
    }

    fn key(&mut self, key: KeyEvent) -> Option<Intent> {
        let command = keys::command_for(key);
        if command == Some(Command::Quit) {
            self.running = false;
            return None;
        }
        match (&self.reader, &mut self.work) {
            (Some(_), _) => self.read(key),
            (None, Some(work)) => return work.key(key),
            (None, None) => {
                self.home.message = None;
                return command.map(Intent::Command).or_else(|| self.home.key(key, self.workbook));
            }
        }
        None
    }

    fn read(&mut self, key: KeyEvent) {
        let Some(reader) = &mut self.reader else { return };
        if reader.scroll(key) {
            return;
        }
        match (reader.purpose, key.code) {
            (Purpose::Briefing, KeyCode::Enter) => self.begin(),
            (Purpose::Briefing, KeyCode::Esc) | (Purpose::Closing { .. }, KeyCode::Enter) => {
                self.running = false
            }
            (Purpose::Closing { can_return: true }, KeyCode::Esc) => self.reader = None,
            (
                Purpose::Aside,
                KeyCode::Esc | KeyCode::Enter | KeyCode::F(_) | KeyCode::Char('q'),
            ) => self.reader = None,
            _ => {}
        }
    }

    /// The commands that reach beyond the exercise.
    fn obey(&mut self, command: Command) {
        let page =
            self.work.as_ref().map(|work| work.page).or_else(|| self.home.chosen(self.workbook));
        let style = self.work.as_ref().map_or(self.workbook.style(), |work| work.desk.style());
        match command {
            Command::Help => {
                let problem = self.work.as_ref().map(|work| &work.desk.posed().problem);
                let alphabet = problem.map(|problem| problem.given.automaton.alphabet());
                self.reader = Some(Reader::help(alphabet, style));
            }
            Command::Lesson => {
                self.reader = page
                    .map(|page| Reader::lesson(self.workbook.pages()[page].exercise.kind, style))
            }
            Command::Progress => {
                self.reader = self.workbook.store().map(|store| Reader::progress(store, style))
            }
            Command::List => self.go_home(),
            Command::Skip => self.advance(),
            Command::Quit if self.workbook.as_exam().is_some() => self.close_exam(),
            Command::Quit => self.running = false,
            _ => self.tell("Open an exercise first.".to_owned()),
        }
    }

    fn open(&mut self, page: usize, afresh_if_finished: bool) {
        // The exercise that is open may be the one that is read from the disk again.
        self.save_drafts();
        let opened = if afresh_if_finished {
            self.workbook.open_unfinished(page)
        } else {
            self.workbook.open(page)
        };
        match opened {
            Ok(desk) => self.work = Some(Work::new(page, desk)),
            Err(error) if self.workbook.as_exam().is_some() => self.fail(error.into()),
            Err(error) => self.tell(text::sentence(&error.to_string())),
        }
    }

    fn advance(&mut self) {
        match self.workbook.next_after(self.work.as_ref().map(|work| work.page)) {
            Some(page) => self.open(page, self.workbook.is_generated()),
            None if self.workbook.as_exam().is_some() => self.close_exam(),
            None => {
                self.go_home();
                self.tell("There is no further exercise here.".to_owned());
            }
        }
    }

    fn go_home(&mut self) {
        self.home.select(self.work.take().map(|work| work.page));
    }

    fn close_exam(&mut self) {
        self.save_drafts();
        match self.workbook.reread() {
            Ok(()) => {
                self.reader =
                    self.workbook.as_exam().map(|exam| Reader::closing(self.workbook, exam))
            }
            Err(error) => self.fail(error.into()),
        }
    }

    fn reload(&mut self) {
        let chapter =
            self.work.as_ref().map(|work| self.workbook.pages()[work.page].chapter.clone());
        match self.workbook.reload() {
            None => {}
            Some(Err(problem)) => self.tell(problem),
            Some(Ok(())) => {
                let old = self.work.take();
                self.home.select(None);
                let again = old.as_ref().zip(chapter).and_then(|(old, chapter)| {
                    self.workbook.find_again(&chapter, &old.desk.posed().id)
                });
                if let Some(page) = again {
                    self.open(page, false);
                }
                if let Some((work, old)) = self.work.as_mut().zip(old) {
                    work.take_over_typing(old);
                }
                self.tell("The set has been reloaded.".to_owned());
            }
        }
    }

    fn tell(&mut self, message: String) {
        match &mut self.work {
            Some(work) => work.tell(message),
            None => self.home.message = Some(message),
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
        match (&mut self.reader, &mut self.work) {
            (Some(reader), _) => reader.draw(frame, self.theme),
            (None, Some(work)) => work.draw(frame, self.workbook, clock, self.theme),
            (None, None) => self.home.draw(frame, self.workbook, clock, self.theme),
        }
    }

    fn clock(&self) -> Vec<Span<'static>> {
        const LAST_STRETCH: Duration = Duration::from_mins(2);
        let Some(exam) = self.workbook.as_exam() else { return Vec::new() };
        let time = match exam.time_left() {
            Some(left) if left < LAST_STRETCH => {
                Span::styled(format!("{} left!", clock(left)), self.theme.bad())
            }
            Some(left) => Span::styled(format!("{} left", clock(left)), self.theme.strong()),
            None => Span::styled(format!("{} used", clock(exam.time_used())), self.theme.strong()),
        };
        vec!["  ".into(), time]
    }
}
