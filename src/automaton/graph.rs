//! An automaton of any sort, reduced to what a picture of it shows.

/// States and labelled arrows, with every name and label already printed.
///
/// Names are distinct, and there is at most one arrow for each ordered pair of nodes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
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
}
