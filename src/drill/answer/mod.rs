//! What students type: the forms that an answer can take, read into values and written back.

mod argument;
mod automaton;
mod edge_syntax;
mod edges;
mod expected;
mod format_1;
mod groups;
mod keywords;
mod labels;
mod names;
mod numbered;
mod numbers;
mod states;
#[cfg(test)]
mod tests;
mod value;
mod words;

use std::collections::BTreeSet;

use itertools::Itertools;

pub use argument::RegularityArgumentForm;
pub use automaton::{AutomatonTable, TableRows, read as read_automaton, write_automaton};
pub use edge_syntax::read_edge_list;
pub use expected::ExpectedAnswer;
pub use groups::{LabelledRow, StateGrouping, row_labels};
pub use labels::read_labels;
pub use numbered::MOST_NUMBERED;
pub use states::StateVocabulary;
pub use value::{AnswerComparison, Value};
pub use words::WordSet;

use super::InternalError;
use super::sheet::Sheet;
use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Edge, StateNames, StateSet};
use crate::limits::{self, LimitExceeded};
use crate::notation::{PlusMeaning, PrintOptions};
use crate::regex::{Regex, RegexDialect};
use crate::syntax::SyntaxError;
use crate::text;

/// The words for one option of a [`AnswerForm::OneOf`]; the first is the one printed.
pub type Spellings = &'static [&'static str];

const NO_OR_YES: &[Spellings] = &[
    &["no", "n", "false", "reject", "rejects", "rejected"],
    &["yes", "y", "true", "accept", "accepts", "accepted"],
];

