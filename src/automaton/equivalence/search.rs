//! The breadth-first search over pairs of sets.

use std::ops::Range;

use itertools::Itertools;

use super::congruence::AssumedEqualities;
use super::{ComparedSide, DistinguishingWord};
use crate::alphabet::Alphabet;
use crate::automaton::powerset::{SubsetId, SubsetTable, SymbolIndex};
use crate::automaton::{Nfa, StateId};
use crate::limits::{Budget, LimitExceeded, work};

/// The sets of states that one word reaches in the two automata.
#[derive(Clone, Copy)]
struct SubsetPair {
    left: SubsetId,
    right: SubsetId,
    /// The index of the pair for this word without its last symbol, and that symbol.
    parent: Option<(usize, SymbolIndex)>,
}

pub struct WitnessSearch<'a> {
    alphabet: &'a Alphabet,
    powerset: SubsetTable,
    assumed: AssumedEqualities,
    /// Shorter words first, and then in the order of the alphabet.
    pairs: Vec<SubsetPair>,
    /// The moves of the sets expanded so far, as one set may be in many pairs.
    moves: Vec<(SymbolIndex, SubsetId)>,
    rows: Vec<Option<Range<usize>>>,
    budget: &'a mut Budget,
}

impl<'a> WitnessSearch<'a> {
    pub fn new(nfa: &'a Nfa, budget: &'a mut Budget) -> Self {
        const PAIRS: usize = 32;
        Self {
            alphabet: nfa.alphabet(),
            powerset: SubsetTable::new(nfa),
            assumed: AssumedEqualities::new(nfa.state_count()),
            pairs: Vec::with_capacity(PAIRS),
            moves: Vec::with_capacity(2 * PAIRS),
            rows: Vec::with_capacity(PAIRS),
            budget,
        }
    }

    /// Finds a shortest word that is accepted from exactly one of the two sets of states.
    pub fn run(
        mut self,
        left: &[StateId],
        right: &[StateId],
    ) -> Result<Option<DistinguishingWord>, LimitExceeded> {
        let nowhere = self.powerset.close(&[], self.budget)?;
        let left = self.powerset.close(left, self.budget)?;
        let right = self.powerset.close(right, self.budget)?;
        self.pairs.push(SubsetPair { left, right, parent: None });
        let (mut layer, mut kept) = (vec![0], 0);
        while !layer.is_empty() {
            if let Some(witness) = layer.iter().find_map(|&pair| self.witness(self.pairs[pair])) {
                return Ok(Some(witness));
            }
            self.prune(&mut layer)?;
            kept += layer.len();
            self.budget.allow_states(kept)?;
            let next_layer = self.pairs.len();
            for pair in layer.drain(..) {
                self.expand(pair, nowhere)?;
            }
            layer.extend(next_layer..self.pairs.len());
        }
        Ok(None)
    }

    fn witness(&self, pair: SubsetPair) -> Option<DistinguishingWord> {
        let accepted_by = match [pair.left, pair.right].map(|set| self.powerset.is_accepting(set)) {
            [true, false] => ComparedSide::Left,
            [false, true] => ComparedSide::Right,
            _ => return None,
        };
        let trail = std::iter::successors(pair.parent, |&(pair, _)| self.pairs[pair].parent);
        let backwards = trail.map(|(_, column)| self.alphabet.symbols()[column as usize]);
        Some(DistinguishingWord {
            word: backwards.collect_vec().into_iter().rev().collect(),
            accepted_by,
        })
    }

    /// Drops the pairs whose equality follows from earlier pairs. Small pairs are tried first,
    /// because large ones are often unions of them.
    fn prune(&mut self, layer: &mut Vec<usize>) -> Result<(), LimitExceeded> {
        let size = |set| self.powerset.members(set).len();
        layer.sort_by_key(|&pair| size(self.pairs[pair].left) + size(self.pairs[pair].right));
        let mut effort = 0;
        layer.retain(|&pair| {
            let SubsetPair { left, right, .. } = self.pairs[pair];
            self.assumed.add([left, right], &self.powerset, &mut effort)
        });
        layer.sort_unstable();
        self.budget.spend(effort)
    }

    fn expand(&mut self, pair: usize, nowhere: SubsetId) -> Result<(), LimitExceeded> {
        let SubsetPair { left, right, .. } = self.pairs[pair];
        let (left, right) = (self.row(left)?, self.row(right)?);
        self.budget.spend(work::LOOKUP * (left.len() + right.len()))?;
        for moves in self.moves[left].iter().merge_join_by(&self.moves[right], |l, r| l.0.cmp(&r.0))
        {
            let &(column, _) = moves.clone().into_left();
            let (left, right) = moves.map_any(|l| l.1, |r| r.1).or(nowhere, nowhere);
            if !self.assumed.links(left, right) {
                self.pairs.push(SubsetPair { left, right, parent: Some((pair, column)) });
            }
        }
        Ok(())
    }

    /// The range of `self.moves` that holds the moves of `set`, computed on first use. They are
    /// sorted by symbol, and moves to ∅ are left out.
    fn row(&mut self, set: SubsetId) -> Result<Range<usize>, LimitExceeded> {
        self.rows.resize(self.powerset.len(), None);
        if let Some(row) = &self.rows[set.index()] {
            return Ok(row.clone());
        }
        self.powerset.spread(set, self.budget)?;
        let first = self.moves.len();
        self.moves.extend(self.powerset.live_columns().iter().map(|&column| (column, set)));
        self.moves[first..].sort_unstable_by_key(|&(column, _)| column);
        for (column, target) in &mut self.moves[first..] {
            *target = self.powerset.successor(*column, self.budget)?;
        }
        Ok(self.rows[set.index()].insert(first..self.moves.len()).clone())
    }
}
