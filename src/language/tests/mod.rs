mod arguments;
mod random;

use super::{CompileError, Description};
use crate::alphabet::Alphabet;
use crate::limits::{Budget, LimitExceeded};
use crate::notation::PlusMeaning;

fn parse(symbols: &str, text: &str) -> Result<Description, crate::syntax::SyntaxError> {
    Description::parse(text, &symbols.chars().collect::<Alphabet>(), PlusMeaning::Union)
}

fn described(symbols: &str, text: &str) -> Description {
    parse(symbols, text).unwrap_or_else(|error| panic!("{text}: {error:?}"))
}

/// Each row has the symbols, a description, some words in it, and some outside. `-` is ε.
const EXAMPLES: &[[&str; 4]] = &[
    ["ab", "{w | count(a, w) mod 2 = 0 and not w contains bb}", "- aa baba", "a abba"],
    ["ab", "{a^n b^m | n <= m}", "- b aabb", "a ba aab"],
    ["ab", "{aⁿbᵐ : 0 < n ≤ m}", "ab abb", "- b aab"],
    ["ab", "{a^nb^{2n+1}}", "b abbb", "- ab"],
    ["ab", "{(ab)^(2n+1)}", "ab ababab", "- abab"],
    ["ab", "{a^i b^j | i, j >= 1, i ≠ j}", "abb aab", "ab a"],
    ["01", "{w | value(w) % 5 = 0}", "- 0 101 1010", "1 110"],
    ["01", "{0^n1^n}", "- 0011", "0 10"],
    ["ab", "{w wᴿ}", "- abba", "abab aba"],
    ["ab", "{w ∈ {a,b}* | w = w^R ∧ |w| is odd}", "a aba", "- aa ab"],
    ["ab", "{w | #a(w) = 2 * #b(w)}", "- aba", "ab"],
    ["ab", "{w | |w|_a ≡ 1 (mod 3)}", "a aaaab", "- aa"],
    ["ab", "{w | count(aa, w) = 2}", "aaa aabaa", "aa aaaa"],
    ["01", "{x 1 y | len(x) = len(y)}", "1 010 111", "- 11 000"],
    ["ab", "{x y | len(x) = len(y) and x != y}", "ab abba", "- abab a"],
    ["a", "{a^n | prime(n)}", "aa aaaaa", "- a aaaa"],
    ["a", "{a^(n^2)}", "- a aaaa", "aa"],
    ["a", "{a^(2^n)}", "a aaaa", "- aaa"],
    ["a", "{a^n!}", "a aaaaaa", "- aaa"],
    ["a", "{a^(n*m) | n > 1 and m > 1}", "aaaa aaaaaaaaa", "- a aaaaaaa"],
    ["a", "{a^n | n = 2k or n = 3m}", "- aaa aaaa", "a aaaaa"],
    ["ab", "{a^(n-1) b^n}", "b abb", "- ab"],
    ["ab", "{(a^n b)^m | n >= 1}", "- aabaab", "b abaab"],
    ["ab", "{w^n | n >= 2}", "- abab aaa", "a aba"],
    ["ab", "{w | w = x x}", "- abab", "aba"],
    ["ab", "{w | w contains x x and len(x) >= 2}", "babab", "abba"],
    ["ab", "{w | w starts with ab implies w ends with ba}", "- b aba", "ab"],
    ["ab", "{w | w in /(ab)*/ or w not in /a(a|b)*/}", "abab b", "aa"],
    [
        "01",
        "{w | every prefix u of w: abs(count(0, u) - count(1, u)) <= 2}",
        "0011 001111",
        "000111",
    ],
    ["ab", "{w | some suffix u of w: len(u) = 2 and u starts with a}", "ab baa", "a ba"],
    ["ab#", "{w # x | x contains w and w in /(a|b)*/}", "# a#ba", "a#b ab"],
    ["01+=", "{x=y+z | value(x) = value(y) + value(z)}", "10=1+1 =+", "1=1+1 1+1=10 1=1=+"],
];

#[test]
fn the_usual_spellings_mean_what_textbooks_mean() {
    for [symbols, text, inside, outside] in EXAMPLES {
        let description = described(symbols, text);
        for (words, is_inside) in [(inside, true), (outside, false)] {
            for word in words.split(' ').map(|word| word.trim_matches('-')) {
                assert_eq!(
                    description.contains(word, &mut Budget::for_answer()),
                    Ok(is_inside),
                    "{word} in {text}"
                );
            }
        }
    }
}

#[test]
fn what_is_regular_by_its_form_gets_its_minimal_dfa() {
    for (symbols, text, states) in [
        ("ab", "{w | count(a, w) >= 3 and count(b, w) >= 3}", 16),
        ("ab", "{w | count(a, w) mod 6 = 0 and count(b, w) mod 8 = 0}", 48),
        ("01", "{w | value(w) mod 5 = 0}", 5),
        ("0123456789", "{w | value(w, 10) mod 3 = 0}", 3),
        ("01", "{w | every prefix u of w: abs(count(0, u) - count(1, u)) <= 2}", 6),
        ("01", "{w | every prefix u of w: count(1, u) <= count(0, u) <= count(1, u) + 1}", 3),
        ("ab", "{a^n b^m | (n + m) mod 2 = 0}", 5),
        ("ab", "{w^R | w starts with ab}", 3),
    ] {
        let compiled = described(symbols, text).compile(&mut Budget::default());
        assert_eq!(compiled.map(|dfa| dfa.state_count()), Ok(states), "{text}");
    }
}

#[test]
fn a_refusal_names_the_part_and_does_not_call_the_language_irregular() {
    for (text, named) in [
        ("{w | len(w) > 2 and count(ab, w) = count(ba, w)}", "count(ab, w) = count(ba, w)"),
        ("{a^n b^n}", "a^n b^n"),
        ("{w | w = w^R}", "w = w^R"),
        ("{w | every prefix u of w: count(a, u) >= count(b, u)}", "count(a, u) >= count(b, u)"),
    ] {
        let error = described("ab", text).compile(&mut Budget::default()).unwrap_err();
        assert!(matches!(&error, CompileError::Form { part, .. } if part == named), "{error}");
        assert!(!error.to_string().contains("regular"), "{error}");
    }
}

#[test]
fn what_cannot_be_read_gets_a_place_and_a_reason() {
    for (text, place, reason) in [
        ("{a^2n}", "n", "brackets"),
        ("{a^n b^m | n + m mod 2 = 0}", "n + m mod 2", "what mod applies to"),
        ("{w | count(c, w) = 1}", "count(c, w) = 1", "no symbol of {a,b}"),
        ("{a* b}", "*", "a pattern has powers"),
        ("{w | len(w) > }", "}", "a number goes here"),
        ("{w | w in /a(/}", "(", ""),
        ("{a^n n}", "{a^n n}", "both as a number and as a word"),
        ("{w | len(w) = 2", "", "`}` is missing"),
    ] {
        let error = parse("ab", text).unwrap_err();
        assert!(error.message.contains(reason), "{text}: {error:?}");
        assert_eq!(&text[error.span.clone()], place, "{text}: {error:?}");
    }
}

#[test]
fn a_search_that_gives_up_is_no_verdict() {
    let undecided = described("a", "{a^n | k^2 = 2 * m^2 and k > 0}");
    assert_eq!(undecided.contains("a", &mut Budget::for_remark()), Err(LimitExceeded::Work));
    let huge = described("a", "{a^n | n < 9^(9^9)}");
    assert_eq!(huge.contains("a", &mut Budget::for_remark()), Err(LimitExceeded::NumberSize));
}
