//! TikZ, DOT, tables, edge lists and other programs' JSON.

use super::{assert_refused, read, sketch};
use crate::random::SeededRng;
use crate::testing::mutated;

const PAIR: &str = ">p *q | pap paq qεp qbq";

/// Each of these is `PAIR`.
const DIALECTS: &[&str] = &[
    r#"digraph { i [style=invis]; i -> p; q [shape=doublecircle]; p -> {p q} [label=a]; q -> q [label="b"]; q -> p [label="&epsilon;"] }"#,
    "/* m */ strict digraph \"M\" {\nrankdir=LR\nnode [shape=point] \"\"\nnode [shape=circle] 0 [label=p]\nnode [peripheries=2] 1 [label=<<i>q</i>>]\n\
     \"\" -> 0\nedge [label=a]\n0 -> 0:n -> 1 // two\n1 -> 1 [label=b, pos=\"1,2\"]\n1 -> 0 [label=eps]\n}",
    r"\begin{tikzpicture}[->, initial text=] \node[state, initial above] (1) {$p$}; % \node[state] (3) {r};
      \node[state,accepting] (2) [right of=1] {$q$};
      \path (1) edge[loop above] node {$a$} () edge node[above] {a} (2) (2) edge [bend left] node {$\epsilon$} (1) edge[loop right] node {\texttt{b}} (2);
      \end{tikzpicture}",
    r#"\newcommand{\e}{\varepsilon} \tikzstyle{end}=[state, double] \tikzset{back/.style={<-}}
      \begin{tikzpicture} \begin{scope}[scale=2] \node (p) at (0,0) [state] {}; \node[end] (q) at ($(p)+(2,0)$) {}; \end{scope} \node at (0,2) {A title};
      \draw[->] (-1,0) -- (p); \draw (p.east) -- ++(0,1) -| node {a} (q); \draw[back] (p) to[bend left] node {$\e$} (q);
      \draw (p) edge[loop, "a"] (p) (q) .. controls (1,1) and (2,2) .. (q) node[midway] {b}; \end{tikzpicture}"#,
    "# Notes\n\n| δ | $a$ | $b$ | $\\epsilon$ |\n|---|:-:|--|--|\n| $\\rightarrow$ $p$ | $\\{p, q\\}$ | $\\emptyset$ | |\n| \\*q | - | **q** | p |\n\nMore text.",
    "Homework 2,,,\nstate,a,b,eps\n->p,\"p,q\",,\n*q,,q,p\n,,,\n",
    ";;a;b;λ\n→;p;{p,q};∅;∅\n*;q;∅;{q};{p}\n",
    "state a b eps\n-> p {p, q} - -\n* q - q p\n",
    "start p\naccept q\np a p\np -a-> q\nq b q\nq eps p\n",
    "start p; accept q; p a p; p a q; q b q; q eps p",
    r#"{"states": ["p", "q"], "input_symbols": ["a", "b"], "initial_state": "p", "final_states": ["q"], "transitions": {"p": {"a": ["p", "q"]}, "q": {"b": "q", "": ["p"]}}}"#,
    r#"[{"startState": "p", "acceptStates": ["q"], "delta": [["p", "a", "p"], ["p", "a", "q"], ["q", "b", "q"], ["q", "ε", "p"]]}]"#,
    r#"{"states": ["p", "q"], "start_state": "p", "end_states": ["q"], "delta": {"a": {"p": ["p", "q"]}, "b": {"q": "q"}, "eps": {"q": "p"}}}"#,
    r#"{"projectType": "FSA", "initialState": 0, "states": [{"id": 0, "name": "p", "isFinal": false}, {"id": 1, "name": "q", "isFinal": true}],
        "transitions": [{"from": 0, "to": 0, "read": "a"}, {"from": 0, "to": 1, "read": "a"}, {"from": 1, "to": 1, "read": "b"}, {"from": 1, "to": 0, "read": ""}]}"#,
];

#[test]
fn every_dialect_gives_the_same_automaton() {
    for text in DIALECTS {
        assert_eq!(sketch(text), PAIR, "{text}");
    }
}

