//! `kleene exam`.

use std::path::PathBuf;

use anyhow::ensure;

use super::front_end::FrontEndFlags;
use super::options::{CommandStatus, GlobalOptions};
use crate::exercise;
use crate::session::{Clock, Exam, ExerciseList, StudentName};

#[derive(Debug, clap::Args)]
pub struct ExamArgs {
    /// The instructor's set
    set: PathBuf,
    /// Your name, as the instructor knows it
    #[arg(long, value_name = "NAME")]
    student: StudentName,
    /// The file to hand in [default: named after the set and you, in this folder]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    front_end: FrontEndFlags,
}

pub fn run(args: &ExamArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    let set = exercise::load_file(&args.set, &options.budget())?;
    ensure!(!set.exercises.is_empty(), "{} has no exercise", args.set.display());
    let path = args.out.clone().unwrap_or_else(|| Exam::default_path(&args.set, &args.student));
    let exam = Exam::prepare(&set, args.student.clone(), path, Clock::system())?;
    args.front_end.run(ExerciseList::exam(set, exam), None, options)
}
