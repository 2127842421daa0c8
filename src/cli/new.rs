//! `kleene new`: a starter set.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::PathBuf;

use anyhow::{Context, bail};

use super::options::{CommandStatus, GlobalOptions};
use crate::exercise;

#[derive(Debug, clap::Args)]
pub struct NewArgs {
    /// The file to write, such as week1.yaml
    file: PathBuf,
}

pub fn run(args: &NewArgs, options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    let name = args.file.display();
    let written = File::create_new(&args.file)
        .and_then(|mut file| file.write_all(exercise::starter().as_bytes()));
    if written.as_ref().is_err_and(|error| error.kind() == ErrorKind::AlreadyExists) {
        bail!("{name} already exists, and is left as it is; choose another name");
    }
    written.with_context(|| format!("cannot write {name}"))?;
    let advice = format!("Wrote {name}. Edit it, then run: kleene check {name}");
    writeln!(io::stdout(), "{}", options.style().display(&advice))?;
    Ok(CommandStatus::Success)
}
