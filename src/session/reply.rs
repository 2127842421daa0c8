//! What the tutor says back to an act.

use super::attempt::{Attempt, HINT_LEVELS, Place, Refusal, Ruling};
use crate::drill::answer::Value;
use crate::drill::{Diagnosis, Disclosure, Mistake, Question};
use crate::notation::Style;
use crate::syntax::SyntaxError;

/// Follows a right answer that earns nothing.
pub const SEEN_IN_RUN: &str = " (no credit: a word that you ran showed it)";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// With the answer as it was understood.
    Correct {
        echo: String,
        free_choice: bool,
        /// Whether a run had shown the answer, so that it earns nothing.
        was_seen: bool,
    },
    Wrong {
        diagnosis: Diagnosis,
        tries_left: Option<u32>,
        filled_in: Option<Shown>,
    },
    Unreadable(SyntaxError),
    Hint {
        level: u32,
        text: String,
    },
    Shown(Shown),
    /// A run is noted. The front end shows the run itself.
    Ran,
    Undone,
    Restarted,
    /// The request does not apply now, and cost nothing.
    Refused(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shown {
    /// One line that would have been right if typed.
    pub answer: String,
    pub reason: String,
}

impl Shown {
    fn new(question: Question, value: &Value, style: Style) -> Self {
        Self {
            answer: question.expected().form.write(value, style),
            reason: question.coaching(style).reason,
        }
    }
}

impl Attempt {
    /// Puts a ruling into words, before it is committed.
    pub fn explain(&self, ruling: &Ruling, style: Style) -> Reply {
        let question = |at: &Place| self.drill().questions().nth(at.position);
        let reply = match ruling {
            Ruling::Right(done) => question(&done.at).map(|question| Reply::Correct {
                echo: question.expected().form.write(&done.value, style),
                free_choice: done.at.free,
                was_seen: self.has_seen(question),
            }),
            Ruling::Wrong { at, wrong, filled_in, .. } => question(at).map(|question| {
                let tries_left = self.tries_left(question).map(|left| left - 1);
                let may_guess_again = self.rules().is_exam() && filled_in.is_none();
                let disclosure =
                    if may_guess_again { Disclosure::General } else { Disclosure::Specific };
                Reply::Wrong {
                    diagnosis: question.diagnose(wrong, disclosure, style),
                    tries_left,
                    filled_in: filled_in.as_ref().map(|value| Shown::new(question, value, style)),
                }
            }),
            Ruling::Run(_) => Some(Reply::Ran),
            Ruling::Hint(at) => question(at).map(|question| self.next_hint(question, at, style)),
            Ruling::Show(done) => question(&done.at)
                .map(|question| Reply::Shown(Shown::new(question, &done.value, style))),
            Ruling::Undo => Some(Reply::Undone),
            Ruling::Restart => Some(Reply::Restarted),
        };
        reply.unwrap_or_else(|| Reply::Refused(Refusal::NotOpen.to_string()))
    }

    /// The mistake behind a wrong answer, even one that an exam does not tell the student.
    pub fn mistake_in(&self, ruling: &Ruling) -> Option<Mistake> {
        let Ruling::Wrong { at, wrong, .. } = ruling else { return None };
        let question = self.drill().questions().nth(at.position)?;
        question.diagnose(wrong, Disclosure::Specific, Style::default()).mistake
    }

    /// Past the last level, the last hint comes again at no cost.
    fn next_hint(&self, question: Question, at: &Place, style: Style) -> Reply {
        let (level, coaching) =
            ((self.mark(&at.key).hints + 1).min(HINT_LEVELS), question.coaching(style));
        let text = match (level, &self.posed().hint) {
            (1, Some(authors)) => format!("{} {authors}", coaching.rule),
            (1, None) => coaching.rule,
            (2, _) => coaching.look,
            _ => coaching.almost,
        };
        Reply::Hint { level, text }
    }
}

impl Reply {
    pub fn mistake(&self) -> Option<Mistake> {
        match self {
            Self::Wrong { diagnosis, .. } => diagnosis.mistake,
            _ => None,
        }
    }
}
