//! `kleene schema`: the JSON Schema of a set, for editors.

use std::io::{self, Write};

use super::common::{Common, Status};
use crate::exercise;
use crate::format::json;

pub fn run(common: &Common) -> anyhow::Result<Status> {
    io::stdout().write_all(json::document(&exercise::schema(), common.style())?.as_bytes())?;
    Ok(Status::Success)
}
