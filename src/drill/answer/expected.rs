//! A step's model answer, and the hints about it that do not give it away.

use super::{AnswerForm, StateGrouping, StateVocabulary, Value, edges};
use crate::automaton::{StateNames, StateSet};
use crate::drill::{InternalError, StepTexts};
use crate::limits::{Budget, LimitExceeded};
use crate::notation::PrintOptions;
use crate::text;

#[derive(Clone, Debug)]
pub struct ExpectedAnswer<'a> {
    pub form: AnswerForm<'a>,
    /// The model answer, which a reveal shows. Other answers may be right too.
    pub right: Value,
    /// How many answers make sense, where that is fewer than the form can read.
    choices: Option<usize>,
}

impl<'a> ExpectedAnswer<'a> {
    pub fn new(form: AnswerForm<'a>, right: impl Into<Value>) -> Self {
        Self { form, right: right.into(), choices: None }
    }

    /// Notes that the answer is plainly one of `choices`, such as the one state that a DFA is in.
    pub fn among(self, choices: usize) -> Self {
        Self { choices: Some(choices), ..self }
    }

    /// How many different answers make sense, or `None` if they are too many to count.
    pub fn choices(&self) -> Option<usize> {
        let subsets = |items: usize| 1usize.checked_shl(u32::try_from(items).ok()?);
        self.choices.or_else(|| match &self.form {
            AnswerForm::OneOf(options) => Some(options.len()),
            AnswerForm::Picks { count, several: false } => Some(*count),
            AnswerForm::Picks { count, several: true } => subsets(*count),
            AnswerForm::States(vocabulary) => subsets(vocabulary.names.len()),
            AnswerForm::Groups(_, StateGrouping::Rows { rows, .. }) => subsets(rows.len()),
            _ => None,
        })
    }

    /// Roughly how many answers a student might guess as readily as `given`.
    pub fn answers_like(&self, given: &Value) -> f64 {
        let size = match given {
            Value::Regex(regex) => regex.size(),
            Value::Groups(groups) => groups.len(),
            Value::Edges(edges) => edges.len(),
            Value::Automaton(automaton) => automaton.edges().len(),
            Value::States(states) => states.len(),
            Value::Sheet(rows) => rows.len(),

            Value::Word(word) => word.chars().count(),
            Value::Words(words) => words.len(),
            Value::WordGroups(groups) => groups.len(),
            Value::Option(_)
            | Value::NoWord
            | Value::Number(_)
            | Value::Picks(_)
            | Value::Numbers(_)
            | Value::Family(_)
            | Value::FoolingSet(_) => 1,
        };
        self.choices().map_or(4.0_f64.powi(size.min(20) as i32 + 1), |choices| choices as f64)
    }

    pub fn states(names: &'a StateNames, right: StateSet) -> Self {
        Self::new(AnswerForm::States(names.into()), right)
    }

    pub fn yes_or_no(right: bool) -> Self {
        Self::new(AnswerForm::YES_NO, right)
    }

    /// The model answer, in the form that the step takes. Fails if a regex is too large, which can
    /// happen after a bad order of state elimination.
    pub fn into_model(self) -> Result<Value, LimitExceeded> {
        match (self.form, self.right) {
            (_, Value::Regex(regex)) => regex.within_limits().map(Value::Regex),
            (AnswerForm::Regex(_), Value::Automaton(automaton)) => {
                automaton.to_regex(&mut Budget::default()).map(Value::Regex)
            }
            (_, value) => Ok(value),
        }
    }

    /// The third hint for an answer that is a list: all its items but the last.
    pub fn all_but_the_last(&self, style: PrintOptions) -> String {
        let (noun, items) = self.items(&self.right, style);
        match items.as_slice() {
            [] => format!("Check whether there is any such {noun} at all."),
            [_] => match self.shortlist() {
                Some(states) => format!("The answer is exactly one state: {states}."),
                None => format!("The answer is exactly one {noun}."),
            },
            [known @ .., _] => {
                format!(
                    "The answer has {}: {} and one more.",
                    text::count(items.len(), noun),
                    known.join(", ")
                )
            }
        }
    }

    /// The one right state and another, in an order that does not tell which is which.
    fn shortlist(&self) -> Option<String> {
        let (AnswerForm::States(StateVocabulary { names, .. }), Value::States(right)) =
            (&self.form, &self.right)
        else {
            return None;
        };
        let first = (right.only()?.index() / 2 * 2).min(names.len().saturating_sub(2));
        (names.len() > 2).then(|| text::or_list(names.iter().skip(first).take(2)))
    }

    /// Tells of one item too many in `given`, or else that one is missing. It never names the missing
    /// one, and so never gives the answer.
    pub fn contrast(&self, given: &Value, coaching: &StepTexts, style: PrintOptions) -> String {
        let StepTexts { surplus, wanted, .. } = coaching;
        if let (
            AnswerForm::Groups(vocabulary, StateGrouping::Rows { rows, .. }),
            Value::Groups(sets),
        ) = (&self.form, given)
            && let Some(set) = sets.iter().find(|&set| rows.iter().all(|row| row.states != *set))
        {
            return format!(
                "{} is no row of the DFA. Choose among its rows, by their labels.",
                vocabulary.show(set, style)
            );
        }
        let ((noun, right), (_, items)) =
            (self.items(&self.right, style), self.items(given, style));
        let is_list = !matches!(
            self.form,
            AnswerForm::OneOf(_)
                | AnswerForm::Number
                | AnswerForm::Groups(_, StateGrouping::Blocks { .. })
        );
        match items.iter().find(|item| !right.contains(item)) {
            _ if !is_list => text::sentence(&format!("not so: {wanted}")),
            Some(extra) => format!("{extra} does not belong: {surplus}."),
            None => format!("At least one {noun} is missing: {wanted}."),
        }
    }

    /// What the items of `value` are called, and each one written out. None if it is not a list.
    fn items(&self, value: &Value, style: PrintOptions) -> (&'static str, Vec<String>) {
        match (&self.form, value) {
            (
                AnswerForm::States(StateVocabulary { names, .. }) | AnswerForm::AnyOf(names, _),
                Value::States(states),
            ) => ("state", states.iter().map(|state| names.quoted(state)).collect()),
            (AnswerForm::Groups(vocabulary, grouping), Value::Groups(groups)) => {
                let noun = if vocabulary.is_of_pairs() { "pair" } else { grouping.noun() };
                (noun, groups.iter().map(|group| vocabulary.show(group, style)).collect())
            }
            (AnswerForm::Edges { names, .. }, Value::Edges(all)) => {
                ("edge", all.iter().map(|&edge| edges::write(names, [edge], style)).collect())
            }
            (_, Value::Option(_) | Value::Regex(_) | Value::Automaton(_) | Value::Sheet(_)) => {
                ("answer", Vec::new())
            }

            (
                _,
                Value::Word(_)
                | Value::NoWord
                | Value::Words(_)
                | Value::WordGroups(_)
                | Value::Number(_)
                | Value::Picks(_)
                | Value::Numbers(_)
                | Value::Family(_)
                | Value::FoolingSet(_),
            ) => ("answer", Vec::new()),
            (_, Value::States(_) | Value::Groups(_) | Value::Edges(_)) => {
                ("answer", vec![InternalError::AnswerType.to_string()])
            }
        }
    }
}
