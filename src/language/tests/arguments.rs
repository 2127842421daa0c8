//! The pumping game and fooling sets.

use super::described;
use crate::automaton::Nfa;
use crate::language::{
    DfaOrDescription, FoolingResult, FoolingSet, PumpingGameResult, WordFamily, few_classes,
    find_pumping_word, play,
};
use crate::limits::Budget;
use crate::testing::{ab, nfa_of, regex};

/// The symbols, a language, the textbook's word, and a word of the language that pumps.
const PUMPING_BAD_WORDS: &[[&str; 4]] = &[
    ["ab", "{w w}", "a^p b a^p b", "a^p a^p"],
    ["ab", "{w w^R}", "a^p b b a^p", "a^(2p)"],
    ["ab", "{w | w = w^R}", "a^p b a^p", "a^p"],
    ["ab", "{w | w != w^R}", "a^p b a^(p+p!)", "a^p b"],
    ["ab", "{w w w}", "a^p b a^p b a^p b", "a^(3p)"],
    ["ab", "{w | count(a, w) = count(b, w)}", "a^p b^p", "(ab)^p"],
    ["ab", "{w | count(a, w) != count(b, w)}", "a^p b^(p+p!)", "a^p b^(p+1)"],
    ["ab", "{w | count(a, w) > count(b, w)}", "a^(p+1) b^p", "a^(3p) b^p"],
    ["ab", "{w | count(a, w) = 2 * count(b, w)}", "a^(2p) b^p", "(aab)^p"],
    ["ab", "{a^n b^m | n != m}", "a^p b^(p+p!)", "a^p b^(p+1)"],
    ["ab", "{a^n b^m | n >= m}", "a^p b^p", "a^(2p) b^p"],
    ["ab", "{a^n b^m | n <= m}", "a^p b^p", "b^p"],
    ["ab", "{a^n b^m | n > 2m}", "a^(2p+1) b^p", "a^(4p) b^p"],
    ["ab", "{a^n b^m a^n}", "a^p b a^p", "a^p a^p"],
    ["01", "{0^i 1^j 0^(i+j)}", "0^p 1 0^(p+1)", "0^(2p)"],
    ["01", "{x 1 y | len(x) = len(y)}", "0^p 1 0^p", "1^(2p+1)"],
    ["01", "{1^k w | k >= 1 and count(1, w) <= k}", "1^p 0 1^p", "1^p 0"],
    ["abc", "{a^i b^j c^k | i = j or j = k}", "a^p b^p", "a^p b c"],
    ["abc", "{a^i b^j c^k | i + j = k or k = 0}", "a^p c^p", "a^p b^p"],
    ["ab#", "{w # x | x contains w}", "a^p # a^p", "# a^p"],
    ["ab", "{w x w | len(w) >= 1}", "a^p b a^p b", "a^p b a^p"],
    ["01+=", "{x=y+z | value(x) = value(y) + value(z)}", "1^p = 1^p + 0", "0^p = 0 + 0"],
];

/// The same, where every long word of the language wins.
const ONLY_WINNING_WORDS: &[[&str; 3]] = &[
    ["01", "{0^n 1^n}", "0^p 1^p"],
    ["a", "{a^(n^2)}", "a^(p^2)"],
    ["a", "{a^(2^n)}", "a^(2^p)"],
    ["a", "{a^n | prime(n)}", "a^n where n >= p and prime(n)"],
];

fn played(language: DfaOrDescription, symbols: &str, word: &str) -> PumpingGameResult {
    let family = WordFamily::parse(word, &symbols.chars().collect(), &['p']).unwrap();
    play(language, &family, &mut Budget::for_answer()).unwrap()
}

#[test]
fn the_textbooks_word_wins_and_a_bad_one_loses_to_a_split() {
    for [symbols, text, good, bad] in PUMPING_BAD_WORDS {
        let description = described(symbols, text);
        let language = DfaOrDescription::Described(&description);
        let won = played(language, symbols, good);
        assert!(matches!(won, PumpingGameResult::Wins { last_p: 4.. }), "{text}: {won:?}");
        let lost = played(language, symbols, bad);
        let PumpingGameResult::Survives { p, split } = &lost else { panic!("{text}: {lost:?}") };
        assert!(!split.y.is_empty() && split.x.len() + split.y.len() <= *p);
        for times in 0..60 {
            assert_eq!(
                description.contains(&split.pumped(times).unwrap(), &mut Budget::default()),
                Ok(true),
                "{text}"
            );
        }
    }
    for [symbols, text, good] in ONLY_WINNING_WORDS {
        let won = played(DfaOrDescription::Described(&described(symbols, text)), symbols, good);
        assert!(matches!(won, PumpingGameResult::Wins { last_p: 4.. }), "{text}: {won:?}");
    }
}

