//! `kleene grade`: scores, faulty files, duplicates, and what the instructor can look into.

use std::fs;

use itertools::Itertools;
use serde_json::{Value as Json, json};

use crate::class::{PAIR, PARITY, SET, classroom};
use crate::support::Workspace;

fn column(rows: &Json, field: &str) -> Json {
    rows.as_array().unwrap().iter().map(|row| row[field].clone()).collect()
}

#[track_caller]
fn assert_row(rows: &Json, file: &str, score: Option<f64>, field: &str, words: &str) {
    let mut all = rows.as_array().unwrap().iter();
    let row = all.find(|row| row["file"].as_str().unwrap().ends_with(file)).unwrap();
    assert!(row["score"].as_f64() == score && row[field].to_string().contains(words), "{row}");
}

#[test]
fn a_renamed_file_is_scored_in_points_under_the_name_inside_it() {
    let workspace = classroom();
    workspace.sit("Ada", "ada", &format!("B\n{PAIR}p\n:show\n"));
    fs::rename(workspace.path("ada"), workspace.path("grace_1234.txt")).unwrap();
    let run = workspace.run(&["grade", "set.yaml", "grace_1234.txt"]);
    let table =
        "student  points      file            remarks\nAda      7.75 of 14  grace_1234.txt\n";
    assert_eq!((run.status, run.out.as_str(), run.err.as_str()), (0, table, ""));
    let expected = json!([{
        "file": "grace_1234.txt", "student": "Ada", "score": 7.75, "max": 14.0,
        "exercises": [
            {"id": "pair", "score": 5.75, "max": 6.0, "finished": true, "wrong": 1, "hints": 0, "filled_in": 0},
            {"id": "parity", "score": 2.0, "max": 8.0, "finished": false, "wrong": 0, "hints": 0, "filled_in": 1},
        ],
        "error": null, "notes": [], "taken": true, "finished_at": null, "late": false,
    }]);
    let (status, mut rows) = workspace.grades(&["grace_1234.txt"]);
    rows[0]["finished_at"].take().as_str().unwrap().parse::<jiff::Timestamp>().unwrap();
    assert_eq!((status, rows), (0, expected));
}

#[test]
fn each_faulty_file_gets_its_reason_and_the_rest_are_graded() {
    let workspace = classroom();
    let sound = workspace.sit("Ada", "in/sound", &format!("B\n{PAIR}")).read("in/sound");
    let without_line = |gone| sound.lines().enumerate().filter(move |(at, _)| *at != gone);
    let faults = [
        ("empty", String::new(), None, "empty"),
        ("essay", "Dear all,\n".to_owned(), None, "not a kleene submission"),
        ("newer", sound.replace("\"format\":2", "\"format\":9"), None, "upgrade kleene"),
        ("huge", sound.clone() + &"\n".repeat(16 << 20), None, "16 MiB"),
        ("name", sound.replace("Ada", "Eve"), None, "holds the name"),
        (
            "answer",
            sound.replace("\"text\":\"B\"", "\"text\":\"A\""),
            None,
            "line 2 has been edited",
        ),
        ("gap", without_line(1).map(|(_, line)| line).join("\n"), None, "line 2 has been edited"),
        ("stub", sound[..30].to_owned(), None, "cut off in its first line"),
        ("torn", sound[..sound.len() - 9].to_owned(), Some(4.75), "cut off in line 8"),
    ];
    for (file, text, ..) in &faults {
        workspace.write(&format!("in/{file}"), text);
    }
    let (status, rows) = workspace.grades(&["in"]);
    assert_eq!((status, rows.as_array().unwrap().len()), (1, faults.len() + 1));
    assert_row(&rows, "sound", Some(5.75), "taken", "true");
    for (file, _, score, reason) in faults {
        assert_row(&rows, file, score, "error", reason);
    }
}

