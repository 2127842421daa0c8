mod reader;
mod samples;

use itertools::Itertools;

use super::{Charset, Part, Picture, Request, Size, draw};
use crate::automaton::{Arrow, Graph};
use crate::random::Dice;
use crate::workloads::diagram::random_dfa;
use reader::{Reading, read};
use samples::{CLASSICS, eliminations, graph, growth, random_nfa, thompson};

const BESIDE: Size = Size { width: 44, height: 13 };
const ABOVE: Size = Size { width: 78, height: 9 };
const FULL_SCREEN: Size = Size { width: 78, height: 21 };
const LARGE: Size = Size { width: 118, height: 28 };
const SLIT: Size = Size { width: 30, height: 6 };
const ROOMS: [Size; 4] = [BESIDE, ABOVE, FULL_SCREEN, LARGE];
const CHARSETS: [Charset; 2] = [Charset::Unicode, Charset::Ascii];

/// Draws the graph, and checks that the picture reads back as exactly that graph.
fn checked(graph: &Graph, room: Size, charset: Charset, previous: Option<&Picture>) -> Picture {
    let request = Request { graph, room, charset, previous: previous.map(Picture::placement) };
    let picture = draw(&request).unwrap_or_else(|| panic!("no picture in {room:?} of {graph:?}"));
    let printed = picture.to_string();
    let reading = std::panic::catch_unwind(|| read(&printed, charset));
    assert_eq!(reading.ok(), Some(Reading::from(graph)), "\n{printed}");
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

fn cells_of(picture: &Picture, part: Part) -> Vec<(usize, usize, &str)> {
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
        let mut cells = cells_of(picture, Part::Node(node)).into_iter();
        cells.find(|(.., text)| name.starts_with(text)).map(|(x, y, _)| (x, y))
    };
    before
        .0
        .nodes
        .iter()
        .filter_map(|node| Some([place(before, &node.name)?, place(after, &node.name)?]))
        .collect()
}

fn read_back_random_automata(charset: Charset, epsilon: &str, dice: &mut Dice) {
    let mut compact = 0;
    for round in 0..600 {
        let states = 1 + round % 12;
        let graph = if dice.chance(25) {
            random_dfa(states, dice)
        } else {
            random_nfa(states, epsilon, dice)
        };
        let room = if dice.chance(25) { SLIT } else { *dice.pick(&ROOMS) };
        let picture = checked(&graph, room, charset, None);
        assert!(charset == Charset::Unicode || picture.to_string().is_ascii());
        compact += usize::from(is_compact(&picture));
    }
    assert!(
        (100..500).contains(&compact),
        "both styles should be tested, but {compact} of 600 are compact"
    );
}

#[test]
fn random_automata_read_back_from_unicode() {
    read_back_random_automata(Charset::Unicode, "ε", &mut Dice::new(1));
}

#[test]
fn random_automata_read_back_from_ascii() {
    read_back_random_automata(Charset::Ascii, "eps", &mut Dice::new(2));
}

#[test]
fn awkward_names_and_labels_read_back() {
    let names = [
        "{A,B,D}",
        "∅",
        "(A,X)",
        "[q]",
        "状態",
        "e\u{301}",
        "a b",
        "v",
        "-->",
        "{q0,q1,q2,q3}",
        "👩‍🔬",
        "#",
    ];
    let labels = [
        "(a|b)*",
        "a+",
        "+,-",
        "v",
        "0,1,.",
        "あ,い",
        "o\u{308}",
        "a | b",
        "[a-z]",
        "\"",
        "r1",
        "─",
        "►",
        "",
        " ",
        "|",
        "0+1",
        "a,v,>,b",
        "(a(aa|b)*ab|b)((ba|a)(aa|b)*ab|bb)*",
    ];
    let mut dice = Dice::new(3);
    let mut with_legend = 0;
    for round in 0..300 {
        let mut graph = random_nfa(1 + round % 6, "ε", &mut dice);
        let first_name = dice.below(names.len());
        for (node, name) in graph.nodes.iter_mut().zip(names.iter().cycle().skip(first_name)) {
            node.name = name.to_string();
        }
        graph.arrows.iter_mut().for_each(|arrow| arrow.label = dice.pick(&labels).to_string());
        let picture = checked(&graph, *dice.pick(&ROOMS), *dice.pick(&CHARSETS), None);
        with_legend += usize::from(!picture.legend().is_empty());
    }
    assert!(with_legend > 30);
}

#[test]
fn eliminations_and_growing_dfas_read_back() {
    let mut dice = Dice::new(4);
    for round in 0..40 {
        let dfa = random_dfa(2 + round % 5, &mut dice);
        for sequence in [eliminations(&dfa), growth(&dfa)] {
            in_sequence(&sequence, *dice.pick(&ROOMS), *dice.pick(&CHARSETS));
        }
    }
}

#[test]
fn nine_in_ten_random_dfas_fit() {
    for (states, room) in
        [(4, BESIDE), (6, Size { width: 78, height: 13 }), (10, LARGE), (6, BESIDE), (6, ABOVE)]
    {
        let fitting = (0..100)
            .filter(|&seed| fits(&drawn(&random_dfa(states, &mut Dice::new(seed)), room), room))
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
