//! One student's progress through one exercise, as a pure function of their acts.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use thiserror::Error;

use super::Act;
use super::credit::{Penalties, StepCredit};
use crate::drill::StepRole;

use crate::drill::answer::Value;
use crate::drill::{
    CheckedAnswer, Drill, InternalError, Question, RuleVersion, StepKey, WrongAnswer,
};
use crate::exercise::{ExamRules, PosedExercise};
use crate::limits::LimitExceeded;
use crate::syntax::SyntaxError;

pub const HINT_LEVELS: u32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttemptMode {
    Practice,
    Exam(ExamRules),
}

impl AttemptMode {
    pub fn allows_hints(self) -> bool {
        !matches!(self, Self::Exam(ExamRules { hints: false, .. }))
    }

    pub fn is_exam(self) -> bool {
        matches!(self, Self::Exam(_))
    }
}

/// Why an act changes nothing.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum ActRefusal {
    #[error("that step is not open; it may have been answered in another window")]
    NotOpen,
    #[error("there is nothing to undo")]
    NothingToUndo,
    #[error("in an exam, a marked answer stands")]
    Marked,
    #[error("answers here are marked later, so none is shown")]
    MarkedLater,
    #[error("this exam allows no hints")]
    NoHints,
    #[error("{0}; undo, and choose another order")]
    TooLarge(LimitExceeded),
    #[error(transparent)]
    Unreadable(SyntaxError),
    #[error(transparent)]
    Internal(#[from] InternalError),
}

/// An act that has been checked against the attempt. Nothing changes until it is committed.
#[derive(Clone, Debug)]
pub enum JudgedAct {
    Right(FinishedStep),
    /// `filled_in` is the model answer after the last try, or a wrong claim that is played out.
    Wrong {
        at: OpenStep,
        wrong: WrongAnswer,
        share: f64,
        filled_in: Option<Value>,
    },
    Save {
        at: OpenStep,
        value: Value,
        text: String,
    },
    Hint(OpenStep),
    Show(FinishedStep),
    Run(String),
    Undo,
    Restart,
}

impl JudgedAct {
    /// The step and the student's answer, if this is a marked answer to a scored step.
    pub fn final_answer(&self) -> Option<(&StepKey, &Value)> {
        match self {
            Self::Right(done) if !done.at.free => Some((&done.at.key, &done.value)),
            Self::Wrong { at, wrong, .. } => Some((&at.key, &wrong.given)),
            _ => None,
        }
    }
}

/// A step that can be answered now.
#[derive(Clone, Debug)]
pub struct OpenStep {
    pub position: usize,
    pub key: StepKey,
    /// Whether it is a free choice, which is not scored.
    pub free: bool,
}

#[derive(Clone, Debug)]
pub struct FinishedStep {
    pub at: OpenStep,
    pub value: Value,
}

#[derive(Clone)]
pub struct Attempt {
    posed: Arc<PosedExercise>,
    rules: AttemptMode,
    drill: Drill,
    finished_steps: Vec<FinishedStep>,
    marks: BTreeMap<StepKey, StepCredit>,
    saved: BTreeMap<StepKey, String>,
    /// The words that have been run on the given automaton.
    runs: Vec<String>,
    /// The steps that have been finished once, even if undone since. A later run costs them nothing.
    settled: BTreeSet<StepKey>,
    /// Whether the last thing done was a free choice, which even an exam lets one take back.
    just_chose: bool,
}

impl Attempt {
    pub fn new(posed: Arc<PosedExercise>, rules: AttemptMode) -> Self {
        let drill = posed.drill.clone();
        Self {
            posed,
            rules,
            drill,
            finished_steps: Vec::new(),
            marks: BTreeMap::new(),
            saved: BTreeMap::new(),
            runs: Vec::new(),
            settled: BTreeSet::new(),
            just_chose: false,
        }
    }

    pub fn posed(&self) -> &Arc<PosedExercise> {
        &self.posed
    }

    pub fn rules(&self) -> AttemptMode {
        self.rules
    }

    pub fn drill(&self) -> &Drill {
        &self.drill
    }

    pub fn is_finished(&self) -> bool {
        self.drill.is_finished()
    }

    pub fn is_begun(&self) -> bool {
        !self.finished_steps.is_empty() || !self.marks.is_empty() || !self.saved.is_empty()
    }

    /// The latest answer at each step that has one saved for marking later.
    pub fn saved(&self) -> &BTreeMap<StepKey, String> {
        &self.saved
    }

    pub fn mark(&self, key: &StepKey) -> StepCredit {
        self.marks.get(key).copied().unwrap_or_default()
    }

