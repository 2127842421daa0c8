//! Reading transition tables: in Markdown, in CSV, or in columns of text.

use itertools::Itertools;

use super::parts::{ImportedAutomatonParts, Understood, fault, labels, span_in};
use super::{Imported, ImportedDocument, tex_text};
use crate::automaton::{Label, StateId};
use crate::format::yaml::brief;
use crate::notation::PrintOptions;

const START_MARKS: [&str; 8] = ["-->", "->", "=>", "→", "⟶", "⇒", "➔", ">"];
const ACCEPT_MARKS: [&str; 4] = ["*", "∗", "★", "⋆"];
const NO_STATE: [&str; 9] = ["", "-", "–", "—", "∅", "Ø", "ø", "{}", "{ }"];

struct ImportedTableCell<'t> {
    written: &'t str,
    text: String,
}

type Row<'t> = Vec<ImportedTableCell<'t>>;

#[derive(Clone, Copy, PartialEq)]
enum CellSeparator {
    Bar,
    /// A comma, a semicolon or a tab, with cells quoted as in CSV.
    Delimiter(char),
    TwoSpaces,
    Space,
}

/// Splits where `is_cut` says, though not in braces or quotes.
fn split_outside(line: &str, is_csv: bool, mut is_cut: impl FnMut(&str) -> bool) -> Vec<&str> {
    let (mut cells, mut start, mut depth, mut is_quoted, mut is_escaped) =
        (Vec::new(), 0, 0_usize, false, false);
    for (at, letter) in line.char_indices() {
        let was_escaped = is_escaped;
        is_escaped = letter == '\\' && !was_escaped && is_quoted && !is_csv;
        match letter {
            '"' if !was_escaped => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && !was_escaped && is_cut(&line[at..]) => {
                (start, ()) = (at + letter.len_utf8(), cells.push(&line[start..at]))
            }
            _ => {}
        }
    }
    cells.push(&line[start..]);
    cells
}

impl CellSeparator {
    /// In a header of our own, a brace or a quote is a symbol.
    fn row(self, line: &str, is_header: bool) -> Row<'_> {
        let cells = match self {
            Self::Bar => {
                let line = line.trim();
                line.strip_prefix('|')
                    .unwrap_or(line)
                    .strip_suffix('|')
                    .unwrap_or(line.strip_prefix('|').unwrap_or(line))
                    .split('|')
                    .collect()
            }
            Self::Delimiter(delimiter) => {
                split_outside(line, true, |rest| rest.starts_with(delimiter))
            }
            Self::TwoSpaces if is_header => line.split("  ").collect(),
            Self::TwoSpaces => split_outside(line, false, |rest| rest.starts_with("  ")),
            Self::Space => split_outside(line, false, |rest| rest.starts_with(char::is_whitespace)),
        };
        let cells = cells
            .into_iter()
            .map(str::trim)
            .filter(|it| !it.is_empty() || matches!(self, Self::Bar | Self::Delimiter(_)));
        cells.map(|written| ImportedTableCell { written, text: self.plain(written) }).collect()
    }

    fn plain(self, written: &str) -> String {
        let text = match self {
            Self::Bar => {
                let bold = written.split("**").count() % 2 == 1;
                let text = if bold { written.replace("**", "") } else { written.to_owned() };
                text.replace('`', "")
                    .replace("\\*", "*")
                    .replace("&rarr;", "→")
                    .replace("&gt;", ">")
                    .replace("<sub>", "")
                    .replace("</sub>", "")
            }
            Self::Delimiter(_) => written
                .strip_prefix('"')
                .and_then(|it| it.strip_suffix('"'))
                .map_or(written.to_owned(), |it| it.replace("\"\"", "\"")),
            Self::TwoSpaces | Self::Space => return written.to_owned(),
        };
        // East Asian keyboards type wide forms of the same letters and digits.
        let narrow = |it| {
            if ('！'..='～').contains(&it) {
                char::from(b'!' + (it as u32 - '！' as u32) as u8)
            } else {
                it
            }
        };
        let text: String = text.chars().map(narrow).collect();
        let is_latex = text.matches('$').count() >= 2 || text.starts_with('\\');
        is_latex
            .then(|| tex_text::plain(&text, &Vec::new()).ok())
            .flatten()
            .unwrap_or(text)
            .trim()
            .to_owned()
    }
}

