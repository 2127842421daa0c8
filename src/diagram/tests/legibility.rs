//! What can be read back may still mislead the eye. These checks look only at a picture's cells.

use std::collections::HashMap;

use itertools::Itertools;

use super::samples::{eliminations, growth, random_nfa};
use super::{BESIDE, ROOMS, cells_of, drawn, in_sequence};
use crate::automaton::Graph;
use crate::diagram::{Charset, DrawRequest, GraphPart, Picture, Size, draw};
use crate::exercise;
use crate::random::SeededRng;
use crate::session::{Clock, ExerciseList, ProgressDir};
use crate::workloads::diagram::random_dfa;

fn owner(picture: &Picture, (x, y): (usize, usize), (dx, dy): (isize, isize)) -> Option<GraphPart> {
    picture.cell(x.checked_add_signed(dx)?, y.checked_add_signed(dy)?)?.owner
}

/// Whether some ink is so close behind a start arrow that the arrow seems to come from it. Where
/// there is one start, no state may be behind it at all.
fn start_seems_to_have_a_source(graph: &Graph, picture: &Picture) -> bool {
    let starts = graph.nodes.iter().positions(|node| node.start).collect_vec();
    starts.iter().any(|&start| {
        let (x, y, _) = cells_of(picture, GraphPart::Node(start)).into_iter().min().unwrap();
        (1..=x as isize).any(|back| match owner(picture, (x, y), (-back, 0)) {
            Some(GraphPart::Node(node)) => {
                back <= 4 || starts.len() == 1 && are_connected(graph, start, node)
            }
            Some(GraphPart::Arrow(_)) => back <= 2,
            None => false,
        })
    })
}

fn are_connected(graph: &Graph, from: usize, to: usize) -> bool {
    let mut reached = vec![from];
    for _ in &graph.nodes {
        let ends = graph.arrows.iter().map(|arrow| [arrow.from, arrow.to]);
        let touching = ends.filter(|ends| ends.iter().any(|end| reached.contains(end)));
        reached = touching.flatten().chain([from]).unique().collect();
    }
    reached.contains(&to)
}

/// Whether a stroke that is not straight leaves a box at a corner, and so seems part of the outline.
fn stroke_continues_a_corner(graph: &Graph, picture: &Picture) -> bool {
    graph.arrows.iter().enumerate().any(|(number, arrow)| {
        let stroke = cells_of(picture, GraphPart::Arrow(number));
        let outline = cells_of(picture, GraphPart::Node(arrow.from));
        let mut corners =
            outline.iter().filter(|(.., text)| text.contains(|c| "╭╮╰╯╔╗╚╝".contains(c)));
        let leaves_corner = corners.any(|&(x, y, _)| {
            stroke
                .iter()
                .any(|cell| cell.0.abs_diff(x) == 1 && cell.1 == y && !"◄►".contains(cell.2))
        });
        leaves_corner && !stroke.iter().map(|cell| cell.1).all_equal()
    })
}

/// The most labels of several characters that lie right above, below or beside one state.
fn most_labels_against_a_state(graph: &Graph, picture: &Picture) -> usize {
    let touched = (0..graph.arrows.len()).flat_map(|arrow| {
        let mut label = cells_of(picture, GraphPart::Arrow(arrow));
        label.retain(|(.., text)| !text.contains(|c| ('─'..='◄').contains(&c)));
        let cells = label.iter().filter(|_| label.len() > 1).map(|&(x, y, _)| (x, y));
        let near = cells.cartesian_product([(0, -1), (0, 1), (-2, 0), (2, 0)]);
        // A label that is joined to a state by its own stroke is where it belongs.
        let near =
            near.filter(|&(at, (dx, _))| dx == 0 || owner(picture, at, (dx / 2, 0)).is_none());
        let states = near.filter_map(|(at, offset)| owner(picture, at, offset));
        states.filter(|part| matches!(part, GraphPart::Node(_))).unique().collect_vec()
    });
    touched.counts().into_values().max().unwrap_or(0)
}

