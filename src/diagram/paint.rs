//! Puts the characters of a layout on their cells.

use super::Charset;
use super::geometry::{Heading, Point, Rect};
use super::layout::Layout;
use super::picture::{Cell, Part};
use super::route::{Step, start_arrow};
use super::scene::Style;
use super::text::Text;

/// The characters of one kind of line.
struct Pen {
    level: char,
    upright: char,
    /// Top left, top right, bottom left, bottom right.
    corners: [char; 4],
    /// Where a stroke branches off, by its heading.
    branches: [char; 4],
}

struct Pens {
    single: Pen,
    double: Pen,
    crossing: char,
    /// By heading.
    heads: [char; 4],
}

const UNICODE: Pens = Pens {
    single: Pen {
        level: '─',
        upright: '│',
        corners: ['╭', '╮', '╰', '╯'],
        branches: ['├', '┬', '┤', '┴'],
    },
    double: Pen {
        level: '═',
        upright: '║',
        corners: ['╔', '╗', '╚', '╝'],
        branches: ['╟', '╤', '╢', '╧'],
    },
    crossing: '┼',
    heads: ['►', '▼', '◄', '▲'],
};

/// `+` is kept for crossings, so that it never leaves a doubt whether a stroke turns.
const ASCII: Pens = Pens {
    single: Pen {
        level: '-',
        upright: '|',
        corners: ['.', '.', '\'', '\''],
        branches: ['|', '-', '|', '-'],
    },
    double: Pen { level: '=', upright: '#', corners: ['#'; 4], branches: ['#', '=', '#', '='] },
    crossing: '+',
    heads: ['>', 'v', '<', '^'],
};

/// The cells of `frame`, row by row.
pub fn paint(layout: &Layout, frame: Rect, charset: Charset) -> Vec<Cell> {
    let pens = match charset {
        Charset::Unicode => &UNICODE,
        Charset::Ascii => &ASCII,
    };
    let mut painter = Painter { layout, pens, frame, cells: vec![Cell::blank(); frame.area()] };
    (0..layout.boxes.len()).for_each(|node| painter.state(node));
    (0..layout.strokes.len()).for_each(|arrow| painter.arrow(arrow));
    painter.cells
}

struct Painter<'a> {
    layout: &'a Layout<'a>,
    pens: &'static Pens,
    frame: Rect,
    cells: Vec<Cell>,
}

impl Painter<'_> {
    fn put(&mut self, at: Point, text: impl Into<String>, owner: Part) {
        self.cells[self.frame.index(at)] = Cell { text: text.into(), owner: Some(owner) };
    }

    fn write(&mut self, at: Point, text: &Text, owner: Part) {
        for (column, cell) in (0..).zip(text.cells()) {
            self.put(at.go(Heading::East, column), cell, owner);
        }
    }

    fn outline_pen(&self, node: usize) -> &'static Pen {
        if self.layout.scene.graph.nodes[node].accepting {
            &self.pens.double
        } else {
            &self.pens.single
        }
    }

    fn state(&mut self, node: usize) {
        let (scene, shape, owner) = (&self.layout.scene, self.layout.boxes[node], Part::Node(node));
        let state = &scene.graph.nodes[node];
        for at in shape.points() {
            let glyph = match scene.style {
                Style::Boxed => outline(shape, at, self.outline_pen(node)),
                Style::Compact => brackets(shape, at, 1 + i32::from(state.accepting)),
            };
            self.put(at, glyph, owner);
        }
        let name = &scene.names[node];
        self.write(
            Point::new(shape.left + (shape.width() - name.width()) / 2, shape.middle_row()),
            name,
            owner,
        );
        if state.start {
            let arrow = start_arrow(shape);
            for at in arrow.points() {
                let glyph = if at.x == arrow.right {
                    self.pens.heads[Heading::East as usize]
                } else {
                    self.pens.single.level
                };
                self.put(at, glyph, owner);
            }
        }
    }

    fn arrow(&mut self, arrow: usize) {
        let (stroke, owner) = (&self.layout.strokes[arrow], Part::Arrow(arrow));
        let [first, .., head] = stroke.steps[..] else { return };
        for &step in &stroke.steps {
            let is_crossing = self.cells[self.frame.index(step.at)].owner.is_some();
            self.put(
                step.at,
                if is_crossing { self.pens.crossing } else { shaft(step, &self.pens.single) },
                owner,
            );
        }
        self.put(head.at, self.pens.heads[head.leave as usize], owner);
        let seat = stroke.seat.cells;
        self.write(Point::new(seat.left, seat.top), &self.layout.scene.captions[arrow].text, owner);
        self.branch_off(self.layout.scene.graph.arrows[arrow].from, first);
    }

    /// Joins a stroke to the outline of its source, except at a corner, which would lose its shape.
    fn branch_off(&mut self, node: usize, first: Step) {
        let port = first.at.go(first.enter, -1);
        let at_corner = first.enter.is_level() && port.y != self.layout.boxes[node].middle_row();
        if self.layout.scene.style == Style::Boxed && !at_corner {
            self.put(port, self.outline_pen(node).branches[first.enter as usize], Part::Node(node));
        }
    }
}

fn outline(shape: Rect, at: Point, pen: &Pen) -> char {
    let (right, bottom) = (at.x == shape.right, at.y == shape.bottom);
    match (at.x == shape.left || right, at.y == shape.top || bottom) {
        (true, true) => pen.corners[2 * usize::from(bottom) + usize::from(right)],
        (true, false) => pen.upright,
        (false, true) => pen.level,
        (false, false) => ' ',
    }
}

fn brackets(shape: Rect, at: Point, depth: i32) -> char {
    if at.x < shape.left + depth {
        '['
    } else if at.x > shape.right - depth {
        ']'
    } else {
        ' '
    }
}

fn shaft(step: Step, pen: &Pen) -> char {
    let arms = [step.enter.reversed(), step.leave];
    match (step.is_bend(), step.enter.is_level()) {
        (true, _) => {
            pen.corners[2 * usize::from(arms.contains(&Heading::North))
                + usize::from(arms.contains(&Heading::West))]
        }
        (false, true) => pen.level,
        (false, false) => pen.upright,
    }
}
