//! An open exercise: every request is judged, written to the log, and only then answered.

use std::sync::Arc;

use itertools::Itertools;
use thiserror::Error;

use super::act::{Entry, Note};
use super::attempt::{Refusal, Ruling};
use super::credit::Mark;
use super::exam::Cover;
use super::journal::{Journal, JournalError, Lock};
use super::log::Header;
use super::store::Heading;
use super::{Act, Attempt, Reply, Rules, Standing, Timestamp};
use crate::drill::{Figure, Mistake, Question, StepKey, Worksheet};
use crate::exercise::Posed;
use crate::notation::Style;
use crate::text;

/// What a student can ask of the step in focus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request<'a> {
    Answer(&'a str),
    Hint,
    Show,
    Undo,
    Restart,
}

/// Why an exam cannot go on. The request was not taken.
#[derive(Debug, Error)]
pub enum Stopped {
    #[error("Time is up.")]
    TimeIsUp,
    #[error(
        "that could not be saved, so it was not taken; all before it is safe, and the same command resumes: {0}"
    )]
    Unsaved(#[from] JournalError),
}

enum Ledger {
    Progress(Journal<Heading>),
    Submission(Journal<Cover>),
}

pub struct Desk {
    work: Work,
    ledger: Ledger,
}

/// All of a desk that is the same in practice and in an exam.
struct Work {
    attempt: Attempt,
    style: Style,
    /// The open step that the student has turned to, if not the usual next one.
    focus: Option<StepKey>,
    mistakes: Vec<Mistake>,
    touched: Option<Timestamp>,
    notices: Vec<String>,
    /// So that a full disk is reported once, and not at every answer.
    warned: bool,
}

impl Desk {
    /// Practice goes on whatever happens to the disk.
    pub(super) fn for_practice(
        posed: Arc<Posed>,
        mut journal: Journal<Heading>,
        style: Style,
    ) -> Self {
        let mut work = Work::new(posed, Rules::Practice, style);
        if let Some(Err(error)) = journal.path().exists().then(|| journal.lock()) {
            work.warn_unsaved(&journal.read().err().unwrap_or(error));
        }
        work.replay(&mut journal);
        Self { work, ledger: Ledger::Progress(journal) }
    }

    pub(super) fn for_exam(
        posed: Arc<Posed>,
        mut journal: Journal<Cover>,
        style: Style,
    ) -> Result<Self, JournalError> {
        journal.read()?;
        let mut work = Work::new(posed, Rules::Exam(journal.header().rules()), style);
        work.replay(&mut journal);
        Ok(Self { work, ledger: Ledger::Submission(journal) })
    }

    pub fn attempt(&self) -> &Attempt {
        &self.work.attempt
    }

    pub fn posed(&self) -> &Posed {
        self.work.attempt.posed()
    }

    pub fn style(&self) -> Style {
        self.work.style
    }

