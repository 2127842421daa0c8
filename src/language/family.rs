//! A word in terms of numbers, such as `a^p b^p`, or `a^n where n >= p and prime(n)`.

use std::fmt;

use itertools::Itertools;

use super::Description;
use super::evaluate::{Evaluated, VariableValues};
use super::parse::DescriptionParser;
use super::tree::{Variable, variables_in};
use crate::alphabet::Alphabet;
use crate::limits::Budget;
use crate::notation::PlusMeaning;
use crate::syntax::{SyntaxError, finish};

#[derive(Clone, Debug)]
pub struct WordFamily(Box<Description>);

impl WordFamily {
    /// `parameters` are the numbers that it may depend on. Any other needs a condition, and takes
    /// the least value that meets it.
    pub fn parse(
        text: &str,
        alphabet: &Alphabet,
        parameters: &[char],
    ) -> Result<Self, SyntaxError> {
        let known = parameters.iter().copied().map(Variable::Number).collect_vec();
        let parser = DescriptionParser::new(text, alphabet, PlusMeaning::Union, known.clone())?;
        let (pattern, condition) = finish(text, parser.body(text))?;
        let allowed = crate::text::and_list(parameters);
        for variable in variables_in(&pattern).into_iter().chain(condition.variables()) {
            let message = match variable {
                Variable::Word(name) => format!("`{name}` is not in the alphabet {alphabet}"),
                _ if known.contains(&variable) || condition.variables().contains(&variable) => {
                    continue;
                }
                Variable::Number(name) => format!("write it in terms of {allowed}, and not {name}"),
            };
            return Err(SyntaxError::at(
                text,
                text.matches(variable.name()).next().unwrap_or(text),
                message,
            ));
        }
        Ok(Self(Box::new(Description::checked(text.trim(), alphabet, pattern, condition)?)))
    }

    pub fn depends_on(&self, parameter: char) -> bool {
        [variables_in(&self.0.pattern), self.0.condition.variables()]
            .concat()
            .contains(&Variable::Number(parameter))
    }

    /// `None` if these values give no word, as with a negative exponent.
    pub fn at(&self, values: &[(char, usize)], budget: &mut Budget) -> Evaluated<String> {
        let fixed = VariableValues { numbers: values.to_vec(), ..VariableValues::default() };
        let Some(values) = self.0.least_values(fixed, budget)? else { return Ok(None) };
        Ok(values.word(&self.0.pattern, budget)?.map(String::from_iter))
    }
}

impl PartialEq for WordFamily {
    fn eq(&self, other: &Self) -> bool {
        self.0.text == other.0.text
    }
}

impl Eq for WordFamily {}

impl fmt::Display for WordFamily {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.text)
    }
}
