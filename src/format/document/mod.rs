//! A document as a list of blocks, and writers for plain text, Markdown and LaTeX. The writers
//! escape all text, and expect blocks that come from [`DocBlock::displayed`].

pub mod latex;
pub mod markdown;
pub mod plain;

pub use plain::write_figure;

use crate::automaton::Graph;
use crate::drill::AutomatonFigure;
use crate::notation::PrintOptions;
use crate::table::Table;
use crate::text;

#[derive(Clone, Debug)]
pub enum DocBlock {
    Title(String),
    Heading(String),
    /// Paragraphs, separated by blank lines. Other line breaks are kept.
    Prose(String),
    /// Prose in which `$…$` is LaTeX. Only the LaTeX writer sets it as mathematics.
    MathProse(String),
    /// A name and its formula, such as a regex.
    Formula(String, String),
    Step {
        number: usize,
        question: String,
        answer: String,
        reason: String,
    },
    Table(Table),
    Figure(AutomatonFigure),
}

impl DocBlock {
    pub fn displayed(self, style: PrintOptions) -> Self {
        let line = |text: String| text::one_line(&style.display(&text));
        match self {
            Self::Title(title) => Self::Title(line(title)),
            Self::Heading(heading) => Self::Heading(line(heading)),
            Self::Prose(prose) => Self::Prose(style.display(&prose)),
            Self::MathProse(prose) => Self::MathProse(text::printable(&prose)),
            Self::Formula(name, formula) => Self::Formula(line(name), line(formula)),
            Self::Step { number, question, answer, reason } => {
                let [question, answer, reason] = [question, answer, reason].map(line);
                Self::Step { number, question, answer, reason }
            }
            Self::Table(table) => Self::Table(table.displayed(style)),
            Self::Figure(AutomatonFigure { title, handout_title, graph, table }) => {
                Self::Figure(AutomatonFigure {
                    handout_title,
                    title: line(title),
                    graph: graph.displayed(style),
                    table: table.displayed(style),
                })
            }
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

/// The text of the header and the rows, padded to the same number of columns.
fn cells(table: &Table) -> (Vec<&str>, Vec<Vec<&str>>) {
    let columns = table.column_widths().len();
    let filled = |mut cells: Vec<_>| {
        cells.resize(columns, "");
        cells
    };
    let rows = table.rows.iter().map(|row| filled(row.iter().map(|it| it.text.as_str()).collect()));
    (filled(table.header.iter().map(String::as_str).collect()), rows.collect())
}
