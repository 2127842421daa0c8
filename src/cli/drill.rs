//! `kleene drill` and `kleene review`: generated exercises, one after another.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};

use anyhow::Context;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::front_end::FrontEndFlags;
use super::front_end::user_progress;
use super::options::{CommandStatus, GlobalOptions};
use crate::drill::Kind;
use crate::exercise::{Exercise, Level};
use crate::session::{ExerciseList, ProgressReport, ReviewExercises};
use crate::text;

#[derive(Debug, clap::Args)]
pub struct DrillArgs {
    #[arg(value_parser = kind_names(), ignore_case = true)]
    kind: String,
    #[arg(long, value_parser = levels(), default_value = "medium", ignore_case = true)]
    level: Level,
    #[command(flatten)]
    series: SeriesArgs,
}

#[derive(Debug, clap::Args)]
pub struct SeriesArgs {
    /// The same seed gives the same exercises [default: a new one each time]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Stop after this many exercises
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    #[command(flatten)]
    front_end: FrontEndFlags,
}

fn levels() -> impl TypedValueParser<Value = Level> {
    PossibleValuesParser::new(Level::ALL.map(Level::name))
        .try_map(|name| Level::named(&name).ok_or("there is no such level"))
}

fn kind_names() -> PossibleValuesParser {
    PossibleValuesParser::new(
        Kind::with_generators()
            .map(|kind| PossibleValue::new(kind.name).help(text::to_ascii(kind.title))),
    )
}

impl SeriesArgs {
    /// A seed that is short enough to read off an exercise's id and type again.
    fn seed(&self) -> u64 {
        self.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000)
    }

    /// Unless a seed fixes the series, one that was left unfinished comes first: the latest whose
    /// id starts with `family`.
    fn run(
        &self,
        title: String,
        family: &str,
        exercises: impl Iterator<Item = Exercise> + 'static,
        options: &GlobalOptions,
    ) -> anyhow::Result<CommandStatus> {
        let progress_dir = user_progress();
        let resumed = self.seed.is_none().then(|| progress_dir.left_unfinished(family)).flatten();
        let supply = resumed.into_iter().chain(exercises).take(self.count.unwrap_or(usize::MAX));
        self.front_end.run(
            ExerciseList::generated(title, Box::new(supply), progress_dir),
            None,
            options,
        )
    }
}

pub fn run(args: &DrillArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    let kind = Kind::named(&args.kind.to_lowercase()).context("there is no such kind")?;
    let (level, first) = (args.level, args.series.seed());
    // A seed that is given must give the same exercises in every release.
    let generate = if args.series.seed.is_some() {
        Exercise::generated
    } else {
        Exercise::generated_unpredictably
    };
    let exercises = (0..).map(move |offset| generate(kind, level, first.wrapping_add(offset)));
    let family = format!("{}-{}-", kind.name, level.name());
    args.series.run(format!("Drill, {}", level.name()), &family, exercises, options)
}

pub fn review(series: &SeriesArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    let progress_dir = user_progress();
    if ProgressReport::read(&progress_dir).recurring().is_empty() {
        let mut out: Box<dyn Write> = if series.front_end.is_json() {
            Box::new(io::stderr())
        } else {
            Box::new(io::stdout())
        };
        writeln!(
            out,
            "Nothing to review: no recent mistake of yours is left. For more practice, try \
             `kleene drill subset`."
        )?;
        return Ok(CommandStatus::Success);
    }
    series.run("Review".to_owned(), "", ReviewExercises::new(progress_dir, series.seed()), options)
}
