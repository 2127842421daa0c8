//! `kleene schema`: the JSON Schema of a set, for editors.

use std::io::{self, Write};

use super::options::{CommandStatus, GlobalOptions};
use crate::exercise;
use crate::format::json;

pub fn run(options: &GlobalOptions) -> anyhow::Result<CommandStatus> {
    io::stdout().write_all(json::document(&exercise::schema(), options.style())?.as_bytes())?;
    Ok(CommandStatus::Success)
}
