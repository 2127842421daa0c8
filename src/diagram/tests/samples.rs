//! Graphs to draw.

use itertools::Itertools;

use crate::automaton::{Arrow, Graph, Node};
use crate::random::SeededRng;
use crate::workloads::diagram::with_moves;

/// From `start | accepting states | from label to; from label to; …`.
pub fn graph(description: &str) -> Graph {
    let (starts, accepting, arrows) = description.splitn(3, " | ").collect_tuple().unwrap();
    let arrows = arrows
        .split(';')
        .map(|arrow| arrow.split_whitespace().collect_tuple().unwrap())
        .collect_vec();
    let names = starts
        .split_whitespace()
        .chain(arrows.iter().flat_map(|&(from, _, to)| [from, to]))
        .unique()
        .collect_vec();
    let among = |list: &str, name: &str| list.split_whitespace().contains(&name);
    let position = |name| names.iter().position(|&other| other == name).unwrap();
    Graph {
        nodes: names
            .iter()
            .map(|&name| Node {
                name: name.into(),
                start: among(starts, name),
                accepting: among(accepting, name),
            })
            .collect(),
        arrows: arrows
            .iter()
            .map(|&(from, label, to)| Arrow {
                from: position(from),
                to: position(to),
                label: label.into(),
                short_name: None,
            })
            .collect(),
    }
}

/// Automata that courses use, of up to six states.
pub const CLASSICS: [&str; 16] = [
    "A | D | A 0 B; A 1 C; A 0,1 A; B 0 D; C 1 D; D 0,1 D",
    "S | Y Z | S ε X; S ε Z; X 0,1 X; X 0 Y; Z 1 Z",
    "q0 | q2 | q0 0,1 q0; q0 1 q1; q1 0 q2",
    "q0 | q2 | q0 ε,1 q1; q1 ε q2; q1 0 q0",
    "q0 | q0 | q0 a q1; q0 b q0; q1 a q0; q1 b q1",
    "q0 | q2 | q0 a q0; q0 b q1; q1 a q0; q1 b q2; q2 a,b q2",
    "3 | 1 2 3 | 3 a 3; 3 b 2; 2 a 3; 2 b 1; 1 a 3",
    "S | X Y | S ε X; S ε Y; X a X; Y a Z; Z b Y",
    "1 | 2 3 | 1 a 2; 1 b 3; 2 a 1; 2 b 2; 3 a 2; 3 b 1",
    "ee | ee | ee a oe; oe a ee; ee b eo; eo b ee; oe b oo; oo b oe; eo a oo; oo a eo",
    "r0 | r0 | r0 0 r0; r0 1 r1; r1 1 r0; r1 0 r2; r2 0 r1; r2 1 r2",
    "0 | 0 | 0 0 0; 0 1 1; 1 0 2; 1 1 3; 2 0 4; 2 1 0; 3 0 1; 3 1 2; 4 0 3; 4 1 4",
    "q0 | q5 | q0 a,b q0; q0 a q1; q1 a,b q2; q2 a,b q3; q3 a,b q4; q4 a,b q5",
    "q0 | q3 | q0 b q0; q0 a q1; q1 a q1; q1 b q2; q2 a q1; q2 b q3; q3 a q1; q3 b q0",
    "{A} | {A,B,D} {A,C,D} | {A} 0 {A,B}; {A} 1 {A,C}; {A,B} 0 {A,B,D}; {A,B} 1 {A,C}; {A,C} 0 {A,B}; {A,C} 1 {A,C,D}; \
     {A,B,D} 0 {A,B,D}; {A,B,D} 1 {A,C,D}; {A,C,D} 0 {A,B,D}; {A,C,D} 1 {A,C,D}",
    "(A,X) | (B,Y) | (A,X) a (B,X); (A,X) b (A,Y); (B,X) a (A,X); (B,X) b (B,Y); (A,Y) a (B,Y); (A,Y) b (A,Y); \
     (B,Y) a (A,Y); (B,Y) b (B,Y)",
];

/// Any shape: with loops, opposite arrows, ε-moves, loose parts, and no start or several.
pub fn random_nfa(states: usize, epsilon: &str, rng: &mut SeededRng) -> Graph {
    let mut moves = Vec::new();
    for _ in 0..rng.between(states / 2, 2 * states + 1) {
        let (from, to) = (rng.below(states), rng.below(states));
        moves.push((from, to, *rng.pick(&["a", "b", epsilon])));
        if rng.chance(20) {
            moves.push((to, from, *rng.pick(&["a", "b", epsilon])));
        }
    }
    let mut graph = with_moves(states, moves, rng);
    if rng.chance(15) {
        graph.nodes.iter_mut().for_each(|node| node.start = rng.chance(30));
    }
    graph
}

