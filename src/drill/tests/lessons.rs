//! The lessons fit one screen, the tutor agrees with their worked examples, and no example solves
//! an exercise of the course.

use std::collections::BTreeSet;

use super::student::answer;
use super::*;
use crate::automaton::{Automaton, Label, Nfa};
use crate::exercise::course;
use crate::limits::Budget;
use crate::notation::{Notation, Style};
use crate::testing::{ab, automaton};

#[test]
fn a_lesson_fits_76_by_20_and_only_its_prose_is_wrapped() {
    for (kind, ascii) in iproduct!(KINDS, [false, true]) {
        let style = Style { ascii, ..Style::default() };
        let lesson = style.display(&style.formula(kind.lesson));
        assert!(textwrap::wrap(lesson.trim_end(), 76).len() <= 20, "{kind:?}");
        for line in lesson.lines().filter(|line| line.starts_with(' ')) {
            assert!(crate::text::width(line) <= 76, "{line}");
        }
    }
}

/// The worked example of a lesson.
struct Example {
    kind: &'static Kind,
    problem: Problem,
    /// With `/` between them. Each stands in the lesson after the last one, unless it is in
    /// [brackets]: the lesson says those in other words.
    answers: &'static str,
}

fn plain(given: impl Into<Given>) -> Problem {
    Problem::new(given, Options::default())
}

fn examples() -> Vec<Example> {
    let mut all = Vec::new();
    let mut add = |name, problem, answers| all.push(Example { kind: kind(name), problem, answers });

    let word = Options { word: Some("aab".into()), ..Options::default() };
    let nfa = automaton("P", &["R"], "P a P; P b P; P a Q; Q b R");
    add("trace", Problem::new(nfa, word), "{P} / {P,Q} / {P,Q} / {P,R} / accepted");

    let nfa = automaton("P", &["R"], "P a P; P a Q; Q b R; R ε P");
    add("subset", plain(nfa), "{P} / {P,Q} / ∅ / {P,Q} / {P,R} / {P,Q} / ∅ / [{P,R}]");

    let nfa = automaton("P", &["Q"], "P a P; P ε Q; Q b R");
    add(
        "remove-epsilon",
        plain(nfa),
        "[{P,Q}] / [Q] / [R] / {P,Q} / {R} / ∅ / {R} / ∅ / ∅ / [P Q]",
    );

    let length = automaton("E", &["E"], "E a O; O a E; E b O; O b E");
    let has_b = automaton("N", &["Y"], "N a N; N b Y; Y a Y; Y b Y");
    add(
        "product",
        Problem::of_two(length, has_b, Options::default()),
        "(E,N) / (O,N) / (O,Y) / (E,N) / (E,Y) / (E,Y) / (E,Y) / (O,Y) / (O,Y) / [(E,Y)]",
    );

    let dfa = automaton("P", &["R", "S"], "P a Q; Q a R; R a S; S a R");
    add("minimize", plain(dfa.clone()), "[-] / {P,Q} {R,S} / {P} {Q} {R,S} / {P} {Q} {R,S}");
    let table = Problem::new(dfa, setting("method", "table"));
    add("minimize", table, "[-] / PR PS QR QS / PQ / none / [P; Q; RS]");

    let answers = "q1 eps q2 / q0 / q3 / q4 eps q0; q3 eps q0 / q4 / [q3 q4]";
    add("thompson", plain(given_regex("(ab)*")), answers);

    let star = Problem::new(automaton("P", &["Q"], "P a P; P b Q"), setting("operation", "star"));
    add("closure", star, "s eps P; Q eps P / s / [s Q]");

    let only_a = automaton("P", &["Q"], "P a Q");
    let over_ab = Automaton::new(only_a.nfa().clone().widened(&ab()), only_a.names().clone());
    add("complement", plain(over_ab), "no / yes / P b dead; Q a,b dead; dead a,b dead / [P dead]");

    let dfa = automaton("P", &["P"], "P a Q; Q b Q; Q c P; P c P");
    add("eliminate", plain(dfa), "[P] / [P] / [Q] / ab*c∪c / (ab*c∪c)*");

    let dfa = automaton("1", &["2"], "1 a 2; 2 b 2; 2 a 1");
    add("paths", plain(dfa), "ε / a / a / b∪ε / a / aa∪b∪ε / a(aa∪b)*");

    for wanted in ["regex", "nfa", "dfa"] {
        let (_, example) = kind("design").lesson.split_once("Example").unwrap();
        let mut lines = example.lines().filter_map(|line| line.trim().split_once(' '));
        let (_, text) = lines.find(|(head, _)| head.eq_ignore_ascii_case(wanted)).unwrap();
        add("design", Problem::new(given_regex("(a|b)*ab"), setting("answer", wanted)), text);
    }
    all
}

