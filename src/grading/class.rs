//! Which file counts, where one student has handed in several.

use std::cmp::Ordering;
use std::hash::Hash;

use itertools::Itertools;

use super::SubmissionGrade;
use crate::session::StudentName;
use crate::text;

/// Marks one file of each student as taken, and flags every file that has a rival.
/// `identity` tells which names are one student.
pub fn choose_among_duplicates<K: Hash + Eq>(
    grades: &mut [SubmissionGrade],
    identity: impl Fn(&StudentName) -> K,
) {
    let named =
        grades.iter_mut().filter_map(|grade| Some((identity(grade.student.as_ref()?), grade)));
    for mut rivals in named.into_group_map().into_values() {
        rivals.sort_by(|left, right| precedence(left, right));
        let count = text::count(rivals.len(), "file");
        let Some((taken, others)) = rivals.split_first_mut() else { continue };
        taken.taken = true;
        if !others.is_empty() {
            taken.notes.push(format!("duplicate: this student has {count}, and this one is taken"));
        }
        for other in others {
            let file = taken.file.display();
            other.notes.push(format!("duplicate: this student has {count}, and {file} is taken"));
        }
    }
}

/// The first try counts, so that neither starting over nor going on from a copy pays: the file
/// that was begun first, or that acts first where two copies part. A copy that merely stops
/// early yields to the whole.
fn precedence(left: &SubmissionGrade, right: &SubmissionGrade) -> Ordering {
    let shared = left.times.len().min(right.times.len());
    (left.score.is_none().cmp(&right.score.is_none()))
        .then_with(|| left.times[..shared].cmp(&right.times[..shared]))
        .then_with(|| right.times.len().cmp(&left.times.len()))
        .then_with(|| left.error.is_some().cmp(&right.error.is_some()))
}
