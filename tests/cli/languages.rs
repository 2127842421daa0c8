//! Set-builder notation in commands and in sets.

use crate::support::Workspace;

/// Problems from course sheets: the keys of an exercise, and answers that earn full marks.
const PROBLEMS: &[(&str, &str)] = &[
    (
        "kind: design\nanswer: dfa\nprompt: Two 0s or more, five 1s or fewer.\nalphabet: [0, 1]\nlanguage: '{w | count(0, w) >= 2 and count(1, w) <= 5}'",
        "",
    ),
    (
        "kind: design\nanswer: dfa\nprompt: Multiples of 3.\nalphabet: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]\nlanguage: {w | value(w, 10) mod 3 = 0}",
        "start A; accept A; A 0,3,6,9 A; B 0,3,6,9 B; C 0,3,6,9 C; A 1,4,7 B; B 1,4,7 C; C 1,4,7 A; A 2,5,8 C; B 2,5,8 A; C 2,5,8 B",
    ),
    (
        "kind: design\nanswer: dfa\nmax-states: 9\nprompt: From 1 to 9.\nalphabet: [0, 1]\nlanguage: '{w | w starts with 1 and value(w) <= 9}'",
        "start S; accept A B C D E; S 1 A; A 0 B; A 1 C; B 0 D; B 1 E; C 0,1 E; D 0,1 E",
    ),
    (
        "kind: design\nprompt: With aaa, ending in c, even in b.\nalphabet: [a, b, c]\nlanguage: '{w | w contains aaa and w ends with c and count(b, w) is even}'",
        "",
    ),
    (
        "kind: design\nanswer: nfa\nprompt: Five in a row with one 1.\nalphabet: [0, 1]\nlanguage: '{w | some substring u of w: len(u) = 5 and count(1, u) = 1}'",
        "",
    ),
    ("kind: regularity\nalphabet: [0, 1]\nlanguage: '{0^i 1^j 0^(i+j)}'", "no\n1^p 0^p\n2"),
    ("kind: regularity\nalphabet: [a, b]\nlanguage: '{w w}'", "no\na^p b a^p b\n2"),
    (
        "kind: regularity\nmethod: fooling\nalphabet: [a, b]\nlanguage: '{w | w = w^R}'",
        "no\na^i b; a^i",
    ),
    ("kind: regularity\nalphabet: [a]\nlanguage: '{a^(n^2)}'", "no\na^(p^2)\n2"),
    (
        "kind: regularity\nalphabet: [a, b]\nlanguage: '{w | count(ab, w) = count(ba, w)}'\nregex: a(a|b)*a|b(a|b)*b|a|b|()",
        "yes\n(a(b*a)*|b(a*b)*)?",
    ),
    (
        "kind: regularity\nalphabet: [a, b]\nlanguage: '{x y | len(x) = len(y)}'\nregex: ((a|b)(a|b))*",
        "yes\nstart E; accept E; E a,b O; O a,b E",
    ),
    (
        "kind: regularity\nalphabet: [0, 1]\nlanguage: '{1^k w | k >= 1 and count(1, w) >= k}'\nregex: 10*1(0|1)*",
        "yes\n1(0|1)*1(0|1)*",
    ),
    (
        "kind: regularity\nalphabet: [0, 1]\nlanguage: '{1^k w | k >= 1 and count(1, w) <= k}'",
        "no\n1^p 0 1^p\n0",
    ),
    (
        "kind: regularity\nalphabet: [a, b, '#']\nlanguage: '{w # x | x contains w}'",
        "no\na^p # a^p\n2",
    ),
    (
        "kind: regularity\nalphabet: [0, 1, +, =]\nlanguage: '{x=y+z | value(x) = value(y) + value(z)}'",
        "no\n1^p = 1^p + 0\n0",
    ),
    (
        "kind: classes\nask: count\nalphabet: [a, b]\nlanguage: '{w | count(a, w) mod 6 = 0 and count(b, w) mod 8 = 0}'",
        "48",
    ),
    (
        "kind: words\nprompt: M1 is meant to join a* and b, but its first part still accepts.\nautomaton: {start: A, accept: [A, C], transitions: {A: {a: A, eps: B}, B: {b: C}}}\nsecond: a*b",
        "aa",
    ),
    (
        "kind: choice\nprompt: Which is regular?\noptions: [a^n b^n, {text: a^n a^n, right: true, why: It is (aa)*.}]",
        "2",
    ),
    (
        "kind: design\nanswer: dfa\nmax-states: minimal\ngiven: shown\nregex: (a|b)*b",
        "start A; accept B; A a A; A b B; B a A; B b B",
    ),
];

