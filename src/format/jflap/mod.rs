//! JFLAP's files: versions 4 to 8 are read, and version 7 is written.

mod label;
mod read;
mod xml;

pub use read::read;

/// Starts a comment that lists the alphabet as hexadecimal code points. JFLAP has no place for a
/// symbol that no edge uses, and ignores comments.
const ALPHABET_COMMENT: &str = "kleene alphabet:";
