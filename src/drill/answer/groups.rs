//! Reading several sets of states: rows of a table, the blocks of a partition, or pairs.
//!
//! With brackets there is one reading. Without, `A B` may be one set or two, and is taken only
//! where just one of those fits the question.

use std::collections::BTreeSet;

use itertools::Itertools;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{take_till1, take_while};
use nom::combinator::map_opt;
use nom::multi::many0;

use super::keywords::{EMPTY_SET, SAME, is_among, means_nothing, two_readings, word_for_nothing};
use super::names::{in_quotes, resolve};
use super::states::{StateVocabulary, is_separator};
use crate::automaton::{StateNames, StateSet};
use crate::notation::PrintOptions;
use crate::syntax::{Parsed, SyntaxError, finish};

type Groups = BTreeSet<StateSet>;

#[derive(Clone, Debug)]
pub struct LabelledRow {
    pub label: String,
    pub states: StateSet,
}

/// What the sets of an answer are.
#[derive(Clone, Debug)]
pub enum StateGrouping {
    /// Rows of the worksheet. Where ∅ can be the whole answer, a lone `∅` means that row.
    Rows { rows: Vec<LabelledRow>, empty_can_be_alone: bool },
    /// The blocks of a partition of these states, and those of the round before, if there was one.
    Blocks { states: StateSet, previous: Option<Groups> },
    /// The blocks of a partition of whichever states the student lists.
    AnyBlocks,
    /// Pairs of states. Those that are known already may be repeated.
    Pairs { known: Groups },
}

impl StateGrouping {
    pub(super) fn noun(&self) -> &'static str {
        match self {
            Self::Rows { .. } => "set",
            Self::Blocks { .. } | Self::AnyBlocks => "block",
            Self::Pairs { .. } => "pair",
        }
    }

    pub(super) fn guidance(&self) -> &'static str {
        match self {
            Self::Rows { .. } => "row labels, or the rows in their brackets, or none",
            Self::Blocks { previous: None, .. } | Self::AnyBlocks => {
                "each block in braces, or with ; between blocks: p q; r"
            }
            Self::Blocks { .. } => {
                "each block in braces, or with ; between blocks: p q; r (or same)"
            }
            Self::Pairs { .. } => {
                "each pair in braces, or with ; between pairs: p q; p r (or none)"
            }
        }
    }

    fn rows(&self) -> &[LabelledRow] {
        match self {
            Self::Rows { rows, .. } => rows,
            _ => &[],
        }
    }

    /// The rows from one label to another, for a word such as `5-8` or `B-D`.
    fn range(&self, word: &str) -> Option<&[LabelledRow]> {
        let rows = self.rows();
        let place = |label: &str| rows.iter().position(|row| row.label.eq_ignore_ascii_case(label));
        let (first, last) = word.split_once(['-', '–']).or_else(|| word.split_once(".."))?;
        let (first, last) = (place(first)?, place(last)?);
        Some(&rows[first.min(last)..=first.max(last)])
    }

    /// The answer for a round that changes nothing.
    fn unchanged(&self) -> Option<Groups> {
        match self {
            Self::Rows { .. } | Self::AnyBlocks => None,
            Self::Blocks { previous, .. } => previous.clone(),
            Self::Pairs { .. } => Some(Groups::new()),
        }
    }

    fn fits(&self, group: &StateSet) -> bool {
        match self {
            Self::Rows { rows, .. } => rows.iter().any(|row| row.states == *group),
            Self::Blocks { .. } | Self::AnyBlocks => true,
            Self::Pairs { .. } => group.len() == 2,
        }
    }
}

/// Labels for `count` rows that cannot be taken for states: letters if possible, else numbers.
pub fn row_labels(names: &StateNames, count: usize) -> Vec<String> {
    let letters = ('A'..='Z').map(String::from).take(count).collect_vec();
    let numbered =
        |prefix: &str| (1..=count).map(|number| format!("{prefix}{number}")).collect_vec();
    let is_free = |labels: &Vec<String>| {
        labels.len() == count && labels.iter().all(|label| resolve(names, label).is_err())
    };
    [letters, numbered(""), numbered("D")]
        .into_iter()
        .find(is_free)
        .unwrap_or_else(|| numbered("#"))
}

/// One word or one bracketed set, and the separators after it.
struct StateGroupToken<'t> {
    states: StateSet,
    /// Whether it can only be a whole set: in brackets, a row label, or names run together.
    whole: bool,
    gap: &'t str,
}

