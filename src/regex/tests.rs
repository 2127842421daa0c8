use super::parse::RegexErrorKind::*;
use super::*;
use crate::alphabet::NotInAlphabet;
use crate::notation::{Notation, PlusMeaning, PrintOptions};

use crate::testing::{ab, nfa_of, regex, words};

fn over_ab(text: &str) -> Result<Regex, RegexError> {
    Regex::parse(text, RegexDialect::over(&ab(), PlusMeaning::Union))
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
        let parsed = Regex::parse(word, RegexDialect::over(&alphabet, PlusMeaning::Union)).unwrap();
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
fn errors_have_a_kind_and_point_at_the_fault() {
    let unknown = |symbol| NotInAlphabet(symbol, ab());
    for (text, before, fault, kind, words) in [
        (" ", "", " ", Blank, "type a regex"),
        ("a(b|a", "a", "(", UnclosedBracket, "never closed"),
        ("ab)a", "ab", ")", UnopenedBracket, "closes nothing"),
        ("a|*b", "a|", "*", MissingOperand("*".into()), "needs a regex before"),
        ("a∪", "a", "∪", UnfinishedUnion("∪".into()), "each side"),
        ("+a", "", "+", UnfinishedUnion("+".into()), "each side"),
        ("a·", "a", "·", UnfinishedConcat("·".into()), "each side"),
        ("abc", "ab", "c", UnknownSymbol(unknown('c')), "not in the alphabet {a,b}"),
        ("aE", "a", "E", MisspeltEmpty(unknown('E')), "no word at all is {}"),
        ("a,b", "a", ",", Comma, "no commas"),
        ("{a}", "", "{", StrayBrace, "as in a{2,3};"),
        ("a{3,2}", "a", "{3,2}", BackwardCount, "smaller"),
        ("a^b", "a", "^", MissingExponent, "after `^`"),
        ("[ab", "", "[", UnclosedBracket, "never closed"),
        ("[b-a]", "[", "b-a", BackwardRange, "backwards"),
        ("[x-z]", "", "[x-z]", EmptyClass, "no symbol"),
        ("a\\d", "a", "\\d", UnknownEscape, "escapes"),
        ("a\\cap", "a", "\\cap", UnknownLatexName("cap".into()), "`\\cap` means nothing"),
        ("a\\", "a", "\\", TrailingBackslash, "backslash"),
    ] {
        let error = over_ab(text).unwrap_err();
        assert_eq!((&text[..error.span.start], &text[error.span.clone()]), (before, fault));
        assert_eq!(error.kind, kind);
        assert!(error.to_string().contains(words), "{text}: {error}");
    }
}

#[test]
fn nesting_and_size_are_limited() {
    let nested = |depth| format!("{}a{}", "(b|".repeat(depth), ")*a".repeat(depth));
    assert!(nfa_of(&over_ab(&nested(250)).unwrap()).accepts("a"));
    for (text, limit) in [
        (nested(251), LimitExceeded::RegexNesting),
        ("(".repeat(19_000), LimitExceeded::RegexNesting),
        (format!("a{}", "*".repeat(19_000)), LimitExceeded::RegexNesting),
        ("((a{100}){100}){101}".to_owned(), LimitExceeded::RegexSize),
        ("(){99999999999999999999999}".to_owned(), LimitExceeded::RegexSize),
    ] {
        assert_eq!(over_ab(&text).unwrap_err().kind, Limit(limit));
    }
}

#[test]
fn many_wide_classes_are_refused_before_all_are_built() {
    let text = "[一-龥]".repeat(3000);
    let error = Regex::parse_alone(&text, PlusMeaning::Union).unwrap_err();
    assert_eq!(error.kind, Limit(LimitExceeded::RegexSize));
    assert!(error.span.end < text.len() / 10);
}

#[test]
fn writing_counts_out_is_limited() {
    assert_eq!(
        regex(&format!("a{}", "⁺".repeat(30))).without_counts(),
        Err(LimitExceeded::RegexSize)
    );
}

/// `text` must have the words that the regex crate finds for `pattern`.
#[track_caller]
fn assert_means(text: &str, dialect: RegexDialect, pattern: &str) {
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
        assert_means(text, RegexDialect::over(&ab(), PlusMeaning::Union), pattern);
        assert_means(text, RegexDialect::open(&ab(), PlusMeaning::Union), pattern);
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
        let error = Regex::parse_alone(text, PlusMeaning::Union).unwrap_err();
        assert_eq!(&text[error.span], fault);
    }
}

#[test]
fn e_is_the_empty_word_where_it_is_no_symbol() {
    for (text, pattern) in [("e", ""), ("(e|a)b", "a?b"), ("ea*e", "a*"), ("empty+e", "")] {
        assert_means(text, RegexDialect::over(&ab(), PlusMeaning::Union), pattern);
    }
    let with_e = Alphabet::sorted("ae".chars());
    assert_eq!(
        Regex::parse("e", RegexDialect::over(&with_e, PlusMeaning::Union)),
        Ok(Regex::symbol('e'))
    );
}

#[test]
fn a_dot_is_any_symbol_for_programmers() {
    for text in ["a.b", ".*bb", ".", "a+.", "(.b)+|..", ".{2}a?"] {
        assert_means(text, RegexDialect::over(&ab(), Notation::Programmer.plus()), text);
    }
    let with_dot = Alphabet::sorted("a.".chars());
    let read = Regex::parse(".", RegexDialect::over(&with_dot, Notation::Programmer.plus()));
    assert_eq!(read, Ok(Regex::symbol('.')));
}

#[test]
fn format_1_keeps_its_readings_and_its_refusals() {
    let letters = Alphabet::sorted("abpsilon".chars());
    let dialect = RegexDialect::over(&letters, Notation::Programmer.plus()).as_in_format_1();
    for (text, printed) in [("a.b", "ab"), (r"\epsilon", "εpsilon"), (r"\ea", "εa")] {
        assert_eq!(Regex::parse(text, dialect).unwrap().print(PrintOptions::default()), printed);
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
