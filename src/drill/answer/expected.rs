//! A step's right answer, and what can be said of it without giving it away.

use itertools::Itertools;

use super::{Form, Value, Vocabulary, edges};
use crate::automaton::{Names, StateSet};
use crate::limits::{Budget, Exceeded};
use crate::notation::Style;
use crate::text;

#[derive(Clone, Debug)]
pub struct Expected<'a> {
    pub form: Form<'a>,
    /// For a free choice, the usual one.
    pub right: Value,
}

impl<'a> Expected<'a> {
    pub fn new(form: Form<'a>, right: impl Into<Value>) -> Self {
        Self { form, right: right.into() }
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

    /// Names what is too much in `given`, for the reason `surplus`, but only counts what is missing.
    pub fn contrast(&self, given: &Value, surplus: &str, style: Style) -> String {
        const MOST_NAMED: usize = 4;
        let ((noun, right), (_, given)) =
            (self.items(&self.right, style), self.items(given, style));
        let extra =
            given.iter().filter(|item| !right.contains(item)).take(MOST_NAMED).collect_vec();
        let missing = right.iter().filter(|item| !given.contains(item)).count();
        let reason = if surplus.is_empty() { String::new() } else { format!(": {surplus}") };
        let too_much = match extra.as_slice() {
            [] => None,
            [only] => Some(format!("{only} does not belong{reason}.")),
            several => Some(format!("{} do not belong{reason}.", text::and_list(several))),
        };
        let too_little = match missing {
            0 => None,
            // One wrong state in place of the one right state is a single fault.
            1 if right.len() == 1 && given.len() == 1 => None,
            1 => Some(format!("One {noun} is missing.")),
            _ => Some(format!("{missing} {noun}s are missing.")),
        };
        let sentences = too_much.into_iter().chain(too_little).join(" ");
        if sentences.is_empty() { "That is not right.".to_owned() } else { sentences }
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
