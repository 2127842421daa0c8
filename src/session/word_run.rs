//! Trying a word on what an exercise gives, or on the student's own draft.

use itertools::Itertools;

use super::ExerciseSession;
use crate::automaton::{Automaton, Graph, StateSet};
use crate::drill::answer::Value;
use crate::drill::{AutomatonFigure, GivenLanguage, Highlight, HighlightColour};
use crate::limits::{self, Budget};
use crate::notation::PrintOptions;
use crate::table::{Cell, CellRole, Table};

#[derive(Debug, thiserror::Error)]
pub enum WordRunError {
    #[error("type your answer first; then words can be tried on it")]
    NoAnswerYet,
    #[error("in an exam, a run would give answers away")]
    InExam,
    #[error("unaided work gets no run until it is finished, as a run would show cells")]
    Unaided,
    #[error("{0}")]
    Unreadable(String),
    #[error("a word to try has at most {} symbols", limits::STEPS)]
    TooLong,
    #[error("this word is too costly to check: {0}")]
    Limit(#[from] limits::LimitExceeded),
    #[error(transparent)]
    Stopped(#[from] super::ExamStopped),
}

/// A word, run on one automaton or on two at once.
pub struct WordRun {
    word: Vec<char>,
    runs: Vec<AutomatonRun>,
    style: PrintOptions,
}

struct AutomatonRun {
    title: String,
    automaton: Automaton,
    /// The automaton behind a regex is the engine's own, so only its verdict is told.
    shown: bool,
    /// The states that it can be in: at the start, and after each symbol.
    live: Vec<StateSet>,
    accepts: bool,
}

impl WordRun {
    /// `draft` is the answer being typed, which is what runs where the exercise gives nothing.
    pub fn new(session: &ExerciseSession, word: &str, draft: &str) -> Result<Self, WordRunError> {
        let style = session.style();
        let mut givens = session.attempt().drill().givens();
        let own = givens.is_empty();
        if own {
            givens.push(read_draft(session, draft).ok_or(WordRunError::NoAnswerYet)?);
        } else if session.attempt().rules().is_exam() {
            return Err(WordRunError::InExam);
        } else if session.attempt().drill().sheet().is_some() {
            return Err(WordRunError::Unaided);
        }
        let word = read_word(&givens, word)?;
        let several = givens.len() > 1;
        let runs = givens.into_iter().zip(1..).map(|(given, number)| {
            let formula = given.formula(style);
            Ok(AutomatonRun {
                shown: formula.is_none(),
                title: match formula {
                    _ if own => "Your answer".to_owned(),
                    Some(formula) => formula,
                    None if several => format!("M{number}"),
                    None => "The automaton".to_owned(),
                },
                accepts: given.contains(&word, &mut Budget::for_answer())?,
                live: given.automaton.run(&word).collect(),
                automaton: given.automaton,
            })
        });
        Ok(Self {
            runs: runs.collect::<Result<_, WordRunError>>()?,
            word: word.chars().collect(),
            style,
        })
    }

    pub fn word(&self) -> String {
        self.word.iter().collect()
    }

    pub fn length(&self) -> usize {
        self.word.len()
    }

    /// Whether each automaton accepts.
    pub fn accepted(&self) -> Vec<bool> {
        self.runs.iter().map(|run| run.accepts).collect()
    }

    pub fn verdict(&self) -> String {
        let word = self.style.word(&self.word());
        let sentence = |(run, accepted): (&AutomatonRun, bool)| {
            format!("{} {} {word}.", run.title, if accepted { "accepts" } else { "rejects" })
        };
        self.runs.iter().zip(self.accepted()).map(sentence).join(" ")
    }

    pub fn has_states_to_show(&self) -> bool {
        self.shown().next().is_some()
    }

    fn shown(&self) -> impl Iterator<Item = &AutomatonRun> {
        self.runs.iter().filter(|run| run.shown)
    }

    pub fn figure(&self) -> Option<AutomatonFigure> {
        let graph =
            self.shown().map(|run| run.automaton.graph(self.style)).reduce(Graph::beside)?;
        Some(AutomatonFigure::of_graph(self.shown().map(|run| &run.title).join(", "), graph))
    }

    /// The states that are live once `read` symbols are read.
    pub fn lights(&self, read: usize) -> Vec<Highlight> {
        self.shown()
            .flat_map(|run| HighlightColour::Focus.states(run.automaton.names(), &run.live[read]))
            .collect()
    }

    /// The whole run, with the row after `current` symbols marked.
    pub fn table(&self, current: Option<usize>) -> Option<Table> {
        let heads = ["start".to_owned()].into_iter().chain(self.word.iter().map(char::to_string));
        let rows = heads.enumerate().map(|(read, head)| {
            let role = if current == Some(read) { CellRole::Current } else { CellRole::Given };
            let sets =
                self.shown().map(|run| run.automaton.names().set(&run.live[read], self.style));
            [head].into_iter().chain(sets).map(|text| Cell::new(text, role)).collect()
        });
        let header = ["read"].into_iter().chain(self.shown().map(|_| "can be in"));
        self.has_states_to_show().then(|| Table::new(header, rows))
    }
}

fn read_draft(session: &ExerciseSession, draft: &str) -> Option<GivenLanguage> {
    let form = session.question()?.expected().form;
    if let Some(automaton) = form.draft(draft) {
        return Some(automaton.into());
    }
    let Value::Regex(regex) = form.read(draft, session.style().notation.plus()).ok()? else {
        return None;
    };
    let mut given =
        GivenLanguage::from_regex(regex, &mut Budget::with_max_states(limits::EXERCISE_STATES))
            .ok()?;
    given.automaton =
        given.automaton.nfa().clone().widened(session.posed().problem.alphabet()?).into();
    Some(given)
}

fn read_word(givens: &[GivenLanguage], typed: &str) -> Result<String, WordRunError> {
    let alphabet = givens
        .iter()
        .map(|given| given.automaton.alphabet().clone())
        .reduce(|all, more| all.union(&more))
        .unwrap_or_default();
    let word =
        alphabet.read_word(typed).map_err(|error| WordRunError::Unreadable(error.to_string()))?;
    if word.chars().count() > limits::STEPS {
        return Err(WordRunError::TooLong);
    }
    Ok(word)
}
