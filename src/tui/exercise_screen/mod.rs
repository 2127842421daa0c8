//! The exercise screen: its state, and what keys do to it.

mod automaton;
mod dialogue;
mod key_hints;
mod mouse;
mod panes;
mod sheet;
mod typing;
mod view;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use self::automaton::AutomatonEditor;
use self::panes::{Panes, ZoomedPane};
use self::sheet::SheetEditor;
use super::line_editor::LineEditor;
use super::request::ScreenRequest;
use super::{keys, syntax_help};
use crate::command::{self, Command, TypedCommand};
use crate::drill::RowExplanation;
use crate::drill::{AutomatonFigure, DrillOutcome, StepTexts, Worksheet};
use crate::session::{ExamStopped, ExerciseSession, Reply, WordRun};
use crate::text;
use crate::tui::widgets::grid::EditableTable;

pub struct ExerciseScreen {
    /// The exercise's index in the exercise list.
    pub index: usize,
    pub session: ExerciseSession,
    view: StepView,
    editor: LineEditor,
    /// The grid, while the step is an unaided sheet.
    sheet: Option<SheetEditor>,
    /// The table, while the answer is an automaton.
    automaton: Option<AutomatonEditor>,
    /// Where the mouse button went down, and whether it has left that state since.
    pressed: Option<(String, bool)>,
    mode: InputMode,
    reply: Option<Reply>,
    /// Whether the act that got the reply led to another step.
    has_moved_on: bool,
    /// Things to say that are no reply, such as a warning about the disk.
    notices: Vec<String>,
    panes: Panes,
    before_command: StateBeforeColon,
}

/// What typing a colon undid. It is put back, so that a typed command does just what its key does.
#[derive(Default)]
struct StateBeforeColon {
    zoom: ZoomedPane,
    selected_line: Option<String>,
}

/// What the drill shows at its present step. It is made when the step changes, not for each frame.
struct StepView {
    worksheet: Worksheet,
    figures: Vec<AutomatonFigure>,
    /// Empty once the exercise is finished.
    coaching: StepTexts,
    outcome: Option<DrillOutcome>,
    /// Whether one key gives the value before, and whether `:why` has something to say.
    unchanged: bool,
    has_meaning: bool,
}

impl StepView {
    fn of(session: &ExerciseSession) -> Self {
        let style = session.style();
        let outcome = session.outcome();
        let figures = match &outcome {
            Some(outcome) => Vec::from_iter(outcome.figure.clone()),
            None => session.figures(),
        };
        let mut worksheet = session.worksheet();
        let from_nothing = session.question().filter(|_| figures.is_empty());
        worksheet.tables.extend(
            from_nothing
                .and_then(|question| syntax_help::of_form(&question.expected().form, style)),
        );
        worksheet.tables =
            worksheet.tables.into_iter().map(|table| table.displayed(style)).collect();
        Self {
            worksheet,
            figures,
            coaching: session
                .question()
                .map(|question| question.coaching(style))
                .unwrap_or_default(),
            outcome,
            unchanged: session.unchanged_answer().is_some(),
            has_meaning: session.meaning(0).is_ok(),
        }
    }
}

/// What the keys are used for at the moment.
enum InputMode {
    Answer,
    /// Typing a word to try.
    Word(LineEditor),
    /// Watching it run; `read` symbols have been read.
    Run {
        word_run: WordRun,
        read: usize,
        playing: bool,
    },
    /// Choosing a label to insert.
    PickLabel(usize),
    /// Reading what a finished row means; it lies `back` places before the last.
    Why {
        meaning: Box<RowExplanation>,
        back: usize,
    },
}

