//! Finding and correcting the first wrong step in a worked solution of another kind.

mod coach;
mod sample;
mod solution;
#[cfg(test)]
mod tests;
mod view;

use self::solution::{FindErrorSolution, PlantedError};
use super::prelude::*;
use super::shared::{closures, detour_faults, moves, set_step};
use super::{eliminate, remove_epsilon, subset};
use crate::drill::Question;

pub static KIND: Kind = Kind {
    name: "find-error",
    title: "finding the error",
    task: "Check this worked solution. Find its first wrong step, if it has one, and correct it.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &CONSTRUCTION, &VARIANT],
    mistakes: &[
        &[coach::ERROR_OVERLOOKED, coach::LATER_STEP_BLAMED],
        &[
            closures::CLOSURE_SKIPPED,
            closures::CLOSURE_ONE_HOP,
            closures::CLOSURE_DROPS_SELF,
            closures::CLOSURE_BACKWARDS,
            moves::WRONG_SYMBOL,
            moves::KEPT_STUCK_STATE,
            moves::MEMBER_SKIPPED,
            moves::BRANCH_MISSED,
            moves::ALL_MEMBERS_ACCEPTING,
            set_step::FIRST_CLOSURE_SKIPPED,
        ],
        remove_epsilon::OWN_MISTAKES,
        detour_faults::MISTAKES,
    ],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks::NONE,
    #[cfg(test)]
    tests: tests::TESTS,
};

static CONSTRUCTION: YamlChoiceKey<WorkedKind> = YamlChoiceKey {
    name: "construction",
    about: "The construction whose worked solution is to be checked.",
    values: &[
        ("subset", WorkedKind::Subset),
        ("eliminate", WorkedKind::Eliminate),
        ("remove-epsilon", WorkedKind::RemoveEpsilon),
    ],
};

static VARIANT: YamlValueKey<usize> = YamlValueKey::count(
    "variant",
    "Another number plants another error, or now and then none; `kleene solve` shows which.",
    |number| format!("variant {number}"),
);

/// The kinds that can go on from a wrong answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum WorkedKind {
    Subset,
    Eliminate,
    RemoveEpsilon,
}

impl WorkedKind {
    fn kind(self) -> &'static Kind {
        match self {
            Self::Subset => &subset::KIND,
            Self::Eliminate => &eliminate::KIND,
            Self::RemoveEpsilon => &remove_epsilon::KIND,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum FindErrorStep {
    Locate,
    Correct,
}

#[derive(Clone)]
struct FindErrorDrill {
    kind: &'static Kind,
    given: Arc<Automaton>,
    solution: Arc<FindErrorSolution>,
    step_plan: StepPlan<FindErrorStep>,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    Ok(Drill::new(FindErrorDrill::new(problem)?))
}

/// The automaton counts too, so that no variant's number tells whether there is an error.
fn seed(given: &Nfa, variant: usize) -> u64 {
    let ends = given.edges().iter().flat_map(|edge| [edge.from, edge.to]);
    ends.fold(variant as u64, |seed, end| seed.wrapping_mul(31).wrapping_add(end.index() as u64))
}

impl FindErrorDrill {
    fn new(problem: &Problem) -> Result<Self, ProblemError> {
        let (given, kind) =
            (problem.language()?.small_automaton()?, CONSTRUCTION.get(problem).kind());
        let start = kind.start(&Problem::new(given.clone(), Problem::default()))?;
        let mut rng = SeededRng::new(seed(given, VARIANT.get(problem).copied().unwrap_or(1)));
        let solution = FindErrorSolution::new(start, given, &mut rng)?;

        let mut step_plan = StepPlan::new();
        step_plan.stage([FindErrorStep::Locate]);
        step_plan.stage(solution.error.is_some().then_some(FindErrorStep::Correct));
        Ok(Self { kind, given: Arc::new(given.clone()), solution: Arc::new(solution), step_plan })
    }

    /// The planted error and the question that it answers wrongly, if `step` is its correction.
    fn to_correct(&self, step: FindErrorStep) -> Option<(&PlantedError, Question<'_>)> {
        let error = self.solution.error.as_ref().filter(|_| step == FindErrorStep::Correct)?;
        Some((error, self.solution.steps[error.index].question()))
    }

    /// The number of the wrong step, counted from 1, or 0 if there is none.
    fn wrong_number(&self) -> usize {
        self.solution.error.as_ref().map_or(0, |error| error.index + 1)
    }
}

impl Construction for FindErrorDrill {
    type Step = FindErrorStep;

    fn open(&self) -> Vec<FindErrorStep> {
        self.step_plan.open()
    }

    fn steps_left(&self) -> usize {
        self.step_plan.left()
    }

    fn describe(&self, step: FindErrorStep) -> Step {
        match step {
            FindErrorStep::Locate => Step::new("locate").with("steps", self.solution.steps.len()),
            FindErrorStep::Correct => Step::new("correct").about("number", self.wrong_number()),
        }
    }

    fn expect(&self, step: FindErrorStep) -> ExpectedAnswer<'_> {
        match self.to_correct(step) {
            Some((_, question)) => question.expected(),
            None => ExpectedAnswer::new(
                AnswerForm::step_or_none(self.solution.steps.len()),
                Value::Option(self.wrong_number()),
            ),
        }
    }

    fn is_shown_by_run(&self, step: FindErrorStep, word: &str) -> bool {
        self.to_correct(step).is_some_and(|(_, question)| question.is_shown_by_run(word))
    }

    /// A solution with no error has no step to correct.
    fn is_length_secret(&self) -> bool {
        !self.step_plan.is_done(FindErrorStep::Locate)
    }

    fn record(&mut self, step: FindErrorStep, _: Value) -> Result<(), InternalError> {
        self.step_plan.tick(step);
        Ok(())
    }
}
