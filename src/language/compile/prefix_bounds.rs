//! The DFA for a bound on every prefix, such as that the counts of 0 and 1 differ by at most 2.
//!
//! The bound alone may need unbounded counts. But the run stops at the first prefix that breaks it,
//! and until then the differences that it compares may stay small.

use std::hash::{Hash, Hasher};

use itertools::Itertools;
use num_bigint::BigInt;

use super::arithmetic::{CounterState, MeasureCounter};
use super::{CompileError, TaggedAlphabet};
use crate::automaton::{Dfa, StateId};
use crate::language::tree::{
    AtomicCondition, BinaryOperation, Condition, NumberExpression, WordMeasure,
};
use crate::limits::{Budget, LimitExceeded, work};

/// Past this, the differences are taken to grow for ever.
const MOST_STATES: usize = 10_000;

/// A prefix, as far as the condition can tell. Two are the same if all but their `counts` are.
#[derive(Clone)]
struct PrefixState {
    regular: Vec<StateId>,
    sums: Vec<i128>,
    /// Those of one prefix that has these sums.
    counts: Vec<CounterState>,
}

impl PrefixState {
    fn key(&self) -> (&[StateId], &[i128], Vec<usize>) {
        (&self.regular, &self.sums, self.counts.iter().map(|it| it.matched).collect())
    }
}

impl PartialEq for PrefixState {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for PrefixState {}

impl Hash for PrefixState {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

/// The measures of a sum with their factors, or `None` if `number` is no such sum.
fn linear_terms(number: &NumberExpression, factor: i32) -> Option<Vec<(&WordMeasure, i32)>> {
    let times =
        |constant: &NumberExpression| factor.checked_mul(constant.constant()?.try_into().ok()?);
    match number {
        _ if number.variables().is_empty() => Some(Vec::new()),
        NumberExpression::Measure(measure) => Some(vec![(measure, factor)]),
        NumberExpression::Binary(BinaryOperation::Add, left, right) => {
            Some([linear_terms(left, factor)?, linear_terms(right, factor)?].concat())
        }
        NumberExpression::Binary(BinaryOperation::Subtract, left, right) => Some(
            [linear_terms(left, factor)?, linear_terms(right, factor.checked_neg()?)?].concat(),
        ),
        NumberExpression::Binary(BinaryOperation::Multiply, left, right) => times(left)
            .and_then(|it| linear_terms(right, it))
            .or_else(|| linear_terms(left, times(right)?)),
        _ => None,
    }
}

/// The largest sums in `number`. Its value depends on nothing else.
fn sums(number: &NumberExpression) -> Vec<Vec<(&WordMeasure, i32)>> {
    match (linear_terms(number, 1), number) {
        (Some(terms), _) => vec![terms],
        (None, NumberExpression::Unary(_, inner)) => sums(inner),
        (None, NumberExpression::Binary(_, left, right)) => [sums(left), sums(right)].concat(),
        (None, NumberExpression::Constant(_) | NumberExpression::Measure(_)) => Vec::new(),
    }
}

/// A DFA for the words of which some prefix meets `body`, or `None` if none is found.
pub fn compile(
    tracks: &TaggedAlphabet,
    body: &Condition,
    budget: &mut Budget,
) -> Result<Option<Dfa>, LimitExceeded> {
    let (mut regular, mut all_sums) = (Vec::new(), Vec::new());
    for (test, span) in body.atoms() {
        match (tracks.test(test, span, budget), test) {
            (Ok(dfa), _) => regular.push((test, dfa)),
            (Err(CompileError::Limit(limit)), _) => return Err(limit),
            (_, AtomicCondition::Compare(left, _, right))
                if test.variables().iter().all(|it| tracks.variables.contains(it)) =>
            {
                match linear_terms(left, 1).zip(linear_terms(right, -1)) {
                    Some((left, right)) => all_sums.push([left, right].concat()),
                    None => all_sums.extend([sums(left), sums(right)].concat()),
                }
            }
            _ => return Ok(None),
        }
    }
    let measures = all_sums.iter().flatten().map(|it| it.0).collect_vec();
    let counter = |measure: &&WordMeasure| {
        MeasureCounter::of(measure, budget).filter(MeasureCounter::adds_up)
    };
    let Some(counters) = measures.iter().map(counter).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let count = |counts: &[CounterState], measure: &WordMeasure| {
        counts[measures.iter().position(|it| *it == measure)?].value
    };
    let is_met = |state: &PrefixState, budget: &mut Budget| {
        budget.spend(work::LABEL * (1 + counters.len()))?;
        let mut value =
            |measure: &WordMeasure, budget: &mut Budget| match count(&state.counts, measure) {
                Some(count) => Ok(Some(BigInt::from(count))),
                None => {
                    crate::language::evaluate::VariableValues::default().measure(measure, budget)
                }
            };
        let truth =
            body.decide(&mut |test| match regular.iter().position(|it| std::ptr::eq(it.0, test)) {
                Some(at) => Ok(Some(regular[at].1.is_accepting(state.regular[at]))),
                None => test.holds_for(&mut value, budget),
            });
        Ok(truth? == Some(true))
    };
    let step = |state: &PrefixState, letter: usize| {
        let counts = counters
            .iter()
            .zip(&state.counts)
            .map(|(it, &old)| it.next(tracks, old, letter))
            .collect_vec();
        let sum = |terms: &Vec<(&WordMeasure, i32)>| {
            terms
                .iter()
                .map(|&(measure, factor)| {
                    i128::from(factor) * i128::from(count(&counts, measure).unwrap_or(0))
                })
                .sum()
        };
        let regular = regular
            .iter()
            .zip(&state.regular)
            .map(|((_, dfa), &old)| dfa.row(old)[letter])
            .collect();
        PrefixState { regular, sums: all_sums.iter().map(sum).collect(), counts }
    };
    let start = PrefixState {
        regular: vec![Dfa::START; regular.len()],
        sums: vec![0; all_sums.len()],
        counts: vec![CounterState::START; counters.len()],
    };
    // A state is judged just before its moves are asked for. Once one is met, the run stays there.
    let (was_met, mut seen) = (std::cell::Cell::new(false), 0);
    let next = |state: &Option<PrefixState>, letter| {
        state.as_ref().filter(|_| !was_met.get()).map(|it| step(it, letter))
    };
    let accepts = |state: &Option<PrefixState>, budget: &mut Budget| {
        seen += 1;
        if seen > MOST_STATES {
            return Err(LimitExceeded::States(MOST_STATES));
        }
        was_met.set(state.as_ref().map_or(Ok(true), |it| is_met(it, budget))?);
        Ok(was_met.get())
    };
    match Dfa::explore(&tracks.letters, Some(start), next, accepts, budget) {
        Err(LimitExceeded::States(MOST_STATES)) => Ok(None),
        explored => Ok(Some(explored?.minimize())),
    }
}
