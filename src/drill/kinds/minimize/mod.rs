//! Minimising a DFA, by refining a partition or by marking pairs.

mod coach;
mod sample;
mod sheet;

use super::prelude::*;

pub static KIND: Kind = Kind {
    name: "minimize",
    title: "minimisation",
    task: "Find the smallest DFA for the same language, by finding the states that no word tells \
           apart.",
    lesson: include_str!("lesson.txt"),
    settings: &[&METHOD],
    extras: &[],
    mistakes: &[&[
        coach::DEAD_FOR_UNREACHABLE,
        coach::ONE_SYMBOL_ONLY,
        coach::STOPPED_EARLY,
        coach::SPLIT_BY_TARGET,
        coach::BLOCKS_REJOINED,
        coach::RAN_AHEAD,
    ]],
    build,
    sample: sample::variant,
};

static METHOD: Choice<Method> = Choice {
    key: "method",
    about: "Give each round's partition, or mark each round's distinguishable pairs.",
    values: &[("partition", Method::Partition), ("table", Method::Table)],
};

/// Past this, one round's pairs might not fit in an answer.
const TABLE_STATES: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Method {
    Partition,
    Table,
}

type Partition = BTreeSet<StateSet>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum MinimizeStep {
    Unreachable,
    Accepting,
    Round(usize),
    /// The blocks that the finished table of pairs leaves.
    Classes,
}

#[derive(Clone)]
struct Minimization {
    /// Complete, through a dead state if need be.
    dfa: Arc<Automaton>,
    was_completed: bool,
    method: Method,
    reachable: StateSet,
    /// The last repeats the one before it, unless every state stands alone in it.
    rounds: Arc<Vec<Partition>>,
    agenda: Agenda<MinimizeStep>,
}

fn build(problem: &Problem) -> Result<Drill, Unfit> {
    let (given, method) = (problem.given.dfa()?, METHOD.read(&problem.options));
    let dfa = given.completed();
    if method == Method::Table && dfa.state_count() > TABLE_STATES {
        return Err(Unfit::at(METHOD.key, format!("`table` takes up to {TABLE_STATES} states")));
    }
    let reachable: StateSet = dfa.reachable().into_iter().collect();
    let rounds = rounds(&dfa, &reachable);

    let mut agenda = Agenda::new();
    agenda.stage([MinimizeStep::Unreachable]);
    agenda.stage(problem.options.guided.then_some(MinimizeStep::Accepting));
    for round in 0..rounds.len() {
        agenda.stage([MinimizeStep::Round(round)]);
    }
    agenda.stage((method == Method::Table).then_some(MinimizeStep::Classes));
    let was_completed = !given.is_complete();
    Ok(Drill::new(Minimization {
        dfa: Arc::new(dfa),
        was_completed,
        method,
        reachable,
        rounds: Arc::new(rounds),
        agenda,
    }))
}

fn rounds(dfa: &Nfa, reachable: &StateSet) -> Vec<Partition> {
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

fn split_by<K: std::hash::Hash + Eq>(states: &StateSet, key: impl Fn(StateId) -> K) -> Partition {
    states
        .iter()
        .into_group_map_by(|&state| key(state))
        .into_values()
        .map(StateSet::from_iter)
        .collect()
}

/// The position of each state's block.
fn block_numbers(dfa: &Nfa, partition: &Partition) -> Vec<usize> {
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
fn refine(dfa: &Nfa, partition: &Partition, symbols: &[char]) -> Partition {
    let numbers = block_numbers(dfa, partition);
    let moves = |state| {
        symbols.iter().map(|&symbol| numbers[target(dfa, state, symbol).index()]).collect_vec()
    };
    partition.iter().flat_map(|block| split_by(block, moves)).collect()
}

impl Minimization {
    fn classes(&self) -> &Partition {
        &self.rounds[self.rounds.len() - 1]
    }

    /// The pairs that `partition` keeps apart.
    fn apart(&self, partition: &Partition) -> BTreeSet<StateSet> {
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
    fn answer(&self, round: usize, partition: &Partition) -> BTreeSet<StateSet> {
        match self.method {
            Method::Partition => partition.clone(),
            Method::Table => &self.apart(partition) - &self.marked_before(round),
        }
    }
}

impl Construction for Minimization {
    type Step = MinimizeStep;

    fn open(&self) -> Vec<MinimizeStep> {
        self.agenda.open()
    }

    fn steps_left(&self) -> usize {
        self.agenda.left()
    }

    fn describe(&self, step: MinimizeStep) -> Step {
        match (step, self.method) {
            (MinimizeStep::Unreachable, _) => Step::new("unreachable"),
            (MinimizeStep::Accepting, _) => Step::new("accepting"),
            (MinimizeStep::Round(round), Method::Partition) => {
                Step::new("partition").about("round", round)
            }
            (MinimizeStep::Round(round), Method::Table) => Step::new("mark").about("round", round),
            (MinimizeStep::Classes, _) => Step::new("classes"),
        }
    }

    fn expect(&self, step: MinimizeStep) -> Expected<'_> {
        let names = self.dfa.names();
        let blocks = |previous| {
            Form::Groups(
                names.into(),
                Grouping::Blocks { states: self.reachable.clone(), previous },
            )
        };
        match (step, self.method) {
            (MinimizeStep::Unreachable, _) => Expected::states(
                names,
                StateSet::from_iter(self.dfa.states()).minus(&self.reachable),
            ),
            (MinimizeStep::Accepting, _) => {
                Expected::states(names, self.reachable.intersection(self.dfa.accepting()))
            }
            (MinimizeStep::Round(round), Method::Partition) => {
                let previous = round.checked_sub(1).map(|earlier| self.rounds[earlier].clone());
                Expected::new(blocks(previous), self.rounds[round].clone())
            }
            (MinimizeStep::Round(round), Method::Table) => {
                let pairs = Form::Groups(
                    names.into(),
                    Grouping::Pairs { known: self.marked_before(round) },
                );
                Expected::new(pairs, self.answer(round, &self.rounds[round]))
            }
            (MinimizeStep::Classes, _) => Expected::new(blocks(None), self.classes().clone()),
        }
    }

    /// The last round is the one that changes nothing.
    fn is_length_secret(&self) -> bool {
        !self.agenda.is_done(MinimizeStep::Round(self.rounds.len() - 1))
    }

    fn record(&mut self, step: MinimizeStep, _: Value) {
        self.agenda.tick(step);
    }
}
