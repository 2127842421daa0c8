//! `kleene drill` and `kleene review`: generated exercises, one after another.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};

use anyhow::Context;
use clap::builder::{PossibleValue, PossibleValuesParser};

use super::common::{Common, Status};
use super::tutor::FrontEnd;
use crate::drill::{KINDS, Kind};
use crate::exercise::{Exercise, Level};
use crate::session::{Progress, Review, Store, Workbook};
use crate::text;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[arg(value_parser = kind_names(), ignore_case = true)]
    kind: String,
    #[arg(long, default_value = "medium", ignore_case = true)]
    level: Level,
    #[command(flatten)]
    series: Series,
}

#[derive(Debug, clap::Args)]
pub struct Series {
    /// The same seed gives the same exercises [default: a new one each time]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Stop after this many exercises
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    #[command(flatten)]
    front_end: FrontEnd,
}

fn kind_names() -> PossibleValuesParser {
    PossibleValuesParser::new(
        KINDS.iter().map(|kind| PossibleValue::new(kind.name).help(text::to_ascii(kind.title))),
    )
}

impl Series {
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
        common: &Common,
    ) -> anyhow::Result<Status> {
        let store = Store::for_user();
        let resumed = self.seed.is_none().then(|| store.left_unfinished(family)).flatten();
        let supply = resumed.into_iter().chain(exercises).take(self.count.unwrap_or(usize::MAX));
        self.front_end.run(Workbook::generated(title, Box::new(supply), store), None, common)
    }
}

pub fn run(args: &Args, common: &Common) -> anyhow::Result<Status> {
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
    args.series.run(format!("Drill, {}", level.name()), &family, exercises, common)
}

pub fn review(series: &Series, common: &Common) -> anyhow::Result<Status> {
    let store = Store::for_user();
    if Progress::read(&store).recurring().is_empty() {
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
        return Ok(Status::Success);
    }
    series.run("Review".to_owned(), "", Review::new(store, series.seed()), common)
}
