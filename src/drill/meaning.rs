//! What a finished row or label means on the automaton at hand.

use super::Highlight;
use crate::table::Table;

/// It rests only on steps that are finished, so that it gives no open step's answer away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RowExplanation {
    /// The row, label or pair of states that is explained.
    pub subject: String,
    pub text: String,
    /// The words that the text and the table rest on.
    pub words: Vec<String>,
    /// The runs or paths that show it.
    pub table: Table,
    /// The parts of the given automata that they use.
    pub lights: Vec<Highlight>,
}
