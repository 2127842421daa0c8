//! The lessons fit one screen, the tutor agrees with their worked examples, and no example solves
//! an exercise of the course.

use std::collections::BTreeSet;

use super::student::answer;
use super::*;
use crate::automaton::{Label, Nfa};
use crate::exercise::course;

use crate::notation::{Notation, PrintOptions};
use crate::testing::automaton;

#[test]
fn a_lesson_fits_76_by_20_and_only_its_prose_is_wrapped() {
    for (kind, ascii) in iproduct!(KINDS, [false, true]) {
        let style = PrintOptions { ascii, ..PrintOptions::default() };
        let lesson = style.display(&style.formula(kind.lesson));
        assert!(textwrap::wrap(lesson.trim_end(), 76).len() <= 20, "{kind:?}");
        for line in lesson.lines().filter(|line| line.starts_with(' ')) {
            assert!(crate::text::width(line) <= 76, "{line}");
        }
    }
}

fn examples() -> impl Iterator<Item = (&'static Kind, Problem, &'static str)> {
    KINDS.into_iter().flat_map(|kind| {
        let examples = (kind.tests.lesson_examples)();
        assert!(!examples.is_empty(), "{kind:?}");
        examples.into_iter().map(move |(problem, answers)| (kind, problem, answers))
    })
}

#[test]
fn every_lesson_has_an_example_whose_answers_are_right() {
    for (kind, problem, answers) in examples() {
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

/// The automata that decide a problem's answers.
fn essence(kind: &Kind, problem: &Problem) -> Vec<Nfa> {
    problem.languages().map(|(_, given)| (kind.tests.essence)(&given.automaton)).collect()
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
    let texts = |problem: &Problem| {
        problem
            .languages()
            .filter(|it| it.1.lacks_automaton.is_some())
            .map(|it| it.1.formula(Default::default()))
            .collect_vec()
    };
    if !texts(left).is_empty() || !texts(right).is_empty() {
        return texts(left) == texts(right);
    }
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
    for (kind, problem, _) in examples().filter(|(kind, ..)| kind.takes_language()) {
        assert_eq!(in_course(kind, &problem), [""; 0], "{kind:?}");
    }
}

#[test]
fn a_renamed_exercise_is_recognised() {
    let parity = automaton("E", &["E"], "E 1 O; O 1 E; E 0 E; O 0 O");
    let last = automaton("N", &["Y"], "N 1 N; N 0 Y; Y 1 N; Y 0 Y");
    assert_eq!(in_course(kind("eliminate"), &plain(parity.clone())), ["even-as", "odd-as"]);
    let swapped = Problem::of_two(last, parity, Problem::default());
    assert_eq!(in_course(kind("product"), &swapped), ["first-product"]);
    assert_eq!(in_course(kind("design"), &plain(given_regex("(b*a)^+"))), ["dfa-ends-in-1"]);
    assert_eq!(in_course(kind("thompson"), &plain(given_regex("(xy)*x"))), ["trip-to-nfa"]);
}
