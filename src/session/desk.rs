//! An open exercise: what a front end shows of it, and asks of it.

use std::sync::Arc;

use itertools::Itertools;
use thiserror::Error;

use super::credit::Mark;
use super::exam::Cover;
use super::journal::{Journal, JournalError};
use super::store::Heading;
use super::work::Work;
use super::{Attempt, Reply, Rules, Standing};
use crate::drill::{Figure, Mistake, Question, Worksheet};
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

    pub(super) fn for_exam(posed: Arc<Posed>, mut journal: Journal<Cover>, style: Style) -> Self {
        let mut work = Work::new(posed, Rules::Exam(journal.header().rules()), style);
        work.replay(&mut journal);
        Self { work, ledger: Ledger::Submission(journal) }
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
