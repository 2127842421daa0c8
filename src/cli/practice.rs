//! `kleene practice`, and `kleene` alone.

use std::path::PathBuf;

use anyhow::{anyhow, ensure};

use super::common::{Common, Status};
use super::tutor::FrontEnd;
use crate::session::{Store, Watch, Workbook};
use crate::{exercise, text};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// YAML sets, folders of them, or JFLAP files [default: the built-in course]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Open only this exercise, afresh if it is finished
    #[arg(short, long, value_name = "ID")]
    exercise: Option<String>,
    #[command(flatten)]
    front_end: FrontEnd,
}

impl Args {
    pub fn course(front_end: FrontEnd) -> Self {
        Self { paths: Vec::new(), exercise: None, front_end }
    }
}

pub fn run(args: &Args, common: &Common) -> anyhow::Result<Status> {
    let (sets, watch) = if args.paths.is_empty() {
        (exercise::course()?, None)
    } else {
        let mut watch = Watch::new(exercise::find_sets(&args.paths)?, common.budget());
        (watch.load()?, Some(watch))
    };
    let workbook = Workbook::practice(sets, watch, Store::for_user());
    ensure!(!workbook.pages().is_empty(), "there is no exercise to practise there");
    let only = args.exercise.as_deref().map(|id| {
        let id = text::normalize(id);
        workbook.find(&id).ok_or_else(|| anyhow!(workbook.no_such(&id)))
    });
    let only = only.transpose()?;
    args.front_end.run(workbook, only, common)
}
