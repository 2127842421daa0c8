//! Writing Graphviz's DOT. Nodes have numbers as ids, so a state's name is only ever a label.

use std::io::{self, Write};

use crate::automaton::{Arrow, Graph};
use crate::text;

/// A wider name is drawn in an ellipse, as its circle would be too large.
const WIDEST_IN_CIRCLE: usize = 4;

/// Writes `graph`, which must come from [`Graph::displayed`].
pub fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    writeln!(out, "digraph automaton {{\n  rankdir=LR;")?;
    for (number, node) in graph.nodes.iter().enumerate() {
        let shape = match (text::width(&node.name) <= WIDEST_IN_CIRCLE, node.accepting) {
            (true, false) => "circle",
            (true, true) => "doublecircle",
            (false, false) => "ellipse",
            (false, true) => "ellipse, peripheries=2",
        };
        writeln!(out, "  s{number} [label={}, shape={shape}];", quoted(&node.name))?;
        if node.start {
            writeln!(out, "  start{number} [label=\"\", shape=none, width=0, height=0];")?;
            writeln!(out, "  start{number} -> s{number};")?;
        }
    }
    for Arrow { from, to, label, .. } in &graph.arrows {
        writeln!(out, "  s{from} -> s{to} [label={}];", quoted(label))?;
    }
    writeln!(out, "}}")
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
