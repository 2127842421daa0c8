//! What the tutor says back to an act.

use super::attempt::{ActRefusal, Attempt, HINT_LEVELS, JudgedAct, OpenStep};
use crate::drill::StepRole;
use crate::drill::answer::Value;
use crate::drill::{Diagnosis, DiagnosisDetail, Mistake, Question};
use crate::notation::PrintOptions;
use crate::syntax::SyntaxError;

/// Follows a right answer that earns nothing.
pub const SEEN_IN_RUN: &str = " (no credit: a word that you ran showed it)";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// `echo` is the answer as it was understood.
    Correct {
        echo: String,
        free_choice: bool,
        /// Whether a run had shown the answer, so that it earns nothing.
        was_seen: bool,
    },
    Wrong {
        diagnosis: Diagnosis,
        tries_left: Option<u32>,
        filled_in: Option<ShownAnswer>,
    },
    /// The answer is taken, and gets no verdict. The text says what happens to it.
    Unmarked(String),
    Unreadable(SyntaxError),
    Hint {
        level: u32,
        text: String,
    },
    Shown(ShownAnswer),
    /// A run is noted. The front end shows the run itself.
    Ran,
    Undone,
    Restarted,
    /// The act does not apply now, and cost nothing.
    Refused(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShownAnswer {
    /// One line that would have been right if typed.
    pub answer: String,
    pub reason: String,
}

impl ShownAnswer {
    fn new(question: Question, value: &Value, style: PrintOptions) -> Self {
        Self {
            answer: question.expected().form.write(value, style),
            reason: question.coaching(style).reason,
        }
    }
}

impl Attempt {
    /// Puts a judged act into words, before it is committed.
    pub fn explain(&self, judged: &JudgedAct, style: PrintOptions) -> Reply {
        let question = |at: &OpenStep| self.drill().questions().nth(at.position);
        if let Some(reply) = self.reply_to_claim(judged, style) {
            return reply;
        }
        let reply = match judged {
            JudgedAct::Right(done) => question(&done.at).map(|question| Reply::Correct {
                echo: question.expected().form.write(&done.value, style),
                free_choice: done.at.free,
                was_seen: self.has_seen(question),
            }),
            JudgedAct::Wrong { at, wrong, filled_in, .. } => question(at).map(|question| {
                let tries_left = self.tries_left(question).map(|left| left - 1);
                let may_guess_again = self.rules().is_exam() && filled_in.is_none();
                let disclosure = if may_guess_again {
                    DiagnosisDetail::General
                } else {
                    DiagnosisDetail::Specific
                };
                Reply::Wrong {
                    diagnosis: question.diagnose(wrong, disclosure, style),
                    tries_left: tries_left.filter(|_| question.role() == StepRole::Usual),
                    filled_in: filled_in
                        .as_ref()
                        .filter(|_| question.role() == StepRole::Usual)
                        .map(|value| ShownAnswer::new(question, value, style)),
                }
            }),
            JudgedAct::Save { at, value, .. } => question(at).map(|question| {
                let echo = question.expected().form.echo(value, style);
                Reply::Unmarked(format!(
                    "Saved: {echo}. It is marked later, and you may still change it."
                ))
            }),
            JudgedAct::Run(_) => Some(Reply::Ran),
            JudgedAct::Hint(at) => question(at).map(|question| self.next_hint(question, at, style)),
            JudgedAct::Show(done) => question(&done.at)
                .map(|question| Reply::Shown(ShownAnswer::new(question, &done.value, style))),
            JudgedAct::Undo => Some(Reply::Undone),
            JudgedAct::Restart => Some(Reply::Restarted),
        };
        reply.unwrap_or_else(|| ActRefusal::NotOpen.into())
    }

    /// The mistake behind a wrong answer, even one that an exam does not tell the student.
    pub fn mistake_in(&self, judged: &JudgedAct) -> Option<Mistake> {
        let JudgedAct::Wrong { at, wrong, .. } = judged else { return None };
        let question = self.drill().questions().nth(at.position)?;
        question.diagnose(wrong, DiagnosisDetail::Specific, PrintOptions::default()).mistake
    }

    /// A claim gets the same reply whether or not it is right.
    pub(super) fn reply_to_claim(&self, judged: &JudgedAct, style: PrintOptions) -> Option<Reply> {
        let (step, value) = judged.final_answer()?;
        let question = self.drill().find(step).filter(|it| it.role() == StepRole::Claim)?;
        Some(Reply::Unmarked(format!("You say: {}.", question.expected().form.write(value, style))))
    }

    /// Past the last level, the last hint comes again at no cost.
    fn next_hint(&self, question: Question, at: &OpenStep, style: PrintOptions) -> Reply {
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

impl From<ActRefusal> for Reply {
    fn from(refusal: ActRefusal) -> Self {
        Self::Refused(refusal.to_string())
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
