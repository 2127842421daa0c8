//! A student's name. It is never used as a path or a command.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::text;

const LONGEST: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct StudentName(String);

impl StudentName {
    /// The name in lower case. It picks the student's variants and names their file.
    pub fn key(&self) -> String {
        self.0.to_lowercase()
    }

    /// The words of the name without case, accents or punctuation, and with "Last, First" turned
    /// round. Two spellings of one name have the same words.
    pub fn words(&self) -> Vec<String> {
        let (last, first) = self.0.split_once(',').unwrap_or((&self.0, ""));
        let plain = text::without_accents(&format!("{first} {last}").to_lowercase());
        let words = plain.split([' ', '-']).map(|word| word.replace(['\'', '’', '.', ','], ""));
        words.filter(|word| !word.is_empty()).collect()
    }
}

#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum StudentNameError {
    #[error("a name cannot be blank")]
    Blank,
    #[error("a name has at most {LONGEST} characters")]
    TooLong,
}

impl FromStr for StudentName {
    type Err = StudentNameError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let name = text::normalize(name).split_whitespace().join(" ");
        match name.chars().count() {
            0 => Err(StudentNameError::Blank),
            1..=LONGEST => Ok(Self(name)),
            _ => Err(StudentNameError::TooLong),
        }
    }
}

impl TryFrom<String> for StudentName {
    type Error = StudentNameError;

    fn try_from(name: String) -> Result<Self, StudentNameError> {
        name.parse()
    }
}

impl fmt::Display for StudentName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
