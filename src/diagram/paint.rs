//! Puts the characters of a layout on their cells.

use super::Charset;
use super::geometry::{CellPos, Direction, Rect};
use super::layout::Layout;
use super::picture::{GraphPart, PictureCell};
use super::route::{ArrowPathStep, start_arrow};
use super::sized_graph::StateStyle;
use super::text::DiagramText;

/// The characters of one kind of line.
struct LineGlyphs {
    horizontal: char,
    vertical: char,
    /// Top left, top right, bottom left, bottom right.
    corners: [char; 4],
    /// Where a stroke branches off, by its heading.
    branches: [char; 4],
}

struct GlyphSet {
    single: LineGlyphs,
    double: LineGlyphs,
    crossing: char,
    /// Arrowheads, indexed by heading.
    heads: [char; 4],
}

const UNICODE: GlyphSet = GlyphSet {
    single: LineGlyphs {
        horizontal: '─',
        vertical: '│',
        corners: ['╭', '╮', '╰', '╯'],
        branches: ['├', '┬', '┤', '┴'],
    },
    double: LineGlyphs {
        horizontal: '═',
        vertical: '║',
        corners: ['╔', '╗', '╚', '╝'],
        branches: ['╟', '╤', '╢', '╧'],
    },
    crossing: '┼',
    heads: ['►', '▼', '◄', '▲'],
};

/// `+` is kept for crossings, so that it never leaves a doubt whether a stroke turns.
const ASCII: GlyphSet = GlyphSet {
    single: LineGlyphs {
        horizontal: '-',
        vertical: '|',
        corners: ['.', '.', '\'', '\''],
        branches: ['|', '-', '|', '-'],
    },
    double: LineGlyphs {
        horizontal: '=',
        vertical: '#',
        corners: ['#'; 4],
        branches: ['#', '=', '#', '='],
    },
    crossing: '+',
    heads: ['>', 'v', '<', '^'],
};

/// The cells of `frame`, row by row.
pub fn paint(layout: &Layout, frame: Rect, charset: Charset) -> Vec<PictureCell> {
    let glyphs = match charset {
        Charset::Unicode => &UNICODE,
        Charset::Ascii => &ASCII,
    };
    let mut painter =
        DiagramPainter { layout, glyphs, frame, cells: vec![PictureCell::blank(); frame.area()] };
    (0..layout.boxes.len()).for_each(|node| painter.state(node));
    (0..layout.strokes.len()).for_each(|arrow| painter.arrow(arrow));
    painter.cells
}

struct DiagramPainter<'a> {
    layout: &'a Layout<'a>,
    glyphs: &'static GlyphSet,
    frame: Rect,
    cells: Vec<PictureCell>,
}

impl DiagramPainter<'_> {
    fn put(&mut self, at: CellPos, text: impl Into<String>, owner: GraphPart) {
        self.cells[self.frame.index(at)] = PictureCell { text: text.into(), owner: Some(owner) };
    }

    fn write(&mut self, at: CellPos, text: &DiagramText, owner: GraphPart) {
        for (column, cell) in (0..).zip(text.cells()) {
            self.put(at.go(Direction::East, column), cell, owner);
        }
    }

    fn outline_glyphs(&self, node: usize) -> &'static LineGlyphs {
        let GlyphSet { single, double, .. } = self.glyphs;
        if self.layout.sized.graph.nodes[node].accepting { double } else { single }
    }

    fn state(&mut self, node: usize) {
        let (sized, shape, owner) =
            (&self.layout.sized, self.layout.boxes[node], GraphPart::Node(node));
        let state = &sized.graph.nodes[node];
        for at in shape.points() {
            let glyph = match sized.style {
                StateStyle::Boxed => outline(shape, at, self.outline_glyphs(node)),
                StateStyle::Compact => brackets(shape, at, 1 + i32::from(state.accepting)),
            };
            self.put(at, glyph, owner);
        }
        let name = &sized.names[node];
        let left = shape.left + (shape.width() - name.width()) / 2;
        self.write(CellPos::new(left, shape.middle_row()), name, owner);
        if state.start {
            let arrow = start_arrow(shape);
            let (shaft, head) =
                (self.glyphs.single.horizontal, self.glyphs.heads[Direction::East as usize]);
            for at in arrow.points() {
                self.put(at, if at.x == arrow.right { head } else { shaft }, owner);
            }
        }
    }

    fn arrow(&mut self, arrow: usize) {
        let (stroke, owner) = (&self.layout.strokes[arrow], GraphPart::Arrow(arrow));
        let [first, .., head] = stroke.steps[..] else { return };
        for &step in &stroke.steps {
            let is_crossing = self.cells[self.frame.index(step.at)].owner.is_some();
            let plain = shaft(step, &self.glyphs.single);
            self.put(step.at, if is_crossing { self.glyphs.crossing } else { plain }, owner);
        }
        self.put(head.at, self.glyphs.heads[head.leave as usize], owner);
        let spot = stroke.spot.cells;
        let label = &self.layout.sized.captions[arrow].text;
        self.write(CellPos::new(spot.left, spot.top), label, owner);
        self.branch_off(self.layout.sized.graph.arrows[arrow].from, first);
    }

    /// Joins a stroke to the outline of its source, except at a corner, which would lose its shape.
    fn branch_off(&mut self, node: usize, first: ArrowPathStep) {
        let port = first.at.go(first.enter, -1);
        let at_corner =
            first.enter.is_horizontal() && port.y != self.layout.boxes[node].middle_row();
        if self.layout.sized.style == StateStyle::Boxed && !at_corner {
            let branch = self.outline_glyphs(node).branches[first.enter as usize];
            self.put(port, branch, GraphPart::Node(node));
        }
    }
}

fn outline(shape: Rect, at: CellPos, line: &LineGlyphs) -> char {
    let (right, bottom) = (at.x == shape.right, at.y == shape.bottom);
    match (at.x == shape.left || right, at.y == shape.top || bottom) {
        (true, true) => line.corners[2 * usize::from(bottom) + usize::from(right)],
        (true, false) => line.vertical,
        (false, true) => line.horizontal,
        (false, false) => ' ',
    }
}

fn brackets(shape: Rect, at: CellPos, depth: i32) -> char {
    if at.x < shape.left + depth {
        '['
    } else if at.x > shape.right - depth {
        ']'
    } else {
        ' '
    }
}

fn shaft(step: ArrowPathStep, line: &LineGlyphs) -> char {
    let arms = [step.enter.reversed(), step.leave];
    match (step.is_bend(), step.enter.is_horizontal()) {
        (true, _) => {
            line.corners[2 * usize::from(arms.contains(&Direction::North))
                + usize::from(arms.contains(&Direction::West))]
        }
        (false, true) => line.horizontal,
        (false, false) => line.vertical,
    }
}
