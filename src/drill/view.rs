//! What a drill shows, as data that any front end can draw.

use super::{InternalError, answer};
use crate::automaton::{Automaton, Graph};
use crate::notation::PrintOptions;
use crate::table::{Cell, Table};

/// The tables that a student would fill in on paper, as far as they are filled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Worksheet {
    pub title: String,
    /// Which textbook's way is wanted, where they differ. May be empty.
    pub convention: String,
    pub tables: Vec<Table>,
    /// Whether the tables are part of the question, so that a handout and `--plain` must print them.
    pub is_given: bool,
}

impl Worksheet {
    pub fn new(title: impl Into<String>, tables: impl IntoIterator<Item = Table>) -> Self {
        let tables = tables.into_iter().filter(|table| !table.rows.is_empty()).collect();
        Self { title: title.into(), convention: String::new(), tables, is_given: false }
    }

    pub fn by_convention(self, convention: impl Into<String>) -> Self {
        Self { convention: convention.into(), ..self }
    }
}

/// A title or a sentence, worded once for the student who did the work and once for a handout.
pub struct TutorAndHandoutText {
    for_student: String,
    for_handout: String,
}

impl TutorAndHandoutText {
    /// Begins with "Your" for the student, and with "The" on a handout.
    pub fn your(rest: impl std::fmt::Display) -> Self {
        Self { for_student: format!("Your {rest}"), for_handout: format!("The {rest}") }
    }
}

impl<T: Into<String>> From<T> for TutorAndHandoutText {
    fn from(text: T) -> Self {
        let text = text.into();
        Self { for_handout: text.clone(), for_student: text }
    }
}

/// An automaton to show, both as a diagram and as a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AutomatonFigure {
    pub title: String,
    pub handout_title: String,
    pub graph: Graph,
    pub table: Table,
}

impl AutomatonFigure {
    pub fn new(title: impl Into<TutorAndHandoutText>, graph: Graph, table: Table) -> Self {
        let TutorAndHandoutText { for_student: title, for_handout: handout_title } = title.into();
        Self { title, handout_title, graph, table }
    }

    pub fn of(
        title: impl Into<TutorAndHandoutText>,
        automaton: &Automaton,
        style: PrintOptions,
    ) -> Self {
        Self::new(title, automaton.graph(style), automaton.table(style))
    }

    /// For a graph with no transition table, such as a GNFA. The table lists the arrows.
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
        Self::new(title.into(), graph, Table::new(["  from", "to", "label"], rows))
    }

    /// Titled "DFA" if the automaton is deterministic, and otherwise "NFA".
    pub fn given(automaton: &Automaton, style: PrintOptions) -> Self {
        Self::of(if automaton.is_deterministic() { "DFA" } else { "NFA" }, automaton, style)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DrillOutcome {
    /// One line that a program can read: a regex, or an automaton as a student would type it.
    pub result: String,
    /// The same for a person, in a sentence or a few lines.
    pub summary: String,
    pub handout_summary: String,
    pub figure: Option<AutomatonFigure>,
}

impl DrillOutcome {
    pub fn new(
        result: impl Into<String>,
        summary: impl Into<TutorAndHandoutText>,
        figure: Option<AutomatonFigure>,
    ) -> Self {
        let TutorAndHandoutText { for_student: summary, for_handout: handout_summary } =
            summary.into();
        Self { result: result.into(), summary, handout_summary, figure }
    }

    pub fn automaton(
        title: impl Into<TutorAndHandoutText>,
        automaton: &Automaton,
        summary: impl Into<TutorAndHandoutText>,
        style: PrintOptions,
    ) -> Self {
        Self::new(
            answer::write_automaton(automaton, style),
            summary,
            Some(AutomatonFigure::of(title, automaton, style)),
        )
    }
}

impl From<InternalError> for DrillOutcome {
    fn from(error: InternalError) -> Self {
        Self::new(error.to_string(), error.to_string(), None)
    }
}
