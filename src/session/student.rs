//! A student's name, which is only ever text.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::text;

const LONGEST: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Student(String);

impl Student {
    /// What makes two spellings one student: it picks their variants and their file's name.
    pub fn key(&self) -> String {
        self.0.to_lowercase()
    }

    /// The key with "Last, First" turned round, to match the names of a class with each other.
    pub fn spoken(&self) -> String {
        let key = self.key();
        match key.split_once(',') {
            Some((last, first)) => {
                [first, last].into_iter().flat_map(str::split_whitespace).join(" ")
            }
            None => key,
        }
    }
}

impl FromStr for Student {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let name = text::normalize(name).split_whitespace().join(" ");
        match name.chars().count() {
            0 => Err("a name cannot be blank".to_owned()),
            1..=LONGEST => Ok(Self(name)),
            _ => Err(format!("a name has at most {LONGEST} characters")),
        }
    }
}

impl TryFrom<String> for Student {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        name.parse()
    }
}

impl fmt::Display for Student {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