#[test]
fn an_edited_copy_of_the_set_gains_nothing() {
    let workspace = classroom();
    let sit = |file: &str, set: &str, answers: &str| {
        workspace.write("own.yaml", set).sit_another(
            "own.yaml",
            file,
            &format!("in/{file}"),
            answers,
        );
    };
    let lenient = SET.replace("minutes: 30, attempts: 3", "attempts: 9, hints: true");
    sit("rules", &lenient, &format!(":hint\n{PAIR}{}", PARITY.replace("q\n", "q\na\naa\naaa\n")));
    sit("easier", &SET.replace("0: [A, B], 1: A", "0: A"), &format!("A\nA\nnone\n{PARITY}"));
    sit("points", &SET.replace("points: 6", "points: 600").replace("Week 3", "Mine"), PAIR);
    sit("shorter", SET.split("  - id: parity").next().unwrap(), PAIR);
    sit("other", "title: Week 2\nexercises: [{id: pair, kind: subset, regex: a}]", "");

    let (status, rows) = workspace.grades(&["in"]);
    let differences = "it was sat with no time limit, but the set has 30 minutes; \
        it was sat with 9 attempts, but the set has 3 attempts; \
        it was sat with hints, but the set has no hints";
    assert_eq!(status, 1);
    assert_row(&rows, "rules", Some(11.75), "error", differences);
    assert_row(&rows, "easier", Some(8.0), "error", "`pair` was worked with another automaton");
    assert_row(&rows, "points", Some(6.0), "error", "null");
    assert_row(&rows, "shorter", Some(6.0), "notes", "no `parity`, which scores 0");
    assert_row(&rows, "other", None, "error", "another set, `Week 2`");
}

#[test]
fn each_student_is_graded_on_their_own_variant() {
    let workspace = Workspace::new();
    workspace.write("set.yaml", "exercises: [{id: own, kind: subset, generate: {level: medium}}]");
    let hers = workspace.model_answers(&["set.yaml", "--student", "Ada"]);
    let (_, rows) = workspace.sit("ADA", "in/1", &hers).sit("Eve", "in/2", &hers).grades(&["in"]);
    assert!(rows[0]["score"] == 1.0 && rows[1]["score"].as_f64().unwrap() < 1.0, "{rows}");
    assert_eq!(column(&rows, "error"), json!([null, null]));
}

#[test]
fn a_folder_gives_every_file_but_the_instructors_own_and_each_once() {
    let workspace = classroom();
    workspace.sit("Ada", "deep/er/10", "").sit("Bo", "deep/er/9", "").sit("Cy", "answers.yaml", "");
    for passed_over in [".hidden", ".git/x", "more.YML", "m.jff", "a.kleene.damaged-12"] {
        workspace.write(passed_over, "x");
    }
    let (status, rows) = workspace.grades(&[".", "deep/er/9"]);
    assert_eq!((status, column(&rows, "student")), (0, json!(["Cy", "Bo", "Ada"])));
    workspace.refuses(&["grade", "set.yaml", "missing"], "no such file");
    fs::create_dir(workspace.path("none")).unwrap();
    workspace.refuses(&["grade", "set.yaml", "none"], "no file to grade");
}

#[test]
fn of_two_files_the_first_try_is_taken() {
    let workspace = classroom();
    let taken = |files: [&str; 2]| {
        let (status, rows) = workspace.grades(&files);
        assert_eq!(
            (status, column(&rows, "notes").to_string().matches("duplicate").count()),
            (0, 2)
        );
        column(&rows, "taken")
    };
    let early = workspace.sit("Ada King", "first", "A\n").read("first");
    workspace.write("early", &early).write("fork", &early).sit("Ada King", "first", ":show\n");
    workspace.sit("Ada King", "fork", &PAIR[2..]).sit("king, ada", "again", PAIR);
    for other in ["early", "fork", "again"] {
        assert_eq!(taken([other, "first"]), json!([false, true]), "{other}");
    }
}

