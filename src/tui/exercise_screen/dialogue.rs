//! The foot of the exercise screen: the question, the line being typed, and the tutor's reply.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{ExerciseScreen, InputMode};
use crate::command::TypedCommand;
use crate::drill::Highlight;
use crate::session::{Reply, SEEN_IN_RUN, ShownAnswer, WordRun};
use crate::text;
use crate::tui::Theme;
use crate::tui::line_editor::LineEditor;
use crate::tui::widgets::input::input_lines;
use crate::tui::widgets::prose;

pub struct DialogueLines {
    pub lines: Vec<Line<'static>>,
    /// The column and the line of the cursor, while something is being typed.
    pub cursor: Option<(usize, usize)>,
}

struct DialogueWriter<'w> {
    exercise_screen: &'w ExerciseScreen,
    theme: Theme,
    width: usize,
    dialogue: DialogueLines,
}

impl ExerciseScreen {
    pub(super) fn dialogue(&self, width: usize, theme: Theme) -> DialogueLines {
        let mut writer = DialogueWriter {
            exercise_screen: self,
            theme,
            width,
            dialogue: DialogueLines { lines: Vec::new(), cursor: None },
        };
        match &self.mode {
            InputMode::Word(word) => writer.word(word),
            InputMode::Run { word_run, read, .. } => writer.run(word_run, *read),
            InputMode::PickLabel(_) => {
                writer.question("Which label do you want to insert at the cursor?")
            }
            InputMode::Why { meaning, .. } => writer.signed("=", theme.accent(), &meaning.text),
            InputMode::Answer if self.view.outcome.is_some() => writer.ending(),
            InputMode::Answer if let Some(question) = self.cell_question() => {
                writer.cell(&question)
            }
            InputMode::Answer if let Some((question, remark)) = self.table_question() => {
                writer.table_cell(&question, &remark)
            }
            InputMode::Answer => writer.question(&self.view.coaching.question),
        }
        for notice in &self.notices {
            writer.signed("!", theme.caution(), notice);
        }
        writer.dialogue
    }

    /// Whether the reply closed the step before this one.
    fn is_reply_past(&self) -> bool {
        let is_verdict = matches!(
            self.reply,
            Some(
                Reply::Correct { .. } | Reply::Shown(_) | Reply::Wrong { .. } | Reply::Unmarked(_)
            )
        );
        is_verdict && self.has_moved_on
    }

    /// What the step is about, and after the second hint also where to look.
    pub(super) fn lights(&self) -> Vec<Highlight> {
        let coaching = &self.view.coaching;
        let clues = coaching.clues.iter().filter(|_| self.session.mark().hints >= 2);
        coaching.lit.iter().chain(clues).cloned().collect()
    }
}

