mod legibility;
mod read_back;
mod reader;
mod samples;

use itertools::Itertools;

use super::{Charset, DrawRequest, GraphPart, Picture, Size, draw};
use crate::automaton::{Arrow, Graph};
use crate::random::SeededRng;
use crate::workloads::diagram::random_dfa;
use reader::{GraphAsRead, read};
use samples::{CLASSICS, eliminations, graph, growth, thompson};

const BESIDE: Size = Size { width: 44, height: 13 };
const ABOVE: Size = Size { width: 78, height: 9 };
const FULL_SCREEN: Size = Size { width: 78, height: 21 };
const LARGE: Size = Size { width: 118, height: 28 };
const SLIT: Size = Size { width: 30, height: 6 };
const ROOMS: [Size; 4] = [BESIDE, ABOVE, FULL_SCREEN, LARGE];
const CHARSETS: [Charset; 2] = [Charset::Unicode, Charset::Ascii];

/// Draws the graph, and checks that the picture reads back as exactly that graph.
fn checked(graph: &Graph, room: Size, charset: Charset, previous: Option<&Picture>) -> Picture {
    let request = DrawRequest { graph, room, charset, previous: previous.map(Picture::placement) };
    let picture = draw(&request).unwrap_or_else(|| panic!("no picture in {room:?} of {graph:?}"));
    let printed = picture.to_string();
    let reading = std::panic::catch_unwind(|| read(&printed, charset));
    assert_eq!(reading.ok(), Some(GraphAsRead::from(graph)), "\n{printed}");
    picture
}

fn drawn(graph: &Graph, room: Size) -> Picture {
    checked(graph, room, Charset::Unicode, None)
}

/// Each graph drawn with the picture before it as `previous`.
fn in_sequence(graphs: &[Graph], room: Size, charset: Charset) -> Vec<Picture> {
    let mut pictures = Vec::new();
    for graph in graphs {
        pictures.push(checked(graph, room, charset, pictures.last()));
    }
    pictures
}

fn fits(picture: &Picture, room: Size) -> bool {
    picture.size().width <= room.width
        && picture.size().height + picture.legend().len() <= room.height
}

fn is_compact(picture: &Picture) -> bool {
    picture.to_string().contains('[')
}

fn cells_of(picture: &Picture, part: GraphPart) -> Vec<(usize, usize, &str)> {
    let places = (0..picture.size().height).cartesian_product(0..picture.size().width);
    let cells = places.map(|(y, x)| (x, y, picture.cell(x, y).unwrap()));
    cells
        .filter(|(.., cell)| cell.owner == Some(part))
        .map(|(x, y, cell)| (x, y, cell.text.as_str()))
        .collect()
}

/// Where the name of each state of `before` that is still in `after` begins, in both pictures.
fn moves(before: (&Graph, &Picture), after: (&Graph, &Picture)) -> Vec<[(usize, usize); 2]> {
    let place = |(graph, picture): (&Graph, &Picture), name: &str| {
        let node = graph.nodes.iter().position(|node| node.name == name)?;
        let mut cells = cells_of(picture, GraphPart::Node(node)).into_iter();
        cells.find(|(.., text)| name.starts_with(text)).map(|(x, y, _)| (x, y))
    };
    before
        .0
        .nodes
        .iter()
        .filter_map(|node| Some([place(before, &node.name)?, place(after, &node.name)?]))
        .collect()
}

#[test]
fn nine_in_ten_random_dfas_fit() {
    for (states, room) in
        [(4, BESIDE), (6, Size { width: 78, height: 13 }), (10, LARGE), (6, BESIDE), (6, ABOVE)]
    {
        let fitting = (0..100)
            .filter(|&seed| {
                fits(&drawn(&random_dfa(states, &mut SeededRng::new(seed)), room), room)
            })
            .count();
        assert!(fitting >= 90, "only {fitting} of 100 DFAs with {states} states fit in {room:?}");
    }
}

#[test]
fn classics_fit_every_pane() {
    for (description, room) in CLASSICS.iter().cartesian_product(ROOMS) {
        let picture = drawn(&graph(description), room);
        assert!(fits(&picture, room) && picture.legend().is_empty(), "in {room:?}:\n{picture}");
    }
}