impl ExerciseScreen {
    pub fn new(index: usize, mut session: ExerciseSession) -> Self {
        session.turn_to_latest_draft();
        let (view, notices) = (StepView::of(&session), session.take_notices());
        let editor = LineEditor::with_history(session.earlier_answers());
        let mut exercise_screen = Self {
            index,
            session,
            view,
            editor,
            sheet: None,
            automaton: None,
            pressed: None,
            mode: InputMode::Answer,
            reply: None,
            has_moved_on: false,
            notices,
            panes: Panes::default(),
            before_command: StateBeforeColon::default(),
        };
        exercise_screen.load_draft();
        exercise_screen
    }

    pub fn notify(&mut self, notice: String) {
        self.notices.retain(|old| *old != notice);
        self.notices.push(notice);
    }

    #[cfg(test)]
    pub fn is_picture_cut(&self) -> bool {
        self.panes.figure_is_cut
    }

    pub fn is_animating(&self) -> bool {
        matches!(self.mode, InputMode::Run { playing: true, .. })
    }

    pub fn tick(&mut self) {
        if let InputMode::Run { word_run, read, playing: playing @ true } = &mut self.mode {
            *read = word_run.length().min(*read + 1);
            *playing = *read < word_run.length();
        }
    }

    pub fn paste(&mut self, text: &str) {
        match &mut self.mode {
            InputMode::Word(word) => word.insert(text),
            _ => self.insert(text),
        }
    }

    fn insert(&mut self, text: &str) {
        self.editor.insert(text);
        self.edited();
    }

    /// Keeps the draft, and drops a syntax error, whose caret would now point at the wrong place.
    fn edited(&mut self) {
        self.keep_draft();
        self.mode = InputMode::Answer;
        self.reply.take_if(|reply| matches!(reply, Reply::Unreadable(_)));
        self.panes.unzoom();
    }

