//! Deciding whether two sets of states must have equal languages, given pairs assumed to.
//!
//! Transitivity is handled by a union-find over whole sets, which is all that a DFA needs. For
//! closure under union, each assumed pair gives two rules: "a set that contains one side may add
//! the other". Two sets are equal if the rules grow each until it contains the other.
//!
//! Missing a proof only makes the search longer. So proofs get a fixed share of the work, and cost
//! only a constant factor where they do not help.

use crate::automaton::StateId;
use crate::automaton::powerset::{SubsetId, SubsetTable};
use crate::automaton::scratch::ReusableStateSet;

/// The initial work allowed for proofs. It is enough that a small comparison misses none.
const FIRST_ALLOWANCE: usize = 1_000_000;
/// The further work allowed for each state in a new pair.
const ALLOWANCE_PER_MEMBER: usize = 4;

#[derive(Clone, Copy)]
struct CongruenceRule {
    premise: SubsetId,
    gain: SubsetId,
}

pub struct AssumedEqualities {
    /// The union-find forest over sets.
    parents: Vec<usize>,
    /// For each state, the rules to try when a proof adds that state. A rule is listed under one
    /// member of its premise, so a proof looks only at rules that may apply.
    waiting: Vec<Vec<CongruenceRule>>,
    /// An extra state that every proof starts with. Rules with an empty premise are listed under
    /// it.
    axiom: StateId,
    grown: ReusableStateSet,
    allowance: usize,
}

impl AssumedEqualities {
    pub fn new(states: usize) -> Self {
        Self {
            parents: Vec::new(),
            waiting: vec![Vec::new(); states + 1],
            axiom: StateId::new(states),
            grown: ReusableStateSet::new(states + 1),
            allowance: FIRST_ALLOWANCE,
        }
    }

    /// Whether a chain of assumed pairs joins the two.
    pub fn links(&mut self, left: SubsetId, right: SubsetId) -> bool {
        self.root(left) == self.root(right)
    }

    /// Assumes that the two sets have equal languages. Returns false if that already followed from
    /// earlier assumptions. Adds the work done to `effort`.
    pub fn add(&mut self, pair: [SubsetId; 2], sets: &SubsetTable, effort: &mut usize) -> bool {
        let [left, right] = pair;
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
            self.waiting[member.index()].push(CongruenceRule { premise, gain });
        }
        true
    }

    fn root(&mut self, set: SubsetId) -> usize {
        let mut at = set.index();
        while let Some(&parent) = self.parents.get(at).filter(|&&parent| parent != at) {
            self.parents[at] = self.parents[parent];
            at = self.parents[at];
        }
        at
    }

    /// Whether the rules grow `from` until it holds `goal`, before the allowance runs out.
    fn grows_to(&mut self, from: SubsetId, goal: SubsetId, sets: &SubsetTable) -> bool {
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

    /// Applies the rules listed under `state`. A rule whose premise is not yet met is moved to the
    /// list of a state that is still missing.
    fn apply_rules_at(&mut self, state: StateId, sets: &SubsetTable) {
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

    /// The length of the longest prefix of `states` that is in `self.grown`.
    fn count_held(&self, states: &[StateId]) -> usize {
        states.iter().take_while(|&&state| self.grown.contains(state)).count()
    }
}
