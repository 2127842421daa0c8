//! The tutor on pipes: `--json` and `--plain`.

use std::io::Write;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{Workspace, shipped};

const SET: &str = "
exercises:
  - id: double
    kind: subset
    automaton: {start: A, accept: B, transitions: [A 0 A, A 0 B]}
  - id: parity
    kind: eliminate
    automaton: {start: p, accept: p, transitions: {p: {a: q, b: p}, q: {a: p, b: q}}}
";

fn events(workspace: &Workspace, arguments: &[&str], input: &str) -> Vec<Value> {
    let run = workspace.run_with_input(&[arguments, &["--json"]].concat(), input);
    assert_eq!(run.status, 0, "{}", run.err);
    run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn names(events: &[Value]) -> String {
    let name = |event: &Value| {
        event.get("verdict").unwrap_or(&event["event"]).as_str().unwrap().to_owned()
    };
    events.iter().map(name).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_has(event: &Value, fields: Value) {
    for (key, value) in fields.as_object().unwrap() {
        assert_eq!(event.get(key), Some(value), "{key} in {event}");
    }
}

fn workspace() -> Workspace {
    let workspace = Workspace::new();
    workspace.write("set.yaml", SET);
    workspace
}

#[test]
fn an_ask_follows_every_verdict_hint_and_reveal() {
    let events = events(
        &workspace(),
        &["practice", "set.yaml", "-e", "double"],
        "a\n{A\nA\n:hint\n:show\n:undo\n:oops\nAB\nAB\n{A,B}\n",
    );
    assert_eq!(
        names(&events),
        "exercise ask correct ask unreadable ask wrong ask hint ask shown ask ask unreadable ask correct ask correct ask correct done"
    );
    let automaton = json!({"alphabet": ["0"], "states": ["A", "B"], "start": "A", "accept": ["B"]});
    assert_has(&events[0], json!({"id": "double", "kind": "subset"}));
    assert_has(&events[0]["automaton"], automaton);
    assert_has(&events[3], json!({"step": "move", "from": ["A"], "symbol": "0"}));
    assert_has(&events[4], json!({"mistake": null, "witness": null, "column": 1}));
    assert_has(&events[6], json!({"mistake": "branch-missed", "witness": null}));
    assert_has(&events[10], json!({"answer": "{A,B}"}));
    assert_has(&events[18], json!({"step": "accepting", "options": [["A"], ["A", "B"]]}));
    assert_has(&events[20], json!({"id": "double", "score": 0.75}));
}

#[test]
fn an_elimination_names_its_steps_and_ends_with_the_students_own_regex() {
    let events = events(
        &workspace(),
        &["practice", "set.yaml", "-e", "parity"],
        "p\np\nq\nab*a\nb|ab+a|aa\nab*a|b\n((ab*a)*b*)*\n",
    );
    assert_has(&events[1], json!({"step": "link-start", "new": "s"}));
    assert_has(&events[5], json!({"step": "choose", "options": ["p", "q"]}));
    assert_has(&events[7], json!({"step": "edge", "from": "p", "to": "p", "via": "q"}));
    assert_has(
        &events[8],
        json!({"verdict": "wrong", "mistake": "direct-edge-dropped", "witness": "b"}),
    );
    assert_has(&events[10], json!({"verdict": "unreadable"}));
    assert_has(
        events.last().unwrap(),
        json!({"event": "done", "result": "((ab*a)*b*)*", "score": 0.9375}),
    );
}

#[test]
fn work_resumes_passes_over_what_is_finished_and_starts_afresh_on_request() {
    let workspace = workspace();
    let (all, double) = (["practice", "set.yaml"], ["practice", "set.yaml", "-e", "double"]);
    events(&workspace, &all, "A\nAB\n");
    let resumed = events(&workspace, &all, "AB\nAB\n:quit\nnever read\n");
    assert_eq!(names(&resumed), "exercise ask correct ask correct done exercise ask");
    assert_has(&resumed[1], json!({"from": ["A", "B"]}));
    assert_has(&events(&workspace, &all, "")[0], json!({"id": "parity"}));
    assert_has(&events(&workspace, &double, "")[1], json!({"step": "start"}));
    workspace.refuses(&["practice", "set.yaml", "-e", "doubel"], "did you mean `double`?");
}

#[test]
fn a_drill_with_a_seed_repeats_and_stops_at_its_count() {
    let run = || {
        events(
            &Workspace::new(),
            &["drill", "trace", "--level", "easy", "--seed", "5", "--count", "2"],
            &":show\n".repeat(99),
        )
    };
    let events = run();
    assert_eq!(events, run());
    let done: Vec<&Value> =
        events.iter().filter(|event| event["event"] == "done").map(|event| &event["id"]).collect();
    assert_eq!(done, ["trace-easy-5", "trace-easy-6"]);
}

#[test]
fn a_drill_with_a_seed_can_be_done_again() {
    let (workspace, drill) = (Workspace::new(), ["drill", "trace", "--seed", "5", "--count", "1"]);
    let first = events(&workspace, &drill, &":show\n".repeat(99));
    assert_eq!(events(&workspace, &drill, &":show\n".repeat(99)), first);
}

#[test]
fn a_drill_without_a_seed_resumes_what_was_left_unfinished() {
    let (workspace, drill) = (Workspace::new(), ["drill", "subset", "--count", "1"]);
    let first = events(&workspace, &drill, ":show\n:show\n");
    let again = events(&workspace, &drill, &":show\n".repeat(99));
    assert_eq!((&again[0], &again[1]), (&first[0], first.last().unwrap()));
    assert_has(&events(&workspace, &drill, "")[1], json!({"step": "start"}));
}

#[test]
fn the_bare_command_takes_a_front_end_too() {
    assert_eq!(names(&events(&Workspace::new(), &[], "")), "exercise ask");
    Workspace::new().refuses(&["--json", "practice"], "after the command");
}

#[test]
fn plain_text_points_at_what_it_cannot_read() {
    let run =
        workspace().run_with_input(&["practice", "set.yaml", "-e", "parity"], "p\np\nq\nab(*\n");
    assert!(
        run.out
            .contains("\n  ab(*\n     ^\nNot read, and not counted: `*` needs a regex before it\n"),
        "{}",
        run.out
    );
}

#[test]
fn with_ascii_every_kind_is_ascii_on_both_line_front_ends() {
    let input = ":lesson\n:list\n:help\n".to_owned()
        + &":hint\n:hint\n:hint\n:table\n:picture\n(\n:show\n".repeat(12);
    let kinds = [
        "trace",
        "subset",
        "remove-epsilon",
        "thompson",
        "closure",
        "complement",
        "product",
        "eliminate",
        "paths",
        "minimize",
        "design",
    ];
    for (kind, front_end) in itertools::iproduct!(kinds, ["--plain", "--json"]) {
        let run = Workspace::new()
            .run_with_input(&["drill", kind, "--seed", "1", "--ascii", front_end], &input);
        assert_eq!(run.status, 0, "{}", run.err);
        assert_eq!(run.out.lines().find(|line| !line.is_ascii()), None);
    }
}

#[test]
fn control_characters_reach_neither_line_front_end() {
    let workspace = Workspace::new();
    let hostile = r#"exercises: [{id: x, kind: subset, title: "\e[2J", prompt: "\u009b1m\a", automaton: {start: "\e[1m", accept: [], transitions: {"\e[1m": {a: "\u009b"}}}}]"#;
    workspace.write("set.yaml", hostile);
    for front_end in ["--plain", "--json"] {
        let run = workspace.run_with_input(
            &["practice", "set.yaml", "-e", "x", front_end],
            &"\x1b[3m\n:picture\n:try a\n:show\n".repeat(4),
        );
        assert_eq!(run.status, 0, "{}", run.err);
        assert!(
            !run.out.contains(|letter: char| letter.is_control() && letter != '\n'),
            "{:?}",
            run.out
        );
    }
}

#[test]
fn a_closed_pipe_ends_the_tutor_quietly() {
    let workspace = Workspace::new();
    let mut child = workspace
        .command(&["practice"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    // The tutor may be gone already, and then this fails.
    let _ = child.stdin.take().unwrap().write_all(":table\n".repeat(100).as_bytes());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]));
}

#[test]
fn the_scripting_page_shows_what_is_printed() {
    let page = std::fs::read_to_string(shipped("docs/scripting.md")).unwrap();
    let printed = Workspace::new()
        .run_with_input(&["practice", "-e", "first-and-repeat", "--json"], "A\nA\n")
        .out;
    let last: Vec<&str> = printed.lines().skip(3).collect();
    assert_eq!(last.len(), 3);
    assert!(page.contains(&last.join("\n")), "{printed}");
}

#[test]
fn practice_passes_on_a_warning_about_how_a_file_was_read() {
    let workspace = Workspace::new();
    let state = "<state id='0'><initial/><final/></state>";
    let edge = "<transition><from>0</from><to>0</to><read>a,b</read></transition>";
    workspace.write("loop.jff", format!("<structure><type>fa</type>{state}{edge}</structure>"));
    let run = workspace.run(&["practice", "loop.jff"]);
    assert!(run.status == 0 && run.err.starts_with("warning: loop.jff:1:"), "{run:?}");
}

fn events_of(workspace: &Workspace, arguments: &[&str], input: &str) -> Vec<serde_json::Value> {
    let run = workspace.run_with_input(&[arguments, &["--json"]].concat(), input);
    let events =
        run.out.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    events
        .filter(|event| !["ask", "exercise"].contains(&event["event"].as_str().unwrap()))
        .collect()
}

#[test]
fn a_sheet_is_built_row_by_row_over_two_runs_and_marked_on_request() {
    let (workspace, open) =
        (Workspace::new(), ["practice", "-e", "first-subset", "--steps", "unaided"]);
    assert_eq!(events_of(&workspace, &open, "A / A / AB / >\n")[0]["event"], "sheet");
    let events = events_of(&workspace, &open, ":mark\nAB / A / AB / *\n:mark\n");
    assert_eq!(events[1]["mistake"], "row-not-expanded");
    assert_eq!(events[1]["faults"][0]["column"], 3);
    assert_eq!(events[3]["verdict"], "correct");
}

#[test]
fn a_sheet_without_feedback_can_be_changed_and_is_marked_by_the_grader() {
    let workspace = Workspace::new();
    workspace.write(
        "set.yaml",
        "exam: {feedback: none}\nexercises:\n- {id: s, kind: subset, steps: unaided, points: 7, automaton: \
         {start: A, accept: [B], transitions: {A: {0: A, 1: [A, B]}}}}",
    );
    let exam = ["exam", "set.yaml", "--student", "Ada", "--out", "ada.kleene"];
    let score = || {
        let grades = workspace.output(&["grade", "set.yaml", "ada.kleene", "--format", "csv"]);
        grades.lines().nth(1).unwrap().split(',').nth(1).unwrap().to_owned()
    };
    let events = events_of(&workspace, &exam, "A / A / AB / >; AB / AB / AB / *:mark\n");
    assert_eq!(events.last().unwrap()["verdict"], "unmarked");
    assert_eq!(score(), "6");
    events_of(&workspace, &exam, "AB / A\n:mark\n");
    assert_eq!(score(), "7");
}

#[test]
fn an_automaton_is_built_an_edge_at_a_time() {
    let input = "A a B\nA b A\nB a B\nB b A\naccept B\n:try ba\nB b B\n:undo\n:mark\n";
    let workspace = Workspace::new();
    workspace.write(
        "set.yaml",
        "exercises: [{id: d, kind: design, answer: dfa, prompt: Ends in a., regex: (a|b)*a}]",
    );
    let events = events_of(&workspace, &["practice", "set.yaml"], input);
    assert_eq!(events[0]["notes"][0][0], "No move yet for A on b, B on a and B on b.");
    assert_eq!(events[6]["rows"][1], serde_json::json!(["B", "B", "B", "*"]));
    assert_eq!(events[6]["notes"][0], serde_json::json!(["\"ba\"", "accepts"]));
    assert_eq!(events[8]["verdict"], "correct");
}

#[test]
fn a_table_without_feedback_counts_as_it_stands() {
    let workspace = Workspace::new();
    workspace.write("set.yaml", "exam: {feedback: none}\nexercises: [{id: d, kind: design, answer: dfa, prompt: Any., regex: a*}]");
    events_of(
        &workspace,
        &["exam", "set.yaml", "--student", "Ada", "--out", "ada.kleene"],
        "A a A\naccept A\n",
    );
    let grades = workspace.output(&["grade", "set.yaml", "ada.kleene", "--format", "json"]);
    assert!(grades.contains("\"score\": 1"), "{grades}");
}
