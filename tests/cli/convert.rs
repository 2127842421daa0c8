//! `convert` and `equiv`.

use std::io::Read;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::Workspace;

const NFA: &str = "start: A\naccept: C\ntransitions: [A -ε-> B, A -a-> A, B -b-> C]";
const FORMATS: [&str; 8] = ["diagram", "table", "yaml", "json", "dot", "mermaid", "tikz", "jff"];

fn converted(workspace: &Workspace, input: &str, to: &str) -> Value {
    serde_json::from_str(&workspace.output(&["convert", input, "--to", to, "--format", "json"]))
        .unwrap()
}

#[test]
fn the_dfa_of_a_file_is_complete_and_named_by_its_sets() {
    let workspace = Workspace::new();
    let dfa = converted(workspace.write("m.yaml", NFA), "m.yaml", "dfa");
    let dead = json!({"a": ["∅"], "b": ["∅"]});
    let expected = json!({
        "alphabet": ["a", "b"], "states": ["{A,B}", "{C}", "∅"], "start": "{A,B}", "accept": ["{C}"],
        "transitions": {"{A,B}": {"a": ["{A,B}"], "b": ["{C}"]}, "{C}": dead, "∅": dead},
    });
    assert_eq!(dfa, expected);
}

#[test]
fn every_target_keeps_the_language_through_a_pipe() {
    let workspace = Workspace::new();
    workspace.write("m.yaml", NFA);
    for (to, format) in [
        ("nfa", "jff"),
        ("eps-free", "yaml"),
        ("dfa", "jff"),
        ("min-dfa", "json"),
        ("regex", "table"),
        ("regex", "jff"),
    ] {
        for input in ["m.yaml", "a*b"] {
            let written = workspace.output(&["convert", input, "--to", to, "--format", format]);
            assert_eq!(
                workspace.run_with_input(&["equiv", "-", "b|aa*b"], &written).out,
                "equivalent\n"
            );
        }
    }
    assert!(!converted(&workspace, "m.yaml", "eps-free").to_string().contains('ε'));
    assert_eq!(
        converted(&workspace, "(a|b)*a(a|b)^9", "min-dfa")["states"].as_array().unwrap().len(),
        1024
    );
}

#[test]
fn equiv_gives_a_shortest_word_and_its_side() {
    let run = Workspace::new().run(&["equiv", "a*", "aa*"]);
    let expected = "not equivalent: ε (the empty word) is accepted only by the first, a*\n";
    assert_eq!((run.status, &*run.out), (1, expected));
}

#[test]
fn sigma_and_plus_mean_what_the_options_say() {
    let workspace = Workspace::new();
    workspace.output(&["equiv", "Σ*", "(a|b)*"]);
    workspace.output(&["equiv", "a+b", "aa*b", "--notation", "programmer"]);
    workspace.output(&["equiv", "a U eps", "a?", "--alphabet", "{a, b}"]);
    assert!(workspace.run(&["equiv", "Σ*", "(a|b)*", "--alphabet", "abc"]).out.contains("\"c\""));
    workspace
        .write("m.yaml", NFA)
        .refuses(&["convert", "m.yaml", "--alphabet", "a"], "`b` is not in");
}

#[test]
fn bad_input_and_limits_are_named() {
    let workspace = Workspace::new();
    workspace.refuses(&["convert", "x.yaml"], "x.yaml: no such file");
    workspace.refuses(&["equiv", "a", "x.JFF"], "no such file");
    workspace.refuses(&["equiv", "-", "-"], "only one input");
    workspace.refuses(&["convert", "ab(c"], "1 | ab(c\n  |   ^");
    workspace.refuses(&["convert", &"(".repeat(9_000)], "limit of 250");
    workspace.refuses(&["convert", "(a{9999}){9999}"], "limit of 1000000 symbols");
    workspace.refuses(
        &["convert", "(a|b)*a(a|b)^9", "--to", "dfa", "--max-states", "99"],
        "limit of 99 states",
    );
    workspace
        .write("set.yaml", "exercises: []")
        .refuses(&["convert", "set.yaml"], "not one automaton");
}

#[test]
fn a_diagram_keeps_to_its_width_and_yields_to_a_table() {
    let workspace = Workspace::new();
    let picture = workspace.output(&["convert", "aaaaaaaa", "--width", "40"]);
    assert!(picture.contains("q8") && picture.lines().all(|line| line.chars().count() <= 40));
    assert_eq!(
        workspace.output(&["convert", "a{99}"]),
        workspace.output(&["convert", "a{99}", "--format", "table"])
    );
}

