//! Loading a file: the result is a valid set, or a list of every error in the file.

mod check;
mod date;
mod description;
mod exercise;
mod find;
mod given;
mod keys;
mod options;
mod regex;
mod schema;
mod set;
mod starter;
mod suited;
#[cfg(test)]
mod tests;
mod values;

use std::path::Path;
use std::sync::Arc;

pub use check::{CheckReport, check_file};
pub use find::{find_sets, is_set};
pub use schema::schema;
pub use starter::starter;

use super::ExerciseSet;
use crate::format::yaml::YamlNode;
use crate::format::{ByteSpan, Diagnostics, LoadError, Severity, SourceFile, machine};
use crate::format::{LanguageFileContents, contents};
use crate::limits::{self, Budget, LimitExceeded};

/// Reads a set from `text`. `name` is its file's name, and `folder` what `file:` is relative to.
pub fn load_text(
    name: &str,
    text: &str,
    folder: Option<&Path>,
    budget: &Budget,
) -> Result<ExerciseSet, LoadError> {
    if text.len() > limits::FILE_BYTES {
        return Err(LoadError::about(name, LimitExceeded::FileSize));
    }
    load(&SourceFile::new(name, text), folder, budget)
}

/// Reads a set, or a lone automaton as the set of the drills that suit it.
pub fn load_file(path: &Path, budget: &Budget) -> Result<ExerciseSet, LoadError> {
    load(&SourceFile::open(path)?, path.parent(), budget)
}

fn load(
    source: &Arc<SourceFile>,
    folder: Option<&Path>,
    budget: &Budget,
) -> Result<ExerciseSet, LoadError> {
    let mut findings = Diagnostics::new(source);
    let contents = read(source, folder, budget, &mut findings);
    let (contents, warnings) = findings.finish(contents)?;
    Ok(ExerciseSet { warnings: warnings.in_lines(), ..contents.set })
}

/// The valid exercises of a file.
struct LoadedSet {
    set: ExerciseSet,
    /// One for each exercise.
    places: Vec<ProblemSpan>,
}

/// Where in the file an exercise gives its problem. `None` if the whole file is one automaton.
#[derive(Clone)]
struct ProblemSpan(Option<ByteSpan>);

fn read(
    source: &Arc<SourceFile>,
    folder: Option<&Path>,
    budget: &Budget,
    findings: &mut Diagnostics,
) -> Option<LoadedSet> {
    let stem = Path::new(&source.name).file_stem().unwrap_or_default().to_string_lossy();
    let set = match contents(source, &mut budget.clone(), findings)? {
        LanguageFileContents::Other(tree) => {
            return set::read(&tree, &stem, folder, budget, findings);
        }
        LanguageFileContents::Language(given) => suited::set(&stem, &given),
        LanguageFileContents::Document(automata) => {
            return suited::set_for_each(&stem, automata, findings);
        }
    };
    set.or_else(|| {
        findings.note(Severity::Error, None, LimitExceeded::ExerciseStates);
        None
    })
}

fn is_automaton(tree: &YamlNode) -> bool {
    tree.has_any(&machine::KEYS) && tree.entry("exercises").is_none()
}
