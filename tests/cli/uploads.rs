//! Grading what Canvas and Gradescope hand out: zips, accounts, and students' own files.

use std::io::{Cursor, Write};

use serde_json::{Value as Json, json};
use zip::write::SimpleFileOptions;

use crate::class::{PAIR, SET, classroom};
use crate::support::Workspace;

const DESIGNS: &str = "
title: Homework 3
exam: {due: 2020-03-01 17:00 UTC}
exercises:
  - {id: q1, kind: design, answer: dfa, points: 4, prompt: An even number of a., regex: (b|ab*a)*}
  - {id: q10, kind: design, points: 2, prompt: Words that end in a., regex: (a|b)*a}
";
const EXPORT: &str = "\
Student,ID,SIS User ID,SIS Login ID,Section,Homework 3 (5552),Quiz (7),extension
    Points Possible,,,,,\"1,200.00\",10.00,
\"Wang, Wei\",101,S1,wei1,A,,,
\"Wang, Wei\",102,S2,wei2,A,,,2 days
\"Núñez, José\",103,S3,jn,A,,,
";

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A workspace with the set and the export, and a right JFLAP file for `q1`.
fn designs() -> (Workspace, String) {
    let workspace = Workspace::new();
    workspace.write("set.yaml", DESIGNS).write("export.csv", EXPORT);
    let right = workspace.output(&["convert", "(b|ab*a)*", "--to", "min-dfa", "--format", "jff"]);
    (workspace, right)
}

fn columns(rows: &Json, fields: &[&str]) -> Json {
    rows.as_array()
        .unwrap()
        .iter()
        .map(|row| Json::from_iter(fields.iter().map(|&field| row[field].clone())))
        .collect()
}

#[test]
fn a_canvas_zip_of_own_files_fills_the_rosters_column() {
    let (workspace, right) = designs();
    let odd = workspace.output(&["convert", "b*a(b|ab*a)*", "--to", "min-dfa", "--format", "jff"]);
    let nested = zip(&[("wangwei_101_5_q1.jff", right.as_bytes()), ("__MACOSX/._q1.jff", b"x")]);
    workspace.write(
        "in.zip",
        zip(&[
            ("wangwei_101_9001_HW3 Q1-1.jff", right.as_bytes()),
            ("wangwei_101_9002_q10.txt", b"(a+b)*a\r\n"),
            ("wangwei_LATE_102_9003_q1.jff", odd.as_bytes()),
            ("núñezjosé_LATE_103_9004_all.zip", &nested),
        ]),
    );
    let grade = ["grade", "set.yaml", "in.zip", "--roster", "export.csv", "--format", "canvas"];
    let expected = "Student,ID,SIS User ID,SIS Login ID,Section,Homework 3 (5552)\nPoints Possible,,,,,1200\n\
                    \"Núñez, José\",103,S3,jn,A,800\n\"Wang, Wei\",101,S1,wei1,A,1200\n\"Wang, Wei\",102,S2,wei2,A,0\n";
    assert_eq!(workspace.output(&grade), expected);
    assert!(
        workspace
            .output(&[&grade[..], &["--assignment", "7"]].concat())
            .contains("Quiz (7)\nPoints Possible,,,,,10\n\"Núñez, José\",103,S3,jn,A,6.67")
    );
    workspace.refuses(
        &[&grade[..], &["--assignment", "Exam"]].concat(),
        "only `Homework 3 (5552)` and `Quiz (7)`",
    );
    let (_, rows) = workspace.grades(&["in.zip", "--roster", "export.csv"]);
    assert_eq!(columns(&rows, &["late"]), json!([[true], [false], [false]]));
    assert_eq!(rows[2]["exercises"][0]["witness"], "");
    assert!(rows[2]["notes"][0].as_str().unwrap().contains("opposite language"), "{rows}");
}

#[test]
fn no_file_is_passed_over_without_a_word() {
    let (workspace, right) = designs();
    workspace
        .write("in/ada/q1.jff", &right)
        .write("in/q1-bo.txt", "(b|ab*a)*")
        .write("in/cy_q10.txt", "(a|b*a");
    workspace
        .write("in/q1.jff", &right)
        .write("in/other.jff", &right)
        .write("in/di_104_1_essay.pdf", "%PDF");
    workspace
        .write("in/ed_105_2_dfa.jff", &right)
        .write("in/torn.zip", "PK")
        .write("in/out.zip", zip(&[("../q1.jff", b"")]));
    let run = workspace.run(&["grade", "set.yaml", "in"]);
    assert_eq!(run.status, 1);
    for words in [
        "ada ",
        "4 of 6",
        "a regex, and a DFA is wanted",
        "the regex cannot be read",
        "essay.pdf",
        "name the exercise with -e",
        "torn.zip",
        "leads out",
    ] {
        assert!(run.out.contains(words), "{words}: {}", run.out);
    }
    assert!(
        run.err.contains("q1.jff is passed over") && run.err.contains("other.jff is passed over"),
        "{run:?}"
    );
    let (status, rows) = workspace.grades(&["in/ed_105_2_dfa.jff", "-e", "q1"]);
    assert_eq!((status, columns(&rows, &["student", "score"])), (0, json!([["ed", 4.0]])));
}

