//! An open exercise: its attempt, its log, and the step that the student is looking at.

mod acts;
mod building;
mod feedback;
mod typing;

pub use typing::UNCHANGED;

use std::sync::Arc;

use itertools::Itertools;
use thiserror::Error;

use super::credit::StepCredit;
use super::drafts::Drafts;
use super::exam::TimeLimit;
use super::log_file::{LogFile, LogFileError};
use super::progress_dir::ProgressHeader;
use super::{
    Attempt, AttemptMode, Clock, Exam, ExamHeader, ExerciseStatus, LogEntry, Timestamp, fingerprint,
};
use crate::drill::{AutomatonFigure, Mistake, Question, StepKey, Worksheet};
use crate::exercise::{Feedback, PosedExercise};
use crate::notation::PrintOptions;
use crate::text;

/// Why an exam cannot go on. The act was not taken.
#[derive(Debug, Error)]
pub enum ExamStopped {
    #[error("Time is up.")]
    TimeIsUp,
    #[error(
        "that was not taken, as it could not be saved; all before it is safe, and the same \
         command resumes"
    )]
    Unsaved(#[from] LogFileError),
}

/// The log that acts are written to.
enum LogTarget {
    Progress(LogFile<ProgressHeader>),
    Submission(LogFile<ExamHeader>),
}

/// Evaluates `$body` with `$log` bound to the log file, whichever type of header it has.
macro_rules! with_log {
    ($target:expr, $log:ident => $body:expr) => {
        match $target {
            LogTarget::Progress($log) => $body,
            LogTarget::Submission($log) => $body,
        }
    };
}
use with_log;

pub struct ExerciseSession {
    attempt: Attempt,
    target: LogTarget,
    drafts: Drafts,
    clock: Clock,
    style: PrintOptions,
    time_limit: Option<TimeLimit>,
    /// Whether a hidden answer stays hidden even from a student who has failed at it.
    keeps_answers_secret: bool,
    /// The open step that the student has turned to, if not the usual next one.
    focus: Option<StepKey>,
    mistakes: Vec<Mistake>,
    last_act_at: Option<Timestamp>,
    notices: Vec<String>,
    /// The words that have been tried on the student's own automaton, the latest last.
    test_words: Vec<String>,
    /// These two make sure that a failing disk is reported once, and not at every key.
    log_failed: bool,
    drafts_failed: bool,
}

impl ExerciseSession {
    /// Practice goes on whatever happens to the disk.
    pub(super) fn for_practice(
        posed: Arc<PosedExercise>,
        mut log: LogFile<ProgressHeader>,
        clock: Clock,
        style: PrintOptions,
    ) -> Self {
        let drafts = Drafts::beside_log(log.path(), &posed.id);
        let locked = log.path().exists().then(|| log.lock());
        let failure = locked.and_then(Result::err).map(|error| log.read().err().unwrap_or(error));
        let attempt = Attempt::new(posed, AttemptMode::Practice);
        let mut session = Self::new(attempt, LogTarget::Progress(log), drafts, clock, style);
        if let Some(error) = failure {
            session.warn_unsaved(&error);
        }
        session
    }

    pub(super) fn for_exam(
        exam: &Exam,
        index: usize,
        log: LogFile<ExamHeader>,
        style: PrintOptions,
    ) -> Self {
        let (posed, header) = (exam.posed(index), log.header());
        let drafts = Drafts::beside_submission(log.path(), header.started, &posed.id);
        let is_strict = header.served.is_some() || header.feedback != Feedback::Explain;
        let keeps_answers_secret = is_strict && posed.without_answers().is_some();
        let attempt = Attempt::new(posed, AttemptMode::Exam(header.rules()));
        let mut session =
            Self::new(attempt, LogTarget::Submission(log), drafts, exam.clock().clone(), style);
        (session.time_limit, session.keeps_answers_secret) =
            (Some(exam.time_limit()), keeps_answers_secret);
        session
    }

    fn new(
        attempt: Attempt,
        target: LogTarget,
        drafts: Drafts,
        clock: Clock,
        style: PrintOptions,
    ) -> Self {
        let mut session = Self {
            attempt,
            target,
            drafts,
            clock,
            style,
            time_limit: None,
            keeps_answers_secret: false,
            test_words: Vec::new(),
            focus: None,
            mistakes: Vec::new(),
            last_act_at: None,
            notices: Vec::new(),
            log_failed: false,
            drafts_failed: false,
        };
        session.replay();
        session
    }

