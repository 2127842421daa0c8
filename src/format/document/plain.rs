//! Plain text, for a terminal.

use std::io::{self, Write};

use super::DocBlock;
use crate::automaton::Graph;
use crate::diagram::{self, Charset, DrawRequest, Size};
use crate::table::Table;
use crate::text;

const COLUMNS: usize = 80;

pub fn write(out: &mut impl Write, blocks: &[DocBlock], ascii: bool) -> io::Result<()> {
    for (position, block) in blocks.iter().enumerate() {
        if position > 0 {
            writeln!(out)?;
        }
        match block {
            DocBlock::Title(title) => writeln!(out, "{title}\n{}", "=".repeat(text::width(title))),
            DocBlock::Heading(name) => writeln!(out, "{name}\n{}", "-".repeat(text::width(name))),
            DocBlock::Prose(prose) | DocBlock::MathProse(prose) => {
                prose.lines().try_for_each(|it| write_wrapped(out, "", it))
            }
            DocBlock::Formula(name, formula) => writeln!(out, "{name}: {formula}"),
            DocBlock::Step { number, question, answer, reason } => {
                write_wrapped(out, &format!("{number:>3}. "), question)?;
                writeln!(out, "     Answer: {answer}")?;
                reason.lines().try_for_each(|line| write_wrapped(out, "     ", line))
            }
            DocBlock::Table(table) => write!(out, "{table}"),
            DocBlock::Figure(figure) => {
                writeln!(out, "{}", figure.title)?;
                write_figure(out, &figure.graph, || figure.table.clone(), COLUMNS, ascii)
            }
        }?;
    }
    Ok(())
}

/// Writes the diagram, within `width` if possible. If none can be drawn, writes the table.
pub fn write_figure(
    out: &mut impl Write,
    graph: &Graph,
    table: impl FnOnce() -> Table,
    width: usize,
    ascii: bool,
) -> io::Result<()> {
    let charset = if ascii { Charset::Ascii } else { Charset::Unicode };
    let room = Size { width, height: usize::MAX };
    match diagram::draw(&DrawRequest { graph, room, charset, previous: None }) {
        Some(picture) => write!(out, "{picture}"),
        None => write!(out, "{}", table()),
    }
}

/// Wraps `prose` after `lead`, and indents later lines to match. A long word is not broken, so that
/// it can be copied.
fn write_wrapped(out: &mut impl Write, lead: &str, prose: &str) -> io::Result<()> {
    let mut line = lead.to_owned();
    for word in prose.split(' ') {
        if line.len() > lead.len() && text::width(&line) + text::width(word) > COLUMNS {
            writeln!(out, "{}", line.trim_end())?;
            line = " ".repeat(lead.len());
        }
        line.extend([word, " "]);
    }
    writeln!(out, "{}", line.trim_end())
}
