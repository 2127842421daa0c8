//! `kleene solve`: worked solutions, or the questions alone.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, bail};
use itertools::Itertools;

use super::options::{CommandStatus, GlobalOptions};
use crate::exercise::{self, ExerciseSet, HandoutExercise};
use crate::format::document::{DocBlock, latex, markdown, plain};
use crate::notation::PrintOptions;
use crate::session::StudentName;
use crate::text;

#[derive(Debug, clap::Args)]
pub struct SolveArgs {
    /// A set, or a folder of them [default: the built-in course]
    set: Option<PathBuf>,
    /// Only the exercise with this id
    #[arg(short, long, value_name = "ID")]
    exercise: Option<String>,
    /// The variant that this student gets in an exam
    #[arg(long, value_name = "NAME")]
    student: Option<StudentName>,
    /// Leave out the solutions, for a handout
    #[arg(long)]
    questions: bool,
    #[arg(long, default_value = "text", ignore_case = true)]
    format: SolutionFormat,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum SolutionFormat {
    Text,
    /// With Mermaid diagrams
    #[value(alias = "md")]
    Markdown,
    /// A whole document, with TikZ diagrams
    #[value(alias = "tex")]
    Latex,
}

pub fn run(args: &SolveArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    let sets = match &args.set {
        Some(path) => (exercise::find_sets(std::slice::from_ref(path))?.iter())
            .map(|path| exercise::load_file(path, &options.budget()))
            .try_collect()?,
        None => exercise::course()?,
    };
    let mut blocks = Vec::new();
    for set in &sets {
        let style = options.style_for(set.notation);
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
    match args.format {
        SolutionFormat::Text => plain::write(&mut out, &blocks, options.ascii),
        SolutionFormat::Markdown => markdown::write(&mut out, &blocks),
        SolutionFormat::Latex => latex::write(&mut out, &blocks),
    }?;
    out.flush()?;
    Ok(CommandStatus::Success)
}

/// Empty if the set has none of the exercises asked for.
fn chapter(
    set: &ExerciseSet,
    args: &SolveArgs,
    style: PrintOptions,
) -> anyhow::Result<Vec<DocBlock>> {
    let variant = args.student.as_ref().map(StudentName::key);
    let wanted = args.exercise.as_deref().map(text::normalize);
    let mut blocks = Vec::new();
    for (number, exercise) in (1..).zip(&set.exercises) {
        if wanted.as_ref().is_some_and(|id| *id != exercise.id) {
            continue;
        }
        let failure = || format!("cannot solve `{}`", exercise.id);
        let posed = exercise.pose(variant.as_deref()).with_context(failure)?;
        let page = HandoutExercise::question(number, exercise, &posed, style);
        let page = page.for_set(set.has_math, exercise, args.student.is_some());
        let page = if args.questions || exercise.is_marked_later {
            page
        } else {
            page.solved().with_context(failure)?
        };
        blocks.extend(page.into_blocks());
    }
    if !blocks.is_empty() {
        let student = args.student.as_ref().map(|name| format!(" ({name})")).unwrap_or_default();
        blocks.insert(0, DocBlock::Title(format!("{}{student}", set.title)));
    }
    Ok(blocks)
}
