//! How a step is named to the outside: in JSON, and in the answer log.

use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

/// Names a step by its content, such as `move {A,B} 1`. Stored logs hold these, so the key of a
/// step never changes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct StepKey(String);

impl fmt::Display for StepKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[derive(Clone, Debug)]
pub struct Step {
    pub name: &'static str,
    /// The fields of the JSON `ask` event.
    pub fields: Vec<(&'static str, Json)>,
    pub key: StepKey,
}

impl Step {
    pub fn new(name: &'static str) -> Self {
        Self { name, fields: Vec::new(), key: StepKey(name.to_owned()) }
    }

    /// Adds a field that is also part of the key, to tell this step from others of the same name.
    pub fn about(mut self, field: &'static str, value: impl Into<Json>) -> Self {
        let value = value.into();
        self.key.0.push(' ');
        self.key.0 += &key_part(&value);
        self.with(field, value)
    }

    /// Adds a field that is not part of the key.
    pub fn with(mut self, field: &'static str, value: impl Into<Json>) -> Self {
        self.fields.push((field, value.into()));
        self
    }
}

fn key_part(value: &Json) -> String {
    match value {
        Json::String(text) if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) => text.clone(),
        Json::Array(items) => format!("{{{}}}", items.iter().map(key_part).format(",")),
        other => other.to_string(),
    }
}
