use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::*;
use crate::limits;
use crate::testing::seeded;

#[test]
fn a_file_past_the_limit_is_refused_without_reading_it_all() {
    let error = SourceFile::read("m", std::io::repeat(b' ')).unwrap_err();
    assert_eq!(error.first_line(), "m: the file is larger than the limit of 16 MiB");
    assert!(SourceFile::read("m", vec![b' '; limits::FILE_BYTES].as_slice()).is_ok());
}

#[test]
fn aliases_may_not_expand_past_the_limit() {
    let mut laughs = "a0: &a0 [x, x]\n".to_owned();
    for level in 1..40 {
        laughs += &format!("a{level}: &a{level} [*a{0}, *a{0}]\n", level - 1);
    }
    let wide = format!("start: &s {}\naccept: [{}]", "x".repeat(100_000), "*s,".repeat(200));
    let number =
        format!("start: &s 0.{}1\naccept: [{}]", "0".repeat(1 << 20), "*s,".repeat(99_999));
    for text in [laughs, wide, number, "start: &a [*a]".to_owned()] {
        assert_refused(text, "", "the limit of");
    }
}

#[test]
fn deep_nesting_is_refused() {
    for unit in [
        "[",
        "{a: ",
        "[\"]\", ",
        "[a'b, ']', ",
        "[ #]\n",
        "[&a ']', ",
        "- ",
        "? ",
        "<a>",
        "<a b='/>'><!--</a>-->",
    ] {
        assert_refused(unit.repeat(200_000), "", "nested deeper than the limit");
    }
    assert_refused("- ".repeat(100), "1:129", "nested deeper than the limit");
    let attributes = (0..1000).map(|number| format!("a{number}=''")).join(" ");
    assert_refused(format!("<structure {attributes}/>"), "1:1", "limit of 64 attributes");
}

#[test]
fn brackets_in_names_are_no_nesting() {
    let rows = (0..500).map(|row| format!("  '[{row}': {{\"{{\": \"[{}\"}}\n", row + 1)).join("");
    assert_eq!(
        automaton(format!("start: '[0'\naccept: []\ntransitions:\n{rows}")).state_count(),
        501
    );
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let names = |prefix| (0..20_000).map(|number| format!("{prefix}{number}")).join(", ");
    let error = read(format!("states: [{}]\nstart: p0\naccept: [{}]", names("p"), names("q")));
    let report = error.map(drop).unwrap_err().to_string();
    assert_eq!(report.matches("error:").count(), 100);
    assert!(report.ends_with("there are more; mend these first") && report.len() < 50_000);
}

/// A good YAML, JSON or JFLAP file in which up to four runs of bytes are replaced or doubled.
fn damaged_files() -> impl Strategy<Value = Vec<u8>> {
    let samples = [
        "states: [A, é]\nstart: &s A\naccept: {é}\ntransitions:\n  A: {'0,1': [*s, é], \"\\t\": A}\n",
        "start: A\naccept: B\ntransitions:\n- A -0,ε-> B; B é {A,B}\n",
        r#"{"start": "A", "accept": [], "transitions": {"A": {"\u00e9": ["A"]}}}"#,
        "<?xml version='1.0'?><structure><type>fa</type><state id='0' name='é'><initial/></state>\n\
         <transition><from>0</from><to>0</to><read>a,λ</read></transition></structure>",
        "<structure><type>re</type><expression>(é+!)*b</expression></structure>",
    ];
    let signs = "\n\t -:,#&*!|>?'\"\\[]{}</=ε\u{2028}\u{301}0".chars().collect_vec();
    let replacement = prop_oneof![
        6 => select(signs).prop_map(|sign| sign.to_string().into_bytes()),
        2 => vec(any::<u8>(), 0..=1),
    ];
    let length = prop_oneof![Just(0), 1..=10_usize];
    let edits = vec((any::<Index>(), length, option::weighted(0.9, replacement)), 1..=4);
    (select(samples.to_vec()), edits).prop_map(|(sample, edits)| {
        let mut bytes = sample.as_bytes().to_vec();
        for (start, length, replacement) in edits {
            let start = start.index(bytes.len() + 1);
            let run = start..bytes.len().min(start + length);
            let new = replacement.unwrap_or_else(|| bytes[run.clone()].repeat(2));
            bytes.splice(run, new);
        }
        bytes
    })
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_bytes_give_an_automaton_or_a_printable_reason(
        bytes in damaged_files(),
        ascii in any::<bool>(),
    ) {
        if let Err(error) = read(&bytes) {
            let report = error.render(ascii);
            prop_assert!(!error.first_line().is_empty() && report.contains("error: "), "{report}");
            prop_assert!(!report.contains("a bug in kleene"), "{report}");
            prop_assert!(report.chars().all(|it| it == '\n' || !it.is_control()), "{report}");
        }
    }
}

#[test]
fn a_reader_that_gives_no_reason_is_reported_as_a_bug() {
    let error =
        crate::format::Diagnostics::new(&SourceFile::new("m", "x")).finish::<()>(None).unwrap_err();
    assert!(error.first_line().ends_with("a bug in kleene"));
}
