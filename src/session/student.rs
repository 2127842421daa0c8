//! A student's name, which is only ever text.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::text;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Student(String);

impl Student {
    /// What makes two spellings one student: it picks their variants and their file's name.
    pub fn key(&self) -> String {
        self.0.to_lowercase()
    }
}

impl FromStr for Student {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let name = text::normalize(name).split_whitespace().join(" ");
        if name.is_empty() { Err("a name cannot be blank") } else { Ok(Self(name)) }
    }
}

impl fmt::Display for Student {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
