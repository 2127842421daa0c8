//! Files: reading them however they were saved, saying what is wrong with them, and writing them.

mod diagnostic;
pub mod document;
pub mod dot;

mod grid;
pub mod import;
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

pub use diagnostic::{ByteSpan, Diagnostics, LoadError, Severity};
pub use language::{LanguageFileContents, contents, has_extension, over_alphabet, read_language};
pub use machine::json_value;
pub use natural::natural_key;
pub use source::{SourceFile, unreadable};

/// Whether a character is safe to write unescaped: it is no line break or control character, and
/// does not change the text's direction.
fn is_inert(character: char) -> bool {
    !character.is_control()
        && !matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}
