//! Minimising a DFA, by refining a partition or by marking pairs.

mod coach;
mod meaning;
mod sample;
mod sheet;
#[cfg(test)]
mod tests;
mod view;

use super::prelude::*;

pub static KIND: Kind = Kind {
    name: "minimize",
    title: "minimisation",
    task: "Find the smallest DFA for the same language, by finding the states that no word tells \
           apart.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &METHOD],
    mistakes: &[&[
        coach::DEAD_FOR_UNREACHABLE,
        coach::ONE_SYMBOL_ONLY,
        coach::STOPPED_EARLY,
        coach::SPLIT_BY_TARGET,
        coach::BLOCKS_REJOINED,
        coach::RAN_AHEAD,
    ]],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks { allows_unreachable_states: true, ..KindHooks::NONE },
    #[cfg(test)]
    tests: tests::TESTS,
};

static METHOD: YamlChoiceKey<MinimizeMethod> = YamlChoiceKey {
    name: "method",
    about: "Give each round's partition, or mark each round's distinguishable pairs.",
    values: &[("partition", MinimizeMethod::Partition), ("table", MinimizeMethod::Table)],
};

/// Past this, one round's pairs might not fit in an answer.
const TABLE_STATES: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum MinimizeMethod {
    Partition,
    Table,
}

type StateBlocks = BTreeSet<StateSet>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum MinimizeStep {
    Unreachable,
    Accepting,
    Round(usize),
    /// The blocks that the finished table of pairs leaves.
    Classes,
}

#[derive(Clone)]
struct MinimizeDrill {
    /// Complete, through a dead state if need be.
    dfa: Arc<Automaton>,
    was_completed: bool,
    method: MinimizeMethod,
    reachable: StateSet,
    /// The partition after each round. The last two are equal, unless every block has one state.
    rounds: Arc<Vec<StateBlocks>>,
    step_plan: StepPlan<MinimizeStep>,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let (given, method) = (problem.language()?.dfa()?, METHOD.get(problem));
    let dfa = given.completed();
    if method == MinimizeMethod::Table && dfa.state_count() > TABLE_STATES {
        return Err(ProblemError::unsuitable(format!("`table` takes up to {TABLE_STATES} states"))
            .at(METHOD.name));
    }
    let reachable: StateSet = dfa.reachable().into_iter().collect();
    let rounds = rounds(&dfa, &reachable);

    let mut step_plan = StepPlan::new();
    step_plan.stage([MinimizeStep::Unreachable]);
    step_plan.stage(problem.is_guided().then_some(MinimizeStep::Accepting));
    for round in 0..rounds.len() {
        step_plan.stage([MinimizeStep::Round(round)]);
    }
    step_plan.stage((method == MinimizeMethod::Table).then_some(MinimizeStep::Classes));
    let was_completed = !given.is_complete();
    Ok(Drill::new(MinimizeDrill {
        dfa: Arc::new(dfa),
        was_completed,
        method,
        reachable,
        rounds: Arc::new(rounds),
        step_plan,
    }))
}

fn rounds(dfa: &Nfa, reachable: &StateSet) -> Vec<StateBlocks> {
    let mut rounds = vec![split_by(reachable, |state| dfa.is_accepting(state))];
    while let Some(last) = rounds.last().filter(|last| last.len() < reachable.len()) {
        let next = refine(dfa, last, dfa.alphabet().symbols());
        let is_stable = next == *last;
        rounds.push(next);
        if is_stable {
            break;
        }
    }
    rounds
}

fn split_by<K: std::hash::Hash + Eq>(states: &StateSet, key: impl Fn(StateId) -> K) -> StateBlocks {
    states
        .iter()
        .into_group_map_by(|&state| key(state))
        .into_values()
        .map(StateSet::from_iter)
        .collect()
}

/// The position of each state's block.
fn block_numbers(dfa: &Nfa, partition: &StateBlocks) -> Vec<usize> {
    let mut numbers = vec![0; dfa.state_count()];
    for (number, block) in partition.iter().enumerate() {
        block.iter().for_each(|state| numbers[state.index()] = number);
    }
    numbers
}

fn target(dfa: &Nfa, state: StateId, symbol: char) -> StateId {
    dfa.edges_on(state, symbol.into()).first().map_or(state, |edge| edge.to)
}

