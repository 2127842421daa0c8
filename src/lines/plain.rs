//! `--plain`: sentences and tables, with no colour and no moving of the cursor.

use std::io::{self, Write};

use itertools::Itertools;

use super::LinePrinter;
use crate::command::{COMMANDS, Command};
use crate::diagram::{self, Size};
use crate::drill::RowExplanation;

use crate::drill::sheet::Sheet;
use crate::drill::{AutomatonFigure, DrillOutcome, Question, StepKey};
use crate::notation::PrintOptions;
use crate::session::{
    ExerciseList, ExerciseSession, ProgressReport, Reply, SEEN_IN_RUN, ShownAnswer, WordRun,
    format_duration,
};
use crate::table::Table;
use crate::text;

const COLUMNS: usize = 78;

pub struct PlainPrinter<W, E> {
    out: W,
    errors: E,
    /// The step, table and guidance last printed, which are not printed again while they hold.
    step: Option<StepKey>,
    figure: Option<Table>,
    guidance: String,
}

impl<W: Write, E: Write> PlainPrinter<W, E> {
    pub fn new(out: W, errors: E) -> Self {
        Self { out, errors, step: None, figure: None, guidance: String::new() }
    }

    fn say(&mut self, text: &str, style: PrintOptions) -> io::Result<()> {
        writeln!(self.out, "{}", style.display(text.trim_end()))?;
        self.out.flush()
    }

    fn shown(&mut self, shown: &ShownAnswer, style: PrintOptions) -> io::Result<()> {
        self.say(&format!("The answer is {}\n{}", shown.answer, shown.reason), style)
    }

    /// The instructions come once, as the same step is asked again after every row.
    fn ask_for_sheet(
        &mut self,
        session: &ExerciseSession,
        question: Question,
        sheet: &Sheet,
        list: &ExerciseList,
    ) -> io::Result<()> {
        let style = session.style();
        if self.step != Some(question.step().key) {
            self.print_step_context(session, question)?;
            self.say(&question.coaching(style).question, style)?;
            for column in sheet.columns() {
                self.say(&format!("  {}: {}", column.title, column.guidance), style)?;
            }
            self.say("To change a row, type it again; :erase 2 removes row 2.", style)?;
        }
        let time = list.as_exam().and_then(|exam| exam.time_left());
        let time = time.map(|left| format!(" ({} left)", format_duration(left)));
        self.say(
            &format!("Type a row as {}, or :mark{}", sheet.layout(), time.unwrap_or_default()),
            style,
        )
    }

    /// Prints the automaton and the worksheet that a new step needs.
    fn print_step_context(
        &mut self,
        session: &ExerciseSession,
        question: Question,
    ) -> io::Result<()> {
        let (style, key) = (session.style(), Some(question.step().key));
        if std::mem::replace(&mut self.step, key.clone()) == key {
            return Ok(());
        }
        let figure = session.figures().into_iter().next();
        if let Some(figure) = figure.filter(|figure| self.figure.as_ref() != Some(&figure.table)) {
            self.say(&format!("\n{}", tabulate(&figure, style)), style)?;
            self.figure = Some(figure.table);
        }
        if question.expected().form.needs_worksheet()
            || session.worksheet().is_given
            || (session.sheet().is_some() && !session.worksheet().tables.is_empty())
        {
            self.say(&format!("\n{}", worksheet(session)), style)?;
        }
        self.say("", style)
    }
}

impl<W: Write, E: Write> LinePrinter for PlainPrinter<W, E> {
    fn errors(&mut self) -> &mut dyn Write {
        &mut self.errors
    }

    fn exercise(&mut self, session: &ExerciseSession) -> io::Result<()> {
        let (posed, style) = (session.posed(), session.style());
        (self.step, self.figure) = (None, None);
        let regexes = posed.drill.givens().into_iter().filter_map(|given| {
            let sort = if given.description.is_some() { "Language" } else { "Regex" };
            Some(format!("{sort}: {}", given.formula(style)?))
        });
        let lines = [
            format!("{} ({}, id {})", posed.title, posed.kind.title, posed.id),
            posed.prompt.clone(),
        ]
        .into_iter()
        .chain(regexes)
        .chain([
            session.worksheet().convention,
            "Commands: :hint :show :undo :table :lesson :help :quit".to_owned(),
        ]);
        self.say(&format!("\n{}", lines.filter(|line| !line.is_empty()).join("\n")), style)
    }

    fn ask(
        &mut self,
        session: &ExerciseSession,
        question: Question,
        list: &ExerciseList,
    ) -> io::Result<()> {
        if let Some(sheet) = session.sheet() {
            return self.ask_for_sheet(session, question, sheet, list);
        }
        self.print_step_context(session, question)?;
        let (style, (done, _)) = (session.style(), session.attempt().progress());
        let total = session.attempt().length();
        let of_total = total.map(|total| format!(" of {total}")).unwrap_or_default();
        let time = list
            .as_exam()
            .and_then(|exam| exam.time_left())
            .map(|left| format!(", {} left", format_duration(left)));
        let asked = question.coaching(style).question;
        self.say(
            &format!(
                "Step {}{of_total}{}. {asked}",
                (done + 1).min(total.unwrap_or(usize::MAX)),
                time.unwrap_or_default()
            ),
            style,
        )?;
        if let Some(saved) = session.saved_answer() {
            self.say(&format!("Your saved answer: {saved}"), style)?;
        }
        let guidance = question.expected().form.guidance();
        if guidance != self.guidance {
            self.say(&format!("Type {guidance}"), style)?;
            self.guidance = guidance;
        }
        Ok(())
    }

