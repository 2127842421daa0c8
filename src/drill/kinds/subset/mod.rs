//! The subset construction: NFA to DFA.

mod coach;
mod sample;
#[cfg(test)]
mod tests;
mod view;
mod worked;

pub use sample::is_worth_determinizing;

use super::prelude::*;
use super::shared::moves::{self, StateSetMove};
use super::shared::set_sheet::{RequiredSheetRows, StateSetSheet};
use super::shared::set_table::{RowAndSymbol, StateSetTable};
use crate::drill::problem::subsets_within_limit;

pub static KIND: Kind = Kind {
    name: "subset",
    title: "subset construction",
    task: "Turn this NFA into a DFA whose states are sets of NFA states.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &METHOD],
    mistakes: &[moves::MISTAKES, &[moves::ALL_MEMBERS_ACCEPTING]],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks {
        why_trivial: |given| given.automaton.is_deterministic().then_some("this is a DFA already"),
        ..KindHooks::NONE
    },
    #[cfg(test)]
    tests: tests::TESTS,
};

static METHOD: YamlChoiceKey<SubsetMethod> = YamlChoiceKey {
    name: "method",
    about: "Fill in only the sets that are reached, or every subset (up to 4 states).",
    values: &[("reachable", SubsetMethod::Reachable), ("powerset", SubsetMethod::Powerset)],
};

const POWERSET_STATES: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SubsetMethod {
    Reachable,
    Powerset,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SubsetStep {
    Closure(StateId),
    /// One state's arrows. Guided exercises ask these first if the NFA has no ε-move.
    Targets(StateId, char),
    Start,
    /// A move, before its closure.
    Reach(RowAndSymbol),
    Move(RowAndSymbol),
    Unreachable,
    Accepting,
}

#[derive(Clone)]
pub struct SubsetDrill {
    nfa: Arc<Automaton>,
    method: SubsetMethod,
    guided: bool,
    /// The steps before the table, and those after it.
    opening: StepPlan<SubsetStep>,
    closing: StepPlan<SubsetStep>,
    rows: StateSetTable,
    /// The cell whose move has been given but not yet closed.
    half_done: Option<RowAndSymbol>,
    table_steps_left: usize,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let (nfa, method) = (problem.language()?.small_automaton()?, METHOD.get(problem));
    if method == SubsetMethod::Powerset && nfa.state_count() > POWERSET_STATES {
        let message = format!(
            "`powerset` takes up to {POWERSET_STATES} states, and this automaton has {}",
            nfa.state_count()
        );
        return Err(ProblemError::unsuitable(message).at(METHOD.name));
    }
    Ok(Drill::new(SubsetDrill::new(nfa, method, problem.is_guided())?))
}

impl SubsetDrill {
    pub fn new(nfa: &Automaton, method: SubsetMethod, guided: bool) -> Result<Self, LimitExceeded> {
        let sets: Vec<StateSet> = match method {
            SubsetMethod::Powerset => nfa.states().powerset().map(StateSet::from_iter).collect(),
            SubsetMethod::Reachable => {
                let subsets = subsets_within_limit(nfa)?;
                StateId::all(subsets.dfa.state_count())
                    .map(|state| subsets.members(state))
                    .collect()
            }
        };
        let closes_apart = guided && nfa.has_epsilon_moves();
        let cells = sets.iter().filter(|set| !set.is_empty()).count() * nfa.alphabet().len();

        let (mut opening, mut closing) = (StepPlan::new(), StepPlan::new());
        if closes_apart {
            opening.stage(nfa.states().map(SubsetStep::Closure));
        } else if guided {
            let moves = nfa.states().cartesian_product(nfa.alphabet().iter());
            opening.stage(moves.map(|(state, symbol)| SubsetStep::Targets(state, symbol)));
        }
        opening.stage([SubsetStep::Start]);
        let mut rows = StateSetTable::new(nfa.names(), nfa.alphabet(), sets.len());
        if method == SubsetMethod::Powerset {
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

    fn move_at(&self, place: RowAndSymbol, closed: bool) -> StateSetMove<'_> {
        StateSetMove {
            nfa: &self.nfa,
            from: self.rows.set(place.row),
            symbol: place.symbol,
            closed,
        }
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

impl Construction for SubsetDrill {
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

    fn expect(&self, step: SubsetStep) -> ExpectedAnswer<'_> {
        let (nfa, names) = (&self.nfa, self.nfa.names());
        match step {
            SubsetStep::Closure(state) => ExpectedAnswer::states(names, nfa.closure(&state.into())),
            SubsetStep::Targets(state, symbol) => {
                ExpectedAnswer::states(names, nfa.targets(state, symbol))
            }
            SubsetStep::Start => ExpectedAnswer::states(names, nfa.start_closure()),
            SubsetStep::Reach(place) => {
                ExpectedAnswer::states(names, self.move_at(place, false).result())
            }
            SubsetStep::Move(place) => {
                ExpectedAnswer::states(names, self.move_at(place, true).result())
            }
            SubsetStep::Unreachable => {
                ExpectedAnswer::new(self.rows.form(names.into(), true), self.unreachable_sets())
            }
            SubsetStep::Accepting => {
                ExpectedAnswer::new(self.rows.form(names.into(), false), self.accepting_sets())
            }
        }
    }

    fn is_shown_by_run(&self, step: SubsetStep, word: &str) -> bool {
        self.set_step(step).is_some_and(|step| step.is_shown_by_run(self.nfa.starts(), word))
    }

    fn sheet(&self) -> Option<Box<dyn SheetMarker>> {
        let accepting = self.nfa.accepting().clone();
        let (wanted, instructions) = match self.method {
            SubsetMethod::Reachable => (
                RequiredSheetRows::OnlyReached,
                "Write the DFA's table: a row for each set that is reached, ∅ too, with its \
                 moves. Mark the start > and the accepting rows *.",
            ),
            SubsetMethod::Powerset => (
                RequiredSheetRows::All,
                "Write the DFA's table: a row for every set, ∅ too, with its moves. Mark the \
                 start >, the accepting rows * and the unreachable rows x.",
            ),
        };
        let sheet = StateSetSheet {
            nfa: self.nfa.clone(),
            second: None,
            start: self.nfa.start_closure(),
            accepts: Box::new(move |set| set.meets(&accepting)),
            accepting_rule: "A set accepts exactly if it holds an accepting state.".to_owned(),
            wanted,
            instructions,
            language: None,
        };
        Some(sheet.with_language())
    }
    fn record_error(&mut self, step: SubsetStep, wrong: Value) -> Option<()> {
        self.go_on_from(step, wrong)
    }

    fn built(&self) -> Option<Value> {
        self.dfa_by_label().map(Value::from)
    }

    fn record(&mut self, step: SubsetStep, _: Value) -> Result<(), InternalError> {
        match step {
            SubsetStep::Closure(_) | SubsetStep::Targets(..) => {}
            SubsetStep::Start => self.rows.start_at(self.nfa.start_closure()),
            SubsetStep::Reach(place) => self.half_done = Some(place),
            SubsetStep::Move(place) => {
                self.rows.fill(place, self.move_at(place, true).result());
                self.half_done = None;
            }
            SubsetStep::Unreachable => self.rows.drop(self.unreachable_sets()),
            SubsetStep::Accepting => self.rows.accept(self.accepting_sets()),
        }
        if matches!(step, SubsetStep::Reach(_) | SubsetStep::Move(_)) {
            self.table_steps_left -= 1;
        }
        self.opening.tick(step);
        self.closing.tick(step);
        Ok(())
    }
}
