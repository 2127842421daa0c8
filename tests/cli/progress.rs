//! `kleene progress` and `kleene review`.

use serde_json::json;

use crate::class::{classroom, count, events};

#[test]
fn progress_tells_what_is_done_and_what_recurs() {
    let workspace = classroom();
    assert_eq!(workspace.output(&["progress"]), "Nothing has been answered yet.\n");
    assert_eq!(workspace.progress(), json!({"kinds": [], "mistakes": []}));

    workspace
        .run_with_input(&["practice", "set.yaml"], "A\nA\nAB\nAB\nA\nAB\nA\n{A,B}\n:hint\np\n");
    workspace.sit("Ada", "ada", "A\nA\n");
    let progress = workspace.progress();
    let kinds = progress["kinds"].as_array().unwrap();
    let subset = json!({"kind": "subset", "begun": 1, "finished": 1, "score": 5.5 / 6.0, "answers": 8, "wrong": 2});
    let eliminate = json!({"kind": "eliminate", "begun": 1, "finished": 0, "score": null, "answers": 1, "wrong": 0});
    assert!(
        kinds.len() == 2 && kinds.contains(&subset) && kinds.contains(&eliminate),
        "{progress}"
    );
    let mistake = &progress["mistakes"][0];
    let told = json!([mistake["mistake"], mistake["count"], mistake["resting"]]);
    assert_eq!(told, json!(["wrong-symbol", 2, false]));

    let table = workspace.output(&["progress"]);
    for words in ["1 of 1", "92%", "6 of 8", "to review", "`kleene review`"] {
        assert!(table.contains(words), "{table}");
    }
}

#[test]
fn review_goes_on_until_the_mistake_rests() {
    let workspace = classroom();
    assert!(workspace.output(&["review"]).starts_with("Nothing to review"));
    assert_eq!(workspace.output(&["review", "--json"]), "");

    workspace.run_with_input(&["practice", "set.yaml"], "A\nA\n");
    let run =
        workspace.run_with_input(&["review", "--json", "--seed", "1"], &":show\n".repeat(1000));
    let events = events(&run.out);
    assert!(events.iter().all(|event| event["event"] != "exercise" || event["kind"] == "subset"));
    assert_eq!(count(&events, "done"), 6, "a mistake rests after six exercises without it");
    assert_eq!(workspace.progress()["mistakes"][0]["resting"], true);
    assert!(workspace.output(&["review"]).starts_with("Nothing to review"));
}
