use std::collections::BTreeMap;

use super::*;
use crate::automaton::{Automaton, Nfa};
use crate::drill::KINDS;
use crate::drill::tests::{SimulatedStudent, answer, automaton_in, check_result, solve};
use crate::exercise::PosedExercise;
use crate::limits;
use crate::testing::{nfa_of, plain_accepts, regex, same_language, words};

fn posed() -> Vec<PosedExercise> {
    let exercises = course().unwrap().into_iter().flat_map(|chapter| chapter.exercises);
    exercises.map(|exercise| exercise.pose(None).unwrap()).collect()
}

fn find(id: &str) -> PosedExercise {
    posed().into_iter().find(|posed| posed.id == id).unwrap()
}

/// The right answer to each step on the usual way, by its key, and the result.
fn solved(id: &str) -> (BTreeMap<String, String>, String) {
    let mut answers = BTreeMap::new();
    let outcome = solve(find(id).drill, |question, text| {
        answers.insert(question.step().key.to_string(), text.to_owned());
    });
    (answers, outcome.result)
}

fn built(id: &str) -> Automaton {
    automaton_in(&solved(id).1, find(id).problem.given().automaton.alphabet())
}

fn equivalent(left: &str, right: &str) -> bool {
    same_language(&nfa_of(&regex(left)), &nfa_of(&regex(right)))
}

#[test]
fn the_course_is_long_and_each_exercise_fits_the_screen() {
    let all = posed();
    assert!(all.len() >= 80 && all.iter().map(|posed| &posed.id).all_unique());
    for PosedExercise { id, kind, title, prompt, drill, .. } in all {
        assert!(title != id && title.chars().count() <= 40, "{id}");
        assert!(prompt != kind.task && prompt.chars().count() <= 150, "{id}");
        assert!(drill.steps_left() <= limits::COMFORTABLE_STEPS, "{id}");
    }
}

#[test]
fn each_chapter_begins_guided() {
    for chapter in course().unwrap() {
        assert!(chapter.exercises[0].pose(None).unwrap().problem.is_guided(), "{}", chapter.title);
    }
}

#[test]
fn every_exercise_is_solved() {
    for PosedExercise { kind, problem, drill, .. } in posed() {
        let (outcome, notation) = SimulatedStudent::new(kind).work(drill);
        check_result(kind, &problem, &outcome.result, notation);
    }
}

#[test]
fn every_kind_and_convention_is_taught() {
    let all = posed();
    for kind in KINDS {
        let own = all.iter().filter(|posed| posed.kind.name == kind.name).collect_vec();
        assert!(own.len() >= 3, "{kind:?}");
        // The styles are taught under `thompson`, and the others are no conventions.
        let untaught =
            [("closure", "style"), ("complement", "given"), ("choice", "among"), ("words", "find")];
        for (key, words) in kind.choices().filter(|it| !untaught.contains(&(kind.name, it.0))) {
            let chosen = own.iter().map(|posed| posed.problem.choice(key).unwrap_or(words[0]));
            assert_eq!(chosen.unique().count(), words.len(), "{kind:?}");
        }
    }
}

