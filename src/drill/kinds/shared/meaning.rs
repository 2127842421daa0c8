//! The runs and paths that show what a finished row or label means.

use std::collections::VecDeque;

use super::detour::brief;
use super::set_table::StateSetTable;
use crate::drill::kinds::prelude::*;

/// The most paths that one explanation lists.
const MOST_LISTED: usize = 6;

/// Such as `A -0-> A -1-> B`.
fn written(names: &StateNames, from: StateId, path: &[Edge], style: PrintOptions) -> String {
    let hops =
        path.iter().map(|edge| format!(" -{}-> {}", edge.label.print(style), names.of(edge.to)));
    names.of(from).to_owned() + &hops.collect::<String>()
}

/// A set whose members are where `word` can lead from any of `starts`, with a path to each.
pub struct ReachedSet<'a> {
    pub nfa: &'a Automaton,
    pub starts: &'a StateSet,
    pub word: &'a str,
    pub set: &'a StateSet,
}

impl ReachedSet<'_> {
    pub fn meaning(&self, subject: String, text: String, style: PrintOptions) -> RowExplanation {
        let Self { nfa, starts, word, set } = *self;
        let branch = |member: StateId| {
            let ending = nfa.with_accepting(member.into());
            starts
                .iter()
                .find_map(|from| Some((from, ending.with_start(from).accepting_path(word)?)))
        };
        let branches = set.iter().take(MOST_LISTED).filter_map(branch).collect_vec();
        let mut rows = Vec::from_iter(
            branches
                .iter()
                .map(|(from, path)| vec![written(nfa.names(), *from, path, style).into()]),
        );
        match set.len() {
            0 => rows.push(vec!["no branch is left".into()]),
            count if count > MOST_LISTED => {
                rows.push(vec![format!("and {} more", count - MOST_LISTED).into()]);
            }
            _ => {}
        }
        let mut lights =
            HighlightColour::Aside.edges(nfa.names(), branches.iter().flat_map(|it| &it.1));
        lights.extend(HighlightColour::Focus.states(nfa.names(), set));
        let table = Table::of_rows(rows).captioned(format!("Reading {}", style.word(word)));
        RowExplanation { subject, text, words: vec![word.to_owned()], table, lights }
    }
}

/// The meaning of a row of `rows`, counted `back` from the last that its filled cells lead to.
pub fn of_row(
    rows: &StateSetTable,
    (nfa, starts): (&Automaton, &StateSet),
    vocabulary: StateVocabulary,
    back: usize,
    style: PrintOptions,
) -> Option<RowExplanation> {
    let (set, word) = rows.words_so_far().into_iter().nth_back(back)?;
    let (subject, shown) = (vocabulary.show(set, style), style.word(&word));
    let lead = format!("So far, the shortest way to {subject} in your table reads {shown}.");
    let rest = if vocabulary.is_of_pairs() {
        "The pair holds the state that each DFA is in after that word."
    } else if set.is_empty() {
        "On that word every branch of the NFA gets stuck, and no later symbol can revive one."
    } else {
        "The row holds exactly the states in which some branch of the NFA ends on that word."
    };
    let reached = ReachedSet { nfa, starts, word: &word, set };
    Some(reached.meaning(subject, format!("{lead} {rest}"), style))
}

/// A label that stands for the paths from `from` to `to` with only `between` on the way.
pub struct GnfaLabelMeaning<'a> {
    pub names: &'a StateNames,
    pub edges: &'a [Edge],
    pub from: StateId,
    pub to: StateId,
    pub between: StateSet,
    /// Whether staying at `from` counts as a path, where that is also `to`.
    pub may_stay: bool,
}

impl GnfaLabelMeaning<'_> {
    pub fn meaning(&self, subject: String, label: &Regex, style: PrintOptions) -> RowExplanation {
        let (names, paths) = (self.names, self.shortest_paths());
        let between = match self.between.len() {
            0 => "no state".to_owned(),
            _ => format!("only {}", text::and_list(names.list(&self.between))),
        };
        let text = format!(
            "{} stands for the words of all paths from {} to {} with {between} in between.",
            text::elide(&brief(label, style), 60),
            names.of(self.from),
            names.of(self.to)
        );
        let word = |path: &Vec<Edge>| path.iter().filter_map(|edge| edge.label.symbol()).collect();
        let words: Vec<String> = paths.iter().map(word).collect();
        let rows = paths.iter().zip(&words).map(|(path, word)| {
            vec![style.word(word).into(), written(names, self.from, path, style).into()]
        });
        let table = Table::of_rows(rows).captioned(match label.is_empty() {
            true => "There is no such path",
            false => "The shortest of them",
        });
        let lights = HighlightColour::Focus.edges(names, paths.iter().flatten());
        RowExplanation { subject, text, words, table, lights }
    }

    /// A few of the paths, the shortest first.
    fn shortest_paths(&self) -> Vec<Vec<Edge>> {
        const SHOWN: usize = 4;
        let mut found = Vec::from_iter((self.may_stay && self.from == self.to).then(Vec::new));
        // One of the first few paths passes no state more often than that.
        let mut visits = vec![0; self.names.len()];
        let mut pending = VecDeque::from([(self.from, Vec::new())]);
        while let Some((state, path)) = pending.pop_front().filter(|_| found.len() < SHOWN) {
            for &edge in self.edges.iter().filter(|edge| edge.from == state) {
                let longer = || [path.as_slice(), &[edge]].concat();
                found.extend((edge.to == self.to).then(longer));
                if self.between.contains(edge.to) && visits[edge.to.index()] < SHOWN {
                    visits[edge.to.index()] += 1;
                    pending.push_back((edge.to, longer()));
                }
            }
        }
        found.truncate(SHOWN);
        found
    }
}