/// Reads a whole answer, in which a keyword or a range must not be a state's name as well.
pub fn read(
    vocabulary: StateVocabulary,
    grouping: &StateGrouping,
    text: &str,
) -> Result<Groups, SyntaxError> {
    let is_row = |states: &StateSet| grouping.rows().iter().any(|row| row.states == *states);
    if let Some(states) = vocabulary.also_named(text).filter(is_row) {
        return Err(vocabulary.named_or_nothing(text, &states));
    }
    for word in text.split(is_separator) {
        if let Some(rows) = grouping.range(word)
            && resolve(vocabulary.names, word).is_ok()
        {
            let labels = rows.iter().map(|row| &row.label).join(" ");
            let message = two_readings((&labels, "the rows"), (&in_quotes(word), "the state"));
            return Err(SyntaxError::at(text, word, message));
        }
    }
    let sets = read_sets(vocabulary, grouping, text);
    match (grouping.unchanged().filter(|_| is_among(&SAME, text)), sets) {
        (Some(unchanged), Ok(named)) if named != unchanged => {
            let [unchanged, named] = [unchanged, named]
                .map(|it| write(vocabulary, grouping, &it, PrintOptions::default()));
            let message = two_readings((&unchanged, "no change"), (&named, "those states"));
            Err(SyntaxError::whole(text, message))
        }
        (Some(unchanged), _) => Ok(unchanged),
        (None, Err(_)) if is_among(&SAME, text) => {
            let message = format!("there is nothing here to repeat; type {}", grouping.guidance());
            Err(SyntaxError::whole(text, message))
        }
        (None, sets) => sets,
    }
}

/// Reads the sets that `text` lists. A state's exact name is taken for that state.
pub fn read_sets(
    vocabulary: StateVocabulary,
    grouping: &StateGrouping,
    text: &str,
) -> Result<Groups, SyntaxError> {
    let trimmed = text.trim();
    let empty_row = matches!(grouping, StateGrouping::Rows { empty_can_be_alone: true, .. })
        && EMPTY_SET.contains(&trimmed);
    let groups =
        if means_nothing(trimmed) && !empty_row && !names_a_row(vocabulary, grouping, trimmed) {
            Groups::new()
        } else {
            let parse = |part| finish(text, pieces(vocabulary, grouping, part));
            let inside = trimmed.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
            let pieces = parse(trimmed)
                .or_else(|error| inside.and_then(|part| parse(part).ok()).ok_or(error))?;
            assemble(grouping, &pieces).ok_or_else(|| {
                SyntaxError::whole(text, "this could be one set or several; put each set in braces")
            })?
        };
    validate(vocabulary, grouping, groups).map_err(|reason| SyntaxError::whole(text, reason))
}

/// Whether a word such as `none` is a state's name. The answer "no set" then has other spellings.
fn names_a_row(vocabulary: StateVocabulary, grouping: &StateGrouping, word: &str) -> bool {
    vocabulary.names.find(word).is_some_and(|state| grouping.fits(&state.into()))
}

fn pieces<'t>(
    vocabulary: StateVocabulary,
    grouping: &StateGrouping,
    input: &'t str,
) -> Parsed<'t, Vec<StateGroupToken<'t>>> {
    let label = map_opt(take_till1(is_separator), |word: &str| {
        grouping.rows().iter().find(|row| row.label.eq_ignore_ascii_case(word))
    });
    let exact_name =
        map_opt(take_till1(|letter: char| letter.is_whitespace() || letter == ';'), |word| {
            vocabulary.names.find(word).filter(|_| resolves_to_nothing(vocabulary, word))
        });
    let piece = alt((
        label.map(|row| (row.states.clone(), true)),
        exact_name.map(|state| (state.into(), false)),
        (|input| vocabulary.bracketed(input)).map(|states| (states, true)),
        (|input| vocabulary.word(input, false))
            .map(|states: StateSet| (states.clone(), states.len() != 1)),
    ));
    let range = map_opt(take_till1(is_separator), |word: &str| {
        let names = vocabulary.names;
        grouping.range(word).filter(|_| {
            resolve(names, word).is_err() && !names.iter().any(|name| name.starts_with(word))
        })
    });
    let several = alt((
        range.map(|rows| rows.iter().map(|row| (row.states.clone(), true)).collect()),
        piece.map(|piece| vec![piece]),
    ));
    let with_gap = (several, take_while(is_separator)).map(|(several, gap)| {
        several.into_iter().map(move |(states, whole)| StateGroupToken { states, whole, gap })
    });
    many0(with_gap)
        .map(|all| all.into_iter().flatten().collect())
        .parse(input.trim_start_matches(is_separator))
}

