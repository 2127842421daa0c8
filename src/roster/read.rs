//! Reading a roster, however a spreadsheet has saved it.

use std::collections::HashMap;
use std::sync::Arc;

use itertools::Itertools;

use super::rows::{self, CsvRow};
use super::{CanvasAssignment, Roster, RosterEntry, allowance};
use crate::exercise::TimeAllowance;
use crate::format::yaml::brief;
use crate::format::{Diagnostics, LoadError, SourceFile};
use crate::session::StudentName;
use crate::text;

/// Where decimals are written with a comma, Canvas and Excel separate with semicolons.
const DELIMITERS: [u8; 4] = *b",;\t|";

pub fn roster(source: &Arc<SourceFile>) -> Result<Roster, LoadError> {
    let mut findings = Diagnostics::new(source);
    let roster = match table(&source.text) {
        Some((header, body)) => Some(read_table(&header, &body, &mut findings)),
        None => findings.refuse(
            &(0..0),
            "a roster is a gradebook exported from Canvas, or a CSV file with a column `login`; \
             begin this one with a line such as `login,name`",
        ),
    };
    let (roster, warnings) = findings.finish(roster)?;
    Ok(Roster { warnings: warnings.in_lines(), ..roster })
}

/// The header, which may have a title above it, and the rows below.
fn table(text: &str) -> Option<(CsvRow<'_>, Vec<CsvRow<'_>>)> {
    DELIMITERS.into_iter().find_map(|delimiter| {
        let rows = rows::read(text, delimiter).into_iter();
        let mut rows = rows.skip_while(|row| !RosterColumns::of(row).is_header());
        Some((rows.next()?, rows.collect()))
    })
}

fn read_table(header: &CsvRow, body: &[CsvRow], findings: &mut Diagnostics) -> Roster {
    let columns = RosterColumns::of(header);
    check_titles(header, findings);
    let (mut entries, mut first_lines) = (Vec::new(), HashMap::new());
    let is_points =
        |row: &&CsvRow| row.cells().iter().take(2).any(|cell| title_key(cell) == "pointspossible");
    let assignments = CanvasAssignment::all(header, body.iter().find(is_points));
    let body = body.iter().filter(|row| row.cells() != header.cells());
    for row in body {
        if !is_well_formed(row, header, findings) {
            continue;
        }
        let Some(entry) = columns.entry(row, findings) else { continue };
        for (noun, column) in [("login", columns.login), ("ID", columns.canvas_id)] {
            let value = row.cell(column);
            let first = *first_lines.entry((noun, value.to_lowercase())).or_insert(row.line);
            if first != row.line && !value.is_empty() {
                let message = format!(
                    "line {first} has the {noun} `{}` too; keep one row for each student",
                    brief(value)
                );
                findings.error(&row.span_of(column), message);
                break;
            }
        }
        entries.push(entry);
    }
    Roster { assignments, ..Roster::new(entries) }
}

/// A column's title without case, spaces or punctuation.
fn title_key(title: &str) -> String {
    title.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect()
}

/// Finds the columns that would silently cost a student their extra time.
fn check_titles(header: &CsvRow, findings: &mut Diagnostics) {
    const ALLOWANCES: [&str; 2] = ["time", "extension"];
    let mut seen = Vec::new();
    for (column, title) in header.cells().iter().enumerate() {
        let (key, span) = (title_key(title), || header.span_of(Some(column)));
        if ALLOWANCES.contains(&key.as_str()) || key == "login" {
            if seen.contains(&key) {
                findings.error(&span(), format!("there are two columns `{key}`; keep one"));
            }
            seen.push(key);
            continue;
        }
        let meant = text::closest(&key, ALLOWANCES).or_else(|| {
            ALLOWANCES.into_iter().find(|known| key.starts_with(known) || key.ends_with(known))
        });
        let is_assignment = key.ends_with(|last: char| last.is_ascii_digit());
        if let Some(meant) = meant.filter(|_| !is_assignment) {
            findings.warn(&span(), format!("this column is ignored; to use it, call it `{meant}`"));
        }
    }
}