#[test]
fn every_lesson_has_an_example_whose_answers_are_right() {
    let examples = examples();
    for kind in KINDS {
        assert!(examples.iter().any(|example| example.kind.name == kind.name), "{kind:?}");
    }
    for Example { kind, problem, answers } in examples {
        let mut drill = kind.start(&problem).unwrap();
        let mut rest = kind.lesson.split_once("Example").unwrap().1;
        for text in answers.split('/').map(str::trim) {
            if !text.starts_with('[') {
                rest = rest.split_once(text).unwrap_or_else(|| panic!("{text} is not in {rest}")).1;
            }
            answer(&mut drill, 0, text.trim_matches(['[', ']']), Notation::Standard);
        }
        assert!(drill.is_finished(), "{kind:?}");
    }
}

/// The automata that decide a problem's answers. For `design` that is the language alone. For the
/// constructions, most steps are the same whichever states accept, so none does.
fn essence(kind: &Kind, problem: &Problem) -> Vec<Nfa> {
    let nfas = itertools::chain([&problem.given], &problem.second).map(|it| it.automaton.nfa());
    nfas.map(|nfa| match kind.name {
        "design" => nfa.determinize(&mut Budget::default()).unwrap().dfa.minimize().to_nfa(),
        _ => nfa.with_accepting(Default::default()),
    })
    .collect()
}

/// Tries every numbering of the states. `symbols` renames those of `left`.
fn is_renamed(left: &Nfa, right: &Nfa, symbols: &[(char, char)]) -> bool {
    let count = left.state_count();
    let parts = |nfa: &Nfa, numbers: &[usize], symbols: &[(char, char)]| {
        let renamed = |label| symbols.iter().find(|(old, _)| Label::Symbol(*old) == label);
        let edges = nfa.edges().iter().map(|edge| {
            let label = renamed(edge.label).map_or(edge.label, |&(_, new)| Label::Symbol(new));
            (numbers[edge.from.index()], label, numbers[edge.to.index()])
        });
        let accepting: BTreeSet<_> = nfa.accepting().iter().map(|it| numbers[it.index()]).collect();
        (numbers[nfa.start().index()], accepting, edges.collect::<BTreeSet<_>>())
    };
    count == right.state_count() && {
        let wanted = parts(right, &(0..count).collect_vec(), &[]);
        (0..count).permutations(count).any(|numbers| parts(left, &numbers, symbols) == wanted)
    }
}

/// Up to the names of states and symbols, and the order of two automata.
fn is_same_problem(kind: &Kind, left: &Problem, right: &Problem) -> bool {
    let [left, right] = [left, right].map(|problem| essence(kind, problem));
    let [old, new] = [&left, &right]
        .map(|nfas| nfas.iter().flat_map(|nfa| nfa.alphabet().iter()).unique().collect_vec());
    let renamings = new.into_iter().permutations(old.len());
    let renamings = renamings.map(|new| old.iter().copied().zip(new).collect_vec());
    left.len() == right.len()
        && iproduct!(renamings, right.iter().permutations(right.len())).any(|(symbols, right)| {
            left.iter().zip(right).all(|(left, right)| is_renamed(left, right, &symbols))
        })
}

/// The ids of the course's exercises of this kind that pose `problem`.
fn in_course(kind: &Kind, problem: &Problem) -> Vec<String> {
    let exercises = course().unwrap().into_iter().flat_map(|chapter| chapter.exercises);
    let posed = exercises.filter(|it| it.kind.name == kind.name).map(|it| it.pose(None).unwrap());
    posed.filter(|it| is_same_problem(kind, problem, &it.problem)).map(|it| it.id).collect()
}

#[test]
fn no_example_is_an_exercise_of_the_course() {
    for Example { kind, problem, .. } in examples() {
        assert_eq!(in_course(kind, &problem), [""; 0], "{kind:?}");
    }
}

#[test]
fn a_renamed_exercise_is_recognised() {
    let parity = automaton("E", &["E"], "E 1 O; O 1 E; E 0 E; O 0 O");
    let last = automaton("N", &["Y"], "N 1 N; N 0 Y; Y 1 N; Y 0 Y");
    assert_eq!(in_course(kind("eliminate"), &plain(parity.clone())), ["even-as", "odd-as"]);
    let swapped = Problem::of_two(last, parity, Options::default());
    assert_eq!(in_course(kind("product"), &swapped), ["first-product"]);
    assert_eq!(in_course(kind("design"), &plain(given_regex("(b*a)^+"))), ["dfa-ends-in-1"]);
    assert_eq!(in_course(kind("thompson"), &plain(given_regex("(xy)*x"))), ["trip-to-nfa"]);
}
