//! Gradebooks in CSV, with one row for each student.

use std::io;

use crate::exercise::ExerciseSet;
use crate::grading::{StudentIdentity, SubmissionGrade};
use crate::roster::{CanvasAssignment, Roster};
use crate::session::Timestamp;
use crate::text;

/// Canvas takes any row whose first cell holds these words for the assignment's maximum.
const POINTS_POSSIBLE: &str = "Points Possible";

/// A file that gives no name has a row of its own.
pub fn csv(set: &ExerciseSet, grades: &[SubmissionGrade]) -> io::Result<String> {
    let ids = set.exercises.iter().map(|exercise| exercise.id.clone());
    let header = ["student", "score", "max"].map(String::from).into_iter().chain(ids);
    let header =
        header.chain(["file", "error", "notes", "finished_at", "late"].map(String::from)).collect();
    let rows = grades.iter().filter(|grade| grade.taken || grade.student.is_none()).map(|grade| {
        let scores = (0..set.exercises.len())
            .map(|index| points(grade.exercises.get(index).map(|exercise| exercise.score)));
        let about = [
            grade.file.display().to_string(),
            grade.error.clone().unwrap_or_default(),
            grade.notes.join("; "),
            grade.finished_at.map(Timestamp::in_iso_form).unwrap_or_default(),
            grade.late.to_string(),
        ];
        let total = [grade.name(), points(grade.score), text::decimal(grade.max)];
        total.into_iter().chain(scores).chain(about).collect()
    });
    write([header].into_iter().chain(rows))
}

/// Fills the column of `assignment`, scaled to its points, or else makes a column named like the set.
/// Canvas would take any further column for another assignment, so this has no remarks.
pub fn canvas(
    set: &ExerciseSet,
    grades: &[SubmissionGrade],
    roster: &Roster,
    assignment: Option<&CanvasAssignment>,
) -> io::Result<String> {
    let column = assignment.map_or(&set.title, |assignment| &assignment.column);
    let most = assignment.and_then(CanvasAssignment::points).filter(|_| set.points() > 0.0);
    let scale = most.map_or(1.0, |most| most / set.points());
    // Canvas would change the assignment's points to any other number that stands here.
    let most = assignment.map_or(Some(set.points()), CanvasAssignment::points).unwrap_or_default();
    let header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", column];
    let most = [POINTS_POSSIBLE, "", "", "", "", &text::decimal(most)];
    let rows = grades.iter().filter(|grade| grade.taken).map(|grade| {
        let mut row = vec![String::new(); 5];
        row[0] = grade.name().replace(POINTS_POSSIBLE, "points possible");
        match &grade.identity {
            Some(StudentIdentity::Listed(position)) => {
                row.clone_from_slice(&roster.entries()[*position].cells())
            }
            Some(StudentIdentity::CourseSiteAccount(account)) => {
                [row[1], row[2]] =
                    [&account.canvas_id, &account.number].map(|id| id.clone().unwrap_or_default())
            }
            Some(StudentIdentity::Login(login)) => row[3].clone_from(login),
            Some(StudentIdentity::Named(_)) | None => {}
        }
        row.push(points(grade.score.map(|score| score * scale)));
        row
    });
    write([header, most].map(|row| row.map(String::from).to_vec()).into_iter().chain(rows))
}

fn points(score: Option<f64>) -> String {
    score.map(text::decimal).unwrap_or_default()
}

/// CSV in which every cell stays text.
pub fn write(rows: impl Iterator<Item = Vec<String>>) -> io::Result<String> {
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
