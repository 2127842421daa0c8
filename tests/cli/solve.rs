//! Worked solutions and handouts.

use serde_json::Value;

use crate::support::{Workspace, shipped};

/// The score of each exercise that `answers` finish, none of which may be refused.
fn scores(workspace: &Workspace, arguments: &[&str], answers: &str) -> Vec<f64> {
    let run = workspace.run_with_input(&[arguments, &["--json"]].concat(), answers);
    assert!(
        !run.out.contains(r#""verdict":"wrong""#) && !run.out.contains(r#""verdict":"unreadable""#),
        "{run:?}"
    );
    let events = run.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    events
        .filter(|it| it["event"] == "done")
        .map(|it| it["score"].as_f64().unwrap_or(f64::NAN))
        .collect()
}

#[test]
fn the_printed_answers_finish_the_whole_course() {
    let workspace = Workspace::new();
    let course = shipped("exercises");
    let exercises = workspace
        .output(&["check", course.to_str().unwrap()])
        .lines()
        .filter(|it| it.starts_with("  "))
        .count();
    assert_eq!(
        scores(&workspace, &["practice"], &workspace.model_answers(&[])),
        vec![1.0; exercises]
    );
}

#[test]
fn a_students_solution_fits_their_exam_however_the_name_is_typed() {
    let workspace = Workspace::new();
    workspace.write("s.yaml", "exercises: [{id: a, kind: subset, generate: hard}]");
    let answers = workspace.model_answers(&["s.yaml", "--student", "STUDENT  one"]);
    assert_ne!(answers, workspace.model_answers(&["s.yaml", "--student", "student two"]));
    assert_eq!(
        scores(&workspace, &["exam", "s.yaml", "--student", "Student One"], &answers).len(),
        1
    );
}

#[test]
fn a_handout_has_all_of_the_question_and_none_of_the_answer() {
    let workspace = Workspace::new();
    workspace.write(
        "s.yaml",
        "exercises:\n- {id: a, kind: design, prompt: Guess., regex: xyzzy}\n\
                          - {id: b, kind: trace, regex: (p|q)r, word: qr}\n- {id: c, kind: thompson, regex: uvw}",
    );
    for format in ["text", "markdown", "latex"] {
        let handout = workspace.output(&["solve", "s.yaml", "--questions", "--format", format]);
        assert!(["Guess.", "uvw", "qr"].iter().all(|part| handout.contains(part)), "{handout}");
        assert!(!handout.contains("xyzzy") && !handout.contains("Answer"));
        assert!(workspace.output(&["solve", "s.yaml", "--format", format]).contains("xyzzy"));
    }
}

#[test]
fn an_authors_text_stays_text() {
    let workspace = Workspace::new();
    workspace.write("s.yaml", r#"{title: "5% \e[2J", exercises: [{id: a_b, kind: subset, regex: a*, prompt: '\input{x} <b>*$'}]}"#);
    let solve = |format| workspace.output(&["solve", "s.yaml", "--format", format]);
    assert!(solve("text").starts_with("5% ?[2J\n"));
    let (markdown, latex) = (solve("markdown"), solve("latex"));
    assert!(markdown.contains(r"\\input{x} &lt;b\>\*\$") && markdown.contains("```mermaid"));
    assert!(latex.contains(r"\textbackslash{}input\{x\}") && latex.contains(r"1. a\_b"));
    assert!(latex.contains(r"5\%") && latex.contains(r"\begin{tikzpicture}"));
    workspace.refuses(&["solve", "s.yaml", "-e", "a-b"], "did you mean `a_b`?");
}

#[test]
fn the_whole_course_prints_in_ascii() {
    let solutions = Workspace::new().output(&["solve", "--ascii"]);
    assert_eq!(solutions.lines().find(|line| !line.is_ascii()), None);
}

#[test]
fn a_handout_has_mathematics_only_where_the_set_asks_and_says_when_variants_differ() {
    let workspace = Workspace::new();
    let exercises =
        r"exercises: [{id: s, kind: subset, generate: easy, prompt: 'Take $a_1^n$ & pay \$5.'}]";
    let handout = |set: String| {
        workspace.write("set.yaml", set).output(&[
            "solve",
            "set.yaml",
            "--questions",
            "--format",
            "latex",
        ])
    };
    assert!(handout(format!("math: true\n{exercises}")).contains(r"Take $a_1^n$ \& pay \$5."));
    let plain = handout(exercises.to_owned());
    assert!(
        plain.contains(r"Take \$a\_1") && plain.contains("Each student gets a different variant"),
        "{plain}"
    );
}
