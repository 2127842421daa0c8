//! The exercise screen: its state, and what keys do to it.

mod dialogue;
mod offers;
mod panes;
mod typing;
mod view;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use self::panes::Panes;
use super::app::Intent;
use super::editor::Editor;
use super::{keys, spellings};
use crate::command::{self, Command, CommandLine};
use crate::drill::{Coaching, Figure, Outcome, Worksheet};
use crate::session::{Desk, Reply, Request, Trial};
use crate::text;

pub struct Work {
    /// The exercise's place in the workbook.
    pub page: usize,
    pub desk: Desk,
    scene: Scene,
    editor: Editor,
    mode: Mode,
    reply: Option<Reply>,
    /// Things to say that are no reply, such as a warning about the disk.
    notices: Vec<String>,
    panes: Panes,
}

/// What the drill shows at its present step. It is made when the step changes, not for each frame.
struct Scene {
    worksheet: Worksheet,
    figures: Vec<Figure>,
    /// Empty once the exercise is finished.
    coaching: Coaching,
    outcome: Option<Outcome>,
}

impl Scene {
    fn of(desk: &Desk) -> Self {
        let style = desk.style();
        let outcome = desk.attempt().drill().outcome(style);
        let figures = match &outcome {
            Some(outcome) => Vec::from_iter(outcome.figure.clone()),
            None => desk.figures(),
        };
        let mut worksheet = desk.worksheet();
        let from_nothing = desk.question().filter(|_| figures.is_empty());
        worksheet.tables.extend(
            from_nothing.and_then(|question| spellings::of_form(&question.expected().form, style)),
        );
        worksheet.tables =
            worksheet.tables.into_iter().map(|table| table.displayed(style)).collect();
        Self {
            worksheet,
            figures,
            coaching: desk.question().map(|question| question.coaching(style)).unwrap_or_default(),
            outcome,
        }
    }
}

/// Where the keys go.
enum Mode {
    Answer,
    /// Typing a word to try.
    Word(Editor),
    /// Watching it run; `read` symbols have been read.
    Run {
        trial: Trial,
        read: usize,
        playing: bool,
    },
    /// Choosing a label to insert.
    Pick(usize),
}

impl Work {
    pub fn new(page: usize, mut desk: Desk) -> Self {
        desk.turn_to_latest_draft();
        let (scene, notices) = (Scene::of(&desk), desk.take_notices());
        let editor = Editor::with_history(desk.earlier_answers());
        let mut work = Self {
            page,
            desk,
            scene,
            editor,
            mode: Mode::Answer,
            reply: None,
            notices,
            panes: Panes::default(),
        };
        work.load_draft();
        work
    }

    pub fn tell(&mut self, notice: String) {
        self.notices.retain(|old| *old != notice);
        self.notices.push(notice);
    }

    #[cfg(test)]
    pub fn is_picture_cut(&self) -> bool {
        self.panes.figure_is_cut
    }

    pub fn is_animating(&self) -> bool {
        matches!(self.mode, Mode::Run { playing: true, .. })
    }

    pub fn tick(&mut self) {
        if let Mode::Run { trial, read, playing: playing @ true } = &mut self.mode {
            *read = trial.length().min(*read + 1);
            *playing = *read < trial.length();
        }
    }

    pub fn paste(&mut self, text: &str) {
        match &mut self.mode {
            Mode::Word(word) => word.insert(text),
            _ => self.insert(text),
        }
    }

    fn insert(&mut self, text: &str) {
        self.editor.insert(text);
        self.edited();
    }

    /// A caret would now point at the wrong place.
    fn edited(&mut self) {
        self.keep_draft();
        self.mode = Mode::Answer;
        self.reply.take_if(|reply| matches!(reply, Reply::Unreadable(_)));
        self.panes.unzoom();
    }

    pub fn key(&mut self, key: KeyEvent) -> Option<Intent> {
        if let Some(command) = keys::command_for(key) {
            return self.obey(command);
        }
        if self.panes.key(key) {
            return None;
        }
        match (&mut self.mode, key.code) {
            (Mode::Answer, KeyCode::Esc) => return Some(Intent::Command(Command::List)),
            (Mode::Answer, KeyCode::Enter) => return self.submit(),
            (Mode::Answer, KeyCode::BackTab) => self.turn(false),
            (_, KeyCode::Esc) => self.mode = Mode::Answer,
            (Mode::Word(word), KeyCode::Enter) => {
                let word = word.submit();
                self.run(&word);
            }
            (Mode::Word(word), _) => drop(word.key(key)),
            (Mode::Run { trial, read, playing }, KeyCode::Left | KeyCode::Right) => {
                let next =
                    if key.code == KeyCode::Left { read.saturating_sub(1) } else { *read + 1 };
                (*read, *playing) = (next.min(trial.length()), false);
            }
            (Mode::Run { .. }, KeyCode::Enter) => self.mode = Mode::Word(Editor::default()),
            (Mode::Pick(chosen), KeyCode::Up) => *chosen = chosen.saturating_sub(1),
            (Mode::Pick(chosen), KeyCode::Down) => {
                *chosen = (*chosen + 1).min(self.scene.coaching.phrases.len().saturating_sub(1))
            }
            (Mode::Pick(chosen), KeyCode::Enter) => {
                let phrase = self.scene.coaching.phrases.get(*chosen).map(|(_, text)| text.clone());
                self.insert(&phrase.unwrap_or_default());
            }
            (_, KeyCode::Char('j' | 'm')) if key.modifiers == KeyModifiers::CONTROL => {
                return self.submit();
            }
            _ if self.editor.key(key) => self.edited(),
            _ => {}
        }
        None
    }

