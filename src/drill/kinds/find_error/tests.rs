//! This kind's independent judge, its lesson's example, and the checks on what is planted.

use std::collections::BTreeMap;

use sha2::{Digest, Sha256};

use super::{CONSTRUCTION, FindErrorDrill, KIND, VARIANT, WorkedKind};
use crate::automaton::ComparedSide;
use crate::drill::kinds::prelude::*;
use crate::drill::tests::prelude::*;
use crate::testing::{crate_regex, plain_accepts, plain_closure, plain_step, words};

pub const TESTS: KindTests = KindTests {
    seed_digest: "91c1241b8ece",
    shows_a_solution: true,
    ..KindTests::new(is_right, lesson_examples)
};

fn is_right(solved: &Solved) -> bool {
    solved.has_given_language(&match CONSTRUCTION.get(solved.problem) {
        WorkedKind::Eliminate => solved.regex(),
        WorkedKind::Subset | WorkedKind::RemoveEpsilon => solved.automaton(),
    })
}

/// The first variant whose steps are those that the lesson prints.
fn lesson_examples() -> Vec<LessonExample> {
    let nfa = plain(automaton("P", &["Q"], "P a P; P a Q; Q b P"));
    let mut variants = (1..500_usize).map(|variant| VARIANT.set(nfa.clone(), variant));
    let printed = ["{P}", "{Q}", "∅", "∅", "{P}", "{Q}"];
    let found = variants.find(|it| answers(&FindErrorDrill::new(it).unwrap()) == printed);
    vec![(found.unwrap(), "2 / {P,Q}")]
}

fn answers(drill: &FindErrorDrill) -> Vec<String> {
    drill.solution.steps.iter().map(|step| step.written(PrintOptions::default())).collect()
}

fn drills(construction: &'static str, count: u64) -> Vec<FindErrorDrill> {
    let options = setting("construction", construction);
    let drill = |(seed, level)| {
        FindErrorDrill::new(&KIND.generate(level, seed, &options).unwrap().problem).unwrap()
    };
    (0..count).zip(Level::ALL.into_iter().cycle()).map(drill).collect()
}

fn all_drills(count: u64) -> impl Iterator<Item = (&'static str, Vec<FindErrorDrill>)> {
    CONSTRUCTION.values.iter().map(move |&(name, _)| (name, drills(name, count)))
}

/// Whether some path from `from` to `to` reads `word`, with only `between` on the way.
fn has_path(
    edges: &[(&str, Label, &str)],
    ends: (&str, &str),
    between: &[&str],
    word: &str,
) -> bool {
    let (mut pending, mut seen) = (vec![(ends.0, word)], BTreeSet::new());
    while let Some((state, rest)) = pending.pop() {
        for &(_, label, to) in edges.iter().filter(|edge| edge.0 == state) {
            let Some(rest) = label.symbol().map_or(Some(rest), |it| rest.strip_prefix(it)) else {
                continue;
            };
            if to == ends.1 && rest.is_empty() {
                return true;
            }
            pending.extend(Some((to, rest)).filter(|&it| between.contains(&to) && seen.insert(it)));
        }
    }
    false
}

/// The index of the first step that is wrong by the textbook's definitions. Labels are judged on
/// the words of up to `length` symbols.
fn first_wrong(name: &str, drill: &FindErrorDrill, length: usize) -> Option<usize> {
    let nfa = &*drill.given;
    let mut edges =
        Vec::from_iter(nfa.edges().iter().map(|it| (nfa.name(it.from), it.label, nfa.name(it.to))));
    edges.push(("s", Label::Epsilon, nfa.name(nfa.start())));
    edges.extend(nfa.accepting().iter().map(|it| (nfa.name(it), Label::Epsilon, "f")));
    let closed = |states: &StateSet| plain_closure(nfa, states.iter().collect());
    let (mut rows, mut removed) = (BTreeSet::new(), Vec::new());
    drill.solution.steps.iter().position(|worked| {
        let step = worked.question().step();
        let fields: BTreeMap<_, _> = step.fields.iter().cloned().collect();
        let field = |name: &str| fields[name].as_str().unwrap();
        let state = |name: &str| nfa.names().find(name).unwrap();
        let moved = |from: &StateSet| {
            let symbol = field("symbol").chars().next().unwrap();
            plain_closure(nfa, plain_step(nfa, &closed(from), symbol.into()))
        };
        let accepts = |set: &StateSet| closed(set).iter().any(|&it| nfa.is_accepting(it));
        let set = |states: BTreeSet<StateId>| Value::States(states.into_iter().collect());
        if let Value::States(states) = &worked.answer {
            rows.insert(states.clone());
        }
        let right = match (name, step.name) {
            ("subset", "start") => set(closed(&nfa.start().into())),
            ("subset", "move") => {
                let from = fields["from"].as_array().unwrap().iter();
                set(moved(&from.map(|it| state(it.as_str().unwrap())).collect()))
            }
            ("subset", _) => Value::Groups(rows.iter().filter(|it| accepts(it)).cloned().collect()),
            (_, "closure") => set(closed(&state(field("state")).into())),
            (_, "move") => set(moved(&state(field("state")).into())),
            (_, "accepting") => set(nfa.states().filter(|&it| accepts(&it.into())).collect()),
            (_, "link-start") => nfa.start().into(),
            (_, "link-accept") => nfa.accepting().clone().into(),
            _ => {
                let Value::Regex(label) = &worked.answer else { panic!("{}", step.key) };
                removed.push(nfa.name(state(field("via"))));
                let (label, ends) = (crate_regex(label), (field("from"), field("to")));
                let differs =
                    |it: &String| label.is_match(it) != has_path(&edges, ends, &removed, it);
                return words(nfa.alphabet(), length).iter().any(differs);
            }
        };
        right != worked.answer
    })
}