#[test]
fn the_class_report_ranks_exercises_and_mistakes() {
    let workspace = classroom();
    let loopless = "p\np\nq\nb|aa\nb|ab*a\n(b|ab*a)*\n";
    workspace.sit("Ada", "in/1", &format!("A\nA\nA\n{}{loopless}", &PAIR[2..]));
    workspace.sit("Bo", "in/2", &format!("{PAIR}{loopless}")).sit("Cy", "in/3", PAIR);
    workspace.sit("Cy", "in/4", &format!("{PAIR}{PARITY}"));
    let (_, report) = workspace.grades(&["in", "--report"]);
    let totals = ["students", "mean", "median"].map(|field| report[field].as_f64().unwrap());
    assert_eq!(totals, [3.0, (13.0 + 13.5 + 6.0) / 3.0, 13.0]);
    let hardest = json!({"id": "parity", "kind": "eliminate", "share": 0.9375, "begun": 2, "finished": 2, "wrong": 2});
    assert_eq!(report["exercises"][0], hardest);
    let mistakes = ["mistake", "students", "count"].map(|field| column(&report["mistakes"], field));
    assert_eq!(json!(mistakes), json!([["loop-omitted", "wrong-symbol"], [2, 1], [2, 2]]));

    let table = workspace.output(&["grade", "set.yaml", "in", "--report"]);
    assert!(table.starts_with("3 students: mean 10.83 of 14, median 13 of 14."), "{table}");
    assert!(table.find("parity").unwrap() < table.find("pair").unwrap());
    workspace
        .refuses(&["grade", "set.yaml", "in", "--report", "--format", "canvas"], "table or json");
}

#[test]
fn one_students_answers_are_shown_step_by_step() {
    let workspace = classroom();
    workspace.sit("Ada", "in/1", "{\u{1b}[2J\nA\nA\nb a\nB\nB\nB\n:show\n").sit("Bo", "in/2", PAIR);
    let (_, rows) = workspace.grades(&["in", "--answers", "ada"]);
    assert_eq!(column(&rows, "student"), json!(["Ada"]));
    let answers = rows[0]["answers"].as_array().unwrap().iter();
    let answers = answers.map(|it| json!([it["step"], it["typed"], it["verdict"], it["credit"]]));
    let expected = json!([
        ["start", "{\u{1b}[2J", "unreadable", null],
        ["start", "A", "correct", 1.0],
        ["move {A} 0", "A", "wrong", null],
        ["move {A} 0", "b a", "correct", 0.75],
        ["move {A} 1", "B", "wrong", null],
        ["move {A} 1", "B", "wrong", null],
        ["move {A} 1", "B", "wrong", 0.0],
        ["move {A,B} 0", ":show", "shown", 0.0],
    ]);
    assert_eq!(answers.collect::<Json>(), expected);

    let page = workspace.output(&["grade", "set.yaml", "in", "--answers", "Ada"]);
    assert!(page.starts_with("Ada: 1.75 of 14") && !page.contains('\u{1b}'), "{page}");
    assert!(page.contains("move {A} 0    wrong       wrong-symbol"), "{page}");
    workspace.refuses(&["grade", "set.yaml", "in", "--answers", "Adda"], "did you mean Ada?");
}

#[test]
fn a_name_cannot_steer_the_terminal_or_the_path() {
    let (workspace, name) = (classroom(), "../x\u{1b}[2J\u{9b}\u{202e}é");
    workspace.output(&["exam", "set.yaml", "--student", name, "--json"]);
    for format in ["table", "csv", "canvas", "json", "gradescope"] {
        let run = workspace.run(&["grade", "set.yaml", ".", "--format", format]);
        let printed = run.out + &run.err;
        assert!(printed.contains("../x") && !printed.contains(['\u{1b}', '\u{9b}', '\u{202e}']));
    }
    let ascii = workspace.output(&["grade", "set.yaml", ".", "--format", "json", "--ascii"]);
    assert!(ascii.is_ascii() && ascii.parse::<Json>().unwrap()[0]["student"] == name);
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_a_progress_bar() {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    let workspace = classroom();
    workspace.sit("Ada", "ada", PAIR);
    let terminal = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_kleene"));
    command.args(["grade", "set.yaml", "ada"]);
    command.cwd(workspace.path(""));
    command.env("TERM", "xterm");
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);
    let mut drawn = String::new();
    terminal.master.try_clone_reader().unwrap().read_to_string(&mut drawn).unwrap();
    assert!(child.wait().unwrap().success() && drawn.contains("] 1/1"), "{drawn:?}");
}
