//! A file that holds one language, in whichever format.

use std::path::Path;
use std::sync::Arc;

use super::Severity;
use super::import::{self, Imported, ImportedDocument};
use super::yaml::YamlNode;
use super::{Diagnostics, LoadError, SourceFile, jflap, machine, yaml};
use crate::alphabet::{Alphabet, NotInAlphabet};
use crate::drill::GivenLanguage;
use crate::limits::Budget;
use crate::text;

/// Reads an automaton or a regex, and returns it with any warnings. The format is detected from the
/// text, not from the file's name.
pub fn read_language(
    source: &Arc<SourceFile>,
    budget: &mut Budget,
) -> Result<(GivenLanguage, Diagnostics), LoadError> {
    let mut findings = Diagnostics::new(source);
    let given = match contents(source, budget, &mut findings) {
        Some(LanguageFileContents::Language(given)) => Some(given),
        Some(LanguageFileContents::Document(automata)) => {
            let numbers = text::and_list(automata.iter().map(|it| it.0).take(12));
            let message = format!(
                "this file has several automata, numbered {numbers}; pick one, as in {}#{}",
                source.name, automata[0].0
            );
            (findings.note(Severity::Error, None, message), None).1
        }
        Some(LanguageFileContents::Other(tree)) if tree.entry("exercises").is_some() => {
            findings.refuse(&tree.span, "this is a set of exercises, not one automaton")
        }
        Some(LanguageFileContents::Other(tree)) if tree.is_blank() => {
            findings.refuse(&tree.span, "the file is empty")
        }
        Some(LanguageFileContents::Other(tree)) => {
            machine::read(&tree, None, budget, &mut findings).map(GivenLanguage::from)
        }
        None => None,
    };
    findings.finish(given)
}

pub enum LanguageFileContents {
    Language(GivenLanguage),
    /// Several pictures or tables, each with its number in the document.
    Document(Vec<(usize, Imported)>),
    /// YAML that is not one automaton, such as a set of exercises.
    Other(YamlNode),
}

/// Tells the format from the text. What is valid in kleene's own form is always read as that.
pub fn contents(
    source: &Arc<SourceFile>,
    budget: &mut Budget,
    findings: &mut Diagnostics,
) -> Option<LanguageFileContents> {
    if source.is_xml() && source.pick.is_none() {
        return jflap::read(&source.text, budget, findings).map(LanguageFileContents::Language);
    }
    let mut as_own = Diagnostics::new(source);
    let tree = yaml::parse(&source.text, &mut as_own);
    let is_meant_as_yaml = has_extension(Path::new(&source.name)) || begins_like_yaml(&source.text);
    let own = match &tree {
        Some(tree) if tree.entry("exercises").is_some() || tree.is_blank() => {
            return yaml::parse(&source.text, findings).map(LanguageFileContents::Other);
        }
        Some(tree) if tree.has_any(&machine::KEYS) => {
            as_own.flawless(|it| machine::read(tree, None, budget, it))
        }
        _ => None,
    };
    let document = match (own, &tree) {
        (Some(automaton), _) if source.pick.is_none_or(|number| number == 1) => {
            *findings = as_own;
            return Some(LanguageFileContents::Language(automaton.into()));
        }
        (Some(automaton), _) => Some(vec![Some(Ok(automaton))]),
        (None, Some(tree)) if import::has_foreign_keys(tree) => {
            Some(vec![Some(import::read_mapping(tree))])
        }
        (None, Some(tree)) if tree.entry("transitions").is_some() => None,
        _ => import::read_document(&source.text)
            .filter(|all| !is_meant_as_yaml || all.iter().flatten().any(Result::is_ok)),
    };
    match (document, tree) {
        (Some(document), _) => picked(source, document, findings),
        (None, Some(tree)) if !tree.has_any(&machine::KEYS) && is_meant_as_yaml => {
            yaml::parse(&source.text, findings).map(LanguageFileContents::Other)
        }
        (None, tree)
            if is_meant_as_yaml || tree.as_ref().is_some_and(|it| it.has_any(&machine::KEYS)) =>
        {
            (*findings = as_own, None).1
        }
        (None, _) => {
            (findings.note(Severity::Error, None, import::unknown_format(&source.text)), None).1
        }
    }
}

fn begins_like_yaml(text: &str) -> bool {
    let first = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'));
    let is_key = |key: &str| key.chars().all(|it| it.is_alphanumeric() || "_-\"' ".contains(it));
    first.is_some_and(|line| {
        line.starts_with(['{', '[', '-', '?', '&', '!'])
            || line.split_once(':').is_some_and(|it| is_key(it.0))
    }) || text
        .lines()
        .any(|line| line.starts_with("exercises:") || line.starts_with("transitions:"))
}

/// The automaton that the file's name picks, or the only one, or else all of them.
fn picked(
    source: &SourceFile,
    document: ImportedDocument,
    findings: &mut Diagnostics,
) -> Option<LanguageFileContents> {
    let count = document.len();
    let numbered = (1..).zip(document).filter_map(|(number, it)| Some((number, it?)));
    let mut automata: Vec<_> =
        numbered.filter(|it| source.pick.is_none_or(|number| number == it.0)).collect();
    let absence = match (automata.len(), source.pick) {
        (2.., _) => return Some(LanguageFileContents::Document(automata)),
        (1, _) => {
            let automaton = automata
                .remove(0)
                .1
                .map_or_else(|error| findings.refuse(&error.span, error.message), Some)?;
            if automaton.accepting().is_empty() {
                findings.note(
                    Severity::Warning,
                    None,
                    "no state is marked as accepting, so no word is accepted",
                );
            }
            return Some(LanguageFileContents::Language(automaton.into()));
        }
        (_, Some(number)) if !(1..=count).contains(&number) => {
            format!("there is no #{number}; the pictures or tables here count from 1 to {count}")
        }
        (_, Some(number)) => {
            format!("#{number} has no state; a state is a node with the option `state`")
        }
        (_, None) => {
            "no picture here has a state; a state is a node with the option `state`".to_owned()
        }
    };
    findings.note(Severity::Error, None, absence);
    None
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