    pub fn penalties(&self) -> Penalties {
        self.marks.values().filter(|mark| !mark.free).fold(Penalties::default(), Penalties::and)
    }

    /// The tries left at `question`, or `None` where there is no limit.
    pub fn tries_left(&self, question: Question) -> Option<u32> {
        self.tries_left_under(RuleVersion::CURRENT, question).filter(|_| !self.only_saves(question))
    }

    fn tries_left_under(&self, version: RuleVersion, question: Question) -> Option<u32> {
        if self.is_marked_later() {
            // Being asked again would be a verdict.
            return Some(1);
        }
        let AttemptMode::Exam(ExamRules { attempts, .. }) = self.rules else { return None };
        // A try at which only one answer is left would be sure to earn credit.
        let choices = question.expected().choices().filter(|_| version != RuleVersion::V1);
        let uncertain = choices.and_then(|choices| u32::try_from(choices.saturating_sub(1)).ok());
        let allowed = uncertain.map_or(attempts, |uncertain| attempts.min(uncertain));
        Some(allowed.saturating_sub(self.mark(&question.step().key).wrong).max(1))
    }

    /// Whether a word that was run has shown the answer to `question`, which then earns nothing.
    pub fn has_seen(&self, question: Question) -> bool {
        !self.settled.contains(&question.step().key)
            && self.runs.iter().any(|word| question.is_shown_by_run(word))
    }

    pub fn can_undo(&self) -> bool {
        !self.finished_steps.is_empty() && (self.just_chose || !self.rules.is_exam())
    }

    /// The scored steps that are done, and how many there are in all.
    pub fn progress(&self) -> (usize, usize) {
        let done = self.scored_keys().count();
        (done, done + self.drill.steps_left())
    }

    /// How many steps there are in all, unless that would give an answer away.
    pub fn length(&self) -> Option<usize> {
        (!self.drill.is_length_secret()).then(|| self.progress().1)
    }

    fn scored_keys(&self) -> impl Iterator<Item = &StepKey> {
        self.finished_steps.iter().filter(|done| !done.at.free).map(|done| &done.at.key)
    }

    /// The mean credit of all steps, those still to come included, from 0 to 1.
    pub fn score(&self) -> f64 {
        let done: BTreeSet<&StepKey> = self.scored_keys().collect();
        let mut earned = done.iter().fold(0.0, |sum, key| sum + self.mark(key).credit(true));
        for (_, mark) in self.marks.iter().filter(|(key, mark)| !mark.free && !done.contains(key)) {
            // In finished work, these are steps that an undo and another choice have left behind.
            earned += if self.is_finished() { mark.credit(true) - 1.0 } else { mark.credit(false) };
        }
        (earned / self.progress().1.max(1) as f64).clamp(0.0, 1.0)
    }

    /// Checks `act` and changes nothing. A stored hint counts even where the exam forbids hints,
    /// since it can only lower the score.
    pub fn judge(&self, act: &Act, version: RuleVersion) -> Result<JudgedAct, ActRefusal> {
        Ok(match act {
            Act::Answer { step, text, notation } => {
                let (question, at) = self.find(step)?;
                match question
                    .check_under(version, text, *notation)
                    .map_err(ActRefusal::Unreadable)?
                {
                    CheckedAnswer::Right(value) => JudgedAct::Right(FinishedStep { at, value }),
                    CheckedAnswer::Wrong(wrong) => {
                        let is_last_try = self.tries_left_under(version, question) == Some(1);
                        let filled_in = match question.role() {
                            StepRole::Usual => is_last_try.then(|| model(question)).transpose()?,
                            StepRole::Claim | StepRole::AfterWrongClaim => {
                                Some(wrong.given.clone())
                            }
                        };
                        JudgedAct::Wrong {
                            at,
                            share: question.partial_credit(&wrong),
                            wrong,
                            filled_in,
                        }
                    }
                }
            }
            Act::Save { step, text, notation } => self.read_to_save(step, text, *notation)?,
            Act::Unreadable { .. } => return Err(ActRefusal::NotOpen),
            Act::Hint { step } => JudgedAct::Hint(self.find(step)?.1),
            Act::Show { step } => {
                let (question, at) = self.find(step)?;
                JudgedAct::Show(FinishedStep { at, value: model(question)? })
            }
            Act::Run { word } => JudgedAct::Run(word.clone()),
            Act::Undo if self.can_undo() => JudgedAct::Undo,
            Act::Undo if self.finished_steps.is_empty() => return Err(ActRefusal::NothingToUndo),
            Act::Restart if !self.rules.is_exam() => JudgedAct::Restart,
            Act::Undo | Act::Restart => return Err(ActRefusal::Marked),
        })
    }

