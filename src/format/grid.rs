//! Placing states on a grid, for TikZ and JFLAP output.

use itertools::Itertools;

use crate::automaton::Graph;
use crate::diagram::{self, Charset, DrawRequest, Size};

/// The size of the layout, in terminal cells. About as many states fit in it as across a page.
const ROOM: Size = Size { width: 84, height: usize::MAX };

/// A column and a row for each node, counted from 0 with none left empty.
///
/// They are those of the terminal's diagram, so a handout matches the screen.
pub fn places(graph: &Graph) -> Vec<[usize; 2]> {
    let request = DrawRequest { graph, room: ROOM, charset: Charset::Unicode, previous: None };
    let Some(picture) = diagram::draw(&request) else {
        let side = graph.nodes.len().isqrt() + 1;
        return (0..graph.nodes.len()).map(|node| [node % side, node / side]).collect();
    };
    let (columns, rows): (Vec<_>, Vec<_>) = picture.placement().columns_and_rows().unzip();
    ranks(&columns).zip(ranks(&rows)).map(Into::into).collect()
}

fn ranks(values: &[i32]) -> impl Iterator<Item = usize> {
    values.iter().map(|value| values.iter().filter(|&other| other < value).unique().count())
}
