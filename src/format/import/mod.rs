//! Automata in other people's formats. No reader guesses: what it does not understand is an error
//! with a place.

mod dot;
mod edge_list;
mod mapping;
mod parts;
mod table;

mod tex_text;
mod tikz;

pub use mapping::{has_foreign_keys, read as read_mapping};
pub use parts::alphabet_comment;

use crate::automaton::Automaton;
use crate::syntax::SyntaxError;

pub type Imported = Result<Automaton, SyntaxError>;

/// Each picture or table of a document in order, with `None` for one that is no automaton at all.
pub type ImportedDocument = Vec<Option<Imported>>;

/// `None` if `text` is in none of the formats that are not YAML.
pub fn read_document(text: &str) -> Option<ImportedDocument> {
    if text.contains("\\begin{tikzpicture}") {
        Some(tikz::read(text))
    } else if dot::is_dot(text) {
        Some(vec![Some(dot::read(text))])
    } else if edge_list::is_edge_list(text) {
        Some(vec![Some(edge_list::read(text))])
    } else {
        Some(table::read(text)).filter(|tables| tables.iter().any(Option::is_some))
    }
}

/// Whether one line is a whole automaton, and so no regex.
pub fn is_one_line_automaton(text: &str) -> bool {
    dot::is_dot(text)
        || text.contains("\\begin{tikzpicture}")
        || (text.contains("; ") && edge_list::is_edge_list(text))
}

/// What to say of a text that is in no format that is read.
pub fn unknown_format(text: &str) -> String {
    let first = text.split_whitespace().next().unwrap_or_default();
    let what = match first {
        _ if text.contains("stateDiagram") || first == "flowchart" => {
            "this is a Mermaid diagram, which kleene writes but does not read"
        }
        _ if text.contains("\\begin{") => "this LaTeX has no tikzpicture",
        _ if text.contains(['╭', '►']) => {
            "this is a picture for the terminal, which kleene does not read back"
        }
        _ if [',', '|']
            .iter()
            .any(|&sign| text.lines().take(2).all(|line| line.contains(sign)))
            && !text.contains(" -> ") =>
        {
            "this is no transition table, which has the states first and then a column headed by each symbol"
        }
        _ => "this file is in no format that kleene reads",
    };
    format!("{what}. kleene reads JFLAP, TikZ, DOT, transition tables, edge lists and JSON")
}
