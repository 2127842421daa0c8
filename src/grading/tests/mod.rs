pub mod forged;
mod hidden_answers;
mod replaying;

use std::path::Path;

use super::{GradeDetail, Grader, HandedInFile, SubmissionGrade};
use crate::exercise::ExerciseSet;
use crate::roster::Roster;

fn grade_file(set: &ExerciseSet, path: &Path, detail: GradeDetail) -> SubmissionGrade {
    Grader::new(set, &Roster::default()).grade(&HandedInFile::named(path.to_owned()), detail)
}
