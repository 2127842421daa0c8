use std::fs;

use itertools::Itertools;

use super::*;
use crate::drill::Problem;
use crate::exercise::{ExamRules, ExerciseSource, Level};
use crate::notation::Notation;
use crate::random::SeededRng;
use crate::testing::mutated;

const NFA: &str = "{start: A, accept: B, transitions: [A a A, A b A, A a B]}";

fn set(text: &str) -> Result<ExerciseSet, LoadError> {
    load_text("week 1.yaml", text, None, &Budget::default())
}

fn one(keys: &str) -> String {
    format!("exercises:\n- {{id: x, {keys}}}").replace("NFA", NFA)
}

fn problem(text: &str) -> Problem {
    match set(text).unwrap_or_else(|error| panic!("{error}")).exercises.remove(0).source {
        ExerciseSource::Written(problem) => problem,
        ExerciseSource::Generated { .. } => panic!("{text} is generated"),
    }
}

#[test]
fn what_is_left_out_has_its_default() {
    let set = set(&one("kind: subset, automaton: NFA")).unwrap();
    assert_eq!(
        (&*set.title, set.notation, set.exam),
        ("week 1", Notation::Standard, ExamRules::default())
    );
    assert_eq!((set.exercises[0].points, set.exercises[0].title()), (1.0, "x"));
}

#[test]
fn keys_and_keywords_take_any_letter_case() {
    let set = set(
        "TITLE: 1e3\nNotation: Linz\nExam: {Minutes: 20, Attempts: 1, Hints: Yes}\nExercises:\n  \
                   ID: 01\n  Kind: Remove_Epsilon\n  Convention: BEFORE\n  Steps: Guided\n  \
                   Points: 2.5\n  Generate: {Level: HARD, Seed: 7}",
    )
    .unwrap();
    let exercise = &set.exercises[0];
    assert_eq!((&*set.title, set.notation), ("1e3", Notation::Linz));
    assert_eq!(
        set.exam,
        ExamRules { minutes: Some(20), attempts: 1, hints: true, ..ExamRules::default() }
    );
    assert_eq!((&*exercise.id, exercise.kind.name, exercise.points), ("01", "remove-epsilon", 2.5));
    let ExerciseSource::Generated { level: Level::Hard, seed: Some(7), options } = &exercise.source
    else {
        panic!("{exercise:?}");
    };
    assert!(options.is_guided() && options.choice("convention") == Some("before"));
}

#[test]
fn a_regex_is_read_in_the_sets_notation_over_its_alphabet() {
    let text = one("kind: thompson, regex: a+b");
    assert!(problem(&text).given().automaton.accepts("b"));
    assert!(problem(&format!("notation: programmer\n{text}")).given().automaton.accepts("aab"));
    let given = problem(&one("kind: complement, regex: a U eps, alphabet: [b, a]"))
        .given()
        .automaton
        .clone();
    assert!(given.accepts("") && given.alphabet().symbols() == ['b', 'a']);
}

#[test]
fn second_takes_every_form() {
    for second in ["NFA", "{automaton: NFA}", "{regex: (a|b)*a}", "(a|b)*a"] {
        let second = problem(&one(&format!("kind: closure, regex: b, second: {second}")))
            .languages()
            .nth(1)
            .map(|it| it.1.clone());
        let second = second.unwrap().automaton;
        assert!(second.accepts("ba") && !second.accepts("ab"));
    }
}

#[test]
fn a_word_stays_as_written_and_may_be_empty() {
    for (regex, typed, word) in [
        ("0|1", "010", "010"),
        ("0|1", "0 1", "01"),
        ("a", "eps", ""),
        ("a", "ε", ""),
        ("a", "''", ""),
        ("a", "()", ""),
        ("a", "EPS", ""),
        ("a", r"\epsilon", ""),
        ("spe", "eps", "eps"),
    ] {
        let text = one(&format!("kind: trace, regex: {regex}, word: {typed}"));
        assert!(
            matches!(&problem(&text).values["word"], crate::drill::YamlKeyValue::Word(read) if read == word)
        );
    }
}