    /// The step in focus; `None` once the exercise is finished.
    pub fn question(&self) -> Option<Question<'_>> {
        self.work.question()
    }

    pub fn worksheet(&self) -> Worksheet {
        self.attempt()
            .drill()
            .worksheet(self.question().map(|question| question.position()), self.style())
    }

    pub fn figures(&self) -> Vec<Figure> {
        self.attempt()
            .drill()
            .figures(self.question().map(|question| question.position()), self.style())
    }

    /// What has happened so far at the step in focus.
    pub fn mark(&self) -> Mark {
        self.question()
            .map(|question| self.attempt().mark(&question.step().key))
            .unwrap_or_default()
    }

    /// Turns to the next open step, or the one before.
    pub fn turn(&mut self, forwards: bool) {
        let Some(position) = self.question().map(|question| question.position()) else { return };
        let mut questions = self.attempt().drill().questions();
        let count = questions.len();
        let next = questions
            .nth((position + if forwards { 1 } else { count - 1 }) % count)
            .map(|next| next.step().key);
        drop(questions);
        self.work.focus = next;
    }

    /// The named mistakes made in this attempt, each with how often, the commonest first.
    fn mistakes(&self) -> Vec<(Mistake, usize)> {
        let counts = self.work.mistakes.iter().counts();
        let counted = self.work.mistakes.iter().unique().map(|mistake| (*mistake, counts[mistake]));
        counted.sorted_by_key(|&(_, count)| std::cmp::Reverse(count)).collect()
    }

    /// The score and the slips of the attempt, for its end.
    pub fn debrief(&self) -> String {
        let (slips, score) = (self.attempt().slips(), text::percent(self.attempt().score()));
        let mut debrief = format!("Finished with {slips}: score {score}.");
        let named = self.mistakes().into_iter().map(|(mistake, count)| match count {
            1 => mistake.summary.to_owned(),
            _ => format!("{} ({count} times)", mistake.summary),
        });
        if named.len() > 0 {
            debrief += &format!("\nWatch out for {}.", text::and_list(named));
        }
        debrief
    }

    pub fn standing(&self) -> Standing {
        Standing {
            touched: self.work.touched,
            finished: self.attempt().is_finished(),
            score: self.attempt().score(),
        }
    }

    pub(super) fn notify(&mut self, notice: impl Into<String>) {
        self.work.notices.push(notice.into());
    }

    /// Things to tell the student that are no reply to a request.
    pub fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.work.notices)
    }

    pub fn request(&mut self, request: Request) -> Result<Reply, Stopped> {
        let act = match self.work.act_for(request) {
            Ok(act) => act,
            Err(refusal) => return Ok(Reply::Refused(refusal.to_string())),
        };
        match &mut self.ledger {
            Ledger::Progress(journal) => Ok(self.work.practise(journal, act)),
            Ledger::Submission(journal) => self.work.sit(journal, act),
        }
    }
}

/// An act that has been judged, and waits for its entry to be written.
struct Pending {
    reply: Reply,
    entry: Entry,
    after: Attempt,
}

impl Work {
    fn new(posed: Arc<Posed>, rules: Rules, style: Style) -> Self {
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

    fn question(&self) -> Option<Question<'_>> {
        let drill = self.attempt.drill();
        self.focus.as_ref().and_then(|key| drill.find(key)).or_else(|| drill.questions().next())
    }

    fn act_for(&self, request: Request) -> Result<Act, Refusal> {
        let step = || self.question().map(|question| question.step().key).ok_or(Refusal::NotOpen);
        Ok(match request {
            Request::Answer(text) => {
                Act::Answer { step: step()?, text: text.to_owned(), notation: self.style.notation }
            }
            Request::Hint if !self.attempt.rules().allows_hints() => return Err(Refusal::NoHints),
            Request::Hint => Act::Hint { step: step()? },
            Request::Show => Act::Show { step: step()? },
            Request::Undo => Act::Undo,
            Request::Restart => Act::Restart,
        })
    }

    /// Rebuilds the attempt from the log, since it was last started afresh.
    fn replay<H: Header>(&mut self, journal: &mut Journal<H>) {
        let (posed, rules) = (self.attempt.posed().clone(), self.attempt.rules());
        (self.attempt, self.mistakes, self.touched) =
            (Attempt::new(posed.clone(), rules), Vec::new(), None);
        let is_restart = |entry: &Entry| entry.act == Act::Restart && !rules.is_exam();
        let entries = journal.entries().rsplit(is_restart).next().unwrap_or_default();
        for entry in entries.iter().filter(|entry| entry.exercise == posed.id) {
            self.touched = Some(entry.at);
            let Ok(ruling) = self.attempt.judge(&entry.act) else { continue };
            self.mistakes.extend(match (&entry.note, &ruling) {
                (Some(note), _) => posed
                    .kind
                    .mistakes
                    .iter()
                    .copied()
                    .find(|known| note.mistake.as_deref() == Some(known.code)),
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

    fn practise(&mut self, journal: &mut Journal<Heading>, act: Act) -> Reply {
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

    fn sit(&mut self, journal: &mut Journal<Cover>, act: Act) -> Result<Reply, Stopped> {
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
        let (reply, act) = match (self.attempt.judge(&act), act) {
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
            entry: Entry { at, exercise: after.posed().id.clone(), act, note: None },
            after,
        })
    }

    fn note(&self, pending: &Pending) -> Note {
        let right = match pending.reply {
            Reply::Correct { free_choice: false, .. } => Some(true),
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

    fn warn_unsaved(&mut self, error: &JournalError) {
        if !std::mem::replace(&mut self.warned, true) {
            self.notices.push(format!("Progress is not being saved: {error}"));
        }
    }
}
