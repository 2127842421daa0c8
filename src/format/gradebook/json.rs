//! JSON that is safe to print.

use serde::Serialize;

use crate::format::is_inert;
use crate::notation::Style;

/// Whatever could steer a terminal is escaped, and in ASCII all else that is not.
pub fn json(value: &impl Serialize, style: Style) -> serde_json::Result<String> {
    let raw = serde_json::to_string_pretty(value)?;
    let mut safe = String::with_capacity(raw.len() + 1);
    for character in raw.chars().chain(['\n']) {
        if character == '\n' || (is_inert(character) && (character.is_ascii() || !style.ascii)) {
            safe.push(character);
        } else {
            for unit in character.encode_utf16(&mut [0; 2]) {
                safe += &format!("\\u{unit:04x}");
            }
        }
    }
    Ok(safe)
}