fn set_of(keys: &str) -> String {
    format!("exercises:\n- id: p\n  {}\n", keys.replace('\n', "\n  "))
}

#[test]
fn each_problem_is_posed_in_ten_lines_and_can_be_solved() {
    for (keys, answers) in PROBLEMS {
        let (workspace, set) = (Workspace::new(), set_of(keys));
        assert!(set.lines().count() <= 10);
        let checked = workspace.write("set.yaml", &set).run(&["check", "set.yaml"]);
        assert_eq!((checked.status, checked.err.as_str()), (0, ""), "{set}");
        let answers = if answers.is_empty() {
            workspace.model_answers(&["set.yaml"])
        } else {
            format!("{answers}\n")
        };
        let run = workspace.run_with_input(&["practice", "set.yaml", "--json"], &answers);
        assert!(run.out.contains(r#""score":1.0"#), "{set}{run:?}");
    }
}

#[test]
fn a_wrong_verdict_is_played_out_and_earns_nothing() {
    let workspace = Workspace::new();
    workspace.write("set.yaml", set_of(PROBLEMS[9].0));
    let run = workspace
        .run_with_input(&["practice", "set.yaml", "--plain"], "no\na^p b a\n(a(b*a)*|b(a*b)*)?\n");
    let (before, after) = run.out.split_once("The opponent takes p = 3").unwrap();
    assert!(
        before.contains("You say: not regular.") && !before.contains("is regular."),
        "{before}"
    );
    assert!(
        after.contains("Your verdict fails: the language is regular.")
            && after.contains("Finished with 1 wrong answer: score 50%"),
        "{after}"
    );
}

#[test]
fn a_students_copy_holds_no_verdict_and_its_answers_are_graded() {
    for (problem, secret) in [(6, "solution"), (9, "(a|b)*a"), (17, "(aa)*")] {
        let (workspace, (keys, answers)) = (Workspace::new(), PROBLEMS[problem]);
        workspace.write("set.yaml", set_of(keys)).output(&[
            "publish",
            "set.yaml",
            "--out",
            "copy.yaml",
        ]);
        assert!(!workspace.read("copy.yaml").contains(secret));
        let exam = ["exam", "copy.yaml", "--student", "Ada", "--out", "ada.kleene", "--json"];
        let run = workspace.run_with_input(&exam, &format!("{answers}\n"));
        assert!(!run.out.contains(r#""verdict":"correct""#), "{run:?}");
        let grades = workspace.output(&["grade", "set.yaml", "ada.kleene", "--format", "csv"]);
        assert_eq!(grades.lines().nth(1).unwrap().split(',').nth(1), Some("1"), "{grades}");
    }
}

#[test]
fn an_authors_doubtful_claim_is_caught() {
    let balanced =
        "kind: regularity\nalphabet: [a, b]\nlanguage: '{w | count(ab, w) = count(ba, w)}'";
    for (keys, said) in [
        (balanced.to_owned(), "may be regular"),
        (format!("{balanced}\nregular: false\nsolution: a^p"), "may be regular"),
        (format!("{balanced}\nregex: a(a|b)*a|b(a|b)*b"), "the reference rejects ε"),
        (balanced.replace("regularity", "minimize"), "count(ab, w) = count(ba, w)"),
        ("kind: words\nalphabet: [a]\nlanguage: {w | #a(w) = 2}".to_owned(), "quotes"),
    ] {
        let run = Workspace::new().write("set.yaml", set_of(&keys)).run(&["check", "set.yaml"]);
        assert!(run.err.contains(said), "{keys}: {run:?}");
    }
}

#[test]
fn commands_take_descriptions() {
    let workspace = Workspace::new();
    let run = workspace.run_with_input(&["run", "{a^n b^n}", "--alphabet", "ab"], "ε\nab\nba\n");
    assert_eq!(run.out, "ε accepted\nab accepted\nba rejected\n");
    assert_eq!(workspace.output(&["run", "a*", "aa", ""]), "aa accepted\nε accepted\n");
    assert_eq!(
        workspace.output(&["equiv", "{a^(2n)}", "(aa)*", "--alphabet", "a"]),
        "equivalent\n"
    );
    workspace
        .refuses(&["convert", "{a^n b^n}", "--to", "dfa", "--alphabet", "ab"], "more than once");
    workspace.refuses(&["run", "{a^n}", "a"], "--alphabet");
}
