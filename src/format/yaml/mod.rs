//! YAML and JSON as a tree. Every scalar is kept as the text that was written, with its span.

mod advice;
mod fields;
mod guard;
mod parse;

pub use fields::{YamlField, YamlFields, YamlKey, keyword};
pub use parse::parse;

use super::{ByteSpan, Diagnostics};
use crate::text;

/// `value` as a YAML document.
pub fn write(value: &serde_json::Value) -> std::io::Result<String> {
    serde_yaml::to_string(value).map_err(std::io::Error::other)
}

/// Why a file is not valid YAML: the place, and a message for its author.
type YamlFault = (ByteSpan, String);

#[derive(Clone, Debug)]
pub struct YamlNode {
    /// For a list or a mapping, the span of its first item. If it is empty, that of the last scalar
    /// before it.
    pub span: ByteSpan,
    pub content: YamlValue,
}

#[derive(Clone, Debug)]
pub enum YamlValue {
    /// Nothing after a colon or a dash.
    Blank,
    /// The value of a key with no colon after it, such as `A` in `{A, B}`.
    Absent,
    Text(String, ScalarStyle),
    List(Vec<YamlNode>),
    /// Repeated keys are kept, to be reported.
    Map(Vec<(YamlNode, YamlNode)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScalarStyle {
    Plain,
    Quoted,
    /// Written with escapes or over several lines, so the node's span is only approximate.
    Indirect,
}

impl YamlNode {
    pub fn as_text(&self) -> Option<&str> {
        match &self.content {
            YamlValue::Text(text, _) => Some(text),
            _ => None,
        }
    }

    pub fn is_plain(&self) -> bool {
        matches!(self.content, YamlValue::Text(_, ScalarStyle::Plain))
    }

    pub fn is_blank(&self) -> bool {
        matches!(self.content, YamlValue::Blank | YamlValue::Absent)
    }

    /// The value at `key` in any letter case, if this is a mapping.
    pub fn entry(&self, key: &str) -> Option<&Self> {
        let YamlValue::Map(entries) = &self.content else { return None };
        let is_key = |written: &Self| written.as_text().is_some_and(|text| keyword(text) == key);
        entries.iter().find(|(written, _)| is_key(written)).map(|(_, value)| value)
    }

    pub fn has_any(&self, keys: &[YamlKey]) -> bool {
        keys.iter().flat_map(YamlKey::spellings).any(|key| self.entry(key).is_some())
    }

    /// Converts a byte range of this scalar's text to a span in the file.
    pub fn span_of(&self, part: &ByteSpan) -> ByteSpan {
        match self.content {
            YamlValue::Text(_, ScalarStyle::Plain | ScalarStyle::Quoted) => {
                self.span.start + part.start..self.span.start + part.end
            }
            _ => self.span.clone(),
        }
    }

    /// The text of a scalar. `what` names it in an error, as in "a state".
    pub fn text(&self, what: &str, findings: &mut Diagnostics) -> Option<&str> {
        let found = match &self.content {
            YamlValue::Text(text, _) => return Some(text),
            YamlValue::Blank | YamlValue::Absent => {
                return findings.refuse(&self.span, format!("{what} is missing here"));
            }
            YamlValue::List(_) => "a list",
            YamlValue::Map(_) => "a mapping",
        };
        let message = format!(
            "{what} belongs here, but YAML reads this as {found}; if it is text, put it in quotes"
        );
        findings.refuse(&self.span, message)
    }

    /// Like [`Self::text`], but refuses curly quotes, which would become part of a name or a regex.
    pub fn exact_text(&self, what: &str, findings: &mut Diagnostics) -> Option<&str> {
        let text = self.text(what, findings)?;
        if self.is_plain() && text.starts_with(['“', '‘', '„']) && text.chars().count() > 1 {
            return findings.refuse(&self.span, "YAML knows only straight quotes: \" or '");
        }
        Some(text)
    }

    /// Warns where a comment looks like the rest of this text, as in `Homework #3`.
    pub fn warn_if_cut(&self, findings: &mut Diagnostics) {
        let comment = findings.text_after(&self.span).strip_prefix(" #");
        if self.is_plain()
            && comment.is_some_and(|it| it.starts_with(|first: char| !first.is_whitespace()))
        {
            let message = "YAML takes the rest of this line for a comment; to keep it, use quotes";
            findings.warn(&(self.span.end + 1..self.span.end + 2), message);
        }
    }

    /// The items of a list, of a set in braces, or one value that stands for a list of one.
    pub fn items(&self) -> Vec<&Self> {
        match &self.content {
            YamlValue::Blank | YamlValue::Absent => Vec::new(),
            YamlValue::List(items) => items.iter().filter(|item| !item.is_blank()).collect(),
            YamlValue::Map(entries)
                if entries.iter().all(|(_, value)| matches!(value.content, YamlValue::Absent)) =>
            {
                entries.iter().map(|(key, _)| key).collect()
            }
            YamlValue::Text(..) | YamlValue::Map(_) => vec![self],
        }
    }

    /// Looks this scalar up in `options`, ignoring case. Reports an error if it is not there.
    pub fn one_of<T: Copy>(
        &self,
        what: &str,
        options: &[(&str, T)],
        findings: &mut Diagnostics,
    ) -> Option<T> {
        let written = self.text(&format!("the {what}"), findings)?;
        let word = keyword(written);
        if let Some(&(_, value)) = options.iter().find(|(known, _)| *known == word) {
            return Some(value);
        }
        let advice = advice_among(&word, options.iter().map(|&(known, _)| known));
        findings.refuse(&self.span, format!("no {what} `{}`; {advice}", brief(written)))
    }
}

/// The author's text, cut to fit in a message.
pub fn brief(written: &str) -> String {
    text::elide(written, 40)
}

fn advice_among<'a>(word: &str, known: impl Iterator<Item = &'a str> + Clone) -> String {
    match text::closest(word, known.clone()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("use {}", text::or_list(known)),
    }
}
