//! `kleene progress`.

use std::io::{self, Write};

use clap::ValueEnum;

use super::common::{Common, Status};
use crate::format::json;
use crate::session::{Progress, Store};

#[derive(Debug, clap::Args)]
pub struct Args {
    #[arg(long, default_value = "table", ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    Table,
    Json,
}

pub fn run(args: &Args, common: &Common) -> anyhow::Result<Status> {
    let (progress, style) = (Progress::read(&Store::for_user()), common.style());
    let report = match args.format {
        Format::Json => json::document(&progress, style)?,
        Format::Table => style.display(&progress.report(style)) + "\n",
    };
    io::stdout().write_all(report.as_bytes())?;
    Ok(Status::Success)
}
