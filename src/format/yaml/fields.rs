//! Mappings whose keys are known beforehand.

use super::{YamlNode, YamlValue, advice_among, brief};
use crate::format::{ByteSpan, Diagnostics};

/// A key that a mapping may have. The readers and the JSON schema use the same tables of these.
#[derive(Clone, Copy, Debug)]
pub struct YamlKey {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub about: &'static str,
}

impl YamlKey {
    pub const fn new(name: &'static str, about: &'static str) -> Self {
        Self { name, aliases: &[], about }
    }

    pub const fn or(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    pub fn spellings(&self) -> impl Iterator<Item = &'static str> {
        std::iter::once(self.name).chain(self.aliases.iter().copied())
    }
}

/// Normalises a key, so that `Max_States` and `max states` both become `max-states`.
pub fn keyword(written: &str) -> String {
    written.trim().to_lowercase().replace(['_', ' '], "-")
}

#[derive(Clone, Copy, Debug)]
pub struct YamlField<'n> {
    pub name: &'static str,
    pub key: &'n ByteSpan,
    pub value: &'n YamlNode,
}

#[derive(Debug)]
pub struct YamlFields<'n> {
    span: &'n ByteSpan,
    found: Vec<YamlField<'n>>,
    /// Keys that seem to have been misspelt. They are not reported a second time as missing.
    misspelt: Vec<&'static str>,
}

impl<'n> YamlFields<'n> {
    /// Reads a mapping, and reports each unknown or repeated key. `what` names the mapping in
    /// errors, as in "an exercise".
    pub fn read(
        node: &'n YamlNode,
        what: &str,
        keys: &[YamlKey],
        findings: &mut Diagnostics,
    ) -> Option<Self> {
        let entries = match &node.content {
            YamlValue::Map(entries) => entries.as_slice(),
            YamlValue::Blank => &[],
            _ => {
                let example = keys.first()?.name;
                let message = format!("{what} is a mapping, with keys such as `{example}: ...`");
                return findings.refuse(&node.span, message);
            }
        };
        let mut fields = Self { span: &node.span, found: Vec::new(), misspelt: Vec::new() };
        for (key, value) in entries {
            if findings.is_full() {
                return None;
            }
            let Some(written) = key.text("a key", findings) else { continue };
            let word = keyword(written);
            match keys.iter().find(|known| known.spellings().any(|name| name == word)) {
                Some(YamlKey { name, .. }) if fields.field(name).is_some() => {
                    findings.error(&key.span, format!("`{name}` is given twice; keep one"));
                }
                Some(YamlKey { name, .. }) => {
                    fields.found.push(YamlField { name, key: &key.span, value })
                }
                None => {
                    let names = keys.iter().map(|known| known.name);
                    fields.misspelt.extend(crate::text::closest(&word, names.clone()));
                    let advice = match value.content {
                        YamlValue::Absent if word.contains(':') => {
                            "put a space after `:`".to_owned()
                        }
                        YamlValue::Absent => "a value with a comma needs quotes or [ ]".to_owned(),
                        _ => advice_among(&word, names),
                    };
                    let message = format!("{what} has no key `{}`; {advice}", brief(written));
                    findings.error(&key.span, message);
                }
            }
        }
        Some(fields)
    }

    pub fn span(&self) -> &'n ByteSpan {
        self.span
    }

    pub fn iter(&self) -> impl Iterator<Item = YamlField<'n>> {
        self.found.iter().copied()
    }

    pub fn field(&self, name: &str) -> Option<YamlField<'n>> {
        self.iter().find(|field| field.name == name)
    }

    /// The value of an optional key. One that is left blank counts as not given.
    pub fn get(&self, name: &str) -> Option<&'n YamlNode> {
        self.field(name).map(|field| field.value).filter(|value| !value.is_blank())
    }

    pub fn is_misspelt(&self, name: &str) -> bool {
        self.misspelt.contains(&name)
    }

    /// The value of a required key. If it is missing, the error suggests `example` as its value.
    pub fn require(
        &self,
        name: &str,
        example: &str,
        findings: &mut Diagnostics,
    ) -> Option<&'n YamlNode> {
        let field = self.field(name);
        if field.is_none() && !self.is_misspelt(name) {
            findings.error(self.span, format!("`{name}` is missing; add `{name}: {example}`"));
        }
        field.map(|field| field.value)
    }
}
