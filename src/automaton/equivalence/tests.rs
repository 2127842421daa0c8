use itertools::Itertools;

use crate::automaton::{
    ComparedSide, DistinguishingWord, Edge, Gnfa, GnfaNormalization, Nfa, StateId,
};
use crate::limits::{Budget, LimitExceeded};
use crate::random::SeededRng;
use crate::regex::{Regex, RegexNode};
use crate::testing::*;

fn nfa(text: &str) -> Nfa {
    nfa_of(&regex(text))
}

/// The verdict as a student's answer would get it.
fn verdict(left: &Nfa, right: &Nfa) -> Option<String> {
    left.difference(right, &mut Budget::for_answer()).unwrap().map(|witness| witness.word)
}

fn assert_judges_agree(left: &Nfa, right: &Nfa) {
    let witness = left.difference(right, &mut Budget::default()).unwrap();
    let length = witness.as_ref().map(|witness| witness.word.len());
    assert_eq!(length, plain_difference(left, right), "{left:?} {right:?}");
    if let Some(DistinguishingWord { word, accepted_by }) = witness {
        assert_eq!(plain_accepts(left, &word), accepted_by == ComparedSide::Left);
        assert_eq!(plain_accepts(right, &word), accepted_by == ComparedSide::Right);
    }
}

#[test]
fn near_neighbours_get_the_plain_verdict() {
    let mut rng = SeededRng::new(1);
    for round in 0..6000 {
        let left = random_nfa(&mut rng, 2 + round % 11);
        let [from, to] = [(); 2].map(|()| StateId::new(rng.below(left.state_count())));
        let added = Edge::new(from, *rng.pick(&['a', 'b']), to);
        let dropped = *rng.pick(left.edges());
        let edges = left.edges().iter().copied().filter(|&edge| edge != dropped);
        let right = left.with_edges(edges.chain([added]));
        assert_judges_agree(&left, &right);
        let dfa = right.determinize(&mut Budget::default()).unwrap().dfa;
        assert_judges_agree(&dfa.minimize().to_nfa(), &left);
    }
}

#[test]
fn a_word_outside_is_a_shortest_word_that_the_union_adds() {
    let mut rng = SeededRng::new(2);
    for _ in 0..4000 {
        let [inner, outer] = [3, 5].map(|depth| random_regex(&mut rng, &ab(), depth));
        let union = nfa_of(&Regex::union([inner.clone(), outer.clone()]));
        let (inner, outer) = (nfa_of(&inner), nfa_of(&outer));
        let word = inner.word_outside(&outer, &mut Budget::default()).unwrap();
        assert_eq!(word.as_ref().map(String::len), plain_difference(&union, &outer));
        assert!(word.is_none_or(|w| plain_accepts(&inner, &w) && !plain_accepts(&outer, &w)));
        assert_judges_agree(&union, &outer);
    }
}

#[test]
fn an_exponential_dfa_is_never_built() {
    let (left, right) = (nfa("(a|b)*a(a|b)^40"), nfa("(a*b*)*a(a|b)^40"));
    let small = || Budget::with_max_states(200);
    assert_eq!(left.difference(&right, &mut small()), Ok(None));
    assert_eq!(left.word_outside(&right, &mut small()), Ok(None));
    let witness = left.difference(&nfa("(a*b*)*a(a|b)^41"), &mut small()).unwrap().unwrap();
    assert_eq!((witness.word.len(), witness.accepted_by), (41, ComparedSide::Left));
}

#[test]
fn a_long_word_is_within_the_budget_of_an_answer() {
    let mut rng = SeededRng::new(3);
    let word: String = (0..18_000).map(|_| *rng.pick(&['a', 'b'])).collect();
    assert_eq!(verdict(&nfa(&word), &nfa(&word)), None);
    assert_eq!(verdict(&nfa(&word), &nfa(&format!("{word}a"))), Some(word));
}

#[test]
fn large_dfas_take_linear_work() {
    // Every state equals every other, and the product has ten billion states.
    let cycle = |length| {
        let edges =
            (0..length).map(|at| Edge::new(StateId::new(at), 'a', StateId::new((at + 1) % length)));
        Nfa::new(ab(), length, StateId::new(0), StateId::all(length).collect(), edges)
    };
    assert_eq!(verdict(&cycle(100_000), &cycle(100_001)), None);
}

fn eliminated(automaton: &Nfa, rng: &mut SeededRng) -> Regex {
    let mut gnfa = Gnfa::new(automaton, GnfaNormalization::Always);
    let mut order = gnfa.inner().collect_vec();
    rng.shuffle(&mut order);
    for state in order {
        gnfa.eliminate(state).unwrap();
    }
    gnfa.result()
}

/// With every union turned round, and an ε after every concatenation.
fn respelled(regex: &Regex) -> Regex {
    let operands = regex.term().operands().iter().map(respelled);
    match regex.term() {
        RegexNode::Union(_) => RegexNode::Union(operands.rev().collect()).into(),
        RegexNode::Concat(_) => {
            RegexNode::Concat(operands.chain([Regex::epsilon()]).collect()).into()
        }
        RegexNode::Star(_) => Regex::union(operands).star(),
        _ => regex.clone(),
    }
}

#[test]
fn long_labels_are_within_the_budget_of_an_answer() {
    let mut rng = SeededRng::new(4);
    let labels = (0..300).map(|_| eliminated(&random_nfa(&mut rng, 10), &mut rng));
    let long = labels.filter(|label| (1000..10_000).contains(&label.size())).collect_vec();
    assert!(long.len() > 10);
    for label in long {
        assert_eq!(verdict(&nfa_of(&label), &nfa_of(&respelled(&label))), None);
    }
}

#[test]
fn two_eliminations_of_a_dfa_are_within_the_budget_of_an_answer() {
    let mut rng = SeededRng::new(5);
    for _ in 0..100 {
        let dfa = random_dfa(&mut rng, 10);
        let [first, second] = [(); 2].map(|()| nfa_of(&eliminated(&dfa, &mut rng)));
        assert_eq!(verdict(&first, &second), None);
        let neighbour = dfa.with_edges(dfa.edges()[1..].iter().copied());
        let length = verdict(&first, &neighbour).map(|word| word.len());
        assert_eq!(length, plain_difference(&dfa, &neighbour));
    }
}

#[test]
fn merging_bisimilar_states_keeps_the_language_of_each() {
    let mut rng = SeededRng::new(6);
    for round in 0..3000 {
        let nfa = match round % 2 {
            0 => random_nfa(&mut rng, 1 + round % 7),
            _ => nfa_of(&random_regex(&mut rng, &ab(), 4)),
        };
        let (merged, new_ids) = nfa.merge_bisimilar(&mut Budget::default()).unwrap();
        assert_eq!(merged.start(), new_ids[nfa.start().index()]);
        for (old, new) in nfa.states().zip(new_ids) {
            assert!(same_language(&nfa.with_start(old), &merged.with_start(new)), "{nfa:?}");
        }
    }
}

#[test]
fn a_comparison_that_cannot_be_pruned_is_refused() {
    let counters = nfa("(a^29)*|(a^31)*|(a^37)*|a*");
    let refusal =
        counters.word_outside(&nfa("(a^5000)*a{0,4999}"), &mut Budget::with_max_states(99));
    assert_eq!(refusal, Err(LimitExceeded::States(99)));
}