    fn submit(&mut self) -> Option<Intent> {
        let line = self.editor.submit();
        if let Some(typed) = CommandLine::parse(&line) {
            self.strip_command(typed);
            match typed.command {
                Command::Goto => return Some(typed.into()),
                Command::Try if !typed.argument.is_empty() => self.run(typed.argument),
                Command::Restart => return self.request(Request::Restart),
                Command::Show if self.scene.outcome.is_none() => {
                    return self.request(Request::Show);
                }
                command => return self.obey(command),
            }
            return None;
        }
        if self.scene.outcome.is_some() {
            return Some(Intent::Command(Command::Skip));
        }
        if self.desk.was_marked_wrong(&line) {
            self.editor.select();
            self.tell("That answer has been marked already. Edit it, or type another.".to_owned());
            return None;
        }
        if self.strip_mistyped_command(&line) {
            return None;
        }
        self.keep_draft();
        let intent = self.request(Request::Answer(&line));
        if matches!(self.reply, Some(Reply::Wrong { filled_in: None, .. })) {
            self.editor.select();
        }
        if let (Some(Reply::Unreadable(_)), Some(advice)) = (&self.reply, command::mistyped(&line))
        {
            self.reply = Some(Reply::Refused(advice));
        }
        intent
    }

    fn obey(&mut self, command: Command) -> Option<Intent> {
        let is_finished = self.scene.outcome.is_some();
        match command {
            Command::Hint | Command::Show if is_finished => {}
            Command::Hint => return self.request(Request::Hint),
            Command::Show if self.desk.attempt().rules().is_exam() => {
                self.refuse("to give this step up for no credit, type :show");
            }
            Command::Show => return self.request(Request::Show),
            Command::Undo => return self.request(Request::Undo),
            Command::Restart if is_finished || self.desk.attempt().rules().is_exam() => {
                return self.request(Request::Restart);
            }
            // One stray key should not wipe work that is under way.
            Command::Restart => self.refuse("to drop this work and start afresh, type :restart"),
            Command::Next => self.turn(true),
            Command::Try => {
                // The word is taken even where it cannot be run, lest it be typed as an answer.
                self.enter(Mode::Word(Editor::default()));
                if let Err(reason) = Trial::new(&self.desk, "", self.editor.text()) {
                    self.refuse(&reason);
                }
            }
            Command::Labels if self.scene.coaching.phrases.is_empty() => {
                self.refuse("there is no long label to insert here")
            }
            Command::Labels => self.enter(Mode::Pick(0)),
            Command::Table => self.panes.toggle_table(),
            Command::Picture if self.scene.figures.len() < 2 => {
                self.refuse("there is no other picture yet")
            }
            Command::Picture => self.panes.next_figure(self.scene.figures.len()),
            Command::Zoom => self.panes.zoom(),
            _ => return Some(Intent::Command(command)),
        }
        None
    }

    fn enter(&mut self, mode: Mode) {
        self.mode = mode;
        self.panes.unzoom();
        self.reply.take_if(|reply| matches!(reply, Reply::Refused(_)));
    }

    fn refuse(&mut self, reason: &str) {
        self.reply = Some(Reply::Refused(reason.to_owned()));
        self.panes.unzoom();
    }

    fn run(&mut self, word: &str) {
        match self.desk.try_word(&text::normalize(word), self.editor.text()) {
            Ok(trial) => self.enter(Mode::Run {
                playing: trial.has_states_to_show() && trial.length() > 0,
                trial,
                read: 0,
            }),
            Err(reason) => self.refuse(&reason),
        }
    }

    fn turn(&mut self, forwards: bool) {
        if self.desk.attempt().drill().questions().len() > 1 {
            self.desk.turn(forwards);
            self.reply = None;
            self.step_changed();
        }
    }

    fn request(&mut self, request: Request) -> Option<Intent> {
        let step = |desk: &Desk| desk.question().map(|question| question.step().key);
        let before = step(&self.desk);
        let reply = match self.desk.request(request) {
            Ok(reply) => reply,
            Err(stopped) => return Some(Intent::Stop(stopped)),
        };
        self.notices = self.desk.take_notices();
        self.enter(Mode::Answer);
        if step(&self.desk) != before || reply == Reply::Restarted {
            self.editor.clear();
            self.step_changed();
        }
        self.reply = Some(reply);
        None
    }

    fn step_changed(&mut self) {
        self.load_draft();
        self.scene = Scene::of(&self.desk);
        self.mode = Mode::Answer;
        self.panes.follow();
    }
}
