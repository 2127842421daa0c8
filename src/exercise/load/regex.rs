//! The `regex:` of an exercise.
//!
//! Stored work is tied to what a regex means, so a regex that format 1 could read keeps that
//! meaning, with a warning where an answer would be read otherwise. LaTeX's names are the
//! exception: format 1 took `\epsilon` for ε and six symbols, which nobody meant.

use crate::alphabet::Alphabet;
use crate::format::Diagnostics;
use crate::format::yaml::{YamlNode, brief};
use crate::notation::Notation;
use crate::regex::{Regex, RegexDialect};

pub fn read(
    node: &YamlNode,
    alphabet: Option<&Alphabet>,
    notation: Notation,
    findings: &mut Diagnostics,
) -> Option<Regex> {
    let text = node.exact_text("a regex", findings)?;
    node.warn_if_cut(findings);
    if text.contains(['\u{1b}', '\0']) {
        let message = "between double quotes \\e and \\0 are YAML's own; use single quotes";
        return findings.refuse(&node.span, message);
    }
    if text.contains('\u{b}') {
        findings.warn(&node.span, "between double quotes \\v is YAML's own; use single quotes");
    }
    let none = Alphabet::default();
    let dialect = match alphabet {
        Some(alphabet) => RegexDialect::over(alphabet, notation.plus()),
        None => RegexDialect::open(&none, notation.plus()),
    };
    let parse = |dialect| match alphabet {
        Some(_) => Regex::parse(text, dialect),
        None => Regex::parse_over_own_symbols(text, dialect),
    };
    let regex = match (parse(dialect.as_in_format_1()), parse(dialect)) {
        (Err(_), Ok(regex)) => regex,
        (Err(_), Err(error)) => return findings.refuse(&node.span_of(&error.span), error),
        (Ok(in_format_1), as_an_answer) => match parse(dialect.with_dot_as_concatenation()) {
            Ok(regex) => {
                if as_an_answer.as_ref() != Ok(&regex) {
                    let message = "`.` is read as concatenation here, though in an answer it is \
                                   any symbol; write \\Sigma for any symbol, or remove the dot";
                    findings.warn(&node.span, message);
                }
                regex
            }
            Err(error) => {
                let read = brief(&in_format_1.print(notation.into()));
                findings.warn(&node.span_of(&error.span), format!("read as `{read}`, but {error}"));
                in_format_1
            }
        },
    };
    if alphabet.is_none() {
        for doubt in regex.doubts(text, &none) {
            let message = format!("{}. Add `alphabet:` to say what is a symbol", doubt.message);
            findings.warn(&node.span_of(&doubt.span), message);
        }
    }
    Some(regex)
}