#[test]
fn no_format_lets_a_control_character_out_or_breaks_ascii() {
    let workspace = Workspace::new();
    workspace.write("m.yaml", r#"{start: "\e[2J\x9b\u202e", accept: [], transitions: {"\e[2J\x9b\u202e": {eps: B, a: B}}}"#);
    for format in FORMATS {
        for to in ["nfa", "dfa"] {
            let written =
                workspace.output(&["convert", "m.yaml", "--to", to, "--format", format, "--ascii"]);
            assert!(written.chars().all(|it| matches!(it, ' '..='~' | '\n' | '\t')), "{written}");
        }
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let workspace = Workspace::new();
    for format in FORMATS {
        let mut command = workspace.command(&["convert", "a{30000}", "--format", format]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{format}: {output:?}");
    }
}

#[test]
fn latex_is_read_and_an_unknown_name_is_refused() {
    let workspace = Workspace::new();
    for (latex, plain) in [(r"(1+\epsilon)0", "10|0"), (r"\emptyset^*", "()")] {
        let run = workspace.run(&["equiv", latex, plain]);
        assert_eq!((&*run.out, &*run.err), ("equivalent\n", ""));
    }
    workspace.refuses(&["convert", r"a\eta"], r"`\eta` means nothing");
}

#[test]
fn a_likely_sign_stays_a_symbol_and_gets_a_warning() {
    let workspace = Workspace::new();
    for (regex, symbols, fix) in [
        ("(0 U 1)*", "01U", "union is |"),
        ("(e|0)1*", "01e", "the empty word is ()"),
        ("a+$", "$a", "the empty word is ()"),
        ("hw.abc", "abchw", "no such file"),
    ] {
        let run = workspace.run(&["convert", regex, "--format", "json"]);
        let nfa: Value = serde_json::from_str(&run.out).unwrap();
        assert_eq!(nfa["alphabet"], json!(symbols.chars().collect::<Vec<_>>()));
        assert!(run.status == 0 && run.err.contains(fix), "{run:?}");
        assert_eq!(workspace.run(&["convert", regex, "--alphabet", symbols]).err, "");
    }
    workspace.write("m.yaml", "{alphabet: [e], start: A, accept: A, transitions: [A e A]}");
    assert_eq!(workspace.run(&["equiv", "m.yaml", "e*"]).err, "");
}

#[test]
fn a_symbol_of_the_alphabet_is_one_character() {
    let workspace = Workspace::new();
    for (typed, words) in [
        ("a,12,34", "a symbol is one character"),
        ("a if else", "a symbol is one character"),
        ("a,b c", "one comma between"),
        ("a-z", "write out each symbol"),
    ] {
        workspace.refuses(&["convert", "a", "--alphabet", typed], words);
    }
    for (typed, symbols) in [("a b", "ab"), ("ab,", "ab,"), ("a,,,b", "a,b"), ("a,-,z", "a-z")] {
        let written = workspace.output(&["convert", "a", "--alphabet", typed, "--format", "json"]);
        let nfa: Value = serde_json::from_str(&written).unwrap();
        assert_eq!(nfa["alphabet"], json!(symbols.chars().collect::<Vec<_>>()));
    }
}

#[test]
fn a_missing_file_is_no_regex() {
    let workspace = Workspace::new();
    for name in ["hw1.tex", "week 2/m.DOT", "./hw1", "notes.TXT"] {
        workspace.refuses(&["convert", name], &format!("{name}: no such file"));
    }
    workspace.output(&["equiv", "ab.ba", "abba"]);
}

#[test]
fn a_regex_is_written_as_a_jflap_file() {
    let workspace = Workspace::new();
    for (regex, expression) in
        [("a*b", "a*b"), ("a?b", "(a+!)b"), ("()", "!"), ("{}", "ø"), (r"<\?", "&lt;?")]
    {
        let file = workspace.output(&["convert", regex, "--to", "regex", "--format", "jff"]);
        let body = format!("<type>re</type>\n\t<expression>{expression}</expression>");
        assert!(file.starts_with("<?xml") && file.contains(&body), "{file}");
        workspace.write("r.jff", file).output(&["equiv", "r.jff", regex]);
    }
    workspace.refuses(&["convert", r"a\+", "--to", "regex", "--format", "jff"], "cannot have `+`");
}

#[test]
fn a_document_offers_each_of_its_automata() {
    let workspace = Workspace::new();
    let [first, second] = ["a*b", "(ab)*"]
        .map(|it| workspace.output(&["convert", it, "--to", "min-dfa", "--format", "tikz"]));
    let plot = "\\begin{tikzpicture}\\draw (0,0) -- (1,1);\\end{tikzpicture}";
    workspace.write(
        "notes.tex",
        format!("{first}{plot}{second}{}", first.replace(", initial left", "")),
    );
    assert_eq!(workspace.output(&["equiv", "notes.tex#3", "(ab)*"]), "equivalent\n");
    workspace.refuses(&["convert", "notes.tex"], "numbered 1, 3 and 4");
    workspace.refuses(&["convert", "notes.tex#2"], "#2 has no state");
    let checked = workspace.run(&["check", "notes.tex"]);
    assert!(checked.out.contains("1-trace") && checked.out.contains("3-eliminate"), "{checked:?}");
    assert!(checked.err.contains("#4 is left out: no state is marked as the start"), "{checked:?}");
}
