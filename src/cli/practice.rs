//! `kleene practice`, and `kleene` alone.

use std::path::PathBuf;

use anyhow::{anyhow, ensure};

use super::front_end::FrontEndFlags;
use super::front_end::user_progress;
use super::options::{CommandStatus, GlobalOptions};
use crate::session::{ExerciseList, SetWatcher};
use crate::{exercise, text};

#[derive(Debug, clap::Args)]
pub struct PracticeArgs {
    /// YAML sets, folders of them, or JFLAP files [default: the built-in course]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Open only this exercise, afresh if it is finished
    #[arg(short, long, value_name = "ID")]
    exercise: Option<String>,
    #[command(flatten)]
    front_end: FrontEndFlags,
}

impl PracticeArgs {
    pub fn course(front_end: FrontEndFlags) -> Self {
        Self { paths: Vec::new(), exercise: None, front_end }
    }
}

pub fn run(args: &PracticeArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    let (sets, watcher) = if args.paths.is_empty() {
        (exercise::course()?, None)
    } else {
        let mut watcher = SetWatcher::new(exercise::find_sets(&args.paths)?, options.budget());
        (watcher.load()?, Some(watcher))
    };
    let list = ExerciseList::practice(sets, watcher, user_progress());
    ensure!(!list.entries().is_empty(), "there is no exercise to practise there");
    let only = args.exercise.as_deref().map(|id| {
        let id = text::normalize(id);
        list.find(&id).ok_or_else(|| anyhow!(list.no_such(&id)))
    });
    let only = only.transpose()?;
    args.front_end.run(list, only, options)
}
