//! Reads a printed picture back into the automaton it shows, knowing only what docs/diagrams.md
//! tells a reader. It shares no code with the drawing, and panics at any character it cannot account for.

use std::collections::{BTreeMap, BTreeSet};

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::automaton::Graph;
use crate::diagram::Charset;

type At = (i32, i32);

const EAST: At = (1, 0);
const WEST: At = (-1, 0);
const NORTH: At = (0, -1);
const SOUTH: At = (0, 1);

fn go((x, y): At, (dx, dy): At) -> At {
    (x + dx, y + dy)
}

fn back((dx, dy): At) -> At {
    (-dx, -dy)
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct GraphAsRead {
    pub states: BTreeSet<String>,
    pub starts: BTreeSet<String>,
    pub accepting: BTreeSet<String>,
    /// Source, target and label, sorted.
    pub arrows: Vec<(String, String, String)>,
}

impl From<&Graph> for GraphAsRead {
    fn from(graph: &Graph) -> Self {
        let name = |node: usize| graph.nodes[node].name.clone();
        let mut arrows: Vec<_> = graph
            .arrows
            .iter()
            .map(|arrow| (name(arrow.from), name(arrow.to), arrow.label.clone()))
            .collect();
        arrows.sort();
        let nodes = || graph.nodes.iter();
        Self {
            states: nodes().map(|node| node.name.clone()).collect(),
            starts: nodes().filter(|node| node.start).map(|node| node.name.clone()).collect(),
            accepting: nodes()
                .filter(|node| node.accepting)
                .map(|node| node.name.clone())
                .collect(),
            arrows,
        }
    }
}

pub fn read(printed: &str, charset: Charset) -> GraphAsRead {
    let mut page = ParsedPicture { ascii: charset == Charset::Ascii, ..ParsedPicture::default() };
    for (y, line) in (0..).zip(printed.lines()) {
        page.take_line(y, line);
    }
    let places: Vec<At> = page.cells.keys().copied().collect();
    places.iter().for_each(|&at| page.find_box(at));
    if page.reading.states.is_empty() {
        (0..printed.lines().count() as i32).for_each(|y| page.find_brackets(y));
    }
    places.iter().for_each(|&at| page.find_arrow(at));
    for at in places {
        let expected = if page.is_crossing(at)
            && !page.lettering.contains(&at)
            && !page.states.contains_key(&at)
        {
            2
        } else {
            1
        };
        assert_eq!(
            page.visits.get(&at),
            Some(&expected),
            "the visits to {:?} at {at:?}",
            page.get(at)
        );
    }
    page.reading.arrows.sort();
    page.reading
}

#[derive(Default)]
struct ParsedPicture {
    ascii: bool,
    /// All but the blanks.
    cells: BTreeMap<At, String>,
    legend: BTreeMap<String, String>,
    /// The name of the state that covers each cell.
    states: BTreeMap<At, String>,
    lettering: BTreeSet<At>,
    visits: BTreeMap<At, usize>,
    reading: GraphAsRead,
}

impl ParsedPicture {
    fn take_line(&mut self, y: i32, line: &str) {
        let is_short_name = |short: &str| {
            short.strip_prefix('#').is_some_and(|number| number.parse::<u32>().is_ok())
        };
        if let Some((short, full)) =
            line.split_once(" = ").filter(|(short, _)| is_short_name(short))
        {
            self.legend.insert(short.into(), full.into());
            return;
        }
        let columns = line
            .graphemes(true)
            .flat_map(|glyph| std::iter::once(glyph).chain(vec![""; glyph.width() - 1]));
        self.cells.extend(
            (0..)
                .zip(columns)
                .filter(|(_, glyph)| *glyph != " ")
                .map(|(x, glyph)| ((x, y), glyph.into())),
        );
    }

    fn get(&self, at: At) -> &str {
        self.cells.get(&at).map_or(" ", String::as_str)
    }

    fn is(&self, at: At, unicode: &str, ascii: &str) -> bool {
        let glyph = self.get(at);
        !glyph.is_empty() && if self.ascii { ascii } else { unicode }.contains(glyph)
    }

    fn is_crossing(&self, at: At) -> bool {
        self.is(at, "┼", "+")
    }

    fn visit(&mut self, at: At) {
        *self.visits.entry(at).or_default() += 1;
    }

    fn text(&self, left: i32, right: i32, y: i32) -> String {
        (left..=right).map(|x| self.get((x, y))).collect()
    }

    fn add_state(&mut self, name: &str, accepting: bool, (left, top): At, (right, bottom): At) {
        assert!(self.reading.states.insert(name.into()), "{name} is drawn twice");
        if accepting {
            self.reading.accepting.insert(name.into());
        }
        for at in (left..=right).flat_map(|x| (top..=bottom).map(move |y| (x, y))) {
            self.states.insert(at, name.into());
            self.visit(at);
        }
    }

    /// A box is a closed outline three rows high, whose top left corner is `(left, y)`.
    fn find_box(&mut self, (left, y): At) {
        let single = [
            ["╭", "."],
            ["─┴", "-"],
            ["╮", "."],
            ["│┤├", "|"],
            ["╰", "'"],
            ["─┬", "-"],
            ["╯", "'"],
        ];
        let double = [
            ["╔", "#"],
            ["═╧", "="],
            ["╗", "#"],
            ["║╢╟", "#"],
            ["╚", "#"],
            ["═╤", "="],
            ["╝", "#"],
        ];
        for (accepting, [first, top, second, wall, third, bottom, fourth]) in
            [(false, single), (true, double)]
        {
            let is = |x, dy, [unicode, ascii]: [&str; 2]| self.is((x, y + dy), unicode, ascii);
            let right = (left + 1..).find(|&x| !is(x, 0, top)).unwrap();
            let corners = is(left, 0, first)
                && is(right, 0, second)
                && is(left, 2, third)
                && is(right, 2, fourth);
            if corners
                && is(left, 1, wall)
                && is(right, 1, wall)
                && (left + 1..right).all(|x| is(x, 2, bottom))
            {
                let name = self.text(left + 1, right - 1, y + 1);
                self.add_state(name.trim(), accepting, (left, y), (right, y + 2));
            }
        }
    }

    fn find_brackets(&mut self, y: i32) {
        let (mut quoted, mut depth, mut left) = (false, 0, 0);
        let row: Vec<At> = self.cells.keys().copied().filter(|at| at.1 == y).collect();
        for (x, _) in row {
            match self.get((x, y)) {
                "\"" if depth == 0 => quoted = !quoted,
                "[" if !quoted => (depth, left) = (depth + 1, if depth == 0 { x } else { left }),
                "]" if depth > 1 => depth -= 1,
                "]" if depth == 1 => {
                    depth = 0;
                    let accepting = self.get((left + 1, y)) == "[";
                    let brackets = 1 + i32::from(accepting);
                    let name = self.text(left + brackets, x - brackets, y);
                    self.add_state(name.trim(), accepting, (left, y), (x, y));
                }
                _ => {}
            }
        }
    }

    /// If there is an arrowhead at `at`, follows its stroke back to where it began.
    fn find_arrow(&mut self, head: At) {
        let heads = [("►", ">", EAST), ("◄", "<", WEST), ("▲", "^", NORTH), ("▼", "v", SOUTH)];
        let Some((.., heading)) =
            heads.into_iter().find(|(unicode, ascii, _)| self.is(head, unicode, ascii))
        else {
            return;
        };
        let stands_alone =
            heading.1 == 0 || self.text(head.0 - 1, head.0 + 1, head.1).trim().width() == 1;
        let target = self
            .states
            .get(&go(head, heading))
            .filter(|_| stands_alone && !self.states.contains_key(&head));
        let Some(target) = target.cloned() else { return };
        self.visit(head);
        let mut labels = Vec::new();
        let (mut at, mut way) = (go(head, back(heading)), back(heading));
        while !self.states.contains_key(&at) && self.get(at) != " " {
            if let Some(onward) = self.way_through(at, way) {
                self.visit(at);
                (at, way) = (go(at, onward), onward);
            } else {
                let (label, beyond) = self.read_label(at, way);
                labels.push(label);
                at = beyond;
            }
        }
        match (self.states.get(&at), &labels[..]) {
            (Some(source), [label]) => {
                let label = self.legend.get(label).unwrap_or(label);
                self.reading.arrows.push((source.clone(), target, label.clone()));
            }
            (None, []) if at == (head.0 - 2, head.1) => assert!(self.reading.starts.insert(target)),
            other => {
                panic!("the arrow to {target} at {head:?} has the source and labels {other:?}")
            }
        }
    }

    /// Which way the stroke at `at` leads on for someone going `way`. None if it is no stroke.
    fn way_through(&self, at: At, way: At) -> Option<At> {
        let sideways = || match (self.get(go(at, WEST)), self.get(go(at, EAST))) {
            (" ", " ") => panic!("the corner at {at:?} leads nowhere"),
            (" ", _) => EAST,
            (_, " ") => WEST,
            _ => panic!("the corner at {at:?} leads both ways"),
        };
        let arms = match (self.ascii, self.get(at)) {
            (false, "┼") | (true, "+") => [way, back(way)],
            (false, "─") | (true, "-") => [EAST, WEST],
            (false, "│") | (true, "|") => [NORTH, SOUTH],
            (false, "╭") => [SOUTH, EAST],
            (false, "╮") => [SOUTH, WEST],
            (false, "╰") => [NORTH, EAST],
            (false, "╯") => [NORTH, WEST],
            (true, ".") => [SOUTH, sideways()],
            (true, "'") => [NORTH, sideways()],
            _ => return None,
        };
        assert!(arms.contains(&back(way)), "the stroke breaks off at {at:?}");
        arms.into_iter().find(|&arm| arm != back(way))
    }

    /// The label that a stroke meets at `at`, and the cell beyond it.
    fn read_label(&mut self, at: At, way: At) -> (String, At) {
        let last_before = |way: At, stops: &dyn Fn(At) -> bool| {
            (0..200)
                .map(|steps| (at.0 + steps * way.0, at.1))
                .find(|&cell| stops(go(cell, way)))
                .expect("a label without end")
        };
        let (ends, beyond) = if way.0 == 0 {
            ([WEST, EAST].map(|way| last_before(way, &|cell| self.get(cell) == " ")), go(at, way))
        } else {
            let last = match self.get(at) {
                "\"" => go(last_before(way, &|cell| self.get(cell) == "\""), way),
                _ => last_before(way, &|cell| self.is(cell, "─╭╮╰╯", "-.'")),
            };
            ([at.min(last), at.max(last)], go(last, way))
        };
        for x in ends[0].0..=ends[1].0 {
            self.visit((x, at.1));
            self.lettering.insert((x, at.1));
        }
        (self.text(ends[0].0, ends[1].0, at.1).trim_matches('"').into(), beyond)
    }
}
