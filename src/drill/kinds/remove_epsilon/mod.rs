//! Removing the ε-moves of an NFA.

mod coach;
mod sample;
mod sheet;

use super::prelude::*;
use super::shared::moves::{self, Move};
use super::shared::set_step::FIRST_CLOSURE_SKIPPED;
use crate::automaton::Convention;

pub static KIND: Kind = Kind {
    name: "remove-epsilon",
    title: "removing ε-moves",
    task: "Build an NFA with the same states and the same language, but no ε-move.",
    lesson: include_str!("lesson.txt"),
    settings: &[&CONVENTION],
    extras: &[],
    mistakes: &[
        moves::MISTAKES,
        &[FIRST_CLOSURE_SKIPPED, coach::ACCEPTING_UNCHANGED, coach::OTHER_CONVENTION],
    ],
    build,
    sample: sample::variant,
};

static CONVENTION: Choice<Convention> = Choice {
    key: "convention",
    about: "Close before and after a move, or only before; `both-start-only` lets only the start \
            become accepting.",
    values: &[
        ("both", Convention::Both),
        ("before", Convention::Before),
        ("both-start-only", Convention::BothStartOnly),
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
struct Removal {
    nfa: Arc<Automaton>,
    convention: Convention,
    closures: Arc<Vec<StateSet>>,
    closes_apart: bool,
    agenda: Agenda<RemovalStep>,
}

fn build(problem: &Problem) -> Result<Drill, Unfit> {
    let (nfa, convention) = (problem.given.workable()?, CONVENTION.read(&problem.options));
    if nfa.state_count() * nfa.alphabet().len() > limits::STEPS {
        return Err(Exceeded::Steps.into());
    }
    let closes_apart = problem.options.guided && convention != Convention::Before;
    let mut agenda = Agenda::new();
    agenda.stage(nfa.states().map(RemovalStep::Closure));
    let cells = nfa.states().cartesian_product(nfa.alphabet().iter());
    agenda.stage(cells.flat_map(|(state, symbol)| {
        let reach = closes_apart.then_some(RemovalStep::Reach(state, symbol));
        reach.into_iter().chain([RemovalStep::Move(state, symbol)])
    }));
    agenda.stage([RemovalStep::Accepting]);
    let closures = Arc::new(nfa.states().map(|state| nfa.closure(&state.into())).collect());
    Ok(Drill::new(Removal {
        nfa: Arc::new(nfa.clone()),
        convention,
        closures,
        closes_apart,
        agenda,
    }))
}

impl Removal {
    fn closure(&self, state: StateId) -> &StateSet {
        &self.closures[state.index()]
    }

    fn is_half_done(&self, step: RemovalStep) -> bool {
        let RemovalStep::Move(state, symbol) = step else { return false };
        self.agenda.is_done(RemovalStep::Reach(state, symbol))
    }

    fn move_of(&self, state: StateId, symbol: char, closed: bool) -> Move<'_> {
        Move { nfa: &self.nfa, from: self.closure(state), symbol, closed }
    }

    fn targets(&self, state: StateId, symbol: char) -> StateSet {
        self.convention.targets(&self.nfa, self.closure(state), symbol)
    }

    fn accepting(&self, convention: Convention) -> StateSet {
        self.nfa
            .states()
            .filter(|&state| convention.accepts(&self.nfa, state, self.closure(state)))
            .collect()
    }
}

impl Construction for Removal {
    type Step = RemovalStep;

    fn open(&self) -> Vec<RemovalStep> {
        let mut open = self.agenda.open();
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
        self.agenda.left()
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

    fn expect(&self, step: RemovalStep) -> Expected<'_> {
        Expected::states(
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
        self.set_step(step).is_some_and(|step| step.is_shown_by_run(&self.nfa.start().into(), word))
    }

    fn record(&mut self, step: RemovalStep, _: Value) {
        self.agenda.tick(step);
    }
}
