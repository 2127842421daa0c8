//! The `language:` of an exercise.

use crate::alphabet::Alphabet;
use crate::format::Diagnostics;
use crate::format::yaml::{YamlField, YamlValue};
use crate::language::Description;
use crate::notation::Notation;

pub fn read(
    field: YamlField,
    alphabet: Option<&Alphabet>,
    notation: Notation,
    findings: &mut Diagnostics,
) -> Option<Description> {
    let Some(alphabet) = alphabet else {
        return findings.refuse(field.key, "add `alphabet:`, to say which letters are symbols");
    };
    if !matches!(field.value.content, YamlValue::Map(_)) {
        let parsed = Description::parse(
            field.value.exact_text("a language", findings)?.trim(),
            alphabet,
            notation.plus(),
        );
        return parsed.map_or_else(
            |error| findings.refuse(&field.value.span_of(&error.span), error.message),
            Some,
        );
    }
    // Without quotes YAML takes a description for a mapping, so it is read from the file's text.
    let after = findings.text_after(field.key);
    let start = after
        .find('{')
        .filter(|&start| after[..start].trim_matches([':', ' ', '\n', '"', '\'']).is_empty());
    let mut depth = 0;
    let is_last = |letter| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        depth == 0
    };
    let Some((start, length)) =
        start.and_then(|start| Some((start, after[start..].find(is_last)?)))
    else {
        return findings.refuse(field.key, "write the language in quotes, as in '{a^n b^n}'");
    };
    let (parsed, offset) = (
        Description::parse(&after[start..=start + length], alphabet, notation.plus()),
        field.key.end + start,
    );
    parsed.map_or_else(
        |error| {
            findings.refuse(&(offset + error.span.start..offset + error.span.end), error.message)
        },
        Some,
    )
}
