//! Playing a submission's acts again, under the instructor's rules.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::Serialize;

use super::{ExerciseGrade, SubmissionGrade};
use crate::drill::{Mistake, StepKey};
use crate::exercise::{ExamRules, Exercise, ExerciseSet, PosedExercise};
use crate::notation::Notation;
use crate::session::{
    Act, ActRefusal, Attempt, AttemptMode, ExamHeader, JudgedAct, LogEntry, Timestamp, fingerprint,
};
use crate::syntax::SyntaxError;
use crate::text;

/// How much to find out. Each level adds to the one before, and costs more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum GradeDetail {
    Scores,
    Mistakes,
    Answers,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, strum::Display)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum ActVerdict {
    Correct,
    Wrong,
    Unreadable,
    /// A free choice.
    Chosen,
    /// A saved answer that the student changed afterwards.
    Replaced,
    Hint,
    Shown,
    Undone,
    Late,
    /// The act does not apply under the instructor's set.
    Ignored,
}

/// One act, and what the replay made of it.
#[derive(Clone, Debug, Serialize)]
pub struct ReplayedAct {
    /// Since the exam began.
    pub seconds: u64,
    pub exercise: String,
    pub step: Option<StepKey>,
    /// An answer as it was typed, or a command such as `:hint`.
    pub typed: String,
    pub notation: Option<Notation>,
    pub verdict: ActVerdict,
    pub mistake: Option<&'static str>,
    /// What the step has earned, from 0 to 1; `None` while that is open, and for a free choice.
    pub credit: Option<f64>,
}

#[derive(Clone, Copy)]
struct ActOutcome {
    verdict: ActVerdict,
    mistake: Option<Mistake>,
    credit: Option<f64>,
}

impl From<ActVerdict> for ActOutcome {
    fn from(verdict: ActVerdict) -> Self {
        Self { verdict, mistake: None, credit: None }
    }
}

pub struct SubmissionReplay<'a> {
    set: &'a ExerciseSet,
    /// The last moment at which an act counts.
    deadline: Option<Timestamp>,
    header: &'a ExamHeader,
    /// One for each exercise of the set that can be scored.
    exercises: Vec<Option<ExerciseReplay>>,
    detail: GradeDetail,
}

struct ExerciseReplay {
    attempt: Attempt,
    mistakes: Vec<Mistake>,
    /// Set by an answer that was logged as marked, but cannot be read. No tutor writes one, and
    /// each may cost a whole budget of work without using up an attempt, so the first ends it.
    halted: bool,
    fingerprint: String,
    /// Whether an answer was marked against another reference than the set's.
    is_regraded: bool,
    /// The score that the student was last shown, where the log holds it.
    shown_score: Option<f64>,
    /// Saved answers that were read, but are beyond what can be judged.
    unmarked: Vec<SyntaxError>,
}

impl<'a> SubmissionReplay<'a> {
    pub fn new(
        set: &'a ExerciseSet,
        rules: ExamRules,
        header: &'a ExamHeader,
        posed: Vec<Option<Arc<PosedExercise>>>,
        detail: GradeDetail,
    ) -> Self {
        // A student who had fewer attempts saw the step filled in sooner, and went on from there.
        let (attempts, deadline) = (rules.attempts.min(header.attempts), header.deadline(rules));
        let rules = AttemptMode::Exam(ExamRules { attempts, feedback: header.feedback, ..rules });
        let replay = |posed: Arc<PosedExercise>| ExerciseReplay {
            fingerprint: fingerprint(&posed),
            is_regraded: false,
            shown_score: None,
            unmarked: Vec::new(),
            attempt: Attempt::new(posed, rules),
            mistakes: Vec::new(),
            halted: false,
        };
        Self {
            set,
            deadline,
            header,
            exercises: posed.into_iter().map(|it| it.map(replay)).collect(),
            detail,
        }
    }

