//! How a class did: the hardest exercises and the commonest mistakes.

use std::cmp::Reverse;

use itertools::Itertools;
use serde::Serialize;

use super::{ExerciseGrade, SubmissionGrade};
use crate::drill::Mistake;
use crate::exercise::{Exercise, ExerciseSet};

/// Each student counts once, by the file that was taken.
#[derive(Clone, Debug, Serialize)]
pub struct ClassReport {
    pub students: usize,
    pub mean: Option<f64>,
    pub median: Option<f64>,
    pub max: f64,
    /// The hardest first, and those that nobody began last.
    pub exercises: Vec<ExerciseReport>,
    /// Those that the most students made come first.
    pub mistakes: Vec<MistakeReport>,
}

#[derive(Clone, Debug, Serialize)]
pub struct ExerciseReport {
    pub id: String,
    pub kind: &'static str,
    /// The mean score of those who began it, from 0 to 1.
    pub share: Option<f64>,
    pub begun: usize,
    pub finished: usize,
    pub wrong: usize,
}

#[derive(Clone, Debug, Serialize)]
pub struct MistakeReport {
    pub mistake: &'static str,
    pub summary: &'static str,
    pub students: usize,
    pub count: usize,
    pub exercises: Vec<String>,
}

impl ClassReport {
    pub fn new(set: &ExerciseSet, grades: &[SubmissionGrade]) -> Self {
        let counted = grades.iter().filter(|grade| grade.taken && grade.score.is_some());
        let counted = counted.collect_vec();
        let scores = counted.iter().filter_map(|grade| grade.score).sorted_by(f64::total_cmp);
        let scores = scores.collect_vec();
        let exercises = set.exercises.iter().enumerate().map(|(index, exercise)| {
            of_exercise(exercise, &counted.iter().map(|it| &it.exercises[index]).collect_vec())
        });
        let ease = |exercise: &ExerciseReport| exercise.share.unwrap_or(f64::INFINITY);
        Self {
            students: counted.len(),
            mean: mean(&scores),
            median: mean(middle(&scores)),
            max: set.points(),
            exercises: exercises.sorted_by(|a, b| ease(a).total_cmp(&ease(b))).collect(),
            mistakes: mistakes(&counted),
        }
    }
}

fn mean(numbers: &[f64]) -> Option<f64> {
    (!numbers.is_empty()).then(|| numbers.iter().sum::<f64>() / numbers.len() as f64)
}

/// The middle one, or the middle two.
fn middle(sorted: &[f64]) -> &[f64] {
    let outer = sorted.len().saturating_sub(1) / 2;
    &sorted[outer..sorted.len() - outer]
}

fn of_exercise(exercise: &Exercise, work: &[&ExerciseGrade]) -> ExerciseReport {
    ExerciseReport {
        id: exercise.id.clone(),
        kind: exercise.kind.name,
        share: mean(&work.iter().filter(|work| work.begun).map(|work| work.share).collect_vec()),
        begun: work.iter().filter(|work| work.begun).count(),
        finished: work.iter().filter(|work| work.finished).count(),
        wrong: work.iter().map(|work| work.penalties.wrong).sum(),
    }
}

fn mistakes(grades: &[&SubmissionGrade]) -> Vec<MistakeReport> {
    let made = grades.iter().enumerate().flat_map(|(student, grade)| {
        grade.exercises.iter().flat_map(move |work| {
            work.mistakes.iter().map(move |&mistake| (mistake, (student, &work.id)))
        })
    });
    let report = |(mistake, times): (Mistake, Vec<(usize, &String)>)| MistakeReport {
        mistake: mistake.code,
        summary: mistake.summary,
        students: times.iter().map(|&(student, _)| student).dedup().count(),
        count: times.len(),
        exercises: times.iter().map(|&(_, id)| id).unique().sorted().cloned().collect(),
    };
    let reports = made.into_group_map().into_iter().map(report);
    reports.sorted_by_key(|it| (Reverse((it.students, it.count)), it.mistake, it.summary)).collect()
}
