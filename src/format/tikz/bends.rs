//! Choosing how each arrow bends and where its label goes, to avoid overlaps.
//!
//! Each arrow in turn takes the route that overlaps least with everything else. A few rounds of
//! that are enough for graphs small enough to draw.

use itertools::{Itertools, iproduct};

use super::geometry::{Bezier, TikzNodeSide, TikzOval, Vec2};
use super::text_width;
use crate::automaton::{Arrow, Graph, Node};

const ROUNDS: usize = 3;
/// With more arrows than this, the search is skipped: it is slow, and the picture unreadable
/// anyway.
const MOST_SEARCHED: usize = 110;
const BENDS: [i32; 11] = [0, 15, -15, 25, -25, 35, -35, 45, -45, 60, -60];
const POSITIONS: [f64; 3] = [0.5, 0.3, 0.7];
const LABEL_HALF_HEIGHT: f64 = 0.2;

#[derive(Clone, Copy, Debug)]
pub enum TikzArrowShape {
    Loop(TikzNodeSide),
    Curve {
        /// In degrees, to the left.
        bend: i32,
        /// Where the label is along the arrow, from 0 to 1.
        position: f64,
        on_right: bool,
    },
}

/// The area that an arrow and its label cover.
struct TikzArrowArea {
    stroke: Vec<TikzOval>,
    label: Option<TikzOval>,
}

/// Chooses the side of each start state's start arrow, and the route of each arrow.
pub fn choose(
    graph: &Graph,
    ovals: &[TikzOval],
) -> (Vec<Option<TikzNodeSide>>, Vec<TikzArrowShape>) {
    let entry = |(node, oval): (&Node, _)| node.start.then(|| entry(oval, ovals));
    let entries = graph.nodes.iter().zip(ovals).map(entry).collect_vec();
    let first_guess = |arrow: &Arrow| match arrow.from == arrow.to {
        true => TikzArrowShape::Loop(TikzNodeSide::Above),
        false => TikzArrowShape::Curve { bend: 15, position: 0.5, on_right: false },
    };
    let mut courses = graph.arrows.iter().map(first_guess).collect_vec();
    if courses.len() > MOST_SEARCHED {
        return (entries, courses);
    }
    let mut inks = (graph.arrows.iter().zip(&courses))
        .map(|(arrow, &course)| TikzArrowArea::of(arrow, course, ovals))
        .collect_vec();
    let stubs = entries.iter().zip(ovals).filter_map(|(side, oval)| Some(stub(oval, (*side)?)));
    inks.extend(stubs.map(|stroke| TikzArrowArea { stroke, label: None }));
    for (_, (number, arrow)) in iproduct!(0..ROUNDS, graph.arrows.iter().enumerate()) {
        let others = || inks[..number].iter().chain(&inks[number + 1..]);
        let priced = options(arrow, ovals).into_iter().map(|(course, plainness)| {
            let ink = TikzArrowArea::of(arrow, course, ovals);
            let clashes: f64 = others().map(|other| ink.clash(other)).sum();
            (plainness + clashes + ink.intrusion(arrow, ovals), course, ink)
        });
        if let Some((_, course, ink)) = priced.min_by(|a, b| a.0.total_cmp(&b.0)) {
            (courses[number], inks[number]) = (course, ink);
        }
    }
    (entries, courses)
}

/// The side for a start arrow: the left, unless another state is in that direction.
fn entry(oval: &TikzOval, ovals: &[TikzOval]) -> TikzNodeSide {
    let is_free = |side: &TikzNodeSide| {
        let mut offsets = ovals.iter().map(|other| (other.centre - oval.centre).unit());
        !offsets.any(|offset| (offset - side.direction()).length() < 0.01)
    };
    let sides = [TikzNodeSide::Left, TikzNodeSide::Above, TikzNodeSide::Below];
    sides.into_iter().find(is_free).unwrap_or(TikzNodeSide::Left)
}

/// The room that a start arrow or a loop takes.
fn stub(oval: &TikzOval, side: TikzNodeSide) -> Vec<TikzOval> {
    let (out, foot) = (side.direction(), oval.border(side.direction()));
    let offsets = iproduct!([0.1, 0.3, 0.5], [-0.12, 0.12]);
    offsets
        .map(|(along, across)| TikzOval::dot(foot + out * along + out.turned(90.0) * across))
        .collect()
}

