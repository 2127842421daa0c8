//! The plain text that a short piece of LaTeX prints, such as `q0` for `$q_{0}$`.

use std::sync::LazyLock;

use crate::format::tex;

/// A document's own commands: each name with its backslash, and its body. `#1` is its argument.
pub type Macros<'t> = Vec<(&'t str, &'t str)>;

const MOST_EXPANSIONS: usize = 64;
const LONGEST: usize = 10_000;
/// These change only how text looks.
const STYLES: &str = "ensuremath text textrm texttt textbf textit textsf emph mathrm mathtt mathit mathsf mathbf mathcal mbox \
                      boldsymbol bm tt bf it rm sf tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge \
                      displaystyle scriptstyle strut left right quad qquad xspace ttfamily bfseries itshape shortstack centering";
const SIGNS: [(&str, &str); 12] = [
    ("eps", "ε"),
    ("epsilon", "ε"),
    ("varepsilon", "ε"),
    ("varnothing", "∅"),
    ("to", "→"),
    ("rightarrow", "→"),
    ("longrightarrow", "→"),
    ("Rightarrow", "→"),
    ("mapsto", "↦"),
    ("prime", "'"),
    ("ast", "*"),
    ("star", "*"),
];

/// How each character is written by [`tex::escape`], longest first.
static SPELLINGS: LazyLock<Vec<(String, char)>> = LazyLock::new(|| {
    let known = (' '..='\u{2b00}').filter_map(|letter| Some((tex::spelling(letter)?, letter)));
    let mut spellings: Vec<_> = known.filter(|(spelling, _)| spelling.len() > 1).collect();
    spellings.sort_by_key(|(spelling, _)| std::cmp::Reverse(spelling.len()));
    spellings
});

/// What stands in the brackets that `text` begins with, and what follows them.
pub fn group(text: &str, [open, close]: [char; 2]) -> Option<(&str, &str)> {
    let inner = text.trim_start().strip_prefix(open)?;
    let (mut braces, mut own, mut is_escaped) = (0_usize, 0_usize, false);
    let end = inner.find(|letter| {
        let was_escaped = is_escaped;
        is_escaped = letter == '\\' && !was_escaped;
        match letter {
            _ if was_escaped => {}
            _ if letter == close && braces == 0 && own == 0 => return true,
            '{' => braces += 1,
            '}' => braces = braces.saturating_sub(1),
            '(' if open == '(' => own += 1,
            ')' if open == '(' => own = own.saturating_sub(1),
            _ => {}
        }
        false
    })?;
    Some((&inner[..end], &inner[end + close.len_utf8()..]))
}

/// The command that `text` begins with, and what follows it.
pub fn command(text: &str) -> Option<(&str, &str)> {
    let name = text.strip_prefix('\\')?;
    let letters = name.find(|it: char| !it.is_ascii_alphabetic()).unwrap_or(name.len());
    Some(text.split_at(1 + if letters == 0 { name.chars().next()?.len_utf8() } else { letters }))
}

pub fn macros_in(document: &str) -> Macros<'_> {
    const MOST: usize = 500;
    let starts = ["\\newcommand", "\\renewcommand", "\\def"]
        .into_iter()
        .flat_map(|word| document.split(word).skip(1).take(MOST));
    let definitions = starts.filter_map(|text| {
        let text = text.trim_start_matches('*');
        let (name, rest) = group(text, ['{', '}']).or_else(|| command(text.trim_start()))?;
        Some((
            name.trim(),
            group(
                rest.trim_start().trim_start_matches("[1]").trim_start_matches("#1"),
                ['{', '}'],
            )?
            .0,
        ))
    });
    definitions.collect()
}

/// An error is the command that is not known.
pub fn plain(latex: &str, macros: &Macros) -> Result<String, String> {
    let (mut source, mut at) = (latex.to_owned(), 0);
    let (mut text, mut is_math, mut expansions) = (String::new(), false, 0);
    while let Some(letter) = source[at..].chars().next() {
        let rest = &source[at..];
        if source.len() > LONGEST {
            return Err("so long a label".to_owned());
        }
        let spelled = "\\{"
            .contains(letter)
            .then(|| SPELLINGS.iter().find(|it| rest.starts_with(&it.0)))
            .flatten();
        let unicode =
            rest.starts_with("{\\ifdefined\\Umathcode ").then(|| group(rest, ['{', '}'])).flatten();
        at += match (spelled, unicode, command(rest)) {
            (Some((spelling, letter)), ..) => (text.push(*letter), spelling.len()).1,
            (_, Some((inner, _)), _) => {
                text += inner
                    .split_once(' ')
                    .and_then(|it| it.1.split("\\else").next())
                    .unwrap_or_default();
                inner.len() + 2
            }
            (.., Some((name, after))) => {
                if let Some((_, body)) =
                    macros.iter().rfind(|it| it.0 == name).filter(|_| expansions < MOST_EXPANSIONS)
                {
                    let (argument, after) = group(after, ['{', '}'])
                        .filter(|_| body.contains("#1"))
                        .unwrap_or(("", after));
                    if body.matches("#1").count() * argument.len() > LONGEST {
                        return Err(name.to_owned());
                    }
                    (source, at, expansions) =
                        (format!("{{{}}}{after}", body.replace("#1", argument)), 0, expansions + 1);
                    continue;
                }
                let sign = SIGNS.iter().find(|it| it.0 == &name[1..]).map(|it| it.1.to_owned());
                let sign = sign.or_else(|| {
                    SPELLINGS
                        .iter()
                        .find(|it| it.0 == format!("\\ensuremath{{{name}}}"))
                        .map(|it| it.1.into())
                });
                match (&name[1..], sign) {
                    (_, Some(sign)) => text += &sign,
                    ("\\", _) => text.push('\n'),
                    ("(" | ")", _) => is_math = name == "\\(",
                    ("," | ";" | " " | "!" | ":", _) => {}
                    (style, _) if STYLES.split_whitespace().any(|it| it == style) => {}
                    _ => return Err(name.to_owned()),
                }
                source.len()
                    - at
                    - if name.ends_with(char::is_alphabetic) {
                        after.trim_start().len()
                    } else {
                        after.len()
                    }
            }
            _ => {
                match letter {
                    '$' => is_math = !is_math,
                    '{' | '}' | '_' | '^' | '~' => {}
                    _ if letter.is_whitespace() && is_math => {}
                    '\n' => text.push(' '),
                    _ => text.push(letter),
                }
                letter.len_utf8()
            }
        };
    }
    Ok(text.trim().to_owned())
}
