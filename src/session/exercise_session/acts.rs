//! What a student can do in an exercise. Each act is judged, then logged, and only then applied.

use itertools::Itertools;

use super::{ExamStopped, ExerciseSession, LogTarget, with_log};
use crate::drill::RuleVersion;
use crate::exercise::Feedback;
use crate::session::act::LoggedActResult;
use crate::session::log_file::{LogFileError, LogLock};
use crate::session::word_run::WordRunError;
use crate::session::{
    Act, ActRefusal, Attempt, AttemptMode, JudgedAct, LogEntry, Reply, Timestamp, WordRun,
    fingerprint,
};
use crate::text;

impl ExerciseSession {
    /// Answers the step in focus.
    pub fn answer(&mut self, typed: &str) -> Result<Reply, ExamStopped> {
        let (expanded, notation) = (self.expand_names(typed), self.style.notation);
        let text = expanded.text.clone();
        let act = self.question().map(|question| {
            match (question.step().key, self.attempt.only_saves(question)) {
                (step, true) => Act::Save { step, text, notation },
                (step, false) => Act::Answer { step, text, notation },
            }
        });
        let mut reply = self.act(act)?;
        if let Reply::Unreadable(error) = &mut reply {
            expanded.point_into_typed(error);
        }
        Ok(reply)
    }

    pub fn hint(&mut self) -> Result<Reply, ExamStopped> {
        if !self.attempt.rules().allows_hints() {
            return Ok(ActRefusal::NoHints.into());
        }
        if self.posed().is_marked_later {
            return Ok(Reply::Refused(
                "this copy holds no answer to this exercise, and so no hints".to_owned(),
            ));
        }
        self.act(self.step().map(|step| Act::Hint { step }))
    }

    /// Fills in the step in focus, for no credit.
    pub fn show(&mut self) -> Result<Reply, ExamStopped> {
        let is_saved = self.question().is_some_and(|question| self.attempt.only_saves(question));
        if is_saved || self.posed().is_marked_later {
            return Ok(ActRefusal::MarkedLater.into());
        }
        self.act(self.step().map(|step| Act::Show { step }))
    }

    pub fn undo(&mut self) -> Result<Reply, ExamStopped> {
        self.act(Some(Act::Undo))
    }

    pub fn restart(&mut self) -> Result<Reply, ExamStopped> {
        self.act(Some(Act::Restart))
    }

    /// Whether a word would run on what the exercise gives, and so might show an answer.
    pub fn may_run_show_answers(&self) -> bool {
        self.question().is_some() && !self.attempt.drill().givens().is_empty()
    }

    /// Runs `word`, and logs the run if it might show an answer.
    pub fn try_word(&mut self, word: &str, draft: &str) -> Result<WordRun, WordRunError> {
        let run = WordRun::new(self, word, draft)?;
        if self.automaton_table().is_some() {
            self.keep_test_word(run.word());
        }
        if self.may_run_show_answers() {
            self.act(Some(Act::Run { word: run.word() }))?;
        }
        Ok(run)
    }

    /// `act` is `None` if it needs an open step and there is none.
    fn act(&mut self, act: Option<Act>) -> Result<Reply, ExamStopped> {
        let Some(act) = act else { return Ok(ActRefusal::NotOpen.into()) };
        let step = self.step();
        let lock = match self.lock_and_catch_up() {
            Err(error) if self.attempt.rules().is_exam() => return Err(error.into()),
            lock => lock,
        };
        let (at, mut after) = (self.time_of_next_act()?, self.attempt.clone());
        let (reply, act) = match (self.attempt.judge(&act, RuleVersion::CURRENT), act) {
            (Ok(judged), act) => {
                if let Err(error) = after.commit(judged.clone()) {
                    return Ok(ActRefusal::from(error).into());
                }
                (self.reply_to(&judged, &after), act)
            }
            (
                Err(ActRefusal::Unreadable(error)),
                Act::Answer { step, text, .. } | Act::Save { step, text, .. },
            ) => (Reply::Unreadable(error), Act::Unreadable { step, text: excerpt(&text) }),
            (Err(refusal), _) => return Ok(refusal.into()),
        };
        let is_saved = matches!(act, Act::Save { .. });
        self.write(lock, self.log_entry(at, act, &reply, &after))?;

        self.last_act_at = Some(at);
        self.mistakes.extend(reply.mistake());
        if reply == Reply::Undone {
            self.focus = self.attempt.last_finished().cloned();
        } else if reply == Reply::Restarted {
            (self.focus, self.last_act_at, self.mistakes) = (None, None, Vec::new());
        }
        self.attempt = after;
        self.drop_spent_drafts(step, &reply);
        if is_saved {
            let open = self.attempt.drill().questions().map(|question| question.step().key);
            let unanswered = open.into_iter().find(|step| !self.attempt.saved().contains_key(step));
            self.focus = unanswered.or(self.focus.take());
        }
        Ok(reply)
    }

