//! The built-in course: the files under `exercises/`, embedded in the binary.

#[cfg(test)]
mod tests;

use include_dir::{Dir, include_dir};
use itertools::Itertools;

use super::{ExerciseSet, LoadError, load_text};
use crate::limits::Budget;

static CHAPTERS: Dir = include_dir!("$CARGO_MANIFEST_DIR/exercises");

/// One set for each chapter, in order. Ids are distinct across them all.
pub fn course() -> Result<Vec<ExerciseSet>, LoadError> {
    let files = CHAPTERS.files().filter(|file| file.path().extension() == Some("yaml".as_ref()));
    let chapters = files.sorted_by_key(|file| file.path()).map(|file| {
        let text = String::from_utf8_lossy(file.contents());
        load_text(&file.path().to_string_lossy(), &text, None, &Budget::default())
    });
    chapters.collect()
}