    pub(super) fn find(&self, key: &StepKey) -> Result<(Question<'_>, OpenStep), ActRefusal> {
        let question = self.drill.find(key).ok_or(ActRefusal::NotOpen)?;
        let free = question.expected().form.is_free_choice()
            || question.role() == StepRole::AfterWrongClaim;
        Ok((question, OpenStep { position: question.position(), key: key.clone(), free }))
    }

    /// Applies `judged`, which [`Self::judge`] must have given for the attempt as it is now.
    pub fn commit(&mut self, judged: JudgedAct) -> Result<(), InternalError> {
        self.just_chose =
            matches!(&judged, JudgedAct::Right(done) | JudgedAct::Show(done) if done.at.free);
        match judged {
            JudgedAct::Right(done) => {
                if self.drill.questions().nth(done.at.position).is_some_and(|it| self.has_seen(it))
                {
                    self.mark_mut(&done.at).revealed = true;
                }
                self.finish(done)?;
            }
            JudgedAct::Run(word) => self.runs.push(word),
            JudgedAct::Save { at, text, .. } => drop(self.saved.insert(at.key, text)),
            JudgedAct::Wrong { at, share, filled_in, .. } => {
                match self.drill.sheet() {
                    Some(_) => self.mark_mut(&at).add_wrong_sheet(share),
                    None => self.mark_mut(&at).add_wrong(share),
                }
                let role = self.drill.find(&at.key).map(|question| question.role());
                match filled_in.map(|value| FinishedStep { at, value }) {
                    Some(done) if role == Some(StepRole::Usual) => {
                        self.commit(JudgedAct::Show(done))?
                    }
                    Some(done) => {
                        self.mark_mut(&done.at).is_lost = true;
                        self.finish(done)?;
                    }
                    None => {}
                }
            }
            JudgedAct::Hint(at) => {
                let mark = self.mark_mut(&at);
                mark.hints = (mark.hints + 1).min(HINT_LEVELS);
            }
            JudgedAct::Show(done) => {
                self.mark_mut(&done.at).revealed = true;
                self.finish(done)?;
            }
            JudgedAct::Undo => {
                self.drill = self.drill_before_last_step()?;
                self.finished_steps.pop();
            }
            JudgedAct::Restart => *self = Self::new(self.posed.clone(), self.rules),
        }
        Ok(())
    }

    pub(super) fn drill_before_last_step(&self) -> Result<Drill, InternalError> {
        let mut drill = self.posed.drill.clone();
        for done in self.finished_steps.iter().rev().skip(1).rev() {
            drill.record(done.at.position, done.value.clone())?;
        }
        Ok(drill)
    }

    /// For regrading, where the student had other steps: fills in those that stand before the step
    /// of `act`, if that opens it. A step that the student was never asked is not scored.
    pub fn skip_to_step_of(&mut self, act: &Act) {
        if let Act::Answer { step, .. } | Act::Save { step, .. } | Act::Hint { step } = act
            && let Ok(ahead) = self.skipped_to(step)
        {
            *self = ahead;
        }
    }

    fn skipped_to(&self, step: &StepKey) -> Result<Self, ActRefusal> {
        let mut ahead = self.clone();
        while ahead.drill.find(step).is_none() {
            let key = ahead.drill.questions().next().ok_or(ActRefusal::NotOpen)?.step().key;
            let (question, mut at) = ahead.find(&key)?;
            at.free |= !ahead.marks.contains_key(&key);
            let value = model(question)?;
            ahead.commit(JudgedAct::Show(FinishedStep { at, value }))?;
        }
        Ok(ahead)
    }

    /// The step that an undo would open again.
    pub fn last_finished(&self) -> Option<&StepKey> {
        self.finished_steps.last().map(|done| &done.at.key)
    }

    fn mark_mut(&mut self, at: &OpenStep) -> &mut StepCredit {
        let mark = self.marks.entry(at.key.clone()).or_default();
        mark.free = at.free;
        mark
    }

    fn finish(&mut self, done: FinishedStep) -> Result<(), InternalError> {
        self.drill.record(done.at.position, done.value.clone())?;
        self.settled.insert(done.at.key.clone());
        self.finished_steps.push(done);
        Ok(())
    }
}

fn model(question: Question) -> Result<Value, ActRefusal> {
    question.expected().into_model().map_err(ActRefusal::TooLarge)
}
