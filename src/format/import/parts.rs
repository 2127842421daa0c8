//! The states and labelled edges that a reader has found, and the automaton that they make.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Imported;
use crate::alphabet::{Alphabet, can_be_symbol};
use crate::automaton::{Automaton, Edge, Label, Nfa, StateId};
use crate::format::yaml::brief;
use crate::limits::{self, LimitExceeded};
use crate::notation::PrintOptions;
use crate::syntax::SyntaxError;
use crate::text;

type Span = std::ops::Range<usize>;

/// Something read, or the place that was not understood.
pub type Understood<T> = Result<T, SyntaxError>;

const ALPHABET_COMMENT: &str = "alphabet: ";
const EPSILON_WORDS: [&str; 4] = ["eps", "epsilon", "lambda", "varepsilon"];

pub struct ImportedState {
    id: String,
    /// What is written in it, if that is not its id.
    pub label: Option<String>,
    pub starts: bool,
    pub accepts: bool,
}

#[derive(Default)]
pub struct ImportedAutomatonParts {
    states: Vec<ImportedState>,
    ids: FxHashMap<String, StateId>,
    edges: Vec<(StateId, String, StateId, Span)>,
    pub alphabet: Option<Alphabet>,
}

pub fn fault<T>(span: &Span, message: impl Into<String>) -> Result<T, SyntaxError> {
    Err(SyntaxError { span: span.clone(), message: message.into() })
}

pub fn span_in(text: &str, part: &str) -> Span {
    SyntaxError::at(text, part, "").span
}

/// A comment for a picture whose edges would not show its alphabet.
pub fn alphabet_comment(automaton: &Automaton) -> Option<String> {
    let used: Vec<char> =
        automaton.edges().iter().filter_map(|edge| edge.label.symbol()).unique().collect();
    let listed = automaton
        .alphabet()
        .iter()
        .map(|it| Label::Symbol(it).print(PrintOptions::default()))
        .join(",");
    (used.len() < automaton.alphabet().len() || used.contains(&'Σ'))
        .then(|| format!("{ALPHABET_COMMENT}{listed}"))
}

/// The alphabet in a line that [`alphabet_comment`] wrote after `opening`.
pub fn commented_alphabet(text: &str, opening: &str) -> Option<Alphabet> {
    let listed = text
        .lines()
        .rev()
        .find_map(|line| line.strip_prefix(opening)?.strip_prefix(ALPHABET_COMMENT))?;
    items(listed).into_iter().map(|item| one_label(item)?.symbol()).collect()
}

/// The parts of a label between commas or line breaks. A symbol may stand in single quotes.
fn items(label: &str) -> Vec<&str> {
    let (mut items, mut rest) = (Vec::new(), label.trim());
    while !rest.is_empty() {
        let quoted = match rest.chars().take(4).collect_vec()[..] {
            ['\'', inner, '\''] | ['\'', inner, '\'', ',']
                if inner == ',' || inner.is_whitespace() =>
            {
                Some(2 + inner.len_utf8())
            }
            _ => None,
        };
        let (item, after) =
            rest.split_at(quoted.or_else(|| rest.find([',', '\n'])).unwrap_or(rest.len()));
        items.extend(Some(item.trim()).filter(|item| !item.is_empty()));
        rest = after.strip_prefix([',', '\n']).unwrap_or(after).trim_start();
    }
    if items.is_empty() && label.trim() == "," { vec!["','"] } else { items }
}

/// A symbol, or ε in one of its spellings.
pub fn one_label(item: &str) -> Option<Label> {
    match item.chars().collect_vec()[..] {
        [symbol] | ['\'', symbol, '\''] if can_be_symbol(symbol) => Some(Label::Symbol(symbol)),
        [letter] if !letter.is_control() => Some(Label::Epsilon),
        _ => EPSILON_WORDS.contains(&&*item.to_lowercase()).then_some(Label::Epsilon),
    }
}

/// The symbols of `a-z` or `0-9`.
fn range(item: &str) -> Option<Vec<Label>> {
    let [first, '-' | '–', last] = item.chars().filter(|it| *it != ' ').collect_vec()[..] else {
        return None;
    };
    let is_one_sort = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase]
        .iter()
        .any(|is| is(&first) && is(&last));
    (is_one_sort && first < last).then(|| (first..=last).map(Label::Symbol).collect())
}

