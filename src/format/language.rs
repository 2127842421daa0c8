//! A file that holds one language, in whichever format.

use std::path::Path;
use std::sync::Arc;

use super::{Findings, LoadError, Source, jflap, machine, yaml};
use crate::alphabet::Alphabet;
use crate::drill::Given;
use crate::limits::Budget;

/// The format is told from the text, not from the file's name. Warnings come with the result.
pub fn read_language(
    source: &Arc<Source>,
    budget: &mut Budget,
) -> Result<(Given, Findings), LoadError> {
    let mut findings = Findings::new(source);
    let given = match source.is_xml() {
        true => jflap::read(&source.text, budget, &mut findings),
        false => read_mapping(&source.text, budget, &mut findings),
    };
    findings.finish(given)
}

fn read_mapping(text: &str, budget: &mut Budget, findings: &mut Findings) -> Option<Given> {
    let tree = yaml::parse(text, findings)?;
    if tree.entry("exercises").is_some() {
        return findings.refuse(&tree.span, "this is a set of exercises, not one automaton");
    }
    if tree.is_blank() {
        return findings.refuse(&tree.span, "the file is empty");
    }
    machine::read(&tree, None, budget, findings).map(Given::from)
}

/// The same language over `alphabet`, or why it cannot be.
pub fn over_alphabet(given: Given, alphabet: &Alphabet) -> Result<Given, String> {
    let widened = given.automaton.nfa().clone().widened(alphabet);
    match widened.alphabet().symbols().get(alphabet.len()) {
        Some(stranger) => Err(format!("`{stranger}` is not in the alphabet {alphabet}")),
        None => Ok(Given { automaton: given.automaton.with_nfa(widened), ..given }),
    }
}

/// Whether `path` is named like a file that kleene reads.
pub fn has_extension(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["yaml", "yml", "json", "jff", "jflap"]
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}
