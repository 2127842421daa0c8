//! `kleene publish`.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, ensure};

use super::options::{CommandStatus, GlobalOptions};
use crate::exercise::{self, ExerciseSet};
use crate::roster::Roster;
use crate::session::fingerprint;
use crate::text;

#[derive(Debug, clap::Args)]
pub struct PublishArgs {
    /// Your own set, with its answers
    set: PathBuf,
    /// The copy to write, and to hand out
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Give this student the extra time and the extension that the roster has for them
    #[arg(long, value_name = "LOGIN", requires = "roster")]
    student: Option<String>,
    /// A CSV with the columns login, and time or extension
    #[arg(long, value_name = "FILE", requires = "student")]
    roster: Option<PathBuf>,
}

pub fn run(args: &PublishArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    let (mut set, out) = (exercise::load_file(&args.set, &options.budget())?, args.out.display());
    if let Some((roster, login)) = args.roster.as_ref().zip(args.student.as_ref()) {
        let allowance = Roster::open(roster)?.find_login(login).map(|entry| entry.allowance);
        set.exam =
            set.exam.with(allowance.with_context(|| format!("the roster has no login `{login}`"))?);
    }
    let is_copy = |text: String| text.starts_with(exercise::COPY_PREFACE);
    ensure!(
        !args.out.exists() || fs::read_to_string(&args.out).is_ok_and(is_copy),
        "{out} exists and is no students' copy, so it is left as it is; choose another name"
    );
    let text = exercise::publish(&set)?;
    let copy = exercise::load_text(&out.to_string(), &text, None, &options.budget())?;
    ensure_same_constructions(&set, &copy)?;
    fs::write(&args.out, text).with_context(|| format!("cannot write {out}"))?;

    let hidden = copy.exercises.iter().filter(|exercise| exercise.is_marked_later).count();
    let mut report = format!("Wrote {out}.");
    if hidden > 0 {
        report += &format!(" The answers to {} are left out.", text::count(hidden, "exercise"));
    }
    if let open @ 1.. = copy.exercises.len() - hidden {
        let open = text::count(open, "exercise");
        report += &format!(" A program can solve {open} from what is given.");
    }
    writeln!(io::stdout(), "{}", options.style().display(&report))?;
    Ok(CommandStatus::Success)
}

/// The grader scores a construction only if the student had the very same one.
fn ensure_same_constructions(set: &ExerciseSet, copy: &ExerciseSet) -> anyhow::Result<()> {
    for (own, copied) in set.exercises.iter().zip(&copy.exercises) {
        ensure!(
            copied.is_marked_later
                || fingerprint(&own.pose(None)?) == fingerprint(&copied.pose(None)?),
            "`{}` changes when it is written out; this is a fault in kleene, so please report it",
            own.id
        );
    }
    Ok(())
}
