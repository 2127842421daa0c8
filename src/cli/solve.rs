//! `kleene solve`: worked solutions, or the questions alone.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, bail};
use itertools::Itertools;

use super::common::{Common, Status};
use crate::exercise::{self, ExerciseSet, Page};
use crate::format::document::{Block, Markup};
use crate::notation::Style;
use crate::session::Student;
use crate::text;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A set, or a folder of them [default: the built-in course]
    set: Option<PathBuf>,
    /// Only the exercise with this id
    #[arg(short, long, value_name = "ID")]
    exercise: Option<String>,
    /// The variant that this student gets in an exam
    #[arg(long, value_name = "NAME")]
    student: Option<Student>,
    /// Leave out the solutions, for a handout
    #[arg(long)]
    questions: bool,
    #[arg(long, default_value = "text", ignore_case = true)]
    format: Markup,
}

pub fn run(args: &Args, common: &Common) -> anyhow::Result<Status> {
    let sets = match &args.set {
        Some(path) => (exercise::find_sets(std::slice::from_ref(path))?.iter())
            .map(|path| exercise::load_file(path, &common.budget()))
            .try_collect()?,
        None => exercise::course()?,
    };
    let mut blocks = Vec::new();
    for set in &sets {
        let style = common.style_for(set.notation);
        blocks.extend(chapter(set, args, style)?.into_iter().map(|block| block.displayed(style)));
    }
    if let Some(id) = args.exercise.as_ref().filter(|_| blocks.is_empty()) {
        let ids = sets.iter().flat_map(|set| &set.exercises).map(|exercise| exercise.id.as_str());
        match text::closest(id, ids) {
            Some(meant) => bail!("no exercise `{id}`; did you mean `{meant}`?"),
            None => bail!("no exercise `{id}`"),
        }
    }
    let mut out = BufWriter::new(io::stdout().lock());
    args.format.write(&mut out, &blocks, common.ascii)?;
    out.flush()?;
    Ok(Status::Success)
}

/// Empty if the set has none of the exercises asked for.
fn chapter(set: &ExerciseSet, args: &Args, style: Style) -> anyhow::Result<Vec<Block>> {
    let variant = args.student.as_ref().map(Student::key);
    let wanted = args.exercise.as_deref().map(text::normalize);
    let mut blocks = Vec::new();
    for (number, exercise) in (1..).zip(&set.exercises) {
        if wanted.as_ref().is_some_and(|id| *id != exercise.id) {
            continue;
        }
        let failure = || format!("cannot solve `{}`", exercise.id);
        let posed = exercise.pose(variant.as_deref()).with_context(failure)?;
        let page = Page::question(number, exercise, &posed, style);
        let page = if args.questions { page } else { page.solved().with_context(failure)? };
        blocks.extend(page.into_blocks());
    }
    if !blocks.is_empty() {
        let student = args.student.as_ref().map(|name| format!(" ({name})")).unwrap_or_default();
        blocks.insert(0, Block::Title(format!("{}{student}", set.title)));
    }
    Ok(blocks)
}
