//! Trying a word on what an exercise gives, or on the student's own draft.

use itertools::Itertools;

use super::Desk;
use crate::automaton::{Automaton, Graph, StateSet};
use crate::drill::answer::Value;
use crate::drill::{Figure, Given, Light, Tint};
use crate::limits::{self, Budget};
use crate::notation::Style;
use crate::table::{Cell, Role, Table};

/// A word, run on one automaton or on two at once.
pub struct Trial {
    word: Vec<char>,
    runs: Vec<Run>,
    style: Style,
}

struct Run {
    title: String,
    automaton: Automaton,
    /// The automaton behind a regex is the engine's own, so only its verdict is told.
    shown: bool,
    /// At the start, and after each symbol.
    live: Vec<StateSet>,
}

impl Trial {
    /// `draft` is the answer being typed, which is what runs where the exercise gives nothing.
    pub fn new(desk: &Desk, word: &str, draft: &str) -> Result<Self, String> {
        let style = desk.style();
        let mut givens = desk.attempt().drill().givens();
        let own = givens.is_empty();
        if own {
            givens.push(
                read_draft(desk, draft)
                    .ok_or("type your answer first; then words can be tried on it")?,
            );
        } else if desk.attempt().rules().is_exam() {
            return Err("in an exam, a run would give answers away".to_owned());
        }
        let word = read_word(&givens, word)?;
        let several = givens.len() > 1;
        let runs = givens.into_iter().zip(1..).map(|(Given { automaton, regex }, number)| Run {
            title: match &regex {
                _ if own => "Your answer".to_owned(),
                Some(regex) => regex.print(style),
                None if several => format!("M{number}"),
                None => "The automaton".to_owned(),
            },
            shown: regex.is_none(),
            live: automaton.run(&word).collect(),
            automaton,
        });
        Ok(Self { runs: runs.collect(), word: word.chars().collect(), style })
    }

    pub fn word(&self) -> String {
        self.word.iter().collect()
    }

    pub fn length(&self) -> usize {
        self.word.len()
    }

    /// Whether each automaton accepts.
    pub fn accepted(&self) -> Vec<bool> {
        self.runs
            .iter()
            .map(|run| run.live[self.length()].meets(run.automaton.accepting()))
            .collect()
    }

    pub fn verdict(&self) -> String {
        let word = self.style.word(&self.word());
        let sentence = |(run, accepted): (&Run, bool)| {
            format!("{} {} {word}.", run.title, if accepted { "accepts" } else { "rejects" })
        };
        self.runs.iter().zip(self.accepted()).map(sentence).join(" ")
    }

    pub fn has_states_to_show(&self) -> bool {
        self.shown().next().is_some()
    }

    fn shown(&self) -> impl Iterator<Item = &Run> {
        self.runs.iter().filter(|run| run.shown)
    }

    pub fn figure(&self) -> Option<Figure> {
        let graph =
            self.shown().map(|run| run.automaton.graph(self.style)).reduce(Graph::beside)?;
        Some(Figure::of_graph(self.shown().map(|run| &run.title).join(", "), graph))
    }

    /// The states that are live once `read` symbols are read.
    pub fn lights(&self, read: usize) -> Vec<Light> {
        self.shown()
            .flat_map(|run| Tint::Focus.states(run.automaton.names(), &run.live[read]))
            .collect()
    }

    /// The whole run, with the row after `current` symbols marked.
    pub fn table(&self, current: Option<usize>) -> Option<Table> {
        let heads = ["start".to_owned()].into_iter().chain(self.word.iter().map(char::to_string));
        let rows = heads.enumerate().map(|(read, head)| {
            let role = if current == Some(read) { Role::Current } else { Role::Given };
            let sets =
                self.shown().map(|run| run.automaton.names().set(&run.live[read], self.style));
            [head].into_iter().chain(sets).map(|text| Cell::new(text, role)).collect()
        });
        let header = ["read"].into_iter().chain(self.shown().map(|_| "can be in"));
        self.has_states_to_show().then(|| Table::new(header, rows))
    }
}

fn read_draft(desk: &Desk, draft: &str) -> Option<Given> {
    let form = desk.question()?.expected().form;
    if let Some(automaton) = form.draft(draft) {
        return Some(automaton.into());
    }
    let Value::Regex(regex) = form.read(draft, desk.style().notation.plus()).ok()? else {
        return None;
    };
    let mut given =
        Given::from_regex(regex, &mut Budget::with_max_states(limits::EXERCISE_STATES)).ok()?;
    given.automaton = given
        .automaton
        .nfa()
        .clone()
        .widened(desk.posed().problem.given.automaton.alphabet())
        .into();
    Some(given)
}

fn read_word(givens: &[Given], typed: &str) -> Result<String, String> {
    let alphabet = givens
        .iter()
        .map(|given| given.automaton.alphabet().clone())
        .reduce(|all, more| all.union(&more))
        .unwrap_or_default();
    let word = alphabet.read_word(typed)?;
    if word.chars().count() > limits::STEPS {
        return Err(format!("a word to try has at most {} symbols", limits::STEPS));
    }
    Ok(word)
}
