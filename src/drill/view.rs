//! What a drill shows, as data that any front end can draw.

use super::answer;
use crate::automaton::{Automaton, Graph};
use crate::notation::Style;
use crate::table::{Cell, Table};

/// What one would write by hand, filling up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Worksheet {
    pub title: String,
    /// Which textbook's way is wanted, where they differ. May be empty.
    pub convention: String,
    pub tables: Vec<Table>,
}

impl Worksheet {
    pub fn new(title: impl Into<String>, tables: impl IntoIterator<Item = Table>) -> Self {
        let tables = tables.into_iter().filter(|table| !table.rows.is_empty()).collect();
        Self { title: title.into(), convention: String::new(), tables }
    }

    pub fn by_convention(self, convention: impl Into<String>) -> Self {
        Self { convention: convention.into(), ..self }
    }
}

/// An automaton, both to draw and to tabulate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Figure {
    pub title: String,
    pub graph: Graph,
    pub table: Table,
}

impl Figure {
    pub fn of(title: impl Into<String>, automaton: &Automaton, style: Style) -> Self {
        Self { title: title.into(), graph: automaton.graph(style), table: automaton.table(style) }
    }

    /// For what has no transition table of the usual sort: its table lists each state's arrows.
    pub fn of_graph(title: impl Into<String>, graph: Graph) -> Self {
        let mut rows = Vec::new();
        for (position, node) in graph.nodes.iter().enumerate() {
            let head = Cell::state(&node.name, node.start, node.accepting);
            let before = rows.len();
            rows.extend(graph.arrows.iter().filter(|arrow| arrow.from == position).map(|arrow| {
                vec![
                    head.clone(),
                    graph.nodes[arrow.to].name.as_str().into(),
                    arrow.label.as_str().into(),
                ]
            }));
            if rows.len() == before {
                rows.push(vec![head]);
            }
        }
        Self { title: title.into(), table: Table::new(["  from", "to", "label"], rows), graph }
    }

    /// The title "DFA" or "NFA", as the automaton deserves.
    pub fn given(automaton: &Automaton, style: Style) -> Self {
        Self::of(if automaton.is_deterministic() { "DFA" } else { "NFA" }, automaton, style)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// One line that a program can read: a regex, or an automaton as a student would type it.
    pub result: String,
    /// The same for a person, in a sentence or a few lines.
    pub summary: String,
    pub figure: Option<Figure>,
}

impl Outcome {
    pub fn automaton(title: &str, automaton: &Automaton, summary: String, style: Style) -> Self {
        let figure = Some(Figure::of(title, automaton, style));
        Self { result: answer::write_automaton(automaton, style), summary, figure }
    }
}
