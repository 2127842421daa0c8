//! A submission of format 2, with the kinds that format 1 lacks. Students hold files like it, so a
//! failure here is mended in the program, and never by writing the fixture anew.

use serde_json::Value as Json;

use crate::support::{Workspace, shipped};

/// Each exercise's credit by the rule.
const SCORES: [(&str, f64); 9] = [
    ("sheet", (6.0 + 0.75) / 7.0), // one cell of seven, mended at the second marking
    ("error", 1.0),
    ("pumping", 2.5 / 3.0), // a word that pumps, and an i that does not help
    ("wrong-verdict", 1.0 / 2.0),
    ("fooling", 1.0),
    ("classes", 0.75),     // a wrong try
    ("words", 2.75 / 3.0), // a word that is not a shortest
    ("choice", 1.0),
    ("least", 1.0),
];

#[test]
fn a_submission_keeps_its_scores() {
    let [set, submission] = ["set.yaml", "submission.kleene"]
        .map(|name| shipped(&format!("tests/fixtures/format-2/{name}")));
    let arguments =
        ["grade", set.to_str().unwrap(), submission.to_str().unwrap(), "--format", "json"];
    let rows: Json = serde_json::from_str(&Workspace::new().output(&arguments)).unwrap();
    let exercises = rows[0]["exercises"].as_array().unwrap();
    assert_eq!(exercises.len(), SCORES.len());
    for (graded, (id, score)) in exercises.iter().zip(SCORES) {
        assert_eq!(graded["id"], id);
        assert!((graded["score"].as_f64().unwrap() - score).abs() < 0.005, "{graded}");
    }
}
