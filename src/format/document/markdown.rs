//! Markdown as GitHub reads it.

use std::io::{self, Write};

use itertools::Itertools;

use super::{DocBlock, cells, fits_a_page, paragraphs};
use crate::format::mermaid;
use crate::table::Table;

pub fn write(out: &mut impl Write, blocks: &[DocBlock]) -> io::Result<()> {
    for (position, block) in blocks.iter().enumerate() {
        if position > 0 {
            writeln!(out)?;
        }
        match block {
            DocBlock::Title(title) => writeln!(out, "# {}", escape(title)),
            DocBlock::Heading(heading) => writeln!(out, "## {}", escape(heading)),
            DocBlock::Prose(prose) | DocBlock::MathProse(prose) => {
                let paragraph = |lines: Vec<&str>| lines.into_iter().map(line).join("\\\n");
                writeln!(out, "{}", paragraphs(prose).into_iter().map(paragraph).format("\n\n"))
            }
            DocBlock::Formula(name, formula) => {
                writeln!(out, "**{}:** {}", escape(name), code(formula))
            }
            DocBlock::Step { number, question, answer, reason } => {
                write!(out, "**{number}.** {}\\\nAnswer: {}", escape(question), code(answer))?;
                match reason.as_str() {
                    "" => writeln!(out),
                    reason => writeln!(out, "\\\n{}", line(reason)),
                }
            }
            DocBlock::Table(table) => write_table(out, table),
            DocBlock::Figure(figure) if fits_a_page(&figure.graph) => {
                writeln!(out, "**{}**\n\n```mermaid", escape(&figure.title))?;
                mermaid::write(out, &figure.graph)?;
                writeln!(out, "```")
            }
            DocBlock::Figure(figure) => {
                write_table(out, &figure.table.clone().captioned(&figure.title))
            }
        }?;
    }
    Ok(())
}

fn write_table(out: &mut impl Write, table: &Table) -> io::Result<()> {
    if !table.caption.is_empty() {
        writeln!(out, "**{}**\n", escape(table.caption.trim()))?;
    }
    let (header, rows) = cells(table);
    let rule = vec!["---"; header.len()];
    [header, rule].into_iter().chain(rows).try_for_each(|row| {
        writeln!(out, "| {} |", row.into_iter().map(|cell| escape(cell.trim())).format(" | "))
    })
}

fn escape(text: &str) -> String {
    let spell = |character| match character {
        '<' => "&lt;".to_owned(),
        '&' => "&amp;".to_owned(),
        sign if "\\`*_[]>|#$~".contains(sign) => format!("\\{sign}"),
        other => other.to_string(),
    };
    text.chars().map(spell).collect()
}

/// Escapes text that starts a line, where it could also be read as a list item or a heading's
/// underline.
fn line(text: &str) -> String {
    let mut escaped = escape(text.trim_start());
    let digits = escaped.bytes().take_while(u8::is_ascii_digit).count();
    let signs = if digits == 0 { "-+=:" } else { ".)" };
    if escaped[digits..].starts_with(|sign| signs.contains(sign)) {
        escaped.insert(digits, '\\');
    }
    escaped
}

/// A code span, fenced by more backticks than the text has in a row.
fn code(text: &str) -> String {
    let longest = text.split(|sign| sign != '`').map(str::len).max().unwrap_or(0);
    let (fence, space) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{space}{text}{space}{fence}")
}