    pub fn key(&mut self, key: KeyEvent) -> Option<ScreenRequest> {
        if let Some(command) = keys::command_for(key) {
            return self.run_command(command);
        }
        if key.code == KeyCode::Char(':') {
            let selected_line = self.editor.is_selected().then(|| self.editor.text().to_owned());
            self.before_command = StateBeforeColon { zoom: self.panes.zoom, selected_line };
        }
        let is_typing =
            matches!(self.mode, InputMode::Answer) && self.panes.zoom == ZoomedPane::None;
        let is_plain = key.modifiers.is_empty() || key.code == KeyCode::BackTab;
        if (is_typing && is_plain && (self.sheet_key(key) || self.table_key(key)))
            || self.panes.key(key)
        {
            return None;
        }
        match (&mut self.mode, key.code) {
            (InputMode::Answer, KeyCode::Esc) => {
                return Some(ScreenRequest::Command(Command::List));
            }
            (InputMode::Answer, KeyCode::Enter) => return self.submit(),
            (InputMode::Answer, KeyCode::BackTab) => self.turn(false),
            (_, KeyCode::Esc) => self.mode = InputMode::Answer,
            (InputMode::Word(word), KeyCode::Enter) => {
                let word = word.submit();
                match TypedCommand::parse(&word) {
                    Some(typed) => {
                        self.mode = InputMode::Answer;
                        return self.run_typed(typed);
                    }
                    None => self.run(&word),
                }
            }
            (InputMode::Word(word), _) => drop(word.key(key)),
            (InputMode::Run { word_run, read, playing }, KeyCode::Left | KeyCode::Right) => {
                let next =
                    if key.code == KeyCode::Left { read.saturating_sub(1) } else { *read + 1 };
                (*read, *playing) = (next.min(word_run.length()), false);
            }
            (InputMode::Run { .. }, KeyCode::Enter) => {
                self.mode = InputMode::Word(LineEditor::default())
            }
            (
                InputMode::Why { back, .. },
                KeyCode::Up | KeyCode::Left | KeyCode::Down | KeyCode::Right,
            ) => {
                let is_earlier = matches!(key.code, KeyCode::Up | KeyCode::Left);
                let back = if is_earlier { *back + 1 } else { back.saturating_sub(1) };
                if let Ok(meaning) = self.session.meaning(back) {
                    self.mode = InputMode::Why { meaning: Box::new(meaning), back };
                }
            }
            (InputMode::Why { .. }, KeyCode::Enter) => self.mode = InputMode::Answer,
            (InputMode::Answer, KeyCode::Char('='))
                if self.view.unchanged && self.editor.text().is_empty() =>
            {
                self.editor.set(&self.session.unchanged_answer().unwrap_or_default());
                return self.submit();
            }
            (InputMode::PickLabel(chosen), KeyCode::Up) => *chosen = chosen.saturating_sub(1),
            (InputMode::PickLabel(chosen), KeyCode::Down) => {
                *chosen = (*chosen + 1).min(self.view.coaching.phrases.len().saturating_sub(1))
            }
            (InputMode::PickLabel(chosen), KeyCode::Enter) => {
                let phrase = self.view.coaching.phrases.get(*chosen).map(|(_, text)| text.clone());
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

    fn submit(&mut self) -> Option<ScreenRequest> {
        let line = self.editor.submit();
        if let Some(typed) = TypedCommand::parse(&line) {
            self.strip_command(typed);
            return self.run_typed(typed);
        }
        if self.view.outcome.is_some()
            || self.is_saved(&line) && self.session.attempt().is_all_answered()
        {
            return Some(ScreenRequest::Command(Command::Skip));
        }
        if self.sheet.is_some() {
            self.submit_cell(&line);
            return None;
        }
        if self.automaton.is_some() {
            return self.submit_table_line(&line);
        }
        if self.session.was_marked_wrong(&line) {
            self.editor.select();
            self.notify(
                "That answer has been marked already. Edit it, or type another.".to_owned(),
            );
            return None;
        }
        if self.strip_mistyped_command(&line) {
            return None;
        }
        self.keep_draft();
        let request = self.act(|session| session.answer(&line));
        if matches!(self.reply, Some(Reply::Wrong { filled_in: None, .. })) {
            self.editor.select();
        }
        if let (Some(Reply::Unreadable(_)), Some(advice)) = (&self.reply, command::mistyped(&line))
        {
            self.reply = Some(Reply::Refused(advice));
        }
        request
    }

    fn run_typed(&mut self, typed: TypedCommand) -> Option<ScreenRequest> {
        let StateBeforeColon { zoom, selected_line } = std::mem::take(&mut self.before_command);
        if selected_line.as_deref() == Some(self.editor.text()) {
            self.editor.select();
        }
        match typed.command {
            Command::Goto | Command::Load => Some(typed.into()),
            Command::Erase if self.automaton.is_some() => {
                self.table_command(Command::Erase, typed.argument)
            }
            Command::Try if !typed.argument.is_empty() => {
                self.run(typed.argument);
                None
            }
            Command::Restart => self.act(ExerciseSession::restart),
            Command::Erase => self.sheet_command(Command::Erase, typed.argument),
            Command::Show if self.view.outcome.is_none() => self.act(ExerciseSession::show),
            Command::Zoom | Command::Table | Command::Picture => {
                self.panes.zoom = zoom;
                self.run_command(typed.command)
            }
            command => self.run_command(command),
        }
    }

    fn run_command(&mut self, command: Command) -> Option<ScreenRequest> {
        let is_finished = self.view.outcome.is_some();
        match command {
            Command::Hint | Command::Show if is_finished => {}
            Command::Mark | Command::Erase | Command::Next if self.automaton.is_some() => {
                return self.table_command(command, "");
            }
            Command::Undo if self.automaton.as_ref().is_some_and(|it| it.grid.can_undo()) => {
                return self.table_command(command, "");
            }
            Command::Why => match self.session.meaning(0) {
                Ok(meaning) => self.enter(InputMode::Why { meaning: Box::new(meaning), back: 0 }),
                Err(reason) => self.refuse(reason),
            },
            Command::Mark | Command::Erase => return self.sheet_command(command, ""),
            Command::Undo | Command::Next if self.sheet.is_some() => {
                return self.sheet_command(command, "");
            }
            Command::Show if self.sheet.is_some() => {
                self.refuse("to give up and see a whole sheet, type :show")
            }
            Command::Hint => return self.act(ExerciseSession::hint),
            Command::Show if self.session.attempt().rules().is_exam() => {
                self.refuse("to give this step up for no credit, type :show");
            }
            Command::Show => return self.act(ExerciseSession::show),
            Command::Undo => return self.act(ExerciseSession::undo),
            Command::Restart if is_finished || self.session.attempt().rules().is_exam() => {
                return self.act(ExerciseSession::restart);
            }
            // One stray key should not wipe work that is under way.
            Command::Restart => self.refuse("to drop this work and start afresh, type :restart"),
            Command::Next => self.turn(true),
            Command::Try => {
                // The word is taken even where it cannot be run, lest it be typed as an answer.
                self.enter(InputMode::Word(LineEditor::default()));
                if let Err(reason) = WordRun::new(&self.session, "", &self.own_answer()) {
                    self.refuse(&reason.to_string());
                }
            }
            Command::Labels if self.view.coaching.phrases.is_empty() => {
                self.refuse("there is no long label to insert here")
            }
            Command::Labels => self.enter(InputMode::PickLabel(0)),
            Command::Table => self.panes.toggle_table(),
            Command::Picture if self.view.figures.len() < 2 => {
                self.refuse("there is no other picture yet")
            }
            Command::Picture => self.panes.next_figure(self.view.figures.len()),
            Command::Zoom => self.panes.zoom(),
            _ => return Some(ScreenRequest::Command(command)),
        }
        None
    }

    fn enter(&mut self, mode: InputMode) {
        self.mode = mode;
        self.panes.unzoom();
        self.reply.take_if(|reply| matches!(reply, Reply::Refused(_)));
    }

    fn refuse(&mut self, reason: &str) {
        self.reply = Some(Reply::Refused(reason.to_owned()));
        self.panes.unzoom();
    }

    /// The answer as it stands, on which words are tried.
    fn own_answer(&self) -> String {
        match self.automaton.as_ref().zip(self.rows_as_typed()) {
            Some((editor, rows)) => self.session.table_answer(&editor.table, &rows),
            None => self.editor.text().to_owned(),
        }
    }

    fn grid(&self) -> Option<&EditableTable> {
        self.sheet.as_ref().map(|it| &it.grid).or(self.automaton.as_ref().map(|it| &it.grid))
    }

    fn run(&mut self, word: &str) {
        match self.session.try_word(&text::normalize(word), &self.own_answer()) {
            Ok(word_run) => self.enter(InputMode::Run {
                playing: word_run.has_states_to_show() && word_run.length() > 0,
                word_run,
                read: 0,
            }),
            Err(reason) => self.refuse(&reason.to_string()),
        }
    }

    fn turn(&mut self, forwards: bool) {
        if self.session.attempt().drill().questions().len() > 1 {
            self.session.turn(forwards);
            self.reply = None;
            self.step_changed();
        }
    }

    /// Does `act` in the session, and shows the reply.
    fn act(
        &mut self,
        act: impl FnOnce(&mut ExerciseSession) -> Result<Reply, ExamStopped>,
    ) -> Option<ScreenRequest> {
        let before = self.session.step();
        let reply = match act(&mut self.session) {
            Ok(reply) => reply,
            Err(stopped) => return Some(ScreenRequest::Stop(stopped)),
        };
        self.notices = self.session.take_notices();
        self.enter(InputMode::Answer);
        self.has_moved_on = self.session.step() != before;
        if self.has_moved_on || reply == Reply::Restarted {
            self.editor.clear();
            self.step_changed();
        }
        self.reply = Some(reply);
        None
    }

    fn step_changed(&mut self) {
        self.view = StepView::of(&self.session);
        self.load_draft();
        self.mode = InputMode::Answer;
        self.panes.follow();
    }
}
