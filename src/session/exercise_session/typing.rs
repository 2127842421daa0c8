//! What has been typed in an exercise: the drafts, and the answers that were given before.

use itertools::Itertools;

use super::ExerciseSession;
use crate::drill::{ExpandedAnswer, RuleVersion, ShortNames, StepKey};
use crate::session::{Act, JudgedAct, Reply};

impl ExerciseSession {
    /// Moves the focus to the open step whose draft was changed last, if any has one.
    pub fn turn_to_latest_draft(&mut self) {
        let open =
            self.drafts.times().filter(|(step, _)| self.attempt.drill().find(step).is_some());
        if let Some((step, _)) = open.max_by_key(|&(_, at)| at) {
            self.focus = Some(step.clone());
        }
    }

    /// What has been typed at the step in focus and not accepted.
    pub fn draft(&self) -> &str {
        let typed = self.step().map(|step| self.drafts.text(&step)).filter(|text| !text.is_empty());
        typed.or_else(|| self.saved_answer()).unwrap_or_default()
    }

    /// The draft reaches the disk at [`Self::save_drafts`], or when the session is dropped.
    pub fn set_draft(&mut self, text: &str) {
        if let Some(step) = self.step() {
            self.drafts.set(&step, text, self.clock.now());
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

    /// Removes the drafts that are of no more use after an act at `step` that got `reply`.
    pub(super) fn drop_spent_drafts(&mut self, step: Option<StepKey>, reply: &Reply) {
        if *reply == Reply::Restarted || self.attempt.is_finished() {
            self.drafts.clear();
        } else if let Some(step) = step
            // A step that an undo has closed will open again.
            && *reply != Reply::Undone
            && self.attempt.drill().find(&step).is_none()
        {
            self.drafts.set(&step, "", self.clock.now());
        }
    }

    /// The answer as it is judged and logged: with labels in place of their short names.
    pub(super) fn expand_names(&self, typed: &str) -> ExpandedAnswer {
        let question = self.question().filter(|_| ShortNames::may_occur_in(typed));
        let names = question.map(|question| question.coaching(self.style).short_names);
        names.unwrap_or_default().expand(typed, self.style)
    }

    /// The answers that were marked in this attempt, each with its step, the oldest first.
    fn marked_answers(&self) -> impl Iterator<Item = (&StepKey, &String)> {
        Self::entries(&self.target, self.posed()).filter_map(|entry| match &entry.act {
            Act::Answer { step, text, .. } => Some((step, text)),
            _ => None,
        })
    }

    /// The answers that were marked in this attempt, the oldest first.
    pub fn earlier_answers(&self) -> Vec<String> {
        self.marked_answers().map(|(_, text)| text.clone()).dedup().collect()
    }

    /// Whether `line` has been marked wrong at the step in focus, and would be again.
    pub fn was_marked_wrong(&self, line: &str) -> bool {
        let Some(step) = self.step() else { return false };
        let (text, notation) = (self.expand_names(line).text, self.style.notation);
        self.marked_answers().any(|(at, earlier)| *at == step && earlier.trim() == text.trim())
            && matches!(
                self.attempt.judge(&Act::Answer { step, text, notation }, RuleVersion::CURRENT),
                Ok(JudgedAct::Wrong { .. })
            )
    }
}