#[test]
fn a_picture_is_plain_where_it_can_be() {
    let picture = drawn(&graph("A | C | A a A; A b B; B a A; B b C; C a,b C"), BESIDE);
    let expected = "
   ╭a╮                     ╭a,b╮
   │ ▼                     │   ▼
  ╭┴──╮───b──►╭───╮       ╔╧════╗
─►│ A │       │ B ├───b──►║  C  ║
  ╰───╯◄──a───╰───╯       ╚═════╝
";
    assert_eq!(format!("\n{picture}"), expected);
}

#[test]
fn classics_have_boxes_and_no_crossing_beside_the_worksheet() {
    for description in CLASSICS {
        let picture = drawn(&graph(description), BESIDE);
        assert!(!is_compact(&picture) && !picture.to_string().contains('┼'), "\n{picture}");
    }
}

#[test]
fn a_loop_keeps_clear_of_the_start_arrow() {
    for (description, height) in CLASSICS.iter().cartesian_product([3, 6, 9]) {
        let graph = graph(description);
        let picture = drawn(&graph, Size { width: 78, height });
        let (x, y, _) = cells_of(&picture, GraphPart::Node(0)).into_iter().min().unwrap();
        let own_loop = graph
            .arrows
            .iter()
            .position(|arrow| (arrow.from, arrow.to) == (0, 0))
            .map(GraphPart::Arrow);
        assert!(
            own_loop.is_none() || (0..x).all(|x| picture.cell(x, y).unwrap().owner != own_loop),
            "\n{picture}"
        );
    }
}

#[test]
fn a_long_nfa_runs_from_left_to_right_without_crossings() {
    let nfa = thompson("ab|*a.b.ab|.c.");
    assert_eq!(nfa.nodes.len(), 20);
    for room in [ABOVE, Size { width: 200, height: 13 }] {
        let picture = drawn(&nfa, room);
        let column = |node| cells_of(&picture, GraphPart::Node(node))[0].0;
        let backwards =
            nfa.arrows.iter().filter(|arrow| column(arrow.to) < column(arrow.from)).count();
        assert_eq!(backwards, 1, "only the star leads back:\n{picture}");
        assert!(
            picture.size().height <= room.height && !picture.to_string().contains('┼'),
            "\n{picture}"
        );
    }
}

#[test]
fn loose_parts_stand_side_by_side() {
    let parts = thompson("ab.ab|");
    let picture = drawn(&parts, Size { width: 118, height: 13 });
    let columns = |nodes: std::ops::Range<usize>| {
        nodes
            .flat_map(|node| cells_of(&picture, GraphPart::Node(node)))
            .map(|(x, ..)| x)
            .collect_vec()
    };
    assert!(columns(0..4).iter().max() < columns(4..10).iter().min(), "\n{picture}");
}

#[test]
fn the_width_is_respected_where_any_height_will_do() {
    let mut rng = SeededRng::new(5);
    let long = ["ab|*a.b.ab|.c.", "ab.aa.b.|*b.b.", "ab.c.d.e.f.g.h.i.j.k.l.m."].map(thompson);
    let graphs = long.into_iter().chain((1..=12).map(|states| random_dfa(states, &mut rng)));
    for (graph, width) in graphs.cartesian_product([24, 40, 60, 80]) {
        let picture = drawn(&graph, Size { width, height: usize::MAX });
        assert!(picture.size().width <= width, "in {width} columns:\n{picture}");
    }
}

#[test]
fn states_keep_their_cells_as_others_are_eliminated() {
    for description in &CLASSICS[2..9] {
        let gnfas = eliminations(&graph(description));
        let pictures = in_sequence(&gnfas, FULL_SCREEN, Charset::Unicode);
        for (before, after) in gnfas.iter().zip(&pictures).tuple_windows() {
            let places = moves(before, after);
            assert_eq!(places.len(), after.0.nodes.len());
            assert!(places.iter().all(|[old, new]| old == new), "\n{}\n{}", before.1, after.1);
        }
    }
}

