use super::*;
use crate::notation::{Notation, Plus, Style};
use crate::random::Dice;
use crate::testing::{ab, crate_regex, nfa_of, random_regex, regex, same_language, words};

fn over_ab(text: &str) -> Result<Regex, crate::syntax::SyntaxError> {
    Regex::parse(text, Dialect::over(&ab(), Plus::Union))
}

#[test]
fn every_spelling_means_what_the_regex_crate_says() {
    let spellings: &[(&str, &[&str])] = &[
        ("a|b", &["a|b", "a∪b", "a+b", "a U b", "Σ", "[ab]", "[a-z]", "[ b a ]"]),
        ("ab", &["ab", "a·b", "a∘b", "a.b", " a  b ", "a[^a]"]),
        ("a*", &["a*", "a∗", "a^*", "a ^ *", "a**", "a{0,}"]),
        ("a+", &["a^+", "a⁺", "a+", "(a+)", "a{1,}"]),
        ("a+|b", &["a+|b", "a++b", "a+Ub"]),
        ("a+b", &["a+.b", "a^+b", "(a+)b"]),
        ("a?", &["a?", "|a", "a|", "(|a)", "a+ε", "a+!", "a{0,1}"]),
        ("aaa", &["a{3}", "a^3", "a^{3}", "a { 3 , 3 }"]),
        (
            "",
            &[
                "ε", "ϵ", "λ", "Λ", "()", "( )", "\\e", "!", "eps", "EPS", "epsilon", "lambda",
                "a^0",
            ],
        ),
        ("[a&&b]", &["∅", "Ø", "ø", "{}", "{ }", "\\0", "empty", "a{}"]),
        ("a", &["a()", "a+{}", "a+∅"]),
        ("ba*|a", &["ba*|a"]),
        ("ab|b", &["a b | b"]),
    ];
    for (pattern, texts) in spellings {
        let judge = ::regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for text in *texts {
            let nfa = nfa_of(&over_ab(text).unwrap_or_else(|error| panic!("{text}: {error}")));
            for word in words(&ab(), 4) {
                assert_eq!(nfa.accepts(&word), judge.is_match(&word), "{text} on {word:?}");
            }
        }
    }
}

#[test]
fn the_alphabet_wins_over_keywords_and_signs() {
    let alphabet = Alphabet::sorted("epsU.!".chars());
    for word in ["eps", "eUp", "e.p", "!"] {
        let parsed = Regex::parse(word, Dialect::over(&alphabet, Plus::Union)).unwrap();
        assert!(nfa_of(&parsed).accepts(word), "{word}");
    }
    assert!(nfa_of(&regex("epsU")).accepts("epsU"));
    assert!(nfa_of(&regex("a.!b")).accepts("ab"));
    assert!(nfa_of(&regex("Σ*ab")).accepts("baab"));
}

#[test]
fn plus_is_union_except_for_programmers() {
    let accepts = |notation: Notation| {
        nfa_of(&Regex::parse_alone("0(0+1)*1", notation.plus()).unwrap()).accepts("011")
    };
    for notation in Notation::ALL {
        assert_eq!(accepts(notation), notation != Notation::Programmer);
    }
}

#[test]
fn errors_point_at_the_fault() {
    for (text, before, fault, reason) in [
        ("a(b|a", "a", "(", "never closed"),
        ("ab)a", "ab", ")", "closes nothing"),
        ("a|*b", "a|", "*", "needs a regex before"),
        ("a∪", "a", "∪", "each side"),
        ("+a", "", "+", "each side"),
        ("a·", "a", "·", "each side"),
        ("abc", "ab", "c", "not in the alphabet {a,b}"),
        ("a,b", "a", ",", "no commas"),
        ("{a}", "", "{", "count"),
        ("a{3,2}", "a", "{3,2}", "smaller"),
        ("a^b", "a", "^", "after `^`"),
        ("[ab", "", "[", "never closed"),
        ("[b-a]", "[", "b-a", "backwards"),
        ("a\\d", "a", "\\d", "escapes"),
        ("a\\", "a", "\\", "backslash"),
    ] {
        let error = over_ab(text).unwrap_err();
        assert_eq!((&text[..error.span.start], &text[error.span.clone()]), (before, fault));
        assert!(error.message.contains(reason), "{text}: {error}");
    }
}

