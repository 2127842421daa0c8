//! What an exam keeps from the student: reasons, verdicts, or the hidden answer.

use std::borrow::Cow;

use super::ExerciseSession;
use crate::drill::RowExplanation;
use crate::drill::answer::Value;
use crate::drill::{Diagnosis, Drill, DrillOutcome, StepKey};
use crate::exercise::Feedback;
use crate::session::{Attempt, AttemptMode, JudgedAct, Reply};

impl ExerciseSession {
    /// The reply to `judged`, with no more in it than the rules allow. `after` is the attempt once
    /// `judged` is committed.
    pub(super) fn reply_to(&self, judged: &JudgedAct, after: &Attempt) -> Reply {
        if self.attempt.is_marked_later()
            && self.attempt.reply_to_claim(judged, self.style).is_none()
            && let Some((step, value)) = judged.final_answer()
        {
            return Reply::Unmarked(self.taken_unmarked(step, value, after));
        }
        let is_terse = matches!(after.rules(), AttemptMode::Exam(rules) if rules.feedback == Feedback::Verdict);
        let hides = self.hides_result(after);
        match self.attempt.explain(judged, self.style) {
            Reply::Wrong { diagnosis, tries_left, filled_in } => {
                let terse = Diagnosis {
                    mistake: None,
                    witness: None,
                    text: "Not right.".into(),
                    faults: Vec::new(),
                };
                Reply::Wrong {
                    diagnosis: if is_terse { terse } else { diagnosis },
                    tries_left,
                    filled_in: filled_in.filter(|_| !hides),
                }
            }
            Reply::Shown(_) if hides => Reply::Unmarked("You have given this step up.".to_owned()),
            reply => reply,
        }
    }

    fn taken_unmarked(&self, step: &StepKey, value: &Value, after: &Attempt) -> String {
        let question = self.attempt.drill().find(step);
        let echo = question.map(|question| question.expected().form.write(value, self.style));
        let sequel =
            if after.is_finished() { "" } else { " The work goes on from the right value." };
        format!("Taken, and marked later: {}.{sequel}", echo.unwrap_or_default())
    }

    /// Whether `attempt` ended on a step that was filled in with an answer that others must not see.
    fn hides_result(&self, attempt: &Attempt) -> bool {
        let was_filled_in = || attempt.last_finished().is_some_and(|it| attempt.mark(it).revealed);
        attempt.is_finished()
            && (attempt.is_marked_later() || self.keeps_answers_secret && was_filled_in())
    }

    /// The drill as the student may see it.
    pub(super) fn visible_drill(&self) -> Cow<'_, Drill> {
        if !self.hides_result(&self.attempt) {
            return Cow::Borrowed(self.attempt.drill());
        }
        let before = self.attempt.drill_before_last_step();
        before.map_or(Cow::Borrowed(&self.posed().drill), Cow::Owned)
    }

    /// The result, or `None` until the work is finished.
    pub fn outcome(&self) -> Option<DrillOutcome> {
        if self.hides_result(&self.attempt) {
            return Some(DrillOutcome::new("", "The solution is not shown in this exam.", None));
        }
        self.attempt.drill().outcome(self.style)
    }

    /// What a finished row or label means: the last one, or the one `back` places before it.
    /// An error says why there is none.
    pub fn meaning(&self, back: usize) -> Result<RowExplanation, &'static str> {
        if self.attempt.rules().is_exam() {
            return Err("an exam gives no reasons while it runs");
        }
        self.attempt
            .drill()
            .meaning(back, self.style)
            .ok_or("there is no finished row or label to explain")
    }

    /// The score from 0 to 1, or `None` if only the grader gives it.
    pub fn score(&self) -> Option<f64> {
        (!self.attempt.is_marked_later()).then(|| self.attempt.score())
    }

    /// The answer that is saved at the step in focus, as it was typed.
    pub fn saved_answer(&self) -> Option<&str> {
        self.attempt.saved().get(&self.step()?).map(String::as_str)
    }
}
