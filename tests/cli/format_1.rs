//! Logs of format 1, as the first release wrote them. Students hold files like these, so a failure
//! here is mended in the program, and never by writing the fixtures anew.

use std::fs;

use itertools::Itertools;
use serde_json::Value as Json;
use sha2::{Digest, Sha256};
use walkdir::WalkDir;

use crate::class::events;
use crate::support::{Workspace, shipped};

/// Each exercise's credit by the rule, over its number of steps.
const SCORES: [(&str, f64); 13] = [
    ("trace", 4.75 / 5.0),          // a wrong try
    ("subset", 5.5 / 6.0),          // two hints; an unreadable answer and another order are free
    ("subset-of-regex", 7.0 / 8.0), // a step given up
    ("remove-epsilon", 6.0 / 7.0),  // a step filled in
    ("thompson", 5.75 / 6.0),       // a wrong try
    ("closure", 1.0),
    ("complement", 3.75 / 4.0),       // a wrong try
    ("product", 3.0 / 5.0),           // left unfinished
    ("eliminate", 6.75 / 7.0),        // a wrong try, in the longer order; an undone choice is free
    ("paths", 1.0),                   // right only in the programmer's notation
    ("minimize-of-regex", 2.5 / 3.0), // a wrong try and a hint
    // `(a|b)*aa` has a quarter of the words of 11 lengths, where the language has half of 12.
    ("design", 0.75 * (11.0 / 4.0) / (12.0 / 2.0)),
    ("own-variant", 9.75 / 10.0), // a wrong try
];

/// A copy of the fixtures, with the progress where the program looks for it.
fn restored() -> Workspace {
    let (workspace, fixtures) = (Workspace::new(), shipped("tests/fixtures/format-1"));
    for file in WalkDir::new(&fixtures).into_iter().flatten().filter(|it| it.path().is_file()) {
        let name = file.path().strip_prefix(&fixtures).unwrap().to_str().unwrap();
        let folder = if name.starts_with("progress") { ".data/" } else { "" };
        workspace.write(&format!("{folder}{name}"), fs::read(file.path()).unwrap());
    }
    workspace
}

#[track_caller]
fn assert_scores<'a>(found: impl Iterator<Item = &'a Json>, expected: &[(&str, f64)], points: f64) {
    for (found, (id, share)) in found.zip_eq(expected) {
        let error = found["score"].as_f64().unwrap() - share * points;
        assert!(found["id"] == *id && error.abs() < 1e-9, "{id}: {found}");
    }
}

#[test]
fn the_submission_scores_the_same() {
    let workspace = restored();
    let (status, rows) = workspace.grades(&["submission.kleene", "--answers", "Student Ö"]);
    assert_eq!(status, 0, "{}", rows[0]["error"]);
    assert_scores(rows[0]["exercises"].as_array().unwrap().iter(), &SCORES, 10.0);
    assert!(rows[0]["answers"].as_array().unwrap().iter().all(|it| it["verdict"] != "ignored"));

    let before = workspace.read("submission.kleene");
    let run = workspace.run(&[
        "exam",
        "set.yaml",
        "--student",
        "student ö",
        "--out",
        "submission.kleene",
    ]);
    assert!(
        run.out.contains("112.11 of 130") && workspace.read("submission.kleene") == before,
        "{run:?}"
    );
}

#[test]
fn the_progress_resumes_and_scores_the_same() {
    let workspace = restored();
    let kinds = workspace.progress()["kinds"].as_array().unwrap().clone();
    let total = |field: &str| kinds.iter().map(|kind| kind[field].as_u64().unwrap()).sum::<u64>();
    assert_eq!((kinds.len(), total("begun"), total("finished"), total("wrong")), (11, 12, 11, 9));

    let finished = SCORES.into_iter().filter(|(id, _)| !["product", "own-variant"].contains(id));
    let expected = [("product", 1.0)].into_iter().chain(finished).collect_vec();
    let visits = expected[1..].iter().map(|(id, _)| format!(":goto {id}\n")).join("");
    let input = format!("(odd,some)\n(even,some)\n{visits}");
    let run = workspace.run_with_input(&["practice", "set.yaml", "--json"], &input);
    assert_scores(events(&run.out).iter().filter(|it| it["event"] == "done"), &expected, 1.0);
    assert_eq!(run.err, "");
}

#[test]
fn the_seals_are_those_that_the_manual_describes() {
    let (text, mut last) = (restored().read("submission.kleene"), String::new());
    for line in text.lines() {
        let (body, seal) = line.rsplit_once(",\"seal\":\"").unwrap();
        let hash = Sha256::digest(format!("{last}{body}"));
        last = hash[..8].iter().map(|byte| format!("{byte:02x}")).join("");
        assert_eq!(seal, format!("{last}\"}}"));
    }
    assert!(!last.is_empty());
}
