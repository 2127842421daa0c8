//! The subset construction on random NFAs, against the definitions.

use std::collections::BTreeSet;

use super::student::{answer, diagnosis};
use super::*;
use crate::automaton::{Automaton, Label, Nfa, StateId};
use crate::drill::{Question, Step};
use crate::notation::{Notation, Style};
use crate::random::Dice;
use crate::testing::{PlainSet, plain_closure, plain_step, random_nfa};

type Faulty = Vec<(&'static str, PlainSet)>;

/// The methods carried out whole, and those that are named only where no other fits.
fn faulty_closures(nfa: &Nfa, reached: &PlainSet) -> [Faulty; 2] {
    let hop = plain_step(nfa, reached, Label::Epsilon);
    let resting = reached
        .iter()
        .filter(|&&state| plain_step(nfa, &[state].into(), Label::Epsilon).is_empty());
    let onward = plain_closure(nfa, hop.clone());
    let backwards = plain_closure(&nfa.with_edges_reversed(), reached.clone());
    let mut whole = vec![("closure-skipped", reached.clone()), ("closure-one-hop", reached | &hop)];
    let mut in_part = vec![("closure-drops-self", onward.iter().chain(resting).copied().collect())];
    whole.extend((!hop.is_empty()).then_some(("closure-drops-self", onward)));
    in_part.push(("closure-backwards", &backwards | &plain_closure(nfa, reached.clone())));
    whole.push(("closure-backwards", backwards));
    in_part.extend(hop.is_empty().then_some(("closure-drops-self", PlainSet::new())));
    // Where there is no ε-move, nobody is taking a closure.
    if nfa.has_epsilon_moves() { [whole, in_part] } else { Default::default() }
}

fn faulty_moves(nfa: &Nfa, from: &PlainSet, symbol: char) -> Faulty {
    let step = |from: &PlainSet| plain_step(nfa, from, symbol.into());
    let close = |set| plain_closure(nfa, set);
    let reached = step(from);
    let [mut faulty, in_part] = faulty_closures(nfa, &reached);
    let other = if symbol == 'a' { 'b' } else { 'a' };
    faulty.push(("wrong-symbol", close(plain_step(nfa, from, other.into()))));
    let stuck: PlainSet =
        from.iter().copied().filter(|&state| step(&[state].into()).is_empty()).collect();
    for kept in stuck.iter().map(|&state| [state].into()).chain([stuck.clone()]) {
        let results = [close(&reached | &kept), &close(reached.clone()) | &kept];
        faulty.extend(results.map(|result| ("kept-stuck-state", result)));
    }
    let others = |member: StateId| step(&(from - &[member].into()));
    faulty.extend(from.iter().map(|&member| ("member-skipped", close(others(member)))));
    for &member in from {
        let targets = step(&[member].into());
        for &target in targets.iter().filter(|_| targets.len() > 1) {
            let taken = [[target].into(), &targets - &[target].into()];
            faulty.extend(taken.map(|taken| ("branch-missed", close(&others(member) | &taken))));
        }
    }
    [faulty, in_part].concat()
}

struct Run {
    nfa: Automaton,
    dice: Dice,
    /// The sets that have been found.
    rows: BTreeSet<PlainSet>,
}

impl Run {
    fn names(&self, set: &PlainSet) -> Vec<&str> {
        set.iter().map(|&state| self.nfa.name(state)).collect()
    }

    fn spell(&mut self, set: &PlainSet) -> String {
        let names = set.iter().map(|&state| self.nfa.name(state)).collect_vec();
        spelling::set(&mut self.dice, &names)
    }

    /// Tries every faulty answer and a random one, and gives the right one.
    fn try_sets(&mut self, question: &Question, right: PlainSet, faulty: &Faulty) -> String {
        let random = self.nfa.states().filter(|_| self.dice.chance(50)).collect();
        for set in faulty.iter().map(|(_, set)| set).chain([&random]).unique() {
            let text = self.spell(set);
            let said = diagnosis(question, &text, Style::default());
            let named = said.map(|said| said.mistake.map(|mistake| mistake.code));
            let first = faulty.iter().find(|(_, result)| result == set).map(|(code, _)| *code);
            assert_eq!(named, (*set != right).then_some(first), "{text} in {:?}", self.nfa);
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
        let mut dice = self.dice.clone();
        let said = diagnosis(question, &spelling::sets(&mut dice, &strict), Style::default());
        let named = said.map(|said| said.mistake.unwrap().code);
        assert_eq!(named, (strict != right).then_some("all-members-accepting"));
        spelling::sets(&mut dice, &right)
    }

    fn try_step(&mut self, question: &Question) -> String {
        let (Step { name, fields, .. }, nfa) = (question.step(), self.nfa.clone());
        if name == "accepting" {
            return self.try_accepting(question);
        }
        let (reached, faulty) = match &fields[..] {
            [("from", from), ("symbol", symbol)] => {
                let names = from.as_array().unwrap().iter().map(|name| name.as_str().unwrap());
                let from = names.map(|name| nfa.names().find(name).unwrap()).collect();
                let symbol = symbol.as_str().unwrap().parse::<char>().unwrap();
                (plain_step(&nfa, &from, symbol.into()), faulty_moves(&nfa, &from, symbol))
            }
            _ => ([nfa.start()].into(), faulty_closures(&nfa, &[nfa.start()].into()).concat()),
        };
        self.try_sets(question, plain_closure(&nfa, reached), &faulty)
    }
}

#[test]
fn verdicts_and_diagnoses_are_true_in_any_order_and_spelling() {
    for seed in 0..3000 {
        let mut dice = Dice::new(seed);
        let states = dice.between(1, 5);
        let mut nfa = Automaton::from(random_nfa(&mut dice, states));
        if dice.chance(50) {
            nfa = Automaton::new(nfa.nfa().clone(), ('A'..).take(states).collect());
        }
        let problem = Problem::new(nfa.clone(), Options::default());
        let mut drill = kind("subset").start(&problem).unwrap();
        let mut run = Run { nfa, dice, rows: BTreeSet::new() };
        while !drill.is_finished() {
            let position = run.dice.below(drill.questions().len());
            let right = run.try_step(&drill.questions().nth(position).unwrap());
            answer(&mut drill, position, &right, Notation::Standard);
        }
        let result = drill.outcome(Style::default()).unwrap().result;
        check_result(kind("subset"), &problem, &result, Notation::Standard);
    }
}
