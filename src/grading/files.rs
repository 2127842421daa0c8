//! Finding and reading the files that were handed in.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use thiserror::Error;
use walkdir::{DirEntry, WalkDir};

use crate::format::{self, LoadError, natural_key};
use crate::session::ExamHeader;
use crate::session::{ParsedLog, UnusableLog};
use crate::session::{is_damaged_copy, read_bytes};

#[derive(Debug, Error)]
pub enum SubmissionReadError {
    #[error("the file cannot be read: {0}")]
    Disk(#[from] io::Error),
    #[error(transparent)]
    Unusable(#[from] UnusableLog),
}

pub fn read(path: &Path) -> Result<ParsedLog<ExamHeader>, SubmissionReadError> {
    Ok(ParsedLog::parse(&read_bytes::<ExamHeader>(&File::open(path)?)?)?)
}

/// Each file as it is given, and the files in and below each folder, each once. In a folder,
/// the instructor's `own` files are passed over.
pub fn find_submissions(paths: &[PathBuf], own: &[&Path]) -> Result<Vec<PathBuf>, LoadError> {
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let own = own.iter().map(|path| real(path)).collect_vec();
    let mut found = Vec::new();
    for path in paths {
        let about = path.metadata();
        if about.map_err(|error| format::unreadable(&path.display().to_string(), &error))?.is_dir()
        {
            let walked = walk(path).map(|file| (real(&file), file));
            found.extend(walked.filter(|(real, _)| !own.contains(real)));
        } else {
            found.push((real(path), path.clone()));
        }
    }
    Ok(found.into_iter().unique_by(|(real, _)| real.clone()).map(|(_, file)| file).collect())
}

/// What cannot be looked into is listed too, so that it gets a row with the reason.
fn walk(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let is_shown = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let paths =
        WalkDir::new(folder).into_iter().filter_entry(is_shown).filter_map(|entry| match entry {
            Ok(entry) => Some(entry.into_path()).filter(|path| may_be_submission(path)),
            Err(error) => error.path().map(Path::to_owned),
        });
    paths.sorted_by_cached_key(|path| natural_key(&path.to_string_lossy()))
}

/// A course site renames what is uploaded, so no extension is required.
fn may_be_submission(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let is_named_like_a_set = ["yaml", "yml", "jff"].iter().any(|known| extension == *known);
    path.is_file() && !is_damaged_copy(path) && (!is_named_like_a_set || read(path).is_ok())
}