#[test]
fn exercises_share_parts_through_anchors() {
    let text = format!(
        "exercises:\n- &first {{id: a, kind: subset, automaton: &m {NFA}}}\n\
         - {{id: b, kind: paths, automaton: *m}}\n- {{<<: *first, id: c}}"
    );
    let exercises = set(&text).unwrap().exercises;
    assert_eq!(
        exercises.iter().map(|it| format!("{} {}", it.id, it.kind.name)).join(", "),
        "a subset, b paths, c subset"
    );
}

#[test]
fn each_slip_gets_its_place_and_its_fix() {
    for (lines, place, words) in [
        ("kind: thomson\n  regex: a", "3:9", "did you mean `thompson`?"),
        ("kind: thompson\n  regx: a", "4:3", "did you mean `regex`?"),
        (
            "kind: thompson",
            "2:3",
            "add `automaton:`, `regex:`, `file:`, `language:` or `generate:`",
        ),
        ("kind: thompson\n  regex: a\n  generate: easy", "5:3", "keep one"),
        ("kind: thompson\n  regex: 'ab(c'", "4:13", "never closed"),
        ("kind: thompson\n  regex: [ab]*", "4:10", "write '[ab]*'"),
        ("kind: thompson\n  regex: [ab]", "4:11", "put it in quotes"),
        ("kind: thompson\n  regex: {}", "4:3", "put it in quotes"),
        ("kind: thompson\n  regex: !|a", "4:10", "write '!|a'"),
        ("kind: thompson\n  regex: \"a\\+\"", "4:12", "single quotes"),
        ("kind: thompson\n  regex: \"a|\\e\"", "4:3", "single quotes"),
        ("kind: thompson\n  regex: abc\n  alphabet: [a, b]", "4:12", "not in the alphabet"),
        ("kind: thompson\n  regex: a\n  style: kleene", "5:10", "use sipser, goddard"),
        ("kind: thompson\n  regex: a\n  prompt: Note: this", "5:11", "write 'Note: this'"),
        ("kind: thompson\n  regex: a\n  points: -1", "5:11", "a number such as"),
        ("kind: thompson\n  regex: a{999}", "4:3", "limit of 1000 steps"),
        ("kind: thompson\n  regex: a\n- {id: x, kind: thompson, regex: b}", "5:8", "used twice"),
        ("kind: trace\n  regex: a\n  word: ab", "5:3", "`b` is not in the alphabet"),
        ("kind: design\n  regex: a", "4:3", "add a `prompt:`"),
        ("kind: product\n  regex: a\n  second: m.jff", "5:11", "{file: NAME}"),
        ("kind: future\n  novel: 1\nformat: 2", "5:9", "upgrade kleene"),
    ] {
        let error = set(&format!("exercises:\n- id: x\n  {lines}")).expect_err(lines);
        let line = error.first_line();
        assert!(
            line.starts_with(&format!("week 1.yaml:{place}: ")) && line.contains(words),
            "{line}"
        );
        assert_eq!(error.to_string().matches("error:").count(), 1, "{error}");
    }
}

#[test]
fn a_lone_automaton_gets_the_drills_that_suit_it() {
    let ids = |text| set(text).unwrap().exercises.iter().map(|it| it.id.clone()).join(" ");
    assert_eq!(ids(NFA), "trace subset complement eliminate paths");
    let dfa = "{start: A, accept: B, transitions: [A a B]}";
    assert_eq!(ids(dfa), "trace complement eliminate paths minimize");
    let regex = "<structure><type>re</type><expression>a*b</expression></structure>";
    assert!(ids(regex).contains("thompson"));
}

