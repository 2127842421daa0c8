//! The way of one act: it is judged, written to the log, and only then takes effect.

use std::sync::Arc;

use itertools::Itertools;

use super::act::{Entry, Note};
use super::attempt::{Refusal, Ruling};
use super::exam::Cover;
use super::journal::{Journal, JournalError, Lock};
use super::log::Header;
use super::store::Heading;
use super::{Act, Attempt, Reply, Request, Rules, Stopped, Timestamp};
use crate::drill::{ExpandedAnswer, Mistake, Question, RuleVersion, ShortNames, StepKey};
use crate::exercise::Posed;
use crate::notation::Style;
use crate::text;

/// All of a desk that is the same in practice and in an exam.
pub struct Work {
    pub attempt: Attempt,
    pub style: Style,
    /// The open step that the student has turned to, if not the usual next one.
    pub focus: Option<StepKey>,
    pub mistakes: Vec<Mistake>,
    pub touched: Option<Timestamp>,
    pub notices: Vec<String>,
    /// So that a full disk is reported once, and not at every answer.
    warned: bool,
}

/// An act that has been judged, and waits for its entry to be written.
struct Pending {
    reply: Reply,
    entry: Entry,
    after: Attempt,
}

impl Work {
    pub fn new(posed: Arc<Posed>, rules: Rules, style: Style) -> Self {
        let attempt = Attempt::new(posed, rules);
        Self {
            attempt,
            style,
            focus: None,
            mistakes: Vec::new(),
            touched: None,
            notices: Vec::new(),
            warned: false,
        }
    }

