//! `--plain`: sentences and tables, with no colour and no moving of the cursor.

use std::io::{self, Write};

use itertools::Itertools;

use super::Voice;
use crate::command::{COMMANDS, Command};
use crate::diagram::{self, Size};
use crate::drill::answer::Form;
use crate::drill::{Figure, Outcome, Question, StepKey};
use crate::notation::Style;
use crate::session::{Desk, Progress, Reply, SEEN_IN_RUN, Shown, Trial, Workbook, clock};
use crate::table::Table;
use crate::text;

const COLUMNS: usize = 78;

pub struct Plain<W> {
    out: W,
    /// What has been said already, and would only tire a listener if repeated.
    step: Option<StepKey>,
    figure: Option<Table>,
    guidance: String,
}

impl<W: Write> Plain<W> {
    pub fn new(out: W) -> Self {
        Self { out, step: None, figure: None, guidance: String::new() }
    }

    fn say(&mut self, text: &str, style: Style) -> io::Result<()> {
        writeln!(self.out, "{}", style.display(text.trim_end()))?;
        self.out.flush()
    }

    fn shown(&mut self, shown: &Shown, style: Style) -> io::Result<()> {
        self.say(&format!("The answer is {}\n{}", shown.answer, shown.reason), style)
    }

    /// Prints what the step at hand is worked from, where that is new.
    fn set_the_scene(&mut self, desk: &Desk, question: Question) -> io::Result<()> {
        let (style, key) = (desk.style(), Some(question.step().key));
        if std::mem::replace(&mut self.step, key.clone()) == key {
            return Ok(());
        }
        let figure = desk.figures().into_iter().next();
        if let Some(figure) = figure.filter(|figure| self.figure.as_ref() != Some(&figure.table)) {
            self.say(&format!("\n{}", tabulate(&figure, style)), style)?;
            self.figure = Some(figure.table);
        }
        if matches!(question.expected().form, Form::Groups(..) | Form::AnyOf(..)) {
            self.say(&format!("\n{}", worksheet(desk)), style)?;
        }
        self.say("", style)
    }
}

impl<W: Write> Voice for Plain<W> {
    fn exercise(&mut self, desk: &Desk) -> io::Result<()> {
        let (posed, style) = (desk.posed(), desk.style());
        (self.step, self.figure) = (None, None);
        let regexes = posed
            .drill
            .givens()
            .into_iter()
            .filter_map(|given| Some(format!("Regex: {}", given.regex?.print(style))));
        let lines = [
            format!("{} ({}, id {})", posed.title, posed.kind.title, posed.id),
            posed.prompt.clone(),
        ]
        .into_iter()
        .chain(regexes)
        .chain([
            desk.worksheet().convention,
            "Commands: :hint :show :undo :table :lesson :help :quit".to_owned(),
        ]);
        self.say(&format!("\n{}", lines.filter(|line| !line.is_empty()).join("\n")), style)
    }

    fn ask(&mut self, desk: &Desk, question: Question, workbook: &Workbook) -> io::Result<()> {
        self.set_the_scene(desk, question)?;
        let (style, (done, _)) = (desk.style(), desk.attempt().progress());
        let total = desk.attempt().length();
        let of_total = total.map(|total| format!(" of {total}")).unwrap_or_default();
        let time = workbook
            .as_exam()
            .and_then(|exam| exam.time_left())
            .map(|left| format!(", {} left", clock(left)));
        let asked = question.coaching(style).question;
        self.say(
            &format!(
                "Step {}{of_total}{}. {asked}",
                (done + 1).min(total.unwrap_or(usize::MAX)),
                time.unwrap_or_default()
            ),
            style,
        )?;
        let guidance = question.expected().form.guidance();
        if guidance != self.guidance {
            self.say(&format!("Type {guidance}"), style)?;
            self.guidance = guidance;
        }
        Ok(())
    }

