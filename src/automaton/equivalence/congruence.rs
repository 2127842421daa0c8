//! What follows from assuming that some pairs of sets have equal languages.
//!
//! Transitivity is a union-find over whole sets, which is all that a DFA needs. Closure under union
//! treats an assumed pair as two rules, "a set that holds all of one side may gain the other", and
//! finds two sets equal if each grows to hold the other. To miss such a proof is safe, so proofs
//! get a fixed share of the effort, and where they do not help they cost only a constant factor.

use crate::automaton::StateId;
use crate::automaton::powerset::{Powerset, SetId};
use crate::automaton::scratch::ScratchSet;

/// Enough effort that a small comparison misses no proof.
const FIRST_ALLOWANCE: usize = 1_000_000;
/// What each member of a pair adds to the allowance.
const ALLOWANCE_PER_MEMBER: usize = 4;

#[derive(Clone, Copy)]
struct Rule {
    premise: SetId,
    gain: SetId,
}

pub struct Congruence {
    /// The union-find forest over sets.
    parents: Vec<usize>,
    /// Each rule waits at one member of its premise, so a proof meets only rules that may apply.
    waiting: Vec<Vec<Rule>>,
    /// A state of neither automaton that every proof starts with. Rules with no premise wait here.
    axiom: StateId,
    grown: ScratchSet,
    allowance: usize,
}

impl Congruence {
    pub fn new(states: usize) -> Self {
        Self {
            parents: Vec::new(),
            waiting: vec![Vec::new(); states + 1],
            axiom: StateId::new(states),
            grown: ScratchSet::new(states + 1),
            allowance: FIRST_ALLOWANCE,
        }
    }

    /// Whether a chain of assumed pairs joins the two.
    pub fn links(&mut self, left: SetId, right: SetId) -> bool {
        self.root(left) == self.root(right)
    }

    /// Assumes that the two are equal, and tells whether that is news. Adds its cost to `effort`.
    pub fn add(&mut self, left: SetId, right: SetId, sets: &Powerset, effort: &mut usize) -> bool {
        let (left_root, right_root) = (self.root(left), self.root(right));
        if left_root == right_root {
            return false;
        }
        self.parents.extend(self.parents.len()..sets.len());
        self.parents[left_root.max(right_root)] = left_root.min(right_root);

        let sizes = [left, right].map(|set| sets.members(set).len());
        if sizes.iter().any(|&size| size > 1) {
            self.allowance += ALLOWANCE_PER_MEMBER * (sizes[0] + sizes[1]);
            let before = self.allowance;
            let follows = self.grows_to(left, right, sets) && self.grows_to(right, left, sets);
            *effort += before - self.allowance;
            if follows {
                return false;
            }
        }
        for (premise, gain) in [(left, right), (right, left)] {
            let member = sets.members(premise).last().unwrap_or(&self.axiom);
            self.waiting[member.index()].push(Rule { premise, gain });
        }
        true
    }

    fn root(&mut self, set: SetId) -> usize {
        let mut at = set.index();
        while let Some(&parent) = self.parents.get(at).filter(|&&parent| parent != at) {
            self.parents[at] = self.parents[parent];
            at = self.parents[at];
        }
        at
    }

    /// Whether the rules grow `from` until it holds `goal`, before the allowance runs out.
    fn grows_to(&mut self, from: SetId, goal: SetId, sets: &Powerset) -> bool {
        self.grown.clear();
        self.grown.insert_all(sets.members(from));
        self.grown.insert_all(&[self.axiom]);
        let mut missing = sets.members(goal);
        let mut visited = 0;
        loop {
            missing = &missing[self.count_held(missing)..];
            match self.grown.members().get(visited) {
                Some(&state) if !missing.is_empty() && self.allowance > 0 => {
                    self.apply_rules_at(state, sets);
                }
                _ => return missing.is_empty(),
            }
            visited += 1;
        }
    }

    /// A rule whose premise is not yet held moves on, to wait at a member that is missing.
    fn apply_rules_at(&mut self, state: StateId, sets: &Powerset) {
        const EFFORT_PER_RULE: usize = 4;
        let mut position = 0;
        while self.allowance > 0
            && let Some(&rule) = self.waiting[state.index()].get(position)
        {
            let premise = sets.members(rule.premise);
            let held = self.count_held(premise);
            let mut effort = EFFORT_PER_RULE + held;
            if let Some(missing) = premise.get(held) {
                self.waiting[state.index()].swap_remove(position);
                self.waiting[missing.index()].push(rule);
            } else {
                self.grown.insert_all(sets.members(rule.gain));
                effort += sets.members(rule.gain).len();
                position += 1;
            }
            self.allowance = self.allowance.saturating_sub(effort);
        }
    }

    /// How many of the first `states` the growing set holds.
    fn count_held(&self, states: &[StateId]) -> usize {
        states.iter().take_while(|&&state| self.grown.contains(state)).count()
    }
}
