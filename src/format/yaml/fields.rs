//! Mappings whose keys are known beforehand.

use super::{Content, Node, advice_among, brief};
use crate::format::{Findings, Span};

/// A key of a mapping. The readers and the schema are made from the same tables of these.
#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub about: &'static str,
}

impl Key {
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

/// One spelling for `Max_States`, `max states` and `max-states`.
pub fn keyword(written: &str) -> String {
    written.trim().to_lowercase().replace(['_', ' '], "-")
}

#[derive(Clone, Copy, Debug)]
pub struct Field<'n> {
    pub name: &'static str,
    pub key: &'n Span,
    pub value: &'n Node,
}

#[derive(Debug)]
pub struct Fields<'n> {
    span: &'n Span,
    found: Vec<Field<'n>>,
    /// The keys that an unknown one was probably meant to be, whose absence is no second error.
    misspelt: Vec<&'static str>,
}

impl<'n> Fields<'n> {
    /// Notes each unknown or repeated key. `what` names the mapping, as in "an exercise".
    pub fn read(node: &'n Node, what: &str, keys: &[Key], findings: &mut Findings) -> Option<Self> {
        let entries = match &node.content {
            Content::Map(entries) => entries.as_slice(),
            Content::Blank => &[],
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
                Some(Key { name, .. }) if fields.field(name).is_some() => {
                    findings.error(&key.span, format!("`{name}` is given twice; keep one"));
                }
                Some(Key { name, .. }) => fields.found.push(Field { name, key: &key.span, value }),
                None => {
                    let names = keys.iter().map(|known| known.name);
                    fields.misspelt.extend(crate::text::closest(&word, names.clone()));
                    let advice = match value.content {
                        Content::Absent if word.contains(':') => "put a space after `:`".to_owned(),
                        Content::Absent => "a value with a comma needs quotes or [ ]".to_owned(),
                        _ => advice_among(&word, names),
                    };
                    let message = format!("{what} has no key `{}`; {advice}", brief(written));
                    findings.error(&key.span, message);
                }
            }
        }
        Some(fields)
    }

    pub fn span(&self) -> &'n Span {
        self.span
    }

    pub fn iter(&self) -> impl Iterator<Item = Field<'n>> {
        self.found.iter().copied()
    }

    pub fn field(&self, name: &str) -> Option<Field<'n>> {
        self.iter().find(|field| field.name == name)
    }

    /// The value of an optional key. One that is left blank counts as not given.
    pub fn get(&self, name: &str) -> Option<&'n Node> {
        self.field(name).map(|field| field.value).filter(|value| !value.is_blank())
    }

    pub fn is_misspelt(&self, name: &str) -> bool {
        self.misspelt.contains(&name)
    }

    /// The value of a key that must be there. `example` shows one.
    pub fn require(&self, name: &str, example: &str, findings: &mut Findings) -> Option<&'n Node> {
        let field = self.field(name);
        if field.is_none() && !self.is_misspelt(name) {
            findings.error(self.span, format!("`{name}` is missing; add `{name}: {example}`"));
        }
        field.map(|field| field.value)
    }
}
