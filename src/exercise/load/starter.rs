//! The commented set that an author starts from.

use crate::drill::{KINDS, YamlKeyType};

pub fn starter() -> String {
    let mut text = include_str!("starter.yaml").to_owned();
    text += "\n# Every kind, and the keys of its own. The first value of each is the default.\n#\n";
    for kind in KINDS {
        text += &format!("#   {:<16}{}\n", kind.name, kind.title);
        for key in kind.keys() {
            let value = match key.value_type {
                YamlKeyType::Choice(words) => words.join(" | "),
                _ => key.about.to_owned(),
            };
            text += &format!("#       {}: {value}\n", key.name);
        }
    }
    text
}
