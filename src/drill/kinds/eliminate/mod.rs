//! State elimination: automaton to regex.

mod coach;
mod meaning;
mod sample;
mod sheet;
#[cfg(test)]
mod tests;
mod view;
mod worked;

use super::prelude::*;
use super::shared::detour::typeable;
use super::shared::detour_faults;
use crate::automaton::{Gnfa, GnfaNormalization};

pub static KIND: Kind = Kind {
    name: "eliminate",
    title: "state elimination",
    task: "Find a regex for this automaton by removing its states one at a time.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &NORMALIZE, &ORDER],
    mistakes: &[detour_faults::MISTAKES],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks::NONE,
    #[cfg(test)]
    tests: tests::TESTS,
};

static ORDER: YamlValueKey<Vec<String>> =
    YamlValueKey::names("order", "The states to remove first, in order.");

static NORMALIZE: YamlChoiceKey<GnfaNormalization> = YamlChoiceKey {
    name: "normalize",
    about: "Add a new start and a new accepting state always, or only where the old ones will not \
            do.",
    values: &[("always", GnfaNormalization::Always), ("as-needed", GnfaNormalization::AsNeeded)],
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum EliminateStep {
    LinkStart,
    LinkAccept,
    /// Parallel edges, made into one label.
    Merge(StateId, StateId),
    Choose,
    Predecessors(StateId),
    Successors(StateId),
    Edge {
        from: StateId,
        via: StateId,
        to: StateId,
    },
}

#[derive(Clone)]
struct EliminateDrill {
    given: Arc<Automaton>,
    /// The given states, and the new ones.
    names: Arc<StateNames>,
    normalize: GnfaNormalization,
    guided: bool,
    /// The states that the exercise says to remove first, in order.
    order: Vec<StateId>,
    /// The GNFA before the current removal, with the labels as the student wrote them.
    gnfa: Gnfa,
    /// First the steps that set up the GNFA, and later those of the current removal.
    step_plan: StepPlan<EliminateStep>,
    removing: Option<StateRemoval>,
    removed: Vec<StateRemoval>,
}

#[derive(Clone)]
struct StateRemoval {
    state: StateId,
    /// The new labels given so far.
    labels: Vec<(StateId, StateId, Regex)>,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let given = problem.language()?.small_automaton()?;
    let normalize = NORMALIZE.get(problem);
    let gnfa = Gnfa::new(given, normalize);

    let (mut names, mut step_plan) = (given.names().clone(), StepPlan::new());
    for (state, name, step) in [
        (gnfa.start(), "s", EliminateStep::LinkStart),
        (gnfa.accept(), "f", EliminateStep::LinkAccept),
    ] {
        if state.index() >= given.state_count() {
            names.add_fresh(name);
            step_plan.stage([step]);
        }
    }
    if problem.is_guided() {
        let parallel = given.edges().iter().map(|edge| (edge.from, edge.to)).duplicates();
        step_plan.stage(parallel.map(|(from, to)| EliminateStep::Merge(from, to)));
    }

    let mut elimination = EliminateDrill {
        order: read_order(given, ORDER.get(problem).map_or(&[], Vec::as_slice))?,
        given: Arc::new(given.clone()),
        names: Arc::new(names),
        normalize,
        guided: problem.is_guided(),
        gnfa,
        step_plan,
        removing: None,
        removed: Vec::new(),
    };
    elimination.check_typeable()?;
    if elimination.steps_left() == 0 {
        // Nothing to add and nothing to relabel: reading off the one label is the whole exercise.
        let only = EliminateStep::Merge(elimination.gnfa.start(), elimination.gnfa.accept());
        elimination.step_plan.stage([only]);
    }
    elimination.move_on();
    Ok(Drill::new(elimination))
}

fn read_order(given: &Automaton, order: &[String]) -> Result<Vec<StateId>, ProblemError> {
    if let Some(twice) = order.iter().duplicates().next() {
        return Err(ProblemError::unsuitable(format!("`{twice}` can be removed only once"))
            .at(ORDER.name()));
    }
    let find = |name: &String| {
        given
            .names()
            .find(name)
            .ok_or_else(|| ProblemError::unsuitable(given.names().no_such(name)).at(ORDER.name()))
    };
    order.iter().map(find).collect()
}

/// The state whose removal changes the fewest edges. Generated exercises and the scores of
/// unfinished work count steps along this order, so it must not change.
fn cheapest_state(gnfa: &Gnfa) -> Option<StateId> {
    gnfa.inner().min_by_key(|&state| gnfa.predecessors(state).len() * gnfa.successors(state).len())
}

impl EliminateDrill {
    /// The next state of the fixed order, or the last one left.
    fn forced_state(&self, gnfa: &Gnfa) -> Option<StateId> {
        let is_left = |state: &StateId| gnfa.inner().contains(state);
        self.order.iter().copied().find(is_left).or_else(|| gnfa.inner().exactly_one().ok())
    }

    fn usual_state(&self, gnfa: &Gnfa) -> Option<StateId> {
        self.forced_state(gnfa).or_else(|| cheapest_state(gnfa))
    }

    fn check_typeable(&self) -> Result<(), ProblemError> {
        let (mut gnfa, mut steps) = (self.gnfa.clone(), 0);
        while let Some(state) = self.usual_state(&gnfa) {
            steps += gnfa.bypasses(state).len();
            if steps > limits::STEPS {
                return Err(LimitExceeded::Steps.into());
            }
            gnfa.eliminate(state)?;
        }
        typeable(&gnfa.result())
    }

    /// The edges whose labels change when `via` is removed, with those from the start state first.
    fn edges_to_relabel(&self, via: StateId) -> impl Iterator<Item = (StateId, StateId)> + use<> {
        self.gnfa.bypasses(via).into_iter().sorted_by_key(|&(from, _)| from != self.gnfa.start())
    }

    fn begin_removal(&mut self, via: StateId) {
        self.step_plan = StepPlan::new();
        if self.guided {
            self.step_plan.stage([EliminateStep::Predecessors(via)]);
            self.step_plan.stage([EliminateStep::Successors(via)]);
        }
        self.step_plan.stage(self.edges_to_relabel(via).map(|(from, to)| EliminateStep::Edge {
            from,
            via,
            to,
        }));
        self.removing = Some(StateRemoval { state: via, labels: Vec::new() });
    }

    /// Finishes and begins removals until there is something to ask.
    fn move_on(&mut self) {
        while self.step_plan.left() == 0 {
            if let Some(removal) = self.removing.take() {
                for (from, to, label) in &removal.labels {
                    self.gnfa.set_label(*from, *to, label.clone());
                }
                self.gnfa.remove(removal.state);
                self.removed.push(removal);
            }
            match self.forced_state(&self.gnfa) {
                Some(state) => self.begin_removal(state),
                None => return,
            }
        }
    }
}

impl Construction for EliminateDrill {
    type Step = EliminateStep;

    fn open(&self) -> Vec<EliminateStep> {
        if self.step_plan.left() == 0 && self.gnfa.inner().len() > 0 {
            return vec![EliminateStep::Choose];
        }
        self.step_plan.open()
    }

    fn steps_left(&self) -> usize {
        let mut gnfa = self.gnfa.clone();
        if let Some(removal) = &self.removing {
            gnfa.bypass(removal.state);
        }
        let mut steps = self.step_plan.left();
        while let Some(state) = self.usual_state(&gnfa) {
            steps += gnfa.bypasses(state).len() + if self.guided { 2 } else { 0 };
            gnfa.bypass(state);
        }
        steps
    }

    fn describe(&self, step: EliminateStep) -> Step {
        let name = |state| self.names.of(state);
        match step {
            EliminateStep::LinkStart => {
                Step::new("link-start").with("new", name(self.gnfa.start()))
            }
            EliminateStep::LinkAccept => {
                Step::new("link-accept").with("new", name(self.gnfa.accept()))
            }
            EliminateStep::Merge(from, to) => {
                Step::new("merge").about("from", name(from)).about("to", name(to))
            }
            EliminateStep::Choose => {
                Step::new("choose").about("options", self.gnfa.inner().map(name).collect_vec())
            }
            EliminateStep::Predecessors(state) => {
                Step::new("predecessors").about("state", name(state))
            }
            EliminateStep::Successors(state) => Step::new("successors").about("state", name(state)),
            EliminateStep::Edge { from, via, to } => Step::new("edge")
                .about("from", name(from))
                .about("to", name(to))
                .about("via", name(via)),
        }
    }

    fn expect(&self, step: EliminateStep) -> ExpectedAnswer<'_> {
        let (gnfa, regex) = (&self.gnfa, AnswerForm::Regex(self.given.alphabet()));
        match step {
            EliminateStep::LinkStart => {
                ExpectedAnswer::states(&self.names, self.given.starts().clone())
            }
            EliminateStep::LinkAccept => {
                ExpectedAnswer::states(&self.names, self.given.accepting().clone())
            }
            EliminateStep::Merge(from, to) => ExpectedAnswer::new(regex, gnfa.label(from, to)),
            EliminateStep::Choose => {
                let usual = StateSet::from_iter(self.usual_state(gnfa));
                ExpectedAnswer::new(AnswerForm::AnyOf(&self.names, gnfa.inner().collect()), usual)
            }
            EliminateStep::Predecessors(state) => {
                ExpectedAnswer::states(&self.names, gnfa.predecessors(state))
            }
            EliminateStep::Successors(state) => {
                ExpectedAnswer::states(&self.names, gnfa.successors(state))
            }
            EliminateStep::Edge { from, via, to } => {
                ExpectedAnswer::new(regex, gnfa.detour(from, via, to).label())
            }
        }
    }

    fn record_error(&mut self, step: EliminateStep, wrong: Value) -> Option<()> {
        matches!(step, EliminateStep::Edge { .. }).then(|| self.record(step, wrong).ok())?
    }

    fn built(&self) -> Option<Value> {
        Some(self.gnfa.result().into())
    }

    fn sheet(&self) -> Option<Box<dyn SheetMarker>> {
        sheet::EliminateSheet::of(self)
    }

    fn record(&mut self, step: EliminateStep, value: Value) -> Result<(), InternalError> {
        self.step_plan.tick(step);
        match (step, value, &mut self.removing) {
            (EliminateStep::Merge(from, to), Value::Regex(label), _) => {
                self.gnfa.set_label(from, to, label)
            }
            (EliminateStep::Choose, Value::States(chosen), _) => {
                chosen.iter().for_each(|state| self.begin_removal(state))
            }
            (EliminateStep::Edge { from, to, .. }, Value::Regex(label), Some(removal)) => {
                removal.labels.push((from, to, label))
            }
            (EliminateStep::Merge(..) | EliminateStep::Choose | EliminateStep::Edge { .. }, ..) => {
                return Err(InternalError::AnswerType);
            }
            (EliminateStep::LinkStart | EliminateStep::LinkAccept, ..) => {}
            (EliminateStep::Predecessors(_) | EliminateStep::Successors(_), ..) => {}
        }
        self.move_on();
        Ok(())
    }
}
