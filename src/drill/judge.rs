//! Judging one answer to one step, and saying why it is wrong.

use itertools::Itertools;

use super::answer::{Comparison, Expected, Value};
use super::construction::{AnyConstruction, Evidence};
use super::{Coaching, Mistake, Step};
use crate::automaton::Witness;
use crate::limits::{Budget, Exceeded};
use crate::notation::{Notation, Plus, Style};
use crate::regex::{Regex, Term};
use crate::syntax::SyntaxError;

/// A step that is open now.
#[derive(Clone, Copy)]
pub struct Question<'d> {
    construction: &'d dyn AnyConstruction,
    position: usize,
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

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnosis {
    pub mistake: Option<Mistake>,
    pub witness: Option<String>,
    pub text: String,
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
        let expected = self.expected();
        let given = expected.form.read(text, notation.plus())?;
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
        match other_plus_is_right(&expected, text, notation, &mut budget) {
            Some(error) => Err(error),
            None => Ok(Checked::Wrong(WrongAnswer { given, witness })),
        }
    }

    pub fn partial_credit(&self, wrong: &WrongAnswer) -> f64 {
        self.construction.partial_credit(self.position, &wrong.given)
    }

    /// Runs each faulty method on this step, and names the first that gives this answer.
    pub fn diagnose(&self, wrong: &WrongAnswer, style: Style) -> Diagnosis {
        let mut budget = Budget::for_remark();
        let slip = self.construction.objection(self.position, &wrong.given).or_else(|| {
            let slips = self.construction.slips(self.position, style).into_iter();
            let mut slips = slips.sorted_by_key(|slip| slip.is_variant);
            slips.find(|slip| wrong.given.compare(&slip.value, &mut budget) == Ok(Comparison::Same))
        });
        let evidence = self.construction.evidence(self.position, wrong, style).or_else(|| {
            let witness = wrong.witness.as_ref()?;
            Some(Evidence { text: verdict_on(witness, style), witness: Some(witness.word.clone()) })
        });
        let text = match (&slip, &evidence) {
            (Some(slip), Some(evidence)) => format!("{} {}", slip.text, evidence.text),
            (Some(slip), None) => slip.text.clone(),
            (None, Some(evidence)) => evidence.text.clone(),
            (None, None) => {
                self.expected().contrast(&wrong.given, &self.coaching(style).surplus, style)
            }
        };
        let witness = evidence.and_then(|evidence| evidence.witness);
        Diagnosis { mistake: slip.and_then(|slip| slip.mistake), witness, text }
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

fn verdict_on(witness: &Witness, style: Style) -> String {
    let word = style.word(&witness.word);
    match witness.accepted_by {
        crate::automaton::Side::Left => format!("Your answer accepts {word}, and should not."),
        crate::automaton::Side::Right => format!("Your answer misses {word}."),
    }
}

/// The two meanings of `+` are a matter of notation, and never worth a wrong verdict.
fn other_plus_is_right(
    expected: &Expected,
    text: &str,
    notation: Notation,
    budget: &mut Budget,
) -> Option<SyntaxError> {
    let first_plus = text.find('+')?;
    let other = expected.form.read(text, notation.plus().other()).ok()?;
    if !matches!(&other, Value::Regex(regex) if !is_contrived(regex))
        || other.compare(&expected.right, budget) != Ok(Comparison::Same)
    {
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
