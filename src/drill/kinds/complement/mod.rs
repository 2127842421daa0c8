//! The complement: determinise if need be, complete if need be, and swap.

mod coach;
mod sample;
mod sheet;

use super::prelude::*;
use super::shared::moves;
use super::shared::swap;
use super::subset::{Method, Subset, SubsetStep};

pub static KIND: Kind = Kind {
    name: "complement",
    title: "complement",
    task: "Build an automaton for exactly the words that this one rejects.",
    lesson: include_str!("lesson.txt"),
    settings: &[&GIVEN],
    extras: &[],
    mistakes: &[
        &[
            coach::SWAPPED_IN_NFA,
            coach::SWAPPED_IN_PARTIAL_DFA,
            coach::DEAD_LOOP_MISSING,
            coach::DEAD_STATE_REJECTING,
            swap::NOT_SWAPPED,
        ],
        moves::MISTAKES,
        &[moves::ALL_MEMBERS_ACCEPTING],
    ],
    build,
    sample: sample::variant,
};

/// Whether the sort of a generated automaton is drawn too.
static GIVEN: Choice<bool> = Choice {
    key: "given",
    about: "What is generated: the level's own sort of automaton, or with `any` a complete DFA, a \
            partial DFA or an NFA, so that the first two answers vary.",
    values: &[("by-level", false), ("any", true)],
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ComplementStep {
    NeedsDeterminizing,
    Subset(SubsetStep),
    NeedsCompleting,
    /// The states that lack a move on this symbol.
    Lacking(char),
    DeadEdges,
    Swap,
}

#[derive(Clone)]
struct Complement {
    given: Arc<Automaton>,
    /// Only where the given automaton is no DFA.
    subset: Option<Subset>,
    /// The given DFA, or the student's once they have built it.
    dfa: Arc<Automaton>,
    /// `dfa` with its dead state, where it needs one.
    complete: Arc<Automaton>,
    agenda: Agenda<ComplementStep>,
}

fn build(problem: &Problem) -> Result<Drill, Unfit> {
    let (given, guided) = (problem.given.workable()?, problem.options.guided);
    let subset = (!given.is_deterministic())
        .then(|| Subset::new(given, Method::Reachable, guided))
        .transpose()?;
    let mut agenda = Agenda::new();
    agenda.stage([ComplementStep::NeedsDeterminizing]);
    agenda.stage([ComplementStep::NeedsCompleting]);
    if subset.is_none() && !given.is_complete() {
        agenda.stage(given.alphabet().iter().filter(|_| guided).map(ComplementStep::Lacking));
        agenda.stage([ComplementStep::DeadEdges]);
    }
    agenda.stage([ComplementStep::Swap]);
    let (complete, given) = (Arc::new(given.completed()), Arc::new(given.clone()));
    Ok(Drill::new(Complement { dfa: given.clone(), given, subset, complete, agenda }))
}

impl Complement {
    /// The subset construction, while it is the work at hand.
    fn determinizing(&self) -> Option<&Subset> {
        let begun = self.agenda.is_done(ComplementStep::NeedsDeterminizing);
        self.subset.as_ref().filter(|subset| begun && subset.steps_left() > 0)
    }

    fn subset_step(&self, step: ComplementStep) -> Option<(&Subset, SubsetStep)> {
        let ComplementStep::Subset(step) = step else { return None };
        Some((self.subset.as_ref()?, step))
    }

    fn dead_state(&self) -> Option<StateId> {
        self.complete.states().nth(self.dfa.state_count())
    }

    fn dead_edges(&self) -> BTreeSet<Edge> {
        self.complete
            .edges()
            .iter()
            .copied()
            .filter(|edge| Some(edge.to) == self.dead_state())
            .collect()
    }

    fn lacking(&self, symbol: char) -> StateSet {
        self.dfa
            .missing_moves()
            .filter(|&(_, missing)| missing == symbol)
            .map(|(state, _)| state)
            .collect()
    }
}

impl Construction for Complement {
    type Step = ComplementStep;

    fn open(&self) -> Vec<ComplementStep> {
        match self.determinizing() {
            Some(subset) => subset.open().into_iter().map(ComplementStep::Subset).collect(),
            None => self.agenda.open(),
        }
    }

    fn steps_left(&self) -> usize {
        self.agenda.left() + self.subset.as_ref().map_or(0, Subset::steps_left)
    }

    fn describe(&self, step: ComplementStep) -> Step {
        match (step, &self.subset) {
            (ComplementStep::Subset(step), Some(subset)) => subset.describe(step),
            (ComplementStep::NeedsDeterminizing, _) => Step::new("determinize"),
            (ComplementStep::NeedsCompleting, _) => Step::new("complete"),
            (ComplementStep::Lacking(symbol), _) => {
                Step::new("lacking").about("symbol", symbol.to_string())
            }
            (ComplementStep::DeadEdges, _) => Step::new("dead-edges")
                .with("new", self.dead_state().map(|dead| self.complete.name(dead))),
            _ => Step::new("swap").with("options", self.complete.names().iter().collect_vec()),
        }
    }

    fn expect(&self, step: ComplementStep) -> Expected<'_> {
        let (names, alphabet) = (self.complete.names(), self.complete.alphabet());
        match (step, &self.subset) {
            (ComplementStep::Subset(step), Some(subset)) => subset.expect(step),
            (ComplementStep::NeedsDeterminizing, subset) => Expected::yes_or_no(subset.is_some()),
            (ComplementStep::NeedsCompleting, _) => {
                Expected::yes_or_no(self.dead_state().is_some())
            }
            (ComplementStep::Lacking(symbol), _) => {
                Expected::states(self.dfa.names(), self.lacking(symbol))
            }
            (ComplementStep::DeadEdges, _) => {
                let present = self.dfa.edges().iter().copied().collect();
                Expected::new(Form::Edges { names, alphabet, present }, self.dead_edges())
            }
            _ => Expected::states(names, self.complete.rejecting()),
        }
    }

    fn is_shown_by_run(&self, step: ComplementStep, word: &str) -> bool {
        self.subset_step(step).is_some_and(|(subset, step)| subset.is_shown_by_run(step, word))
    }

    /// Each yes adds steps. After the subset construction, the number left still tells the second answer.
    fn is_length_secret(&self) -> bool {
        !self.agenda.is_done(ComplementStep::NeedsCompleting)
    }

    fn record(&mut self, step: ComplementStep, value: Value) {
        self.agenda.tick(step);
        if let (ComplementStep::Subset(step), Some(subset)) = (step, &mut self.subset) {
            subset.record(step, value);
            if let Some(dfa) = (subset.steps_left() == 0).then(|| subset.dfa_by_label()).flatten() {
                self.dfa = Arc::new(dfa);
                self.complete = self.dfa.clone();
            }
        }
    }
}
