//! Removing the ε-moves of an NFA.

mod coach;
mod meaning;
mod sample;
mod sheet;
#[cfg(test)]
mod tests;
mod view;
mod worked;

use super::prelude::*;
use super::shared::moves::{self, StateSetMove};
use super::shared::set_step::FIRST_CLOSURE_SKIPPED;
use crate::automaton::EpsilonRemovalOrder;

pub static KIND: Kind = Kind {
    name: "remove-epsilon",
    title: "removing ε-moves",
    task: "Build an NFA with the same states and the same language, but no ε-move.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &CONVENTION],
    mistakes: &[moves::MISTAKES, &[FIRST_CLOSURE_SKIPPED], OWN_MISTAKES],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks {
        why_trivial: |given| (!given.automaton.has_epsilon_moves()).then_some("this has no ε-move"),
        ..KindHooks::NONE
    },
    #[cfg(test)]
    tests: tests::TESTS,
};

pub const OWN_MISTAKES: &[Mistake] = &[coach::ACCEPTING_UNCHANGED, coach::OTHER_CONVENTION];

static CONVENTION: YamlChoiceKey<EpsilonRemovalOrder> = YamlChoiceKey {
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
enum RemoveEpsilonStep {
    Closure(StateId),
    /// A move, before its second closure.
    Reach(StateId, char),
    Move(StateId, char),
    Accepting,
}

#[derive(Clone)]
struct RemoveEpsilonDrill {
    nfa: Arc<Automaton>,
    convention: EpsilonRemovalOrder,
    closures: Arc<Vec<StateSet>>,
    closes_apart: bool,
    step_plan: StepPlan<RemoveEpsilonStep>,
    /// In a worked solution: the cell that was filled in wrongly, and with what.
    wrong_cell: Option<(RemoveEpsilonStep, StateSet)>,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let (nfa, convention) = (problem.language()?.small_automaton()?, CONVENTION.get(problem));
    if nfa.state_count() * nfa.alphabet().len() > limits::STEPS {
        return Err(LimitExceeded::Steps.into());
    }
    let closes_apart = problem.is_guided() && convention != EpsilonRemovalOrder::Before;
    let mut step_plan = StepPlan::new();
    step_plan.stage(nfa.states().map(RemoveEpsilonStep::Closure));
    let cells = nfa.states().cartesian_product(nfa.alphabet().iter());
    step_plan.stage(cells.flat_map(|(state, symbol)| {
        let reach = closes_apart.then_some(RemoveEpsilonStep::Reach(state, symbol));
        reach.into_iter().chain([RemoveEpsilonStep::Move(state, symbol)])
    }));
    step_plan.stage([RemoveEpsilonStep::Accepting]);
    let closures = Arc::new(nfa.states().map(|state| nfa.closure(&state.into())).collect());
    Ok(Drill::new(RemoveEpsilonDrill {
        nfa: Arc::new(nfa.clone()),
        convention,
        closures,
        closes_apart,
        step_plan,
        wrong_cell: None,
    }))
}

impl RemoveEpsilonDrill {
    fn closure(&self, state: StateId) -> &StateSet {
        &self.closures[state.index()]
    }

    fn is_half_done(&self, step: RemoveEpsilonStep) -> bool {
        let RemoveEpsilonStep::Move(state, symbol) = step else { return false };
        self.step_plan.is_done(RemoveEpsilonStep::Reach(state, symbol))
    }

    fn move_of(&self, state: StateId, symbol: char, closed: bool) -> StateSetMove<'_> {
        StateSetMove { nfa: &self.nfa, from: self.closure(state), symbol, closed }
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

impl Construction for RemoveEpsilonDrill {
    type Step = RemoveEpsilonStep;

    fn open(&self) -> Vec<RemoveEpsilonStep> {
        let mut open = self.step_plan.open();
        if self.closes_apart {
            // Cells go in any order, but one that has been begun is finished first.
            if let Some(&begun) = open.iter().find(|step| self.is_half_done(**step)) {
                return vec![begun];
            }
            open.retain(|step| !matches!(step, RemoveEpsilonStep::Move(..)));
        }
        open
    }

    fn steps_left(&self) -> usize {
        self.step_plan.left()
    }

    fn describe(&self, step: RemoveEpsilonStep) -> Step {
        let of = |name, state| Step::new(name).about("state", self.nfa.name(state));
        match step {
            RemoveEpsilonStep::Closure(state) => of("closure", state),
            RemoveEpsilonStep::Reach(state, symbol) => {
                of("reach", state).about("symbol", symbol.to_string())
            }
            RemoveEpsilonStep::Move(state, symbol) => {
                of("move", state).about("symbol", symbol.to_string())
            }
            RemoveEpsilonStep::Accepting => Step::new("accepting"),
        }
    }

    fn expect(&self, step: RemoveEpsilonStep) -> ExpectedAnswer<'_> {
        ExpectedAnswer::states(
            self.nfa.names(),
            match step {
                RemoveEpsilonStep::Closure(state) => self.closure(state).clone(),
                RemoveEpsilonStep::Reach(state, symbol) => {
                    self.move_of(state, symbol, false).result()
                }
                RemoveEpsilonStep::Move(state, symbol) => self.targets(state, symbol),
                RemoveEpsilonStep::Accepting => self.accepting(self.convention),
            },
        )
    }

    fn is_shown_by_run(&self, step: RemoveEpsilonStep, word: &str) -> bool {
        self.set_step(step).is_some_and(|step| step.is_shown_by_run(self.nfa.starts(), word))
    }

    fn record_error(&mut self, step: RemoveEpsilonStep, wrong: Value) -> Option<()> {
        self.go_on_from(step, wrong)
    }

    fn built(&self) -> Option<Value> {
        Some(self.worked_result().into())
    }

    fn sheet(&self) -> Option<Box<dyn SheetMarker>> {
        Some(Box::new(sheet::RemoveEpsilonSheet(self.clone())))
    }

    fn record(&mut self, step: RemoveEpsilonStep, _: Value) -> Result<(), InternalError> {
        self.step_plan.tick(step);
        Ok(())
    }
}
