//! kleene's own form of an automaton: a mapping, in YAML or JSON.

mod draft;
mod mention;
mod read;
mod symbols;
mod write;

pub use read::read;
pub use symbols::read_alphabet;
pub use write::{json_value, write_json, write_yaml};

use super::yaml::YamlKey;

pub const KEYS: [YamlKey; 5] = [
    YamlKey::new("start", "The start state, or a list of several.").or(&["initial"]),
    YamlKey::new("accept", "The accepting states: one name or a list, which may be empty.")
        .or(&["accepting", "final"]),
    YamlKey::new(
        "transitions",
        "A row of moves for each state, or a list of edges like A -0,1-> B.",
    ),
    YamlKey::new("states", "Every state, in order. With this list, a misspelt name is an error."),
    YamlKey::new("alphabet", "The symbols, one character each. Otherwise, the symbols used."),
];