#[test]
fn a_growing_dfa_mostly_keeps_its_states_in_order() {
    let (mut steps, mut steady) = (0, 0);
    for seed in 0..30 {
        let stages = growth(&random_dfa(5, &mut SeededRng::new(seed)));
        let pictures = in_sequence(&stages, FULL_SCREEN, Charset::Unicode);
        for (before, after) in stages.iter().zip(&pictures).tuple_windows() {
            let order = |a: (usize, usize), b: (usize, usize)| (a.0.cmp(&b.0), a.1.cmp(&b.1));
            let mut pairs = moves(before, after).into_iter().tuple_combinations();
            steady += usize::from(pairs.all(|(a, b)| order(a[0], b[0]) == order(a[1], b[1])));
            steps += 1;
        }
    }
    assert!(steady * 10 >= steps * 9, "{steady} of {steps}");
}

#[test]
fn only_long_labels_go_to_the_legend() {
    let long = "(a(aa|b)*ab|b)((ba|a)(aa|b)*ab|bb)*";
    let picture =
        drawn(&graph(&format!("s | f | s #1 q; q {long} q; q {long} f; s (a|b)* f")), BESIDE);
    assert_eq!(picture.legend(), [("#2".into(), long.into())]);
}

#[test]
fn each_cell_knows_its_owner() {
    let graph = graph("状 | B | 状 x,y B; B z B");
    let picture = drawn(&graph, BESIDE);
    let lettering = |part| {
        cells_of(&picture, part)
            .iter()
            .map(|(.., text)| *text)
            .filter(|text| !text.contains(|c| ('─'..='◄').contains(&c)))
            .join("/")
    };
    assert_eq!(lettering(GraphPart::Node(0)), " /状// ");
    assert_eq!(lettering(GraphPart::Arrow(0)), "x/,/y");
    assert_eq!(lettering(GraphPart::Arrow(1)), "z");
    let Size { width, height } = picture.size();
    let mut cells = (0..width).cartesian_product(0..height).filter_map(|(x, y)| picture.cell(x, y));
    assert!(cells.all(|cell| cell.owner.is_some() || cell.text == " "));
    assert_eq!((picture.cell(width, 0), picture.cell(0, height)), (None, None));
}

#[test]
fn an_arrow_between_every_two_states_is_drawn() {
    for (states, room) in (2..=7).cartesian_product([BESIDE, LARGE]) {
        let mut complete = random_dfa(states, &mut SeededRng::new(0));
        let pairs = (0..states).cartesian_product(0..states);
        complete.arrows = pairs
            .map(|(from, to)| Arrow { from, to, label: format!("a{from}{to}"), short_name: None })
            .collect();
        drawn(&complete, room);
    }
}

#[test]
fn any_room_gives_a_picture() {
    for (width, height) in
        [0, 1, 7, usize::MAX].into_iter().cartesian_product([0, 1, 4, usize::MAX])
    {
        let gnfas = eliminations(&graph(CLASSICS[8]));
        in_sequence(&gnfas, Size { width, height }, Charset::Unicode);
    }
}

#[test]
fn what_is_too_large_is_refused() {
    let picture = |graph: &Graph| {
        draw(&DrawRequest { graph, room: FULL_SCREEN, charset: Charset::Unicode, previous: None })
    };
    let word = |letters: usize| thompson(&format!("a{}", "b.".repeat(letters - 1)));
    drawn(&word(27), FULL_SCREEN);
    assert_eq!(picture(&word(28)), None);
    assert_eq!(picture(&random_dfa(54, &mut SeededRng::new(0))), None);
    assert_eq!(picture(&Graph::default()).unwrap().to_string(), "");
}

#[test]
fn control_characters_never_reach_the_picture() {
    let mut graph = graph("A | B | A x B");
    graph.nodes[0].name = "\u{1b}[2J".into();
    graph.arrows[0].label = "\u{301}\n\u{7}".repeat(20);
    let picture = draw(&DrawRequest {
        graph: &graph,
        room: BESIDE,
        charset: Charset::Unicode,
        previous: None,
    })
    .unwrap();
    assert!(!picture.to_string().contains(|c: char| c.is_control() && c != '\n'));
    assert_eq!(picture.to_string().lines().count(), picture.size().height + 1);
}
