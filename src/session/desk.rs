//! An open exercise: what a front end shows of it, and asks of it.

use std::sync::Arc;

use itertools::Itertools;
use thiserror::Error;

use super::attempt::Ruling;
use super::credit::Mark;
use super::drafts::Drafts;
use super::exam::Cover;
use super::journal::{Journal, JournalError};
use super::store::Heading;
use super::work::Work;
use super::{Act, Attempt, Reply, Rules, Standing, Trial};
use crate::drill::{Figure, Mistake, Question, RuleVersion, StepKey, Worksheet};
use crate::exercise::Posed;
use crate::notation::Style;
use crate::text;

/// What a student can ask of the step in focus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request<'a> {
    Answer(&'a str),
    Hint,
    Show,
    /// Notes that a word is run on the given automaton.
    Run(&'a str),
    Undo,
    Restart,
}

/// Why an exam cannot go on. The request was not taken.
#[derive(Debug, Error)]
pub enum Stopped {
    #[error("Time is up.")]
    TimeIsUp,
    #[error(
        "that was not taken, as it could not be saved; all before it is safe, and the same \
         command resumes"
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
    drafts: Drafts,
    /// So that a failure to save drafts is reported once, and not at every key.
    drafts_failed: bool,
}

impl Desk {
    /// Practice goes on whatever happens to the disk.
    pub(super) fn for_practice(
        posed: Arc<Posed>,
        mut journal: Journal<Heading>,
        style: Style,
    ) -> Self {
        let drafts = Drafts::beside_log(journal.path(), &posed.id);
        let mut work = Work::new(posed, Rules::Practice, style);
        if let Some(Err(error)) = journal.path().exists().then(|| journal.lock()) {
            work.warn_unsaved(&journal.read().err().unwrap_or(error));
        }
        work.replay(&mut journal);
        Self { work, ledger: Ledger::Progress(journal), drafts, drafts_failed: false }
    }

    pub(super) fn for_exam(posed: Arc<Posed>, mut journal: Journal<Cover>, style: Style) -> Self {
        let drafts = Drafts::beside_submission(journal.path(), journal.header().started, &posed.id);
        let mut work = Work::new(posed, Rules::Exam(journal.header().rules()), style);
        work.replay(&mut journal);
        Self { work, ledger: Ledger::Submission(journal), drafts, drafts_failed: false }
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

    /// Turns to `step` if it is open, and says whether it is.
    pub fn turn_to(&mut self, step: StepKey) -> bool {
        let is_open = self.attempt().drill().find(&step).is_some();
        if is_open {
            self.work.focus = Some(step);
        }
        is_open
    }

    /// Turns to the open step whose draft was changed last, if any has one.
    pub fn turn_to_latest_draft(&mut self) {
        let open =
            self.drafts.times().filter(|(step, _)| self.attempt().drill().find(step).is_some());
        if let Some((step, _)) = open.max_by_key(|&(_, at)| at) {
            self.work.focus = Some(step.clone());
        }
    }

    fn step(&self) -> Option<StepKey> {
        self.question().map(|question| question.step().key)
    }

    /// What has been typed at the step in focus and not accepted.
    pub fn draft(&self) -> &str {
        self.step().map_or("", |step| self.drafts.text(&step))
    }

    /// The draft reaches the disk at [`Self::save_drafts`], or when the desk is dropped.
    pub fn set_draft(&mut self, text: &str) {
        if let Some(step) = self.step() {
            self.drafts.set(&step, text);
        }
    }

    pub fn has_unsaved_drafts(&self) -> bool {
        self.drafts.needs_saving()
    }

    /// A failure is only a notice, even in an exam.
    pub fn save_drafts(&mut self) {
        let saved = self.drafts.save();
        let failed_before = std::mem::replace(&mut self.drafts_failed, saved.is_err());
        if let (Err(error), false) = (saved, failed_before) {
            self.notify(format!("Unfinished answers are not being saved: {error}"));
        }
    }

    /// The acts of this attempt, the latest first.
    fn acts(&self) -> impl Iterator<Item = &Act> {
        let entries = match &self.ledger {
            Ledger::Progress(journal) => journal.entries(),
            Ledger::Submission(journal) => journal.entries(),
        };
        let own = entries.iter().rev().filter(|entry| entry.exercise == self.posed().id);
        own.map(|entry| &entry.act).take_while(|act| **act != Act::Restart)
    }

    /// The answers that were marked in this attempt, as typed, the oldest first.
    pub fn earlier_answers(&self) -> Vec<String> {
        let texts = self.acts().filter_map(|act| match act {
            Act::Answer { text, .. } => Some(text.clone()),
            _ => None,
        });
        let mut texts = texts.dedup().collect_vec();
        texts.reverse();
        texts
    }

    /// Whether this text, spaces around it apart, has been marked wrong at the step in focus and
    /// would be again.
    pub fn was_marked_wrong(&self, line: &str) -> bool {
        let (focus, expanded) = (self.step(), self.work.expand_names(line).text);
        let is_same = |act: &Act| {
            matches!(act, Act::Answer { step, text, .. }
                if Some(step) == focus.as_ref() && text.trim() == expanded.trim())
        };
        self.acts().any(is_same)
            && self.work.act_for(Request::Answer(line)).is_ok_and(|act| {
                matches!(self.attempt().judge(&act, RuleVersion::CURRENT), Ok(Ruling::Wrong { .. }))
            })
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
            touched: self.work.touched.max(self.drafts.last_changed()),
            finished: self.attempt().is_finished(),
            score: self.attempt().score(),
            is_score_secret: self.attempt().length().is_none(),
        }
    }

    pub(super) fn notify(&mut self, notice: impl Into<String>) {
        self.work.notices.push(notice.into());
    }

    /// Things to tell the student that are no reply to a request.
    pub fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.work.notices)
    }

    /// Whether a word would run on what the exercise gives, and so might show an answer.
    pub fn may_run_show_answers(&self) -> bool {
        self.question().is_some() && !self.attempt().drill().givens().is_empty()
    }

    /// Runs `word`, and logs the run if it might show an answer.
    pub fn try_word(&mut self, word: &str, draft: &str) -> Result<Trial, String> {
        let trial = Trial::new(self, word, draft)?;
        if self.may_run_show_answers() {
            self.request(Request::Run(&trial.word())).map_err(|stopped| stopped.to_string())?;
        }
        Ok(trial)
    }

    pub fn request(&mut self, request: Request) -> Result<Reply, Stopped> {
        let act = match self.work.act_for(request) {
            Ok(act) => act,
            Err(refusal) => return Ok(Reply::Refused(refusal.to_string())),
        };
        let step = self.step();
        let mut reply = match &mut self.ledger {
            Ledger::Progress(journal) => self.work.practise(journal, act),
            Ledger::Submission(journal) => self.work.sit(journal, act)?,
        };
        if let (Reply::Unreadable(error), Request::Answer(typed)) = (&mut reply, request) {
            self.work.expand_names(typed).point_into_typed(error);
        }
        if reply == Reply::Restarted || self.attempt().is_finished() {
            self.drafts.clear();
        } else if let Some(step) = step
            // A step that an undo has closed will open again.
            && request != Request::Undo
            && self.attempt().drill().find(&step).is_none()
        {
            self.drafts.set(&step, "");
        }
        Ok(reply)
    }
}