    pub fn question(&self) -> Option<Question<'_>> {
        let drill = self.attempt.drill();
        self.focus.as_ref().and_then(|key| drill.find(key)).or_else(|| drill.questions().next())
    }

    /// The answer as it is judged and logged: with labels in place of their short names.
    pub fn expand_names(&self, typed: &str) -> ExpandedAnswer {
        let question = self.question().filter(|_| ShortNames::may_occur_in(typed));
        let names = question.map(|question| question.coaching(self.style).short_names);
        names.unwrap_or_default().expand(typed, self.style)
    }

    pub fn act_for(&self, request: Request) -> Result<Act, Refusal> {
        let step = || self.question().map(|question| question.step().key).ok_or(Refusal::NotOpen);
        Ok(match request {
            Request::Answer(text) => {
                let text = self.expand_names(text).text;
                Act::Answer { step: step()?, text, notation: self.style.notation }
            }
            Request::Hint if !self.attempt.rules().allows_hints() => return Err(Refusal::NoHints),
            Request::Hint => Act::Hint { step: step()? },
            Request::Show => Act::Show { step: step()? },
            Request::Run(word) => Act::Run { word: word.to_owned() },
            Request::Undo => Act::Undo,
            Request::Restart => Act::Restart,
        })
    }

    /// Rebuilds the attempt from the log, since it was last started afresh.
    pub fn replay<H: Header>(&mut self, journal: &mut Journal<H>) {
        let (posed, rules) = (self.attempt.posed().clone(), self.attempt.rules());
        (self.attempt, self.mistakes, self.touched) =
            (Attempt::new(posed.clone(), rules), Vec::new(), None);
        let is_restart = |entry: &Entry| entry.act == Act::Restart && !rules.is_exam();
        let entries = journal.entries().rsplit(is_restart).next().unwrap_or_default();
        for entry in entries.iter().filter(|entry| entry.exercise == posed.id) {
            self.touched = Some(entry.at);
            let Ok(ruling) = self.attempt.judge(&entry.act, entry.rules) else { continue };
            self.mistakes.extend(match (&entry.note, &ruling) {
                (Some(note), _) => {
                    note.mistake.as_deref().and_then(|code| posed.kind.mistake(code))
                }
                (None, Ruling::Wrong { .. }) => self.attempt.explain(&ruling, self.style).mistake(),
                (None, _) => None,
            });
            self.attempt.commit(ruling);
        }
        self.notices.extend(journal.take_notices());
    }

    /// Takes the lock, and catches up with what another tutor may have written.
    fn lock<H: Header>(&mut self, journal: &mut Journal<H>) -> Result<Lock, JournalError> {
        let lock = journal.lock()?;
        if lock.reloaded {
            self.replay(journal);
        }
        Ok(lock)
    }

    pub fn practise(&mut self, journal: &mut Journal<Heading>, act: Act) -> Reply {
        let lock = self.lock(journal);
        let mut pending = match self.judge(act, Timestamp::now()) {
            Ok(pending) => pending,
            Err(refusal) => return Reply::Refused(refusal.to_string()),
        };
        pending.entry.note = Some(self.note(&pending));
        match lock.and_then(|mut lock| journal.append(&mut lock, &pending.entry)) {
            Ok(()) => self.warned = false,
            Err(error) => {
                self.warn_unsaved(&error);
                journal.defer(pending.entry.clone());
            }
        }
        self.accept(pending)
    }

    pub fn sit(&mut self, journal: &mut Journal<Cover>, act: Act) -> Result<Reply, Stopped> {
        let mut lock = self.lock(journal)?;
        // Setting the computer's clock back does not undo the time that the log has seen.
        let now = Timestamp::now()
            .max(journal.entries().last().map_or(journal.header().started, |last| last.at));
        if journal
            .header()
            .deadline(journal.header().rules())
            .is_some_and(|deadline| now > deadline)
        {
            return Err(Stopped::TimeIsUp);
        }
        match self.judge(act, now) {
            Ok(pending) => {
                journal.append(&mut lock, &pending.entry)?;
                Ok(self.accept(pending))
            }
            Err(refusal) => Ok(Reply::Refused(refusal.to_string())),
        }
    }

    fn judge(&self, act: Act, at: Timestamp) -> Result<Pending, Refusal> {
        /// Enough of an unreadable answer to settle a dispute.
        const KEPT_COLUMNS: usize = 200;
        let mut after = self.attempt.clone();
        let (reply, act) = match (self.attempt.judge(&act, RuleVersion::CURRENT), act) {
            (Ok(ruling), act) => {
                let reply = self.attempt.explain(&ruling, self.style);
                after.commit(ruling);
                (reply, act)
            }
            (Err(Refusal::Unreadable(error)), Act::Answer { step, text, .. }) => {
                let text = text::elide(
                    &text.chars().take(2 * KEPT_COLUMNS).collect::<String>(),
                    KEPT_COLUMNS,
                );
                (Reply::Unreadable(error), Act::Unreadable { step, text })
            }
            (Err(refusal), _) => return Err(refusal),
        };
        Ok(Pending {
            reply,
            entry: Entry {
                at,
                exercise: after.posed().id.clone(),
                act,
                rules: RuleVersion::CURRENT,
                note: None,
            },
            after,
        })
    }

    fn note(&self, pending: &Pending) -> Note {
        let right = match pending.reply {
            Reply::Correct { free_choice: false, was_seen: false, .. } => Some(true),
            Reply::Wrong { .. } => Some(false),
            _ => None,
        };
        let traps = match &pending.entry.act {
            Act::Answer { step, .. }
                if right == Some(true) && self.attempt.mark(step).is_clean() =>
            {
                self.attempt.drill().find(step).map(|question| question.traps()).unwrap_or_default()
            }
            _ => Vec::new(),
        };
        Note {
            right,
            mistake: pending.reply.mistake().map(|mistake| mistake.code.to_owned()),
            avoided: traps
                .iter()
                .map(|(mistake, _)| mistake.code)
                .unique()
                .map(String::from)
                .collect(),
            score: pending.after.score(),
            finished: pending.after.is_finished(),
        }
    }

    fn accept(&mut self, Pending { reply, entry, after }: Pending) -> Reply {
        self.touched = Some(entry.at);
        self.mistakes.extend(reply.mistake());
        match reply {
            Reply::Undone => self.focus = self.attempt.last_finished().cloned(),
            Reply::Restarted => {
                (self.focus, self.touched, self.mistakes) = (None, None, Vec::new())
            }
            _ => {}
        }
        self.attempt = after;
        reply
    }

    pub fn warn_unsaved(&mut self, error: &JournalError) {
        if !std::mem::replace(&mut self.warned, true) {
            self.notices.push(format!("Progress is not being saved: {error}"));
        }
    }
}
