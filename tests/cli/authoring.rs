//! `new`, `check` and `completions`.

use crate::support::{Workspace, shipped};

#[test]
fn the_starter_is_sound_and_never_overwrites() {
    let workspace = Workspace::new();
    workspace.output(&["new", "s.yaml"]);
    let run = workspace.run(&["check", "s.yaml"]);
    assert!(run.out.ends_with("s.yaml: 4 exercises solved\n") && run.err.is_empty(), "{run:?}");
    workspace.write("s.yaml", "mine").refuses(&["new", "s.yaml"], "already exists");
    assert_eq!(workspace.read("s.yaml"), "mine");
}

#[test]
fn the_built_in_course_has_no_error_and_no_warning() {
    let run = Workspace::new().run(&["check", shipped("exercises").to_str().unwrap()]);
    assert_eq!((run.status, &*run.err), (0, ""));
    assert!(run.out.contains("exercises solved"));
}

#[test]
fn one_run_reports_every_file_and_every_problem() {
    let workspace = Workspace::new();
    workspace.write("sets/parts/m.yaml", "start: A\naccept: B\nstates: [A]");
    workspace.write("sets/1.yaml", "titel: x\nexercises:\n- {id: a, kind: paths, file: parts/m.yaml}\n\
                               - {id: b, kind: paths, file: gone.jff}\n- {id: c, kind: thompson, regex: ab}");
    workspace.write(
        "sets/2.yaml",
        "exercises:\n- {id: a, kind: product, method: de-morgan, operation: union, generate: easy}",
    );
    let run = workspace.run(&["check", "sets"]);
    assert_eq!(run.status, 1);
    for words in ["1.yaml:1:1", "m.yaml:2:9", "gone.jff: no such file", "2.yaml:2:"] {
        assert!(run.err.contains(words), "{words}: {}", run.err);
    }
    assert!(
        run.out.contains("c  thompson  3 steps") && run.out.contains("1 exercise solved, 3 errors")
    );
    workspace.refuses(&["check", "gone.yaml"], "no such file");
}

#[test]
fn what_is_legal_but_unmeant_gets_one_warning() {
    let workspace = Workspace::new();
    let label = "<transition><from>0</from><to>0</to><read>a,b</read></transition>";
    workspace.write(
        "m.jff",
        format!(
            "<structure><type>fa</type><state id='0'><initial/><final/></state>{label}</structure>"
        ),
    );
    for (keys, words) in [
        (
            "kind: paths\n  automaton: {start: A, accept: A, transitions: [B a A]}",
            "`B` is unreachable",
        ),
        (
            "kind: paths\n  automaton: {start: A, accept: [], transitions: [A a A]}",
            "language is empty",
        ),
        ("kind: subset\n  automaton: {start: A, accept: A, transitions: [A a A]}", "a DFA already"),
        (
            "kind: remove-epsilon\n  automaton: {start: A, accept: A, transitions: [A a A]}",
            "no ε-move",
        ),
        ("kind: subset\n  regex: (a|b)*a(a|b)^5", "more than 60"),
        ("kind: thompson\n  regex: ab\n  order: [A]", "`thompson` ignores `order`"),
        ("kind: trace\n  generate: easy\n  word: ab", "ignores `word`"),
        ("kind: thompson\n  regex: a|eps", "`eps` is read as input"),
        ("kind: thompson\n  regex: ab\n  title: Homework #3", "for a comment"),
        ("kind: paths\n  automaton: {start: A, accept: B, transitions: [A e B]}", "write eps"),
        ("kind: paths\n  file: m.jff", "a choice of symbols"),
    ] {
        let run = workspace
            .write("s.yaml", format!("exercises:\n- id: x\n  {keys}"))
            .run(&["check", "s.yaml"]);
        assert!(
            run.status == 0 && run.err.contains(words) && run.out.ends_with(", 1 warning\n"),
            "{run:?}"
        );
    }
}

#[test]
fn operators_that_a_regex_lacks_get_a_warning() {
    let set = "exercises:\n- {id: x, kind: design, prompt: p, regex: '(a|b)*a(a|b)*&~(b*)'}";
    let run = Workspace::new().write("s.yaml", set).run(&["check", "s.yaml"]);
    assert!(run.status == 0 && run.out.ends_with(", 2 warnings\n"), "{run:?}");
    assert!(run.err.contains("no intersection") && run.err.contains("no complement"), "{run:?}");
}

#[test]
fn a_word_is_read_alike_in_a_set_and_by_try() {
    let workspace = Workspace::new();
    for word in ["()", "EPS"] {
        let set = format!("exercises:\n- {{id: x, kind: trace, regex: a*, word: {word}}}");
        assert!(
            workspace.write("s.yaml", set).output(&["solve", "s.yaml"]).contains("the empty word")
        );
        let run =
            workspace.run_with_input(&["drill", "subset", "--plain"], &format!(":try {word}\n"));
        assert!(run.out.contains("s ε (the empty word)."), "{run:?}");
    }
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(Workspace::new().output(&["completions", shell]).contains("min-dfa"));
    }
}
