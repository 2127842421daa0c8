//! A file that holds one language, in whichever format.

use std::path::Path;
use std::sync::Arc;

use super::{Diagnostics, LoadError, SourceFile, jflap, machine, yaml};
use crate::alphabet::{Alphabet, NotInAlphabet};
use crate::drill::GivenLanguage;
use crate::limits::Budget;

/// Reads an automaton or a regex, and returns it with any warnings. The format is detected from the
/// text, not from the file's name.
pub fn read_language(
    source: &Arc<SourceFile>,
    budget: &mut Budget,
) -> Result<(GivenLanguage, Diagnostics), LoadError> {
    let mut findings = Diagnostics::new(source);
    let given = match source.is_xml() {
        true => jflap::read(&source.text, budget, &mut findings),
        false => read_mapping(&source.text, budget, &mut findings),
    };
    findings.finish(given)
}

fn read_mapping(
    text: &str,
    budget: &mut Budget,
    findings: &mut Diagnostics,
) -> Option<GivenLanguage> {
    let tree = yaml::parse(text, findings)?;
    if tree.entry("exercises").is_some() {
        return findings.refuse(&tree.span, "this is a set of exercises, not one automaton");
    }
    if tree.is_blank() {
        return findings.refuse(&tree.span, "the file is empty");
    }
    machine::read(&tree, None, budget, findings).map(GivenLanguage::from)
}

/// Gives `given` the alphabet `alphabet`. Fails if it has a symbol outside that alphabet.
pub fn over_alphabet(
    given: GivenLanguage,
    alphabet: &Alphabet,
) -> Result<GivenLanguage, NotInAlphabet> {
    let widened = given.automaton.nfa().clone().widened(alphabet);
    match widened.alphabet().symbols().get(alphabet.len()) {
        Some(&symbol) => Err(NotInAlphabet(symbol, alphabet.clone())),
        None => Ok(GivenLanguage { automaton: given.automaton.with_nfa(widened), ..given }),
    }
}

/// Whether `path` is named like a file that kleene reads.
pub fn has_extension(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["yaml", "yml", "json", "jff", "jflap"]
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}