#[derive(Default)]
struct Faults {
    pictures: usize,
    starts: Vec<String>,
    corners: Vec<String>,
    crowded: Vec<String>,
}

impl Faults {
    fn look_at(&mut self, graph: &Graph, picture: &Picture) {
        self.pictures += 1;
        for (is_faulty, list) in [
            (start_seems_to_have_a_source(graph, picture), &mut self.starts),
            (stroke_continues_a_corner(graph, picture), &mut self.corners),
            (most_labels_against_a_state(graph, picture) > 1, &mut self.crowded),
        ] {
            list.extend(is_faulty.then(|| picture.to_string()));
        }
    }

    /// Crowding has a price and is not forbidden, so a few pictures in a hundred may have it.
    fn assert_few(&self, crowded_percent: usize) {
        let Self { pictures, starts, corners, crowded } = self;
        let counts = [starts.len(), corners.len(), crowded.len()];

        assert!(
            *pictures > 0
                && starts.is_empty()
                && corners.is_empty()
                && 100 * crowded.len() <= crowded_percent * pictures,
            "{counts:?} of {pictures}\n{}",
            [starts, corners, crowded]
                .into_iter()
                .flat_map(|list| list.iter().unique().take(4))
                .join("\n")
        );
    }
}

/// Works through an exercise of the course, and looks at each picture in the two panes of an
/// 80×24 screen. The first state to be eliminated is the one called 1, if there is one.
fn faults_in_exercise(id: &str) -> Faults {
    let data = tempfile::tempdir().unwrap();
    let mut list = ExerciseList::practice(
        exercise::course().unwrap(),
        None,
        ProgressDir::new(data.path(), Clock::system()),
    );
    let mut faults = Faults::default();
    let mut session = list.open(list.find(id).unwrap()).unwrap();
    let mut figures = Vec::new();
    while let Some(question) = session.question() {
        figures.extend(session.figures());
        let may_choose_1 = question.expected().form.is_free_choice()
            && question.check("1", session.style().notation).is_ok();
        if may_choose_1 { session.answer("1") } else { session.show() }.unwrap();
    }
    figures.extend(session.attempt().drill().outcome(session.style()).unwrap().figure);
    for room in [BESIDE, Size { width: 78, height: 7 }] {
        let mut latest: HashMap<&str, (&Graph, Picture)> = HashMap::new();
        for figure in &figures {
            let (graph, before) = (&figure.graph, latest.get(figure.title.as_str()));
            if before.is_some_and(|(drawn, _)| *drawn == graph) {
                continue;
            }
            let previous = before.map(|(_, picture)| picture.placement());
            let picture =
                draw(&DrawRequest { graph, room, charset: Charset::Unicode, previous }).unwrap();
            faults.look_at(graph, &picture);
            latest.insert(&figure.title, (graph, picture));
        }
    }
    faults
}

#[test]
fn the_start_of_a_growing_nfa_is_never_buried() {
    faults_in_exercise("nfa-nested-stars").assert_few(0);
}

#[test]
fn labels_and_strokes_keep_clear_of_the_outlines_of_a_gnfa() {
    faults_in_exercise("three-state-tangle").assert_few(0);
}

#[test]
fn random_pictures_do_not_mislead() {
    let (mut rng, mut faults) = (SeededRng::new(6), Faults::default());
    for round in 0..12 {
        let (dfa, room) = (random_dfa(2 + round % 4, &mut rng), *rng.pick(&ROOMS));
        for graphs in [eliminations(&dfa), growth(&dfa)] {
            let pictures = in_sequence(&graphs, room, Charset::Unicode);
            graphs
                .iter()
                .zip(&pictures)
                .for_each(|(graph, picture)| faults.look_at(graph, picture));
        }
        for states in [3, 6, 9] {
            let nfa = random_nfa(states, "ε", &mut rng);
            faults.look_at(&nfa, &drawn(&nfa, room));
        }
    }
    faults.assert_few(2);
}
