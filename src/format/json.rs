//! Writing JSON that is safe to print. Control characters are escaped, and so is all non-ASCII text
//! in ASCII mode.

use serde::Serialize;

use super::is_inert;
use crate::notation::PrintOptions;

/// Indented, and ended with a line break.
pub fn document(value: &impl Serialize, style: PrintOptions) -> serde_json::Result<String> {
    Ok(escaped(&serde_json::to_string_pretty(value)?, style))
}

/// On one line, and ended with a line break.
pub fn line(value: &serde_json::Value, style: PrintOptions) -> String {
    escaped(&value.to_string(), style)
}

fn escaped(raw: &str, style: PrintOptions) -> String {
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
