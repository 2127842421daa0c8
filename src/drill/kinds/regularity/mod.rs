//! Is it regular? The student says so or not, and then backs that up.

mod coach;
mod game;
mod sample;
#[cfg(test)]
mod tests;
mod truth;
mod view;

use self::game::PumpingRounds;
use self::truth::{REGULAR, SOLUTION, TrueVerdict};
use super::prelude::*;
use crate::drill::StepRole;
use crate::drill::answer::{RegularityArgumentForm, Spellings};

pub static KIND: Kind = Kind {
    name: "regularity",
    title: "is it regular?",
    task: "Decide whether this language is regular, and back your verdict up.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &METHOD, &REGULAR, &SOLUTION],
    mistakes: &[game::MISTAKES],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks {
        takes_any_description: true,
        without_answers: truth::without_answers,
        doubts: truth::doubts,
        ..KindHooks::NONE
    },
    #[cfg(test)]
    tests: tests::TESTS,
};

static METHOD: YamlChoiceKey<RegularityArgumentForm> = YamlChoiceKey {
    name: "method",
    about: "How to show that a language is not regular: by the pumping lemma, or a fooling set.",
    values: &[
        ("pumping", RegularityArgumentForm::PumpingWord),
        ("fooling", RegularityArgumentForm::FoolingSet),
    ],
};

