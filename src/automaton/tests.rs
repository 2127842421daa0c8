use itertools::Itertools;

use super::*;
use crate::limits::Budget;
use crate::notation::PrintOptions;
use crate::random::SeededRng;
use crate::testing::*;

fn random_nfas(seed: u64, count: usize) -> impl Iterator<Item = Nfa> {
    let mut rng = SeededRng::new(seed);
    (0..count).map(move |round| random_nfa(&mut rng, 1 + round % 6))
}

fn minimal(nfa: &Nfa) -> Dfa {
    nfa.determinize(&mut Budget::default()).unwrap().dfa.minimize()
}

#[test]
fn determinizing_and_removing_epsilon_keep_the_language() {
    for nfa in random_nfas(1, 2000) {
        let dfa = nfa.determinize(&mut Budget::default()).unwrap().dfa.to_nfa();
        assert!(
            dfa.is_deterministic() && dfa.is_complete() && same_language(&nfa, &dfa),
            "{nfa:?}"
        );
        for convention in [
            EpsilonRemovalOrder::Both,
            EpsilonRemovalOrder::Before,
            EpsilonRemovalOrder::BothStartOnly,
        ] {
            let free = nfa.without_epsilon(convention, &mut Budget::default()).unwrap();
            assert!(!free.has_epsilon_moves() && same_language(&nfa, &free), "{nfa:?}");
        }
    }
}

#[test]
fn no_two_states_of_a_minimal_dfa_have_one_language() {
    for nfa in random_nfas(2, 2000) {
        let dfa = minimal(&nfa).to_nfa();
        assert!(same_language(&nfa, &dfa), "{nfa:?}");
        assert_eq!(dfa.reachable(), dfa.states().collect_vec());
        for (first, second) in dfa.states().tuple_combinations() {
            assert!(!same_language(&dfa.with_start(first), &dfa.with_start(second)), "{nfa:?}");
        }
    }
}

#[test]
fn each_subset_is_the_closed_set_that_its_word_leads_to() {
    for nfa in random_nfas(8, 1000) {
        let subsets = nfa.determinize(&mut Budget::default()).unwrap();
        let dfa = subsets.dfa.to_nfa();
        assert_eq!(dfa.reachable(), dfa.states().collect_vec());
        assert!(dfa.states().map(|state| subsets.members(state)).all_unique());
        let members = |state| subsets.members(state).iter().collect::<PlainSet>();
        assert_eq!(members(Dfa::START), plain_closure(&nfa, [nfa.start()].into()));
        for edge in dfa.edges() {
            let moved = plain_step(&nfa, &members(edge.from), edge.label);
            assert_eq!(members(edge.to), plain_closure(&nfa, moved));
        }
    }
}

#[test]
fn large_dfas_are_minimised() {
    assert_eq!(minimal(&nfa_of(&regex("a{200000}"))).state_count(), 200_002);
    assert_eq!(minimal(&nfa_of(&regex("(a|b)*a(a|b){13}"))).state_count(), 1 << 14);
    assert_eq!(minimal(&nfa_of(&regex("(a{300})*|(a{200})*|(a{100})*"))).state_count(), 100);
}

#[test]
fn a_witness_is_real_and_shortest() {
    let mut rng = SeededRng::new(3);
    for left in random_nfas(4, 4000) {
        // Dropping one edge gives a close neighbour, where witnesses are long or absent.
        let dropped = *rng.pick(left.edges());
        let right = left.with_edges(left.edges().iter().copied().filter(|&edge| edge != dropped));
        let witness = right.difference(&left, &mut Budget::default()).unwrap();
        let length = plain_difference(&left, &right);
        assert_eq!(witness.as_ref().map(|witness| witness.word.len()), length, "{left:?}");
        if let Some(DistinguishingWord { word, accepted_by }) = witness {
            assert_eq!(accepted_by, ComparedSide::Right);
            assert!(plain_accepts(&left, &word) && !plain_accepts(&right, &word));
        }
        let outside = left.word_outside(&right, &mut Budget::default()).unwrap();
        assert_eq!(outside.map(|word| word.len()), length);
        assert_eq!(right.word_outside(&left, &mut Budget::default()), Ok(None));
    }
}

#[test]
fn elimination_keeps_the_language_in_any_order() {
    let mut rng = SeededRng::new(5);
    for nfa in random_nfas(6, 2000) {
        let mut gnfa =
            Gnfa::new(&nfa, *rng.pick(&[GnfaNormalization::Always, GnfaNormalization::AsNeeded]));
        let mut order = gnfa.inner().collect_vec();
        rng.shuffle(&mut order);
        for state in order {
            gnfa.eliminate(state).unwrap();
        }
        assert!(same_language(&nfa, &nfa_of(&gnfa.result())), "{nfa:?}");
    }
}

#[test]
fn an_accepting_path_reads_the_word() {
    for (nfa, word) in random_nfas(7, 300).cartesian_product(words(&ab(), 3)) {
        let path = nfa.accepting_path(&word);
        assert_eq!(path.is_some(), plain_accepts(&nfa, &word));
        let Some(path) = path else { continue };
        let end =
            path.iter().try_fold(nfa.start(), |at, edge| (edge.from == at).then_some(edge.to));
        let read = path.iter().filter(|edge| edge.label != Label::Epsilon).map(|edge| edge.label);
        assert!(nfa.is_accepting(end.unwrap()) && read.eq(word.chars().map(Label::Symbol)));
    }
}

