//! An automaton of any sort, reduced to what a picture of it shows.

use rustc_hash::FxHashSet;

use crate::notation::PrintOptions;

/// States and labelled arrows, with every name and label already printed.
///
/// Names are distinct, and there is at most one arrow for each ordered pair of nodes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
}

impl Graph {
    /// Both graphs as one. They must share no name.
    pub fn beside(mut self, other: Self) -> Self {
        let shift = self.nodes.len();
        let shifted =
            |arrow: Arrow| Arrow { from: arrow.from + shift, to: arrow.to + shift, ..arrow };
        self.nodes.extend(other.nodes);
        self.arrows.extend(other.arrows.into_iter().map(shifted));
        self
    }

    /// The graph as the terminal may show it. Positions stay, and names stay distinct.
    pub fn displayed(mut self, style: PrintOptions) -> Self {
        let shown = |text: &str| style.display(text).replace('\n', " ");
        let mut taken = FxHashSet::default();
        for (position, node) in self.nodes.iter_mut().enumerate() {
            node.name = shown(&node.name);
            while !taken.insert(node.name.clone()) {
                node.name += &format!("#{position}");
            }
        }
        for arrow in &mut self.arrows {
            arrow.label = shown(&arrow.label);
        }
        self
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub name: String,
    /// Work in progress may have no start yet, or one for each of its parts.
    pub start: bool,
    pub accepting: bool,
}

/// An arrow between two positions in [`Graph::nodes`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    /// Symbols joined by commas, or a regex.
    pub label: String,
    /// What a picture calls the label if it is too long to draw. Without one it makes one up.
    pub short_name: Option<String>,
}
