//! TikZ, in the style of its `automata` library, so that an author can go on editing it.

mod bends;
mod geometry;

use std::io::{self, Write};

use self::bends::TikzArrowShape;
use self::geometry::{TikzOval, Vec2};
use super::{grid, tex};
use crate::automaton::{Arrow, Graph};
use crate::text;

/// What a document needs in its preamble.
pub const PREAMBLE: &str = "\\usepackage{tikz}\\usetikzlibrary{automata}";

/// Lengths are in centimetres, for type of 10 points.
const LETTER: f64 = 0.18;
const RADIUS: f64 = 0.45;
const GAP: f64 = 1.35;
const ROW: f64 = 2.2;

/// Writes `graph`, which must come from [`Graph::displayed`].
pub fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    let ovals = ovals(graph);
    let (entries, courses) = bends::choose(graph, &ovals);
    writeln!(out, "\\begin{{tikzpicture}}[->, >=stealth, shorten >=1pt, auto, initial text={{}},")?;
    writeln!(out, "    every state/.style={{minimum size=9mm, inner sep=2pt}},")?;
    writeln!(out, "    accepting/.style={{double, double distance=1.2pt, outer sep=1pt}},")?;
    writeln!(out, "    wide/.style={{rectangle, rounded corners=4.4mm, inner xsep=2.5mm}}]")?;
    for (number, (node, oval)) in graph.nodes.iter().zip(&ovals).enumerate() {
        let wide = if oval.half_width > RADIUS { ", wide" } else { "" };
        let initial = entries[number].map(|side| format!(", initial {}", side.name()));
        let accepting = if node.accepting { ", accepting" } else { "" };
        let (Vec2 { x, y }, name) = (oval.centre, tex::escape(&node.name));
        let options = format!("state{wide}{}{accepting}", initial.unwrap_or_default());
        writeln!(out, "  \\node[{options}] (s{number}) at ({x:.2}, {y:.2}) {{{name}}};")?;
    }
    for (Arrow { from, to, label, .. }, course) in graph.arrows.iter().zip(courses) {
        let (edge, mut node) = match course {
            TikzArrowShape::Loop(side) => (loop_options(side, &ovals[*from]), String::new()),
            TikzArrowShape::Curve { bend, position, on_right } => {
                let edge = match bend {
                    0 => String::new(),
                    1.. => format!("[bend left={bend}]"),
                    _ => format!("[bend right={}]", -bend),
                };
                (edge, format!("pos={position}{}", if on_right { ", swap" } else { "" }))
            }
        };
        node = if node.is_empty() { node } else { format!("[{node}, inner sep=2pt]") };
        let label = tex::escape(label);
        writeln!(out, "  \\path (s{from}) edge{edge} node{node} {{{label}}} (s{to});")?;
    }
    writeln!(out, "\\end{{tikzpicture}}")
}

/// The TikZ options for a loop. TikZ sizes a loop by the distance between its ends, so one at the
/// left or right of a wide state needs its size set.
fn loop_options(side: geometry::TikzNodeSide, oval: &TikzOval) -> String {
    let is_level = side.direction().y == 0.0;
    let size = if is_level && oval.half_width > RADIUS { ", distance=8mm" } else { "" };
    format!("[loop {}{size}]", side.name())
}

fn text_width(text: &str) -> f64 {
    text::width(text) as f64 * LETTER
}

/// The position and size of each state. A column is as wide as its widest name, and the gap between
/// two columns fits the labels that cross it.
fn ovals(graph: &Graph) -> Vec<TikzOval> {
    let places = grid::places(graph);
    let half_width = |name: &str| match text::width(name) {
        0..=3 => RADIUS,
        _ => text_width(name) / 2.0 + 0.25,
    };
    let columns = places.iter().map(|&[column, _]| column + 1).max().unwrap_or(0);
    let (mut halves, mut gaps) = (vec![RADIUS; columns], vec![GAP; columns]);
    for (node, &[column, _]) in graph.nodes.iter().zip(&places) {
        halves[column] = halves[column].max(half_width(&node.name));
    }
    for arrow in &graph.arrows {
        let (from, to) = (places[arrow.from][0], places[arrow.to][0]);
        if from.abs_diff(to) == 1 {
            gaps[from.min(to)] = gaps[from.min(to)].max(text_width(&arrow.label) + 0.5);
        }
    }
    let mut centres = vec![0.0; columns];
    for column in 1..columns {
        centres[column] =
            centres[column - 1] + halves[column - 1] + gaps[column - 1] + halves[column];
    }
    let ovals = graph.nodes.iter().zip(places).map(|(node, [column, row])| TikzOval {
        centre: Vec2 { x: centres[column], y: 0.0 - row as f64 * ROW },
        half_width: half_width(&node.name),
        half_height: RADIUS,
    });
    ovals.collect()
}
