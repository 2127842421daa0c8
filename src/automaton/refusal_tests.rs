//! Each kind of blow-up is refused, by the right limit. Most get a small budget, to be quick.

use super::{Edge, EpsilonRemovalOrder, Label, Nfa, StateId};
use crate::limits::{self, Budget, LimitExceeded};
use crate::random::SeededRng;
use crate::testing::*;

fn nfa(text: &str) -> Nfa {
    nfa_of(&regex(text))
}

fn refusal<T>(job: impl FnOnce(&mut Budget) -> Result<T, LimitExceeded>) -> Option<LimitExceeded> {
    Budget::default().attempt(20_000_000, job).err()
}

#[test]
fn a_subset_blow_up_meets_the_limit_on_states_before_that_on_work() {
    let states = |text| nfa(text).determinize(&mut Budget::default()).map(|s| s.dfa.state_count());
    assert_eq!(states("(a*b*)*a(a|b){25}"), Err(LimitExceeded::States(limits::STATES)));
    assert_eq!(states("(a|b)*a(a|b){19}"), Ok((1 << 20) + 1));
}

#[test]
fn the_limit_on_states_is_exact() {
    let word = nfa("a{98}");
    assert!(word.determinize(&mut Budget::with_max_states(100)).is_ok());
    assert_eq!(
        word.determinize(&mut Budget::with_max_states(99)).err(),
        Some(LimitExceeded::States(99))
    );
}

#[test]
fn large_subsets_and_wide_alphabets_run_out_of_work() {
    for text in ["(a?){100000}", "[一-龥]a{10000}"] {
        assert_eq!(
            refusal(|budget| nfa(text).determinize(budget)),
            Some(LimitExceeded::Work),
            "{text}"
        );
    }
}

#[test]
fn counts_over_many_operators_run_out_of_work() {
    let nested = regex(&format!("(a{}){{1000000}}", "?".repeat(200)));
    assert_eq!(refusal(|budget| Nfa::from_regex(&nested, budget)), Some(LimitExceeded::Work));
}

#[test]
fn a_long_epsilon_chain_is_refused_only_where_it_is_quadratic() {
    const LENGTH: usize = 100_000;
    let edges =
        (0..LENGTH).map(|at| Edge::new(StateId::new(at), Label::Epsilon, StateId::new(at + 1)));
    let chain = Nfa::new(ab(), LENGTH + 1, StateId::new(0), StateId::new(LENGTH).into(), edges);
    let removal = |budget: &mut _| chain.without_epsilon(EpsilonRemovalOrder::Both, budget);
    assert_eq!(refusal(removal), Some(LimitExceeded::Work));
    assert_eq!(chain.determinize(&mut Budget::default()).unwrap().dfa.state_count(), 2);
    assert_eq!(chain.to_regex(&mut Budget::default()), Ok(regex("ε")));
}

#[test]
fn a_comparison_of_large_sets_runs_out_of_work() {
    let (left, right) = (nfa("(a?){20000}"), nfa("a{0,20000}"));
    assert_eq!(refusal(|budget| left.difference(&right, budget)), Some(LimitExceeded::Work));
}

#[test]
fn a_regex_blow_up_meets_the_limit_on_size() {
    let dfa = random_dfa(&mut SeededRng::new(1), 200);
    assert_eq!(dfa.to_regex(&mut Budget::default()), Err(LimitExceeded::RegexSize));
}
