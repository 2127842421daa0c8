//! A step's right answer, and what can be said of it without giving it away.

use super::{Form, Grouping, Value, Vocabulary, edges};
use crate::automaton::{Names, StateSet};
use crate::drill::Coaching;
use crate::limits::{Budget, Exceeded};
use crate::notation::Style;
use crate::text;

#[derive(Clone, Debug)]
pub struct Expected<'a> {
    pub form: Form<'a>,
    /// For a free choice, the usual one.
    pub right: Value,
    /// How many answers make sense, where that is fewer than the form can read.
    choices: Option<usize>,
}

impl<'a> Expected<'a> {
    pub fn new(form: Form<'a>, right: impl Into<Value>) -> Self {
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
            Form::OneOf(options) => Some(options.len()),
            Form::States(vocabulary) => subsets(vocabulary.names.len()),
            Form::Groups(_, Grouping::Rows { rows, .. }) => subsets(rows.len()),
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
            Value::Option(_) => 1,
        };
        self.choices().map_or(4.0_f64.powi(size.min(20) as i32 + 1), |choices| choices as f64)
    }

    pub fn states(names: &'a Names, right: StateSet) -> Self {
        Self::new(Form::States(names.into()), right)
    }

    pub fn yes_or_no(right: bool) -> Self {
        Self::new(Form::YES_NO, right)
    }

    /// The right answer, to fill in for the student. A bad order of elimination can outgrow this.
    pub fn into_model(self) -> Result<Value, Exceeded> {
        match (self.form, self.right) {
            (_, Value::Regex(regex)) => regex.within_limits().map(Value::Regex),
            (Form::Regex(_), Value::Automaton(automaton)) => {
                automaton.to_regex(&mut Budget::default()).map(Value::Regex)
            }
            (_, value) => Ok(value),
        }
    }

    /// The last hint for an answer that is a list.
    pub fn all_but_the_last(&self, style: Style) -> String {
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
        let (Form::States(Vocabulary { names, .. }), Value::States(right)) =
            (&self.form, &self.right)
        else {
            return None;
        };
        let first = (right.only()?.index() / 2 * 2).min(names.len().saturating_sub(2));
        (names.len() > 2).then(|| text::or_list(names.iter().skip(first).take(2)))
    }

    /// Tells of one item too many in `given`, or else that one is missing. It never names the missing
    /// one, and so never gives the answer.
    pub fn contrast(&self, given: &Value, coaching: &Coaching, style: Style) -> String {
        let Coaching { surplus, wanted, .. } = coaching;
        if let (Form::Groups(vocabulary, Grouping::Rows { rows, .. }), Value::Groups(sets)) =
            (&self.form, given)
            && let Some(set) = sets.iter().find(|&set| rows.iter().all(|row| row.states != *set))
        {
            return format!(
                "{} is no row of the DFA. Choose among its rows, by their labels.",
                vocabulary.show(set, style)
            );
        }
        let ((noun, right), (_, items)) =
            (self.items(&self.right, style), self.items(given, style));
        let is_list =
            !matches!(self.form, Form::OneOf(_) | Form::Groups(_, Grouping::Blocks { .. }));
        match items.iter().find(|item| !right.contains(item)) {
            _ if !is_list => text::sentence(&format!("not so: {wanted}")),
            Some(extra) => format!("{extra} does not belong: {surplus}."),
            None => format!("At least one {noun} is missing: {wanted}."),
        }
    }

    fn items(&self, value: &Value, style: Style) -> (&'static str, Vec<String>) {
        match (&self.form, value) {
            (Form::States(vocabulary), Value::States(states)) => {
                ("state", states.iter().map(|state| vocabulary.names.quoted(state)).collect())
            }
            (Form::Groups(vocabulary, grouping), Value::Groups(groups)) => {
                let noun = if vocabulary.is_of_pairs() { "pair" } else { grouping.noun() };
                (noun, groups.iter().map(|group| vocabulary.show(group, style)).collect())
            }
            (Form::Edges { names, .. }, Value::Edges(all)) => {
                ("edge", all.iter().map(|&edge| edges::write(names, [edge], style)).collect())
            }
            _ => ("answer", Vec::new()),
        }
    }
}
