//! A graph with the text of its names and labels decided, so that every part has a size.

use super::Charset;
use super::geometry::PictureSizeLimit;
use super::text::{ArrowLabel, DiagramText};
use crate::automaton::{Arrow, Graph};
use crate::text::{one_line, width};

/// The length of the arrow that marks a start state.
pub const START_ARROW: i32 = 2;
/// The fewest blanks between that arrow and a state to its left, so that they do not look joined.
pub const START_GAP: i32 = 4;
/// The widest label for which a state is widened to carry a narrow loop.
pub const NARROW_LOOP_LABEL: i32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StateStyle {
    Boxed,
    /// One row: `[q0]`, or `[[q0]]` if accepting. Round brackets would look like a regex or a pair.
    Compact,
}

impl StateStyle {
    pub fn height(self) -> i32 {
        match self {
            Self::Boxed => 3,
            Self::Compact => 1,
        }
    }
}

#[derive(Clone, Debug)]
pub struct SizedGraph<'a> {
    pub graph: &'a Graph,
    pub style: StateStyle,
    pub names: Vec<DiagramText>,
    pub widths: Vec<i32>,
    pub captions: Vec<ArrowLabel>,
    pub legend: Vec<(String, String)>,
    /// For each state, the width of the label on its loop.
    pub loops: Vec<Option<i32>>,
}

impl<'a> SizedGraph<'a> {
    /// Labels wider than `longest_label` go to the legend.
    pub fn new(
        graph: &'a Graph,
        charset: Charset,
        style: StateStyle,
        longest_label: usize,
    ) -> Self {
        let mut legend = Vec::new();
        let mut loops = vec![None; graph.nodes.len()];
        let mut captions = Vec::new();
        for arrow in &graph.arrows {
            let caption = Some(&arrow.label)
                .filter(|label| width(label) <= longest_label)
                .and_then(|label| ArrowLabel::new(label, charset))
                .unwrap_or_else(|| {
                    ArrowLabel::plain(&abbreviate(arrow, graph, &mut legend), charset)
                });
            if arrow.from == arrow.to {
                loops[arrow.from] = Some(caption.width());
            }
            captions.push(caption);
        }
        let names = graph.nodes.iter().map(|node| DiagramText::new(&node.name)).collect();
        let mut sized = Self { graph, style, names, widths: Vec::new(), captions, legend, loops };
        sized.widths = (0..graph.nodes.len()).map(|node| sized.width_of(node)).collect();
        sized
    }

    /// What is left of `room` above the legend.
    pub fn above_legend(&self, room: PictureSizeLimit) -> PictureSizeLimit {
        PictureSizeLimit { height: room.height - self.legend.len() as i32, ..room }
    }

    /// Gives every state room for more strokes.
    pub fn widen(&mut self) {
        for width in &mut self.widths {
            *width += 2;
        }
    }

    /// Wide enough for the name, and for every stroke that meets the state.
    fn width_of(&self, node: usize) -> i32 {
        let state = &self.graph.nodes[node];
        let (frame, corners, side_ports) = match self.style {
            StateStyle::Boxed => (4, 2, 3),
            StateStyle::Compact => {
                let brackets = if state.accepting { 4 } else { 2 };
                let set_off = state.name.starts_with('[') || state.name.ends_with(']');
                (brackets + 2 * i32::from(set_off), 0, 1)
            }
        };
        let ends = self.graph.arrows.iter().flat_map(|arrow| [arrow.from, arrow.to]);
        let strokes = ends.filter(|&end| end == node).count() as i32 + i32::from(state.start);
        // Strokes on the top and on the bottom stand a column apart.
        let for_strokes = (strokes - side_ports + 1) / 2 * 2 - 1;
        let for_loop = self.loops[node]
            .filter(|&label| label <= NARROW_LOOP_LABEL)
            .map_or(0, |label| label + 2);
        let for_name = self.names[node].width() + frame;
        let lacking = (for_strokes.max(for_loop) + corners - for_name).max(0);
        // Growing by pairs of columns keeps the name in the middle.
        for_name + lacking + lacking % 2
    }
}

/// The short name of the arrow's label, entered in the legend if it is new.
fn abbreviate(arrow: &Arrow, graph: &Graph, legend: &mut Vec<(String, String)>) -> String {
    let label = one_line(&arrow.label);
    if let Some((short, _)) = legend.iter().find(|(_, full)| *full == label) {
        return short.clone();
    }
    let in_graph = graph.arrows.iter().flat_map(|it| it.short_name.iter().chain([&it.label]));
    let taken: Vec<_> = in_graph.chain(legend.iter().map(|(short, _)| short)).collect();
    let mut number = 1;
    while taken.contains(&&format!("#{number}")) {
        number += 1;
    }
    let short = arrow.short_name.clone().unwrap_or_else(|| format!("#{number}"));
    legend.push((short.clone(), label));
    short
}
