//! The complement: determinise if need be, complete if need be, and swap.

mod coach;
mod sample;
#[cfg(test)]
mod tests;
mod view;

use super::prelude::*;
use super::shared::moves;
use super::shared::set_sheet::{RequiredSheetRows, StateSetSheet};
use super::shared::swap;
use super::subset::{SubsetDrill, SubsetMethod, SubsetStep};
use crate::drill::YamlKeyValue;

pub static KIND: Kind = Kind {
    name: "complement",
    title: "complement",
    task: "Build an automaton for exactly the words that this one rejects.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &GIVEN],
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
    generator: Some(sample::variant),
    hooks: KindHooks {
        unpredictable_options: || {
            Problem::default().with(GIVEN.name, YamlKeyValue::Choice(GIVEN.word(true)))
        },
        ..KindHooks::NONE
    },
    #[cfg(test)]
    tests: tests::TESTS,
};

/// Whether the generator picks at random between a complete DFA, a partial DFA and an NFA.
static GIVEN: YamlChoiceKey<bool> = YamlChoiceKey {
    name: "given",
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
struct ComplementDrill {
    given: Arc<Automaton>,
    /// Only where the given automaton is no DFA.
    subset: Option<SubsetDrill>,
    /// The given DFA, or the student's once they have built it.
    dfa: Arc<Automaton>,
    /// `dfa` with its dead state, where it needs one.
    complete: Arc<Automaton>,
    step_plan: StepPlan<ComplementStep>,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let (given, guided) = (problem.language()?.small_automaton()?, problem.is_guided());
    let subset = (!given.is_deterministic())
        .then(|| SubsetDrill::new(given, SubsetMethod::Reachable, guided))
        .transpose()?;
    let mut step_plan = StepPlan::new();
    step_plan.stage([ComplementStep::NeedsDeterminizing]);
    step_plan.stage([ComplementStep::NeedsCompleting]);
    if subset.is_none() && !given.is_complete() {
        step_plan.stage(given.alphabet().iter().filter(|_| guided).map(ComplementStep::Lacking));
        step_plan.stage([ComplementStep::DeadEdges]);
    }
    step_plan.stage([ComplementStep::Swap]);
    let (complete, given) = (Arc::new(given.completed()), Arc::new(given.clone()));
    Ok(Drill::new(ComplementDrill { dfa: given.clone(), given, subset, complete, step_plan }))
}

impl ComplementDrill {
    /// The subset construction, while the student is working on it.
    fn determinizing(&self) -> Option<&SubsetDrill> {
        let begun = self.step_plan.is_done(ComplementStep::NeedsDeterminizing);
        self.subset.as_ref().filter(|subset| begun && subset.steps_left() > 0)
    }

    fn subset_step(&self, step: ComplementStep) -> Option<(&SubsetDrill, SubsetStep)> {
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

impl Construction for ComplementDrill {
    type Step = ComplementStep;

    fn open(&self) -> Vec<ComplementStep> {
        match self.determinizing() {
            Some(subset) => subset.open().into_iter().map(ComplementStep::Subset).collect(),
            None => self.step_plan.open(),
        }
    }

    fn steps_left(&self) -> usize {
        self.step_plan.left() + self.subset.as_ref().map_or(0, SubsetDrill::steps_left)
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

    fn expect(&self, step: ComplementStep) -> ExpectedAnswer<'_> {
        let (names, alphabet) = (self.complete.names(), self.complete.alphabet());
        match (step, &self.subset) {
            (ComplementStep::Subset(step), Some(subset)) => subset.expect(step),
            (ComplementStep::NeedsDeterminizing, subset) => {
                ExpectedAnswer::yes_or_no(subset.is_some())
            }
            (ComplementStep::NeedsCompleting, _) => {
                ExpectedAnswer::yes_or_no(self.dead_state().is_some())
            }
            (ComplementStep::Lacking(symbol), _) => {
                ExpectedAnswer::states(self.dfa.names(), self.lacking(symbol))
            }
            (ComplementStep::DeadEdges, _) => {
                let present = self.dfa.edges().iter().copied().collect();
                ExpectedAnswer::new(
                    AnswerForm::Edges { names, alphabet, present },
                    self.dead_edges(),
                )
            }
            _ => ExpectedAnswer::states(names, self.complete.rejecting()),
        }
    }

    fn is_shown_by_run(&self, step: ComplementStep, word: &str) -> bool {
        self.subset_step(step).is_some_and(|(subset, step)| subset.is_shown_by_run(step, word))
    }

    /// A "yes" to either opening question adds steps, so the number of steps would reveal it.
    fn is_length_secret(&self) -> bool {
        !self.step_plan.is_done(ComplementStep::NeedsCompleting)
    }

    fn sheet(&self) -> Option<Box<dyn SheetMarker>> {
        let accepting = self.given.accepting().clone();
        let sheet = StateSetSheet {
            nfa: self.given.clone(),
            second: None,
            start: self.given.start_closure(),
            accepts: Box::new(move |set| !set.meets(&accepting)),
            accepting_rule:
                "In the complement, a row accepts exactly if it holds no accepting state."
                    .to_owned(),
            wanted: RequiredSheetRows::Reached,
            instructions: "Write the table of a complete DFA for the complement. Each row is a state \
                or a set of states, and ∅ is the dead state. Mark the start > and the accepting \
                rows *.",
            language: None,
        };
        Some(sheet.with_language())
    }

    fn record(&mut self, step: ComplementStep, value: Value) -> Result<(), InternalError> {
        self.step_plan.tick(step);
        if let (ComplementStep::Subset(step), Some(subset)) = (step, &mut self.subset) {
            subset.record(step, value)?;
            if let Some(dfa) = (subset.steps_left() == 0).then(|| subset.dfa_by_label()).flatten() {
                self.dfa = Arc::new(dfa);
                self.complete = self.dfa.clone();
            }
        }
        Ok(())
    }
}
