//! Short hashes that stored files depend on. Their inputs must never change.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde_json::{Value as Json, json};
use sha2::{Digest, Sha256};

use crate::automaton::Label;
use crate::drill::{GivenLanguage, LANGUAGE, StepMode, YamlKeyValue};
use crate::exercise::PosedExercise;
use crate::notation::PrintOptions;

/// The first 64 bits of the SHA-256 of `parts`, in hexadecimal.
pub fn digest(parts: &[&[u8]]) -> String {
    let hash =
        parts.iter().fold(Sha256::new(), |hasher, part| hasher.chain_update(part)).finalize();
    format!("{:016x}", hash.iter().take(8).fold(0, |number, &byte| (number << 8) | u64::from(byte)))
}

/// A hash of the mathematics of an exercise. Its wording does not count.
pub fn fingerprint(PosedExercise { kind, problem, drill, .. }: &PosedExercise) -> String {
    // A default is left out, so that writing it, or a later release adding one, changes nothing.
    let defaults = kind.choices().map(|(key, words)| (key, words[0])).collect_vec();
    let choices = problem.choices().filter(|choice| !defaults.contains(choice)).collect_vec();
    let steps = match problem.steps {
        StepMode::Unaided if drill.sheet().is_some() => json!("unaided"),
        StepMode::Standard | StepMode::Unaided => json!(false),
        StepMode::Guided => json!(true),
    };
    let mut values: BTreeMap<_, _> = problem
        .values
        .iter()
        .filter_map(|(&key, value)| Some((key, describe_value(value)?)))
        .collect();
    // These keys have fixed places. Any other follows with its name, and only if it is set.
    let [word, order, max_states, language, second] =
        ["word", "order", "max-states", LANGUAGE.name(), "second"].map(|key| values.remove(key));
    let order = order.unwrap_or(json!([]));
    let fixed = [
        json!(kind.name),
        steps,
        json!(choices),
        word.into(),
        order,
        max_states.into(),
        language.into(),
        second.into(),
    ];
    let described: Json = fixed.into_iter().chain(values.into_iter().map(|it| json!(it))).collect();
    digest(&[described.to_string().as_bytes()])
}

/// `None` for a choice, as those are listed together.
fn describe_value(value: &YamlKeyValue) -> Option<Json> {
    Some(match value {
        YamlKeyValue::Choice(_) => return None,
        YamlKeyValue::Count(count) => json!(count),
        YamlKeyValue::Language(given) => describe(given),
        YamlKeyValue::Text(text) => json!(text),
        YamlKeyValue::Word(word) => json!(word),
        YamlKeyValue::StateNames(names) => json!(names),
        YamlKeyValue::Minimal => json!("minimal"),
        // The text of an option is its substance: with two swapped, a stored number means another.
        YamlKeyValue::Options(options) => options
            .iter()
            .map(|it| json!([it.text, it.language.as_ref().map(describe), it.is_right]))
            .collect(),
    })
}

fn describe(given: &GivenLanguage) -> Json {
    if let Some(description) = &given.description {
        let reference = GivenLanguage { description: None, ..given.clone() };
        return json!([description.text(), describe(&reference)]);
    }
    let nfa = &given.automaton;
    if let Some(regex) = &given.regex {
        return json!([nfa.alphabet().symbols(), regex.print(PrintOptions::default())]);
    }
    let symbol = |label| match label {
        Label::Epsilon => None,
        Label::Symbol(symbol) => Some(symbol),
    };
    let start = match nfa.starts().only() {
        Some(only) => json!(only.index()),
        None => nfa.starts().iter().map(|state| state.index()).collect(),
    };
    json!([
        nfa.alphabet().symbols(),
        nfa.names().iter().collect_vec(),
        start,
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::drill::tests::kind;
    use crate::exercise::{Exercise, Level};

    #[test]
    fn a_key_without_a_fixed_place_counts_by_its_name_and_value() {
        let posed = Exercise::generated(kind("subset"), Level::Easy, 1).pose(None).unwrap();
        let with = |(key, count)| {
            let problem = posed.problem.clone().with(key, YamlKeyValue::Count(count));
            fingerprint(&PosedExercise { problem, ..posed.clone() })
        };
        let changed = [("length", 1), ("length", 2), ("width", 1)].map(with);
        assert!(changed.into_iter().chain([fingerprint(&posed)]).all_unique());
    }
}
