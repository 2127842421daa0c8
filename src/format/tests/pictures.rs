use std::collections::HashSet;

use super::*;
use crate::automaton::Graph;
use crate::format::document::{DocBlock, markdown};
use crate::format::{dot, grid, mermaid, tex, tikz};
use crate::notation::PrintOptions;
use crate::random::SeededRng;
use crate::table::Table;
use crate::testing::random_nfa;

fn graph(text: &str) -> Graph {
    automaton(text).graph(PrintOptions::default()).displayed(PrintOptions::default())
}

#[test]
fn names_and_labels_stay_text() {
    let graph = graph(r#"{start: 'a"\N&', accept: [], transitions: {'a"\N&': {'#': '$_%'}}}"#);
    let dot = written(|out| dot::write(out, &graph));
    assert!(
        dot.contains(r#"s1 [label="a\"\\N&amp;""#) && dot.contains(r##"s1 -> s0 [label="#"]"##)
    );
    let mermaid = written(|out| mermaid::write(out, &graph));
    assert!(
        mermaid.contains(r#"s1(("a#34;#92;N#38;"))"#) && mermaid.contains(r##"s1 -->|"#35;"| s0"##)
    );
    let tikz = written(|out| tikz::write(out, &graph));
    assert!(tikz.contains(r"{\$\_\%};") && tikz.contains(r"{\#} (s0);"), "{tikz}");
}

#[test]
fn latex_spells_out_what_pdflatex_would_stop_at() {
    for (text, latex) in [
        (r"\input{x}", r"\textbackslash{}input\{x\}"),
        ("a---b", "a-{}-{}-b"),
        ("é∪ε", r"\'{e}\ensuremath{\cup}\ensuremath{\varepsilon}"),
        ("q₁⁺", r"q\ensuremath{{}_{1}}\ensuremath{{}^{+}}"),
        ("状", r"{\ifdefined\Umathcode 状\else{[U+72B6]}\fi}"),
    ] {
        assert_eq!(tex::escape(text), latex);
    }
}

#[test]
fn an_authors_words_are_not_markdown() {
    let blocks = [
        DocBlock::Prose("1. a*b* <i>\n- [x](y)\n\n# $z$".into()),
        DocBlock::Formula("r".into(), "``|a".into()),
        DocBlock::Table(Table::new(["", "a|b"], [vec!["*".into()]])),
    ];
    assert_eq!(
        written(|out| markdown::write(out, &blocks)),
        "1\\. a\\*b\\* &lt;i\\>\\\n\\- \\[x\\](y)\n\n\\# \\$z\\$\n\n**r:** ``` ``|a ```\n\n\
         |  | a\\|b |\n| --- | --- |\n| \\* |  |\n"
    );
}

#[test]
fn names_that_display_alike_are_told_apart() {
    let graph = graph(r#"{start: "a\e", accept: [], transitions: {"a\e": {0: "a\a"}}}"#);
    assert_eq!(graph.nodes.iter().map(|node| &node.name).collect_vec(), ["a?", "a?#1"]);
}

#[test]
fn no_two_states_share_a_place() {
    for states in [1, 2, 5, 9, 200] {
        let nfa = Automaton::from(random_nfa(&mut SeededRng::new(1), states));
        assert_eq!(
            HashSet::<_>::from_iter(grid::places(&nfa.graph(PrintOptions::default()))).len(),
            states
        );
    }
}

#[test]
fn opposite_arrows_bend_apart_and_others_stay_straight() {
    let graph = graph("{start: A, accept: C, transitions: [A a B, B b A, B c C]}");
    let tikz = written(|out| tikz::write(out, &graph));
    for edge in ["(s0) edge[bend left", "(s1) edge[bend left", "(s1) edge node"] {
        assert!(tikz.contains(edge), "{tikz}");
    }
}
