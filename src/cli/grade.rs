//! `kleene grade`.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{bail, ensure};
use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};
use itertools::Itertools;
use rayon::prelude::*;

use super::options::{CommandStatus, GlobalOptions};
use crate::format::json;
use crate::gradebook::{Roster, gradescope, spreadsheet, tables};
use crate::grading::{self, ClassReport, GradeDetail, Grader, SubmissionGrade};
use crate::notation::PrintOptions;
use crate::session::StudentName;
use crate::{exercise, text};

#[derive(Debug, clap::Args)]
pub struct GradeArgs {
    /// Your own copy of the set
    set: PathBuf,
    /// The files that were handed in, or folders of them
    #[arg(required = true, value_name = "SUBMISSION")]
    submissions: Vec<PathBuf>,
    #[arg(long, default_value = "table", ignore_case = true)]
    format: GradeFormat,
    /// Report on the class: the hardest exercises and the commonest mistakes
    #[arg(long, conflicts_with = "answers")]
    report: bool,
    /// Show one student's answers, step by step
    #[arg(long, value_name = "NAME")]
    answers: Option<StudentName>,
    /// A gradebook exported from Canvas, to match names and logins against
    #[arg(long, value_name = "EXPORT.csv")]
    roster: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum GradeFormat {
    /// One row for each file
    Table,
    /// One row for each student, with each exercise's points
    Csv,
    /// For Canvas's gradebook import
    Canvas,
    /// One object for each file
    Json,
    /// An autograder's results.json, for one student
    Gradescope,
}

pub fn run(args: &GradeArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    let (style, is_summary) = (options.style(), args.report || args.answers.is_some());
    ensure!(
        !is_summary || matches!(args.format, GradeFormat::Table | GradeFormat::Json),
        "--report and --answers come only as --format table or json"
    );
    let set = exercise::load_file(&args.set, &options.budget())?;
    let roster = args.roster.as_deref().map(Roster::open).transpose()?.unwrap_or_default();
    let grader = Grader::new(&set);
    let mut grades = grade_all(args, &grader)?;
    grading::choose_among_duplicates(&mut grades, |student| roster.identity(student));
    if let Some(student) = &args.answers {
        grades = answers_of(student, grades, &grader, &roster)?;
    }

    let output = match args.format {
        GradeFormat::Json if args.report => {
            json::document(&ClassReport::new(&set, &grades), style)?
        }
        _ if args.report => tables::report(&ClassReport::new(&set, &grades), style),
        GradeFormat::Table if is_summary => {
            grades.iter().map(|it| tables::answers(it, style)).join("\n")
        }
        GradeFormat::Table => tables::grades(&grades, style),
        GradeFormat::Json => json::document(&grades, style)?,
        GradeFormat::Csv => spreadsheet::csv(&set, &grades)?,
        GradeFormat::Canvas => spreadsheet::canvas(&set, &grades, &roster)?,
        GradeFormat::Gradescope => json::document(&gradescope::results(&grades), style)?,
    };
    warn(&warnings(args, &grades, &roster), style);
    io::stdout().write_all(output.as_bytes())?;
    let is_void = args.format == GradeFormat::Gradescope && gradescope::counted(&grades).is_err();
    let failed = is_void || grades.iter().any(|grade| grade.error.is_some());
    Ok(if failed { CommandStatus::No } else { CommandStatus::Success })
}

fn grade_all(args: &GradeArgs, grader: &Grader) -> anyhow::Result<Vec<SubmissionGrade>> {
    let own = [&args.set].into_iter().chain(&args.roster).map(PathBuf::as_path).collect_vec();
    let files = grading::find_submissions(&args.submissions, &own)?;
    // Gradescope needs a result even for an empty upload.
    ensure!(
        !files.is_empty() || args.format == GradeFormat::Gradescope,
        "there is no file to grade there"
    );
    let detail = if args.report { GradeDetail::Mistakes } else { GradeDetail::Scores };
    // It draws only where standard error is a terminal.
    let bar = ProgressBar::new(files.len() as u64).with_style(
        ProgressStyle::with_template("grading [{bar:40}] {pos}/{len}")?.progress_chars("=> "),
    );
    let grades = files.par_iter().map(|file| grader.grade(file, detail));
    let grades = grades.inspect(|_| bar.inc(1)).collect();
    bar.finish_and_clear();
    Ok(grades)
}

/// That student's grades, each with its answers.
fn answers_of(
    student: &StudentName,
    grades: Vec<SubmissionGrade>,
    grader: &Grader,
    roster: &Roster,
) -> anyhow::Result<Vec<SubmissionGrade>> {
    let wanted = Some(roster.identity(student));
    let (mut own, others): (Vec<_>, Vec<_>) = grades
        .into_iter()
        .partition(|grade| grade.student.as_ref().map(|name| roster.identity(name)) == wanted);
    if own.is_empty() {
        let names = others.iter().map(SubmissionGrade::name).collect_vec();
        let meant = text::closest(&student.to_string(), names.iter().map(String::as_str));
        let advice = meant.map(|meant| format!("; did you mean {meant}?")).unwrap_or_default();
        bail!("no file is from {student}{advice}");
    }
    for grade in &mut own {
        grade.answers = grader.grade(&grade.file, GradeDetail::Answers).answers;
    }
    Ok(own)
}

/// What the output has no room for, or is unlikely to be read in.
fn warnings(args: &GradeArgs, grades: &[SubmissionGrade], roster: &Roster) -> Vec<String> {
    let mut warnings = roster.warnings.clone();
    if args.report || matches!(args.format, GradeFormat::Csv | GradeFormat::Canvas) {
        warnings.extend(grades.iter().flat_map(|grade| {
            grade.remarks().map(|remark| format!("{}: {remark}", grade.file.display()))
        }));
    }
    if args.roster.is_some() && args.answers.is_none() {
        warnings.extend(roster.mismatches(grades));
    } else if args.format == GradeFormat::Canvas {
        warnings.push("the ID columns are empty; --roster fills them from Canvas's export".into());
    }
    warnings
}

fn warn(warnings: &[String], style: PrintOptions) {
    for warning in warnings {
        // The grades matter more than a warning that cannot be printed.
        let _ = writeln!(io::stderr(), "warning: {}", text::one_line(&style.display(warning)));
    }
}