/// Whether `line` only frames a table or parts its rows.
fn is_rule(line: &str) -> bool {
    line.starts_with("```")
        || ["--", "==", "──", ":-", "|-|"].iter().any(|part| line.contains(part))
            && line.chars().all(|it| "-=─┼+|: ".contains(it))
}

/// Takes the marks off the front of `text`. Returns whether it starts, whether it accepts, and the rest.
fn without_marks(mut text: &str) -> (bool, bool, &str) {
    let (mut starts, mut accepts) = (false, false);
    loop {
        let strip = |marks: &[&str]| {
            marks.iter().find_map(|mark| text.trim_start_matches([' ', ',']).strip_prefix(mark))
        };
        match (strip(&START_MARKS), strip(&ACCEPT_MARKS)) {
            (Some(rest), _) => (starts, text) = (true, rest),
            (_, Some(rest)) => (accepts, text) = (true, rest),
            _ => return (starts, accepts, text.trim()),
        }
    }
}

/// The name that `text` quotes, if it is in quotes.
fn quoted(text: &str) -> Option<String> {
    text.starts_with('"').then(|| serde_json::from_str(text).ok())?
}

/// The columns at the end of `header` that are symbols. A lone δ or Q in the corner is none.
fn symbol_columns(header: &Row, width: usize) -> Vec<Vec<Label>> {
    let cells = header.iter().rev().take(width.saturating_sub(1));
    let mut columns = cells.map_while(|cell| labels(&cell.text).ok()).collect_vec();
    columns.reverse();
    columns
}

pub fn read(text: &str) -> ImportedDocument {
    let lines = text.lines().filter(|line| !is_rule(line)).collect_vec();
    let blocks = lines
        .chunk_by(|above, below| above.contains('|') && below.contains('|'))
        .filter(|block| block.len() > 1);
    let barred = blocks.map(|block| table(text, block, CellSeparator::Bar)).collect_vec();
    if barred.iter().any(Option::is_some) {
        return barred;
    }
    // A title may stand above the header.
    const MOST_ABOVE: usize = 6;
    let lines = lines
        .into_iter()
        .filter(|line| !line.trim_matches([' ', '\t', ',', ';']).is_empty())
        .collect_vec();
    let separators = ['\t', ',', ';']
        .map(CellSeparator::Delimiter)
        .into_iter()
        .chain([CellSeparator::TwoSpaces, CellSeparator::Space]);
    let readings = (0..lines.len().min(MOST_ABOVE)).find_map(|above| {
        let tables =
            separators.clone().filter_map(|it| table(text, &lines[above..], it)).collect_vec();
        tables.iter().find(|it| it.is_ok()).or(tables.first()).cloned()
    });
    vec![readings]
}

