//! Properties of the parser and the printer. A failing case is shrunk before it is reported.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::{collection, option};

use super::parse::RegexErrorKind;
use super::*;
use crate::notation::{Notation, PlusMeaning, PrintOptions};
use crate::testing::{ab, crate_regex, nfa_of, same_language, seeded, words};

/// Regexes over `alphabet` that use every operator, and are not simplified.
fn regexes(alphabet: &Alphabet, depth: u32) -> impl Strategy<Value = Regex> + use<> {
    let leaf = prop_oneof![
        8 => select(alphabet.symbols().to_vec()).prop_map(Regex::symbol),
        1 => Just(Regex::epsilon()),
        1 => Just(Regex::empty()),
    ];
    leaf.prop_recursive(depth, 32, 2, |inner| {
        let operands = || collection::vec(inner.clone(), 2);
        let count = (inner.clone(), 0..3_usize, option::of(0..3_usize));
        prop_oneof![
            3 => operands().prop_map(RegexNode::Union),
            4 => operands().prop_map(RegexNode::Concat),
            2 => inner.clone().prop_map(RegexNode::Star),
            1 => inner.clone().prop_map(RegexNode::Optional),
            1 => count.prop_map(|(inner, min, extra)| {
                RegexNode::Repeat { inner, min, max: extra.map(|extra| min + extra) }
            }),
        ]
        .prop_map(Regex::from)
    })
}

/// An alphabet, whose symbols may look like signs or keywords, and a regex over it.
fn regexes_over_awkward_symbols() -> impl Strategy<Value = (Alphabet, Regex)> {
    select(vec!["ab", "01", "+(", "e0\\", "U.!", "eps", " ,Σ", "{2}"]).prop_flat_map(|symbols| {
        let alphabet = Alphabet::sorted(symbols.chars());
        (Just(alphabet.clone()), regexes(&alphabet, 3))
    })
}

/// Short runs of the characters that mean something to the parser.
fn jumbles() -> impl Strategy<Value = String> {
    let characters = "ab01|∪+U·.*^⁺?{},()[]-\\eεΣ∅! \u{301}\0".chars().collect_vec();
    collection::vec(select(characters), 0..10).prop_map(String::from_iter)
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn printing_then_parsing_keeps_the_language_in_every_notation(
        (alphabet, original) in regexes_over_awkward_symbols(),
    ) {
        for (notation, ascii) in Notation::ALL.into_iter().cartesian_product([false, true]) {
            let style = PrintOptions { notation, ascii };
            for printed in [original.print(style), original.spell_out(style)] {
                let known = Regex::parse(&printed, RegexDialect::over(&alphabet, notation.plus()))?;
                for parsed in [known, Regex::parse_alone(&printed, notation.plus())?] {
                    prop_assert!(same_language(&nfa_of(&original), &nfa_of(&parsed)), "{printed}");
                }
            }
        }
    }

    #[test]
    fn the_engine_agrees_with_the_regex_crate_on_short_words(regex in regexes(&ab(), 4)) {
        let (judge, nfa) = (crate_regex(&regex), nfa_of(&regex));
        for word in words(&ab(), 6) {
            prop_assert_eq!(nfa.accepts(&word), judge.is_match(&word), "on {:?}", word);
        }
    }

    #[test]
    fn writing_counts_out_keeps_the_language(regex in regexes(&ab(), 3)) {
        let plain = regex.without_counts()?;
        let has_count = plain.print(PrintOptions::default()).contains(['{', '⁺']);
        prop_assert!(!has_count, "{plain:?}");
        let (before, after) = (crate_regex(&regex), crate_regex(&plain));
        for word in words(&ab(), 5) {
            prop_assert_eq!(before.is_match(&word), after.is_match(&word), "on {:?}", word);
        }
    }
}

proptest! {
    #![proptest_config(seeded(50_000))]

    #[test]
    fn any_text_is_read_or_refused_with_a_reason_and_a_real_place(text in jumbles()) {
        let known = Regex::parse(&text, RegexDialect::over(&ab(), PlusMeaning::Union));
        let alone = Regex::parse_alone(&text, PlusMeaning::OneOrMore);
        for error in [known, alone].into_iter().filter_map(Result::err) {
            prop_assert!(text.get(error.span).is_some());
            prop_assert_ne!(error.kind, RegexErrorKind::Unexplained);
        }
    }
}
