//! From a file to a set that is known to be sound, or to everything that is wrong with it.

mod check;
mod exercise;
mod find;
mod given;
mod keys;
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

pub use check::{Report, check_file};
pub use find::find_sets;
pub use schema::schema;
pub use starter::starter;

use super::ExerciseSet;
use crate::format::yaml::{self, Node};
use crate::format::{Findings, LoadError, Severity, Source, Span, jflap, machine};
use crate::limits::{self, Budget, Exceeded};

/// Reads a set from `text`. `name` is its file's name, and `folder` what `file:` is relative to.
pub fn load_text(
    name: &str,
    text: &str,
    folder: Option<&Path>,
    budget: &Budget,
) -> Result<ExerciseSet, LoadError> {
    if text.len() > limits::FILE_BYTES {
        return Err(LoadError::about(name, Exceeded::FileSize));
    }
    load(&Source::new(name, text), folder, budget)
}

/// Reads a set, or a lone automaton as the set of the drills that suit it.
pub fn load_file(path: &Path, budget: &Budget) -> Result<ExerciseSet, LoadError> {
    load(&Source::open(path)?, path.parent(), budget)
}

fn load(
    source: &Arc<Source>,
    folder: Option<&Path>,
    budget: &Budget,
) -> Result<ExerciseSet, LoadError> {
    let mut findings = Findings::new(source);
    let contents = read(source, folder, budget, &mut findings);
    let (contents, warnings) = findings.finish(contents)?;
    Ok(ExerciseSet { warnings: warnings.in_lines(), ..contents.set })
}

/// The sound exercises of a file.
struct Contents {
    set: ExerciseSet,
    /// One for each exercise.
    places: Vec<Place>,
}

/// Where an exercise gives its automaton, unless that is the whole file.
#[derive(Clone)]
struct Place(Option<Span>);

fn read(
    source: &Source,
    folder: Option<&Path>,
    budget: &Budget,
    findings: &mut Findings,
) -> Option<Contents> {
    let stem = Path::new(&source.name).file_stem().unwrap_or_default().to_string_lossy();
    let given = if source.is_xml() {
        jflap::read(&source.text, &mut budget.clone(), findings)?
    } else {
        let tree = yaml::parse(&source.text, findings)?;
        if !is_automaton(&tree) {
            return set::read(&tree, &stem, folder, budget, findings);
        }
        machine::read(&tree, None, &mut budget.clone(), findings)?.into()
    };
    suited::set(&stem, &given).or_else(|| {
        findings.note(Severity::Error, None, Exceeded::ExerciseStates);
        None
    })
}

fn is_automaton(tree: &Node) -> bool {
    tree.has_any(&machine::KEYS) && tree.entry("exercises").is_none()
}
