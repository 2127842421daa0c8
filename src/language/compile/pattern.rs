//! From a DFA on the values of the variables to an NFA on the words that the pattern spells.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{CompileError, TaggedAlphabet};
use crate::automaton::{Dfa, Edge, Label, Nfa, StateId};
use crate::language::Description;
use crate::language::evaluate::VariableValues;
use crate::language::tree::{
    BinaryOperation, NumberExpression, PatternPiece, Variable, WordMeasure, variables_in,
};
use crate::limits::{self, Budget, LimitExceeded, work};

pub enum PatternSegment {
    Symbol(char),
    /// The value of the variable on this track.
    Word {
        track: usize,
        is_reversed: bool,
    },
    /// These symbols, as often as the number on this track says.
    Repeated {
        track: usize,
        symbols: Vec<char>,
    },
}

/// An exponent as a sum: each variable with its factor, and `None` with the constant.
fn summands(exponent: &NumberExpression) -> Option<Vec<(Option<char>, usize)>> {
    let constant = |number: &NumberExpression| usize::try_from(number.constant()?).ok();
    let scaled = |factor: &NumberExpression, sum| -> Option<Vec<_>> {
        let (factor, terms) = (constant(factor)?, summands(sum)?);
        terms.into_iter().map(|(name, old)| Some((name, old.checked_mul(factor)?))).collect()
    };
    match exponent {
        NumberExpression::Measure(WordMeasure::Variable(name)) => Some(vec![(Some(*name), 1)]),
        NumberExpression::Binary(BinaryOperation::Add, left, right) => {
            Some([summands(left)?, summands(right)?].concat())
        }
        NumberExpression::Binary(BinaryOperation::Multiply, left, right) => {
            scaled(left, right).or_else(|| scaled(right, left))
        }
        _ => Some(vec![(None, constant(exponent)?)]),
    }
}

/// The variables of the pattern in order, and its parts.
pub fn segments(
    description: &Description,
) -> Result<(Vec<Variable>, Vec<PatternSegment>), CompileError> {
    let text = &description.text;
    let (start, end) = (
        text.find('{').map_or(0, |at| at + 1),
        text.find(['|', ':']).or(text.rfind('}')).unwrap_or(text.len()),
    );
    let written = text.get(start..end).unwrap_or(text).trim();
    let refuse = |reason| {
        description.refusal(crate::syntax::SyntaxError::at(text, written, "").span, reason)
    };
    let variables = variables_in(&description.pattern);
    if !variables.iter().all_unique() {
        return Err(refuse("a variable stands in it more than once"));
    }
    let track = |name| variables.iter().position(|it| it.name() == name).unwrap_or(0);
    let mut segments = Vec::new();
    for piece in &description.pattern {
        match piece {
            PatternPiece::Symbol(symbol) => segments.push(PatternSegment::Symbol(*symbol)),
            &PatternPiece::Variable { name, is_reversed } => {
                segments.push(PatternSegment::Word { track: track(name), is_reversed })
            }
            PatternPiece::Power(base, exponent) => {
                let base = VariableValues::default().word(base, &mut Budget::for_remark())?;
                let base = base.ok_or_else(|| refuse("it repeats a word that varies"))?;
                for (name, times) in summands(exponent)
                    .ok_or_else(|| refuse("an exponent is more than a sum of multiples"))?
                {
                    if base.len().saturating_mul(times).saturating_add(segments.len())
                        > limits::WORD_SYMBOLS
                    {
                        return Err(LimitExceeded::WordLength.into());
                    }
                    let symbols = if base.is_empty() { Vec::new() } else { base.repeat(times) };
                    match name {
                        Some(name) => {
                            segments.push(PatternSegment::Repeated { track: track(name), symbols })
                        }
                        None => segments.extend(symbols.into_iter().map(PatternSegment::Symbol)),
                    }
                }
            }
        }
    }
    Ok((variables, segments))
}

