//! Short hashes that stored files depend on. Their inputs must never change.

use itertools::Itertools;
use serde_json::{Value as Json, json};
use sha2::{Digest, Sha256};

use crate::automaton::Label;
use crate::drill::Given;
use crate::exercise::Posed;
use crate::notation::Style;

/// The first 64 bits of the SHA-256 of `parts`, in hexadecimal.
pub fn digest(parts: &[&[u8]]) -> String {
    let hash =
        parts.iter().fold(Sha256::new(), |hasher, part| hasher.chain_update(part)).finalize();
    format!("{:016x}", hash.iter().take(8).fold(0, |number, &byte| (number << 8) | u64::from(byte)))
}

/// Names the mathematics of an exercise, and nothing of its wording.
pub fn fingerprint(posed: &Posed) -> String {
    let options = &posed.problem.options;
    // A default is left out, so that writing it, or a later release adding one, changes nothing.
    let is_default = |key, value| {
        posed
            .kind
            .settings
            .iter()
            .any(|setting| setting.key() == key && setting.values().first() == Some(&value))
    };
    let settings =
        options.settings.iter().filter(|&(&key, &value)| !is_default(key, value)).collect_vec();
    let described = json!([
        posed.kind.name,
        options.guided,
        settings,
        options.word,
        options.order,
        options.max_states,
        describe(&posed.problem.given),
        posed.problem.second.as_ref().map(describe),
    ]);
    digest(&[described.to_string().as_bytes()])
}

fn describe(given: &Given) -> Json {
    let nfa = &given.automaton;
    if let Some(regex) = &given.regex {
        return json!([nfa.alphabet().symbols(), regex.print(Style::default())]);
    }
    let symbol = |label| match label {
        Label::Epsilon => None,
        Label::Symbol(symbol) => Some(symbol),
    };
    json!([
        nfa.alphabet().symbols(),
        nfa.names().iter().collect_vec(),
        nfa.start().index(),
        nfa.accepting().iter().map(|state| state.index()).collect_vec(),
        nfa.edges()
            .iter()
            .map(|edge| (edge.from.index(), symbol(edge.label), edge.to.index()))
            .collect_vec(),
    ])
}

/// `text` as part of a file name on any system. Distinct texts give distinct names, even where
/// the file system ignores letter case.
pub fn file_name_part(text: &str) -> String {
    const LONGEST: usize = 40;
    let words =
        text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    let readable: String = words.map(str::to_lowercase).join("-").chars().take(LONGEST).collect();
    let hash = digest(&[text.as_bytes()]);
    if readable.is_empty() { hash } else { format!("{readable}-{}", &hash[..8]) }
}
