//! `kleene check`: everything that is wrong with some sets, in one run.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::ensure;

use super::input::report;
use super::options::{CommandStatus, GlobalOptions};
use crate::exercise::{self, CheckReport, ExerciseSource};
use crate::format::Severity;
use crate::table::{Cell, Table};
use crate::text;

#[derive(Debug, clap::Args)]
pub struct CheckArgs {
    /// Sets, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
}

pub fn run(args: &CheckArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    let (mut status, mut unread) = (CommandStatus::Success, 0);
    for path in exercise::find_sets(&args.paths)? {
        match exercise::check_file(&path, &options.budget()) {
            Ok(checked) => {
                if checked.findings.tally(Severity::Error) > 0 {
                    status = CommandStatus::No;
                }
                write!(io::stdout(), "{}", steps(&checked).displayed(options.style()))?;
                report(&checked.findings, options);
                writeln!(io::stdout(), "{}", options.style().display(&summary(&path, &checked)))?;
            }
            Err(error) => {
                report(&error.into(), options);
                unread += 1;
            }
        }
    }
    ensure!(unread == 0, "{} could not be read", text::count(unread, "file"));
    Ok(status)
}

fn steps(checked: &CheckReport) -> Table {
    Table::of_rows(checked.solved.iter().map(|(exercise, steps)| {
        let varies = matches!(exercise.source, ExerciseSource::Generated { seed: None, .. });
        let steps = text::count(*steps, "step") + if varies { ", varying by student" } else { "" };
        vec![Cell::from(format!("  {}", exercise.id)), exercise.kind.name.into(), steps.into()]
    }))
}

fn summary(path: &Path, checked: &CheckReport) -> String {
    let problems = [(Severity::Error, "error"), (Severity::Warning, "warning")]
        .map(|(severity, noun)| (checked.findings.tally(severity), noun));
    let mut line =
        format!("{}: {} solved", path.display(), text::count(checked.solved.len(), "exercise"));
    for (number, noun) in problems.into_iter().filter(|&(number, _)| number > 0) {
        line += &format!(", {}", text::count(number, noun));
    }
    line
}
