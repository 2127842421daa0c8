//! Every kind, with every option and at every level.

use std::collections::BTreeSet;

use super::student::diagnosis;
use super::*;
use crate::notation::Style;
use crate::random::Dice;
use crate::testing::{ab, random_dfa, random_nfa, random_regex, words};

/// Problems that nobody has sifted, with useless states, trivial languages and untidy regexes.
fn unsifted(kind: &Kind, count: usize) -> Vec<Problem> {
    let (mut dice, options) = (Dice::new(2), every_options(kind));
    let given = |dice: &mut Dice| {
        let states = dice.between(1, if kind.name == "paths" { 3 } else { 4 });
        match kind.name {
            "thompson" => {
                Given::from_regex(random_regex(dice, &ab(), 2), &mut Budget::default()).unwrap()
            }
            "product" | "minimize" => {
                let dfa = random_dfa(dice, states + 1);
                let partial =
                    dfa.with_edges(dfa.edges().iter().copied().filter(|_| dice.chance(90)));
                crate::automaton::Automaton::from(partial).into()
            }
            _ => crate::automaton::Automaton::from(random_nfa(dice, states)).into(),
        }
    };
    let problem = |options: &Options| {
        let word = (kind.name == "trace").then(|| dice.pick(&words(&ab(), 3)).clone());
        let first = Problem::new(given(&mut dice), Options { word, ..options.clone() });
        Problem { second: takes_two(kind, options).then(|| given(&mut dice)), ..first }
    };
    options.iter().cycle().take(count).map(problem).collect()
}

pub fn takes_two(kind: &Kind, options: &Options) -> bool {
    kind.extras.contains(&crate::drill::Extra::Second)
        && !["star", "normalize"].contains(&options.settings["operation"])
}

fn works_through(name: &str) {
    let (kind, mut student) = (kind(name), Student::new(kind(name)));
    let seeds = 48 / every_options(kind).len() as u64;
    for problem in generated(kind, seeds).into_iter().chain(unsifted(kind, 200)) {
        let (outcome, notation) = student.work(kind.start(&problem).unwrap());
        check_result(kind, &problem, &outcome.result, notation);
    }
    // No generated exercise limits the states; that has a test of its own below.
    let listed =
        kind.mistakes().map(|mistake| mistake.code).filter(|&code| code != "too-many-states");
    assert_eq!(student.diagnosed, BTreeSet::from_iter(listed));
}

/// A test for each kind, so that they run side by side and a failure names its kind.
macro_rules! kinds {
    ($($test:ident)*) => {
        $(#[test]
        fn $test() {
            works_through(&stringify!($test).replace('_', "-"));
        })*

        #[test]
        fn no_kind_is_left_out() {
            assert_eq!(KINDS.map(|kind| kind.name.replace('-', "_")), [$(stringify!($test)),*]);
        }
    };
}

kinds!(trace subset remove_epsilon thompson closure complement product eliminate paths minimize design);

#[test]
fn a_design_with_too_many_states_is_wrong_and_earns_half() {
    let options = Options { max_states: Some(1), ..setting("answer", "nfa") };
    let drill = kind("design").start(&Problem::new(given_regex("a*|∅b"), options)).unwrap();
    let (question, large) = (drill.questions().next().unwrap(), "A a B; B a B; accept A B");
    assert_eq!(diagnosis(&question, "A a A; accept A", Style::default()), None);
    let said = diagnosis(&question, large, Style::default()).unwrap();
    assert_eq!(said.mistake.unwrap().code, "too-many-states");
    assert_eq!(credit(&drill, large), 0.45);
}

#[test]
fn a_design_that_is_wrong_only_on_long_words_does_not_earn_full_credit() {
    let drill =
        kind("design").start(&Problem::new(given_regex("a*b"), Options::default())).unwrap();
    assert_eq!(credit(&drill, "a{0,20}b"), 0.9);
}

fn credit(drill: &crate::drill::Drill, text: &str) -> f64 {
    let question = drill.questions().next().unwrap();
    match question.check(text, Default::default()) {
        Ok(crate::drill::Checked::Wrong(wrong)) => question.partial_credit(&wrong),
        other => panic!("{other:?}"),
    }
}
