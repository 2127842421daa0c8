//! A document as plain data, and its three renderings. All of its text is text, never markup.

mod latex;
mod markdown;
mod plain;

use std::io::{self, Write};

pub use plain::write_figure;

use crate::automaton::Graph;
use crate::drill::Figure;
use crate::notation::Style;
use crate::table::Table;
use crate::text;

#[derive(Clone, Debug)]
pub enum Block {
    Title(String),
    Heading(String),
    /// A blank line parts paragraphs, and other line breaks are kept.
    Prose(String),
    /// A name, and mathematics.
    Formula(String, String),
    Step {
        number: usize,
        question: String,
        answer: String,
        reason: String,
    },
    Table(Table),
    Figure(Figure),
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
pub enum Markup {
    #[default]
    Text,
    /// With Mermaid diagrams
    #[value(alias = "md")]
    Markdown,
    /// A whole document, with TikZ diagrams
    #[value(alias = "tex")]
    Latex,
}

impl Markup {
    /// Each block has been through [`Block::displayed`].
    pub fn write(self, out: &mut impl Write, blocks: &[Block], ascii: bool) -> io::Result<()> {
        match self {
            Self::Text => plain::write(out, blocks, ascii),
            Self::Markdown => markdown::write(out, blocks),
            Self::Latex => latex::write(out, blocks),
        }
    }
}

impl Block {
    pub fn displayed(self, style: Style) -> Self {
        let line = |text: String| text::one_line(&style.display(&text));
        match self {
            Self::Title(title) => Self::Title(line(title)),
            Self::Heading(heading) => Self::Heading(line(heading)),
            Self::Prose(prose) => Self::Prose(style.display(&prose)),
            Self::Formula(name, formula) => Self::Formula(line(name), line(formula)),
            Self::Step { number, question, answer, reason } => Self::Step {
                number,
                question: line(question),
                answer: line(answer),
                reason: line(reason),
            },
            Self::Table(table) => Self::Table(table.displayed(style)),
            Self::Figure(Figure { title, graph, table }) => Self::Figure(Figure {
                title: line(title),
                graph: graph.displayed(style),
                table: table.displayed(style),
            }),
        }
    }
}

/// Whether a picture on a page could still be read.
fn fits_a_page(graph: &Graph) -> bool {
    graph.nodes.len() <= 40
        && graph.arrows.len() <= 48
        && graph.nodes.iter().all(|node| text::width(&node.name) <= 60)
        && graph.arrows.iter().all(|arrow| text::width(&arrow.label) <= 60)
}

/// The lines of each paragraph.
fn paragraphs(prose: &str) -> Vec<Vec<&str>> {
    let lines: Vec<_> = prose.lines().map(str::trim).collect();
    lines.split(|line| line.is_empty()).filter(|it| !it.is_empty()).map(Vec::from).collect()
}

/// The header and the rows as text, all of one length.
fn cells(table: &Table) -> (Vec<&str>, Vec<Vec<&str>>) {
    let columns = table.column_widths().len();
    let filled = |mut cells: Vec<_>| {
        cells.resize(columns, "");
        cells
    };
    let rows = table.rows.iter().map(|row| filled(row.iter().map(|it| it.text.as_str()).collect()));
    (filled(table.header.iter().map(String::as_str).collect()), rows.collect())
}
