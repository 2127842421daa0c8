//! Which files count, where one student has handed in several.

use std::cmp::Ordering;

use itertools::Itertools;

use super::{SubmissionGrade, identity};
use crate::roster::Roster;
use crate::text;

/// Marks one file of each student as taken, and flags every file that has a rival. A student's own
/// files for different exercises are no rivals, and become one grade.
pub fn choose_files(grades: &mut Vec<SubmissionGrade>, roster: &Roster) {
    identity::check_uploads(grades, roster);
    join_own_files(grades);
    let named = grades.iter_mut().filter_map(|grade| Some((grade.identity.clone()?, grade)));
    for mut rivals in named.into_group_map().into_values() {
        rivals.sort_by(|left, right| precedence(left, right));
        rivals[0].taken = true;
        // A file that is no attempt at all, such as a PDF, has its error and is no duplicate.
        rivals.retain(|grade| grade.taken || grade.score.is_some() || grade.started().is_some());
        let count = text::count(rivals.len(), "file");
        let Some((taken, others @ [_, ..])) = rivals.split_first_mut() else { continue };
        taken.notes.push(format!("duplicate: this student has {count}, and this one is taken"));
        for other in others {
            let file = taken.file.display();
            other.notes.push(format!("duplicate: this student has {count}, and {file} is taken"));
        }
    }
}

/// Moves each own file's exercise into the student's first own file, unless that has it already.
fn join_own_files(grades: &mut Vec<SubmissionGrade>) {
    let mut kept: Vec<SubmissionGrade> = Vec::new();
    for mut grade in grades.drain(..) {
        let own = grade.exercises.iter().position(|exercise| exercise.file.is_some());
        let first = own.filter(|_| grade.identity.is_some()).and_then(|own| {
            let first = kept
                .iter_mut()
                .find(|first| first.identity == grade.identity && first.is_of_own_files())?;
            first.exercises[own].file.is_none().then_some((first, own))
        });
        let Some((first, own)) = first else {
            kept.push(grade);
            continue;
        };
        first.exercises[own] = grade.exercises.swap_remove(own);
        first.score = Some(first.exercises.iter().map(|exercise| exercise.score).sum());
        first.notes = first.notes.drain(..).chain(grade.notes).unique().collect();
        (first.finished_at, first.late) =
            (first.finished_at.max(grade.finished_at), first.late || grade.late);
    }
    *grades = kept;
}

/// The server's file counts before any other, and an exam with answers before an empty one or an own
/// file. Then the first try counts, so that neither starting over nor going on from a copy pays: the
/// file that was begun first, or that acts first where two copies part. A copy that merely stops
/// early yields to the whole.
fn precedence(left: &SubmissionGrade, right: &SubmissionGrade) -> Ordering {
    let rank = |grade: &SubmissionGrade| {
        let is_empty = !grade.exercises.iter().any(|exercise| exercise.begun);
        (grade.login.is_none(), grade.score.is_none(), is_empty, grade.is_of_own_files())
    };
    let shared = left.times.len().min(right.times.len());
    (rank(left).cmp(&rank(right)))
        .then_with(|| left.times[..shared].cmp(&right.times[..shared]))
        .then_with(|| right.times.len().cmp(&left.times.len()))
        .then_with(|| left.error.is_some().cmp(&right.error.is_some()))
}
