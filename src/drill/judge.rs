//! Judging one answer to one step.

use serde::{Deserialize, Serialize};

use super::StepRole;
use super::answer::{AnswerComparison, AnswerForm, ExpectedAnswer, Value};
use super::coaching::PredictedError;
use super::construction::AnyConstruction;
use super::{Step, StepTexts};
use crate::automaton::DistinguishingWord;
use crate::limits::{Budget, LimitExceeded};
use crate::notation::{Notation, PlusMeaning, PrintOptions};
use crate::regex::{Regex, RegexDialect, RegexNode};
use crate::syntax::SyntaxError;

/// A step that is open now.
#[derive(Clone, Copy)]
pub struct Question<'d> {
    pub(super) construction: &'d dyn AnyConstruction,
    pub(super) position: usize,
}

/// The verdict on an answer that could be read.
#[derive(Clone, Debug)]
pub enum CheckedAnswer {
    Right(Value),
    Wrong(WrongAnswer),
}

#[derive(Clone, Debug)]
pub struct WrongAnswer {
    pub given: Value,
    /// Where the answer is a language: a word that it gets wrong. The answer is the left side.
    pub witness: Option<DistinguishingWord>,
    /// The condition that the answer fails, if the kind's own judge refused it.
    pub(super) objection: Option<Box<PredictedError>>,
}

/// What a kind's judge says of an answer. The fields are those of [`WrongAnswer`].
pub enum Verdict {
    Right,
    /// It is shown neither right nor wrong, for this reason, and so costs nothing.
    Undecided(String),
    Wrong {
        witness: Option<DistinguishingWord>,
        objection: Option<Box<PredictedError>>,
    },
}

impl Verdict {
    /// Right if `given` means the same as the model answer, or if the step is a free choice.
    pub fn by_model(
        expected: &ExpectedAnswer,
        given: &Value,
        budget: &mut Budget,
    ) -> Result<Self, LimitExceeded> {
        if expected.form.is_free_choice() {
            return Ok(Self::Right);
        }
        Ok(match given.compare(&expected.right, budget)? {
            AnswerComparison::Same => Self::Right,
            AnswerComparison::Different(witness) => Self::Wrong { witness, objection: None },
        })
    }

    /// Wrong because of `objection`, which the student is told. Any witness is kept.
    pub fn but(self, objection: PredictedError) -> Self {
        let witness = match self {
            Self::Right | Self::Undecided(_) => None,
            Self::Wrong { witness, .. } => witness,
        };
        Self::Wrong { witness, objection: Some(Box::new(objection)) }
    }
}

/// The rules by which an answer is read and credited. Each stored act names its own, so that it
/// keeps its score when the rules are corrected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "u8", try_from = "u8")]
pub enum RuleVersion {
    V1 = 1,
    V2 = 2,
}

impl RuleVersion {
    pub const CURRENT: Self = Self::V2;
}

impl From<RuleVersion> for u8 {
    fn from(version: RuleVersion) -> Self {
        version as Self
    }
}

impl TryFrom<u8> for RuleVersion {
    type Error = &'static str;

    fn try_from(number: u8) -> Result<Self, Self::Error> {
        [Self::V1, Self::V2].into_iter().find(|&it| it as u8 == number).ok_or("unknown rules")
    }
}

impl<'d> Question<'d> {
    pub(super) fn new(construction: &'d dyn AnyConstruction, position: usize) -> Self {
        Self { construction, position }
    }

    /// Its index among the open steps. It is valid until the next answer is recorded.
    pub fn position(&self) -> usize {
        self.position
    }

    pub fn step(&self) -> Step {
        self.construction.describe(self.position)
    }

