//! The YAML parser's complaints, turned into what the author should do.

use nom::Offset;

use super::guard::too_deep;
use super::parse::{EXPANDED, TAGGED};
use super::{YamlFault, brief, keyword};

/// Returns where the mistake is and how to fix it. `complaint` is the error of serde_yaml, which
/// gives no kind, so its wording is all there is to go by. `offset` is the byte at which it
/// stopped, and `at_tag` is true if a `!tag` stopped it.
pub(super) fn explain(text: &str, complaint: &str, offset: usize, at_tag: bool) -> YamlFault {
    let here = offset..offset;
    let says = |words| complaint.contains(words);
    if says("repetition limit") {
        return (here, EXPANDED.to_owned());
    }
    if says("recursion limit") {
        return (here, too_deep());
    }
    if says("more than one document") {
        return second_document(text);
    }
    if says("Unicode character escape")
        && let Some(fault) = json_fault(text)
    {
        return fault;
    }
    let line = line_at(text, offset);
    let begun = context(text, complaint);
    let span = |part: &str| text.offset(part)..text.offset(part) + part.len();
    // A `#` in a description starts a comment, so the parser stops only on a later line.
    let described = begun.map_or(line, |begun| line_at(text, begun)).split_once("language: ");
    if let Some((_, value)) = described.filter(|it| it.1.starts_with('{')) {
        return (span(value), format!("put the description in quotes: '{}'", brief(value.trim())));
    }
    if let Some(tab) = indentation(line).matches('\t').next() {
        return (span(tab), "YAML is indented with spaces; replace this tab".to_owned());
    }
    if line.starts_with("```") {
        return (span(line), "this line is Markdown, not YAML; remove it".to_owned());
    }
    if says("unknown escape") || says("hexadecimal") || says("Unicode character escape") {
        let message = "between double quotes a backslash is YAML's own; use single quotes";
        return (here, message.to_owned());
    }
    if let Some(begun) = begun.filter(|_| says("quoted scalar")) {
        return (begun..begun + 1, "this quote is never closed".to_owned());
    }
    if let Some(value) = needs_quotes(line, complaint) {
        let quoted = brief(&value.replace('\'', "''"));
        let message = format!("YAML takes this for something other than text; write '{quoted}'");
        return (span(value), message);
    }
    match begun {
        Some(begun) if says("flow sequence") || says("flow mapping") => {
            let message = "this bracket is never closed, or what is in it lacks a comma or quotes";
            (begun..begun + 1, message.to_owned())
        }
        Some(begun) if says("simple key") => {
            (begun..begun + 1, "a key needs a colon and a space after it".to_owned())
        }
        _ if at_tag => (here, TAGGED.to_owned()),
        _ => (here, general_advice(complaint)),
    }
}

/// Explains "more than one document". serde_yaml says that for a second `---`, but also for any
/// text after a complete value such as `{a,b}`.
fn second_document(text: &str) -> YamlFault {
    let is_divider = |line: &&str| {
        let mark = line.split_whitespace().next().filter(|mark| line.starts_with(mark));
        matches!(mark, Some("---" | "..."))
    };
    let is_preamble =
        |line: &&str| line.trim().is_empty() || line.trim_start().starts_with(['#', '%']);
    // The first line of the document may be a `---` of its own.
    let mut lines = text.lines().filter(|line| !is_preamble(line));
    let first = lines.next().map_or(0, |line| text.offset(line));
    match lines.find(is_divider) {
        Some(line) => {
            let start = text.offset(line);
            (start..start + 3, format!("a file holds one document; remove this `{}`", &line[..3]))
        }
        None => {
            let message = "this file is not YAML, JSON or JFLAP: more text follows the value that \
                           starts here";
            (first..first, message.to_owned())
        }
    }
}

/// The JSON parser's error, if `text` looks like JSON. The YAML parser stops at a surrogate pair,
/// which is valid JSON, so its own error would mislead.
fn json_fault(text: &str) -> Option<YamlFault> {
    text.trim_start().strip_prefix('{')?.trim_start().strip_prefix('"')?;
    let error = serde_json::from_str::<serde_json::Value>(text).err()?;
    let line = text.split('\n').nth(error.line().checked_sub(1)?)?;
    let place = text.offset(line) + line.floor_char_boundary(error.column().saturating_sub(1));
    let complaint = error.to_string();
    Some((place..place, format!("this is not JSON: {}", complaint.split(" at line ").next()?)))
}

fn general_advice(complaint: &str) -> String {
    let says = |words| complaint.contains(words);
    if says("unknown anchor") {
        "no anchor of this name is set above; if this is text, put it in quotes".to_owned()
    } else if says("while scanning an a") || says("cannot start any token") {
        "this sign means something to YAML; put the whole text in quotes".to_owned()
    } else if says("mapping values are not allowed") {
        "this colon is out of place; line the key up with those beside it, and see that the line \
         above has a space after its colon"
            .to_owned()
    } else if says("block mapping") || says("block collection") || says("entries are not allowed") {
        "this does not fit here; line it up with the lines that it belongs with, or if it is part \
         of a text, put all of that in quotes"
            .to_owned()
    } else {
        format!("this is not YAML: {}", complaint.split(" at line ").next().unwrap_or(complaint))
    }
}

fn line_at(text: &str, offset: usize) -> &str {
    let start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    text[start..].split('\n').next().unwrap_or(&text[start..])
}

fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t', '-']).len()]
}

/// The offset of the last line and column in `complaint`: the start of the unfinished construct.
fn context(text: &str, complaint: &str) -> Option<usize> {
    let (line, column) = complaint.rsplit_once(" at line ")?.1.split_once(" column ")?;
    let column = column.split(|digit: char| !digit.is_ascii_digit()).next()?;
    let line = text.split('\n').nth(line.parse::<usize>().ok()?.checked_sub(1)?)?;
    let (byte, _) = line.char_indices().nth(column.parse::<usize>().ok()?.checked_sub(1)?)?;
    Some(text.offset(line) + byte)
}

/// The value on this line, if it is meant as text and cannot stand without quotes.
fn needs_quotes<'t>(line: &'t str, complaint: &str) -> Option<&'t str> {
    let (key, value) = line[indentation(line).len()..].split_once(": ")?;
    let value = value.split(" #").next()?.trim();
    let is_text = ["regex", "prompt", "title", "hint", "word"].contains(&keyword(key).as_str());
    let has_sign = value.starts_with(|first| "[]{}*&!|>%@`,?-".contains(first));
    let has_colon = (value.contains(": ") || value.ends_with(':'))
        && !value.starts_with(['"', '\''])
        && complaint.contains("mapping values");
    (is_text && (has_sign || has_colon)).then_some(value)
}
