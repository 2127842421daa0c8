//! Judging one answer to one step.

use serde::{Deserialize, Serialize};

use super::answer::{Comparison, Expected, Form, Value};
use super::construction::AnyConstruction;
use super::{Coaching, Step};
use crate::automaton::Witness;
use crate::limits::{Budget, Exceeded};
use crate::notation::{Notation, Plus, Style};
use crate::regex::{Dialect, Regex, Term};
use crate::syntax::SyntaxError;

/// A step that is open now.
#[derive(Clone, Copy)]
pub struct Question<'d> {
    pub(super) construction: &'d dyn AnyConstruction,
    pub(super) position: usize,
}

/// An answer that could be read.
#[derive(Clone, Debug)]
pub enum Checked {
    Right(Value),
    Wrong(WrongAnswer),
}

#[derive(Clone, Debug)]
pub struct WrongAnswer {
    pub given: Value,
    /// Where the answer is a language: a word that it gets wrong. The answer is the left side.
    pub witness: Option<Witness>,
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

    /// Its place among the open steps, until the drill moves on.
    pub fn position(&self) -> usize {
        self.position
    }

    pub fn step(&self) -> Step {
        self.construction.describe(self.position)
    }

    pub fn expected(&self) -> Expected<'d> {
        self.construction.expect(self.position)
    }

    pub fn coaching(&self, style: Style) -> Coaching {
        let mut coaching = self.construction.coach(self.position, style);
        if coaching.almost.is_empty() {
            coaching.almost = self.expected().all_but_the_last(style);
        }
        coaching
    }

    /// An error means that the answer is unreadable, which costs nothing.
    pub fn check(&self, text: &str, notation: Notation) -> Result<Checked, SyntaxError> {
        self.check_under(RuleVersion::CURRENT, text, notation)
    }

    /// Whether running `word` on the given automaton shows this step's answer.
    pub fn is_shown_by_run(&self, word: &str) -> bool {
        self.construction.is_shown_by_run(self.position, word)
    }

    /// As [`Self::check`], for an answer that was stored under `rules`.
    pub fn check_under(
        &self,
        rules: RuleVersion,
        text: &str,
        notation: Notation,
    ) -> Result<Checked, SyntaxError> {
        let expected = self.expected();
        let given = match rules {
            RuleVersion::V1 => expected.form.read_format_1(text, notation.plus())?,
            RuleVersion::V2 => expected.form.read(text, notation.plus())?,
        };
        if expected.form.is_free_choice() {
            return Ok(Checked::Right(given));
        }
        let mut budget = Budget::for_answer();
        let witness = match given.compare(&expected.right, &mut budget) {
            Ok(Comparison::Same)
                if self.construction.objection(self.position, &given).is_none() =>
            {
                return Ok(Checked::Right(given));
            }
            Ok(Comparison::Same) => None,
            Ok(Comparison::Different(witness)) => witness,
            Err(limit) => return Err(too_complex(text, limit)),
        };
        // An answer stored under the first rules was marked then, so it passed this check.
        let is_checked = rules != RuleVersion::V1;
        match is_checked
            .then(|| other_plus_is_right(&expected, text, notation, &mut budget))
            .flatten()
        {
            Some(error) => Err(error),
            None => Ok(Checked::Wrong(WrongAnswer { given, witness })),
        }
    }

    pub fn partial_credit(&self, wrong: &WrongAnswer) -> f64 {
        self.construction.partial_credit(self.position, &wrong.given)
    }
}

fn too_complex(text: &str, limit: Exceeded) -> SyntaxError {
    SyntaxError::whole(
        text,
        match limit {
            Exceeded::Work | Exceeded::States(_) => {
                "too complex to check within the limit on work for one answer; write it more simply"
                    .to_owned()
            }
            limit => format!("too complex to check: {limit}"),
        },
    )
}

/// The two meanings of `+` are a matter of notation, and never worth a wrong verdict.
fn other_plus_is_right(
    expected: &Expected,
    text: &str,
    notation: Notation,
    budget: &mut Budget,
) -> Option<SyntaxError> {
    let first_plus = text.find('+')?;
    let Form::Regex(alphabet) = expected.form else { return None };
    let dialect = Dialect::over(alphabet, notation.plus()).with_other_plus();
    let other = Regex::parse(text, dialect).ok().filter(|regex| !is_contrived(regex))?;
    if Value::from(other).compare(&expected.right, budget) != Ok(Comparison::Same) {
        return None;
    }
    let message = match notation.plus() {
        Plus::Union => {
            "here + between two operands is union, and your answer is right only if it means \
             \"one or more\"; write ^+ for that"
        }
        Plus::OneOrMore => {
            "in programmer notation + means \"one or more\", and your answer is right only if it \
             means union; write | for that"
        }
    };
    Some(SyntaxError { span: first_plus..first_plus + 1, message: message.to_owned() })
}

/// Whether a reading is one that nobody means, as `a*+b` and `a+ε` are with "one or more".
fn is_contrived(regex: &Regex) -> bool {
    let is_epsilon = |inner: &Regex| *inner.term() == Term::Epsilon;
    let is_plus = |inner: &Regex| matches!(inner.term(), Term::Repeat { min: 1, max: None, .. });
    let here = match regex.term() {
        Term::Repeat { inner, .. } => {
            is_plus(regex) && matches!(inner.term(), Term::Star(_) | Term::Epsilon)
        }
        Term::Concat(factors) => {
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
            let expected = Expected::new(Form::Regex(&alphabet), regex(right));
            other_plus_is_right(&expected, text, notation, &mut Budget::for_answer()).is_some()
        };
        assert!(is_excused("a(a|b)b|b", "a.b+b", Notation::Programmer));
        assert!(!is_excused("ab|b", "a.b+b", Notation::Programmer));
        assert!(is_excused("abb*a", "a.b+a", Notation::Standard));
        assert!(!is_excused("a(a|b)bb*a", "a.b+a", Notation::Standard));
    }
}
