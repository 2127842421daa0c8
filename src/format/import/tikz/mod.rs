//! Reading the pictures of a LaTeX document that are drawn with TikZ's `automata` library.

mod options;
mod path;

use self::options::TikzStyles;
use self::path::TikzPictureReader;
use super::parts::{ImportedAutomatonParts, commented_alphabet, fault, span_in};
use super::tex_text::{self, command, group};
use super::{Imported, ImportedDocument};

const BEGIN: &str = "\\begin{tikzpicture}";
const END: &str = "\\end{tikzpicture}";
/// These draw nothing, and take no `;`.
const HARMLESS: &str = "\\tiny \\scriptsize \\footnotesize \\small \\normalsize \\large \\Large \\pause \\centering \\sffamily \\ttfamily";

/// `text` with spaces in place of its comments, so that every offset stays.
fn without_comments(text: &str) -> String {
    let blank = |line: &str| {
        let mut is_escaped = false;
        let start = line.find(|letter| {
            let was_escaped = is_escaped;
            is_escaped = letter == '\\' && !was_escaped;
            letter == '%' && !was_escaped
        });
        let (code, comment) = line.split_at(start.unwrap_or(line.len()));
        code.to_owned() + &" ".repeat(comment.len())
    };
    text.split('\n').map(blank).collect::<Vec<_>>().join("\n")
}

pub fn read(original: &str) -> ImportedDocument {
    let text = &without_comments(original);
    let (macros, mut styles) = (tex_text::macros_in(text), TikzStyles::default());
    let (mut pictures, mut rest) = (Vec::new(), text.as_str());
    while let Some((before, after)) = rest.split_once(BEGIN) {
        styles.learn_definitions(before);
        let (body, after) =
            after.split_once(END).map_or((None, ""), |(body, after)| (Some(body), after));
        let opening = span_in(text, before).end..span_in(text, before).end + BEGIN.len();
        let mut parts = ImportedAutomatonParts::default();
        parts.alphabet = commented_alphabet(&original[span_in(text, before)], "% ");
        let reader = TikzPictureReader::new(text, &macros, styles.clone(), parts);
        pictures.push(body.map_or(Some(fault(&opening, "this picture is never ended")), |body| {
            picture(reader, body, &opening)
        }));
        rest = after;
    }
    pictures
}

/// `None` if it has no state.
fn picture<'t>(
    mut reader: TikzPictureReader<'t>,
    body: &'t str,
    opening: &std::ops::Range<usize>,
) -> Option<Imported> {
    let read = statements(&mut reader, body);
    if reader.parts.is_empty() && (read.is_ok() || !body.contains("state")) {
        return None;
    }
    Some(
        read.and_then(|()| reader.parts.finish(opening, "add `initial` to the options of a state")),
    )
}

fn statements<'t>(
    reader: &mut TikzPictureReader<'t>,
    body: &'t str,
) -> Result<(), crate::syntax::SyntaxError> {
    let mut rest = reader.enter_scope(body)?;
    loop {
        rest = rest.trim_start_matches(|it: char| it.is_whitespace() || it == ';');
        let Some((name, after)) = command(rest) else {
            return if rest.is_empty() { Ok(()) } else { reader.not_understood(rest) };
        };
        rest = match (name, group(after, ['{', '}'])) {
            ("\\node" | "\\coordinate", _) => reader.path(&rest[1..])?,
            (
                "\\path" | "\\draw" | "\\fill" | "\\filldraw" | "\\useasboundingbox" | "\\clip",
                _,
            ) => reader.path(after)?,
            ("\\begin", Some(("scope", after))) => reader.enter_scope(after)?,
            ("\\end", Some(("scope", after))) => (reader.scopes.pop(), after).1,
            ("\\tikzset" | "\\tikzstyle", _) => match reader.styles.learn_definition(name, after) {
                Some(after) => after,
                None => return reader.not_understood(rest),
            },
            ("\\usetikzlibrary", Some((_, after))) => after,
            _ if HARMLESS.split(' ').any(|it| it == name) => after,
            _ => return reader.not_understood(rest),
        };
    }
}