#[test]
fn nesting_and_size_are_limited() {
    let nested = |depth| format!("{}a{}", "(b|".repeat(depth), ")*a".repeat(depth));
    assert!(nfa_of(&over_ab(&nested(250)).unwrap()).accepts("a"));
    for (text, limit) in [
        (nested(251), Exceeded::RegexNesting),
        ("(".repeat(19_000), Exceeded::RegexNesting),
        (format!("a{}", "*".repeat(19_000)), Exceeded::RegexNesting),
        ("((a{100}){100}){101}".to_owned(), Exceeded::RegexSize),
        ("(){99999999999999999999999}".to_owned(), Exceeded::RegexSize),
    ] {
        assert_eq!(over_ab(&text).unwrap_err().message, limit.to_string());
    }
}

#[test]
fn many_wide_classes_are_refused_before_all_are_built() {
    let text = "[一-龥]".repeat(3000);
    let error = Regex::parse_alone(&text, Plus::Union).unwrap_err();
    assert_eq!(error.message, Exceeded::RegexSize.to_string());
    assert!(error.span.end < text.len() / 10);
}

#[test]
fn printing_then_parsing_keeps_the_language_in_every_notation() {
    let alphabets = ["ab", "01", "+(", "e0\\", "U.!", "eps", " ,Σ", "{2}"]
        .map(|symbols| Alphabet::sorted(symbols.chars()));
    let mut dice = Dice::new(1);
    for _ in 0..2000 {
        let alphabet = dice.pick(&alphabets);
        let original = random_regex(&mut dice, alphabet, 3);
        for (notation, ascii) in Notation::ALL.into_iter().cartesian_product([false, true]) {
            let style = Style { notation, ascii };
            for printed in [original.print(style), original.spell_out(style)] {
                let known = Regex::parse(&printed, Dialect::over(alphabet, notation.plus()));
                for parsed in [known, Regex::parse_alone(&printed, notation.plus())] {
                    let parsed = parsed.unwrap_or_else(|error| panic!("{printed}: {error}"));
                    assert!(same_language(&nfa_of(&original), &nfa_of(&parsed)), "{printed}");
                }
            }
        }
    }
}

#[test]
fn the_engine_agrees_with_the_regex_crate_on_short_words() {
    let mut dice = Dice::new(2);
    let words = words(&ab(), 6);
    for _ in 0..2000 {
        let regex = random_regex(&mut dice, &ab(), 4);
        let (judge, nfa) = (crate_regex(&regex), nfa_of(&regex));
        for word in &words {
            assert_eq!(nfa.accepts(word), judge.is_match(word), "{regex:?} on {word:?}");
        }
    }
}

#[test]
fn any_text_is_read_or_refused_at_a_real_place() {
    let pieces = "ab01|∪+U·.*^⁺?{},()[]-\\eεΣ∅! \u{301}\0".chars().collect_vec();
    let mut dice = Dice::new(3);
    for _ in 0..50_000 {
        let text: String = (0..dice.below(10)).map(|_| *dice.pick(&pieces)).collect();
        for parsed in [over_ab(&text), Regex::parse_alone(&text, Plus::OneOrMore)] {
            if let Err(error) = parsed {
                assert!(text.get(error.span.clone()).is_some(), "{text:?}");
            }
        }
    }
}

#[test]
fn writing_counts_out_keeps_the_language() {
    let (mut dice, words) = (Dice::new(4), words(&ab(), 5));
    for _ in 0..500 {
        let regex = random_regex(&mut dice, &ab(), 3);
        let plain = regex.without_counts().unwrap();
        assert!(!plain.print(Style::default()).contains(['{', '⁺']), "{plain:?}");
        let (before, after) = (crate_regex(&regex), crate_regex(&plain));
        assert!(
            words.iter().all(|word| before.is_match(word) == after.is_match(word)),
            "{regex:?}"
        );
    }
    assert_eq!(regex(&format!("a{}", "⁺".repeat(30))).without_counts(), Err(Exceeded::RegexSize));
}

