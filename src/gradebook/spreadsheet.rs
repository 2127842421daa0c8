//! Gradebooks in CSV, with one row for each student.

use std::io;

use super::Roster;
use crate::exercise::ExerciseSet;
use crate::grading::SubmissionGrade;
use crate::text;

/// Canvas takes any row whose first cell holds these words for the assignment's maximum.
const POINTS_POSSIBLE: &str = "Points Possible";

/// A file that gives no name has a row of its own.
pub fn csv(set: &ExerciseSet, grades: &[SubmissionGrade]) -> io::Result<String> {
    let ids = set.exercises.iter().map(|exercise| exercise.id.clone());
    let header = ["student", "score", "max"].map(String::from).into_iter().chain(ids);
    let header = header.chain(["file", "error", "notes"].map(String::from)).collect();
    let rows = grades.iter().filter(|grade| grade.taken || grade.student.is_none()).map(|grade| {
        let scores = (0..set.exercises.len())
            .map(|index| points(grade.exercises.get(index).map(|exercise| exercise.score)));
        let about = [
            grade.file.display().to_string(),
            grade.error.clone().unwrap_or_default(),
            grade.notes.join("; "),
        ];
        let total = [grade.name(), points(grade.score), text::decimal(grade.max)];
        total.into_iter().chain(scores).chain(about).collect()
    });
    write([header].into_iter().chain(rows))
}

/// Canvas would take any further column for another assignment, so this has no remarks.
pub fn canvas(
    set: &ExerciseSet,
    grades: &[SubmissionGrade],
    roster: &Roster,
) -> io::Result<String> {
    let header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", &set.title];
    let most = [POINTS_POSSIBLE, "", "", "", "", &text::decimal(set.points())];
    let rows = grades.iter().filter(|grade| grade.taken).map(|grade| {
        let member = grade.student.as_ref().and_then(|student| roster.find(student));
        let mut row = vec![String::new(); 5];
        match member {
            Some(member) => row.clone_from_slice(&member.cells()),
            None => row[0] = grade.name().replace(POINTS_POSSIBLE, "points possible"),
        }
        row.push(points(grade.score));
        row
    });
    write([header, most].map(|row| row.map(String::from).to_vec()).into_iter().chain(rows))
}

fn points(score: Option<f64>) -> String {
    score.map(text::decimal).unwrap_or_default()
}

fn write(rows: impl Iterator<Item = Vec<String>>) -> io::Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer.write_record(row.iter().map(|cell| as_text(cell)))?;
    }
    String::from_utf8(writer.into_inner().map_err(io::Error::other)?).map_err(io::Error::other)
}

/// A spreadsheet runs a cell that looks like a formula, unless an apostrophe comes first.
fn as_text(cell: &str) -> String {
    const FORMULA_OPENINGS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let is_risky = cell.starts_with(['\t', '\r']) || cell.trim().starts_with(FORMULA_OPENINGS);
    format!("{}{}", if is_risky { "'" } else { "" }, text::one_line(cell))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_cell_is_a_formula() {
        let cells = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "\r=1", " =1", "a=1", "a,\"b\"\n"];
        assert_eq!(
            write([cells.map(String::from).to_vec()].into_iter()).unwrap(),
            "'=1+1,'+1,'-1,'@SUM(A1),' =1,'?=1,' =1,a=1,\"a,\"\"b\"\" \"\n"
        );
    }
}
