//! `kleene practice`, and `kleene` alone.

use std::path::PathBuf;

use anyhow::{anyhow, ensure};

use super::front_end::FrontEndFlags;
use super::front_end::user_progress;
use super::options::one_of;
use super::options::{CommandStatus, GlobalOptions};
use crate::drill::StepMode;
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
    steps: StepsArg,
    #[command(flatten)]
    front_end: FrontEndFlags,
}

#[derive(clap::Args, Clone, Copy, Debug, Default)]
pub struct StepsArg {
    /// How much the tutor leads [default: as each exercise says]
    #[arg(long, value_name = "MODE", ignore_case = true, value_parser = one_of([
(StepMode::Guided.name(), "the bookkeeping is asked too", StepMode::Guided),
(StepMode::Standard.name(), "one step at a time", StepMode::Standard),
(StepMode::Unaided.name(), "a blank sheet, marked when you ask", StepMode::Unaided),
]))]
    pub steps: Option<StepMode>,
}

impl PracticeArgs {
    pub fn course(front_end: FrontEndFlags) -> Self {
        Self { paths: Vec::new(), exercise: None, steps: StepsArg::default(), front_end }
    }
}

pub fn run(args: &PracticeArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    let (sets, watcher) = if args.paths.is_empty() {
        (exercise::course()?, None)
    } else {
        let mut watcher = SetWatcher::new(exercise::find_sets(&args.paths)?, options.budget());
        (watcher.load()?, Some(watcher))
    };
    let list = ExerciseList::practice(sets, watcher, user_progress()).in_steps(args.steps.steps);
    ensure!(!list.entries().is_empty(), "there is no exercise to practise there");
    let only = args.exercise.as_deref().map(|id| {
        let id = text::normalize(id);
        list.find(&id).ok_or_else(|| anyhow!(list.no_such(&id)))
    });
    let only = only.transpose()?;
    args.front_end.run(list, only, options)
}