/// `text` must have the words that the regex crate finds for `pattern`.
#[track_caller]
fn assert_means(text: &str, dialect: Dialect, pattern: &str) {
    let judge = ::regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let nfa = nfa_of(&Regex::parse(text, dialect).unwrap_or_else(|it| panic!("{text}: {it}")));
    for word in words(&ab(), 4) {
        assert_eq!(nfa.accepts(&word), judge.is_match(&word), "{text} on {word:?}");
    }
}

#[test]
fn latex_is_read_with_or_without_an_alphabet() {
    for (text, pattern) in [
        (r"(b+\epsilon)a", "b?a"),
        (r"\emptyset^*", ""),
        (r"\varnothing \cup \phi \lor a", "a"),
        (r"\varepsilon\lambda\Lambda\eps a", "a"),
        (r"\Sigma^{*}\cdot a\circ b", ".*ab"),
        (r"\left(a \mid b\right)^{+}", ".+"),
        (r"a^\ast b^{\star}a^{ 2 }", "a*b*aa"),
        (r"\e a", "a"),
    ] {
        assert_means(text, Dialect::over(&ab(), Plus::Union), pattern);
        assert_means(text, Dialect::open(&ab(), Plus::Union), pattern);
    }
    assert!(nfa_of(&regex(r"\\cup")).accepts(r"\cup"));
}

#[test]
fn an_unknown_name_is_refused_whole() {
    for (text, fault) in [
        (r"a\eta b", r"\eta"),
        (r"\epsilona", r"\epsilona"),
        (r"a \cap b", r"\cap"),
        (r"\Union", r"\Union"),
        (r"é\cup", r"\cup"),
    ] {
        let error = Regex::parse_alone(text, Plus::Union).unwrap_err();
        assert_eq!(&text[error.span], fault);
    }
}

#[test]
fn e_is_the_empty_word_where_it_is_no_symbol() {
    for (text, pattern) in [("e", ""), ("(e|a)b", "a?b"), ("ea*e", "a*"), ("empty+e", "")] {
        assert_means(text, Dialect::over(&ab(), Plus::Union), pattern);
    }
    let with_e = Alphabet::sorted("ae".chars());
    assert_eq!(Regex::parse("e", Dialect::over(&with_e, Plus::Union)), Ok(Regex::symbol('e')));
}

#[test]
fn a_dot_is_any_symbol_for_programmers() {
    for text in ["a.b", ".*bb", ".", "a+.", "(.b)+|..", ".{2}a?"] {
        assert_means(text, Dialect::over(&ab(), Notation::Programmer.plus()), text);
    }
    let with_dot = Alphabet::sorted("a.".chars());
    let read = Regex::parse(".", Dialect::over(&with_dot, Notation::Programmer.plus()));
    assert_eq!(read, Ok(Regex::symbol('.')));
}

#[test]
fn format_1_keeps_its_readings_and_its_refusals() {
    let letters = Alphabet::sorted("abpsilon".chars());
    let dialect = Dialect::over(&letters, Notation::Programmer.plus()).as_in_format_1();
    for (text, printed) in [("a.b", "ab"), (r"\epsilon", "εpsilon"), (r"\ea", "εa")] {
        assert_eq!(Regex::parse(text, dialect).unwrap().print(Style::default()), printed);
    }
    for text in [".*b", "e|a", "a^{*}", r"a\cup b"] {
        assert!(Regex::parse(text, dialect).is_err(), "{text}");
    }
}

#[test]
fn what_may_be_meant_as_a_sign_is_doubted_once() {
    for (text, doubted) in [
        ("(0 U 1)*U0", "U"),
        ("(e|0)1*", "e"),
        ("a+$", "$"),
        ("(a|b)*a(a|b)*&~(b*)", "& ~"),
        ("a|EPS|empty", "EPS empty"),
        ("a or b", "or"),
        ("'a²'", "' ²"),
        (r"\{a,b\}^*", "{ ,"),
        (r"a\;b", ";"),
        (r"(a|b|c|d|e)*", ""),
        (r"\$[$&e-g]\-a{1,2}\U", ""),
        (r"(\epsilon \cup a).b", ""),
    ] {
        let doubts = regex(text).doubts(text, &Alphabet::default());
        assert_eq!(doubts.iter().map(|it| &text[it.span.clone()]).join(" "), doubted, "{text}");
    }
}
