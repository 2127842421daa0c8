//! Answers that are saved without a verdict, may be changed, and are marked only by the grader.

use super::attempt::{ActRefusal, Attempt, AttemptMode, JudgedAct};

use crate::drill::{Question, StepKey};
use crate::exercise::{ExamRules, Feedback};
use crate::notation::Notation;

impl Attempt {
    /// Whether the student is told nothing about how right their answers are.
    pub fn is_marked_later(&self) -> bool {
        self.posed().is_marked_later
            || matches!(self.rules(), AttemptMode::Exam(ExamRules { feedback: Feedback::None, .. }))
    }

    /// Whether an answer to `question` is only saved. One that later steps build on cannot be.
    pub fn only_saves(&self, question: Question) -> bool {
        let drill = self.drill();
        self.is_marked_later()
            && !question.expected().form.is_free_choice()
            && (drill.sheet().is_some() || !drill.is_length_secret())
            && drill.questions().len() >= drill.steps_left()
    }

    /// Whether every step is finished, or has an answer saved.
    pub fn is_all_answered(&self) -> bool {
        self.drill().questions().all(|question| self.saved().contains_key(&question.step().key))
    }

    /// Reads an answer and does not judge it, so that nothing can depend on whether it is right.
    pub(super) fn read_to_save(
        &self,
        step: &StepKey,
        text: &str,
        notation: Notation,
    ) -> Result<JudgedAct, ActRefusal> {
        let (question, at) = self.find(step)?;
        let value = question.expected().form.read(text, notation.plus());
        Ok(JudgedAct::Save {
            at,
            value: value.map_err(ActRefusal::Unreadable)?,
            text: text.to_owned(),
        })
    }
}