fn is_well_formed(row: &CsvRow, header: &CsvRow, findings: &mut Diagnostics) -> bool {
    let fault = if row.has_open_quote() {
        "a quote in this row is never closed; add the closing \""
    } else if row.cells().iter().skip(header.cells().len()).any(|cell| !cell.is_empty()) {
        "this row has more cells than the header; put a cell that holds a comma in \"quotes\""
    } else {
        return true;
    };
    findings.error(&row.span, fault);
    false
}

/// The position of each column that kleene reads.
struct RosterColumns {
    /// One column for the whole name, or the last name's and the first name's.
    name: Vec<usize>,
    login: Option<usize>,
    /// `None` unless the file is Canvas's.
    canvas_id: Option<usize>,
    sis_user_id: Option<usize>,
    section: Option<usize>,
    time: Option<usize>,
    extension: Option<usize>,
}

impl RosterColumns {
    fn of(header: &CsvRow) -> Self {
        let keys = header.cells().iter().map(|title| title_key(title)).collect_vec();
        let find = |key: &str| keys.iter().position(|known| known == key);
        let name = match find("name").or(find("student")) {
            Some(whole) => vec![whole],
            None => ["lastname", "firstname"].into_iter().filter_map(find).collect(),
        };
        // A list of the instructor's own may have a column ID, which means nothing to Canvas.
        let is_canvas = find("student").or(find("lastname")).is_some()
            && (find("login").is_none() || find("section").is_some());
        Self {
            name,
            login: find("login").or(find("sisloginid")),
            canvas_id: find("id").filter(|_| is_canvas),
            sis_user_id: find("sisuserid").or(find("sid")),
            section: find("section"),
            time: find("time"),
            extension: find("extension"),
        }
    }

    fn is_header(&self) -> bool {
        self.login.is_some() || self.canvas_id.is_some()
    }

    /// `None` for a faulty row, and for those in which Canvas describes its assignments.
    fn entry(&self, row: &CsvRow, findings: &mut Diagnostics) -> Option<RosterEntry> {
        let parts = self.name.iter().map(|&column| row.cell(Some(column)));
        let name = parts.filter(|part| !part.is_empty()).join(", ");
        let (login, canvas_id) = (row.cell(self.login), row.cell(self.canvas_id));
        if login.is_empty() && canvas_id.is_empty() {
            if self.canvas_id.is_none() {
                findings.error(&row.span, "this row has no login; add one, or delete the row");
            } else if !name.is_empty() && title_key(&name) != "pointspossible" {
                findings.warn(&row.span, "this row is ignored, as it has no ID and no login");
            }
            return None;
        }
        if login.contains(char::is_control) {
            return findings
                .refuse(&row.span, "a login is one line of plain text; retype this one");
        }
        let mut given = [name.as_str(), login].into_iter().filter(|text| !text.is_empty());
        if let Some(error) = given.find_map(|text| text.parse::<StudentName>().err()) {
            return findings.refuse(&row.span, error);
        }
        let time = allowance::factor(row.cell(self.time))
            .map_or_else(|error| findings.refuse(&row.span_of(self.time), error), Some);
        let extension = allowance::extension(row.cell(self.extension))
            .map_or_else(|error| findings.refuse(&row.span_of(self.extension), error), Some);
        Some(RosterEntry {
            name: name.split_whitespace().join(" "),
            login: login.to_owned(),
            // A program that takes the column for numbers saves 102 as 102.0.
            canvas_id: canvas_id.trim_end_matches(".0").to_owned(),
            sis_user_id: row.cell(self.sis_user_id).to_owned(),
            section: row.cell(self.section).to_owned(),
            allowance: TimeAllowance { time: time?, extension: extension? },
        })
    }
}
