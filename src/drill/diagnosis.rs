//! Saying why an answer is wrong.

use itertools::Itertools;

use super::answer::{AnswerComparison, AnswerForm, Value};
use super::cause::{LikelyCause, likely_cause};
use super::construction::WrongAnswerEvidence;
use super::judge::Verdict;
use super::sheet::SheetFault;
use super::{Mistake, Question, WrongAnswer};
use crate::automaton::ComparedSide;
use crate::limits::Budget;
use crate::notation::PrintOptions;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnosis {
    pub mistake: Option<Mistake>,
    pub witness: Option<String>,
    pub text: String,
    /// For a sheet: its faults, in the order of the construction. `text` tells of the first.
    pub faults: Vec<SheetFault>,
}

/// How much a diagnosis may tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DiagnosisDetail {
    /// It may point at states, edges and words.
    Specific,
    /// It names the mistake or states the rule. While an exam allows another try, anything that it
    /// pointed at, even whether the answer has too much or too little, would help to correct a guess.
    General,
}

impl Question<'_> {
    pub fn diagnose(
        &self,
        wrong: &WrongAnswer,
        disclosure: DiagnosisDetail,
        style: PrintOptions,
    ) -> Diagnosis {
        let (construction, position) = (self.construction, self.position);
        let expected = self.expected();
        if let (AnswerForm::Sheet(sheet), Value::Sheet(rows)) = (&expected.form, &wrong.given) {
            return sheet.diagnose(rows, disclosure, style);
        }
        let predicted_errors = construction.predicted_errors(position, style);
        let cause = wrong.objection.as_deref().map(LikelyCause::One).or_else(|| {
            let pairs = construction.predicted_error_pairs(position);
            // Past the limit on work a rival cause may have been missed, so none is claimed.
            likely_cause(&wrong.given, &expected, &predicted_errors, &pairs).ok().flatten()
        });
        let mistake = cause.as_ref().and_then(|cause| match cause {
            LikelyCause::One(predicted) => predicted.mistake,
            LikelyCause::Two([first, _]) => Some(*first),
        });

        if disclosure == DiagnosisDetail::General && !construction.is_open_ended(position) {
            let mistake = mistake.filter(|mistake| !mistake.tells_an_answer);
            let cause = mistake.map(|mistake| format!("This looks like {}.", mistake.summary));
            let text =
                cause.unwrap_or_else(|| format!("Not right: {}.", self.coaching(style).wanted));
            return Diagnosis { mistake, witness: None, text, faults: Vec::new() };
        }

        let evidence = construction.evidence(position, wrong, style);
        let evidence = evidence.or_else(|| self.word_as_evidence(wrong, style));
        let fault = || {
            construction
                .pinpoint(position, &wrong.given)
                .unwrap_or_else(|| expected.contrast(&wrong.given, &self.coaching(style), style))
        };
        let remark = match cause {
            Some(LikelyCause::One(predicted)) => Some(predicted.text.clone()),
            Some(LikelyCause::Two([first, second])) => Some(format!(
                "This looks like two mistakes at once: {}, and {}.",
                first.summary, second.summary
            )),
            None => {
                let mut budget = Budget::for_remark();
                let mut facts =
                    predicted_errors.iter().filter(|predicted| predicted.mistake.is_none());
                let fact = facts.find(|predicted| {
                    wrong.given.compare(&predicted.value, &mut budget) == Ok(AnswerComparison::Same)
                });
                fact.map(|predicted| predicted.text.clone())
                    .or_else(|| evidence.is_none().then(fault))
            }
        };
        let text = remark.iter().chain(evidence.as_ref().map(|it| &it.text)).join(" ");
        Diagnosis {
            mistake,
            witness: evidence.and_then(|evidence| evidence.witness),
            text,
            faults: Vec::new(),
        }
    }

    /// The named mistakes that would give a wrong answer here, each with that answer.
    pub fn traps(&self) -> Vec<(Mistake, Value)> {
        let (expected, mut budget) = (self.expected(), Budget::for_remark());
        let Self { construction, position } = *self;
        let mut is_trap =
            |value: &Value| match construction.judge(position, &expected, value, &mut budget) {
                Ok(Verdict::Wrong { objection: None, .. }) => true,
                // If it means the same as the model answer, it was not the mistake that made it wrong.
                Ok(Verdict::Wrong { .. }) => matches!(
                    value.compare(&expected.right, &mut budget),
                    Ok(AnswerComparison::Different(_))
                ),
                Ok(Verdict::Right | Verdict::Undecided(_)) | Err(_) => false,
            };
        let predicted_errors =
            construction.predicted_errors(position, PrintOptions::default()).into_iter();
        predicted_errors
            .filter(|predicted| is_trap(&predicted.value))
            .filter_map(|predicted| Some((predicted.mistake?, predicted.value)))
            .collect()
    }

    fn word_as_evidence(
        &self,
        wrong: &WrongAnswer,
        style: PrintOptions,
    ) -> Option<WrongAnswerEvidence> {
        let witness = wrong.witness.as_ref()?;
        let (word, coaching) = (style.word(&witness.word), self.coaching(style));
        let text = match witness.accepted_by {
            ComparedSide::Left => format!("Yours matches {word}, but {}.", coaching.surplus),
            ComparedSide::Right => format!("Yours misses {word}: {}.", coaching.wanted),
        };
        Some(WrongAnswerEvidence { text, witness: Some(witness.word.clone()) })
    }
}
