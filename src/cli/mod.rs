//! The command line: one module for each command, and the line-by-line front ends.

mod common;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::common::{Common, Status};

/// A tutor for finite automata and regular expressions that checks every step.
///
/// With no command, opens the built-in course.
#[derive(Debug, Parser)]
#[command(name = "kleene", version)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    common: Common,
}

#[derive(Debug, Subcommand)]
enum Command {}

/// Runs the `kleene` program on the arguments of this process.
pub fn run() -> ExitCode {
    let Cli { command, common } = Cli::parse();
    let outcome: anyhow::Result<Status> = match command {
        None => Ok(Status::Success),
        Some(command) => match command {},
    };
    match outcome {
        Ok(Status::Success) => ExitCode::SUCCESS,
        Ok(Status::No) => ExitCode::from(1),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            let report = match error.downcast_ref::<crate::format::LoadError>() {
                Some(problems) => problems.render(common.ascii),
                None => format!("error: {}", common.style().display(&format!("{error:#}"))),
            };
            // With standard error closed too, the status is all that can be said.
            let _ = writeln!(io::stderr(), "{report}");
            ExitCode::from(2)
        }
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
