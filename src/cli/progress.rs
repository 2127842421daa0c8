//! `kleene progress`.

use std::io::{self, Write};

use clap::ValueEnum;

use super::front_end::user_progress;
use super::options::{CommandStatus, GlobalOptions};
use crate::format::json;
use crate::session::ProgressReport;

#[derive(Debug, clap::Args)]
pub struct ProgressArgs {
    #[arg(long, default_value = "table", ignore_case = true)]
    format: ProgressFormat,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum ProgressFormat {
    Table,
    Json,
}

pub fn run(args: &ProgressArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    let (progress, style) = (ProgressReport::read(&user_progress()), options.style());
    let report = match args.format {
        ProgressFormat::Json => json::document(&progress, style)?,
        ProgressFormat::Table => style.display(&progress.report(style)) + "\n",
    };
    io::stdout().write_all(report.as_bytes())?;
    Ok(CommandStatus::Success)
}
