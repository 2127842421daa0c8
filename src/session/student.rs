//! A student's name. It is never used as a path or a command.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::text;

const LONGEST: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct StudentName(String);

impl StudentName {
    /// The name in lower case. It picks the student's variants and names their file.
    pub fn key(&self) -> String {
        self.0.to_lowercase()
    }

    /// The key with "Last, First" turned round, to match the names of a class with each other.
    pub fn first_name_first(&self) -> String {
        let key = self.key();
        match key.split_once(',') {
            Some((last, first)) => {
                [first, last].into_iter().flat_map(str::split_whitespace).join(" ")
            }
            None => key,
        }
    }
}

#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum NameError {
    #[error("a name cannot be blank")]
    Blank,
    #[error("a name has at most {LONGEST} characters")]
    TooLong,
}

impl FromStr for StudentName {
    type Err = NameError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let name = text::normalize(name).split_whitespace().join(" ");
        match name.chars().count() {
            0 => Err(NameError::Blank),
            1..=LONGEST => Ok(Self(name)),
            _ => Err(NameError::TooLong),
        }
    }
}

impl TryFrom<String> for StudentName {
    type Error = NameError;

    fn try_from(name: String) -> Result<Self, NameError> {
        name.parse()
    }
}

impl fmt::Display for StudentName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