#[test]
fn the_textbook_tables_come_out_as_printed() {
    let run = ["start", "move 1", "move 2", "move 3", "move 4", "move 5", "accepts"];
    let sets = ["{A}", "{A,C}", "{A,B}", "{A,C}", "{A,B}", "{A,B,D}", "yes"];
    let others = [
        ("first-and-repeat", "move {A,B,D} 1", "{A,C,D}"),
        ("ends-in-0-or-only-1s", "start", "{S,X,Z}"),
        ("whole-power-set", "accepting", "{q0,q2}"),
        ("epsilon-chain", "move q0 0", "{q0,q1,q2}"),
        ("epsilon-chain", "move q0 1", "{q1,q2}"),
        ("epsilon-chain", "move q1 0", "{q0,q1,q2}"),
        ("epsilon-chain", "move q1 1", "∅"),
        ("epsilon-chain", "move q2 0", "∅"),
        ("epsilon-chain", "move q2 1", "∅"),
        ("epsilon-chain", "accepting", "{q0,q1,q2}"),
    ];
    let run = run.into_iter().zip(sets).map(|(key, set)| ("run-10100", key, set));
    for (id, key, answer) in run.chain(others) {
        assert_eq!(solved(id).0[key], answer, "{id} {key}");
    }
    let reached = built("whole-power-set");
    assert!(reached.names().iter().sorted().eq(["{q0,q1}", "{q0,q2}", "{q0}"]));
    let language = nfa_of(&regex("(0|11*0)(0|11*0)*|ε|11*"));
    assert!(same_language(&built("ends-in-0-or-only-1s"), &language));
}

#[test]
fn the_textbook_automata_have_their_sizes() {
    for (id, states) in [
        ("first-and-repeat", 5),
        ("star-of-union", 8),
        ("union-with-star", 8),
        ("merged-union", 9),
        ("star-of-bits", 8),
        ("minimize-partial", 6),
    ] {
        assert_eq!(built(id).state_count(), states, "{id}");
    }
}

#[test]
fn the_textbook_regexes_come_out() {
    for (id, result) in [
        ("even-as", "(b|ab*a)*"),
        ("odd-as", "b*a(b|ab*a)*"),
        ("contains-bb", "(a|ba)*bb(a|b)*"),
        ("no-bbb", "(b{0,2}a)*b{0,2}"),
        ("two-branches", "a*|(ab)*"),
        ("contains-b", "a*b(a|b)*"),
        ("contains-b-by-paths", "a*b(a|b)*"),
        ("three-state-tangle", "(a(aa|b)*ab|b)((ba|a)(aa|b)*ab|bb)*((ba|a)(aa|b)*|ε)|a(aa|b)*"),
    ] {
        assert!(equivalent(&solved(id).1, result), "{id}");
    }
    assert!(equivalent(&solved("contains-b-by-paths").0["cell 1 2 1"], "a*b"));

    let mut drill = find("contains-b").drill;
    for text in ["1", "2", "2", "b(a|b)*"] {
        answer(&mut drill, 0, text, Default::default());
    }
}

#[test]
fn each_leg_of_a_round_trip_begins_with_the_last_ones_result() {
    for trip in ["trip", "second-trip"] {
        let legs = ["nfa", "dfa", "minimal", "regex"].map(|leg| format!("{trip}-to-{leg}"));
        for (before, after) in legs.iter().tuple_windows() {
            let (built, given) = (built(before), find(after).problem.given().automaton.clone());
            let size = |nfa: &Nfa| (nfa.state_count(), nfa.edges().len());
            assert!(same_language(&built, &given) && size(&built) == size(&given), "{after}");
        }
    }
}

fn count(word: &str, symbol: char) -> usize {
    word.matches(symbol).count()
}

