//! The commands that a student may give to a class server. None of them takes a path.

use clap::error::ErrorKind;
use clap::{ColorChoice, Parser, Subcommand};
use itertools::Itertools;

use super::drill::{DrillArgs, SeriesArgs};
use super::front_end::FrontEndFlags;
use super::options::one_of;
use super::practice::StepsArg;
use crate::notation::Notation;
use crate::serve::{LineFormat, RemoteCommandOutput, StudentActivity, StudentRequest};
use crate::text;

/// With no command, opens the menu. For the full screen, give ssh the option -t.
#[derive(Parser)]
#[command(name = "ssh LOGIN@HOST", no_binary_name = true, color = ColorChoice::Never, term_width = 80)]
struct StudentCli {
    #[command(subcommand)]
    command: Option<StudentCommand>,
    #[command(flatten)]
    front_end: FrontEndFlags,
    /// How regexes are printed, and what + means
    #[arg(long, global = true, value_name = "NAME", ignore_case = true,
          value_parser = one_of(Notation::ALL.map(|it| (it.name(), it.about(), it))))]
    notation: Option<Notation>,
    /// Print only ASCII
    #[arg(long, global = true)]
    ascii: bool,
}

#[derive(Subcommand)]
enum StudentCommand {
    /// Show the sets that are open, and your marks
    List(FrontEndFlags),
    /// Take a graded set; the same command resumes it
    Exam {
        #[arg(num_args = 1.., required = true)]
        name: Vec<String>,
        #[command(flatten)]
        front_end: FrontEndFlags,
    },
    /// Work on a set, or on the built-in course
    Practice {
        name: Vec<String>,
        /// Open only this exercise, afresh if it is finished
        #[arg(short, long, value_name = "ID")]
        exercise: Option<String>,
        #[command(flatten)]
        steps: StepsArg,
        #[command(flatten)]
        front_end: FrontEndFlags,
    },
    /// Work on generated exercises of one kind
    Drill(DrillArgs),
    /// Work on generated exercises aimed at your own recent mistakes
    Review(SeriesArgs),
    /// Show what is done, and which mistakes recur
    Progress(FrontEndFlags),
}

/// `ssh` joins its arguments with spaces, so a set's name may come as several words.
pub fn parse(line: &str) -> Result<StudentRequest, RemoteCommandOutput> {
    let line = text::normalize(line);
    let words = line.split_whitespace().map(|word| word.trim_matches(['"', '\'']));
    let words = words.skip_while(|&word| word == "kleene").collect_vec();
    let StudentCli { command, front_end: outer, notation, ascii } =
        StudentCli::try_parse_from(words).map_err(reply)?;
    let (mut only, mut steps) = (None, None);
    let (activity, inner) = match command {
        None => (None, outer),
        Some(StudentCommand::List(flags)) => (Some(StudentActivity::List), flags),
        Some(StudentCommand::Progress(flags)) => (Some(StudentActivity::Progress), flags),
        Some(StudentCommand::Exam { name, front_end }) => {
            (Some(StudentActivity::Exam(name.join(" "))), front_end)
        }
        Some(StudentCommand::Practice { name, exercise, steps: chosen, front_end }) => {
            (only, steps) = (exercise, chosen.steps);
            let activity = if name.is_empty() {
                StudentActivity::Course
            } else {
                StudentActivity::Practice(name.join(" "))
            };
            (Some(activity), front_end)
        }
        Some(StudentCommand::Drill(args)) => (
            Some(StudentActivity::Drill(args.kind, args.level, args.series())),
            args.series.front_end,
        ),
        Some(StudentCommand::Review(series)) => {
            (Some(StudentActivity::Review(series.series())), series.front_end)
        }
    };
    let lines = [inner, outer].into_iter().find_map(|flags| {
        flags
            .is_json()
            .then_some(LineFormat::Json)
            .or(flags.is_plain().then_some(LineFormat::Plain))
    });
    Ok(StudentRequest { activity, exercise: only, steps, lines, notation, ascii })
}

fn reply(error: clap::Error) -> RemoteCommandOutput {
    let text = match error.kind() {
        ErrorKind::InvalidSubcommand => {
            "error: this server runs only the tutor; `help` lists its commands".to_owned()
        }
        _ => error.to_string(),
    };
    RemoteCommandOutput { text, is_refusal: error.use_stderr() }
}