/// Whether a name such as `{A}` means nothing when taken as a set in brackets.
fn resolves_to_nothing(vocabulary: StateVocabulary, word: &str) -> bool {
    word.starts_with(['{', '(', '['])
        && word.ends_with(['}', ')', ']'])
        && vocabulary.bracketed(word).is_err()
}

/// The one reading that fits, or `None` if two do.
fn assemble(grouping: &StateGrouping, pieces: &[StateGroupToken]) -> Option<Groups> {
    let gaps = || pieces.iter().dropping_back(1).map(|piece| piece.gap);
    let cut_at = |cuts: fn(&str) -> bool| -> Groups {
        let groups = pieces.split_inclusive(|piece| cuts(piece.gap));
        groups.map(|group| group.iter().flat_map(|piece| piece.states.iter()).collect()).collect()
    };
    let is_strong = |gap: &str| gap.contains([';', '|']);
    let is_space = |gap: &str| gap.trim().is_empty();
    let (apart, together) = (cut_at(|_| true), cut_at(|_| false));

    if pieces.iter().all(|piece| piece.whole) {
        return Some(apart);
    }
    if gaps().any(is_strong) {
        return Some(cut_at(is_strong));
    }
    if gaps().any(|gap| gap.contains('=')) {
        return Some(cut_at(|gap| !gap.contains('=')));
    }
    if gaps().any(is_space) && !gaps().all(is_space) {
        return Some(cut_at(is_space));
    }
    if pieces.iter().any(|piece| piece.whole) || apart == together {
        return Some(apart);
    }
    let fits = |groups: &Groups| groups.iter().all(|group| grouping.fits(group));
    match (fits(&apart), fits(&together)) {
        (true, false) => Some(apart),
        (true, true) if gaps().all(is_space) => None,
        _ => Some(together),
    }
}

fn validate(
    vocabulary: StateVocabulary,
    grouping: &StateGrouping,
    groups: Groups,
) -> Result<Groups, String> {
    groups.iter().try_for_each(|group| vocabulary.check(group))?;
    match grouping {
        StateGrouping::Rows { .. } => Ok(groups),
        StateGrouping::Pairs { known } if groups.iter().all(|group| group.len() == 2) => {
            Ok(&groups - known)
        }
        StateGrouping::Pairs { .. } => {
            Err("each pair is two different states; put ; between pairs".to_owned())
        }
        StateGrouping::AnyBlocks => {
            let states = groups.iter().flat_map(StateSet::iter).collect();
            validate(vocabulary, &StateGrouping::Blocks { states, previous: None }, groups)
        }
        StateGrouping::Blocks { states, .. } => {
            let listed = groups.iter().flat_map(StateSet::iter).collect_vec();
            let fault = (listed
                .iter()
                .duplicates()
                .next()
                .map(|&state| (state, "is in two blocks")))
            .or_else(|| {
                Some((*listed.iter().find(|&&state| !states.contains(state))?, "has been dropped"))
            })
            .or_else(|| {
                Some((states.iter().find(|state| !listed.contains(state))?, "is in no block"))
            });
            match fault {
                Some((state, fault)) => Err(format!("{} {fault}", vocabulary.names.of(state))),
                None => Ok(groups.into_iter().filter(|block| !block.is_empty()).collect()),
            }
        }
    }
}

pub fn write(
    vocabulary: StateVocabulary,
    grouping: &StateGrouping,
    groups: &Groups,
    style: PrintOptions,
) -> String {
    if groups.is_empty() {
        return word_for_nothing(vocabulary.names).to_owned();
    }
    let place = |group: &&StateSet| grouping.rows().iter().position(|row| row.states == **group);
    let written =
        groups.iter().sorted_by_key(place).map(|group| vocabulary.write(group, style)).join(" ");
    match grouping {
        StateGrouping::Rows { empty_can_be_alone: false, .. }
            if EMPTY_SET.contains(&written.as_str()) =>
        {
            "{ }".to_owned()
        }
        _ => written,
    }
}
