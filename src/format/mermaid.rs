//! Mermaid, as a flowchart: its state diagrams have no double circle.

use std::io::{self, Write};

use crate::automaton::{Arrow, Graph};

/// Writes `graph`, which must come from [`Graph::displayed`].
pub fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    writeln!(out, "flowchart LR")?;
    for (number, node) in graph.nodes.iter().enumerate() {
        let (open, close) = if node.accepting { ("(((", ")))") } else { ("((", "))") };
        writeln!(out, "  s{number}{open}{}{close}", quoted(&node.name))?;
        if node.start {
            writeln!(out, "  start{number}[\" \"] --> s{number}")?;
            writeln!(out, "  style start{number} fill:none,stroke:none")?;
        }
    }
    for Arrow { from, to, label, .. } in &graph.arrows {
        writeln!(out, "  s{from} -->|{}| s{to}", quoted(label))?;
    }
    Ok(())
}

/// Even in quotes Mermaid reads Markdown, HTML and icons, so signs are written by their codes.
fn quoted(text: &str) -> String {
    let is_sign = |it: char| it.is_ascii_punctuation() && !",{}('".contains(it);
    let spell = |it| if is_sign(it) { format!("#{};", u32::from(it)) } else { it.to_string() };
    format!("\"{}\"", text.chars().map(spell).collect::<String>())
}