/// The moves of one label, or why it is none.
pub fn labels(label: &str) -> Result<Vec<Label>, String> {
    let each = |item: &str| {
        one_label(item).map(|it| vec![it]).or_else(|| range(item)).ok_or_else(|| {
            let label = brief(&text::one_line(label));
            match item.contains(['/', '→', ';', '↦', ':']) || item.contains("->") {
                true => format!("`{label}` is a move with a stack, a tape or an output; kleene takes only finite automata"),
                false => format!("`{}` is not one symbol; put commas between symbols, and write ε for no symbol", brief(item)),
            }
        })
    };
    let labels: Vec<_> = items(label).into_iter().map(each).flatten_ok().try_collect()?;
    if labels.is_empty() {
        Err("this edge has no label; write its symbols, or ε".to_owned())
    } else {
        Ok(labels)
    }
}

impl ImportedAutomatonParts {
    pub fn find(&self, id: &str) -> Option<StateId> {
        self.ids.get(id).copied()
    }

    /// The state with this id, which is added if it is new.
    pub fn state(&mut self, id: &str) -> StateId {
        self.find(id).unwrap_or_else(|| {
            let state = StateId::new(self.states.len());
            self.states.push(ImportedState {
                id: id.to_owned(),
                label: None,
                starts: false,
                accepts: false,
            });
            self.ids.insert(id.to_owned(), state);
            state
        })
    }

    pub fn marks(&mut self, state: StateId) -> &mut ImportedState {
        &mut self.states[state.index()]
    }

    pub fn is_empty(&self) -> bool {
        self.states.is_empty()
    }

    pub fn edge(
        &mut self,
        from: StateId,
        label: &str,
        to: StateId,
        span: Span,
    ) -> Result<(), SyntaxError> {
        if self.edges.len() >= limits::STATES {
            return fault(&span, LimitExceeded::Work.to_string());
        }
        self.edges.push((from, label.to_owned(), to, span));
        Ok(())
    }

    /// `how_to_start` completes "no state is marked as the start; ". `whole` is where to say so.
    pub fn finish(self, whole: &Span, how_to_start: &str) -> Imported {
        let is_tape_move = |label: &str| matches!(items(label)[..], [_, _, "L" | "R" | "S" | "N"]);
        if let Some((.., span)) =
            self.edges.first().filter(|_| self.edges.iter().all(|it| is_tape_move(&it.1)))
        {
            return fault(
                span,
                "these are the moves of a Turing machine; kleene takes only finite automata",
            );
        }
        let mut moves = Vec::new();
        for (from, label, to, span) in &self.edges {
            let labels = labels(label).or_else(|message| fault(span, message))?;
            moves.extend(labels.into_iter().map(|label| (Edge::new(*from, label, *to), span)));
            if moves.len() > 4 * limits::STATES {
                return fault(span, LimitExceeded::Work.to_string());
            }
        }
        let is_every = |label| {
            label == Label::Symbol('Σ')
                && !self.alphabet.as_ref().is_some_and(|it| it.contains('Σ'))
        };
        let used = Alphabet::sorted(
            moves.iter().filter(|it| !is_every(it.0.label)).filter_map(|it| it.0.label.symbol()),
        );
        let alphabet = self.alphabet.clone().unwrap_or(used);
        let mut edges = Vec::new();
        for (edge, span) in moves {
            match edge.label.symbol() {
                _ if is_every(edge.label) && alphabet.len() < 2 => {
                    return fault(
                        span,
                        "the other edges do not show which symbols Σ stands for; list them",
                    );
                }
                _ if is_every(edge.label) && edges.len() > 4 * limits::STATES => {
                    return fault(span, LimitExceeded::Work.to_string());
                }
                _ if is_every(edge.label) => edges
                    .extend(alphabet.iter().map(|symbol| Edge::new(edge.from, symbol, edge.to))),
                Some(symbol) if !alphabet.contains(symbol) => {
                    return fault(span, format!("`{symbol}` is not in the alphabet {alphabet}"));
                }
                _ => edges.push(edge),
            }
        }
        let marked = |is: fn(&ImportedState) -> bool| {
            self.states
                .iter()
                .positions(is)
                .map(StateId::new)
                .collect::<crate::automaton::StateSet>()
        };
        let starts = marked(|it| it.starts);
        if starts.is_empty() {
            return fault(whole, format!("no state is marked as the start; {how_to_start}"));
        }
        let labels = || {
            self.states
                .iter()
                .map(|it| it.label.as_deref().filter(|it| !it.is_empty()).unwrap_or(&it.id))
        };
        let names = if labels().all_unique() {
            labels().collect()
        } else {
            self.states.iter().map(|it| it.id.as_str()).collect()
        };
        Ok(Automaton::new(
            Nfa::new(alphabet, self.states.len(), starts, marked(|it| it.accepts), edges),
            names,
        ))
    }
}