/// An option's position says whether the language is regular.
const VERDICTS: &[Spellings] = &[
    &["not regular", "no", "n", "nonregular", "non-regular", "non regular", "irregular", "not"],
    &["regular", "yes", "y", "r"],
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum RegularityStep {
    /// Whether the student may choose the split.
    WhoSplits,
    /// Whether a language whose words pump must be regular.
    Converse,
    Verdict,
    Argue(RegularityArgumentForm),
    Pump,
}

#[derive(Clone)]
struct RegularityDrill {
    given: Arc<GivenLanguage>,
    truth: Arc<TrueVerdict>,
    method: RegularityArgumentForm,
    /// The student's verdict, until it fails. Then the right one.
    claim: Option<bool>,
    has_claim_failed: bool,
    /// The argument that stands.
    argument: Option<Value>,
    rounds: Option<PumpingRounds>,
    /// The steps up to the verdict.
    opening: StepPlan<RegularityStep>,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let (method, mut opening) = (METHOD.get(problem), StepPlan::new());
    if problem.is_guided() && method == RegularityArgumentForm::PumpingWord {
        opening.stage([RegularityStep::WhoSplits]);
        opening.stage([RegularityStep::Converse]);
    }
    opening.stage([RegularityStep::Verdict]);
    Ok(Drill::new(RegularityDrill {
        given: Arc::new(problem.language()?.clone()),
        truth: Arc::new(TrueVerdict::of(problem, method)?),
        method,
        claim: None,
        has_claim_failed: false,
        argument: None,
        rounds: None,
        opening,
    }))
}

impl RegularityDrill {
    fn is_claim_wrong(&self) -> bool {
        self.claim.zip(self.truth.is_regular()).is_some_and(|(claim, truth)| claim != truth)
    }

    fn form_for(&self, is_regular: bool) -> RegularityArgumentForm {
        if is_regular { RegularityArgumentForm::RegexOrAutomaton } else { self.method }
    }

    fn splits(&self) -> impl Iterator<Item = &(crate::language::PumpingSplit, usize)> + Clone {
        self.rounds.iter().flat_map(|rounds| &rounds.splits)
    }
}

impl Construction for RegularityDrill {
    type Step = RegularityStep;

    fn open(&self) -> Vec<RegularityStep> {
        match (self.claim, &self.argument, &self.rounds) {
            (None, ..) => self.opening.open(),
            (Some(claim), None, _) => vec![RegularityStep::Argue(self.form_for(claim))],
            (.., Some(rounds)) if rounds.chosen.is_empty() => vec![RegularityStep::Pump],
            _ => Vec::new(),
        }
    }

    fn steps_left(&self) -> usize {
        let form = self.form_for(self.truth.is_regular().or(self.claim).unwrap_or(true));
        match self.argument {
            None => {
                self.opening.left() + 1 + usize::from(form == RegularityArgumentForm::PumpingWord)
            }
            Some(_) => self.open().len(),
        }
    }

    fn describe(&self, step: RegularityStep) -> Step {
        match step {
            RegularityStep::WhoSplits => Step::new("who-splits"),
            RegularityStep::Converse => Step::new("converse"),
            RegularityStep::Verdict => Step::new("verdict"),
            RegularityStep::Argue(RegularityArgumentForm::RegexOrAutomaton) => Step::new("design"),
            RegularityStep::Argue(RegularityArgumentForm::PumpingWord) => Step::new("word"),
            RegularityStep::Argue(RegularityArgumentForm::FoolingSet) => Step::new("fooling-set"),
            RegularityStep::Pump => {
                let splits =
                    self.splits().map(|(it, _)| vec![it.x.clone(), it.y.clone(), it.z.clone()]);
                Step::new("pump")
                    .with("p", self.rounds.as_ref().map(|it| it.p))
                    .with("splits", splits.collect_vec())
            }
        }
    }

    fn expect(&self, step: RegularityStep) -> ExpectedAnswer<'_> {
        match step {
            RegularityStep::WhoSplits | RegularityStep::Converse => {
                ExpectedAnswer::yes_or_no(false)
            }
            RegularityStep::Verdict => ExpectedAnswer::new(
                AnswerForm::OneOf(VERDICTS),
                self.truth.is_regular().unwrap_or(true),
            ),
            RegularityStep::Argue(form) => {
                let model = if self.is_claim_wrong() { Value::NoWord } else { self.truth.model() };
                ExpectedAnswer::new(
                    AnswerForm::Argument(self.given.automaton.alphabet(), form),
                    model,
                )
            }
            RegularityStep::Pump => {
                let least = self.splits().map(|it| it.1).collect_vec();
                ExpectedAnswer::new(AnswerForm::Numbers(least.len()), Value::Numbers(least))
            }
        }
    }

    fn judge(
        &self,
        step: RegularityStep,
        expected: &ExpectedAnswer,
        given: &Value,
        budget: &mut Budget,
    ) -> Result<Verdict, LimitExceeded> {
        match (step, given) {
            (RegularityStep::Argue(_), _) => self.judge_argument(given, budget),
            (RegularityStep::Pump, Value::Numbers(chosen)) => self.judge_pumps(chosen, budget),
            _ => Verdict::by_model(expected, given, budget),
        }
    }

    fn role(&self, step: RegularityStep) -> StepRole {
        match step {
            RegularityStep::Verdict => StepRole::Claim,
            _ if self.is_claim_wrong() => StepRole::AfterWrongClaim,
            _ => StepRole::Usual,
        }
    }

    fn is_length_secret(&self) -> bool {
        !self.open().is_empty()
    }

    fn record(&mut self, step: RegularityStep, value: Value) -> Result<(), InternalError> {
        self.opening.tick(step);
        match (step, value) {
            (RegularityStep::WhoSplits | RegularityStep::Converse, _) => {}
            (RegularityStep::Verdict, verdict) => self.claim = Some(verdict == true.into()),
            (RegularityStep::Argue(_), _) if self.is_claim_wrong() => {
                (self.claim, self.has_claim_failed) = (self.truth.is_regular(), true)
            }
            (RegularityStep::Argue(_), argument) => {
                if let Value::Family(family) = &argument {
                    self.rounds = PumpingRounds::new(self.language(), family);
                }
                self.argument = Some(argument);
            }
            (RegularityStep::Pump, Value::Numbers(chosen)) => {
                self.rounds.as_mut().ok_or(InternalError::NoResult)?.chosen = chosen
            }
            (RegularityStep::Pump, _) => return Err(InternalError::AnswerType),
        }
        Ok(())
    }
}
