//! Running an NFA on a word, with all its branches at once.

mod coach;
mod sample;
mod sheet;
#[cfg(test)]
mod tests;
mod view;

use super::prelude::*;
use super::shared::moves::{self, StateSetMove};

pub static KIND: Kind = Kind {
    name: "trace",
    title: "running a word",
    task: "Run the automaton on the word, keeping track of every state that it can be in.",
    lesson: include_str!("lesson.txt"),
    keys: &[&LANGUAGE, &WORD],
    mistakes: &[moves::MISTAKES, &[moves::ALL_MEMBERS_ACCEPTING, coach::ACCEPTED_ON_THE_WAY]],
    build,
    generator: Some(sample::variant),
    hooks: KindHooks { problem_for_automaton: sample::problem_for_automaton, ..KindHooks::NONE },
    #[cfg(test)]
    tests: tests::TESTS,
};

static WORD: YamlValueKey<String> = YamlValueKey::word("word", "The word to run.");

/// A step's number counts the symbols read before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum TraceStep {
    Start,
    /// A move, before its closure.
    Reach(usize),
    Move(usize),
    Accepts,
}

#[derive(Clone)]
struct TraceDrill {
    nfa: Arc<Automaton>,
    word: Vec<char>,
    /// The live states at the start, and after each symbol.
    live: Arc<Vec<StateSet>>,
    closes_apart: bool,
    step_plan: StepPlan<TraceStep>,
}

fn build(problem: &Problem) -> Result<Drill, ProblemError> {
    let nfa = problem.language()?.small_automaton()?;
    let word = WORD.get(problem).ok_or(ProblemError::missing("`trace` needs a `word:` to run"))?;
    if let Some(stranger) = word.chars().find(|&symbol| !nfa.alphabet().contains(symbol)) {
        return Err(ProblemError::unsuitable(format!(
            "`{stranger}` is not in the alphabet {}",
            nfa.alphabet()
        ))
        .at(WORD.name()));
    }
    if word.chars().count() > limits::STEPS {
        return Err(ProblemError::from(LimitExceeded::Steps).at(WORD.name()));
    }
    let closes_apart = problem.is_guided() && nfa.has_epsilon_moves();
    let mut step_plan = StepPlan::new();
    step_plan.stage([TraceStep::Start]);
    for read in 0..word.chars().count() {
        step_plan.stage(closes_apart.then_some(TraceStep::Reach(read)));
        step_plan.stage([TraceStep::Move(read)]);
    }
    step_plan.stage([TraceStep::Accepts]);
    let live = Arc::new(nfa.run(word).collect());
    Ok(Drill::new(TraceDrill {
        nfa: Arc::new(nfa.clone()),
        word: word.chars().collect(),
        live,
        closes_apart,
        step_plan,
    }))
}

impl TraceDrill {
    fn move_after(&self, read: usize, closed: bool) -> StateSetMove<'_> {
        StateSetMove { nfa: &self.nfa, from: &self.live[read], symbol: self.word[read], closed }
    }

    fn has_one_path(&self) -> bool {
        self.nfa.is_deterministic() && self.nfa.is_complete()
    }

    fn end(&self) -> &StateSet {
        &self.live[self.word.len()]
    }

    fn accepts(&self) -> bool {
        self.end().meets(self.nfa.accepting())
    }

    fn word(&self) -> String {
        self.word.iter().collect()
    }
}

impl Construction for TraceDrill {
    type Step = TraceStep;

    fn open(&self) -> Vec<TraceStep> {
        self.step_plan.open()
    }

    fn steps_left(&self) -> usize {
        self.step_plan.left()
    }

    fn describe(&self, step: TraceStep) -> Step {
        let at = |name, read: usize| {
            let from = self.nfa.names().list(&self.live[read]);
            Step::new(name)
                .about("position", read + 1)
                .with("from", from)
                .with("symbol", self.word[read].to_string())
        };
        match step {
            TraceStep::Start => Step::new("start"),
            TraceStep::Reach(read) => at("reach", read),
            TraceStep::Move(read) => at("move", read),
            TraceStep::Accepts => Step::new("accepts").with("word", self.word()),
        }
    }

    fn expect(&self, step: TraceStep) -> ExpectedAnswer<'_> {
        let states = |right| match ExpectedAnswer::states(self.nfa.names(), right) {
            expected if self.has_one_path() => expected.among(self.nfa.state_count()),
            expected => expected,
        };
        match step {
            TraceStep::Start => states(self.live[0].clone()),
            TraceStep::Reach(read) => states(self.move_after(read, false).result()),
            TraceStep::Move(read) => states(self.live[read + 1].clone()),
            TraceStep::Accepts => ExpectedAnswer::yes_or_no(self.accepts()),
        }
    }

    fn is_shown_by_run(&self, step: TraceStep, word: &str) -> bool {
        match self.set_step(step) {
            Some(step) => step.is_shown_by_run(self.nfa.starts(), word),
            None => self.nfa.run(word).last().as_ref() == Some(self.end()),
        }
    }

    fn sheet(&self) -> Option<Box<dyn SheetMarker>> {
        Some(Box::new(sheet::TraceSheet::of(self)))
    }

    fn record(&mut self, step: TraceStep, _: Value) -> Result<(), InternalError> {
        self.step_plan.tick(step);
        Ok(())
    }
}
