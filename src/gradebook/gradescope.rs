//! Gradescope's `results.json`, which is about one student's upload.

use itertools::Itertools;
use serde_json::{Value as Json, json};

use crate::grading::{ExerciseGrade, SubmissionGrade};
use crate::text;

/// The file that counts, or why none does.
pub fn counted(grades: &[SubmissionGrade]) -> Result<&SubmissionGrade, &'static str> {
    match grades.iter().filter(|grade| grade.taken && grade.score.is_some()).at_most_one() {
        Ok(Some(grade)) => Ok(grade),
        Ok(None) => Err("There is no file to score. Upload the one that `kleene exam` named."),
        Err(_) => Err("These files are from several students. Upload only your own."),
    }
}

/// Every text is declared plain, so that nothing in a name is taken for HTML.
pub fn results(grades: &[SubmissionGrade]) -> Json {
    let counted = counted(grades);
    let heading = counted.map_or_else(String::from, |grade| {
        format!("Scored {}, the work of {}.", file_name(grade), grade.name())
    });
    let remarks = grades.iter().flat_map(|grade| {
        grade.remarks().map(move |remark| format!("{}: {remark}", file_name(grade)))
    });
    let exercises = counted.map_or(&[][..], |grade| &grade.exercises);
    json!({
        "score": hundredths(counted.ok().and_then(|grade| grade.score).unwrap_or(0.0)),
        "output": ([heading].into_iter().chain(remarks).map(|line| text::one_line(&line)).join("\n")),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": exercises.iter().map(test).collect_vec(),
    })
}

fn test(exercise: &ExerciseGrade) -> Json {
    let output = match exercise {
        ExerciseGrade { file: Some(_), share, .. } => {
            if *share < 1.0 { "Not right." } else { "Right." }.to_owned()
        }
        ExerciseGrade { finished: true, penalties, .. } => format!("Finished with {penalties}."),
        ExerciseGrade { begun: true, penalties, .. } => {
            format!("Not finished; {penalties} so far.")
        }
        _ => "Not begun.".to_owned(),
    };
    json!({
        "name": exercise.id,
        "score": hundredths(exercise.score),
        "max_score": exercise.max,
        "output": output,
        "output_format": "text",
    })
}

fn file_name(grade: &SubmissionGrade) -> impl std::fmt::Display {
    grade.file.file_name().unwrap_or_default().display()
}

fn hundredths(points: f64) -> f64 {
    text::decimal(points).parse().unwrap_or(points)
}
