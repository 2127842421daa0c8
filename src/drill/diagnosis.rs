//! Saying why an answer is wrong.

use itertools::Itertools;

use super::answer::{Comparison, Value};
use super::cause::{Cause, likely_cause};
use super::construction::Evidence;
use super::{Mistake, Question, WrongAnswer};
use crate::automaton::Side;
use crate::limits::Budget;
use crate::notation::Style;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnosis {
    pub mistake: Option<Mistake>,
    pub witness: Option<String>,
    pub text: String,
}

/// How much a diagnosis may tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Disclosure {
    /// It may point at states, edges and words.
    Specific,
    /// It names the mistake or states the rule. While an exam allows another try, anything that it
    /// pointed at, even whether the answer has too much or too little, would help to correct a guess.
    General,
}

impl Question<'_> {
    pub fn diagnose(&self, wrong: &WrongAnswer, disclosure: Disclosure, style: Style) -> Diagnosis {
        let (construction, position) = (self.construction, self.position);
        let expected = self.expected();
        let slips = construction.slips(position, style);
        let objection = construction.objection(position, &wrong.given);
        let cause = objection.as_ref().map(Cause::One).or_else(|| {
            let pairs = construction.slip_pairs(position);
            // Past the limit on work a rival cause may have been missed, so none is claimed.
            likely_cause(&wrong.given, &expected, &slips, &pairs).ok().flatten()
        });
        let mistake = cause.as_ref().and_then(|cause| match cause {
            Cause::One(slip) => slip.mistake,
            Cause::Two([first, _]) => Some(*first),
        });

        if disclosure == Disclosure::General && !construction.is_open_ended(position) {
            let mistake = mistake.filter(|mistake| !mistake.tells_an_answer);
            let cause = mistake.map(|mistake| format!("This looks like {}.", mistake.summary));
            let text =
                cause.unwrap_or_else(|| format!("Not right: {}.", self.coaching(style).wanted));
            return Diagnosis { mistake, witness: None, text };
        }

        let evidence = construction.evidence(position, wrong, style);
        let evidence = evidence.or_else(|| self.word_as_evidence(wrong, style));
        let fault = || {
            construction
                .pinpoint(position, &wrong.given)
                .unwrap_or_else(|| expected.contrast(&wrong.given, &self.coaching(style), style))
        };
        let remark = match cause {
            Some(Cause::One(slip)) => Some(slip.text.clone()),
            Some(Cause::Two([first, second])) => Some(format!(
                "This looks like two mistakes at once: {}, and {}.",
                first.summary, second.summary
            )),
            None => {
                let mut budget = Budget::for_remark();
                let mut facts = slips.iter().filter(|slip| slip.mistake.is_none());
                let fact = facts.find(|slip| {
                    wrong.given.compare(&slip.value, &mut budget) == Ok(Comparison::Same)
                });
                fact.map(|slip| slip.text.clone()).or_else(|| evidence.is_none().then(fault))
            }
        };
        let text = remark.iter().chain(evidence.as_ref().map(|it| &it.text)).join(" ");
        Diagnosis { mistake, witness: evidence.and_then(|evidence| evidence.witness), text }
    }

    /// The named mistakes that would change the answer here, each with the answer that it gives.
    pub fn traps(&self) -> Vec<(Mistake, Value)> {
        let right = self.expected().right;
        let mut budget = Budget::for_remark();
        (self.construction.slips(self.position, Style::default()).into_iter())
            .filter(|slip| {
                matches!(slip.value.compare(&right, &mut budget), Ok(Comparison::Different(_)))
            })
            .filter_map(|slip| Some((slip.mistake?, slip.value)))
            .collect()
    }

    fn word_as_evidence(&self, wrong: &WrongAnswer, style: Style) -> Option<Evidence> {
        let witness = wrong.witness.as_ref()?;
        let (word, coaching) = (style.word(&witness.word), self.coaching(style));
        let text = match witness.accepted_by {
            Side::Left => format!("Yours matches {word}, but {}.", coaching.surplus),
            Side::Right => format!("Yours misses {word}: {}.", coaching.wanted),
        };
        Some(Evidence { text, witness: Some(witness.word.clone()) })
    }
}