/// `None` if the first line is no header of symbols.
fn table(text: &str, lines: &[&str], separator: CellSeparator) -> Option<Imported> {
    let mut header = separator.row(lines.first()?, true);
    let mut rows = lines[1..].iter().map(|line| separator.row(line, false)).collect_vec();
    let has_blanks = matches!(separator, CellSeparator::Bar | CellSeparator::Delimiter(_));
    while has_blanks && header.last().is_some_and(|cell| cell.text.is_empty()) {
        header.pop();
    }
    for row in &mut rows {
        while has_blanks
            && row.len() > header.len()
            && row.last().is_some_and(|cell| cell.text.is_empty())
        {
            row.pop();
        }
    }
    // Marks that stand apart from the name make no column.
    let marks =
        |row: &Row| row.iter().take_while(|cell| without_marks(&cell.text).2.is_empty()).count();
    let first = rows.first()?;
    let columns = symbol_columns(
        &header,
        if has_blanks { header.len() } else { first.len() } - marks(first).min(header.len()),
    );
    let is_marked = |row: &Row| row.iter().take(2).any(|cell| without_marks(&cell.text).0);
    // Any words in rows would pass for a table with single spaces.
    let has_marks = rows
        .iter()
        .flat_map(|row| row.first())
        .any(|cell| without_marks(&cell.text).2 != cell.text);
    if separator == CellSeparator::Space && !has_marks {
        return None;
    }
    if columns.is_empty()
        || (columns.len() + 2 < header.len() && !rows.iter().any(is_marked))
        || without_marks(&header[0].text).0 && header[0].text.len() > 1
    {
        return None;
    }
    if !columns.iter().flatten().all_unique() {
        return Some(fault(&span_in(text, lines[0]), "a symbol has two columns; keep one"));
    }
    let mut parts = ImportedAutomatonParts::default();
    parts.alphabet = Some(columns.iter().flatten().filter_map(|label| label.symbol()).collect());
    let mut names = Vec::new();
    for (row, line) in rows.iter().zip(&lines[1..]) {
        let heads = row.len().saturating_sub(columns.len());
        let head = row[..heads].iter().map(|cell| &cell.text).join(" ");
        let (starts, accepts, name) = without_marks(&head);
        if (has_blanks && row.len() != header.len()) || name.is_empty() || marks(row) + 1 != heads {
            let message = format!(
                "a row is one state with its marks, and a cell for each of the {} symbols; write - for no move",
                columns.len()
            );
            return Some(fault(&span_in(text, line), message));
        }
        let (bare, is_starred) = name
            .strip_suffix(ACCEPT_MARKS.map(|it| it.chars().next().unwrap_or('*')))
            .map_or((name, false), |it| (it.trim(), true));
        let id = quoted(name).unwrap_or(bare.to_owned());
        if parts.find(&id).is_some() {
            return Some(fault(
                &span_in(text, line),
                format!("`{}` has a row already", brief(&id)),
            ));
        }
        let state = parts.state(&id);
        (parts.marks(state).starts, parts.marks(state).accepts) = (starts, accepts || is_starred);
        names.push(bare.to_owned());
    }

    Some(
        moves(text, parts, &rows, &names, &columns).and_then(|parts| {
            parts.finish(&span_in(text, lines[0]), "put → or -> before its name")
        }),
    )
}

/// Adds the moves in the cells. `heads` are the rows' names as they are written.
fn moves(
    text: &str,
    mut parts: ImportedAutomatonParts,
    rows: &[Row],
    heads: &[String],
    columns: &[Vec<Label>],
) -> Understood<ImportedAutomatonParts> {
    let row_named: rustc_hash::FxHashMap<_, _> =
        heads.iter().map(String::as_str).zip(StateId::all(heads.len())).collect();
    let cells = || rows.iter().flat_map(|row| &row[row.len() - columns.len()..]);
    // In an NFA's table, ∅ is the empty set even if a row has that name.
    let starts = StateId::all(heads.len()).filter(|&state| parts.marks(state).starts);
    let has_sets = starts.count() > 1
        || cells().any(|cell| {
            cell.text.starts_with('{')
                && !row_named.contains_key(&*cell.text)
                && !NO_STATE.contains(&&*cell.text)
        });
    for (at, cell) in cells().enumerate() {
        let (span, from) = (span_in(text, cell.written), StateId::new(at / columns.len()));
        let inner =
            cell.text.strip_prefix('{').and_then(|it| it.strip_suffix('}')).unwrap_or(&cell.text);
        let members = split_outside(inner, false, |rest| rest.starts_with([',', ' ']))
            .into_iter()
            .filter(|it| !it.is_empty());
        let as_set: Result<Vec<_>, &str> = members
            .map(|name| parts.find(&quoted(name).unwrap_or(name.to_owned())).ok_or(name))
            .collect();
        let is_none = NO_STATE.contains(&&*cell.text);
        let targets = match (row_named.get(&*cell.text).filter(|_| !has_sets || !is_none), as_set) {
            (Some(&named), Ok(set)) if !is_none && set != [named] => {
                return fault(
                    &span,
                    "this is both the name of a row and a set of rows; rename that row",
                );
            }
            (Some(&named), _) => vec![named],
            _ if is_none => Vec::new(),
            (None, Ok(set)) => set,
            (None, Err(name)) => {
                return fault(
                    &span,
                    format!("`{}` has no row; add one, or write - for no move", brief(name)),
                );
            }
        };
        let label = columns[at % columns.len()]
            .iter()
            .map(|it| it.print(PrintOptions::default()))
            .join(",");
        targets.into_iter().try_for_each(|to| parts.edge(from, &label, to, span.clone()))?;
    }
    Ok(parts)
}
