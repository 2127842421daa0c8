//! Running an NFA on a word, with all its branches at once.

mod coach;
mod sample;
mod sheet;

use super::prelude::*;
use super::shared::moves::{self, Move};

pub static KIND: Kind = Kind {
    name: "trace",
    title: "running a word",
    task: "Run the automaton on the word, keeping track of every state that it can be in.",
    lesson: include_str!("lesson.txt"),
    settings: &[],
    extras: &[Extra::Word],
    mistakes: &[moves::MISTAKES, &[moves::ALL_MEMBERS_ACCEPTING, coach::ACCEPTED_ON_THE_WAY]],
    build,
    sample: sample::variant,
};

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
struct Trace {
    nfa: Arc<Automaton>,
    word: Vec<char>,
    /// The live states at the start, and after each symbol.
    live: Arc<Vec<StateSet>>,
    closes_apart: bool,
    agenda: Agenda<TraceStep>,
}

fn build(problem: &Problem) -> Result<Drill, Unfit> {
    let nfa = problem.given.workable()?;
    let word = problem
        .options
        .word
        .as_deref()
        .ok_or_else(|| Unfit::new("`trace` needs a `word:` to run"))?;
    if let Some(stranger) = word.chars().find(|&symbol| !nfa.alphabet().contains(symbol)) {
        return Err(Unfit::at(
            "word",
            format!("`{stranger}` is not in the alphabet {}", nfa.alphabet()),
        ));
    }
    if word.chars().count() > limits::STEPS {
        return Err(Unfit::at("word", Exceeded::Steps.to_string()));
    }
    let closes_apart = problem.options.guided && nfa.has_epsilon_moves();
    let mut agenda = Agenda::new();
    agenda.stage([TraceStep::Start]);
    for read in 0..word.chars().count() {
        agenda.stage(closes_apart.then_some(TraceStep::Reach(read)));
        agenda.stage([TraceStep::Move(read)]);
    }
    agenda.stage([TraceStep::Accepts]);
    let live = Arc::new(nfa.run(word).collect());
    Ok(Drill::new(Trace {
        nfa: Arc::new(nfa.clone()),
        word: word.chars().collect(),
        live,
        closes_apart,
        agenda,
    }))
}

impl Trace {
    fn move_after(&self, read: usize, closed: bool) -> Move<'_> {
        Move { nfa: &self.nfa, from: &self.live[read], symbol: self.word[read], closed }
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

impl Construction for Trace {
    type Step = TraceStep;

    fn open(&self) -> Vec<TraceStep> {
        self.agenda.open()
    }

    fn steps_left(&self) -> usize {
        self.agenda.left()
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

    fn expect(&self, step: TraceStep) -> Expected<'_> {
        let states = |right| match Expected::states(self.nfa.names(), right) {
            expected if self.has_one_path() => expected.among(self.nfa.state_count()),
            expected => expected,
        };
        match step {
            TraceStep::Start => states(self.live[0].clone()),
            TraceStep::Reach(read) => states(self.move_after(read, false).result()),
            TraceStep::Move(read) => states(self.live[read + 1].clone()),
            TraceStep::Accepts => Expected::yes_or_no(self.accepts()),
        }
    }

    fn is_shown_by_run(&self, step: TraceStep, word: &str) -> bool {
        match self.set_step(step) {
            Some(step) => step.is_shown_by_run(&self.nfa.start().into(), word),
            None => self.nfa.run(word).last().as_ref() == Some(self.end()),
        }
    }

    fn record(&mut self, step: TraceStep, _: Value) {
        self.agenda.tick(step);
    }
}