    pub fn run(mut self, entries: &[LogEntry], grade: &mut SubmissionGrade) {
        let deadline = self.deadline;
        let in_time = entries.iter().take_while(|entry| deadline.is_none_or(|end| entry.at <= end));
        let in_time = in_time.count();
        let replaced = replaced(&entries[..in_time]);
        grade.answers = (self.detail == GradeDetail::Answers).then(Vec::new);
        for (index, entry) in entries.iter().enumerate() {
            let outcome = match index < in_time {
                true if replaced.contains(&index) => ActVerdict::Replaced.into(),
                true => self.play(entry),
                false => ActVerdict::Late.into(),
            };
            if let Some(answers) = &mut grade.answers {
                answers.push(self.describe(entry, outcome));
            }
        }
        if in_time < entries.len() {
            let late = text::count(entries.len() - in_time, "answer");
            grade.notes.push(format!("{late} came after the deadline, and did not count"));
        }
        let last = entries[..in_time].last();
        grade.finished_at = last.map(|last| last.at);
        grade.stopped_at = last.and_then(|last| self.open_step_in(&last.exercise));
        self.total(grade);
    }

    fn open_step_in(&self, id: &str) -> Option<String> {
        let replay =
            self.exercises.iter().flatten().find(|replay| replay.attempt.posed().id == id)?;
        Some(format!("`{id}`, {}", replay.attempt.drill().questions().next()?.step().key))
    }

    fn play(&mut self, entry: &LogEntry) -> ActOutcome {
        if matches!(entry.act, Act::Unreadable { .. }) {
            return ActVerdict::Unreadable.into();
        }
        let index = self.set.exercises.iter().position(|exercise| exercise.id == entry.exercise);
        let replay = index.and_then(|index| self.exercises[index].as_mut());
        let replay = replay.filter(|replay| !replay.halted);
        replay
            .and_then(|replay| replay.play(entry, self.header, self.detail))
            .unwrap_or(ActVerdict::Ignored.into())
    }

    fn describe(
        &self,
        entry: &LogEntry,
        ActOutcome { verdict, mistake, credit }: ActOutcome,
    ) -> ReplayedAct {
        let (step, typed, notation) = match &entry.act {
            Act::Answer { step, text, notation } | Act::Save { step, text, notation } => {
                (Some(step), text.as_str(), Some(*notation))
            }
            Act::Unreadable { step, text } => (Some(step), text.as_str(), None),
            Act::Hint { step } => (Some(step), ":hint", None),
            Act::Show { step } => (Some(step), ":show", None),
            Act::Run { .. } => (None, ":try", None),
            Act::Undo => (None, ":undo", None),
            Act::Restart => (None, ":restart", None),
        };
        ReplayedAct {
            seconds: entry.at.since(self.header.started).as_secs(),
            exercise: entry.exercise.clone(),
            step: step.cloned(),
            typed: typed.to_owned(),
            notation,
            verdict,
            mistake: mistake.map(|mistake| mistake.code),
            credit,
        }
    }

    fn total(self, grade: &mut SubmissionGrade) {
        for (exercise, replay) in self.set.exercises.iter().zip(self.exercises) {
            if replay.as_ref().is_some_and(|replay| replay.halted) {
                grade.add_error(format!(
                    "`{}` is scored only up to a marked answer that cannot be read",
                    exercise.id
                ));
            }
            for error in replay.iter().flat_map(|replay| &replay.unmarked) {
                grade.add_error(format!(
                    "the answer to `{}` scores 0, and needs a look: {error}",
                    exercise.id
                ));
            }
            grade.notes.extend(replay.as_ref().and_then(|replay| replay.regrading_note(exercise)));
            grade.exercises.push(tally(exercise, replay));
        }
        grade.score = Some(grade.exercises.iter().map(|exercise| exercise.score).sum());
    }
}