#[test]
fn nothing_is_guessed() {
    let picture = |body: &str| {
        format!(
            "\\begin{{tikzpicture}}\n\\node[state,initial] (p) {{p}}; \\node[state] (q) {{q}};\n{body}\n\\end{{tikzpicture}}"
        )
    };
    for (text, place, words) in [
        ("digraph {\np -> q [label=a] }".to_owned(), "1:1", "no state is marked as the start"),
        ("digraph { i [shape=none]; i -> p\np -> q }".to_owned(), "2:1", "no label"),
        (
            "digraph { i [shape=none]; i -> p\np -> q [label=ab] }".to_owned(),
            "2:1",
            "`ab` is not one symbol",
        ),
        (
            "digraph { i [shape=none]; i -> p\np -> q [label=a, dir=both] }".to_owned(),
            "2:1",
            "which way",
        ),
        ("graph {\np -- q }".to_owned(), "2:3", "a direction"),
        (format!("digraph {{{}", "{".repeat(100_000)), "1:", "nested deeper"),
        (picture(r"\path (p) edge node {$a, X \to Y$} (q);"), "3:11", "a stack"),
        (picture(r"\path (p) edge node {0,1,R} (q);"), "3:11", "Turing machine"),
        (picture(r"\path[<->] (p) edge node {a} (q);"), "3:16", "both ways"),
        (picture(r"\path (p) edge node {\blank} (q);"), "3:22", "`\\blank` is not understood"),
        (picture(r"\path (p) edge node {a} (r);"), "3:26", "no node is called `r`"),
        (picture(r"\path (p) edge node {$\Sigma$} (q);"), "3:11", "which symbols Σ stands for"),
        (
            picture(r"\foreach \x in {a,b} \path (p) edge node {\x} (q);"),
            "3:1",
            "`\\foreach` is not understood",
        ),
        (picture(r"\draw[->] (q) -- (3,0);"), "3:15", "does not join two states"),
        ("   a  b\np  p  q\n*q  q  p".to_owned(), "1:1", "no state is marked as the start"),
        ("   a  b\n→ p  p  r\n*q  q  p".to_owned(), "2:9", "`r` has no row"),
        ("   a  b\n→ p  p  q\n*q     p".to_owned(), "3:1", "write - for no move"),
        ("accept q\np a q".to_owned(), "1:1", "no state is marked as the start"),
        (
            r#"{"initial_state": "p", "stack_symbols": ["Z"], "transitions": {}}"#.to_owned(),
            "1:",
            "a stack",
        ),
        (
            r#"{"initial_state": "p", "transitions": [["p", "a", "p"]]}"#.to_owned(),
            "1:",
            "accepting states are not given",
        ),
    ] {
        assert_refused(&text, place, words);
    }
}

#[test]
fn another_format_is_named_and_gets_no_advice_about_yaml() {
    for (text, words) in [
        ("stateDiagram-v2\n  [*] --> p\n  p --> q: a\n", "Mermaid"),
        ("\\begin{document}\nText: more: text\n\\end{document}", "no tikzpicture"),
        ("3\n0 1\nq0 q1 q2\nq0\nq2\n", "no format that kleene reads"),
        ("S -> aS | b\nT -> c\n", "no format that kleene reads"),
    ] {
        let line = read(text).map(drop).unwrap_err().first_line();
        assert!(line.contains(words) && !line.contains("YAML"), "{line}");
    }
}

#[test]
fn tikz_states_with_no_name_and_no_label_are_told_apart() {
    let picture = "\\begin{tikzpicture}\\node[state,initial] (p) {p}; \\node[state]; \\node[state];
        \\path[->] (p) edge[loop above] node {a} (p);\\end{tikzpicture}";
    assert_eq!(read(picture).unwrap().0.state_count(), 3);
}

/// `KLEENE_FUZZ_ROUNDS` makes it run for longer.
#[test]
fn a_damaged_file_is_read_or_refused_and_never_panics() {
    let rounds = std::env::var("KLEENE_FUZZ_ROUNDS").map_or(10_000, |it| it.parse().unwrap());
    let (mut rng, mut refused) = (SeededRng::new(15), 0);
    for _ in 0..rounds {
        let [text, other] = [(); 2].map(|()| rng.pick(DIALECTS).chars().collect::<Vec<_>>());
        let (at, cut) = (rng.below(text.len()), rng.below(other.len()));
        let part = &other[cut..other.len().min(cut + rng.below(14))];
        let spliced = String::from_iter(
            text[..at].iter().chain(part).chain(&text[text.len().min(at + rng.below(9))..]),
        );
        let bytes = if rng.chance(50) { spliced.into_bytes() } else { mutated(&mut rng, &spliced) };
        refused += usize::from(read(bytes).is_err_and(|error| !error.render(false).is_empty()));
    }
    assert!((rounds / 10..rounds).contains(&refused), "{refused}");
}