impl DialogueWriter<'_> {
    fn paragraph(&mut self, text: &str, look: Style) {
        self.dialogue.lines.extend(prose::paragraph(
            text,
            look,
            self.exercise_screen.session.style(),
            self.width,
        ));
    }

    fn signed(&mut self, sign: &str, look: Style, text: &str) {
        let tints = self.exercise_screen.view.coaching.clues.iter().map(|light| light.tint);
        let tags: Vec<_> =
            tints.filter_map(|tint| Some((tint.tag()?, self.theme.tint(tint)))).collect();
        let sign = Span::styled(self.theme.sign(sign), look);
        self.dialogue.lines.extend(prose::signed(
            sign,
            text,
            &tags,
            self.exercise_screen.session.style(),
            self.width,
        ));
    }

    /// The line being typed, with `reference` to its right, or under it if there is no room there.
    fn input(&mut self, editor: &LineEditor, aside: &str) {
        let fault = match &self.exercise_screen.reply {
            Some(Reply::Unreadable(error))
                if matches!(self.exercise_screen.mode, InputMode::Answer) =>
            {
                Some(&error.span)
            }
            _ => None,
        };
        let mut input = input_lines(editor, fault, self.width, self.theme);
        self.dialogue.cursor = Some((input.cursor.0, self.dialogue.lines.len() + input.cursor.1));
        let aside = text::one_line(
            &self.exercise_screen.session.style().display(&text::elide(aside, 4 * self.width)),
        );
        if let Some(last) = input.lines.last_mut().filter(|_| fault.is_none() && !aside.is_empty())
        {
            match self.width.checked_sub(last.width() + text::width(&aside)) {
                Some(_) if editor.text().is_empty() => {
                    last.push_span(Span::styled(aside, self.theme.faint()))
                }
                Some(gap @ 2..) => {
                    last.push_span(Span::styled(" ".repeat(gap) + &aside, self.theme.faint()))
                }
                _ => input.lines.push(Line::styled(
                    text::elide(&format!("  {aside}"), self.width),
                    self.theme.faint(),
                )),
            }
        }
        self.dialogue.lines.extend(input.lines);
    }

    /// A reply that closed the step before stands above the new question, as in a conversation.
    fn question(&mut self, question: &str) {
        let is_past = self.exercise_screen.is_reply_past();
        if is_past {
            self.reply();
        }
        self.paragraph(question, self.theme.strong());
        self.input(&self.exercise_screen.editor, &self.echo());
        if !is_past {
            self.reply();
        }
    }

    /// One cell of a sheet. Under it stands the reply, a fault, or else what the sheet is to hold.
    fn cell(&mut self, question: &str) {
        let screen = self.exercise_screen;
        self.paragraph(question, self.theme.strong());
        let (Ok(reading) | Err(reading)) =
            screen.cell_reading(&text::normalize(screen.editor.text()));
        self.input(&screen.editor, &reading);
        let remarks: Vec<_> = screen.sheet.iter().flat_map(|sheet| sheet.remarks()).collect();
        match &screen.reply {
            Some(_) => self.reply(),
            None if remarks.is_empty() => {
                self.paragraph(&screen.view.coaching.question, Style::default())
            }
            None => remarks.iter().for_each(|remark| self.signed("✗", self.theme.bad(), remark)),
        }
    }

    /// One cell of an automaton's table. Under it stands the reply, or else what is asked for.
    fn table_cell(&mut self, question: &str, remark: &str) {
        let screen = self.exercise_screen;
        self.paragraph(question, self.theme.strong());
        self.input(&screen.editor, remark);
        if screen.reply.is_none() || screen.is_reply_past() {
            self.paragraph(&screen.view.coaching.question, Style::default());
        }
        self.reply();
    }

    /// How the line reads so far.
    fn echo(&self) -> String {
        let (line, style) = (
            text::normalize(self.exercise_screen.editor.text()),
            self.exercise_screen.session.style(),
        );
        let Some(form) = self
            .exercise_screen
            .session
            .question()
            .map(|question| question.expected().form)
            .filter(|_| self.exercise_screen.grid().is_none())
        else {
            return String::new();
        };
        match form.read(&line, style.notation.plus()) {
            _ if line.trim().is_empty() => form.guidance(),
            _ if self.exercise_screen.editor.is_selected() => {
                "type to replace it, or ← to edit".to_owned()
            }
            _ if TypedCommand::parse(&line).is_some() => "a command".to_owned(),
            _ if self.exercise_screen.is_saved(&line) => "saved".to_owned(),
            Ok(_) if self.exercise_screen.session.saved_answer().is_some() => {
                "changed; Enter saves it".to_owned()
            }
            Ok(value) => format!("read as {}", form.echo(&value, style)),
            Err(_) if line.starts_with(':') => "a command; :help lists them".to_owned(),
            Err(error) => error.message,
        }
    }

    fn reply(&mut self) {
        let theme = self.theme;
        match &self.exercise_screen.reply {
            None | Some(Reply::Ran) => {}
            Some(Reply::Correct { echo, free_choice, was_seen }) => {
                let seen = if *was_seen { SEEN_IN_RUN } else { "" };
                let verb = if *free_choice { "You chose" } else { "Right:" };
                self.signed(
                    "✓",
                    theme.good(),
                    &text::elide(&format!("{verb} {echo}{seen}"), self.width.saturating_sub(2)),
                );
            }
            Some(Reply::Wrong { diagnosis, tries_left, filled_in }) => {
                let left = tries_left
                    .map(|left| format!(" ({} left)", text::count(left as usize, "attempt")));
                self.signed(
                    "✗",
                    theme.bad(),
                    &format!("{}{}", diagnosis.text, left.unwrap_or_default()),
                );
                filled_in.iter().for_each(|shown| self.shown(shown));
            }
            Some(Reply::Unreadable(error)) => {
                self.signed(
                    "?",
                    theme.caution(),
                    &format!("{} This try is not counted.", text::sentence(&error.message)),
                );
            }
            Some(Reply::Hint { level, text }) => {
                self.signed(&format!("Hint {level}/3"), theme.accent(), text)
            }
            Some(Reply::Unmarked(text)) => self.signed("=", theme.accent(), text),
            Some(Reply::Shown(shown)) => self.shown(shown),
            Some(Reply::Undone) => self.signed("←", theme.accent(), "That step is open again."),
            Some(Reply::Restarted) => self.signed("←", theme.accent(), "Started afresh."),
            Some(Reply::Refused(reason)) => {
                self.signed("!", theme.caution(), &text::sentence(reason))
            }
        }
    }

    fn shown(&mut self, shown: &ShownAnswer) {
        if self.exercise_screen.session.posed().drill.sheet().is_some() {
            return self.signed("=", self.theme.accent(), "A right sheet is shown above.");
        }
        self.signed(
            "=",
            self.theme.accent(),
            &format!("The answer was {}   ({})", shown.answer, shown.reason.trim_end_matches('.')),
        );
    }

    fn word(&mut self, word: &LineEditor) {
        self.paragraph("Which word do you want to try?", self.theme.strong());
        self.input(
            word,
            if word.text().is_empty() { "its symbols; nothing is the empty word" } else { "" },
        );
        if matches!(self.exercise_screen.reply, Some(Reply::Refused(_))) {
            self.reply();
        } else if self.exercise_screen.session.may_run_show_answers() {
            self.paragraph(
                "A step whose answer the run shows will earn no credit.",
                self.theme.faint(),
            );
        }
    }

    fn run(&mut self, word_run: &WordRun, read: usize) {
        if word_run.has_states_to_show() && word_run.length() > 0 {
            let word: Vec<char> = text::one_line(&word_run.word()).chars().collect();
            let part = |symbols: &[char]| String::from_iter(symbols);
            let (before, after) = word.split_at(read.min(word.len()));
            let before = &before[before.len().saturating_sub(self.width / 2)..];
            self.dialogue.lines.push(Line::from(vec![
                Span::styled("Reading  ", self.theme.strong()),
                Span::styled(part(before), self.theme.selected()),
                Span::raw(text::elide(&part(after), self.width / 3)),
            ]));
        }
        if read == word_run.length() || !word_run.has_states_to_show() {
            self.signed("=", self.theme.accent(), &word_run.verdict());
        }
    }

    fn ending(&mut self) {
        if !matches!(self.exercise_screen.reply, Some(Reply::Correct { .. })) {
            self.reply();
        }
        self.signed("✓", self.theme.good(), &self.exercise_screen.session.closing_summary());
        if let Some(outcome) = &self.exercise_screen.view.outcome {
            self.signed(" ", Style::default(), &outcome.summary);
        }
        if !self.exercise_screen.editor.text().is_empty() {
            self.input(&self.exercise_screen.editor, "");
        }
    }
}
