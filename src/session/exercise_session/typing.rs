//! What has been typed in an exercise: the drafts, and the answers that were given before.

use itertools::Itertools;

use super::ExerciseSession;
use crate::automaton::StateSet;
use crate::drill::sheet::{Sheet, TypedSheet};
use crate::drill::{LabelAbbreviations, RuleVersion, StepKey, UnabbreviatedAnswer};
use crate::session::{Act, JudgedAct, Reply};

/// The answer that leaves the value before it as it is.
pub const UNCHANGED: &str = "=";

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
        if self.drafts.needs_saving() {
            self.save_work_on_grid();
        }
        let saved = self.drafts.save();
        let failed_before = std::mem::replace(&mut self.drafts_failed, saved.is_err());
        if let (Err(error), false) = (saved, failed_before) {
            self.notify(format!("Unfinished answers are not being saved: {error}"));
        }
    }

    /// Where answers are only saved, a sheet or a table counts as it stands, handed in or not.
    fn save_work_on_grid(&mut self) {
        let Some(question) = self.question().filter(|&it| self.attempt.only_saves(it)) else {
            return;
        };
        let line = match self.automaton_table() {
            Some(table) => {
                let (rows, _) = self.table_draft(&table);
                let is_automaton = rows != table.blank() && table.fault(&rows).is_none();
                is_automaton.then(|| self.table_answer(&table, &rows))
            }
            None => self.sheet().map(|_| self.typed_sheet().to_string()),
        };
        let reads =
            |line: &String| question.expected().form.read(line, self.style.notation.plus()).is_ok();
        if let Some(line) = line.filter(|line| reads(line) && self.saved_answer() != Some(line)) {
            // If the exam has stopped, the next key says so.
            let _ = self.answer(&line);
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

    /// What [`UNCHANGED`] stands for at the step in focus, unless it is an answer of its own there.
    pub fn unchanged_answer(&self) -> Option<String> {
        let question = self.question()?;
        let (form, value) = (question.expected().form, question.coaching(self.style).unchanged?);
        // Among states the sign is only a separator, and alone it reads as no state.
        let own = form.read(UNCHANGED, self.style.notation.plus()).ok();
        own.is_none_or(|it| it == StateSet::default().into())
            .then(|| form.write(&value, self.style))
    }

    /// The answer as it is judged and logged: with labels in place of their short names.
    pub(super) fn expand_names(&self, typed: &str) -> UnabbreviatedAnswer {
        if let Some(unchanged) =
            (typed.trim() == UNCHANGED).then(|| self.unchanged_answer()).flatten()
        {
            return LabelAbbreviations::default().expand(&unchanged, self.style);
        }
        let question = self.question().filter(|_| LabelAbbreviations::may_occur_in(typed));
        let names = question.map(|question| question.coaching(self.style).short_names);
        names.unwrap_or_default().expand(typed, self.style)
    }

    /// The sheet to fill in, if the work is unaided and not finished.
    pub fn sheet(&self) -> Option<&Sheet> {
        self.attempt.drill().sheet()
    }

    /// The sheet as it stands: its draft, or else what was last marked.
    pub fn typed_sheet(&self) -> TypedSheet {
        let marked = || self.marked_answers().last().map(|(_, text)| text.as_str());
        let draft = Some(self.draft()).filter(|draft| !draft.is_empty());
        TypedSheet::parse(draft.or_else(marked).unwrap_or_default())
    }

    /// Makes `typed` the draft. The closing `;` keeps a sheet that has been wiped from being no draft.
    pub fn set_typed_sheet(&mut self, typed: &TypedSheet) {
        let is_untouched = typed.rows.is_empty() && self.marked_answers().next().is_none();
        self.set_draft(&if is_untouched { String::new() } else { format!("{typed} ;") });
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
