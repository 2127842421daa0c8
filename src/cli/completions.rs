//! `kleene completions`: a script that teaches a shell the commands.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;

use super::Cli;
use super::options::CommandStatus;

#[derive(Debug, clap::Args)]
pub struct CompletionsArgs {
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(args: &CompletionsArgs) -> anyhow::Result<CommandStatus> {
    // The generator panics if a write fails, as it does on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "kleene", &mut script);
    io::stdout().write_all(&script)?;
    Ok(CommandStatus::Success)
}
