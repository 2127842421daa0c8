use itertools::Itertools;

use crate::automaton::{Gnfa, GnfaNormalization, Nfa};
use crate::limits::Budget;
use crate::notation::PrintOptions;
use crate::random::SeededRng;
use crate::regex::{Regex, RegexNode};
use crate::testing::*;

fn shortest(nfa: &Nfa) -> Regex {
    nfa.to_regex(&mut Budget::default()).unwrap()
}

fn minimal_dfa(text: &str) -> Nfa {
    nfa_of(&regex(text)).determinize(&mut Budget::default()).unwrap().dfa.minimize().to_nfa()
}

/// No count, no ε or ∅ inside, and nothing like `(a*)?`, `(a?)*` or `a*a*`.
fn is_tidy(regex: &Regex) -> bool {
    let is_doubled = |(x, y): (&Regex, &Regex)| x == y && matches!(x.term(), RegexNode::Star(_));
    let top = match regex.term() {
        RegexNode::Empty | RegexNode::Epsilon | RegexNode::Repeat { .. } => false,
        RegexNode::Star(inner) | RegexNode::Optional(inner) => !inner.is_nullable(),
        RegexNode::Concat(factors) => !factors.iter().tuple_windows().any(is_doubled),
        RegexNode::Symbol(_) | RegexNode::Union(_) => true,
    };
    top && regex.term().operands().iter().all(is_tidy)
}

#[test]
fn the_regex_is_right_and_tidy() {
    let mut rng = SeededRng::new(1);
    for round in 0..450 {
        let nfa = match round % 3 {
            0 => random_nfa(&mut rng, 1 + round % 8),
            1 => random_dfa(&mut rng, 1 + round % 7),
            _ => nfa_of(&random_regex(&mut rng, &ab(), 4)),
        };
        let found = shortest(&nfa);
        assert!(same_language(&nfa, &nfa_of(&found)), "{nfa:?}");
        assert!(
            matches!(found.term(), RegexNode::Empty | RegexNode::Epsilon) || is_tidy(&found),
            "{found:?}"
        );
    }
}

#[test]
fn it_beats_the_best_plain_order() {
    let mut rng = SeededRng::new(2);
    let (mut ours, mut plain) = (0, 0);
    for _ in 0..40 {
        let dfa = random_dfa(&mut rng, 5).determinize(&mut Budget::default()).unwrap().dfa;
        let dfa = dfa.minimize().to_nfa();
        let lengths = dfa.states().permutations(dfa.state_count()).map(|order| {
            let mut gnfa = Gnfa::new(&dfa, GnfaNormalization::Always);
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
        assert_eq!(shortest(&minimal_dfa(text)).print(PrintOptions::default()), text);
    }
}

#[test]
fn a_long_chain_gives_its_word() {
    let word = "abb".repeat(6000);
    assert_eq!(shortest(&minimal_dfa(&word)).print(PrintOptions::default()), word);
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
