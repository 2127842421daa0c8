//! Answers that fit the form of a step, made with no knowledge of the right one.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};

use crate::automaton::{Automaton, Edge, Label, Nfa, StateId, StateSet};
use crate::drill::Question;
use crate::drill::answer::{AnswerForm, StateGrouping, Value};
use crate::notation::{Notation, PrintOptions};
use crate::regex::Regex;
use crate::testing::words;

/// The simplest first. Each can be read, and so is marked.
pub fn guesses(question: &Question) -> Vec<Value> {
    const MOST: usize = 300;
    let form = question.expected().form;
    let states = |count| StateId::all(count).collect_vec();
    let all: Vec<Value> = match &form {
        AnswerForm::States(vocabulary) => states(vocabulary.names.len())
            .into_iter()
            .powerset()
            .take(MOST)
            .map(|it| StateSet::from_iter(it).into())
            .collect(),
        AnswerForm::Sheet(_) => Vec::new(),
        AnswerForm::Argument(alphabet, _) => {
            let pairs = iproduct!(alphabet.iter(), alphabet.iter());
            let texts = pairs.flat_map(|(s, t)| {
                [format!("{s}^p {t}^p"), format!("{s}^i; {t}^i"), format!("{s}*{t}*")]
            });
            texts
                .filter_map(|text| form.read(&text, crate::notation::PlusMeaning::Union).ok())
                .collect()
        }
        AnswerForm::Numbers(count) => (0..8).map(|it| Value::Numbers(vec![it; *count])).collect(),
        AnswerForm::AnyOf(_, among) => among.iter().map(Value::from).collect(),
        AnswerForm::OneOf(options) => (0..options.len()).map(Value::Option).collect(),
        AnswerForm::Groups(_, StateGrouping::Rows { rows, .. }) => {
            subsets(rows.iter().map(|row| row.states.clone()), MOST)
        }
        AnswerForm::Groups(vocabulary, StateGrouping::Pairs { known }) => {
            let pairs =
                StateId::all(vocabulary.names.len()).combinations(2).map(StateSet::from_iter);
            subsets(pairs.filter(|pair| !known.contains(pair)), MOST)
        }
        AnswerForm::Groups(_, grouping) => {
            partitions(&blocked_states(grouping)).into_iter().map(Value::from).collect()
        }
        AnswerForm::Edges { names, present, .. } => {
            let ends =
                iproduct!(states(names.len()), states(names.len())).filter(|(from, to)| from != to);
            let edges = ends.map(|(from, to)| Edge::new(from, Label::Epsilon, to));
            subsets(edges.filter(|edge| !present.contains(edge)), MOST)
        }
        AnswerForm::WordOrNone(alphabet) => {
            words(alphabet, 3).into_iter().map(Value::Word).chain([Value::NoWord]).collect()
        }
        AnswerForm::Words(alphabet) => words(alphabet, 2)
            .into_iter()
            .powerset()
            .skip(1)
            .take(MOST)
            .map(|it| Value::Words(it.into_iter().collect()))
            .collect(),
        AnswerForm::WordGroups(_, all) => {
            let group = |block: &StateSet| block.iter().map(|it| all[it.index()].clone()).collect();
            partitions(&states(all.len()))
                .iter()
                .map(|it| Value::WordGroups(it.iter().map(group).collect()))
                .collect()
        }
        AnswerForm::Number => (1..=12).map(Value::Number).collect(),
        AnswerForm::Picks { count, .. } => (0..*count)
            .powerset()
            .take(MOST)
            .map(|it| Value::Picks(it.into_iter().collect()))
            .collect(),
        AnswerForm::Regex(alphabet) => {
            let symbols = alphabet.iter().map(Regex::symbol).collect_vec();
            let pairs =
                iproduct!(&symbols, &symbols).map(|(a, b)| Regex::concat([a.clone(), b.clone()]));
            let parts = [Regex::epsilon()]
                .into_iter()
                .chain(symbols.clone())
                .chain(symbols.iter().map(Regex::star))
                .chain(pairs);
            parts.powerset().take(MOST / 3).map(|parts| Regex::union(parts).into()).collect()
        }
        AnswerForm::Automaton(alphabet) => {
            let edges = iproduct!(states(2), alphabet.iter(), states(2))
                .map(|(from, on, to)| Edge::new(from, on, to));
            let automata =
                iproduct!(edges.powerset().take(MOST / 6), states(2)).map(|(edges, end)| {
                    Automaton::from(Nfa::new(
                        (*alphabet).clone(),
                        2,
                        StateId::new(0),
                        end.into(),
                        edges,
                    ))
                });
            automata.map(Value::from).collect()
        }
    };
    let can_be_read = |value: &Value| {
        form.read(&form.write(value, PrintOptions::default()), Notation::Standard.plus()).is_ok()
    };
    all.into_iter().filter(can_be_read).collect()
}

fn blocked_states(grouping: &StateGrouping) -> Vec<StateId> {
    let StateGrouping::Blocks { states, .. } = grouping else { panic!("{grouping:?}") };
    states.iter().collect()
}

fn subsets<T: Ord + Clone>(items: impl Iterator<Item = T>, most: usize) -> Vec<Value>
where
    Value: From<BTreeSet<T>>,
{
    items.powerset().take(most).map(|items| BTreeSet::from_iter(items).into()).collect()
}

fn partitions(states: &[StateId]) -> Vec<BTreeSet<StateSet>> {
    let Some((&first, others)) = states.split_first() else { return vec![BTreeSet::new()] };
    let grown = partitions(others).into_iter().flat_map(|blocks| {
        let homes = blocks.iter().cloned().chain([StateSet::default()]).collect_vec();
        homes.into_iter().map(move |home| {
            let others = blocks.iter().filter(|&block| *block != home).cloned();
            others.chain([home.union(&first.into())]).collect()
        })
    });
    grown.collect()
}