#[test]
fn a_folder_gives_its_sets_or_else_its_automata() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, text).unwrap();
        path
    };
    let text = one(r"kind: subset, file: parts\m.yaml");
    let sets = [write("week2.YML", &text), write("week10.yaml", &text)];
    let machine = write("parts/m.yaml", NFA);
    for (name, text) in [(".hidden/a.yaml", "a"), ("notes.txt", "a"), ("schema.json", "{}")] {
        write(name, text);
    }
    assert_eq!(find_sets(&[folder.path().into()]).unwrap(), sets);
    assert_eq!(find_sets(&[folder.path().join("parts")]).unwrap(), [machine]);
    assert_eq!(load_file(&sets[0], &Budget::default()).unwrap().title, "week2");
}

#[test]
fn any_damage_gives_a_set_or_a_reason() {
    let sample = starter().lines().filter(|line| !line.starts_with('#')).join("\n");
    let mut rng = SeededRng::new(6);
    for _ in 0..3_000 {
        let text = String::from_utf8_lossy(&mutated(&mut rng, &sample)).into_owned();
        match set(&text) {
            Ok(set) => assert!(!set.exercises.is_empty(), "{text}"),
            Err(error) => assert!(error.to_string().contains("error: "), "{text}"),
        }
    }
}

/// The regex of the only exercise as it prints, and the set's warnings.
fn regex_and_warnings(text: &str) -> (String, String) {
    let regex = problem(text).given().regex.clone().unwrap();
    (regex.print(Notation::Standard.into()), set(text).unwrap().warnings.join("\n"))
}

#[test]
fn a_regex_that_format_1_read_keeps_its_meaning_but_for_latex() {
    for (keys, printed, warning) in [
        ("regex: a.b", "ab", "write \\Sigma for any symbol"),
        ("regex: a.b, alphabet: [a, b]", "ab", "read as concatenation"),
        (r"regex: 'a.b|\epsilon'", "ab|ε", "read as concatenation"),
        (r"regex: 'b|\ea'", "b|εa", "with a space before a letter"),
        ("regex: '.*ab'", "(a|b)*ab", ""),
        ("regex: a.b, alphabet: [a, b, .]", r"a\.b", ""),
        (r"regex: '(1|\epsilon)0'", "(1|ε)0", ""),
        (r"regex: 'a\emptyset^*'", "a∅*", ""),
    ] {
        let text = format!("notation: programmer\n{}", one(&format!("kind: thompson, {keys}")));
        let (regex, warnings) = regex_and_warnings(&text);
        assert_eq!((&*regex, warnings.is_empty()), (printed, warning.is_empty()), "{warnings}");
        assert!(warnings.contains(warning), "{warnings}");
    }
    let standard = regex_and_warnings(&one("kind: thompson, regex: a.b"));
    assert_eq!(standard, ("ab".to_owned(), String::new()));
}

#[test]
fn prose_that_looks_like_open_brackets_is_no_nesting() {
    for prompt in [">\n    {w | #a(w) is even}", "Words in [0, 1)", "x # {"] {
        let exercise = |id| format!("- id: {id}\n  kind: design\n  regex: a\n  prompt: {prompt}\n");
        let text = format!("exercises:\n{}", (0..500).map(exercise).join(""));
        assert_eq!(set(&text).unwrap().exercises.len(), 500);
    }
}

#[test]
fn json_may_have_both_fractions_and_surrogate_pairs() {
    let text = r#"{"title": "\ud835\udcdb \"2\\", "exercises":
        [{"id": 1.50, "kind": "thompson", "points": 1.5, "regex": "a"}]}"#;
    let loaded = set(text).unwrap();
    assert_eq!(loaded.title, "𝓛 \"2\\");
    assert_eq!((&*loaded.exercises[0].id, loaded.exercises[0].points), ("1.50", 1.5));
    let error = set(&text.replace("}]", "},]")).unwrap_err().first_line();
    assert!(error.contains(":2:") && error.ends_with("not JSON: trailing comma"), "{error}");
}