/// What sort of answer a step takes, with all that is needed to read one.
#[derive(Clone, Debug)]
pub enum AnswerForm<'a> {
    /// A set of states, or a pair.
    States(StateVocabulary<'a>),
    /// Any one of these states: a free choice, which is not scored.
    AnyOf(&'a StateNames, StateSet),
    /// Several sets of states.
    Groups(StateVocabulary<'a>, StateGrouping),
    OneOf(&'static [Spellings]),
    Regex(&'a Alphabet),
    /// New edges. Those that are there already may be repeated.
    Edges {
        names: &'a StateNames,
        alphabet: &'a Alphabet,
        present: BTreeSet<Edge>,
    },
    Automaton(&'a Alphabet),
    Argument(&'a Alphabet, RegularityArgumentForm),
    /// This many numbers, in order.
    Numbers(usize),
    /// A whole construction, as rows of cells.
    Sheet(&'a Sheet),
    /// One word, or `none` to say that no word will do.
    WordOrNone(&'a Alphabet),
    Words(&'a Alphabet),
    /// A partition of these words.
    WordGroups(&'a Alphabet, &'a [String]),
    Number,
    /// One of `count` numbered options, or with `several` any set of them.
    Picks {
        count: usize,
        several: bool,
    },
}

impl AnswerForm<'_> {
    pub const YES_NO: Self = Self::OneOf(NO_OR_YES);

    /// Whether answers are sets, which have one tidy spelling.
    pub fn is_set(&self) -> bool {
        matches!(self, Self::States(_) | Self::Groups(..))
    }

    pub fn is_free_choice(&self) -> bool {
        matches!(self, Self::AnyOf(..))
    }

    /// Whether the question cannot be answered without the worksheet.
    pub fn needs_worksheet(&self) -> bool {
        matches!(
            self,
            Self::Groups(..)
                | Self::AnyOf(..)
                | Self::WordOrNone(_)
                | Self::Numbers(_)
                | Self::Picks { .. }
        )
    }

    /// `text` has been through [`text::normalize`].
    pub fn read(&self, text: &str, plus: PlusMeaning) -> Result<Value, SyntaxError> {
        self.check_length(text)?;
        Ok(match self {
            Self::States(vocabulary) => vocabulary.read_answer(text)?.into(),
            Self::AnyOf(names, among) => states::read_one_of(names, among, text)?.into(),
            Self::Groups(vocabulary, grouping) => groups::read(*vocabulary, grouping, text)?.into(),
            Self::OneOf(options) => {
                let typed = text.trim().to_lowercase();
                let find = |word| options.iter().position(|spellings| spellings.contains(&word));
                let chosen = find(typed.as_str()).or_else(|| find(typed.trim_end_matches('.')));
                Value::Option(
                    chosen.ok_or_else(|| {
                        SyntaxError::whole(text, format!("type {}", self.guidance()))
                    })?,
                )
            }
            Self::Regex(alphabet) => Regex::parse(text, RegexDialect::over(alphabet, plus))?.into(),
            Self::Edges { names, alphabet, present } => {
                edges::read_new(names, alphabet, present, text)?.into()
            }
            Self::Automaton(alphabet) => automaton::read(alphabet, text)?.into(),
            Self::Sheet(sheet) => Value::Sheet(sheet.read(text, plus)?),
            Self::WordOrNone(alphabet) => words::read_or_none(alphabet, text)?,
            Self::Words(alphabet) => Value::Words(words::read_list(alphabet, text)?),
            Self::WordGroups(alphabet, all) => {
                Value::WordGroups(words::read_groups(alphabet, all, text)?)
            }
            Self::Argument(alphabet, form) => form.read(alphabet, text, plus)?,
            Self::Numbers(count) => Value::Numbers(numbers::read_numbers(*count, text)?),
            Self::Number => Value::Number(numbers::read_number(text)?),
            Self::Picks { count, several } => {
                Value::Picks(numbers::read_picks(*count, *several, text)?)
            }
        })
    }

    /// Refuses an answer that is blank or too long.
    pub(super) fn check_length(&self, text: &str) -> Result<(), SyntaxError> {
        if let Some((past, _)) = text.char_indices().nth(limits::ANSWER_CHARS) {
            return Err(SyntaxError::at(
                text,
                &text[past..],
                LimitExceeded::AnswerLength.to_string(),
            ));
        }
        if text.trim().is_empty() {
            return Err(SyntaxError::whole(text, format!("type {}", self.guidance())));
        }
        Ok(())
    }

    /// For a step that takes an automaton: the part of it that has been typed so far.
    pub fn draft(&self, text: &str) -> Option<Automaton> {
        match self {
            Self::Automaton(alphabet) => automaton::read_draft(alphabet, text),
            _ => None,
        }
    }

    /// One line that reads back as `value`. For a value of another form, a line that reports the bug.
    pub fn write(&self, value: &Value, style: PrintOptions) -> String {
        match (self, value) {
            (Self::States(vocabulary), Value::States(states)) => vocabulary.write(states, style),
            (Self::AnyOf(names, _), Value::States(states)) => {
                states.iter().map(|state| names.quoted(state)).join(",")
            }
            (Self::Groups(vocabulary, grouping), Value::Groups(groups)) => {
                groups::write(*vocabulary, grouping, groups, style)
            }
            (Self::OneOf(options), Value::Option(chosen)) => options[*chosen][0].to_owned(),
            (Self::Edges { names, .. }, Value::Edges(edges)) => {
                edges::write(names, edges.iter().copied(), style)
            }
            (Self::Sheet(sheet), Value::Sheet(rows)) => sheet.write(rows, style).to_string(),
            (Self::WordOrNone(alphabet), Value::Word(word)) => words::write(alphabet, word, style),
            (Self::WordOrNone(alphabet), Value::NoWord) => words::write_none(alphabet).to_owned(),
            (Self::Words(alphabet), Value::Words(all)) => words::write_list(alphabet, all, style),
            (Self::WordGroups(alphabet, _), Value::WordGroups(groups)) => {
                words::write_groups(alphabet, groups, style)
            }
            (Self::Argument(..), Value::NoWord) => argument::GIVE_UP[0].to_owned(),
            (Self::Argument(..), Value::Word(split)) => split.clone(),
            (_, Value::Family(family)) => family.to_string(),
            (_, Value::FoolingSet(set)) => set.to_string(),
            (_, Value::Numbers(numbers)) => numbers.iter().join(", "),
            (_, Value::Number(number)) => number.to_string(),
            (_, Value::Picks(picks)) => numbers::write_picks(picks),
            (_, Value::Word(_) | Value::NoWord | Value::Words(_) | Value::WordGroups(_)) => {
                InternalError::AnswerType.to_string()
            }
            (_, Value::Regex(regex)) => regex.print(style),
            (_, Value::Automaton(automaton)) => write_automaton(automaton, style),
            (
                _,
                Value::States(_)
                | Value::Groups(_)
                | Value::Option(_)
                | Value::Edges(_)
                | Value::Sheet(_),
            ) => InternalError::AnswerType.to_string(),
        }
    }

    /// Shows how `value` was understood: a regex is spelled out, and states have their exact names.
    pub fn echo(&self, value: &Value, style: PrintOptions) -> String {
        match value {
            Value::Regex(regex) => regex.spell_out(style),
            Value::Automaton(automaton) => format!(
                "{}, start {}, accepting {}",
                text::count(automaton.state_count(), "state"),
                text::and_list(automaton.names().list(automaton.starts())),
                automaton.names().set(automaton.accepting(), style),
            ),
            _ => self.write(value, style),
        }
    }

    /// What to type, with no hint of the answer.
    pub fn guidance(&self) -> String {
        match self {
            Self::States(vocabulary) if vocabulary.is_of_pairs() => {
                "a pair: a state of each automaton".to_owned()
            }
            Self::States(_) => "states with spaces or commas between, or - for none".to_owned(),
            Self::AnyOf(names, among) => text::or_list(names.list(among)),
            Self::Groups(_, grouping) => grouping.guidance().to_owned(),
            Self::OneOf(NO_OR_YES) => "yes or no".to_owned(),
            Self::OneOf([numbered::NO_STEP, steps @ ..]) => {
                format!("a step's number, from 1 to {}, or none", steps.len())
            }
            Self::OneOf(options) => text::or_list(options.iter().map(|spellings| spellings[0])),
            Self::Regex(_) => "a regex: | is or, () the empty word, {} no word".to_owned(),
            Self::Sheet(sheet) => format!("each row as {}, and then :mark", sheet.layout()),
            Self::Edges { .. } => {
                "edges, each as from label to: p eps q; p a r (or none)".to_owned()
            }
            Self::WordOrNone(_) => {
                "a word (eps is the empty word), or none if there is none".to_owned()
            }
            Self::Words(_) => {
                "words with spaces or commas between; eps is the empty word".to_owned()
            }
            Self::WordGroups(..) => {
                "each group in braces, or with ; between groups; eps is the empty word".to_owned()
            }
            Self::Argument(alphabet, form) => form.guidance(alphabet),
            Self::Numbers(1) => "a whole number".to_owned(),
            Self::Numbers(count) => format!("{count} numbers, in the order of the rows"),
            Self::Number => "a number".to_owned(),
            Self::Picks { count, several: false } => format!("a number from 1 to {count}"),
            Self::Picks { several: true, .. } => {
                "the number of every right option, or none".to_owned()
            }
            Self::Automaton(alphabet) => {
                let symbol = alphabet.iter().next().unwrap_or('a');
                format!("an automaton, like: start A; accept B; A {symbol} B; B {symbol} A")
            }
        }
    }
}
