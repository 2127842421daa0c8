//! The languages that an exercise gives: as a regex, an automaton or a file.

use std::path::Path;

use itertools::Itertools;

use super::description;
use super::{keys, regex};
use crate::alphabet::Alphabet;
use crate::drill::GivenLanguage;
use crate::format::yaml::{YamlField, YamlFields, YamlNode, YamlValue};
use crate::format::{self, Diagnostics, SourceFile, machine};
use crate::language::Description;
use crate::limits::Budget;
use crate::notation::Notation;
use crate::text;

/// What all the exercises of one set are read with.
pub struct SetLoadingContext<'p> {
    pub notation: Notation,
    /// What `file:` is relative to.
    pub folder: Option<&'p Path>,
    pub budget: Budget,
}

/// The one field of `fields` whose key is among `names`.
pub fn only_one<'n>(
    fields: &YamlFields<'n>,
    names: &[&str],
    findings: &mut Diagnostics,
) -> Option<YamlField<'n>> {
    match fields.iter().filter(|field| names.contains(&field.name)).collect_vec()[..] {
        [only] => Some(only),
        [] if names.iter().any(|name| fields.is_misspelt(name)) => None,
        [] => {
            let options = text::or_list(names.iter().map(|name| format!("`{name}:`")));
            findings.refuse(fields.span(), format!("there is nothing to work on; add {options}"))
        }
        [first, second, ..] => {
            let message =
                format!("`{}` and `{}` are both given; keep one", first.name, second.name);
            findings.refuse(second.key, message)
        }
    }
}

impl SetLoadingContext<'_> {
    /// `field` has one of the keys in [`keys::LANGUAGE`].
    pub fn given(
        &mut self,
        field: YamlField,
        alphabet: Option<&Alphabet>,
        findings: &mut Diagnostics,
    ) -> Option<GivenLanguage> {
        let given = match field.name {
            "language" => {
                let description = description::read(field, alphabet, self.notation, findings)?;
                return Some(GivenLanguage::described(description, &mut self.budget));
            }
            "regex" => self.regex(field.value, alphabet, findings),
            "file" => self.file(field.value, findings),
            _ => machine::read(field.value, alphabet, &mut self.budget, findings)
                .map(GivenLanguage::from),
        }?;
        match alphabet {
            Some(alphabet) => format::over_alphabet(given, alphabet)
                .map_or_else(|message| findings.refuse(field.key, message), Some),
            None => Some(given),
        }
    }

    /// Reads `origin`, and the `language:` of `fields` if that stands beside it as a reference.
    pub fn with_reference(
        &mut self,
        fields: &YamlFields,
        origin: YamlField,
        alphabet: Option<&Alphabet>,
        findings: &mut Diagnostics,
    ) -> Option<GivenLanguage> {
        let given = self.given(origin, alphabet, findings)?;
        let Some(field) = fields.field("language").filter(|_| origin.name != "language") else {
            return Some(given);
        };
        let description =
            description::read(field, Some(given.automaton.alphabet()), self.notation, findings)?;
        Some(GivenLanguage { description: Some(description.into()), ..given })
    }

    /// Reads a key such as `second:`. Its value is an automaton, a regex, or a mapping with one
    /// of the keys in [`keys::LANGUAGE`].
    pub fn named_language(
        &mut self,
        field: YamlField,
        alphabet: Option<&Alphabet>,
        findings: &mut Diagnostics,
    ) -> Option<GivenLanguage> {
        if !field.value.has_any(&keys::LANGUAGE) {
            let is_map = matches!(field.value.content, YamlValue::Map(_));
            let is_described = field.value.as_text().is_some_and(Description::is_meant_by);
            let name = if is_described {
                "language"
            } else if is_map {
                "automaton"
            } else {
                "regex"
            };
            if field.value.as_text().is_some_and(|text| format::has_extension(text.as_ref())) {
                return findings.refuse(&field.value.span, "a file is given as {file: NAME}");
            }
            return self.given(YamlField { name, ..field }, alphabet, findings);
        }
        let what = format!("`{}`", field.name);
        let fields = YamlFields::read(field.value, &what, &keys::WITH_ALPHABET, findings)?;
        let own = fields.get("alphabet").and_then(|node| machine::read_alphabet(node, findings));
        let field = origin_of(&fields, &keys::LANGUAGE.map(|key| key.name), findings)?;
        self.with_reference(&fields, field, own.as_ref().or(alphabet), findings)
    }

    fn regex(
        &mut self,
        node: &YamlNode,
        alphabet: Option<&Alphabet>,
        findings: &mut Diagnostics,
    ) -> Option<GivenLanguage> {
        let regex = regex::read(node, alphabet, self.notation, findings)?;
        GivenLanguage::from_regex(regex, &mut self.budget)
            .map_or_else(|limit| findings.refuse(&node.span, limit), Some)
    }

    fn file(&mut self, node: &YamlNode, findings: &mut Diagnostics) -> Option<GivenLanguage> {
        let name = node.exact_text("a file's name", findings)?;
        let Some(folder) = self.folder else {
            return findings.refuse(&node.span, "this set is in no folder, so it can name no file");
        };
        // A set written on Windows is opened everywhere.
        let path = folder.join(name.trim().replace('\\', "/"));
        if path.exists() && !path.is_file() {
            return findings.refuse(&node.span, format!("{} is not a file", path.display()));
        }
        let read =
            SourceFile::open(&path).and_then(|it| format::read_language(&it, &mut self.budget));
        let (given, found) = match read {
            Ok((given, warnings)) => (Some(given), warnings),
            Err(error) => (None, error.into()),
        };
        findings.adopt(&node.span, found);
        given
    }
}

/// The one of `names` that gives the automaton. `language` counts only if it is alone.
pub fn origin_of<'n>(
    fields: &YamlFields<'n>,
    names: &[&'static str],
    findings: &mut Diagnostics,
) -> Option<YamlField<'n>> {
    let has_reference =
        ["regex", "automaton", "file"].iter().any(|name| fields.field(name).is_some());
    let names: Vec<_> =
        names.iter().copied().filter(|&name| !has_reference || name != "language").collect();
    only_one(fields, &names, findings)
}
