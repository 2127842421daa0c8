//! The subset construction: NFA to DFA.

mod coach;
mod sample;
mod sheet;

pub use sample::is_worth_determinizing;

use super::prelude::*;
use super::shared::moves::{self, Move};
use super::shared::rows::{Place, Rows};
use crate::drill::problem::workable_subsets;

pub static KIND: Kind = Kind {
    name: "subset",
    title: "subset construction",
    task: "Turn this NFA into a DFA whose states are sets of NFA states.",
    lesson: include_str!("lesson.txt"),
    settings: &[&METHOD],
    extras: &[],
    mistakes: &[moves::MISTAKES, &[moves::ALL_MEMBERS_ACCEPTING]],
    build,
    sample: sample::variant,
};

static METHOD: Choice<Method> = Choice {
    key: "method",
    about: "Fill in only the sets that are reached, or every subset (up to 4 states).",
    values: &[("reachable", Method::Reachable), ("powerset", Method::Powerset)],
};

const POWERSET_STATES: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Reachable,
    Powerset,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SubsetStep {
    Closure(StateId),
    /// One state's arrows: the guided groundwork where there is no closure to take.
    Targets(StateId, char),
    Start,
    /// A move, before its closure.
    Reach(Place),
    Move(Place),
    Unreachable,
    Accepting,
}

#[derive(Clone)]
pub struct Subset {
    nfa: Arc<Automaton>,
    method: Method,
    guided: bool,
    /// The steps before the table, and those after it.
    opening: Agenda<SubsetStep>,
    closing: Agenda<SubsetStep>,
    rows: Rows,
    /// The cell whose move has been given but not yet closed.
    half_done: Option<Place>,
    table_steps_left: usize,
}

fn build(problem: &Problem) -> Result<Drill, Unfit> {
    let (nfa, method) = (problem.given.workable()?, METHOD.read(&problem.options));
    if method == Method::Powerset && nfa.state_count() > POWERSET_STATES {
        let message = format!(
            "`powerset` takes up to {POWERSET_STATES} states, and this automaton has {}",
            nfa.state_count()
        );
        return Err(Unfit::at(METHOD.key, message));
    }
    Ok(Drill::new(Subset::new(nfa, method, problem.options.guided)?))
}

impl Subset {
    pub fn new(nfa: &Automaton, method: Method, guided: bool) -> Result<Self, Exceeded> {
        let sets: Vec<StateSet> = match method {
            Method::Powerset => nfa.states().powerset().map(StateSet::from_iter).collect(),
            Method::Reachable => {
                let subsets = workable_subsets(nfa)?;
                StateId::all(subsets.dfa.state_count())
                    .map(|state| subsets.members(state))
                    .collect()
            }
        };
        let closes_apart = guided && nfa.has_epsilon_moves();
        let cells = sets.iter().filter(|set| !set.is_empty()).count() * nfa.alphabet().len();

        let (mut opening, mut closing) = (Agenda::new(), Agenda::new());
        if closes_apart {
            opening.stage(nfa.states().map(SubsetStep::Closure));
        } else if guided {
            let moves = nfa.states().cartesian_product(nfa.alphabet().iter());
            opening.stage(moves.map(|(state, symbol)| SubsetStep::Targets(state, symbol)));
        }
        opening.stage([SubsetStep::Start]);
        let mut rows = Rows::new(nfa.names(), nfa.alphabet(), sets.len());
        if method == Method::Powerset {
            closing.stage([SubsetStep::Unreachable]);
            for set in sets {
                rows.row_of(set);
            }
        }
        closing.stage([SubsetStep::Accepting]);

        let table_steps_left = if closes_apart { 2 * cells } else { cells };
        let nfa = Arc::new(nfa.clone());
        Ok(Self { nfa, method, guided, opening, closing, rows, half_done: None, table_steps_left })
    }

    /// The DFA so far, with the short labels of its rows for names.
    pub fn dfa_by_label(&self) -> Option<Automaton> {
        self.rows.automaton_by_label()
    }

    fn closes_apart(&self) -> bool {
        self.guided && self.nfa.has_epsilon_moves()
    }

