//! The command line: one module for each command, and the line-by-line front ends.

mod check;
mod common;
mod completions;
mod convert;
mod drill;
mod equiv;
mod exam;
mod grade;
mod input;
mod lines;
mod new;
mod practice;
mod progress;
mod schema;
mod solve;
mod tutor;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::common::{Common, Status};
use self::tutor::FrontEnd;

/// A tutor for finite automata and regular expressions that checks every step.
///
/// With no command, opens the built-in course.
#[derive(Debug, Parser)]
#[command(name = "kleene", version)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    front_end: FrontEnd,
    #[command(flatten)]
    common: Common,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Work on exercise sets, or on the built-in course
    Practice(practice::Args),
    /// Work on generated exercises of one kind
    Drill(drill::Args),
    /// Work on generated exercises aimed at your own recent mistakes
    Review(drill::Series),
    /// Show what is done, and which mistakes recur
    Progress(progress::Args),
    /// Sit a graded session; the same command resumes it
    Exam(exam::Args),
    /// Score submissions by replaying their answers
    Grade(grade::Args),
    /// Write a commented starter set
    New(new::Args),
    /// Find what is wrong with sets, and solve every exercise in them
    Check(check::Args),
    /// Print worked solutions, or a handout
    Solve(solve::Args),
    /// Convert an automaton or a regex, and print it
    Convert(convert::Args),
    /// Tell whether two automata or regexes have the same language
    Equiv(equiv::Args),
    /// Print the JSON Schema of a set, for editors
    Schema,
    /// Print a script that completes commands in a shell
    Completions(completions::Args),
}

/// Runs the `kleene` program on the arguments of this process.
pub fn run() -> ExitCode {
    let Cli { command, front_end, common } = Cli::parse();
    let outcome: anyhow::Result<Status> = match command {
        None => practice::run(&practice::Args::course(front_end), &common),
        Some(_) if front_end != FrontEnd::default() => {
            Err(anyhow::anyhow!("--plain and --json go after the command"))
        }
        Some(Command::Practice(args)) => practice::run(&args, &common),
        Some(Command::Drill(args)) => drill::run(&args, &common),
        Some(Command::Review(series)) => drill::review(&series, &common),
        Some(Command::Progress(args)) => progress::run(&args, &common),
        Some(Command::Exam(args)) => exam::run(&args, &common),
        Some(Command::Grade(args)) => grade::run(&args, &common),
        Some(Command::New(args)) => new::run(&args, &common),
        Some(Command::Check(args)) => check::run(&args, &common),
        Some(Command::Solve(args)) => solve::run(&args, &common),
        Some(Command::Convert(args)) => convert::run(&args, &common),
        Some(Command::Equiv(args)) => equiv::run(&args, &common),
        Some(Command::Schema) => schema::run(&common),
        Some(Command::Completions(args)) => completions::run(&args),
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
