//! The subset construction on random NFAs, against the definitions.

use std::collections::BTreeSet;

use super::faulty::SetTask;
use super::student::{answer, diagnosis};
use super::*;
use crate::automaton::{Automaton, StateId};
use crate::drill::{Question, Step};
use crate::notation::{Notation, PrintOptions};
use crate::random::SeededRng;
use crate::testing::{PlainSet, random_nfa};

struct SubsetRun {
    nfa: Automaton,
    rng: SeededRng,
    /// The sets that have been found.
    rows: BTreeSet<PlainSet>,
}

impl SubsetRun {
    fn names(&self, set: &PlainSet) -> Vec<&str> {
        set.iter().map(|&state| self.nfa.name(state)).collect()
    }

    fn spell(&mut self, set: &PlainSet) -> String {
        let names = set.iter().map(|&state| self.nfa.name(state)).collect_vec();
        spelling::set(&mut self.rng, &names)
    }

    /// Tries every faulty answer and a random one, and gives the right one.
    fn try_sets(&mut self, question: &Question, task: &SetTask) -> String {
        let (right, faulty) = (task.answer(&[]).unwrap(), task.every_result());
        let random = self.nfa.states().filter(|_| self.rng.chance(50)).collect();
        for set in faulty.iter().map(|(_, set)| set).chain([&random]).unique() {
            let text = self.spell(set);
            let said = diagnosis(question, &text, PrintOptions::default());
            assert_eq!(said.is_none(), *set == right, "{text} in {:?}", self.nfa);
            if let Some(named) = said.and_then(|said| said.mistake) {
                let fits = faulty.iter().any(|(code, result)| *code == named.code && result == set);
                assert!(
                    fits || task.can_give(named.code, set),
                    "{} for {text} in {:?}",
                    named.code,
                    self.nfa
                );
            }
        }
        self.rows.insert(right.clone());
        self.spell(&right)
    }

    fn try_accepting(&mut self, question: &Question) -> String {
        let accepts = |state: &StateId| self.nfa.is_accepting(*state);
        let rows = |rule: &dyn Fn(&PlainSet) -> bool| {
            self.rows.iter().filter(|set| rule(set)).map(|set| self.names(set)).collect_vec()
        };
        let right = rows(&|set| set.iter().any(accepts));
        let strict = rows(&|set| !set.is_empty() && set.iter().all(accepts));
        let mut rng = self.rng.clone();
        let said = diagnosis(question, &spelling::sets(&mut rng, &strict), PrintOptions::default());
        assert_eq!(said.is_some(), strict != right);
        assert!(said.and_then(|it| it.mistake).is_none_or(|it| it.code == "all-members-accepting"));
        spelling::sets(&mut rng, &right)
    }

    fn try_step(&mut self, question: &Question) -> String {
        let (Step { name, .. }, nfa) = (question.step(), self.nfa.clone());
        if name == "accepting" {
            return self.try_accepting(question);
        }
        let task = SetTask::of(&nfa, &question.step()).unwrap();
        self.try_sets(question, &task)
    }
}

#[test]
fn verdicts_and_diagnoses_are_true_in_any_order_and_spelling() {
    for seed in 0..3000 {
        let mut rng = SeededRng::new(seed);
        let states = rng.between(1, 5);
        let mut nfa = Automaton::from(random_nfa(&mut rng, states));
        if rng.chance(50) {
            nfa = Automaton::new(nfa.nfa().clone(), ('A'..).take(states).collect());
        }
        let problem = Problem::new(nfa.clone(), Problem::default());
        let mut drill = kind("subset").start(&problem).unwrap();
        let mut run = SubsetRun { nfa, rng, rows: BTreeSet::new() };
        while !drill.is_finished() {
            let position = run.rng.below(drill.questions().len());
            let right = run.try_step(&drill.questions().nth(position).unwrap());
            answer(&mut drill, position, &right, Notation::Standard);
        }
        let result = drill.outcome(PrintOptions::default()).unwrap().result;
        check_result(kind("subset"), &problem, &result, Notation::Standard);
    }
}
