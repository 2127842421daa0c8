use super::*;

const PLAIN: &str = ">A *B | A0A A0B A1B BεA";

#[test]
fn every_way_to_write_an_automaton_reads_the_same() {
    for text in [
        "start: A\naccept: [B]\ntransitions:\n  A: {0: [A, B], 1: B}\n  B: {eps: A}",
        "Initial: [A]\nFINAL: B\nTransitions:\n  B: {Λ: A}\n  A: {'0,1': B, 0: A}",
        "start: A\naccepting: {B}\ntransitions:\n  A: {0: {A, B}, 1: [B]}\n  B: {\"\": A, 0: }",
        "start: A\naccept: B\ntransitions:\n  A:\n    [0, 1]: B\n    0:\n      - A\n  B: {EPSILON: A}",
        "start: A\naccept: B\ntransitions:\n- A -0,1-> B\n-\n- A 0 A; B -lambda-> A",
        "start: A\naccept: B\ntransitions: |\n  A -0,1-> B\n  A 0 A\n  B ε A\n",
        "<<: {start: B, accept: B}\nstart: A\ntransitions: [A 1 B, A 0 B, A 0 A, B eps A]",
        r#"{"start":"A","accept":["B"],"transitions":{"A":{"0":["A","B"],"1":"B"},"B":{"ε":"A"}}}"#,
    ] {
        assert_eq!(sketch(text), PLAIN, "{text}");
    }
}

#[test]
fn names_stay_as_written_and_sort_as_people_count() {
    let text = "start: 01\naccept: [null, 1e3]\ntransitions:\n  01: {a: [no, 0x1F, 1.50]}\n  \
                null: {a: [q10, q2, 1e3, TRUE]}\n  q2:\n  q10: {}\n  no: ~";
    assert!(
        sketch(text).starts_with("0x1F >01 1.50 *1e3 TRUE no *null q2 q10 |"),
        "{}",
        sketch(text)
    );
}

#[test]
fn declared_states_and_symbols_keep_their_order() {
    let text = "states: [B, A, C]\nalphabet: [b, a, c]\nstart: A\naccept: []\ntransitions: [A a B]";
    assert_eq!(sketch(text), "B >A C | AaB");
    assert_eq!(automaton(text).alphabet().symbols(), ['b', 'a', 'c']);
}

#[test]
fn json_may_have_surrogate_pairs_and_numbers() {
    let text =
        r#"{"start": 0, "accept": [], "transitions": {"0": {"\ud83d\ude00": 1}, "1": null}}"#;
    assert_eq!(sketch(text), ">0 1 | 0😀1");
}

#[test]
fn what_would_lose_or_invent_an_edge_is_refused_at_its_place() {
    for (rows, place, words) in [
        ("  A: {0: B}\n  A: {1: B}", "5:3", "`A` has a row already"),
        ("  A: {0: A, 0: B}", "4:13", "in the row twice"),
        ("  A: {0,1: B}", "4:7", "\"0,1\": A"),
        ("  A: {0: A, B}", "4:13", "0: [A, B]"),
        ("  A:\n    0: A, B", "5:8", "[A, B]"),
        ("  A: {0: B, 1: ∅}", "4:16", "for no move"),
        ("  A: {0: B, 1: '-'}", "4:17", "for no move"),
        ("  A: {01: B}", "4:7", "`01` is no symbol"),
        ("  A: {0: ''}", "4:11", "cannot be empty"),
        ("  A: {0: “B”}", "4:10", "straight quotes"),
        ("  A: [B]", "4:7", "a row maps symbols"),
        ("  A: {0: !B x}", "4:10", "tag"),
        ("\tA: {0: B}", "4:1", "tab"),
        ("  - A => B", "4:5", "an edge is"),
        ("  A: {2: B}\nalphabet: [0, 1]", "4:7", "`2` is not in the alphabet {0,1}"),
        ("  A: {0: B}\nalphabet: [0, eps]", "5:15", "no symbol"),
        ("  - A 0 b\nstates: [A, B]", "4:9", "no state `b`; did you mean `B`?"),
        ("  C:\nstates: [A, B]", "4:3", "no state `C`"),
        ("  A: {0: B}\nstates: [A, B, A]", "5:16", "listed twice"),
        ("  A: {0: B}\ninitial: B", "5:1", "`start` is given twice"),
        ("  A: {0: B}\nstats: [A]", "5:1", "no key `stats`; did you mean"),
        ("  A: &r {0: A}\n  B: &r {0: B}\n  C: &s {}\n  D: *r", "5:6", "set twice"),
        ("  A: {0: B}\n---\nstart: B", "5:1", "one document"),
    ] {
        assert_refused(format!("start: A\naccept: B\ntransitions:\n{rows}"), place, words);
    }
    assert_refused("start: A", "1:1", "`accept` is missing");
}

#[test]
fn a_name_in_no_transition_is_worth_a_warning() {
    let (_, warning) = read("start: q1\naccept: q3\ntransitions: [q1 a q1]").unwrap();
    assert_eq!(
        warning,
        "warning: `q3` is in no transition; did you mean `q1`?\n --> m:2:9\n  |\n2 | accept: q3\n  |         ^^"
    );
}

#[test]
fn the_empty_set_is_a_state_where_it_has_a_row() {
    assert_eq!(
        sketch("start: A\naccept: []\ntransitions: {A: {0: ∅}, ∅: {0: ∅}}"),
        ">A ∅ | A0∅ ∅0∅"
    );
}

#[test]
fn millions_of_items_are_refused_before_they_are_parsed() {
    for items in ["a,".repeat(3_000_001), "[[[[a]]]],".repeat(600_001)] {
        let error = read(format!("start: [{items}]")).unwrap_err();
        assert!(error.first_line().contains("limit of 3000000 items"));
    }
}

#[test]
fn states_without_their_brackets_are_one_error() {
    let error = read("states: A, B\nstart: A\naccept: B\ntransitions: [A 0 B]").unwrap_err();
    assert_eq!(error.to_string().matches("error:").count(), 1, "{error}");
}

#[test]
fn another_programs_epsilon_is_a_symbol_with_a_warning() {
    for symbol in ["$", "e", "E", "_"] {
        let text = format!("start: 0\naccept: 1\ntransitions: [0 {symbol} 1, 1 a 1]");
        let (nfa, warning) = read(&text).unwrap();
        assert!(nfa.accepts(symbol) && warning.contains("write eps for an ε-move"), "{warning}");
        assert_eq!(read(format!("{text}\nalphabet: [a, {symbol}]")).unwrap().1, "");
    }
}

#[test]
fn only_a_divider_that_is_there_is_blamed() {
    for text in ["{a,b}\nq0 q1\nq0 a q1\n", "[a]\n[b]\n", "---\n{a,b}\nq0\n"] {
        assert_refused(text, "1:1", "is not YAML, JSON or JFLAP");
    }
    assert_refused("# m\n---\nstart: A\n---\nstart: B\n---\nx", "4:1", "remove this `---`");
}
