//! The commented set that an author starts from.

use itertools::Itertools;

use super::keys;
use crate::drill::KINDS;

pub fn starter() -> String {
    let mut text = include_str!("starter.yaml").to_owned();
    text += "\n# Every kind, and the keys of its own. The first value of each is the default.\n#\n";
    for kind in KINDS {
        text += &format!("#   {:<16}{}\n", kind.name, kind.title);
        for setting in kind.settings {
            text +=
                &format!("#       {}: {}\n", setting.key(), setting.values().iter().format(" | "));
        }
        for key in kind.extras.iter().copied().map(keys::of_extra) {
            text += &format!("#       {}: {}\n", key.name, key.about);
        }
    }
    text
}