    pub fn attempt(&self) -> &Attempt {
        &self.attempt
    }

    pub fn posed(&self) -> &PosedExercise {
        self.attempt.posed()
    }

    pub fn style(&self) -> PrintOptions {
        self.style
    }

    /// The step in focus, or `None` once the exercise is finished.
    pub fn question(&self) -> Option<Question<'_>> {
        let drill = self.attempt.drill();
        self.focus.as_ref().and_then(|key| drill.find(key)).or_else(|| drill.questions().next())
    }

    /// The key of the step in focus.
    pub fn step(&self) -> Option<StepKey> {
        self.question().map(|question| question.step().key)
    }

    fn position(&self) -> Option<usize> {
        self.question().map(|question| question.position())
    }

    pub fn worksheet(&self) -> Worksheet {
        self.visible_drill().worksheet(self.position(), self.style)
    }

    pub fn figures(&self) -> Vec<AutomatonFigure> {
        self.visible_drill().figures(self.position(), self.style)
    }

    /// The wrong tries and hints so far at the step in focus.
    pub fn mark(&self) -> StepCredit {
        self.step().map(|step| self.attempt.mark(&step)).unwrap_or_default()
    }

    /// Moves the focus to the next open step, or to the one before.
    pub fn turn(&mut self, forwards: bool) {
        let Some(position) = self.position() else { return };
        let count = self.attempt.drill().questions().len();
        let next = (position + if forwards { 1 } else { count - 1 }) % count;
        let next = self.attempt.drill().questions().nth(next).map(|next| next.step().key);
        self.focus = next;
    }

    /// Moves the focus to `step` if it is open, and returns whether it is.
    pub fn turn_to(&mut self, step: StepKey) -> bool {
        let is_open = self.attempt.drill().find(&step).is_some();
        if is_open {
            self.focus = Some(step);
        }
        is_open
    }

    /// The score and the mistakes, to show when the exercise is finished.
    pub fn closing_summary(&self) -> String {
        if self.attempt.is_marked_later() {
            return "Finished. It is marked later.".to_owned();
        }
        let (penalties, score) = (self.attempt.penalties(), text::percent(self.attempt.score()));
        let mut summary = format!("Finished with {penalties}: score {score}.");
        let counts = self.mistakes.iter().counts();
        let commonest_first =
            self.mistakes.iter().unique().sorted_by_key(|it| std::cmp::Reverse(counts[it]));
        let named = commonest_first.map(|mistake| match counts[mistake] {
            1 => mistake.summary.to_owned(),
            count => format!("{} ({count} times)", mistake.summary),
        });
        if named.len() > 0 {
            summary += &format!("\nWatch out for {}.", text::and_list(named));
        }
        summary
    }

    pub fn status(&self) -> ExerciseStatus {
        ExerciseStatus {
            touched: self.last_act_at.max(self.drafts.last_changed()),
            finished: self.attempt.is_all_answered(),
            score: self.score().unwrap_or(0.0),
            is_marked_later: self.attempt.is_marked_later(),
            is_score_secret: self.attempt.length().is_none(),
        }
    }

    pub(super) fn notify(&mut self, notice: impl Into<String>) {
        self.notices.push(notice.into());
    }

    /// Messages for the student that are no reply to an act, such as a warning about the disk.
    pub fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notices)
    }

    /// This exercise's entries since it was last started afresh.
    fn entries<'a>(
        target: &'a LogTarget,
        posed: &'a PosedExercise,
    ) -> impl DoubleEndedIterator<Item = &'a LogEntry> {
        // A served set may be edited during its exam. Work on another automaton stays in the log, but
        // only answers to a corrected reference carry over.
        let served = match target {
            LogTarget::Submission(log)
                if log.header().served.is_some() && posed.without_answers().is_none() =>
            {
                Some((log.header(), fingerprint(posed)))
            }
            LogTarget::Submission(_) | LogTarget::Progress(_) => None,
        };
        let is_current = move |entry: &LogEntry| {
            served.as_ref().is_none_or(|(header, now)| header.fingerprint_at(entry) == Some(now))
        };
        let entries = match target {
            LogTarget::Progress(log) => log
                .entries()
                .rsplit(|entry| entry.act == super::Act::Restart)
                .next()
                .unwrap_or_default(),
            LogTarget::Submission(log) => log.entries(),
        };
        entries.iter().filter(move |entry| entry.exercise == posed.id && is_current(entry))
    }
}
