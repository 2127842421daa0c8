//! The tutor as a conversation in lines, in plain text or in JSON, on streams that the caller supplies.

mod building;
mod input;
mod json;
mod plain;
mod sheet;

use std::io::{self, BufRead, Write};

pub use json::JsonPrinter;
pub use plain::PlainPrinter;

use crate::command::{self, Command, TypedCommand};
use crate::drill::RowExplanation;
use crate::drill::sheet::TypedSheet;
use crate::drill::{DrillOutcome, Question};
use crate::notation::PrintOptions;
use crate::session::{ExamStopped, ExerciseList, ExerciseSession, Reply, WordRun};
use crate::table::Table;

/// Prints the events of the conversation in one format.
pub trait LinePrinter {
    fn exercise(&mut self, session: &ExerciseSession) -> io::Result<()>;
    fn ask(
        &mut self,
        session: &ExerciseSession,
        question: Question,
        list: &ExerciseList,
    ) -> io::Result<()>;
    /// `typed` is the line that is replied to.
    fn reply(&mut self, reply: &Reply, typed: &str, style: PrintOptions) -> io::Result<()>;
    fn word_run(&mut self, word_run: &WordRun, style: PrintOptions) -> io::Result<()>;
    /// An unaided sheet as it stands, unmarked.
    fn sheet(&mut self, session: &ExerciseSession) -> io::Result<()>;
    /// An automaton that is being built, unmarked. `notes` has the words tried and the moves missing.
    fn automaton(&mut self, table: &Table, notes: &[Table], style: PrintOptions) -> io::Result<()>;
    fn meaning(&mut self, meaning: &RowExplanation, style: PrintOptions) -> io::Result<()>;
    /// Text that a command asked for.
    fn page(&mut self, text: &str, style: PrintOptions) -> io::Result<()>;
    fn done(&mut self, session: &ExerciseSession, outcome: &DrillOutcome) -> io::Result<()>;
    /// Text for a person that is no part of the exchange, such as an exam's rules.
    fn aside(&mut self, text: &str, style: PrintOptions) -> io::Result<()>;

    /// The stream for warnings.
    fn errors(&mut self) -> &mut dyn Write;
}

/// Which exercise to open when the conversation leaves one.
enum NextExercise {
    Next,
    To(usize),
    Leave,
}

pub fn run(
    list: &mut ExerciseList,
    only: Option<usize>,
    input: &mut dyn BufRead,
    printer: &mut impl LinePrinter,
) -> anyhow::Result<()> {
    warn(printer, list.begin()?, list.style());
    if let Some(exam) = list.as_exam() {
        printer.aside(
            &format!("Exam of {}\n{}", exam.student(), exam.briefing().join("\n")),
            list.style(),
        )?;
    }
    let is_over = list.as_exam().is_some_and(|exam| exam.is_over());
    // Saved answers may be changed until the end, even once every exercise has one.
    let changeable = list.entries().iter().position(|entry| entry.status.is_marked_later);
    let mut next = only.or_else(|| list.next_after(None)).or(changeable).filter(|_| !is_over);
    if next.is_none() && list.as_exam().is_none() && !list.is_generated() {
        printer
            .aside("Every exercise here is finished. `-e ID` starts one afresh.", list.style())?;
    }
    while let Some(index) = next {
        let afresh = only == Some(index) || list.is_generated();
        let session = if afresh { list.open_unfinished(index)? } else { list.open(index)? };
        let mut conversation =
            LineConversation { list, input, printer, index, session, earlier_sheets: Vec::new() };
        next = match conversation.work()? {
            NextExercise::Next if only.is_none() => list.next_after(Some(index)),
            NextExercise::To(index) => Some(index),
            NextExercise::Next | NextExercise::Leave => None,
        };
    }
    close(list, printer)
}

/// An exam's closing summary; nothing in practice.
pub fn close(list: &mut ExerciseList, printer: &mut impl LinePrinter) -> anyhow::Result<()> {
    if list.as_exam().is_some_and(|exam| exam.is_begun()) {
        list.reread()?;
        let (scores, words) = (list.score_table().displayed(list.style()), list.leaving_message());
        printer.aside(&format!("{scores}\n{}", words.unwrap_or_default()), list.style())?;
    }
    Ok(())
}

fn warn(printer: &mut impl LinePrinter, notices: Vec<String>, style: PrintOptions) {
    for notice in notices {
        // A warning that cannot be printed is no reason to stop the work.
        let _ = writeln!(printer.errors(), "warning: {}", style.display(&notice));
    }
}

struct LineConversation<'a, V> {
    list: &'a mut ExerciseList,
    input: &'a mut dyn BufRead,
    printer: &'a mut V,
    index: usize,
    session: ExerciseSession,
    /// An unaided sheet or an automaton's table as it was before each change, for `:undo`.
    earlier_sheets: Vec<TypedSheet>,
}