/// Small inputs that other automata tools have got wrong.
mod pitfalls {
    use super::*;

    fn has_language(nfa: &Nfa, text: &str) -> bool {
        same_language(nfa, &nfa_of(&regex(text)))
    }

    fn subsets(automaton: &Automaton) -> Vec<String> {
        let subsets = automaton.determinize(&mut Budget::default()).unwrap();
        StateId::all(subsets.dfa.state_count())
            .map(|state| automaton.names().set(&subsets.members(state), PrintOptions::default()))
            .collect()
    }

    fn printed_regex(nfa: &Nfa) -> String {
        nfa.to_regex(&mut Budget::default()).unwrap().print(PrintOptions::default())
    }

    #[test]
    fn the_start_is_closed() {
        let nfa = automaton("0", &["1"], "0 ε 2; 2 a 1; 1 a 1");
        assert_eq!(subsets(&nfa)[0], "{0,2}");
        assert!(has_language(&minimal(&nfa).to_nfa(), "aa*"));
    }

    #[test]
    fn a_closure_follows_a_chain() {
        let nfa = automaton("1", &["3"], "1 a 1; 2 b 2; 3 c 3; 1 ε 2; 2 ε 3");
        assert_eq!(subsets(&nfa)[0], "{1,2,3}");
        assert!(nfa.accepts("ccccc"));
    }

    #[test]
    fn an_epsilon_cycle_ends() {
        let nfa = automaton("1", &["2"], "1 ε 2; 2 ε 1");
        assert!(nfa.states().all(|state| nfa.closure(&state.into()).len() == 2));
        assert_eq!(printed_regex(&nfa), "ε");
    }

    #[test]
    fn a_loop_and_an_exit_on_one_symbol() {
        assert_eq!(subsets(&automaton("0", &["1"], "0 a 0; 0 a 1")), ["{0}", "{0,1}"]);
    }

    #[test]
    fn set_names_never_clash() {
        let nfa = automaton("s", &[], "s a 0; s a 1; s b 0,1");
        assert_eq!(subsets(&nfa), ["{s}", "{0,1}", "{\"0,1\"}", "∅"]);
    }

    #[test]
    fn renumbering_keeps_the_start() {
        for text in ["a?", "|a"] {
            let dfa = minimal(&nfa_of(&regex(text))).to_nfa();
            let accepted = words(&ab(), 4).into_iter().filter(|word| dfa.accepts(word));
            assert_eq!(accepted.collect_vec(), ["", "a"]);
        }
    }

    #[test]
    fn a_partial_dfa_is_minimised_with_its_dead_state() {
        let dfa = minimal(&automaton("0", &["2", "4"], "0 a 1; 1 b 2; 2 c 3; 3 b 4"));
        assert_eq!(dfa.state_count(), 6);
        assert!(has_language(&dfa.to_nfa(), "ab|abcb"));
    }

    #[test]
    fn a_star_does_not_reuse_a_state_with_a_loop() {
        let nfa = nfa_of(&regex("(ab*)*"));
        assert!(has_language(&nfa, "ε|a(a|b)*") && !nfa.accepts("bb"));
    }

    #[test]
    fn a_star_is_printed_with_its_operand() {
        assert_eq!(printed_regex(&minimal(&nfa_of(&regex("a*"))).to_nfa()), "a*");
    }

    #[test]
    fn the_empty_language_has_a_regex() {
        assert_eq!(printed_regex(&automaton("0", &[], "0 a 0")), "∅");
    }

    #[test]
    fn epsilon_is_a_word() {
        let witness =
            nfa_of(&regex("ε|∅")).difference(&nfa_of(&regex("∅")), &mut Budget::default());
        assert_eq!(
            witness,
            Ok(Some(DistinguishingWord { word: String::new(), accepted_by: ComparedSide::Left }))
        );
    }
}

#[test]
fn several_starts_give_the_union_of_their_languages() {
    let budget = &mut Budget::default();
    for single in random_nfas(9, 90) {
        let (first, second) = (single.start(), StateId::new(0));
        let nfa = single.with_start(StateSet::from_iter([first, second]));
        let regex = Nfa::from_regex(&nfa.to_regex(budget).unwrap(), budget).unwrap();
        let free = nfa.without_epsilon(EpsilonRemovalOrder::BothStartOnly, budget).unwrap();
        let forms = [nfa.clone(), nfa.with_one_start(), minimal(&nfa).to_nfa(), regex, free];
        for word in crate::testing::words(nfa.alphabet(), 4) {
            let from = |start| crate::testing::plain_accepts(&single.with_start(start), &word);
            let is_in_union = from(first) || from(second);
            assert!(forms.iter().all(|form| form.accepts(&word) == is_in_union), "{nfa:?} {word}");
            assert_eq!(nfa.accepting_path(&word).is_some(), is_in_union);
        }
        let is_same = nfa.difference(&single, budget).unwrap().is_none();
        assert_eq!(is_same, same_language(&nfa, &single), "{nfa:?}");
    }
}
