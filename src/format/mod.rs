//! Files: reading them however they were saved, saying what is wrong with them, and writing them.

mod diagnostic;
pub mod jflap;
mod language;
pub mod machine;
mod natural;
mod source;
pub mod yaml;

pub use diagnostic::{Findings, LoadError, Severity, Span};
pub use language::{has_extension, over_alphabet, read_language};
pub use natural::natural_key;
pub use source::{Source, unreadable};