    fn log_entry(&self, at: Timestamp, act: Act, reply: &Reply, after: &Attempt) -> LogEntry {
        let posed = after.posed();
        let mut entry = LogEntry::new(at, posed.id.clone(), act);
        match &self.target {
            LogTarget::Progress(_) => entry.note = Some(self.note(&entry.act, reply, after)),
            LogTarget::Submission(log) => {
                let header = log.header();
                let now = header.served.is_some().then(|| fingerprint(posed));
                entry.fingerprint = now.filter(|now| header.fingerprint(&posed.id) != Some(now));
                let is_shown = !after.is_marked_later() && posed.without_answers().is_some();
                entry.shown_score = is_shown.then(|| after.score());
            }
        }
        entry
    }

    /// Locks the log, and replays it if another tutor has written to it.
    fn lock_and_catch_up(&mut self) -> Result<LogLock, LogFileError> {
        let lock = with_log!(&mut self.target, log => log.lock())?;
        if lock.reloaded {
            self.replay();
        }
        Ok(lock)
    }

    /// Rebuilds the attempt from the log.
    pub(super) fn replay(&mut self) {
        let posed = self.attempt.posed().clone();
        self.attempt = Attempt::new(posed.clone(), self.attempt.rules());
        (self.mistakes, self.last_act_at) = (Vec::new(), None);
        let now = fingerprint(&posed);
        let is_explained = !matches!(self.attempt.rules(), AttemptMode::Exam(rules) if rules.feedback != Feedback::Explain);
        for entry in Self::entries(&self.target, &posed) {
            self.last_act_at = Some(entry.at);
            if let LogTarget::Submission(log) = &self.target
                && log.header().fingerprint_at(entry) != Some(&now)
            {
                self.attempt.skip_to_step_of(&entry.act);
            }
            let Ok(judged) = self.attempt.judge(&entry.act, entry.rules) else { continue };
            self.mistakes.extend(match (&entry.note, &judged) {
                (Some(note), _) => {
                    note.mistake.as_deref().and_then(|code| posed.kind.mistake(code))
                }
                (None, JudgedAct::Wrong { .. }) if is_explained => {
                    self.attempt.explain(&judged, self.style).mistake()
                }
                (None, _) => None,
            });
            self.notices.extend(self.attempt.commit(judged).err().map(|error| error.to_string()));
        }
        self.notices.extend(with_log!(&mut self.target, log => log.take_notices()));
    }

    fn time_of_next_act(&self) -> Result<Timestamp, ExamStopped> {
        let LogTarget::Submission(log) = &self.target else { return Ok(self.clock.now()) };
        let header = log.header();
        // Setting the computer's clock back does not undo the time that the log has seen.
        let now = self.clock.now().max(log.entries().last().map_or(header.started, |last| last.at));
        let is_late = self
            .time_limit
            .as_ref()
            .and_then(|limit| limit.deadline(header))
            .is_some_and(|deadline| now > deadline);
        if is_late { Err(ExamStopped::TimeIsUp) } else { Ok(now) }
    }

    /// An exam stops if `entry` cannot be written. Practice keeps it in memory and goes on.
    fn write(
        &mut self,
        lock: Result<LogLock, LogFileError>,
        entry: LogEntry,
    ) -> Result<(), LogFileError> {
        match &mut self.target {
            LogTarget::Submission(log) => log.append(&mut lock?, &entry)?,
            LogTarget::Progress(log) => {
                match lock.and_then(|mut lock| log.append(&mut lock, &entry)) {
                    Ok(()) => self.log_failed = false,
                    Err(error) => {
                        log.defer(entry);
                        self.warn_unsaved(&error);
                    }
                }
            }
        }
        Ok(())
    }

    pub(super) fn warn_unsaved(&mut self, error: &LogFileError) {
        if !std::mem::replace(&mut self.log_failed, true) {
            self.notify(format!("Progress is not being saved: {error}"));
        }
    }

    fn note(&self, act: &Act, reply: &Reply, after: &Attempt) -> LoggedActResult {
        let right = match reply {
            Reply::Correct { free_choice: false, was_seen: false, .. } => Some(true),
            Reply::Wrong { .. } => Some(false),
            _ => None,
        };
        let traps = match act {
            Act::Answer { step, .. }
                if right == Some(true) && self.attempt.mark(step).is_clean() =>
            {
                self.attempt.drill().find(step).map(|question| question.traps()).unwrap_or_default()
            }
            _ => Vec::new(),
        };
        LoggedActResult {
            right,
            mistake: reply.mistake().map(|mistake| mistake.code.to_owned()),
            avoided: traps.iter().map(|(mistake, _)| mistake.code.to_owned()).unique().collect(),
            score: after.score(),
            finished: after.is_finished(),
        }
    }
}

/// Enough of an unreadable answer to settle a dispute.
fn excerpt(answer: &str) -> String {
    const KEPT_COLUMNS: usize = 200;
    text::elide(&answer.chars().take(2 * KEPT_COLUMNS).collect::<String>(), KEPT_COLUMNS)
}
