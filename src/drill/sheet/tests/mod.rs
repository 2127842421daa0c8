//! Sheets are written here by plain methods that share no code with the markers.

mod paper;

use itertools::Itertools;

use self::paper::{Pen, Rows};
use super::{ColumnRole, SheetCellPlace, TypedSheet};
use crate::automaton::Automaton;
use crate::drill::answer::Value;
use crate::drill::tests::{every_options, given_regex, kind, setting};
use crate::drill::{CheckedAnswer, DiagnosisDetail};
use crate::drill::{Drill, KINDS, Kind, Level, Problem, StepMode, YamlKeyValue};
use crate::limits::Budget;
use crate::notation::{Notation, PrintOptions};
use crate::random::SeededRng;
use crate::testing::{ab, automaton, random_dfa, random_nfa, words};

fn unaided(kind: &Kind, problem: Problem) -> Drill {
    kind.start(&Problem { steps: StepMode::Unaided, ..problem }).unwrap()
}

/// The score of `rows`, and the marks that they lose.
fn marked(drill: &Drill, rows: &Rows) -> (f64, usize) {
    let (line, question) =
        (TypedSheet { rows: rows.clone() }.to_string(), drill.questions().next().unwrap());
    match question.check(&line, Notation::default()) {
        Ok(CheckedAnswer::Right(_)) => (1.0, 0),
        Ok(CheckedAnswer::Wrong(wrong)) => {
            let Value::Sheet(read) = &wrong.given else { panic!("{line}") };
            let counts = drill.sheet().unwrap().count(read, &mut Budget::default()).unwrap();
            (question.partial_credit(&wrong), counts.lost)
        }
        Err(_) if line.is_empty() => (0.0, usize::MAX),
        Err(error) => panic!("{line}: {error:?}"),
    }
}

/// The text of the verdict on a wrong sheet, and the cells that it blames.
fn verdict(drill: &Drill, line: &str) -> (String, Vec<Option<SheetCellPlace>>) {
    let question = drill.questions().next().unwrap();
    let Ok(CheckedAnswer::Wrong(wrong)) = question.check(line, Notation::default()) else {
        panic!("{line}")
    };
    let said = question.diagnose(&wrong, DiagnosisDetail::Specific, PrintOptions::default());
    (said.text, said.faults.iter().map(|fault| fault.place).collect())
}

/// Works `count` random exercises without a slip, with one, and with a row left out.
fn check_against_paper(name: &str, count: usize, write: fn(&Automaton, &str, &mut Pen) -> Rows) {
    let (mut rng, mut slips) = (SeededRng::new(13), 0);
    for round in 0..count {
        let size = rng.between(2, if name == "paths" { 3 } else { 4 });
        let is_dfa = name == "minimize" || round % 3 == 0;
        let nfa: Automaton =
            if is_dfa { random_dfa(&mut rng, size) } else { random_nfa(&mut rng, size) }.into();
        let word = rng.pick(&words(&ab(), 4)).clone();
        let options = Problem::default();
        let options = if name == "trace" {
            options.with("word", YamlKeyValue::Word(word.clone()))
        } else {
            options
        };
        let drill = unaided(kind(name), Problem::new(nfa.clone(), options));

        let mut pen = Pen::new(round as u64, None);
        let right = write(&nfa, &word, &mut pen);
        assert_eq!(marked(&drill, &right), (1.0, 0), "{right:?} for {nfa:?}");

        let mut fewer = right.clone();
        let gone = fewer.remove(rng.below(right.len()));
        // In an NFA, a detour may read nothing that its edge did not read before.
        if name != "eliminate" || is_dfa {
            assert!(marked(&drill, &fewer).0 < 1.0, "{gone:?} of {right:?}");
        }

        let mut pen = Pen::new(round as u64, Some(rng.below(pen.cells().max(1))));
        let slipped = write(&nfa, &word, &mut pen);
        if let Some(written) = pen.slip() {
            let line = TypedSheet { rows: slipped.clone() }.to_string();
            assert_eq!(marked(&drill, &slipped).1, 1, "{written} in {line} for {nfa:?}");
            let [Some(place)] = verdict(&drill, &line).1[..] else { panic!("{line}") };
            assert_eq!(slipped[place.row][place.column], written, "{line}");
            slips += 1;
        }
    }
    assert!(slips > count / 2, "{slips}");
}

#[test]
fn a_subset_table_is_marked_as_an_examiner_would() {
    check_against_paper("subset", 1500, paper::subsets);
}

#[test]
fn an_elimination_is_marked_as_an_examiner_would() {
    check_against_paper("eliminate", 1000, paper::elimination);
}

