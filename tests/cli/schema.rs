//! The schema agrees with the loader, and the reference page with the schema.

use std::collections::BTreeSet;
use std::fs;

use boon::{Compiler, Schemas};
use serde_json::{Value, json};

use crate::manual::files_in;
use crate::support::{Workspace, shipped};

fn schema() -> Value {
    serde_json::from_str(&Workspace::new().output(&["schema"])).unwrap()
}

fn validator() -> impl Fn(&Value) -> Result<(), String> {
    let (mut schemas, mut compiler) = (Schemas::new(), Compiler::new());
    compiler.add_resource("urn:set", schema()).unwrap();
    let index = compiler.compile("urn:set", &mut schemas).unwrap();
    move |set| schemas.validate(set, index).map_err(|error| format!("{error:#}"))
}

/// As an editor reads it, with `0` a number.
fn as_json(yaml: &str) -> Value {
    serde_json::to_value(serde_yaml::from_str::<serde_yaml::Value>(yaml).unwrap()).unwrap()
}

#[test]
fn every_shipped_set_is_valid() {
    let (workspace, validate) = (Workspace::new(), validator());
    workspace.output(&["new", "s.yaml"]);
    let course = fs::read_dir(shipped("exercises")).unwrap().map(|entry| entry.unwrap().path());
    let course = course.filter(|path| path.extension().is_some_and(|it| it == "yaml"));
    let examples = ["authoring", "exercise-format"].map(|page| files_in(page).remove(0).1);
    for text in course
        .map(|it| fs::read_to_string(it).unwrap())
        .chain(examples)
        .chain([workspace.read("s.yaml")])
    {
        assert_eq!(validate(&as_json(&text)), Ok(()), "{text}");
    }
}

#[test]
fn the_schema_and_the_loader_give_the_same_verdicts() {
    let (workspace, validate) = (Workspace::new(), validator());
    let nfa = "{initial: 0, final: [1], transitions: {0: {a: [0, 1]}, 1: }}";
    for (top, keys, is_sound) in [
        ("format: 1", "kind: subset, automaton: NFA", true),
        ("exam: {minutes: 5, hints: true}", "kind: closure, regex: a, second: NFA", true),
        ("notation: linz", "kind: product, regex: a, second: {regex: b}, points: 0.5", true),
        ("title: 1", "kind: paths, generate: {level: easy, seed: 0}, steps: guided", true),
        ("format: 2", "kind: subset, automaton: NFA", false),
        ("notation: kozen", "kind: subset, automaton: NFA", false),
        ("exam: {attempts: 0}", "kind: subset, automaton: NFA", false),
        ("author: x", "kind: subset, automaton: NFA", false),
        ("", "kind: subsets, automaton: NFA", false),
        ("", "kind: subset", false),
        ("", "kind: subset, regex: a, automaton: NFA", false),
        ("", "kind: subset, method: table, automaton: NFA", false),
        ("", "kind: subset, points: -1, automaton: NFA", false),
        ("", "kind: subset, generate: {level: extreme}", false),
        ("", "kind: subset, automaton: {accept: []}", false),
        ("", "kind: subset, automaton: {start: A, accept: [], rows: []}", false),
    ] {
        let text = format!("{top}\nexercises: [{{id: x, {}}}]", keys.replace("NFA", nfa));
        let loads = workspace.write("s.yaml", &text).run(&["check", "s.yaml"]).status == 0;
        assert_eq!((loads, validate(&as_json(&text)).is_ok()), (is_sound, is_sound), "{text}");
    }
}

#[test]
fn every_setting_that_the_schema_offers_loads() {
    let mut exercises = Vec::new();
    for rule in schema()["definitions"]["exercise"]["allOf"].as_array().unwrap() {
        let kind = &rule["if"]["properties"]["kind"]["const"];
        for (key, setting) in rule["then"]["properties"].as_object().unwrap() {
            for value in setting["enum"].as_array().unwrap() {
                exercises.push(
                    json!({"id": exercises.len(), "kind": kind, key: value, "generate": "easy"}),
                );
            }
        }
    }
    let workspace = Workspace::new();
    let run = workspace
        .write("s.json", json!({"exercises": exercises}).to_string())
        .run(&["check", "s.json"]);
    assert!(exercises.len() > 20 && run.status == 0 && run.err.is_empty(), "{run:?}");
}

#[test]
fn the_reference_names_every_key_and_every_keyword() {
    let (schema, mut words) = (schema(), BTreeSet::new());
    let mut pending = vec![&schema];
    while let Some(value) = pending.pop() {
        words.extend(
            value["properties"]
                .as_object()
                .into_iter()
                .flat_map(|it| it.keys().map(String::as_str)),
        );
        words.extend(value["enum"].as_array().into_iter().flatten().filter_map(Value::as_str));
        pending.extend(value.as_array().into_iter().flatten());
        pending.extend(value.as_object().into_iter().flat_map(|it| it.values()));
    }
    assert!(words.contains("max-states") && words.contains("de-morgan"));
    let page = fs::read_to_string(shipped("docs/exercise-format.md")).unwrap();
    words.retain(|word| !page.contains(&format!("`{word}`")));
    assert_eq!(words, BTreeSet::new());
}
