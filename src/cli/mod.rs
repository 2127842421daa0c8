//! The command line: one module for each command.

mod check;
mod completions;
mod convert;
mod drill;
mod equiv;
mod exam;
mod front_end;
mod grade;
mod input;
mod new;
mod options;
mod practice;
mod progress;
mod publish;
mod run_words;
mod schema;
mod serve;
mod solve;
mod student_command;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::front_end::FrontEndFlags;
use self::options::{CommandStatus, GlobalOptions};

/// A tutor for finite automata and regular expressions that checks every step.
///
/// With no command, opens the built-in course.
#[derive(Debug, Parser)]
#[command(name = "kleene", version)]
struct Cli {
    #[command(subcommand)]
    command: Option<CliCommand>,
    #[command(flatten)]
    front_end: FrontEndFlags,
    #[command(flatten)]
    options: GlobalOptions,
}

#[derive(Debug, Subcommand)]
enum CliCommand {
    /// Work on exercise sets, or on the built-in course
    Practice(practice::PracticeArgs),
    /// Work on generated exercises of one kind
    Drill(drill::DrillArgs),
    /// Work on generated exercises aimed at your own recent mistakes
    Review(drill::SeriesArgs),
    /// Show what is done, and which mistakes recur
    Progress(progress::ProgressArgs),
    /// Take an exam; the same command resumes it
    Exam(exam::ExamArgs),
    /// Score submissions by replaying their answers
    Grade(grade::GradeArgs),
    /// Serve a class over SSH, with the sets and the marks kept here
    Serve(serve::ServeArgs),
    /// Print each student's code for the class server, making those that are missing
    Codes(serve::CodesArgs),
    /// Write the students' copy of a set, without its hidden answers
    Publish(publish::PublishArgs),
    /// Write a commented starter set
    New(new::NewArgs),
    /// Find what is wrong with sets, and solve every exercise in them
    Check(check::CheckArgs),
    /// Print worked solutions, or a handout
    Solve(solve::SolveArgs),
    /// Convert an automaton or a regex, and print it
    Convert(convert::ConvertArgs),
    /// Tell whether two automata or regexes have the same language
    Equiv(equiv::EquivArgs),
    /// Say whether words are in a language
    Run(run_words::RunArgs),
    /// Print the JSON Schema of a set, for editors
    Schema,
    /// Print a script that completes commands in a shell
    Completions(completions::CompletionsArgs),
}

/// Runs the `kleene` program on the arguments of this process.
pub fn run() -> ExitCode {
    let Cli { command, front_end, options } = parse_arguments();
    let outcome: anyhow::Result<CommandStatus> = match command {
        None => practice::run(&practice::PracticeArgs::course(front_end), &options),
        Some(_) if front_end != FrontEndFlags::default() => {
            Err(anyhow::anyhow!("--plain and --json go after the command"))
        }
        Some(CliCommand::Practice(args)) => practice::run(&args, &options),
        Some(CliCommand::Drill(args)) => drill::run(&args, &options),
        Some(CliCommand::Review(series)) => drill::review(&series, &options),
        Some(CliCommand::Progress(args)) => progress::run(&args, &options),
        Some(CliCommand::Exam(args)) => exam::run(&args, &options),
        Some(CliCommand::Grade(args)) => grade::run(&args, &options),
        Some(CliCommand::Serve(args)) => serve::run(&args),
        Some(CliCommand::Codes(args)) => serve::codes(&args),
        Some(CliCommand::Publish(args)) => publish::run(&args, &options),
        Some(CliCommand::New(args)) => new::run(&args, &options),
        Some(CliCommand::Check(args)) => check::run(&args, &options),
        Some(CliCommand::Solve(args)) => solve::run(&args, &options),
        Some(CliCommand::Convert(args)) => convert::run(&args, &options),
        Some(CliCommand::Equiv(args)) => equiv::run(&args, &options),
        Some(CliCommand::Run(args)) => run_words::run(&args, &options),
        Some(CliCommand::Schema) => schema::run(&options),
        Some(CliCommand::Completions(args)) => completions::run(&args),
    };
    match outcome {
        Ok(CommandStatus::Success) => ExitCode::SUCCESS,
        Ok(CommandStatus::No) => ExitCode::from(1),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            let report = match error.downcast_ref::<crate::format::LoadError>() {
                Some(problems) => problems.render(options.ascii),
                None => format!("error: {}", options.style().display(&format!("{error:#}"))),
            };
            // With standard error closed too, the status is all that can be said.
            let _ = writeln!(io::stderr(), "{report}");
            ExitCode::from(2)
        }
    }
}

/// Windows shells leave wildcards to the program. They are expanded only for the commands that take
/// many files, as elsewhere `a*` is a regex, and PowerShell drops the quotes around it.
fn parse_arguments() -> Cli {
    let cli = Cli::parse();
    match cli.command {
        Some(CliCommand::Grade(_) | CliCommand::Check(_) | CliCommand::Practice(_)) => {
            Cli::parse_from(wild::args_os())
        }
        _ => cli,
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