/// Splits each block where its states go to different blocks on one of `symbols`.
fn refine(dfa: &Nfa, partition: &StateBlocks, symbols: &[char]) -> StateBlocks {
    let numbers = block_numbers(dfa, partition);
    let moves = |state| {
        symbols.iter().map(|&symbol| numbers[target(dfa, state, symbol).index()]).collect_vec()
    };
    partition.iter().flat_map(|block| split_by(block, moves)).collect()
}

impl MinimizeDrill {
    fn classes(&self) -> &StateBlocks {
        &self.rounds[self.rounds.len() - 1]
    }

    /// The pairs that `partition` keeps apart.
    fn apart(&self, partition: &StateBlocks) -> BTreeSet<StateSet> {
        let numbers = block_numbers(&self.dfa, partition);
        let pairs = self
            .reachable
            .iter()
            .tuple_combinations()
            .filter(|(p, q): &(StateId, StateId)| numbers[p.index()] != numbers[q.index()]);
        pairs.map(|(p, q)| [p, q].into_iter().collect()).collect()
    }

    fn marked_before(&self, round: usize) -> BTreeSet<StateSet> {
        round.checked_sub(1).map(|earlier| self.apart(&self.rounds[earlier])).unwrap_or_default()
    }

    /// `partition` as the answer to `round`, in this exercise's method.
    fn answer(&self, round: usize, partition: &StateBlocks) -> BTreeSet<StateSet> {
        match self.method {
            MinimizeMethod::Partition => partition.clone(),
            MinimizeMethod::Table => &self.apart(partition) - &self.marked_before(round),
        }
    }
}

impl Construction for MinimizeDrill {
    type Step = MinimizeStep;

    fn open(&self) -> Vec<MinimizeStep> {
        self.step_plan.open()
    }

    fn steps_left(&self) -> usize {
        self.step_plan.left()
    }

    fn describe(&self, step: MinimizeStep) -> Step {
        match (step, self.method) {
            (MinimizeStep::Unreachable, _) => Step::new("unreachable"),
            (MinimizeStep::Accepting, _) => Step::new("accepting"),
            (MinimizeStep::Round(round), MinimizeMethod::Partition) => {
                Step::new("partition").about("round", round)
            }
            (MinimizeStep::Round(round), MinimizeMethod::Table) => {
                Step::new("mark").about("round", round)
            }
            (MinimizeStep::Classes, _) => Step::new("classes"),
        }
    }

    fn expect(&self, step: MinimizeStep) -> ExpectedAnswer<'_> {
        let names = self.dfa.names();
        let blocks = |previous| {
            AnswerForm::Groups(
                names.into(),
                StateGrouping::Blocks { states: self.reachable.clone(), previous },
            )
        };
        match (step, self.method) {
            (MinimizeStep::Unreachable, _) => ExpectedAnswer::states(
                names,
                StateSet::from_iter(self.dfa.states()).minus(&self.reachable),
            ),
            (MinimizeStep::Accepting, _) => {
                ExpectedAnswer::states(names, self.reachable.intersection(self.dfa.accepting()))
            }
            (MinimizeStep::Round(round), MinimizeMethod::Partition) => {
                let previous = round.checked_sub(1).map(|earlier| self.rounds[earlier].clone());
                ExpectedAnswer::new(blocks(previous), self.rounds[round].clone())
            }
            (MinimizeStep::Round(round), MinimizeMethod::Table) => {
                let pairs = AnswerForm::Groups(
                    names.into(),
                    StateGrouping::Pairs { known: self.marked_before(round) },
                );
                ExpectedAnswer::new(pairs, self.answer(round, &self.rounds[round]))
            }
            (MinimizeStep::Classes, _) => ExpectedAnswer::new(blocks(None), self.classes().clone()),
        }
    }

    /// The last round is the one that changes nothing.
    fn is_length_secret(&self) -> bool {
        !self.step_plan.is_done(MinimizeStep::Round(self.rounds.len() - 1))
    }

    fn sheet(&self) -> Option<Box<dyn SheetMarker>> {
        Some(Box::new(sheet::MinimizeSheet::of(self)))
    }

    fn record(&mut self, step: MinimizeStep, _: Value) -> Result<(), InternalError> {
        self.step_plan.tick(step);
        Ok(())
    }
}
