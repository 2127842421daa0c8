//! `kleene schema`: the JSON Schema of a set, for editors.

use std::io::{self, Write};

use super::common::Status;

pub fn run() -> anyhow::Result<Status> {
    writeln!(io::stdout(), "{:#}", crate::exercise::schema())?;
    Ok(Status::Success)
}