#[test]
fn the_other_sheets_are_marked_as_an_examiner_would() {
    check_against_paper("trace", 300, paper::run);
    check_against_paper("remove-epsilon", 300, paper::epsilon_removal);
    check_against_paper("paths", 100, paper::paths);
    check_against_paper("minimize", 300, paper::partitions);
}

fn generated_sheets() -> impl Iterator<Item = (&'static Kind, Drill)> {
    let with_sheets = KINDS.into_iter().flat_map(|kind| {
        let options = every_options(kind).into_iter().filter(|it| it.steps == StepMode::Standard);
        let problems =
            itertools::iproduct!(options.collect_vec(), [Level::Easy, Level::Medium], 0..6);
        problems.filter_map(move |(options, level, seed)| {
            Some((kind, unaided(kind, kind.generate(level, seed, &options).ok()?.problem)))
        })
    });
    with_sheets.filter(|(_, drill)| drill.sheet().is_some())
}

#[test]
fn every_sheet_needs_each_row_and_pays_nothing_for_blank_cells() {
    let mut kinds = Vec::new();
    for (kind, drill) in generated_sheets() {
        let sheet = drill.sheet().unwrap();
        let model = sheet.write(&sheet.model, PrintOptions::default()).rows;
        assert_eq!(marked(&drill, &model), (1.0, 0), "{kind:?} {model:?}");
        for left_out in 0..model.len() {
            let mut fewer = model.clone();
            fewer.remove(left_out);
            assert!(marked(&drill, &fewer).0 < 1.0, "{kind:?} {fewer:?}");
        }
        let mut keys = model.clone();
        for column in sheet.columns().iter().positions(|it| it.role == ColumnRole::Entry) {
            keys.iter_mut().for_each(|row| row[column].clear());
        }
        assert!(marked(&drill, &keys).0 <= 0.05, "{kind:?} {keys:?}");
        kinds.push(kind.name);
    }
    assert_eq!(kinds.iter().unique().count(), 10);
}

#[test]
fn copying_the_exercise_out_earns_next_to_nothing() {
    for (name, copy) in [
        ("subset", paper::copied_table as fn(&Automaton) -> Rows),
        ("eliminate", paper::copied_edges),
    ] {
        let score = |seed| {
            let problem =
                kind(name).generate(Level::Medium, seed, &Problem::default()).unwrap().problem;
            let copied = copy(&problem.given().automaton);
            marked(&unaided(kind(name), problem), &copied).0
        };
        let mean = (0..300).map(score).sum::<f64>() / 300.0;
        assert!(mean < 0.05, "{name}: {mean}");
    }
}

#[test]
fn omissions_are_named_with_a_word_that_shows_them() {
    let given = || automaton("p", &["q"], "p a p; p b q; q a p");
    let subset = unaided(kind("subset"), Problem::new(given(), Problem::default()));
    let (text, places) = verdict(&subset, "p / p / q / >");
    assert!(text.contains("{q} is right, but it has no row of its own"), "{text}");
    assert!(text.ends_with("wrongly rejects \"b\"."), "{text}");
    assert_eq!(places[0], Some(SheetCellPlace { row: 0, column: 2 }));

    let eliminate = unaided(kind("eliminate"), Problem::new(given(), Problem::default()));
    let (text, places) = verdict(&eliminate, "/s/p/e; /q/f/e; q/p/f/b; p/s/f/a*b");
    assert!(text.contains("p → q → p") && text.ends_with("wrongly rejects \"bab\"."), "{text}");
    assert_eq!(places, [None]);
    assert!(
        verdict(&eliminate, "/s/p/e; /q/f/e; q/p/f/b; q/p/p/a|ba").0.contains("No row removes p")
    );
}

#[test]
fn a_part_is_built_on_the_accepting_states_that_the_student_gave_its_operand() {
    let drill =
        unaided(kind("thompson"), Problem::new(given_regex("(a|b)*"), setting("style", "sipser")));
    let sheet = drill.sheet().unwrap();
    let mut rows = sheet.write(&sheet.model, PrintOptions::default()).rows;
    let names = |cell: &str| {
        cell.split(|it: char| !it.is_alphanumeric())
            .filter(|it| !it.is_empty())
            .map(String::from)
            .collect_vec()
    };
    let (ends, inner, outer) = (names(&rows[0][3]), names(&rows[0][2]), names(&rows[1][2]));
    rows[0][3].clone_from(&ends[0]);
    rows[1][1] = format!("{0} eps {1}; {2} eps {1}", outer[0], inner[0], ends[0]);
    rows[1][3] = format!("{} {}", outer[0], ends[0]);
    let places = verdict(&drill, &TypedSheet { rows }.to_string()).1;
    assert_eq!(places, [Some(SheetCellPlace { row: 0, column: 3 })]);
}
