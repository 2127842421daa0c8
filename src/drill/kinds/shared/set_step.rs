//! The ways to go wrong in a step whose answer is a set: moving on a symbol, closing, or both.

use super::closures::{CLOSURE_BACKWARDS, CLOSURE_DROPS_SELF, CLOSURE_ONE_HOP, CLOSURE_SKIPPED};
use super::moves::{
    BRANCH_MISSED, CLOSED_EARLY, KEPT_STUCK_STATE, MEMBER_SKIPPED, StateSetMove, WRONG_SYMBOL,
};
use crate::drill::kinds::prelude::*;

pub const FIRST_CLOSURE_SKIPPED: Mistake =
    Mistake::new("first-closure-skipped", "not following ε-moves before the symbol");

pub struct StateSetStep<'a> {
    nfa: &'a Automaton,
    from: StateSet,
    /// `None` where the step only closes `from`.
    symbol: Option<char>,
    /// Whether ε-moves are followed at the end.
    closed: bool,
    /// Where the student must first close one state to get `from`: that state.
    origin: Option<StateId>,
}

#[derive(Clone, Copy)]
enum StateSetMistake {
    FirstClosureSkipped,
    /// No closure, before the symbol or after it.
    EpsilonsIgnored,
    WrongSymbol(char),
    /// Keeps this member if it has no move, or with `None` every such member.
    KeptStuck(Option<StateId>),
    MemberSkipped(StateId),
    /// Of a member's moves, takes only the one at `position`, or all but that one.
    Branch {
        member: StateId,
        position: usize,
        only: bool,
    },
    Closing(ClosureMethod),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ClosureMethod {
    Full,
    Skipped,
    OneHop,
    /// Keeps only what ε-moves lead to.
    DropsAll,
    /// Drops only the states that an ε-move leaves.
    DropsSources,
    Backwards,
    BothWays,
}

impl<'a> From<StateSetMove<'a>> for StateSetStep<'a> {
    fn from(StateSetMove { nfa, from, symbol, closed }: StateSetMove<'a>) -> Self {
        Self { nfa, from: from.clone(), symbol: Some(symbol), closed, origin: None }
    }
}

impl<'a> StateSetStep<'a> {
    pub fn closing(nfa: &'a Automaton, from: impl Into<StateSet>) -> Self {
        Self { nfa, from: from.into(), symbol: None, closed: true, origin: None }
    }

    /// One state's arrows, with no closure.
    pub fn targets(nfa: &'a Automaton, state: StateId, symbol: char) -> Self {
        Self { symbol: Some(symbol), closed: false, ..Self::closing(nfa, state) }
    }

    /// The step for a move, where a guided exercise may have asked for the first half already.
    pub fn finishing(step: StateSetMove<'a>, is_half_done: bool) -> Self {
        match is_half_done {
            true => Self::closing(step.nfa, step.nfa.step(step.from, step.symbol)),
            false => step.into(),
        }
    }

    pub fn after_closing(self, origin: StateId) -> Self {
        Self { origin: self.symbol.map(|_| origin), ..self }
    }

    pub fn predicted_errors(&self) -> Vec<PredictedError> {
        let predicted_errors = self.faults().into_iter().filter_map(|(mistake, fault)| {
            let result = self.result(&[&fault])?;
            let is_variant = matches!(
                fault,
                StateSetMistake::Closing(ClosureMethod::DropsSources | ClosureMethod::BothWays)
            );
            Some(
                mistake
                    .gives(result.clone(), self.in_words(fault, &result)?)
                    .variant_if(is_variant),
            )
        });
        predicted_errors.collect()
    }

    pub fn predicted_error_pairs(&self) -> Vec<PredictedErrorPair> {
        PredictedErrorPair::all(&self.faults(), |faults| self.result(faults).map(Value::from))
    }

    /// Why `given`, in a cell of a sheet, is not the result of this step.
    pub fn explain(&self, given: &Value, style: PrintOptions) -> CellExplanation {
        let (names, right) = (self.nfa.names(), self.result(&[]).unwrap_or_default());
        let (expected, from) = (ExpectedAnswer::states(names, right), names.set(&self.from, style));
        let holds = match (self.symbol, self.closed && self.nfa.has_epsilon_moves()) {
            (None, _) => format!("{from} and what ε-moves lead to from there"),
            (Some(symbol), false) => format!("what {symbol} leads to from {from}"),
            (Some(symbol), true) => format!("what {symbol}, then ε-moves, lead to from {from}"),
        };
        let texts = StepTexts {
            surplus: format!("the set holds only {holds}"),
            wanted: format!("the set holds all of {holds}"),
            ..StepTexts::default()
        };
        let errors = (self.predicted_errors(), self.predicted_error_pairs());
        CellExplanation::likely(given, &expected, errors, || {
            self.pinpoint(given).unwrap_or_else(|| expected.contrast(given, &texts, style))
        })
    }