    fn reply(&mut self, reply: &Reply, typed: &str, style: Style) -> io::Result<()> {
        match reply {
            Reply::Correct { echo, free_choice: true, .. } => {
                self.say(&format!("Chosen: {echo}"), style)
            }
            Reply::Correct { echo, was_seen: true, .. } => {
                self.say(&format!("Correct: {echo}{SEEN_IN_RUN}"), style)
            }
            Reply::Ran => Ok(()),
            Reply::Correct { echo, .. } => self.say(&format!("Correct: {echo}"), style),
            Reply::Wrong { diagnosis, tries_left, filled_in } => {
                let left = tries_left
                    .map(|left| format!(" ({} left)", text::count(left as usize, "attempt")));
                self.say(&format!("Wrong{}. {}", left.unwrap_or_default(), diagnosis.text), style)?;
                filled_in.iter().try_for_each(|shown| self.shown(shown, style))
            }
            Reply::Unreadable(error) => {
                let [line, carets] = error.excerpt(typed, COLUMNS, style);
                self.say(
                    &format!("  {line}\n  {carets}\nNot read, and not counted: {}", error.message),
                    style,
                )
            }
            Reply::Hint { level, text } => self.say(&format!("Hint {level} of 3. {text}"), style),
            Reply::Shown(shown) => self.shown(shown, style),
            Reply::Undone => self.say("Undone.", style),
            Reply::Restarted => self.say("Started afresh.", style),
            Reply::Refused(reason) => self.say(&text::sentence(reason), style),
        }
    }

    fn trial(&mut self, trial: &Trial, style: Style) -> io::Result<()> {
        let run = trial.table(None).map(|table| table.displayed(style).to_string());
        self.say(&(run.unwrap_or_default() + &trial.verdict()), style)
    }

    fn page(&mut self, text: &str, style: Style) -> io::Result<()> {
        self.say(text, style)
    }

    fn done(&mut self, desk: &Desk, outcome: &Outcome) -> io::Result<()> {
        let style = desk.style();
        let result =
            outcome.figure.as_ref().filter(|figure| self.figure.as_ref() != Some(&figure.table));
        let result = result.map(|figure| tabulate(figure, style)).unwrap_or_default();
        self.say(&format!("\n{result}{}\n{}", outcome.summary, desk.debrief()), style)
    }

    fn aside(&mut self, text: &str, style: Style) -> io::Result<()> {
        self.say(&format!("\n{text}"), style)
    }
}

fn tabulate(figure: &Figure, style: Style) -> String {
    let caption =
        format!("{} ({} starts, * accepts)", figure.title, if style.ascii { '>' } else { '→' });
    figure.table.clone().captioned(caption).displayed(style).to_string()
}

fn worksheet(desk: &Desk) -> String {
    let sheet = desk.worksheet();
    format!(
        "{}\n{}",
        sheet.title,
        sheet.tables.into_iter().map(|table| table.displayed(desk.style())).join("\n")
    )
}

/// What a command that only shows something prints.
pub fn page(command: Command, desk: &Desk, workbook: &Workbook) -> String {
    let style = desk.style();
    let pairs = |rows: Vec<(String, String)>| {
        Table::of_rows(rows.into_iter().map(|(left, right)| vec![left.into(), right.into()]))
            .displayed(style)
            .to_string()
    };
    let shown = match command {
        Command::Lesson => textwrap::fill(&style.formula(desk.posed().kind.lesson), COLUMNS),
        Command::Table => desk
            .figures()
            .iter()
            .take(1)
            .map(|figure| tabulate(figure, style))
            .chain([worksheet(desk)])
            .join("\n"),
        Command::Picture | Command::Zoom => {
            desk.figures().iter().map(|figure| picture(figure, style)).join("\n")
        }
        Command::Labels => pairs(
            desk.question().map(|question| question.coaching(style).phrases).unwrap_or_default(),
        ),
        Command::List => workbook.score_table().displayed(style).to_string(),
        Command::Progress => {
            workbook.store().map(|store| Progress::read(store).report(style)).unwrap_or_default()
        }
        _ => {
            let commands = COMMANDS.iter().filter(|(command, ..)| *command != Command::Zoom);
            pairs(
                commands
                    .map(|(_, word, about)| (format!(":{word}"), (*about).to_owned()))
                    .collect(),
            )
        }
    };
    if shown.is_empty() { "There is nothing to show.".to_owned() } else { shown }
}

fn picture(figure: &Figure, style: Style) -> String {
    let room = Size { width: COLUMNS, height: usize::MAX };
    let request = diagram::Request {
        graph: &figure.graph.clone().displayed(style),
        room,
        charset: style.into(),
        previous: None,
    };
    diagram::draw(&request)
        .map_or_else(|| tabulate(figure, style), |picture| format!("{}\n{picture}", figure.title))
}
