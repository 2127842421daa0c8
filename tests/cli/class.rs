//! A small exam whose answers and scores are worked out here, and ways to sit and grade it.

use serde_json::Value as Json;

use crate::support::Workspace;

/// Each of the six steps of `pair` is worth 1 point, and each of the four of `parity` 2.
pub const SET: &str = "
title: Week 3
exam: {minutes: 30, attempts: 3}
exercises:
  - id: pair
    kind: subset
    points: 6
    automaton: {start: A, accept: B, transitions: {A: {0: [A, B], 1: A}}}
  - id: parity
    kind: eliminate
    points: 8
    automaton: {start: p, accept: p, transitions: {p: {a: q, b: p}, q: {a: p, b: q}}}
";
pub const PAIR: &str = "A\nAB\nA\nAB\nA\n{A,B}\n";
pub const PARITY: &str = "p\np\nq\nb|ab*a\n(b|ab*a)*\n";

pub fn classroom() -> Workspace {
    let workspace = Workspace::new();
    workspace.write("set.yaml", SET);
    workspace
}

pub fn exam<'a>(set: &'a str, student: &'a str, file: &'a str) -> [&'a str; 7] {
    ["exam", set, "--student", student, "--out", file, "--json"]
}

pub fn events(output: &str) -> Vec<Json> {
    output.lines().map(|line| line.parse().unwrap()).collect()
}

pub fn count(events: &[Json], name: &str) -> usize {
    events.iter().filter(|event| event["event"] == name).count()
}

impl Workspace {
    #[track_caller]
    pub fn sit(&self, student: &str, file: &str, answers: &str) -> &Self {
        self.sit_another("set.yaml", student, file, answers)
    }

    #[track_caller]
    pub fn sit_another(&self, set: &str, student: &str, file: &str, answers: &str) -> &Self {
        let run = self.run_with_input(&exam(set, student, file), answers);
        assert_eq!(run.status, 0, "{}", run.err);
        self
    }

    /// The exit status and the JSON of grading against `set.yaml`.
    #[track_caller]
    pub fn grades(&self, arguments: &[&str]) -> (i32, Json) {
        let run = self.run(&[&["grade", "set.yaml", "--format", "json"], arguments].concat());
        (run.status, run.out.parse().unwrap_or_else(|_| panic!("{run:?}")))
    }

    #[track_caller]
    pub fn progress(&self) -> Json {
        self.output(&["progress", "--format", "json"]).parse().unwrap()
    }
}
