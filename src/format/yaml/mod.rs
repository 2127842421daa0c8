//! YAML and JSON as a tree in which every scalar is text as written, and knows its place.

mod advice;
mod fields;
mod guard;
mod parse;

pub use fields::{Field, Fields, Key, keyword};
pub use parse::parse;

use super::{Findings, Span};
use crate::text;

#[derive(Clone, Debug)]
pub struct Node {
    /// A collection has the place of its first item, or else of what comes before it.
    pub span: Span,
    pub content: Content,
}

#[derive(Clone, Debug)]
pub enum Content {
    /// Nothing after a colon or a dash.
    Blank,
    /// The value of a key that has no colon, as each has in `{A, B}`.
    Absent,
    Text(String, Spelling),
    List(Vec<Node>),
    /// Repeated keys are kept, to be reported.
    Map(Vec<(Node, Node)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Plain,
    Quoted,
    /// With escapes or over several lines, so that the span is only near it.
    Indirect,
}

impl Node {
    pub fn as_text(&self) -> Option<&str> {
        match &self.content {
            Content::Text(text, _) => Some(text),
            _ => None,
        }
    }

    pub fn is_plain(&self) -> bool {
        matches!(self.content, Content::Text(_, Spelling::Plain))
    }

    pub fn is_blank(&self) -> bool {
        matches!(self.content, Content::Blank | Content::Absent)
    }

    /// The value at `key` in any letter case, if this is a mapping.
    pub fn entry(&self, key: &str) -> Option<&Self> {
        let Content::Map(entries) = &self.content else { return None };
        let is_key = |written: &Self| written.as_text().is_some_and(|text| keyword(text) == key);
        entries.iter().find(|(written, _)| is_key(written)).map(|(_, value)| value)
    }

    pub fn has_any(&self, keys: &[Key]) -> bool {
        keys.iter().flat_map(Key::spellings).any(|key| self.entry(key).is_some())
    }

    /// The place of some bytes of this scalar's text.
    pub fn span_of(&self, part: &Span) -> Span {
        match self.content {
            Content::Text(_, Spelling::Plain | Spelling::Quoted) => {
                self.span.start + part.start..self.span.start + part.end
            }
            _ => self.span.clone(),
        }
    }

    /// The text of a scalar. `what` names it in an error, as in "a state".
    pub fn text(&self, what: &str, findings: &mut Findings) -> Option<&str> {
        let found = match &self.content {
            Content::Text(text, _) => return Some(text),
            Content::Blank | Content::Absent => {
                return findings.refuse(&self.span, format!("{what} is missing here"));
            }
            Content::List(_) => "a list",
            Content::Map(_) => "a mapping",
        };
        let message = format!(
            "{what} belongs here, but YAML reads this as {found}; if it is text, put it in quotes"
        );
        findings.refuse(&self.span, message)
    }

    /// As [`Self::text`], for mathematics, where a word processor's quotes would become part of it.
    pub fn exact_text(&self, what: &str, findings: &mut Findings) -> Option<&str> {
        let text = self.text(what, findings)?;
        if self.is_plain() && text.starts_with(['“', '‘', '„']) && text.chars().count() > 1 {
            return findings.refuse(&self.span, "YAML knows only straight quotes: \" or '");
        }
        Some(text)
    }

    /// Warns where a comment looks like the rest of this text, as in `Homework #3`.
    pub fn warn_if_cut(&self, findings: &mut Findings) {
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
            Content::Blank | Content::Absent => Vec::new(),
            Content::List(items) => items.iter().filter(|item| !item.is_blank()).collect(),
            Content::Map(entries)
                if entries.iter().all(|(_, value)| matches!(value.content, Content::Absent)) =>
            {
                entries.iter().map(|(key, _)| key).collect()
            }
            Content::Text(..) | Content::Map(_) => vec![self],
        }
    }

    /// The option whose word this is, in any letter case.
    pub fn one_of<T: Copy>(
        &self,
        what: &str,
        options: &[(&str, T)],
        findings: &mut Findings,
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
