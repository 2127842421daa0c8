//! Grades for a person at a terminal.

use std::time::Duration;

use itertools::Itertools;

use crate::grading::{ClassReport, ReplayedAct, SubmissionGrade};
use crate::notation::PrintOptions;
use crate::session::format_duration;
use crate::table::{Cell, Table};
use crate::text;

/// One long cell would push a column off the screen in every row.
const WIDEST_CELL: usize = 48;

fn row<const N: usize>(cells: [String; N]) -> Vec<Cell> {
    cells.into_iter().map(Cell::from).collect()
}

fn out_of(score: Option<f64>, max: f64) -> String {
    let scored = |score| format!("{} of {}", text::decimal(score), text::decimal(max));
    score.map_or_else(|| "no score".to_owned(), scored)
}

/// One row for each file.
pub fn grades(grades: &[SubmissionGrade], style: PrintOptions) -> String {
    let is_served = grades.iter().all(|grade| grade.login.is_some());
    let rows = grades.iter().map(|grade| {
        let stopped =
            grade.stopped_at.as_ref().filter(|_| is_served).map(|at| format!("is at {at}"));
        row([
            text::elide(&grade.name(), WIDEST_CELL),
            out_of(grade.score, grade.max),
            grade
                .login
                .clone()
                .filter(|_| is_served)
                .unwrap_or_else(|| grade.file.display().to_string()),
            stopped.iter().chain(grade.remarks()).join("; "),
        ])
    });
    Table::new(["student", "points", if is_served { "login" } else { "file" }, "remarks"], rows)
        .displayed(style)
        .to_string()
}

pub fn report(report: &ClassReport, style: PrintOptions) -> String {
    if report.students == 0 {
        return "No submission has a score.\n".to_owned();
    }
    let exercises = report.exercises.iter().map(|exercise| {
        row([
            exercise.id.clone(),
            exercise.kind.to_owned(),
            exercise.share.map_or_else(|| "-".to_owned(), text::percent),
            exercise.begun.to_string(),
            exercise.finished.to_string(),
            exercise.wrong.to_string(),
        ])
    });
    let mistakes = report.mistakes.iter().map(|mistake| {
        row([
            format!("{} ({})", mistake.summary, mistake.mistake),
            mistake.students.to_string(),
            mistake.count.to_string(),
            mistake.exercises.join(", "),
        ])
    });
    let tables = [
        Table::new(["exercise", "kind", "mean", "begun", "finished", "wrong answers"], exercises)
            .captioned("Exercises, the hardest first, by the mean of those who began them"),
        Table::new(["mistake", "students", "times", "in"], mistakes)
            .captioned("Mistakes, the commonest first"),
    ];
    let tables = tables.into_iter().filter(|table| !table.rows.is_empty());
    format!(
        "{}: mean {}, median {}.\n\n{}",
        text::count(report.students, "student"),
        out_of(report.mean, report.max),
        out_of(report.median, report.max),
        tables.map(|table| table.displayed(style)).join("\n")
    )
}

/// One file, act by act.
pub fn answers(grade: &SubmissionGrade, style: PrintOptions) -> String {
    let begun = grade.started().map(|started| format!(", begun {started}")).unwrap_or_default();
    let (file, points) = (grade.file.display(), out_of(grade.score, grade.max));
    let heading = [format!("{}: {points} ({file}{begun})", grade.name())];
    let heading = heading.iter().chain(grade.remarks());
    let acts = grade.answers.iter().flatten().map(answer);
    let scores = grade
        .exercises
        .iter()
        .map(|exercise| row([exercise.id.clone(), out_of(Some(exercise.score), exercise.max)]));
    let tables = [
        Table::new(["time", "exercise", "step", "verdict", "mistake", "credit", "typed"], acts),
        Table::new(["exercise", "points"], scores),
    ];
    let tables = tables.into_iter().filter(|table| !table.rows.is_empty());
    let heading: String = heading.map(|line| text::one_line(&style.display(line)) + "\n").collect();
    tables.fold(heading, |page, table| format!("{page}\n{}", table.displayed(style)))
}

/// What was typed comes last, as it is shown whole, however long.
fn answer(answer: &ReplayedAct) -> Vec<Cell> {
    let step = answer.step.as_ref().map(ToString::to_string).unwrap_or_default();
    row([
        format_duration(Duration::from_secs(answer.seconds)),
        text::elide(&answer.exercise, WIDEST_CELL),
        text::elide(&step, WIDEST_CELL),
        answer.verdict.to_string(),
        answer.mistake.unwrap_or_default().to_owned(),
        answer.credit.map(text::decimal).unwrap_or_default(),
        answer.typed.clone(),
    ])
}