    /// A sentence on where a wrong set first departs from the right one. `None` if its extra states
    /// have no such explanation.
    pub fn pinpoint(&self, given: &Value) -> Option<String> {
        let (nfa, Value::States(given)) = (self.nfa, given) else { return None };
        let (reached, right) = (self.reached(), self.result(&[])?);
        if let Some(extra) = given.minus(&right).first() {
            let symbol =
                self.symbol.filter(|_| given.minus(&right).is_subset(&nfa.closure(&reached)))?;
            return Some(format!(
                "{} comes in only by an ε-move after the {symbol}. That closes the set too early: \
                 this step takes no ε-move after the {symbol}.",
                nfa.name(extra)
            ));
        }
        let leaves = |states: &StateSet, label: Label| {
            let source = states.iter().find(|&state| !nfa.targets(state, label).is_subset(given));
            source.map(|state| nfa.name(state))
        };
        Some(match self.symbol {
            _ if reached.is_subset(given) => {
                format!(
                    "You have {}, but not all that its ε-moves lead to.",
                    leaves(given, Label::Epsilon)?
                )
            }
            Some(symbol) => format!(
                "An arrow labelled {symbol} leaves {}, and your set lacks the state that it leads to.",
                leaves(&self.from, symbol.into())?
            ),
            None => return None,
        })
    }

    /// Whether a run of `word`, which begins in `start`, lists this step and its answer.
    pub fn is_shown_by_run(&self, start: &StateSet, word: &str) -> bool {
        let (nfa, right) = (self.nfa, self.result(&[]));
        let mut live = nfa.closure(start);
        let mut is_shown = self.symbol.is_none() && self.from == *start;
        for symbol in word.chars() {
            let reached = nfa.step(&live, symbol);
            let is_this_step = match self.symbol {
                Some(own) => own == symbol && live == self.from,
                None => reached == self.from,
            };
            live = nfa.closure(&reached);
            is_shown |= is_this_step && right.as_ref() == Some(&live);
        }
        is_shown
    }

    /// The set before the last closure.
    fn reached(&self) -> StateSet {
        self.symbol.map_or_else(|| self.from.clone(), |symbol| self.nfa.step(&self.from, symbol))
    }

    /// The faults that can be made on this step.
    fn faults(&self) -> Vec<(Mistake, StateSetMistake)> {
        let (nfa, mut faults) = (self.nfa, Vec::new());
        if nfa.has_epsilon_moves() {
            let closings: &[_] = match self.closed {
                true => &[
                    (CLOSURE_SKIPPED, ClosureMethod::Skipped),
                    (CLOSURE_ONE_HOP, ClosureMethod::OneHop),
                    (CLOSURE_DROPS_SELF, ClosureMethod::DropsAll),
                    (CLOSURE_DROPS_SELF, ClosureMethod::DropsSources),
                    (CLOSURE_BACKWARDS, ClosureMethod::Backwards),
                    (CLOSURE_BACKWARDS, ClosureMethod::BothWays),
                ],
                false => &[(CLOSED_EARLY, ClosureMethod::Full)],
            };
            faults.extend(
                closings.iter().map(|&(mistake, how)| (mistake, StateSetMistake::Closing(how))),
            );
        }
        if self.origin.is_some() {
            faults.push((FIRST_CLOSURE_SKIPPED, StateSetMistake::FirstClosureSkipped));
            // Where the last closure would add nothing, this is the mistake above and no rival to it.
            let skips_both = self.result(&[&StateSetMistake::EpsilonsIgnored])
                != self.result(&[&StateSetMistake::FirstClosureSkipped]);
            faults
                .extend(skips_both.then_some((CLOSURE_SKIPPED, StateSetMistake::EpsilonsIgnored)));
        }
        let Some(symbol) = self.symbol else { return faults };
        let others = nfa.alphabet().iter().filter(|&other| other != symbol);
        faults.extend(others.map(|other| (WRONG_SYMBOL, StateSetMistake::WrongSymbol(other))));
        faults.push((KEPT_STUCK_STATE, StateSetMistake::KeptStuck(None)));
        for member in self.from.iter() {
            let moves = nfa.edges_on(member, symbol.into()).len();
            // Leaving out the move of a lone member is no method, only a missed arrow.
            if self.from.len() > 1 {
                faults.push(match moves {
                    0 => (KEPT_STUCK_STATE, StateSetMistake::KeptStuck(Some(member))),
                    _ => (MEMBER_SKIPPED, StateSetMistake::MemberSkipped(member)),
                });
            }
            for (position, only) in
                (0..moves).cartesian_product([true, false]).filter(|_| moves > 1)
            {
                faults.push((BRANCH_MISSED, StateSetMistake::Branch { member, position, only }));
            }
        }
        faults
    }

