use itertools::Itertools;

use crate::automaton::{Gnfa, Nfa, Normalize};
use crate::limits::Budget;
use crate::notation::Style;
use crate::random::Dice;
use crate::regex::{Regex, Term};
use crate::testing::*;

fn shortest(nfa: &Nfa) -> Regex {
    nfa.to_regex(&mut Budget::default()).unwrap()
}

fn minimal_dfa(text: &str) -> Nfa {
    nfa_of(&regex(text)).determinize(&mut Budget::default()).unwrap().dfa.minimize().to_nfa()
}

/// No count, no ε or ∅ inside, and nothing like `(a*)?`, `(a?)*` or `a*a*`.
fn is_tidy(regex: &Regex) -> bool {
    let is_doubled = |(x, y): (&Regex, &Regex)| x == y && matches!(x.term(), Term::Star(_));
    let top = match regex.term() {
        Term::Empty | Term::Epsilon | Term::Repeat { .. } => false,
        Term::Star(inner) | Term::Optional(inner) => !inner.is_nullable(),
        Term::Concat(factors) => !factors.iter().tuple_windows().any(is_doubled),
        Term::Symbol(_) | Term::Union(_) => true,
    };
    top && regex.term().operands().iter().all(is_tidy)
}

#[test]
fn the_regex_is_right_and_tidy() {
    let mut dice = Dice::new(1);
    for round in 0..450 {
        let nfa = match round % 3 {
            0 => random_nfa(&mut dice, 1 + round % 8),
            1 => random_dfa(&mut dice, 1 + round % 7),
            _ => nfa_of(&random_regex(&mut dice, &ab(), 4)),
        };
        let found = shortest(&nfa);
        assert!(same_language(&nfa, &nfa_of(&found)), "{nfa:?}");
        assert!(
            matches!(found.term(), Term::Empty | Term::Epsilon) || is_tidy(&found),
            "{found:?}"
        );
    }
}

#[test]
fn it_beats_the_best_plain_order() {
    let mut dice = Dice::new(2);
    let (mut ours, mut plain) = (0, 0);
    for _ in 0..40 {
        let dfa = random_dfa(&mut dice, 5).determinize(&mut Budget::default()).unwrap().dfa;
        let dfa = dfa.minimize().to_nfa();
        let lengths = dfa.states().permutations(dfa.state_count()).map(|order| {
            let mut gnfa = Gnfa::new(&dfa, Normalize::Always);
            order.into_iter().try_for_each(|state| gnfa.eliminate(state)).unwrap();
            gnfa.result().symbols().count()
        });
        plain += lengths.min().unwrap();
        ours += shortest(&dfa).symbols().count();
    }
    assert!(ours * 10 <= plain * 9, "{ours} against {plain}");
}

#[test]
fn a_textbook_language_gets_its_textbook_regex_back() {
    for text in [
        "(a|b)*bb(a|b)*",
        "(a|b)*aba(a|b)*",
        "(a|b)*abb",
        "(a|b)*(aa|bb)(a|b)*",
        "(a|b)*a(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)",
        "(b|ab*a)*",
        "a*b*c*",
        "aaa*",
        "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*",
    ] {
        assert_eq!(shortest(&minimal_dfa(text)).print(Style::default()), text);
    }
}

#[test]
fn a_long_chain_gives_its_word() {
    let word = "abb".repeat(6000);
    assert_eq!(shortest(&minimal_dfa(&word)).print(Style::default()), word);
}

#[test]
fn a_longer_regex_is_preferred_to_one_nested_too_deep() {
    let found = shortest(&minimal_dfa("a{0,2000}"));
    assert!(found.size() < 5 * 2000 && found.clone().within_limits().is_ok());
    assert!(is_tidy(&found));
}

#[test]
fn an_nfa_with_a_huge_dfa_is_not_determinised() {
    assert_eq!(shortest(&nfa_of(&regex("(a*b*)*a(a|b){40}"))).size(), 83);
}
