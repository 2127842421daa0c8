//! Playing a submission's acts again, under the instructor's rules.

use std::sync::Arc;

use serde::Serialize;

use super::{ExerciseGrade, Grade};
use crate::drill::{Mistake, StepKey};
use crate::exercise::{ExamRules, Exercise, ExerciseSet, Posed};
use crate::notation::Notation;
use crate::session::act::Entry;
use crate::session::attempt::{Refusal, Ruling};
use crate::session::exam::Cover;
use crate::session::{Act, Attempt, Rules};
use crate::text;

/// How much to find out. Each level adds to the one before, and costs more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    Scores,
    Mistakes,
    Answers,
}

/// One act, and what the replay made of it.
#[derive(Clone, Debug, Serialize)]
pub struct Answer {
    /// Since the sitting began.
    pub seconds: u64,
    pub exercise: String,
    pub step: Option<StepKey>,
    /// An answer as it was typed, or a command such as `:hint`.
    pub typed: String,
    pub notation: Option<Notation>,
    pub verdict: &'static str,
    pub mistake: Option<&'static str>,
    /// What the step has earned, from 0 to 1; `None` while that is open, and for a free choice.
    pub credit: Option<f64>,
}

#[derive(Clone, Copy, Default)]
struct Outcome {
    verdict: &'static str,
    mistake: Option<Mistake>,
    credit: Option<f64>,
}

impl From<&'static str> for Outcome {
    fn from(verdict: &'static str) -> Self {
        Self { verdict, ..Self::default() }
    }
}

pub struct Replay<'a> {
    set: &'a ExerciseSet,
    cover: &'a Cover,
    /// One for each exercise of the set that can be scored.
    tracks: Vec<Option<Track>>,
    detail: Detail,
}

struct Track {
    attempt: Attempt,
    mistakes: Vec<Mistake>,
    /// Set by an answer that was logged as marked, but cannot be read. No tutor writes one, and
    /// each may cost a whole budget of work without using up an attempt, so the first ends it.
    halted: bool,
}

impl<'a> Replay<'a> {
    pub fn new(
        set: &'a ExerciseSet,
        cover: &'a Cover,
        posed: Vec<Option<Arc<Posed>>>,
        detail: Detail,
    ) -> Self {
        // A student who had fewer attempts saw the step filled in sooner, and went on from there.
        let attempts = set.exam.attempts.min(cover.attempts);
        let rules = Rules::Exam(ExamRules { attempts, ..set.exam });
        let track = |posed| Track {
            attempt: Attempt::new(posed, rules),
            mistakes: Vec::new(),
            halted: false,
        };
        Self { set, cover, tracks: posed.into_iter().map(|it| it.map(track)).collect(), detail }
    }

    pub fn run(mut self, entries: &[Entry], grade: &mut Grade) {
        let deadline = self.cover.deadline(self.set.exam);
        let in_time = entries.iter().take_while(|entry| deadline.is_none_or(|end| entry.at <= end));
        let in_time = in_time.count();
        grade.answers = (self.detail == Detail::Answers).then(Vec::new);
        for (index, entry) in entries.iter().enumerate() {
            let outcome = if index < in_time { self.play(entry) } else { "late".into() };
            if let Some(answers) = &mut grade.answers {
                answers.push(self.describe(entry, outcome));
            }
        }
        if in_time < entries.len() {
            let late = text::count(entries.len() - in_time, "answer");
            grade.notes.push(format!("{late} came after the deadline, and did not count"));
        }
        self.total(grade);
    }

    fn play(&mut self, entry: &Entry) -> Outcome {
        if matches!(entry.act, Act::Unreadable { .. }) {
            return "unreadable".into();
        }
        let index = self.set.exercises.iter().position(|exercise| exercise.id == entry.exercise);
        let track = index.and_then(|index| self.tracks[index].as_mut());
        let track = track.filter(|track| !track.halted);
        track.and_then(|track| track.play(entry, self.detail)).unwrap_or("ignored".into())
    }

    fn describe(&self, entry: &Entry, Outcome { verdict, mistake, credit }: Outcome) -> Answer {
        let (step, typed, notation) = match &entry.act {
            Act::Answer { step, text, notation } => (Some(step), text.as_str(), Some(*notation)),
            Act::Unreadable { step, text } => (Some(step), text.as_str(), None),
            Act::Hint { step } => (Some(step), ":hint", None),
            Act::Show { step } => (Some(step), ":show", None),
            Act::Run { .. } => (None, ":try", None),
            Act::Undo => (None, ":undo", None),
            Act::Restart => (None, ":restart", None),
        };
        Answer {
            seconds: entry.at.since(self.cover.started).as_secs(),
            exercise: entry.exercise.clone(),
            step: step.cloned(),
            typed: typed.to_owned(),
            notation,
            verdict,
            mistake: mistake.map(|mistake| mistake.code),
            credit,
        }
    }

    fn total(self, grade: &mut Grade) {
        for (exercise, track) in self.set.exercises.iter().zip(self.tracks) {
            if track.as_ref().is_some_and(|track| track.halted) {
                grade.add_error(format!(
                    "`{}` is scored only up to a marked answer that cannot be read",
                    exercise.id
                ));
            }
            grade.exercises.push(tally(exercise, track));
        }
        grade.score = Some(grade.exercises.iter().map(|exercise| exercise.score).sum());
    }
}

impl Track {
    /// `None` if the act changes nothing.
    fn play(&mut self, entry: &Entry, detail: Detail) -> Option<Outcome> {
        let ruling = self.attempt.judge(&entry.act, entry.rules);
        self.halted = matches!(ruling, Err(Refusal::Unreadable(_)));
        let ruling = ruling.ok()?;
        let (verdict, at, closes) = match &ruling {
            Ruling::Right(done) if done.at.free => ("chosen", None, true),
            Ruling::Right(done) => ("correct", Some(&done.at), true),
            Ruling::Wrong { at, filled_in, .. } => ("wrong", Some(at), filled_in.is_some()),
            Ruling::Hint(_) | Ruling::Run(_) => ("hint", None, false),
            Ruling::Show(done) => ("shown", Some(&done.at), true),
            Ruling::Undo | Ruling::Restart => ("undone", None, false),
        };
        let step = at.filter(|at| !at.free && detail == Detail::Answers).map(|at| at.key.clone());
        let mistake =
            (detail >= Detail::Mistakes).then(|| self.attempt.mistake_in(&ruling)).flatten();
        self.mistakes.extend(mistake);
        self.attempt.commit(ruling);
        let credit = step.map(|step| self.attempt.mark(&step).credit(closes));
        Some(Outcome { verdict, mistake, credit: credit.filter(|&credit| closes || credit > 0.0) })
    }
}

fn tally(exercise: &Exercise, track: Option<Track>) -> ExerciseGrade {
    let blank =
        ExerciseGrade { id: exercise.id.clone(), max: exercise.points, ..ExerciseGrade::default() };
    let Some(Track { attempt, mistakes, .. }) = track else { return blank };
    let share = attempt.score();
    ExerciseGrade {
        score: share * exercise.points,
        finished: attempt.is_finished(),
        slips: attempt.slips(),
        share,
        begun: attempt.is_begun(),
        mistakes,
        ..blank
    }
}