    /// The set that comes of working with `faults`; `None` if they cannot be made here together.
    fn result(&self, faults: &[&StateSetMistake]) -> Option<StateSet> {
        let nfa = self.nfa;
        let (mut from, mut symbol, mut closings) = (self.from.clone(), self.symbol, Vec::new());
        for &&fault in faults {
            match fault {
                StateSetMistake::FirstClosureSkipped => from = self.origin?.into(),
                StateSetMistake::EpsilonsIgnored if faults.len() > 1 => return None,
                StateSetMistake::EpsilonsIgnored => {
                    (from, closings) = (self.origin?.into(), vec![ClosureMethod::Skipped])
                }
                StateSetMistake::WrongSymbol(other) => symbol = Some(other),
                StateSetMistake::Closing(how) => closings.push(how),
                StateSetMistake::KeptStuck(_)
                | StateSetMistake::MemberSkipped(_)
                | StateSetMistake::Branch { .. } => {}
            }
        }
        let targets = |state: StateId, symbol: char| {
            faults.iter().fold(nfa.targets(state, symbol), |targets, &&fault| match fault {
                StateSetMistake::MemberSkipped(member) if member == state => StateSet::default(),
                StateSetMistake::KeptStuck(member)
                    if member.is_none_or(|it| it == state)
                        && nfa.edges_on(state, symbol.into()).is_empty() =>
                {
                    state.into()
                }
                StateSetMistake::Branch { member, position, only }
                    if member == state && targets.len() > 1 =>
                {
                    let chosen = targets.iter().nth(position);
                    targets.filter(|target| (Some(target) == chosen) == only)
                }
                _ => targets,
            })
        };
        let reached = match symbol {
            Some(symbol) => {
                from.iter().flat_map(|state| targets(state, symbol).iter().collect_vec()).collect()
            }
            None => from,
        };
        let usual = if self.closed { ClosureMethod::Full } else { ClosureMethod::Skipped };
        closings.into_iter().at_most_one().ok()?.unwrap_or(usual).apply(nfa, reached)
    }

    /// What to tell a student whose `fault` gave `result`. `None` if the fault made no difference.
    fn in_words(&self, fault: StateSetMistake, result: &StateSet) -> Option<String> {
        let (nfa, right) = (self.nfa, self.result(&[])?);
        let name = |state| nfa.name(state);
        let unfollowed =
            || result.iter().find(|&it| !nfa.targets(it, Label::Epsilon).is_subset(result));
        let symbol = self.symbol;
        Some(match fault {
            StateSetMistake::FirstClosureSkipped => format!(
                "ε-moves may come before the {} too: take the moves of every state in the closure of {}.",
                symbol?, name(self.origin?)
            ),
            StateSetMistake::EpsilonsIgnored => format!(
                "You have ignored the ε-moves. They count both before and after the {}.", symbol?
            ),
            StateSetMistake::WrongSymbol(_) => format!(
                "Check the labels: this step reads {0}, so only arrows labelled {0} count.", symbol?
            ),
            StateSetMistake::KeptStuck(member) => {
                let symbol = symbol?;
                let is_stuck = |&state: &StateId| nfa.edges_on(state, symbol.into()).is_empty();
                let kept = member.or_else(|| self.from.minus(&right).iter().find(is_stuck))?;
                format!(
                    "{} has no move on {symbol}, so that branch dies. A state stays only if an arrow leads to it.",
                    name(kept)
                )
            }
            StateSetMistake::MemberSkipped(member) => format!(
                "You have left out where {} goes on {}. Every member moves.", name(member), symbol?
            ),
            StateSetMistake::Branch { member, .. } => format!(
                "{} has {} moves on {}, and the NFA takes them all.",
                name(member), nfa.targets(member, symbol?).len(), symbol?
            ),
            StateSetMistake::Closing(ClosureMethod::Full) => self.pinpoint(&result.clone().into())?,
            StateSetMistake::Closing(ClosureMethod::Skipped) => format!(
                "You have {0}, but {0} has an ε-move that you have not followed.", name(unfollowed()?)
            ),
            StateSetMistake::Closing(ClosureMethod::OneHop) => format!(
                "You followed one ε-move to {0}, but the chain goes on: {0} has an ε-move too.",
                name(unfollowed()?)
            ),
            StateSetMistake::Closing(ClosureMethod::DropsAll | ClosureMethod::DropsSources) => {
                "A state stays in the set when you follow its ε-move. ε-moves can only add to a set.".to_owned()
            }
            StateSetMistake::Closing(ClosureMethod::Backwards | ClosureMethod::BothWays) => format!(
                "You got to {} against the arrow of an ε-move. It can be followed only the way that it points.",
                name(result.minus(&right).first()?)
            ),
        })
    }
}

impl ClosureMethod {
    /// Closes `reached` by this method. `None` if there is no ε-move for the method to get wrong.
    fn apply(self, nfa: &Nfa, reached: StateSet) -> Option<StateSet> {
        let hop = || Some(nfa.step(&reached, Label::Epsilon)).filter(|hop| !hop.is_empty());
        let backwards =
            || Some(nfa.with_edges_reversed().closure(&reached)).filter(|it| *it != reached);
        Some(match self {
            Self::Full => nfa.closure(&reached),
            Self::Skipped => reached,
            Self::OneHop => reached.union(&hop()?),
            Self::DropsAll => nfa.closure(&hop()?),
            Self::DropsSources => {
                let resting =
                    reached.filter(|state| nfa.edges_on(state, Label::Epsilon).is_empty());
                nfa.closure(&hop()?).union(&resting)
            }
            Self::Backwards => backwards()?,
            Self::BothWays => backwards()?.union(&nfa.closure(&reached)),
        })
    }
}