/// A place in the pattern, with the state of the condition's DFA there.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum PatternPlace {
    Before(usize, StateId),
    /// In a repeated word, with this many of its symbols read.
    Within(usize, StateId, usize),
    /// In a reversed value, which the DFA reads from `first` to `last`. The run goes back from `last`.
    Backwards {
        segment: usize,
        first: StateId,
        now: StateId,
        last: StateId,
    },
}

pub fn spell(
    tracks: &TaggedAlphabet,
    segments: &[PatternSegment],
    dfa: &Dfa,
    budget: &mut Budget,
) -> Result<Nfa, LimitExceeded> {
    let states = || StateId::all(dfa.state_count());
    let letters = |track: usize| {
        (track * tracks.symbols().len()..).zip(tracks.symbols().iter().copied().map(Label::Symbol))
    };
    let moves = |place| -> Vec<(Label, PatternPlace)> {
        let (PatternPlace::Before(at, state)
        | PatternPlace::Within(at, state, _)
        | PatternPlace::Backwards { segment: at, now: state, .. }) = place;
        let onward = |state| (Label::Epsilon, PatternPlace::Before(at + 1, state));
        match (segments.get(at), place) {
            (None, _) => Vec::new(),
            (Some(&PatternSegment::Symbol(symbol)), _) => {
                vec![(symbol.into(), PatternPlace::Before(at + 1, state))]
            }
            (
                Some(&PatternSegment::Word { track, .. }),
                PatternPlace::Backwards { segment, first, last, .. },
            ) => {
                let back = states()
                    .cartesian_product(letters(track))
                    .filter(|&(from, (letter, _))| dfa.row(from)[letter] == state);
                let back = back.map(|(now, (_, label))| {
                    (label, PatternPlace::Backwards { segment, first, now, last })
                });
                back.chain((state == first).then(|| onward(last))).collect()
            }
            (Some(PatternSegment::Word { is_reversed: true, .. }), _) => states()
                .map(|last| {
                    (
                        Label::Epsilon,
                        PatternPlace::Backwards { segment: at, first: state, now: last, last },
                    )
                })
                .collect(),
            (Some(&PatternSegment::Word { track, .. }), _) => letters(track)
                .map(|(letter, label)| (label, PatternPlace::Before(at, dfa.row(state)[letter])))
                .chain([onward(state)])
                .collect(),
            (Some(PatternSegment::Repeated { track, symbols }), PatternPlace::Within(.., read)) => {
                match symbols.get(read) {
                    Some(&symbol) => {
                        vec![(symbol.into(), PatternPlace::Within(at, state, read + 1))]
                    }
                    None => letters(*track)
                        .take(1)
                        .map(|(letter, _)| {
                            (Label::Epsilon, PatternPlace::Before(at, dfa.row(state)[letter]))
                        })
                        .collect(),
                }
            }
            (Some(PatternSegment::Repeated { .. }), _) => {
                vec![(Label::Epsilon, PatternPlace::Within(at, state, 0)), onward(state)]
            }
        }
    };
    let mut places = vec![PatternPlace::Before(0, Dfa::START)];
    let (mut ids, mut edges, mut next) =
        (FxHashMap::from_iter([(places[0], Dfa::START)]), Vec::new(), 0);
    while let Some(&place) = places.get(next) {
        budget.allow_states(places.len())?;
        if matches!(place, PatternPlace::Backwards { .. }) {
            budget.spend(dfa.state_count() * tracks.symbols().len())?;
        }
        for (label, target) in moves(place) {
            budget.spend(work::LOOKUP + work::EDGE)?;
            let id = *ids.entry(target).or_insert_with(|| {
                places.push(target);
                StateId::new(places.len() - 1)
            });
            edges.push(Edge::new(StateId::new(next), label, id));
        }
        next += 1;
    }
    let is_end = |place: &PatternPlace| matches!(*place, PatternPlace::Before(at, state) if at == segments.len() && dfa.is_accepting(state));
    let accepting = places.iter().positions(is_end).map(StateId::new).collect();
    Ok(Nfa::new(tracks.description.alphabet.clone(), places.len(), Dfa::START, accepting, edges))
}