    fn reply(&mut self, reply: &Reply, typed: &str, style: PrintOptions) -> io::Result<()> {
        match reply {
            Reply::Correct { echo, free_choice: true, .. } => {
                self.say(&format!("Chosen: {echo}"), style)
            }
            Reply::Correct { echo, was_seen: true, .. } => {
                self.say(&format!("Correct: {echo}{SEEN_IN_RUN}"), style)
            }
            Reply::Ran => Ok(()),
            Reply::Unmarked(text) => self.say(text, style),
            Reply::Correct { echo, .. } => self.say(&format!("Correct: {echo}"), style),
            Reply::Wrong { diagnosis, tries_left, filled_in } => {
                let left = tries_left
                    .map(|left| format!(" ({} left)", text::count(left as usize, "attempt")));
                self.say(&format!("Wrong{}. {}", left.unwrap_or_default(), diagnosis.text), style)?;
                for fault in diagnosis.faults.iter().skip(1) {
                    let place = fault
                        .place
                        .map(|it| format!(" in row {}, cell {}", it.row + 1, it.column + 1));
                    self.say(&format!("Also{}: {}", place.unwrap_or_default(), fault.text), style)?;
                }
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

    fn word_run(&mut self, word_run: &WordRun, style: PrintOptions) -> io::Result<()> {
        let run = word_run.table(None).map(|table| table.displayed(style).to_string());
        self.say(&(run.unwrap_or_default() + &word_run.verdict()), style)
    }

    fn sheet(&mut self, session: &ExerciseSession) -> io::Result<()> {
        self.say(&worksheet(session), session.style())
    }

    fn automaton(&mut self, table: &Table, notes: &[Table], style: PrintOptions) -> io::Result<()> {
        let tables =
            [table].into_iter().chain(notes).map(|it| it.clone().displayed(style)).join("\n");
        self.say(
            &format!("{tables}Add an edge, `accept B` or `start B`; :mark hands it in."),
            style,
        )
    }

    fn meaning(&mut self, meaning: &RowExplanation, style: PrintOptions) -> io::Result<()> {
        self.say(&format!("{}\n{}", meaning.text, meaning.table.clone().displayed(style)), style)
    }

    fn page(&mut self, text: &str, style: PrintOptions) -> io::Result<()> {
        self.say(text, style)
    }

    fn done(&mut self, session: &ExerciseSession, outcome: &DrillOutcome) -> io::Result<()> {
        let style = session.style();
        let result =
            outcome.figure.as_ref().filter(|figure| self.figure.as_ref() != Some(&figure.table));
        let result = result.map(|figure| tabulate(figure, style)).unwrap_or_default();
        self.say(&format!("\n{result}{}\n{}", outcome.summary, session.closing_summary()), style)
    }

    fn aside(&mut self, text: &str, style: PrintOptions) -> io::Result<()> {
        self.say(&format!("\n{text}"), style)
    }
}

fn tabulate(figure: &AutomatonFigure, style: PrintOptions) -> String {
    let caption =
        format!("{} ({} starts, * accepts)", figure.title, if style.ascii { '>' } else { '→' });
    figure.table.clone().captioned(caption).displayed(style).to_string()
}

fn worksheet(session: &ExerciseSession) -> String {
    let mut sheet = session.worksheet();
    sheet.tables.extend(session.sheet().map(|unaided| unaided.table(&session.typed_sheet())));
    format!(
        "{}\n{}",
        sheet.title,
        sheet.tables.into_iter().map(|table| table.displayed(session.style())).join("\n")
    )
}

/// What a command that only shows something prints.
pub fn page(command: Command, session: &ExerciseSession, list: &ExerciseList) -> String {
    let style = session.style();
    let pairs = |rows: Vec<(String, String)>| {
        Table::of_rows(rows.into_iter().map(|(left, right)| vec![left.into(), right.into()]))
            .displayed(style)
            .to_string()
    };
    let shown = match command {
        Command::Lesson => textwrap::fill(&style.formula(session.posed().kind.lesson), COLUMNS),
        Command::Table => session
            .figures()
            .iter()
            .take(1)
            .map(|figure| tabulate(figure, style))
            .chain([worksheet(session)])
            .join("\n"),
        Command::Picture | Command::Zoom => {
            session.figures().iter().map(|figure| picture(figure, style)).join("\n")
        }
        Command::Labels => pairs(
            session.question().map(|question| question.coaching(style).phrases).unwrap_or_default(),
        ),
        Command::List => list.score_table().displayed(style).to_string(),
        Command::Progress => list
            .progress_dir()
            .map(|progress_dir| ProgressReport::read(progress_dir).report(style))
            .unwrap_or_default(),
        _ => {
            let commands = COMMANDS
                .iter()
                .filter(|(command, ..)| ![Command::Zoom, Command::Mouse].contains(command));
            pairs(
                commands
                    .map(|(_, word, about)| (format!(":{word}"), (*about).to_owned()))
                    .collect(),
            )
        }
    };
    if shown.is_empty() { "There is nothing to show.".to_owned() } else { shown }
}

fn picture(figure: &AutomatonFigure, style: PrintOptions) -> String {
    let room = Size { width: COLUMNS, height: usize::MAX };
    let request = diagram::DrawRequest {
        graph: &figure.graph.clone().displayed(style),
        room,
        charset: style.into(),
        previous: None,
    };
    diagram::draw(&request)
        .map_or_else(|| tabulate(figure, style), |picture| format!("{}\n{picture}", figure.title))
}
