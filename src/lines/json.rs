//! `--json`: one object a line. Programs depend on every name here.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::LinePrinter;
use crate::drill::RowExplanation;
use crate::drill::sheet::SheetFault;
use crate::drill::{DrillOutcome, Question};
use crate::format;
use crate::notation::PrintOptions;
use crate::session::{ExerciseList, ExerciseSession, Reply, SEEN_IN_RUN, ShownAnswer, WordRun};
use crate::table::Table;

pub struct JsonPrinter<W, E> {
    out: W,
    errors: E,
}

impl<W: Write, E: Write> JsonPrinter<W, E> {
    pub fn new(out: W, errors: E) -> Self {
        Self { out, errors }
    }

    fn send(&mut self, event: &Value, style: PrintOptions) -> io::Result<()> {
        self.out.write_all(format::json::line(event, style).as_bytes())?;
        self.out.flush()
    }

    fn shown(&mut self, shown: &ShownAnswer, style: PrintOptions) -> io::Result<()> {
        let text = style.display(&shown.reason);
        self.send(&json!({"event": "shown", "answer": shown.answer, "text": text}), style)
    }
}

fn cells(table: &Table) -> Vec<Vec<&str>> {
    table.rows.iter().map(|row| row.iter().map(|cell| cell.text.as_str()).collect()).collect()
}

fn fault(fault: &SheetFault, style: PrintOptions) -> Value {
    json!({
        "row": fault.place.map(|place| place.row + 1),
        "column": fault.place.map(|place| place.column + 1),
        "mistake": fault.mistake.map(|mistake| mistake.code),
        "text": style.display(&fault.text),
    })
}

fn verdict(verdict: &str, text: &str, style: PrintOptions) -> Value {
    let text = style.display(text);
    json!({"event": "verdict", "verdict": verdict, "mistake": null, "witness": null, "text": text})
}

impl<W: Write, E: Write> LinePrinter for JsonPrinter<W, E> {
    fn errors(&mut self) -> &mut dyn Write {
        &mut self.errors
    }

    fn exercise(&mut self, session: &ExerciseSession) -> io::Result<()> {
        let (posed, style) = (session.posed(), session.style());
        let mut event = json!({
            "event": "exercise",
            "id": posed.id,
            "kind": posed.kind.name,
            "automaton": null,
            "title": style.display(&posed.title),
            "prompt": style.display(&posed.prompt),
            "convention": style.display(&posed.drill.worksheet(None, style).convention),
        });
        for (given, key) in posed.drill.givens().iter().zip(["automaton", "second"]) {
            match &given.regex {
                _ if let Some(description) = &given.description => {
                    event[if key == "second" { "second" } else { "language" }] =
                        description.text().into();
                    event["alphabet"] = json!(description.alphabet().symbols());
                }
                Some(regex) if event["regex"].is_string() => event[key] = regex.print(style).into(),
                Some(regex) => event["regex"] = regex.print(style).into(),
                None => event[key] = format::json_value(&given.automaton),
            }
        }
        self.send(&event, style)
    }

    fn ask(
        &mut self,
        session: &ExerciseSession,
        question: Question,
        list: &ExerciseList,
    ) -> io::Result<()> {
        let (step, style) = (question.step(), session.style());
        let mut event = json!({"event": "ask", "step": step.name});
        for (field, value) in step.fields {
            event[field] = value;
        }
        event["text"] = style.display(&question.coaching(style).question).into();
        if let Some(saved) = session.saved_answer() {
            event["saved"] = saved.into();
        }
        if let Some(exam) = list.as_exam() {
            event["attempts_left"] = session.attempt().tries_left(question).into();
            event["seconds_left"] = exam.time_left().map(|left| left.as_secs()).into();
        }
        self.send(&event, style)
    }

    fn reply(&mut self, reply: &Reply, typed: &str, style: PrintOptions) -> io::Result<()> {
        match reply {
            Reply::Correct { echo, was_seen, .. } => {
                let seen = if *was_seen { SEEN_IN_RUN } else { "" };
                self.send(&verdict("correct", &format!("Right: {echo}{seen}"), style), style)
            }
            Reply::Wrong { diagnosis, filled_in, .. } => {
                let mut event = verdict("wrong", &diagnosis.text, style);
                event["mistake"] = diagnosis.mistake.map(|mistake| mistake.code).into();
                event["witness"] = diagnosis.witness.clone().into();
                if !diagnosis.faults.is_empty() {
                    event["faults"] = diagnosis.faults.iter().map(|it| fault(it, style)).collect();
                }
                self.send(&event, style)?;
                filled_in.iter().try_for_each(|shown| self.shown(shown, style))
            }
            Reply::Unreadable(error) => {
                let column =
                    typed.get(..error.span.start).map_or(0, |before| before.chars().count()) + 1;
                let mut event = verdict("unreadable", &error.message, style);
                event["column"] = column.into();
                self.send(&event, style)
            }
            Reply::Unmarked(text) => self.send(&verdict("unmarked", text, style), style),
            Reply::Refused(reason) => self.send(&verdict("unreadable", reason, style), style),
            Reply::Hint { level, text } => self.send(
                &json!({"event": "hint", "text": style.display(text), "level": level}),
                style,
            ),
            Reply::Shown(shown) => self.shown(shown, style),
            Reply::Ran | Reply::Undone | Reply::Restarted => Ok(()),
        }
    }

    fn word_run(&mut self, word_run: &WordRun, style: PrintOptions) -> io::Result<()> {
        let text = style.display(&word_run.verdict());
        let (word, accepted) = (word_run.word(), word_run.accepted());
        let event = json!({"event": "trial", "word": word, "accepted": accepted, "text": text});
        self.send(&event, style)
    }

    fn sheet(&mut self, session: &ExerciseSession) -> io::Result<()> {
        self.send(&json!({"event": "sheet", "rows": session.typed_sheet().rows}), session.style())
    }

    fn automaton(&mut self, table: &Table, notes: &[Table], style: PrintOptions) -> io::Result<()> {
        // The first column only numbers the rows.
        let rows: Vec<_> = cells(table).into_iter().map(|row| row[1..].to_vec()).collect();
        let notes: Vec<_> = notes.iter().flat_map(cells).collect();
        let event = json!({"event": "automaton", "columns": table.header[1..], "rows": rows, "notes": notes});
        self.send(&event, style)
    }

    fn meaning(&mut self, meaning: &RowExplanation, style: PrintOptions) -> io::Result<()> {
        let RowExplanation { subject, text, words, table, .. } = meaning;
        let text = style.display(text);
        let event = json!({"event": "why", "subject": subject, "text": text, "words": words, "rows": cells(table)});
        self.send(&event, style)
    }

    fn page(&mut self, text: &str, style: PrintOptions) -> io::Result<()> {
        self.send(&json!({"event": "page", "text": style.display(text)}), style)
    }

    fn done(&mut self, session: &ExerciseSession, outcome: &DrillOutcome) -> io::Result<()> {
        let (id, score, style) = (&session.posed().id, session.score(), session.style());
        let (result, text) = (&outcome.result, style.display(&outcome.summary));
        let event =
            json!({"event": "done", "id": id, "score": score, "result": result, "text": text});
        self.send(&event, style)
    }

    fn aside(&mut self, text: &str, style: PrintOptions) -> io::Result<()> {
        writeln!(self.errors, "{}", style.display(text))
    }
}
