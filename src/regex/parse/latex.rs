//! LaTeX's names for the signs of a regex, as in `(a \cup \epsilon)^\ast`.

use std::ops::Range;

use super::{RegexError, RegexErrorKind};

/// Each sign and its names. No sign has more bytes than a backslash and one of its names.
const NAMES: [(&str, &[&str]); 8] = [
    ("ε", &["epsilon", "varepsilon", "eps", "lambda", "Lambda"]),
    ("∅", &["emptyset", "varnothing", "empty", "phi", "varphi", "Phi"]),
    ("Σ", &["Sigma"]),
    ("∪", &["cup", "lor", "vee"]),
    ("|", &["mid", "vert"]),
    ("·", &["cdot", "circ"]),
    ("*", &["ast", "star"]),
    // These only size a bracket or make room.
    ("", &["left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "quad", "qquad"]),
];

/// Replaces each LaTeX name with its sign, padded with spaces so that byte offsets do not change.
pub(super) fn with_signs(text: &str) -> Result<String, RegexError> {
    let mut replaced = text.to_owned();
    for span in commands(text) {
        let name = &text[span.start + 1..span.end];
        let Some((sign, _)) = NAMES.iter().find(|(_, names)| names.contains(&name)) else {
            let kind = RegexErrorKind::UnknownLatexName(crate::text::elide(name, 20));
            return Err(RegexError { kind, span });
        };
        let padding = " ".repeat(span.len() - sign.len());
        replaced.replace_range(span, &format!("{sign}{padding}"));
    }
    Ok(replaced)
}

/// Widens a span of the result of [`with_signs`], so that it cuts no name of `text` in two.
pub(super) fn whole_names(text: &str, span: Range<usize>) -> Range<usize> {
    let cut = commands(text).find(|name| name.start < span.end && span.end < name.end);
    span.start..cut.map_or(span.end, |name| name.end)
}

/// The span of each LaTeX name: a backslash and two or more letters. `\e` is an escape instead.
fn commands(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    text.match_indices('\\').filter_map(move |(start, _)| {
        // The second backslash of a pair is a symbol.
        if start < next {
            return None;
        }
        next = start + 2;
        let letters = text[start + 1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        (letters > 1).then_some(start..start + 1 + letters)
    })
}