impl ExerciseReplay {
    /// `None` if the act changes nothing.
    fn play(
        &mut self,
        entry: &LogEntry,
        header: &ExamHeader,
        detail: GradeDetail,
    ) -> Option<ActOutcome> {
        self.shown_score = entry.shown_score.or(self.shown_score);
        if header.fingerprint_at(entry) != Some(&self.fingerprint) {
            // Work on another automaton is left out. Answers to another reference are marked afresh.
            self.attempt.posed().without_answers()?;
            self.is_regraded |= matches!(entry.act, Act::Answer { .. });
            self.attempt.skip_to_step_of(&entry.act);
        }
        let judged = match (self.attempt.judge(&entry.act.marked_now(), entry.rules), &entry.act) {
            (Ok(judged), _) => judged,
            (Err(ActRefusal::Unreadable(error)), Act::Save { .. }) => {
                self.unmarked.push(error);
                return Some(ActVerdict::Unreadable.into());
            }
            (Err(refusal), _) => {
                self.halted = matches!(refusal, ActRefusal::Unreadable(_));
                return None;
            }
        };
        let (verdict, at, closes) = match &judged {
            JudgedAct::Right(done) if done.at.free => (ActVerdict::Chosen, None, true),
            JudgedAct::Right(done) => (ActVerdict::Correct, Some(&done.at), true),
            JudgedAct::Wrong { at, filled_in, .. } => {
                (ActVerdict::Wrong, Some(at), filled_in.is_some())
            }
            JudgedAct::Save { .. } => (ActVerdict::Replaced, None, false),
            JudgedAct::Hint(_) | JudgedAct::Run(_) => (ActVerdict::Hint, None, false),
            JudgedAct::Show(done) => (ActVerdict::Shown, Some(&done.at), true),
            JudgedAct::Undo | JudgedAct::Restart => (ActVerdict::Undone, None, false),
        };
        let step =
            at.filter(|at| !at.free && detail == GradeDetail::Answers).map(|at| at.key.clone());
        let mistake =
            (detail >= GradeDetail::Mistakes).then(|| self.attempt.mistake_in(&judged)).flatten();
        self.mistakes.extend(mistake);
        self.attempt.commit(judged).ok()?;
        let credit = step.map(|step| self.attempt.mark(&step).credit(closes));
        Some(ActOutcome {
            verdict,
            mistake,
            credit: credit.filter(|&credit| closes || credit > 0.0),
        })
    }

    /// Says how a corrected reference has changed the mark, if it has or may have.
    fn regrading_note(&self, exercise: &Exercise) -> Option<String> {
        let points = |share: f64| text::decimal(share * exercise.points);
        let (id, now) = (&exercise.id, points(self.attempt.score()));
        match self.shown_score.map(points) {
            _ if !self.is_regraded => None,
            Some(before) if before == now => None,
            Some(before) => Some(format!("regraded: `{id}` goes from {before} to {now}")),
            None => {
                Some(format!("regraded: `{id}` now earns {now}; the file holds no earlier mark"))
            }
        }
    }
}

/// The positions of the saved answers that a later one at the same step replaces.
fn replaced(entries: &[LogEntry]) -> BTreeSet<usize> {
    let mut latest = BTreeMap::new();
    let earlier = entries.iter().enumerate().filter_map(|(index, entry)| {
        let Act::Save { step, .. } = &entry.act else { return None };
        latest.insert((&entry.exercise, &entry.fingerprint, step), index)
    });
    earlier.collect()
}

fn tally(exercise: &Exercise, replay: Option<ExerciseReplay>) -> ExerciseGrade {
    let blank = ExerciseGrade::blank(exercise);
    let Some(ExerciseReplay { attempt, mistakes, .. }) = replay else { return blank };
    let share = attempt.score();
    ExerciseGrade {
        score: share * exercise.points,
        finished: attempt.is_finished(),
        penalties: attempt.penalties(),
        share,
        begun: attempt.is_begun(),
        mistakes,
        ..blank
    }
}