#[test]
fn the_planted_step_is_the_first_that_is_wrong_and_the_word_shows_it() {
    for (name, drills) in all_drills(150) {
        for drill in drills {
            let (error, shown) = (drill.solution.error.as_ref(), answers(&drill));
            let length = error.map_or(0, |it| it.witness.word.len()).max(5);
            assert_eq!(first_wrong(name, &drill, length), error.map(|it| it.index), "{shown:?}");
            let Some(error) = error else { continue };
            let is_inside = plain_accepts(&drill.given, &error.witness.word);
            assert_eq!(is_inside, error.witness.accepted_by == ComparedSide::Right);
            assert_eq!(result_accepts(name, &drill, &error.witness.word), !is_inside, "{shown:?}");
        }
    }
}

/// Runs `word` on the result, as a student would from the printed steps alone.
fn result_accepts(name: &str, drill: &FindErrorDrill, word: &str) -> bool {
    let (nfa, style) = (&drill.given, PrintOptions::default());
    let answer = |heading: String| {
        let mut steps = drill.solution.steps.iter();
        steps.find(|it| it.before.0.heading(0, style) == heading).map(|it| it.answer.clone())
    };
    let states = |heading| match answer(heading) {
        Some(Value::States(states)) => states,
        _ => StateSet::default(),
    };
    match (name, &drill.solution.steps.last().unwrap().answer) {
        (_, Value::Regex(regex)) => crate_regex(regex).is_match(word),
        (_, Value::Groups(accepting)) => {
            accepting.contains(&word.chars().fold(states("start".into()), |set, symbol| {
                states(format!("{} on {symbol}", nfa.names().set(&set, style)))
            }))
        }
        (_, Value::States(accepting)) => {
            accepting.meets(&word.chars().fold(nfa.start().into(), |set: StateSet, symbol| {
                let targets = set.iter().map(|it| states(format!("{} on {symbol}", nfa.name(it))));
                targets.fold(StateSet::default(), |all, more| all.union(&more))
            }))
        }
        other => panic!("{other:?}"),
    }
}

/// `cargo test --lib layout_does_not -- --nocapture` prints the rates.
#[test]
fn the_layout_does_not_betray_the_error() {
    type Guesser = fn(&[String]) -> usize;
    fn longest(rows: &[String]) -> usize {
        1 + rows.iter().position_max_by_key(|it| text::width(it)).unwrap()
    }
    let guessers: [(&str, Guesser); 6] = [
        ("none", |_| 0),
        ("first", |_| 1),
        ("middle", |rows| rows.len() / 2 + 1),
        ("last", |rows| rows.len()),
        ("longest", longest),
        ("shortest", |rows| 1 + rows.iter().position_min_by_key(|it| text::width(it)).unwrap()),
    ];
    for (name, drills) in all_drills(150) {
        let style = PrintOptions::default();
        let frames = drills.iter().map(|drill| {
            let sheet = drill.worksheet(drill.open().pop(), style);
            let cells = sheet.tables.iter().flat_map(|it| &it.rows).flatten();
            assert!(cells.into_iter().all(|cell| cell.role == CellRole::Given));
            let texts = drill.coach(drill.open()[0], style);
            assert!(drill.is_length_secret() && texts.lit.is_empty() && texts.clues.is_empty());
            (sheet.title, sheet.convention, sheet.tables.len(), texts.question)
        });
        assert!(frames.into_iter().all_equal(), "{name}");
        for (guesser, guess) in guessers {
            let hits = drills.iter().filter(|it| guess(&answers(it)) == it.wrong_number()).count();
            println!("{name} {guesser}: {hits} of {}", drills.len());
            assert!(hits * 100 <= 28 * drills.len(), "{name} {guesser}: {hits}");
            assert!(guesser != "none" || hits * 100 >= 5 * drills.len(), "{name}: {hits}");
        }
    }
}

/// If this fails, stored answers would be judged against other solutions than were shown.
#[test]
fn a_seed_plants_the_same_error_for_ever() {
    let shown = all_drills(30).flat_map(|it| it.1).map(|it| answers(&it).join(" ")).join("\n");
    assert_eq!(format!("{:02x}", Sha256::digest(shown).iter().take(6).format("")), "6dad355e4744");
}