impl<V: LinePrinter> LineConversation<'_, V> {
    fn work(&mut self) -> anyhow::Result<NextExercise> {
        self.printer.exercise(&self.session)?;
        if self.session.sheet().is_some() && !self.session.typed_sheet().rows.is_empty() {
            self.printer.sheet(&self.session)?;
        }
        loop {
            warn(self.printer, self.session.take_notices(), self.session.style());
            self.list.update(self.index, &self.session);
            if let Some(outcome) = self.session.outcome() {
                self.printer.done(&self.session, &outcome)?;
                return Ok(NextExercise::Next);
            }
            if let Some(next) = self.reload()? {
                return Ok(next);
            }
            if let Some(question) = self.session.question() {
                self.printer.ask(&self.session, question, self.list)?;
            }
            let Some(line) = input::read_line(&mut self.input)? else {
                return Ok(NextExercise::Leave);
            };
            let next = match TypedCommand::parse(&line) {
                _ if self.session.sheet().is_some() => self.sheet_line(&line)?,
                _ if let Some(table) = self.session.automaton_table() => {
                    self.table_line(&table, &line)?
                }
                Some(command) => self.run_command(command)?,
                None => self.act(|session| session.answer(&line), &line)?,
            };
            if let Some(next) = next {
                return Ok(next);
            }
        }
    }

    /// Opens the exercise again if its file has been saved since the last question.
    fn reload(&mut self) -> anyhow::Result<Option<NextExercise>> {
        let chapter = self.list.entries()[self.index].chapter.clone();
        Ok(match self.list.reload() {
            Some(Ok(())) => {
                let again = self.list.find_again(&chapter, &self.session.posed().id);
                Some(
                    again
                        .or_else(|| self.list.unfinished_after(None))
                        .map_or(NextExercise::Leave, NextExercise::To),
                )
            }
            Some(Err(problem)) => {
                warn(self.printer, vec![problem], self.session.style());
                None
            }
            None => None,
        })
    }

    fn act(
        &mut self,
        act: impl FnOnce(&mut ExerciseSession) -> Result<Reply, ExamStopped>,
        typed: &str,
    ) -> anyhow::Result<Option<NextExercise>> {
        let mut reply = match act(&mut self.session) {
            Ok(reply) => reply,
            Err(ExamStopped::TimeIsUp) => return Ok(Some(NextExercise::Leave)),
            Err(stopped) => return Err(stopped.into()),
        };
        if let (Reply::Unreadable(_), Some(advice)) = (&reply, command::mistyped(typed)) {
            reply = Reply::Refused(advice);
        }
        self.printer.reply(&reply, typed, self.session.style())?;
        self.list.update(self.index, &self.session);
        let attempt = self.session.attempt();
        let is_all_saved = attempt.is_all_answered() && !attempt.is_finished();
        Ok((is_all_saved && matches!(reply, Reply::Unmarked(_))).then_some(NextExercise::Next))
    }

    fn run_command(&mut self, line: TypedCommand) -> anyhow::Result<Option<NextExercise>> {
        let style = self.session.style();
        let refusal = match line.command {
            Command::Hint => return self.act(ExerciseSession::hint, ""),
            Command::Show => return self.act(ExerciseSession::show, ""),
            Command::Undo => return self.act(ExerciseSession::undo, ""),
            Command::Restart => return self.act(ExerciseSession::restart, ""),
            Command::Quit => return Ok(Some(NextExercise::Leave)),
            Command::Skip
                if self.list.is_generated()
                    || self.list.unfinished_after(Some(self.index)).is_some() =>
            {
                return Ok(Some(NextExercise::Next));
            }
            Command::Skip => Some("every other exercise is finished".to_owned()),
            Command::Goto => match self.list.find(line.argument) {
                Some(index) => return Ok(Some(NextExercise::To(index))),
                None => Some(self.list.no_such(line.argument)),
            },
            Command::Mark | Command::Erase => Some("there is no sheet or table here".to_owned()),
            Command::Load => Some("the answer here is no automaton".to_owned()),
            Command::Mouse => Some("only the full screen takes the mouse".to_owned()),
            Command::Why => {
                let back = line.argument.parse::<usize>().unwrap_or(1).saturating_sub(1);
                match self.session.meaning(back) {
                    Ok(meaning) => self.printer.meaning(&meaning, style).map(|()| None)?,
                    Err(refusal) => Some(refusal.to_owned()),
                }
            }
            Command::Next => {
                self.session.turn(true);
                None
            }
            Command::Try => match self.session.try_word(line.argument, line.draft) {
                Ok(word_run) => self.printer.word_run(&word_run, style).map(|()| None)?,
                Err(refusal) => Some(refusal.to_string()),
            },
            command => self
                .printer
                .page(&plain::page(command, &self.session, self.list), style)
                .map(|()| None)?,
        };
        if let Some(refusal) = refusal {
            self.printer.reply(&Reply::Refused(refusal), "", style)?;
        }
        Ok(None)
    }
}
