use super::{FindErrorDrill, FindErrorStep, PlantedError};
use crate::automaton::ComparedSide;
use crate::drill::kinds::prelude::*;

pub const ERROR_OVERLOOKED: Mistake =
    Mistake::new("error-overlooked", "passing a solution that has an error").telling_an_answer();
pub const LATER_STEP_BLAMED: Mistake =
    Mistake::new("later-step-blamed", "blaming a step after the first wrong one")
        .telling_an_answer();

impl Coach for FindErrorDrill {
    fn coach(&self, step: FindErrorStep, style: PrintOptions) -> StepTexts {
        let Some((_, question)) = self.to_correct(step) else { return self.coach_locate(style) };
        let texts = question.coaching(style);
        let question = format!("Correct step {}. {}", self.wrong_number(), texts.question);
        StepTexts { question, ..texts }
    }

    fn predicted_errors(&self, step: FindErrorStep, style: PrintOptions) -> Vec<PredictedError> {
        if let Some((_, question)) = self.to_correct(step) {
            return question.construction.predicted_errors(0, style);
        }
        if self.solution.error.is_none() {
            return Vec::new();
        }
        let later = (self.wrong_number() + 1..=self.solution.steps.len()).map(|number| {
            let text = format!("The work has gone wrong before step {number}.");
            LATER_STEP_BLAMED.gives(Value::Option(number), text)
        });
        later.chain([ERROR_OVERLOOKED.gives(Value::Option(0), "There is an error.")]).collect()
    }

    fn predicted_error_pairs(&self, step: FindErrorStep) -> Vec<PredictedErrorPair> {
        let question = self.to_correct(step).map(|(_, question)| question);
        question.map(|it| it.construction.predicted_error_pairs(0)).unwrap_or_default()
    }

    fn pinpoint(&self, step: FindErrorStep, given: &Value) -> Option<String> {
        self.to_correct(step)?.1.construction.pinpoint(0, given)
    }

    fn evidence(
        &self,
        step: FindErrorStep,
        wrong: &WrongAnswer,
        style: PrintOptions,
    ) -> Option<WrongAnswerEvidence> {
        if let Some((_, question)) = self.to_correct(step) {
            return question.construction.evidence(0, wrong, style);
        }
        let Value::Option(number) = wrong.given else { return None };
        match &self.solution.error {
            Some(error) if number == 0 || number > self.wrong_number() => {
                let witness = Some(error.witness.word.clone());
                Some(WrongAnswerEvidence { text: error.wrong_word(style), witness })
            }
            _ => {
                let blamed = self.solution.steps.get(number.checked_sub(1)?)?;
                let reason = blamed.question().coaching(style).reason;
                let text = format!("Step {number} is right. {reason}");
                Some(WrongAnswerEvidence { text, witness: None })
            }
        }
    }
}

impl FindErrorDrill {
    /// The question and the hints have one form, whether or not there is an error.
    fn coach_locate(&self, style: PrintOptions) -> StepTexts {
        let word = match &self.solution.error {
            Some(error) => error.witness.word.clone(),
            None => self.word_to_follow(),
        };
        let numbers = self.solution.shortlist.clone().map(|index| index + 1);
        StepTexts {
            question: "Which is the first wrong step, if any?".to_owned(),
            rule: "Work each step yourself from the steps above it, and compare. Stop at the \
                   first difference."
                .to_owned(),
            look: format!(
                "Follow the word {} through the automaton, and then through the solution. Do \
                 they agree?",
                style.word(&word)
            ),
            almost: format!("If any step is wrong, the first is {}.", text::or_list(numbers)),
            reason: match &self.solution.error {
                Some(error) => error.wrong_word(style),
                None => "Each step follows from the automaton and the steps above it.".to_owned(),
            },
            wanted: "the answer is the first step that does not follow from those above it"
                .to_owned(),
            ..StepTexts::default()
        }
    }

    /// A shortest word that the automaton accepts, or else the empty word.
    fn word_to_follow(&self) -> String {
        let nothing = self.given.with_accepting(StateSet::default());
        let found = self.given.difference(&nothing, &mut Budget::for_remark());
        found.ok().flatten().map(|found| found.word).unwrap_or_default()
    }
}

impl PlantedError {
    pub(super) fn wrong_word(&self, style: PrintOptions) -> String {
        let word = style.word(&self.witness.word);
        match self.witness.accepted_by {
            ComparedSide::Left => {
                format!("The solution's result accepts {word}, but the automaton does not.")
            }
            ComparedSide::Right => {
                format!("The automaton accepts {word}, but the solution's result does not.")
            }
        }
    }
}
