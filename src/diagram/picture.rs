//! A finished diagram, in which each cell knows what it is part of.

use std::fmt;

use super::geometry::Size;
use super::placement::Placement;

/// A node or an arrow of the graph, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum GraphPart {
    /// A state, with its start arrow.
    Node(usize),
    /// An arrow, with its label. A crossing belongs to the later of its two arrows.
    Arrow(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PictureCell {
    /// Empty in the second column of a wide character.
    pub text: String,
    pub owner: Option<GraphPart>,
}

impl PictureCell {
    pub(super) fn blank() -> Self {
        Self { text: " ".into(), owner: None }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    pub(super) cells: Vec<PictureCell>,
    pub(super) legend: Vec<(String, String)>,
    pub(super) placement: Placement,
}

impl Picture {
    /// The size without the legend. It exceeds the requested room if the graph did not fit.
    pub fn size(&self) -> Size {
        let frame = self.placement.frame;
        Size { width: frame.width() as usize, height: frame.height() as usize }
    }

    pub fn cell(&self, x: usize, y: usize) -> Option<&PictureCell> {
        let Size { width, height } = self.size();
        (x < width && y < height).then(|| &self.cells[y * width + x])
    }

    /// The short name and the full text of each label that was too long to draw.
    pub fn legend(&self) -> &[(String, String)] {
        &self.legend
    }

    pub fn placement(&self) -> &Placement {
        &self.placement
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in self.cells.chunks(self.size().width.max(1)) {
            let line: String = row.iter().map(|cell| cell.text.as_str()).collect();
            writeln!(f, "{}", line.trim_end())?;
        }
        self.legend.iter().try_for_each(|(short, full)| writeln!(f, "{short} = {full}"))
    }
}
