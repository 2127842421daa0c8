//! `kleene exam`.

use std::path::PathBuf;

use anyhow::ensure;

use super::common::{Common, Status};
use super::tutor::FrontEnd;
use crate::exercise;
use crate::session::{Exam, Student, Workbook};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The instructor's set
    set: PathBuf,
    /// Your name, as the instructor knows it
    #[arg(long, value_name = "NAME")]
    student: Student,
    /// The file to hand in [default: named after the set and you, in this folder]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    front_end: FrontEnd,
}

pub fn run(args: &Args, common: &Common) -> anyhow::Result<Status> {
    let set = exercise::load_file(&args.set, &common.budget())?;
    ensure!(!set.exercises.is_empty(), "{} has no exercise", args.set.display());
    let path = args.out.clone().unwrap_or_else(|| Exam::default_path(&args.set, &args.student));
    let exam = Exam::prepare(&set, args.student.clone(), path)?;
    args.front_end.run(Workbook::exam(set, exam), None, common)
}
