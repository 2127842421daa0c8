//! The tutor as a conversation on standard input and output, in plain text or in JSON.

mod input;
mod json;
mod plain;

use std::io::{self, Write};

pub use json::Json;
pub use plain::Plain;

use crate::command::{self, Command, CommandLine};
use crate::drill::{Outcome, Question};
use crate::notation::Style;
use crate::session::{Desk, Reply, Request, Stopped, Trial, Workbook};

/// One way to put the conversation into lines.
pub trait Voice {
    fn exercise(&mut self, desk: &Desk) -> io::Result<()>;
    fn ask(&mut self, desk: &Desk, question: Question, workbook: &Workbook) -> io::Result<()>;
    /// `typed` is the line that is replied to.
    fn reply(&mut self, reply: &Reply, typed: &str, style: Style) -> io::Result<()>;
    fn trial(&mut self, trial: &Trial, style: Style) -> io::Result<()>;
    /// Text that a command asked for.
    fn page(&mut self, text: &str, style: Style) -> io::Result<()>;
    fn done(&mut self, desk: &Desk, outcome: &Outcome) -> io::Result<()>;
    /// Text for a person that is no part of the exchange, such as an exam's rules.
    fn aside(&mut self, text: &str, style: Style) -> io::Result<()>;
}

/// Where the conversation goes after an exercise.
enum Onward {
    Next,
    To(usize),
    Leave,
}

pub fn run(
    workbook: &mut Workbook,
    only: Option<usize>,
    voice: &mut impl Voice,
) -> anyhow::Result<()> {
    warn(workbook.begin()?, workbook.style());
    if let Some(exam) = workbook.as_exam() {
        voice.aside(
            &format!("Exam of {}\n{}", exam.student(), exam.briefing().join("\n")),
            workbook.style(),
        )?;
    }
    let is_over = workbook.as_exam().is_some_and(|exam| exam.is_over());
    let mut next = only.or_else(|| workbook.next_after(None)).filter(|_| !is_over);
    if next.is_none() && workbook.as_exam().is_none() && !workbook.is_generated() {
        voice.aside(
            "Every exercise here is finished. `-e ID` starts one afresh.",
            workbook.style(),
        )?;
    }
    while let Some(page) = next {
        let afresh = only == Some(page) || workbook.is_generated();
        let desk = if afresh { workbook.open_unfinished(page)? } else { workbook.open(page)? };
        let mut conversation = Conversation { workbook, voice, page, desk };
        let (onward, page) = (conversation.work()?, conversation.page);
        next = match onward {
            Onward::Next if only.is_none() => workbook.next_after(Some(page)),
            Onward::To(page) => Some(page),
            Onward::Next | Onward::Leave => None,
        };
    }
    close(workbook, voice)
}

/// An exam's closing summary; nothing in practice.
pub fn close(workbook: &mut Workbook, voice: &mut impl Voice) -> anyhow::Result<()> {
    if workbook.as_exam().is_some_and(|exam| exam.is_begun()) {
        workbook.reread()?;
        let (scores, words) =
            (workbook.score_table().displayed(workbook.style()), workbook.closing_words());
        voice.aside(&format!("{scores}\n{}", words.unwrap_or_default()), workbook.style())?;
    }
    Ok(())
}

fn warn(notices: Vec<String>, style: Style) {
    for notice in notices {
        // A warning that cannot be printed is no reason to stop the work.
        let _ = writeln!(io::stderr(), "warning: {}", style.display(&notice));
    }
}

struct Conversation<'a, V> {
    workbook: &'a mut Workbook,
    voice: &'a mut V,
    page: usize,
    desk: Desk,
}

impl<V: Voice> Conversation<'_, V> {
    fn work(&mut self) -> anyhow::Result<Onward> {
        self.voice.exercise(&self.desk)?;
        loop {
            warn(self.desk.take_notices(), self.desk.style());
            self.workbook.update(self.page, &self.desk);
            if let Some(outcome) = self.desk.attempt().drill().outcome(self.desk.style()) {
                self.voice.done(&self.desk, &outcome)?;
                return Ok(Onward::Next);
            }
            if let Some(onward) = self.reload()? {
                return Ok(onward);
            }
            if let Some(question) = self.desk.question() {
                self.voice.ask(&self.desk, question, self.workbook)?;
            }
            let Some(line) = input::read_line(&mut io::stdin().lock())? else {
                return Ok(Onward::Leave);
            };
            let onward = match CommandLine::parse(&line) {
                Some(command) => self.obey(command)?,
                None => self.request(Request::Answer(&line), &line)?,
            };
            if let Some(onward) = onward {
                return Ok(onward);
            }
        }
    }

    /// Opens the exercise again if its file has been saved since the last question.
    fn reload(&mut self) -> anyhow::Result<Option<Onward>> {
        let chapter = self.workbook.pages()[self.page].chapter.clone();
        Ok(match self.workbook.reload() {
            Some(Ok(())) => {
                let again = self.workbook.find_again(&chapter, &self.desk.posed().id);
                Some(
                    again
                        .or_else(|| self.workbook.unfinished_after(None))
                        .map_or(Onward::Leave, Onward::To),
                )
            }
            Some(Err(problem)) => {
                warn(vec![problem], self.desk.style());
                None
            }
            None => None,
        })
    }

    fn request(&mut self, request: Request, typed: &str) -> anyhow::Result<Option<Onward>> {
        let mut reply = match self.desk.request(request) {
            Ok(reply) => reply,
            Err(Stopped::TimeIsUp) => return Ok(Some(Onward::Leave)),
            Err(stopped) => return Err(stopped.into()),
        };
        if let (Reply::Unreadable(_), Some(advice)) = (&reply, command::mistyped(typed)) {
            reply = Reply::Refused(advice);
        }
        self.voice.reply(&reply, typed, self.desk.style())?;
        Ok(None)
    }

    fn obey(&mut self, line: CommandLine) -> anyhow::Result<Option<Onward>> {
        let style = self.desk.style();
        let refusal = match line.command {
            Command::Hint => return self.request(Request::Hint, ""),
            Command::Show => return self.request(Request::Show, ""),
            Command::Undo => return self.request(Request::Undo, ""),
            Command::Restart => return self.request(Request::Restart, ""),
            Command::Quit => return Ok(Some(Onward::Leave)),
            Command::Skip
                if self.workbook.is_generated()
                    || self.workbook.unfinished_after(Some(self.page)).is_some() =>
            {
                return Ok(Some(Onward::Next));
            }
            Command::Skip => Some("every other exercise is finished".to_owned()),
            Command::Goto => match self.workbook.find(line.argument) {
                Some(page) => return Ok(Some(Onward::To(page))),
                None => Some(self.workbook.no_such(line.argument)),
            },
            Command::Next => {
                self.desk.turn(true);
                None
            }
            Command::Try => match self.desk.try_word(line.argument, line.draft) {
                Ok(trial) => self.voice.trial(&trial, style).map(|()| None)?,
                Err(refusal) => Some(refusal),
            },
            command => self
                .voice
                .page(&plain::page(command, &self.desk, self.workbook), style)
                .map(|()| None)?,
        };
        if let Some(refusal) = refusal {
            self.voice.reply(&Reply::Refused(refusal), "", style)?;
        }
        Ok(None)
    }
}
