//! Grading one file: holding its cover against the set, and then replaying it.

use std::path::Path;
use std::sync::Arc;

use itertools::Itertools;

use super::replay::Replay;
use super::{Detail, Grade, files};
use crate::drill::Unfit;
use crate::exercise::{ExamRules, Exercise, ExerciseSet, Posed, Source};
use crate::session::Student;
use crate::session::exam::Cover;
use crate::session::fingerprint::fingerprint;
use crate::session::log::{Flaw, Log};
use crate::text;

/// The most of a title or an id that a remark quotes from a submission.
const QUOTED_COLUMNS: usize = 60;

pub struct Grader<'s> {
    set: &'s ExerciseSet,
    /// Each exercise that is the same for everyone, posed once.
    shared: Vec<Option<Paper>>,
}

#[derive(Clone)]
struct Paper {
    posed: Arc<Posed>,
    fingerprint: String,
}

impl Paper {
    fn new(exercise: &Exercise, student: Option<&Student>) -> Result<Self, Unfit> {
        let posed = exercise.pose(student.map(Student::key).as_deref())?;
        Ok(Self { fingerprint: fingerprint(&posed), posed: Arc::new(posed) })
    }
}

/// How an exercise of the set stands to the one that the student met.
enum Match {
    Same(Arc<Posed>),
    Absent,
    Different,
    Unfit(Unfit),
}

impl<'s> Grader<'s> {
    pub fn new(set: &'s ExerciseSet) -> Self {
        let shared = set.exercises.iter().map(|exercise| match exercise.source {
            Source::Generated { seed: None, .. } => None,
            _ => Paper::new(exercise, None).ok(),
        });
        Self { set, shared: shared.collect() }
    }

    /// Whatever is wrong with the file is told in the grade.
    pub fn grade(&self, file: &Path, detail: Detail) -> Grade {
        let mut grade = Grade::unscored(file, self.set.points());
        match files::read(file) {
            Ok(log) => self.score(&log, detail, &mut grade),
            Err(unread) => grade.add_error(unread),
        }
        grade
    }

    fn score(&self, log: &Log<Cover>, detail: Detail, grade: &mut Grade) {
        let cover = &log.header;
        let times = log.entries.iter().map(|entry| entry.at);
        grade.student = Some(cover.student.clone());
        grade.times = [cover.started].into_iter().chain(times).collect();

        let matches = (0..self.shared.len()).map(|index| self.compare(index, cover)).collect_vec();
        if self.is_another_set(cover, &matches) {
            let title = text::elide(&cover.set, QUOTED_COLUMNS);
            return grade.add_error(format!("this is a submission for another set, `{title}`"));
        }
        match log.flaw {
            Some(flaw @ Flaw::Torn(_)) => {
                grade.add_error(format!("{flaw}, and only what comes before is scored"));
            }
            Some(flaw) => grade.add_error(flaw),
            None => {}
        }
        for difference in differences(cover.rules(), self.set.exam) {
            grade.add_error(difference);
        }
        let posed = self.scorable(matches, cover, grade);
        Replay::new(self.set, cover, posed, detail).run(&log.entries, grade);
        if matches!(log.flaw, Some(Flaw::Damaged(_))) {
            (grade.score, grade.exercises) = (None, Vec::new());
        }
    }

    fn compare(&self, index: usize, cover: &Cover) -> Match {
        let exercise = &self.set.exercises[index];
        let Some((_, met)) = cover.exercises.iter().find(|(id, _)| *id == exercise.id) else {
            return Match::Absent;
        };
        let personal = || Paper::new(exercise, Some(&cover.student));
        match self.shared[index].clone().map_or_else(personal, Ok) {
            Ok(paper) if paper.fingerprint == *met => Match::Same(paper.posed),
            Ok(_) => Match::Different,
            Err(unfit) => Match::Unfit(unfit),
        }
    }

    /// A title may be reworded, and ids such as `q1` recur from set to set, so neither decides alone.
    fn is_another_set(&self, cover: &Cover, matches: &[Match]) -> bool {
        !matches.iter().any(|found| match found {
            Match::Same(_) => true,
            Match::Different | Match::Unfit(_) => cover.set == self.set.title,
            Match::Absent => false,
        })
    }

    /// The exercises to replay, with a remark on each of the others.
    fn scorable(
        &self,
        matches: Vec<Match>,
        cover: &Cover,
        grade: &mut Grade,
    ) -> Vec<Option<Arc<Posed>>> {
        let ids = || self.set.exercises.iter().map(|exercise| &exercise.id);
        if let Some((id, _)) = cover.exercises.iter().find(|(id, _)| !ids().contains(id)) {
            let id = text::elide(id, QUOTED_COLUMNS);
            grade.notes.push(format!("exercises that the set lacks, such as `{id}`, are left out"));
        }
        let posed = matches.into_iter().zip(ids()).map(|(found, id)| {
            match found {
                Match::Same(posed) => return Some(posed),
                Match::Absent => {
                    grade.notes.push(format!("the student's set had no `{id}`, which scores 0"));
                }
                Match::Different => grade.add_error(format!(
                    "`{id}` was worked with another automaton, regex or option than the set's, and scores 0"
                )),
                Match::Unfit(unfit) => grade.add_error(format!("`{id}` cannot be posed: {unfit}")),
            }
            None
        });
        posed.collect()
    }
}

fn differences(sat: ExamRules, set: ExamRules) -> impl Iterator<Item = String> {
    let in_words = |rules: ExamRules| {
        let minutes = rules.minutes.map(|minutes| text::count(minutes as usize, "minute"));
        [
            minutes.unwrap_or_else(|| "no time limit".to_owned()),
            text::count(rules.attempts as usize, "attempt"),
            if rules.hints { "hints" } else { "no hints" }.to_owned(),
        ]
    };
    let pairs = in_words(sat).into_iter().zip(in_words(set)).filter(|(sat, set)| sat != set);
    pairs.map(|(sat, set)| format!("it was sat with {sat}, but the set has {set}"))
}
