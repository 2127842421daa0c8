//! Finding the exercise sets in a folder.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::is_automaton;
use crate::format::{self, Diagnostics, LoadError, SourceFile, natural_key, yaml};

/// The files among `paths`, and the sets in and below each folder among them, in natural order.
///
/// A file that holds only an automaton is skipped, as a set may name it with `file:`. In a folder
/// that has no set, each such file is opened as one.
pub fn find_sets(paths: &[PathBuf]) -> Result<Vec<PathBuf>, LoadError> {
    let mut found = Vec::new();
    for path in paths {
        if path.is_dir() {
            found.extend(sets_in(path)?);
        } else {
            found.push(path.clone());
        }
    }
    Ok(found)
}

fn sets_in(folder: &Path) -> Result<Vec<PathBuf>, LoadError> {
    let name = folder.display().to_string();
    let is_shown = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let walk =
        WalkDir::new(folder).sort_by_key(|it| natural_key(&it.file_name().to_string_lossy()));
    let (mut sets, mut automata) = (Vec::new(), Vec::new());
    for entry in walk.into_iter().filter_entry(is_shown) {
        let path = entry.map_err(|error| format::unreadable(&name, &error.into()))?.into_path();
        if path.is_file() && format::has_extension(&path) {
            match contents_of(&path) {
                YamlFileType::Set => sets.push(path),
                YamlFileType::Automaton => automata.push(path),
                YamlFileType::Other => {}
            }
        }
    }
    let found = [sets, automata].into_iter().find(|paths| !paths.is_empty());
    found.ok_or_else(|| LoadError::about(&name, "this folder holds no .yaml or .jff file"))
}

/// Whether the file at `path` is meant as a set of exercises, even if it has errors.
pub fn is_set(path: &Path) -> bool {
    path.is_file() && matches!(contents_of(path), YamlFileType::Set)
}

enum YamlFileType {
    Set,
    Automaton,
    Other,
}

/// A YAML file that cannot be read counts as a set, so that its fault is reported.
fn contents_of(path: &Path) -> YamlFileType {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    if extension == "jff" || extension == "jflap" {
        return YamlFileType::Automaton;
    }
    let source = SourceFile::open(path).ok();
    match source.and_then(|source| yaml::parse(&source.text, &mut Diagnostics::new(&source))) {
        Some(tree) if is_automaton(&tree) => YamlFileType::Automaton,
        Some(tree) if tree.entry("exercises").is_some() && tree.entry("student").is_none() => {
            YamlFileType::Set
        }
        _ if extension == "json" => YamlFileType::Other,
        _ => YamlFileType::Set,
    }
}
