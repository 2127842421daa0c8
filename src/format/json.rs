//! JSON that is safe on a terminal: whatever could steer one is escaped, and in ASCII all else
//! that is not.

use serde::Serialize;

use super::is_inert;
use crate::notation::Style;

/// Indented, and ended with a line break.
pub fn document(value: &impl Serialize, style: Style) -> serde_json::Result<String> {
    Ok(escaped(&serde_json::to_string_pretty(value)?, style))
}

/// On one line, and ended with a line break.
pub fn line(value: &serde_json::Value, style: Style) -> String {
    escaped(&value.to_string(), style)
}

fn escaped(raw: &str, style: Style) -> String {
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
    safe
}
