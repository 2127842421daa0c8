//! `kleene drill` and `kleene review`: generated exercises, one after another.

use std::io::{self, Write};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::front_end::FrontEndFlags;
use super::front_end::user_progress;
use super::options::{CommandStatus, GlobalOptions};
use super::practice::StepsArg;
use crate::drill::Kind;
use crate::exercise::Level;
use crate::session::ExerciseSeries;
use crate::text;

#[derive(Debug, clap::Args)]
pub struct DrillArgs {
    #[arg(value_parser = kind_names(), ignore_case = true)]
    pub kind: &'static Kind,
    #[arg(long, value_parser = levels(), default_value = "medium", ignore_case = true)]
    pub level: Level,
    #[command(flatten)]
    steps: StepsArg,
    #[command(flatten)]
    pub series: SeriesArgs,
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
    pub front_end: FrontEndFlags,
}

fn levels() -> impl TypedValueParser<Value = Level> {
    PossibleValuesParser::new(Level::ALL.map(Level::name))
        .try_map(|name| Level::named(&name).ok_or("there is no such level"))
}

fn kind_names() -> impl TypedValueParser<Value = &'static Kind> {
    PossibleValuesParser::new(
        Kind::with_generators()
            .map(|kind| PossibleValue::new(kind.name).help(text::to_ascii(kind.title))),
    )
    .try_map(|name| Kind::named(&name.to_lowercase()).ok_or("there is no such kind"))
}

impl DrillArgs {
    pub fn series(&self) -> ExerciseSeries {
        ExerciseSeries { steps: self.steps.steps, ..self.series.series() }
    }
}

impl SeriesArgs {
    pub fn series(&self) -> ExerciseSeries {
        ExerciseSeries { seed: self.seed, count: self.count, steps: None }
    }
}

pub fn run(args: &DrillArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    let list = args.series().drill(args.kind, args.level, user_progress());
    args.series.front_end.run(list, None, options)
}

pub fn review(args: &SeriesArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    if let Some(list) = args.series().review(user_progress()) {
        return args.front_end.run(list, None, options);
    }
    let mut out: Box<dyn Write> =
        if args.front_end.is_json() { Box::new(io::stderr()) } else { Box::new(io::stdout()) };
    writeln!(
        out,
        "Nothing to review: no recent mistake of yours is left. For more practice, try \
         `kleene drill subset`."
    )?;
    Ok(CommandStatus::Success)
}
