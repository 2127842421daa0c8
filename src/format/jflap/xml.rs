//! Parsing XML within limits, and finding elements and attributes in any letter case.

use roxmltree::{Document, Node};

use crate::format::Diagnostics;
use crate::text;

/// Limits on depth and on attributes. The parser recurses into elements, and takes quadratic time
/// in the attributes of one element.
const NESTING: usize = 64;
const ATTRIBUTES: usize = 64;

pub fn parse<'t>(text: &'t str, findings: &mut Diagnostics) -> Option<Document<'t>> {
    if let Some((place, message)) = hazard(text) {
        return findings.refuse(&(place..place + 1), message);
    }
    let error = match Document::parse(text) {
        Ok(document) => return Some(document),
        Err(error) => error,
    };
    let place = match error {
        roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode => text.len(),
        _ => offset(text, error.pos()),
    };
    let complaint = error.to_string().replace(&format!(" at {}", error.pos()), "");
    findings.refuse(&(place..place), format!("this is not XML as JFLAP saves it: {complaint}"))
}

fn offset(text: &str, position: roxmltree::TextPos) -> usize {
    let above = text.split_inclusive('\n').take((position.row as usize).saturating_sub(1));
    let start: usize = above.map(str::len).sum();
    let before = text[start..].chars().take((position.col as usize).saturating_sub(1));
    start + before.map(char::len_utf8).sum::<usize>()
}

/// The offset of the first tag that exceeds a limit, and the message for it. Malformed XML is left
/// for the parser to report.
fn hazard(text: &str) -> Option<(usize, String)> {
    const UNPARSED: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
    let (mut rest, mut depth) = (text, 0_usize);
    loop {
        rest = &rest[rest.find('<')?..];
        let place = text.len() - rest.len();
        if let Some((open, close)) = UNPARSED.iter().find(|(open, _)| rest.starts_with(open)) {
            rest = rest[open.len()..].split_once(close)?.1;
            continue;
        }
        let (length, attributes) = measure_tag(rest);
        let (tag, after) = rest.split_at(length);
        if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !tag.ends_with('/') {
            depth += 1;
        }
        if depth > NESTING {
            return Some((place, format!("the file is nested deeper than the limit of {NESTING}")));
        }
        if attributes > ATTRIBUTES {
            let message = format!("this has more than the limit of {ATTRIBUTES} attributes");
            return Some((place, message));
        }
        rest = after;
    }
}

/// The length of a tag up to its `>`, and its number of quoted values.
fn measure_tag(tag: &str) -> (usize, usize) {
    let (mut quote, mut values) = (None, 0);
    for (place, byte) in tag.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return (place, values),
            (None, b'"' | b'\'') => (quote, values) = (Some(byte), values + 1),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
    }
    (tag.len(), values)
}

pub fn is(node: Node, tag: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(tag)
}

pub fn child<'a, 't>(node: Node<'a, 't>, tag: &str) -> Option<Node<'a, 't>> {
    node.children().find(|&child| is(child, tag))
}

pub fn attribute(node: Node, name: &str) -> Option<String> {
    let found = node.attributes().find(|attribute| attribute.name().eq_ignore_ascii_case(name));
    found.map(|attribute| text::normalize(attribute.value()))
}

pub fn content(node: Node) -> String {
    let parts = node.children().filter(Node::is_text).filter_map(|part| part.text());
    text::normalize(&parts.collect::<String>())
}

/// The trimmed text of a child.
pub fn value(node: Node, tag: &str) -> Option<String> {
    child(node, tag).map(|child| content(child).trim().to_owned())
}