type Claim = (&'static str, fn(&str) -> bool);

/// What the prompts say of the given language, or of the first where there are two.
const CLAIMS: &[Claim] = &[
    ("run-parity", |w| count(w, '1').is_multiple_of(2)),
    ("run-to-the-end", |w| w.ends_with("ab")),
    ("run-epsilon-chain", |w| w.chars().is_sorted()),
    ("dfa-ends-in-1", |w| w.ends_with('1')),
    ("dfa-begins-with-ab", |w| w.starts_with("ab")),
    ("dfa-count-by-three", |w| count(w, 'a').is_multiple_of(3)),
    ("dfa-contains-aab", |w| w.contains("aab")),
    ("dfa-two-parities", |w| (count(w, 'a') % 2, count(w, 'b') % 2) == (0, 1)),
    ("dfa-binary-threes", |w| u32::from_str_radix(w, 2).unwrap_or(0).is_multiple_of(3)),
    ("nfa-third-from-last", |w| w.chars().nth_back(2) == Some('a')),
    ("nfa-symbol-missing", |w| w.chars().unique().count() < 3),
    ("first-subset", |w| w.ends_with('1')),
    ("subset-ends-in-01", |w| w.ends_with("01")),
    ("first-and-repeat", |w| w.contains("00") || w.contains("11")),
    ("ends-in-0-or-only-1s", |w| w.ends_with('0') || !w.contains('0')),
    ("subset-blow-up", |w| w.chars().nth_back(2) == Some('1')),
    ("first-epsilon-removal", |w| w.chars().is_sorted()),
    ("regex-as-then-bs", |w| w.chars().is_sorted()),
    ("regex-contains-101", |w| w.contains("101")),
    ("regex-exactly-two", |w| count(w, '1') == 2),
    ("regex-same-ends", |w| !w.is_empty() && w.chars().next() == w.chars().last()),
    ("regex-odd-as", |w| count(w, 'a') % 2 == 1),
    ("regex-no-aa", |w| !w.contains("aa")),
    ("first-union", |w| w.ends_with('a')),
    ("nfa-begins-00", |w| w.starts_with("00")),
    ("nfa-ends-aba", |w| w.ends_with("aba")),
    ("goddard-two-cycles", |w| {
        w.trim_start_matches('0') == "1" && [2, 3].iter().any(|&n| count(w, '0').is_multiple_of(n))
    }),
    ("merged-double-symbol", |w| w.contains("00") || w.contains("11")),
    ("first-complement", |w| w.contains("aa")),
    ("complement-of-one-word", |w| w == "ab"),
    ("complement-of-a-guess", |w| w.ends_with("ab")),
    ("first-product", |w| count(w, 'a').is_multiple_of(2)),
    ("product-union", |w| w.contains("aa")),
    ("contains-b", |w| w.contains('b')),
    ("even-as", |w| count(w, 'a').is_multiple_of(2)),
    ("odd-as", |w| count(w, 'a') % 2 == 1),
    ("contains-bb", |w| w.contains("bb")),
    ("no-bbb", |w| !w.contains("bbb")),
    ("contains-b-by-paths", |w| w.contains('b')),
    ("paths-two-accepting", |w| !w.contains("bb")),
    ("minimize-double-symbol", |w| w.contains("00") || w.contains("11")),
    ("minimize-partial", |w| ["ab", "abcb"].contains(&w)),
    ("trip-to-nfa", |w| w == "ab".repeat(w.len() / 2) + "a"),
    ("second-trip-to-nfa", |w| w.ends_with('b')),
    ("least-dfa", |w| w.chars().rev().nth(1) == Some('b')),
    ("regex-for-a-dfa", |w| w.matches('a').count() % 2 == 1),
];

const CLAIMS_ON_THE_SECOND: &[Claim] = &[
    ("first-union", |w| w.len().is_multiple_of(2)),
    ("first-product", |w| w.ends_with('b')),
    ("product-union", |w| w.ends_with('b')),
];

#[test]
fn what_the_prompts_say_of_a_language_is_true() {
    let firsts = CLAIMS.iter().map(|claim| (claim, find(claim.0).problem.given().clone()));
    let seconds = CLAIMS_ON_THE_SECOND
        .iter()
        .map(|claim| (claim, find(claim.0).problem.languages().nth(1).unwrap().1.clone()));
    for ((id, holds), given) in firsts.chain(seconds) {
        let alphabet = given.automaton.alphabet();
        for word in words(alphabet, 15 - 3 * alphabet.len()) {
            assert_eq!(plain_accepts(&given.automaton, &word), holds(&word), "{id} on {word:?}");
        }
    }
    for design in posed().iter().filter(|posed| posed.kind.name == "design") {
        assert!(CLAIMS.iter().any(|claim| claim.0 == design.id), "{} is unchecked", design.id);
    }
}
