//! `kleene grade`.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};
use itertools::Itertools;
use rayon::prelude::*;

use super::options::{CommandStatus, GlobalOptions};
use crate::exercise::ExerciseSet;
use crate::format::json;
use crate::gradebook::{gradescope, spreadsheet, tables};
use crate::grading::{
    self, ClassReport, FoundSubmissionFiles, GradeDetail, Grader, HandedInFile, StudentIdentity,
    SubmissionGrade,
};
use crate::notation::PrintOptions;
use crate::roster::{CanvasAssignment, Roster};
use crate::session::StudentName;
use crate::{exercise, text};

#[derive(Debug, clap::Args)]
pub struct GradeArgs {
    /// Your own copy of the set
    set: PathBuf,
    /// The files that were handed in, folders or zips of them, or a class server's folder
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
    /// A gradebook exported from Canvas, or a CSV with a login column [default: a served class's]
    #[arg(long, value_name = "EXPORT.csv")]
    roster: Option<PathBuf>,
    /// The column of the Canvas export to fill, by name or id [default: the set's title]
    #[arg(long, value_name = "NAME")]
    assignment: Option<String>,
    /// The design exercise that students' own files answer [default: the id in each file's name]
    #[arg(short, long, value_name = "ID")]
    exercise: Option<String>,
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
    let FoundSubmissionFiles { files, served_in, mut warnings } =
        grading::find_submissions(&args.submissions, &args.set, args.roster.as_deref())?;
    let roster_path = args.roster.clone().or(served_in.map(|class| class.roster()));
    let roster = roster_path.as_deref().map(Roster::open).transpose()?.unwrap_or_default();
    let mut grader = Grader::new(&set, &roster);
    grader.own_exercise = args.exercise.as_deref().map(|id| own_exercise(id, &set)).transpose()?;
    let mut grades = grade_all(args, &files, &grader)?;
    let passed_over = grades.extract_if(.., |grade| grade.is_passed_over);
    warnings
        .extend(passed_over.map(|it| {
            format!("{} is passed over: {}", it.file.display(), it.remarks().join("; "))
        }));
    warn(&warnings, style);
    // Gradescope needs a result even for an empty upload.
    ensure!(
        !grades.is_empty() || args.format == GradeFormat::Gradescope,
        "there is no file to grade there"
    );
    grading::choose_files(&mut grades, &roster);
    if let Some(student) = &args.answers {
        grades = answers_of(student, grades, &files, &grader, &roster)?;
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
        GradeFormat::Canvas => {
            spreadsheet::canvas(&set, &grades, &roster, assignment(args, &set, &roster, style)?)?
        }
        GradeFormat::Gradescope => json::document(&gradescope::results(&grades), style)?,
    };
    warn(&remarks(args, &set, &grades, &roster), style);
    io::stdout().write_all(output.as_bytes())?;
    let is_void = args.format == GradeFormat::Gradescope && gradescope::counted(&grades).is_err();
    let failed = is_void || grades.iter().any(|grade| grade.error.is_some());
    Ok(if failed { CommandStatus::No } else { CommandStatus::Success })
}

fn own_exercise(id: &str, set: &ExerciseSet) -> anyhow::Result<usize> {
    let id = text::normalize(id);
    let found = set.exercises.iter().position(|it| it.id == id && it.kind.hooks.takes_own_file);
    found.with_context(|| format!("the set has no design exercise `{id}`"))
}

/// The roster's column for this set, or `None` if Canvas is to make a new one.
fn assignment<'r>(
    args: &GradeArgs,
    set: &ExerciseSet,
    roster: &'r Roster,
    style: PrintOptions,
) -> anyhow::Result<Option<&'r CanvasAssignment>> {
    let wanted = text::normalize(args.assignment.as_ref().unwrap_or(&set.title));
    let columns =
        || text::and_list(roster.assignments().iter().map(|it| format!("`{}`", it.column)));
    match roster.assignments().iter().filter(|it| it.is_called(&wanted)).collect_vec()[..] {
        [only] => return Ok(Some(only)),
        [_, _, ..] => bail!(
            "several columns are called `{wanted}`; give the id of one with --assignment. There are {}",
            columns()
        ),
        [] if roster.assignments().is_empty() => ensure!(
            args.assignment.is_none(),
            "--assignment needs a --roster that Canvas exported, with that column in it"
        ),
        [] if args.assignment.is_some() => {
            bail!("the roster has no column `{wanted}`, only {}", columns())
        }
        [] => warn(
            &[format!(
                "the roster has no column `{wanted}`, so Canvas will make a new assignment; --assignment names a column"
            )],
            style,
        ),
    }
    Ok(None)
}

fn grade_all(
    args: &GradeArgs,
    files: &[HandedInFile],
    grader: &Grader,
) -> anyhow::Result<Vec<SubmissionGrade>> {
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
    files: &[HandedInFile],
    grader: &Grader,
    roster: &Roster,
) -> anyhow::Result<Vec<SubmissionGrade>> {
    let listed = StudentIdentity::of_name(student, roster)
        .ok()
        .filter(|it| matches!(it, StudentIdentity::Listed(_)));
    let is_own = |grade: &SubmissionGrade| match listed {
        Some(_) => grade.identity == listed,
        None => grade.is_owned_by(student, roster),
    };
    let (mut own, others): (Vec<_>, Vec<_>) = grades.into_iter().partition(is_own);
    if own.is_empty() {
        let names = others.iter().map(SubmissionGrade::name).collect_vec();
        let meant = text::closest(&student.to_string(), names.iter().map(String::as_str));
        let advice = meant.map(|meant| format!("; did you mean {meant}?")).unwrap_or_default();
        bail!("no file is from {student}{advice}");
    }
    for grade in &mut own {
        let file = files.iter().find(|file| file.path == grade.file);
        grade.answers = file.and_then(|file| grader.grade(file, GradeDetail::Answers).answers);
    }
    Ok(own)
}

/// What the output has no room for, or is unlikely to be read in.
fn remarks(
    args: &GradeArgs,
    set: &ExerciseSet,
    grades: &[SubmissionGrade],
    roster: &Roster,
) -> Vec<String> {
    let mut warnings = roster.warnings.clone();
    if args.report || matches!(args.format, GradeFormat::Csv | GradeFormat::Canvas) {
        warnings.extend(grades.iter().flat_map(|grade| {
            grade.remarks().map(|remark| format!("{}: {remark}", grade.file.display()))
        }));
    }
    if grades.iter().flat_map(|grade| &grade.exercises).any(|it| it.file.is_some()) {
        let others = set.exercises.iter().filter(|it| !it.kind.hooks.takes_own_file);
        warnings.extend(others.map(|it| {
            format!("no student's own file can answer `{}`, yet its points count", it.id)
        }));
    }
    if !roster.entries().is_empty() && args.answers.is_none() {
        warnings.extend(grading::roster_mismatches(grades, roster));
    } else if args.format == GradeFormat::Canvas {
        warnings.push(
            "without --roster, the ID columns may be empty and the points are not scaled".into(),
        );
    }
    warnings
}

fn warn(warnings: &[String], style: PrintOptions) {
    for warning in warnings {
        // The grades matter more than a warning that cannot be printed.
        let _ = writeln!(io::stderr(), "warning: {}", text::one_line(&style.display(warning)));
    }
}