/// The GNFA of `graph`, and then what each removal of a state leaves of it.
pub fn eliminations(graph: &Graph) -> Vec<Graph> {
    let mut gnfa = graph.clone();
    let (start, end) = (graph.nodes.len(), graph.nodes.len() + 1);
    gnfa.arrows.iter_mut().for_each(|arrow| arrow.label = arrow.label.replace(',', "|"));
    for (state, node) in gnfa.nodes.iter_mut().enumerate() {
        let new_arrows = [(node.start, start, state), (node.accepting, state, end)]
            .into_iter()
            .filter(|(wanted, ..)| *wanted);
        gnfa.arrows.extend(new_arrows.map(|(_, from, to)| Arrow {
            from,
            to,
            label: "ε".into(),
            short_name: None,
        }));
        (node.start, node.accepting) = (false, false);
    }
    gnfa.nodes.extend([("s", true), ("f", false)].map(|(name, start)| Node {
        name: name.into(),
        start,
        accepting: !start,
    }));
    std::iter::successors(Some(gnfa), |gnfa| {
        (gnfa.nodes.len() > 2).then(|| without_first_state(gnfa))
    })
    .collect()
}

fn without_first_state(gnfa: &Graph) -> Graph {
    let label = |from, to| {
        gnfa.arrows
            .iter()
            .find(|arrow| (arrow.from, arrow.to) == (from, to))
            .map(|arrow| arrow.label.clone())
    };
    let group = |label: String| {
        if label.contains('|') { format!("({label})") } else { label.replace('ε', "") }
    };
    let star = label(0, 0).map_or(String::new(), |body| {
        if body.len() > 1 { format!("({body})*") } else { format!("{body}*") }
    });
    let arrows =
        (1..gnfa.nodes.len()).cartesian_product(1..gnfa.nodes.len()).filter_map(|(from, to)| {
            let through = label(from, 0)
                .zip(label(0, to))
                .map(|(before, after)| group(before) + &star + &group(after));
            let through = through.map(|path| if path.is_empty() { "ε".into() } else { path });
            let label = label(from, to).into_iter().chain(through).join("|");
            (!label.is_empty()).then(|| Arrow {
                from: from - 1,
                to: to - 1,
                label,
                short_name: None,
            })
        });
    Graph { nodes: gnfa.nodes[1..].to_vec(), arrows: arrows.collect() }
}

/// The graph with ever more of its arrows, and only the states that those have reached.
pub fn growth(graph: &Graph) -> Vec<Graph> {
    let stage = |count| {
        let arrows = graph.arrows[..count].to_vec();
        let states = arrows.iter().map(|arrow| arrow.from.max(arrow.to) + 1).max().unwrap_or(1);
        Graph { nodes: graph.nodes[..states].to_vec(), arrows }
    };
    (0..=graph.arrows.len()).map(stage).collect()
}

/// Thompson's construction for a regex in postfix, with `.` for concatenation. Whatever is left on
/// the stack stays apart, as in a construction under way.
pub fn thompson(postfix: &str) -> Graph {
    let mut graph = Graph::default();
    let mut parts: Vec<(usize, usize)> = Vec::new();
    for symbol in postfix.chars() {
        let new = (graph.nodes.len(), graph.nodes.len() + 1);
        let mut pop = || parts.pop().unwrap();
        let (part, arrows) = match symbol {
            '.' => [pop(), pop()]
                .into_iter()
                .collect_tuple()
                .map(|(b, a)| ((a.0, b.1), vec![(a.1, b.0)]))
                .unwrap(),
            '|' => (
                new,
                [pop(), pop()]
                    .iter()
                    .rev()
                    .flat_map(|part| [(new.0, part.0), (part.1, new.1)])
                    .collect(),
            ),
            '*' => (
                new,
                [pop()]
                    .iter()
                    .flat_map(|body| [(new.0, body.0), (body.1, body.0), (body.1, new.1), new])
                    .collect(),
            ),
            _ => (new, vec![new]),
        };
        if part == new {
            graph.nodes.extend([new.0, new.1].map(|state| Node {
                name: state.to_string(),
                start: false,
                accepting: false,
            }));
        }
        let label = if symbol.is_alphanumeric() { symbol } else { 'ε' };
        graph.arrows.extend(arrows.into_iter().map(|(from, to)| Arrow {
            from,
            to,
            label: label.into(),
            short_name: None,
        }));
        parts.push(part);
    }
    for (start, end) in parts {
        (graph.nodes[start].start, graph.nodes[end].accepting) = (true, true);
    }
    graph
}