#[test]
fn a_split_that_fails_only_far_out_is_not_said_to_survive() {
    for text in [
        "{a^n b^m | n != m + 5000}",
        "{a^n b^m | n < 5000 or n = m}",
        "{a^n b^m | n * n != m + 999997}",
    ] {
        let result = played(DfaOrDescription::Described(&described("ab", text)), "ab", "a^p b^p");
        let PumpingGameResult::Survives { split, .. } = &result else { continue };
        let is_inside = |times| {
            described("ab", text)
                .contains(&split.pumped(times).unwrap(), &mut Budget::default())
                .unwrap()
        };
        assert!((300..5100).all(is_inside), "{text}: {result:?}");
    }
    let far = played(
        DfaOrDescription::Described(&described("ab", "{a^n b^m | n < 5000 or n = m}")),
        "ab",
        "a^p b^p",
    );
    assert!(matches!(far, PumpingGameResult::Unsettled { .. }), "{far:?}");
}

#[test]
fn no_word_wins_against_a_regular_language() {
    let regexes = [
        "a*b*",
        "(ab)*",
        "(a|b)*",
        "(aa)*(bb)*",
        "a(a|b)*a|b(a|b)*b|a|b|ε",
        "((a|b)(a|b))*",
        "a{0,20}b*",
        "(a{17})*|b",
        "a{30}a*b*",
        "(a|b)*aab(a|b)*",
        "ab|aabb|aaabbb",
    ];
    for text in regexes {
        let dfa: Nfa = nfa_of(&regex(text))
            .widened(&ab())
            .determinize(&mut Budget::default())
            .unwrap()
            .dfa
            .minimize()
            .to_nfa();
        for word in [
            "a^p b^p",
            "(ab)^p",
            "a^(17p)",
            "a^(p+30) b^p",
            "a^(2p) b^(2p)",
            "a^p b a^p",
            "a^(p^2)",
            "b^p",
        ] {
            let result = played(DfaOrDescription::Regular(&dfa), "ab", word);
            assert!(
                !matches!(
                    result,
                    PumpingGameResult::Wins { .. } | PumpingGameResult::Unsettled { .. }
                ),
                "{word} against {text}"
            );
        }
        for set in ["a^i; b^i", "a^i; a^j b", "a^i; a^(17j-i)"] {
            let result = FoolingSet::parse(set, &ab())
                .unwrap()
                .check(DfaOrDescription::Regular(&dfa), &mut Budget::default());
            assert!(matches!(result, Ok(FoolingResult::NotParted { .. })), "{set} against {text}");
        }
    }
}

#[test]
fn a_fooling_set_is_checked_to_a_stated_bound() {
    let check = |text, set| {
        let set = FoolingSet::parse(set, &ab()).unwrap();
        set.check(DfaOrDescription::Described(&described("ab", text)), &mut Budget::for_answer())
            .unwrap()
    };
    assert!(matches!(check("{a^n b^n}", "a^i; b^i"), FoolingResult::Holds(50)));
    assert!(matches!(check("{a^n b^n | n <= 60}", "a^i, b^j"), FoolingResult::Holds(50)));
    assert!(matches!(
        check("{a^n b^m | n <= m}", "a^i; b^j"),
        FoolingResult::NotParted { i: 1, j: 2, .. }
    ));
}

#[test]
fn a_model_word_is_found_and_a_regular_language_is_suspected() {
    for (symbols, text) in [
        ("ab", "{w w}"),
        ("ab", "{w | w = w^R}"),
        ("ab", "{a^n b^m | n != m}"),
        ("a", "{a^n | prime(n)}"),
    ] {
        let description = described(symbols, text);
        assert!(find_pumping_word(&description, &mut Budget::default()).is_some(), "{text}");
        assert_eq!(few_classes(&description, &mut Budget::default()), None, "{text}");
    }
    let balanced = described("ab", "{w | count(ab, w) = count(ba, w)}");
    assert_eq!(few_classes(&balanced, &mut Budget::default()), Some(5));
}
