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