    pub fn expected(&self) -> ExpectedAnswer<'d> {
        self.construction.expect(self.position)
    }

    pub fn coaching(&self, style: PrintOptions) -> StepTexts {
        let mut coaching = self.construction.coach(self.position, style);
        if coaching.almost.is_empty() {
            coaching.almost = self.expected().all_but_the_last(style);
        }
        coaching
    }

    /// An error means that the answer is unreadable, which costs nothing.
    pub fn check(&self, text: &str, notation: Notation) -> Result<CheckedAnswer, SyntaxError> {
        self.check_under(RuleVersion::CURRENT, text, notation)
    }

    /// Whether running `word` on the given automaton shows this step's answer.
    pub fn role(&self) -> StepRole {
        self.construction.role(self.position)
    }

    pub fn is_shown_by_run(&self, word: &str) -> bool {
        self.construction.is_shown_by_run(self.position, word)
    }

    /// As [`Self::check`], for an answer that was stored under `rules`.
    pub fn check_under(
        &self,
        rules: RuleVersion,
        text: &str,
        notation: Notation,
    ) -> Result<CheckedAnswer, SyntaxError> {
        let expected = self.expected();
        let given = match rules {
            RuleVersion::V1 => expected.form.read_format_1(text, notation.plus())?,
            RuleVersion::V2 => expected.form.read(text, notation.plus())?,
        };

        let mut budget = Budget::for_answer();
        let mut judge =
            |value: &Value| self.construction.judge(self.position, &expected, value, &mut budget);
        let (witness, objection) = match judge(&given) {
            Ok(Verdict::Right) => return Ok(CheckedAnswer::Right(given)),
            Ok(Verdict::Wrong { witness, objection }) => (witness, objection),
            Ok(Verdict::Undecided(reason)) => return Err(SyntaxError::whole(text, reason)),
            Err(limit) => return Err(too_complex(text, limit)),
        };
        // An answer stored under the first rules was marked then, so it passed this check.
        let is_checked = rules != RuleVersion::V1;
        let is_right = |other: &Value| matches!(judge(other), Ok(Verdict::Right));
        match is_checked
            .then(|| other_plus_is_right(&expected.form, text, notation, is_right))
            .flatten()
        {
            Some(error) => Err(error),
            None => Ok(CheckedAnswer::Wrong(WrongAnswer { given, witness, objection })),
        }
    }

    /// Judges an answer that was not typed, such as an automaton from a file.
    pub fn check_value(&self, given: Value) -> Result<CheckedAnswer, LimitExceeded> {
        let verdict = self.construction.judge(
            self.position,
            &self.expected(),
            &given,
            &mut Budget::for_answer(),
        )?;
        Ok(match verdict {
            Verdict::Right => CheckedAnswer::Right(given),
            Verdict::Undecided(_) => return Err(LimitExceeded::Work),
            Verdict::Wrong { witness, objection } => {
                CheckedAnswer::Wrong(WrongAnswer { given, witness, objection })
            }
        })
    }

    pub fn partial_credit(&self, wrong: &WrongAnswer) -> f64 {
        self.construction.partial_credit(self.position, wrong)
    }
}

fn too_complex(text: &str, limit: LimitExceeded) -> SyntaxError {
    SyntaxError::whole(
        text,
        match limit {
            LimitExceeded::Work | LimitExceeded::States(_) => {
                "too complex to check within the limit on work for one answer; write it more simply"
                    .to_owned()
            }
            limit => format!("too complex to check: {limit}"),
        },
    )
}

/// If `text` would be right with the other meaning of `+` (union, or "one or more"), an error that
/// explains this. The answer then counts as unreadable, which costs nothing.
fn other_plus_is_right(
    form: &AnswerForm,
    text: &str,
    notation: Notation,
    is_right: impl FnOnce(&Value) -> bool,
) -> Option<SyntaxError> {
    let first_plus = text.find('+')?;
    let other = match (form, notation.plus()) {
        (AnswerForm::Regex(alphabet), plus) => {
            let dialect = RegexDialect::over(alphabet, plus).with_other_plus();
            Regex::parse(text, dialect).ok().filter(|regex| !is_contrived(regex))?.into()
        }
        (AnswerForm::Sheet(_), PlusMeaning::Union) => {
            form.read(text, PlusMeaning::OneOrMore).ok()?
        }
        (AnswerForm::Sheet(_), PlusMeaning::OneOrMore) => {
            form.read(text, PlusMeaning::Union).ok()?
        }
        _ => return None,
    };
    if !is_right(&other) {
        return None;
    }
    let message = match notation.plus() {
        PlusMeaning::Union => {
            "here + between two operands is union, and your answer is right only if it means \
             \"one or more\"; write ^+ for that"
        }
        PlusMeaning::OneOrMore => {
            "in programmer notation + means \"one or more\", and your answer is right only if it \
             means union; write | for that"
        }
    };
    Some(SyntaxError { span: first_plus..first_plus + 1, message: message.to_owned() })
}

/// Whether a reading is one that nobody means, as `a*+b` and `a+ε` are with "one or more".
fn is_contrived(regex: &Regex) -> bool {
    let is_epsilon = |inner: &Regex| *inner.term() == RegexNode::Epsilon;
    let is_plus =
        |inner: &Regex| matches!(inner.term(), RegexNode::Repeat { min: 1, max: None, .. });
    let here = match regex.term() {
        RegexNode::Repeat { inner, .. } => {
            is_plus(regex) && matches!(inner.term(), RegexNode::Star(_) | RegexNode::Epsilon)
        }
        RegexNode::Concat(factors) => {
            factors.windows(2).any(|pair| is_plus(&pair[0]) && is_epsilon(&pair[1]))
        }
        _ => false,
    };
    here || regex.term().operands().iter().any(is_contrived)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{ab, regex};

    #[test]
    fn trying_the_other_plus_leaves_the_dot_as_it_is() {
        let alphabet = ab();
        let is_excused = |right: &str, text: &str, notation| {
            let is_right = |other: &Value| {
                other.compare(&regex(right).into(), &mut Budget::for_answer())
                    == Ok(AnswerComparison::Same)
            };
            other_plus_is_right(&AnswerForm::Regex(&alphabet), text, notation, is_right).is_some()
        };
        assert!(is_excused("a(a|b)b|b", "a.b+b", Notation::Programmer));
        assert!(!is_excused("ab|b", "a.b+b", Notation::Programmer));
        assert!(is_excused("abb*a", "a.b+a", Notation::Standard));
        assert!(!is_excused("a(a|b)bb*a", "a.b+a", Notation::Standard));
    }
}
