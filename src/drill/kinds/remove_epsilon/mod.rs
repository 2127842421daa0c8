//! Removing the ε-moves of an NFA.

mod coach;
mod sample;
#[cfg(test)]
mod tests;
mod view;

use super::prelude::*;
use super::shared::moves::{self, SetMove};
use super::shared::set_step::FIRST_CLOSURE_SKIPPED;
use crate::automaton::EpsilonRemovalOrder;

pub static KIND: Kind = Kind {
    name: "remove-epsilon",
    title: "removing ε-moves",
    task: "Build an NFA with the same states and the same language, but no ε-move.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &CONVENTION],
    mistakes: &[
        moves::MISTAKES,
        &[FIRST_CLOSURE_SKIPPED, coach::ACCEPTING_UNCHANGED, coach::OTHER_CONVENTION],
    ],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks {
        why_trivial: |given| (!given.automaton.has_epsilon_moves()).then_some("this has no ε-move"),
        ..KindHooks::NONE
    },
    #[cfg(test)]
    tests: tests::TESTS,
};

static CONVENTION: ChoiceKey<EpsilonRemovalOrder> = ChoiceKey {
    name: "convention",
    about: "Close before and after a move, or only before; `both-start-only` lets only the start \
            become accepting.",
    values: &[
        ("both", EpsilonRemovalOrder::Both),
        ("before", EpsilonRemovalOrder::Before),
        ("both-start-only", EpsilonRemovalOrder::BothStartOnly),
    ],
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum RemovalStep {
    Closure(StateId),
    /// A move, before its second closure.
    Reach(StateId, char),
    Move(StateId, char),
    Accepting,
}

#[derive(Clone)]
struct EpsilonRemoval {
    nfa: Arc<Automaton>,
    convention: EpsilonRemovalOrder,
    closures: Arc<Vec<StateSet>>,
    closes_apart: bool,
    step_plan: StepPlan<RemovalStep>,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let (nfa, convention) = (problem.language()?.small_automaton()?, CONVENTION.get(problem));
    if nfa.state_count() * nfa.alphabet().len() > limits::STEPS {
        return Err(LimitExceeded::Steps.into());
    }
    let closes_apart = problem.is_guided() && convention != EpsilonRemovalOrder::Before;
    let mut step_plan = StepPlan::new();
    step_plan.stage(nfa.states().map(RemovalStep::Closure));
    let cells = nfa.states().cartesian_product(nfa.alphabet().iter());
    step_plan.stage(cells.flat_map(|(state, symbol)| {
        let reach = closes_apart.then_some(RemovalStep::Reach(state, symbol));
        reach.into_iter().chain([RemovalStep::Move(state, symbol)])
    }));
    step_plan.stage([RemovalStep::Accepting]);
    let closures = Arc::new(nfa.states().map(|state| nfa.closure(&state.into())).collect());
    Ok(Drill::new(EpsilonRemoval {
        nfa: Arc::new(nfa.clone()),
        convention,
        closures,
        closes_apart,
        step_plan,
    }))
}

impl EpsilonRemoval {
    fn closure(&self, state: StateId) -> &StateSet {
        &self.closures[state.index()]
    }

    fn is_half_done(&self, step: RemovalStep) -> bool {
        let RemovalStep::Move(state, symbol) = step else { return false };
        self.step_plan.is_done(RemovalStep::Reach(state, symbol))
    }

    fn move_of(&self, state: StateId, symbol: char, closed: bool) -> SetMove<'_> {
        SetMove { nfa: &self.nfa, from: self.closure(state), symbol, closed }
    }

    fn targets(&self, state: StateId, symbol: char) -> StateSet {
        self.convention.targets(&self.nfa, self.closure(state), symbol)
    }

    fn accepting(&self, convention: EpsilonRemovalOrder) -> StateSet {
        self.nfa
            .states()
            .filter(|&state| convention.accepts(&self.nfa, state, self.closure(state)))
            .collect()
    }
}

impl Construction for EpsilonRemoval {
    type Step = RemovalStep;

    fn open(&self) -> Vec<RemovalStep> {
        let mut open = self.step_plan.open();
        if self.closes_apart {
            // Cells go in any order, but one that has been begun is finished first.
            if let Some(&begun) = open.iter().find(|step| self.is_half_done(**step)) {
                return vec![begun];
            }
            open.retain(|step| !matches!(step, RemovalStep::Move(..)));
        }
        open
    }

    fn steps_left(&self) -> usize {
        self.step_plan.left()
    }

    fn describe(&self, step: RemovalStep) -> Step {
        let of = |name, state| Step::new(name).about("state", self.nfa.name(state));
        match step {
            RemovalStep::Closure(state) => of("closure", state),
            RemovalStep::Reach(state, symbol) => {
                of("reach", state).about("symbol", symbol.to_string())
            }
            RemovalStep::Move(state, symbol) => {
                of("move", state).about("symbol", symbol.to_string())
            }
            RemovalStep::Accepting => Step::new("accepting"),
        }
    }

    fn expect(&self, step: RemovalStep) -> ExpectedAnswer<'_> {
        ExpectedAnswer::states(
            self.nfa.names(),
            match step {
                RemovalStep::Closure(state) => self.closure(state).clone(),
                RemovalStep::Reach(state, symbol) => self.move_of(state, symbol, false).result(),
                RemovalStep::Move(state, symbol) => self.targets(state, symbol),
                RemovalStep::Accepting => self.accepting(self.convention),
            },
        )
    }

    fn is_shown_by_run(&self, step: RemovalStep, word: &str) -> bool {
        self.set_step(step).is_some_and(|step| step.is_shown_by_run(self.nfa.starts(), word))
    }

    fn record(&mut self, step: RemovalStep, _: Value) -> Result<(), InternalError> {
        self.step_plan.tick(step);
        Ok(())
    }
}
