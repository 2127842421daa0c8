//! Files: reading them however they were saved, saying what is wrong with them, and writing them.

mod diagnostic;
pub mod document;
pub mod dot;
pub mod gradebook;
mod grid;
pub mod jflap;
pub mod json;
mod language;
pub mod machine;
pub mod mermaid;
mod natural;
mod source;
#[cfg(test)]
mod tests;
mod tex;
pub mod tikz;
pub mod yaml;

pub use diagnostic::{Findings, LoadError, Severity, Span};
pub use language::{has_extension, over_alphabet, read_language};
pub use machine::json_value;
pub use natural::natural_key;
pub use source::{Source, unreadable};

/// Whether a character may be written as it is: it neither ends a line nor steers a terminal.
fn is_inert(character: char) -> bool {
    !character.is_control()
        && !matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}
