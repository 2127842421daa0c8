//! No answer is lost: not to a kill, a full disk, or a second tutor.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::time::Duration;
use std::{fs, thread};

use itertools::Itertools;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::Value as Json;

use crate::class::{PAIR, classroom, count, events, exam};
use crate::support::Workspace;

/// A whole sitting, in which each line gets one verdict.
const SCRIPT: [&str; 20] = [
    "B",
    "A",
    "{",
    "AB",
    "B",
    "B",
    "B",
    "AB",
    "AB",
    "A",
    "{A,B}", // 4.5 of 6
    "p",
    "q",
    "p",
    "q",
    "b|aa",
    "((",
    "b|ab*a",
    "b",
    "(b|ab*a)*", // 6.5 of 8
];

/// What the whole lines of a submission say was typed.
fn logged(workspace: &Workspace, file: &str) -> Vec<String> {
    let text = fs::read_to_string(workspace.path(file)).unwrap_or_default();
    let entries = text.lines().skip(1).filter_map(|line| line.parse::<Json>().ok());
    let typed = |entry: Json| {
        let act = entry["act"].as_object().unwrap().values().next().unwrap();
        act["text"].as_str().unwrap().to_owned()
    };
    entries.map(typed).collect()
}

/// Types `lines`, and kills the tutor `pause` after the verdict number `awaited`, while it may be
/// anywhere in the lines after that. Gives the number of verdicts that it showed.
fn type_and_kill(
    workspace: &Workspace,
    file: &str,
    lines: &[&str],
    awaited: usize,
    pause: Duration,
) -> usize {
    let mut command = workspace.command(&exam("set.yaml", "Ada", file));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut tutor = command.spawn().unwrap();
    let mut keyboard = tutor.stdin.take().unwrap();
    keyboard.write_all((lines.join("\n") + "\n").as_bytes()).unwrap();
    let screen = BufReader::new(tutor.stdout.take().unwrap()).lines().map(Result::unwrap);
    let mut verdicts = screen.filter(|line| line.contains("\"event\":\"verdict\""));
    assert_eq!(verdicts.by_ref().take(awaited).count(), awaited);
    thread::sleep(pause);
    tutor.kill().unwrap();
    tutor.wait().unwrap();
    awaited + verdicts.count()
}

#[test]
fn a_kill_at_any_point_loses_no_answer_whose_verdict_was_shown() {
    let (workspace, mut dice) = (classroom(), ChaCha8Rng::seed_from_u64(5));
    let mut below = |bound: usize| dice.next_u32() as usize % bound;
    let (mut sitting, mut in_flight) = (0, 0);
    for _ in 0..100 {
        let file = format!("in/{sitting}");
        let before = logged(&workspace, &file).len();
        let lines = &SCRIPT[before..SCRIPT.len().min(before + 1 + below(6))];
        let pause = Duration::from_micros(below(4).pow(2) as u64 * below(500) as u64);
        let shown = type_and_kill(&workspace, &file, lines, below(lines.len() + 1), pause);
        let kept = logged(&workspace, &file);
        assert!(kept.len() >= before + shown && kept == SCRIPT[..kept.len()], "{shown}: {kept:?}");
        in_flight += usize::from(shown < lines.len());
        sitting += usize::from(kept.len() == SCRIPT.len());
    }
    assert!(sitting > 0 && in_flight > 0);
    for finished in 0..sitting {
        let (status, rows) = workspace.grades(&[&format!("in/{finished}")]);
        assert_eq!((status, rows[0]["score"].as_f64()), (0, Some(11.0)));
    }
}

#[test]
fn two_tutors_at_once_keep_every_answer_of_both() {
    let workspace = classroom();
    let exercise =
        "{id: one, kind: design, answer: regex, prompt: Only A., regex: A, alphabet: [A, B]}";
    workspace.write("set.yaml", format!("exam: {{attempts: 500}}\nexercises: [{exercise}]"));
    for command in [&exam("set.yaml", "Ada", "ada")[..], &["practice", "set.yaml", "--json"]] {
        thread::scope(|scope| {
            let tutor = || workspace.run_with_input(command, &"B\n".repeat(100));
            for run in [scope.spawn(tutor), scope.spawn(tutor)].map(|it| it.join().unwrap()) {
                assert!(run.status == 0 && !run.err.contains("warning"), "{}", run.err);
            }
        });
    }
    let (status, rows) = workspace.grades(&["ada"]);
    assert_eq!((status, rows[0]["exercises"][0]["wrong"].as_u64()), (0, Some(200)));
    assert_eq!(workspace.progress()["kinds"][0]["wrong"], 200);
}

#[test]
fn where_nothing_can_be_written_practice_goes_on_and_an_exam_does_not_begin() {
    let workspace = classroom();
    workspace.write(".data", "a file, so that not even root can write below it");
    let run = workspace.run_with_input(&["practice", "set.yaml", "--json"], PAIR);
    assert_eq!((run.status, count(&events(&run.out), "done")), (0, 1));
    assert_eq!(run.err.matches("Progress is not being saved").count(), 1);
    workspace.refuses(&exam("set.yaml", "Ada", ".data/ada"), "cannot be kept");
}

#[cfg(unix)]
#[test]
fn on_a_full_disk_practice_goes_on_and_an_exam_stops_before_the_answer() {
    let workspace = classroom();
    let with_little_room = |arguments: &[&str]| {
        let mut shell = assert_cmd::Command::new("sh");
        shell.args(["-c", "ulimit -f 1 && exec \"$@\"", "sh", env!("CARGO_BIN_EXE_kleene")]);
        shell
            .args(arguments)
            .current_dir(workspace.path(""))
            .env("KLEENE_DATA_DIR", workspace.path(".data"));
        let output = shell.write_stdin(SCRIPT.join("\n")).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        (output.status.code(), count(&events(&out), "verdict"), err)
    };
    let (status, verdicts, err) = with_little_room(&["practice", "set.yaml", "--json"]);
    assert!(status == Some(0) && verdicts == SCRIPT.len() && err.contains("not being saved"));

    let (status, verdicts, err) = with_little_room(&exam("set.yaml", "Ada", "ada"));
    assert!(status == Some(2) && verdicts > 0 && err.contains("that was not taken"), "{err}");
    assert_eq!((workspace.grades(&["ada"]).0, logged(&workspace, "ada").len()), (0, verdicts));
    workspace.sit("Ada", "ada", &SCRIPT[verdicts..].iter().join("\n"));
    assert_eq!(workspace.grades(&["ada"]).1[0]["score"], 11.0);
}
