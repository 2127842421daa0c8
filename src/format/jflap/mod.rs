//! JFLAP's files: versions 4 to 8 are read, and version 7 is written.

mod builder;
mod expression;
mod label;
mod read;
mod write;
mod xml;

pub use read::read;
pub use write::{regex_file, write};

use crate::alphabet::Alphabet;
use crate::automaton::Edge;

/// Starts a comment that lists the alphabet as hexadecimal code points. JFLAP has no place for a
/// symbol that no edge uses, and ignores comments.
const ALPHABET_COMMENT: &str = "kleene alphabet:";

fn symbols_used(edges: &[Edge]) -> Alphabet {
    Alphabet::sorted(edges.iter().filter_map(|edge| edge.label.symbol()))
}