/// Each possible route for `arrow`, with a cost that is higher for less usual ones.
fn options(arrow: &Arrow, ovals: &[TikzOval]) -> Vec<(TikzArrowShape, f64)> {
    if arrow.from == arrow.to {
        let sides =
            [TikzNodeSide::Above, TikzNodeSide::Below, TikzNodeSide::Right, TikzNodeSide::Left];
        return sides.into_iter().map(TikzArrowShape::Loop).zip([0.0, 0.3, 0.8, 1.0]).collect();
    }
    let runs_left = ovals[arrow.to].centre.x < ovals[arrow.from].centre.x;
    let priced = |(bend, position, on_right): (i32, f64, bool)| {
        // A label belongs outside its curve, and above a straight line.
        let is_usual = if bend == 0 { on_right == runs_left } else { on_right == (bend < 0) };
        let cost = f64::from(bend.abs()) / 20.0 + 3.0 * (position - 0.5).abs();
        let oddness = if bend == 0 { 0.05 } else { 0.8 };
        let cost = cost + if is_usual { 0.0 } else { oddness };
        (TikzArrowShape::Curve { bend, position, on_right }, cost)
    };
    iproduct!(BENDS, POSITIONS, [false, true]).map(priced).collect()
}

/// A penalty that is 0 if `gap` is at least `wanted`, and rises as the gap narrows.
fn crowding(gap: f64, wanted: f64) -> f64 {
    (1.0 - gap / wanted).max(0.0)
}

fn least_gap(oval: &TikzOval, stroke: &[TikzOval]) -> f64 {
    stroke.iter().map(|dot| oval.gap(dot)).fold(f64::INFINITY, f64::min)
}

impl TikzArrowArea {
    fn of(arrow: &Arrow, course: TikzArrowShape, ovals: &[TikzOval]) -> Self {
        const DOT_SPACING: f64 = 0.2;
        const MOST_DOTS: usize = 60;
        let from = &ovals[arrow.from];
        let (stroke, anchor, outward) = match course {
            TikzArrowShape::Loop(side) => {
                let out = side.direction();
                (stub(from, side), from.border(out) + out * 0.6, out)
            }
            TikzArrowShape::Curve { bend, position, on_right } => {
                let curve = Bezier::bent(from, &ovals[arrow.to], f64::from(bend));
                let dots = ((curve.length() / DOT_SPACING) as usize).clamp(2, MOST_DOTS);
                let stroke =
                    (0..=dots).map(|dot| TikzOval::dot(curve.at(dot as f64 / dots as f64)));
                let outward = curve.heading(position).turned(if on_right { -90.0 } else { 90.0 });
                (stroke.collect(), curve.at(position), outward)
            }
        };
        // TikZ hangs a label by the corner or the side that faces the stroke.
        let side = |part: f64| if part.abs() < 0.05 { 0.0 } else { part.signum() };
        let (half_width, half_height) = (text_width(&arrow.label) / 2.0 + 0.07, LABEL_HALF_HEIGHT);
        let shift = Vec2 { x: side(outward.x) * half_width, y: side(outward.y) * half_height };
        Self { stroke, label: Some(TikzOval { centre: anchor + shift, half_width, half_height }) }
    }

    /// The cost of touching states.
    fn intrusion(&self, arrow: &Arrow, ovals: &[TikzOval]) -> f64 {
        let cost = |(number, oval): (usize, &TikzOval)| {
            let is_end = number == arrow.from || number == arrow.to;
            let stroke = if is_end { 0.0 } else { crowding(least_gap(oval, &self.stroke), 0.25) };
            20.0 * stroke + 10.0 * self.label.map_or(0.0, |label| crowding(label.gap(oval), 0.08))
        };
        ovals.iter().enumerate().map(cost).sum()
    }

    /// The cost of being near another arrow. Running along it costs more than crossing it.
    fn clash(&self, other: &Self) -> f64 {
        let label_on = |ink: &Self, under: &Self| {
            ink.label.map_or(0.0, |label| crowding(least_gap(&label, &under.stroke), 0.2))
        };
        let labels = self.label.zip(other.label).map_or(0.0, |(a, b)| crowding(a.gap(&b), 0.15));
        let strokes = self.stroke.iter().map(|dot| crowding(least_gap(dot, &other.stroke), 0.22));
        1.5 * strokes.sum::<f64>() + 4.0 * (label_on(self, other) + label_on(other, self) + labels)
    }
}