#[test]
fn a_file_made_under_a_classmates_name_is_not_counted() {
    let workspace = classroom();
    workspace.write("export.csv", EXPORT).sit("Jose Nunez", "in/núñezjosé_103_1_hw.kleene", PAIR);
    workspace.sit("jn", "in/wangwei_101_2_hw.kleene", PAIR).sit(
        "Will Wang",
        "in/wangwei_102_3_hw.kleene",
        PAIR,
    );
    let (status, rows) = workspace.grades(&["in", "--roster", "export.csv"]);
    let expected = json!([["Núñez, José", 6.0], ["Wang, Wei", null], ["Wang, Wei", 6.0]]);
    assert_eq!((status, columns(&rows, &["student", "score"])), (1, expected));
    assert!(
        rows[1]["error"].as_str().unwrap().contains("made under the name jn")
            && rows[2]["notes"][0].is_string()
    );
    let shared =
        workspace.sit("Wei Wang", "two/wangwei_101_2_hw", PAIR).read("two/wangwei_101_2_hw");
    let (status, rows) = workspace.write("two/wangwei_102_3_hw", shared).grades(&["two"]);
    assert_eq!((status, columns(&rows, &["score"])), (1, json!([[null], [null]])));
}

#[test]
fn gradescope_says_who_uploaded_and_when() {
    let workspace = classroom();
    workspace.sit("Jose Nunez", "submission/hw.kleene", PAIR);
    for (user, score) in [("José A. Núñez", 6.0), ("Wei Wang", 0.0)] {
        let metadata = json!({"created_at": "2020-03-01T14:22:32.365935-07:00", "users": [{"email": "x@example.edu", "id": 1, "name": user, "sid": null}]});
        workspace.write("submission_metadata.json", metadata.to_string());
        let results: Json = workspace
            .run(&["grade", "set.yaml", "submission", "--format", "gradescope"])
            .out
            .parse()
            .unwrap();
        assert_eq!(results["score"], score, "{results}");
    }

    let (workspace, right) = designs();
    let list = |folder, sid| {
        format!(
            "{folder}:\n  :submitters:\n  - :name: Wei Wang\n    :sid: {sid}\n  :created_at: 2020-03-02 12:00:00.000000000 -08:00\n"
        )
    };
    workspace.write(
        "export.zip",
        zip(&[
            (
                "a/submission_metadata.yml",
                (list("submission_1", "S1") + &list("submission_2", "S2")).as_bytes(),
            ),
            ("a/submission_1/q1.jff", right.as_bytes()),
            ("a/submission_2/submission_metadata.yml", list("forged", "S1").as_bytes()),
            ("a/submission_2/forged/q10.txt", b"(a|b)*a"),
        ]),
    );
    let (_, rows) = workspace.grades(&["export.zip", "--roster", "export.csv"]);
    let expected = json!([
        [4.0, true, "2020-03-02T20:00:00Z"],
        [2.0, false, "2020-03-02T20:00:00Z"],
        [null, false, null]
    ]);
    assert_eq!(columns(&rows, &["score", "late", "finished_at"]), expected);
}

#[test]
fn extra_time_on_the_roster_is_no_error_and_an_empty_file_yields() {
    let workspace = classroom();
    workspace.write("roster.csv", "login,time\nada,1.5\nbo,\n").write("set.yaml", SET);
    workspace.output(&[
        "publish",
        "set.yaml",
        "--out",
        "long.yaml",
        "--roster",
        "roster.csv",
        "--student",
        "ada",
    ]);
    workspace.sit("ada", "in/1", "").sit_another("long.yaml", "ada", "in/2", PAIR).sit_another(
        "long.yaml",
        "bo",
        "in/3",
        PAIR,
    );
    let (_, rows) = workspace.grades(&["in", "--roster", "roster.csv"]);
    let expected = json!([
        [false, null],
        [true, null],
        [true, "it was sat with 45 minutes, but the set has 30 minutes"]
    ]);
    assert_eq!(columns(&rows, &["taken", "error"]), expected);
}