    fn move_at(&self, place: Place, closed: bool) -> Move<'_> {
        Move { nfa: &self.nfa, from: self.rows.set(place.row), symbol: place.symbol, closed }
    }

    fn accepting_sets(&self) -> BTreeSet<StateSet> {
        self.rows.select(|set| set.meets(self.nfa.accepting()))
    }

    /// The rows that no path joins to the start, where `orient` says which way a move counts.
    fn cut_off<'s>(
        &'s self,
        orient: fn((&'s StateSet, &'s StateSet)) -> (&'s StateSet, &'s StateSet),
    ) -> BTreeSet<StateSet> {
        let start = self.nfa.start_closure();
        let mut found = BTreeSet::from([&start]);
        while let Some((_, to)) = self
            .rows
            .moves()
            .map(orient)
            .find(|(from, to)| found.contains(from) && !found.contains(to))
        {
            found.insert(to);
        }
        self.rows.select(|set| !found.contains(set))
    }

    fn unreachable_sets(&self) -> BTreeSet<StateSet> {
        self.cut_off(|forwards| forwards)
    }
}

impl Construction for Subset {
    type Step = SubsetStep;

    fn open(&self) -> Vec<SubsetStep> {
        if self.opening.left() > 0 {
            self.opening.open()
        } else if let Some(place) = self.half_done {
            vec![SubsetStep::Move(place)]
        } else if self.table_steps_left > 0 {
            self.rows
                .unfilled()
                .map(if self.closes_apart() { SubsetStep::Reach } else { SubsetStep::Move })
                .collect()
        } else {
            self.closing.open()
        }
    }

    fn steps_left(&self) -> usize {
        self.opening.left() + self.table_steps_left + self.closing.left()
    }

    fn describe(&self, step: SubsetStep) -> Step {
        let names = self.nfa.names();
        match step {
            SubsetStep::Closure(state) => Step::new("closure").about("state", names.of(state)),
            SubsetStep::Targets(state, symbol) => Step::new("targets")
                .about("state", names.of(state))
                .about("symbol", symbol.to_string()),
            SubsetStep::Start => Step::new("start"),
            SubsetStep::Reach(place) => self.rows.describe("reach", names, place),
            SubsetStep::Move(place) => self.rows.describe("move", names, place),
            SubsetStep::Unreachable => {
                Step::new("unreachable").with("options", self.rows.options(names))
            }
            SubsetStep::Accepting => {
                Step::new("accepting").with("options", self.rows.options(names))
            }
        }
    }

    fn expect(&self, step: SubsetStep) -> Expected<'_> {
        let (nfa, names) = (&self.nfa, self.nfa.names());
        match step {
            SubsetStep::Closure(state) => Expected::states(names, nfa.closure(&state.into())),
            SubsetStep::Targets(state, symbol) => {
                Expected::states(names, nfa.targets(state, symbol))
            }
            SubsetStep::Start => Expected::states(names, nfa.start_closure()),
            SubsetStep::Reach(place) => {
                Expected::states(names, self.move_at(place, false).result())
            }
            SubsetStep::Move(place) => Expected::states(names, self.move_at(place, true).result()),
            SubsetStep::Unreachable => {
                Expected::new(self.rows.form(names.into(), true), self.unreachable_sets())
            }
            SubsetStep::Accepting => {
                Expected::new(self.rows.form(names.into(), false), self.accepting_sets())
            }
        }
    }

    fn is_shown_by_run(&self, step: SubsetStep, word: &str) -> bool {
        self.set_step(step).is_some_and(|step| step.is_shown_by_run(&self.nfa.start().into(), word))
    }

    fn record(&mut self, step: SubsetStep, value: Value) {
        match (step, value) {
            (SubsetStep::Start, Value::States(set)) => self.rows.start_at(set),
            (SubsetStep::Reach(place), _) => self.half_done = Some(place),
            (SubsetStep::Move(place), Value::States(set)) => {
                self.rows.fill(place, set);
                self.half_done = None;
            }
            (SubsetStep::Unreachable, Value::Groups(sets)) => self.rows.drop(sets),
            (SubsetStep::Accepting, Value::Groups(sets)) => self.rows.accept(sets),
            _ => {}
        }
        if matches!(step, SubsetStep::Reach(_) | SubsetStep::Move(_)) {
            self.table_steps_left -= 1;
        }
        self.opening.tick(step);
        self.closing.tick(step);
    }
}
