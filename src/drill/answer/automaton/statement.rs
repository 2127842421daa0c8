//! Cutting a typed automaton into its statements: `start A`, `accept B C`, and edges.

use std::cmp::Ordering;

use itertools::Itertools;
use nom::bytes::complete::take_while;
use nom::character::complete::one_of;
use nom::multi::many0;
use nom::sequence::{delimited, terminated};
use nom::{Offset, Parser};

use crate::alphabet::Alphabet;
use crate::automaton::Label;
use crate::drill::answer::edge_syntax::{
    ReadResult, WrittenEdge, only_reading, readings, statements,
};
use crate::drill::answer::keywords::{ACCEPT, START, is_among, two_readings};
use crate::drill::answer::labels::labels_over;
use crate::drill::answer::names::{Spanned, in_quotes, name};
use crate::syntax::{Parsed, SyntaxError, finish, used};

pub type Name<'t> = Spanned<'t, String>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StartOrAccept {
    Start,
    Accept,
}

/// A keyword, and the names after it.
pub struct StartOrAcceptList<'t> {
    pub role: StartOrAccept,
    pub text: &'t str,
    pub items: Vec<Name<'t>>,
    /// Whether it mixes separators, as `A, B C` does, or a comma also separates it from a statement.
    pub has_unclear_end: bool,
}

pub struct NamedEdge<'t> {
    pub written: WrittenEdge<'t>,
    pub labels: Vec<Label>,
}

pub enum AutomatonStatement<'t> {
    List(StartOrAcceptList<'t>),
    Edge(NamedEdge<'t>),
    /// Could be a list or an edge, as `final a B` could. The rest of the line decides.
    Either(StartOrAcceptList<'t>, NamedEdge<'t>),
}

pub fn read_all<'t>(
    alphabet: &Alphabet,
    line: &'t str,
) -> Result<Vec<AutomatonStatement<'t>>, SyntaxError> {
    statements(line, |input| {
        let list = keyword(input).map(|(role, rest)| list(alphabet, line, input, role, rest));
        if let Some(Ok((rest, StartOrAcceptList { role: StartOrAccept::Accept, .. }))) = &list
            && let Some(next) = rest.trim_start().strip_prefix(',')
        {
            check_is_end(alphabet, line, next.trim_start())?;
        }
        match (list, edge(alphabet, line, input)) {
            (Some(Ok((rest, list))), Ok((after_edge, edge))) => {
                match rest.trim_start().len().cmp(&after_edge.trim_start().len()) {
                    Ordering::Equal => Ok((rest, AutomatonStatement::Either(list, edge))),
                    Ordering::Less => Ok((rest, AutomatonStatement::List(list))),
                    // In `start a, b,c -> d`, a whole statement also follows the first comma.
                    Ordering::Greater if rest.trim_start().starts_with(',') => {
                        let (edge, list) = (edge.written.with_arrow(), format!("{};", list.text));
                        let message = two_readings((&edge, "one edge"), (&list, "two statements"));
                        Err(SyntaxError::at(line, used(input, after_edge), message))
                    }
                    Ordering::Greater => Ok((after_edge, AutomatonStatement::Edge(edge))),
                }
            }
            (Some(Ok((rest, list))), Err(_)) => Ok((rest, AutomatonStatement::List(list))),
            (_, Ok((rest, edge))) => Ok((rest, AutomatonStatement::Edge(edge))),
            (Some(Err(error)), Err(_)) if readings(Some(alphabet), input).next().is_none() => {
                Err(error)
            }
            (_, Err(error)) => Err(error),
        }
    })
}

fn edge<'t>(alphabet: &Alphabet, line: &'t str, input: &'t str) -> ReadResult<'t, NamedEdge<'t>> {
    let (rest, (written, (_, labels, _))) = only_reading(alphabet, line, input, |edge| {
        check_name(line, &edge.from)?;
        check_name(line, &edge.to)?;
        let labels = labels_over(alphabet, line, &edge.labels)?;
        Ok((edge.from.value.clone(), labels, edge.to.value.clone()))
    })?;
    Ok((rest, NamedEdge { written, labels }))
}

/// Refuses a bare name that holds punctuation of the line, which would else become a new state.
fn check_name(line: &str, name: &Name) -> Result<(), SyntaxError> {
    let text = name.text;
    let fault = if name.is_quoted() {
        return Ok(());
    } else if text.contains("->") || text.contains('→') {
        "an arrow goes between two states, with its symbol"
    } else if text.matches(['{', '(', '[']).count() != text.matches(['}', ')', ']']).count() {
        "this has a bracket without a partner"
    } else if text.contains(',') && !text.starts_with(['{', '(', '[']) {
        "each end of an edge is one state, so give each its own edge"
    } else if text.ends_with(['.', ':']) {
        "the last sign does not belong"
    } else {
        return Ok(());
    };
    let message = format!("{fault}; if this is a state's name, write `{}`", in_quotes(text));
    Err(SyntaxError::at(line, text, message))
}

/// The keyword at the front of `input`, and the text from its first name on.
fn keyword(input: &str) -> Option<(StartOrAccept, &str)> {
    let is_gap = |letter: char| letter.is_whitespace() || ":=".contains(letter);
    let end = input.find(|letter| is_gap(letter) || letter == ';').unwrap_or(input.len());
    let (word, rest) = input.split_at(end);
    let role = [(StartOrAccept::Start, &START[..]), (StartOrAccept::Accept, &ACCEPT[..])]
        .into_iter()
        .find_map(|(role, keywords)| is_among(keywords, word).then_some(role))?;
    let rest = rest.trim_start_matches(is_gap);
    (!rest.starts_with(',')).then_some((role, rest))
}

/// The names in `rest`, up to a semicolon or to a comma that another statement follows.
fn list<'t>(
    alphabet: &Alphabet,
    line: &'t str,
    input: &'t str,
    role: StartOrAccept,
    mut rest: &'t str,
) -> ReadResult<'t, StartOrAcceptList<'t>> {
    let (mut items, mut gaps) = (Vec::new(), Vec::new());
    while !rest.is_empty() && !rest.starts_with(';') {
        let (after, item) = match bracketed(rest) {
            Ok((after, _)) => (after, Spanned::bare(used(rest, after))),
            Err(_) => finish(line, name(",")(rest).map(|read| ("", read)))?,
        };
        match members(&item) {
            Some(members) => members.iter().try_for_each(|member| check_name(line, member))?,
            None => check_name(line, &item)?,
        }
        items.push(item);
        rest = after.trim_start_matches(is_gap);
        let gap = used(after, rest);
        if gap.contains(',') && starts_statement(alphabet, role, rest) {
            rest = after;
            break;
        }
        gaps.push(gap);
    }
    gaps.truncate(items.len().saturating_sub(1));
    let text = used(input, rest).trim_end();
    let is_between_commas =
        used(line, input).trim_end().ends_with(',') || rest.trim_start().starts_with(',');
    let has_unclear_end =
        !gaps.iter().all_equal() || (is_between_commas && gaps.iter().any(|gap| gap.contains(',')));
    Ok((rest, StartOrAcceptList { role, text, items, has_unclear_end }))
}

/// Refuses `accept A, B, a,b -> C`, where the list may end before `next` or one name later.
fn check_is_end(alphabet: &Alphabet, line: &str, next: &str) -> Result<(), SyntaxError> {
    let Ok((after, state)) = name(",")(next) else { return Ok(()) };
    match after.trim_start().strip_prefix(',') {
        Some(later) if starts_statement(alphabet, StartOrAccept::Accept, later.trim_start()) => {
            let message = "this has two readings: put ; after it if it accepts, or before it if \
                           an edge starts here";
            Err(SyntaxError::at(line, state.text, message))
        }
        _ => Ok(()),
    }
}

/// Whether `input`, after a comma in a list, is something other than more of that list.
fn starts_statement(alphabet: &Alphabet, role: StartOrAccept, input: &str) -> bool {
    // After `accept 3,` the text `0, 1, 2` is more of the list, though it could be an edge.
    let is_only_names = |edge: &WrittenEdge| {
        let after_source = input.strip_prefix(edge.from.text).unwrap_or_default();
        let before_target = input[..input.offset(edge.to.text)].trim_end();
        role == StartOrAccept::Accept
            && after_source.trim_start().starts_with(',')
            && before_target.ends_with(',')
    };
    let has_names = |edge: &WrittenEdge| {
        [&edge.from, &edge.to].iter().all(|end| check_name(input, end).is_ok())
    };
    keyword(input).is_some_and(|(_, rest)| !rest.is_empty() && !rest.starts_with(';'))
        || readings(Some(alphabet), input)
            .any(|(_, edge)| has_names(&edge) && !is_only_names(&edge))
}

fn is_gap(letter: char) -> bool {
    letter.is_whitespace() || letter == ','
}

fn bracketed(input: &str) -> Parsed<'_, Vec<Name<'_>>> {
    let members = many0(terminated(name(",})]"), take_while(is_gap)));
    delimited((one_of("{(["), take_while(char::is_whitespace)), members, one_of("})]")).parse(input)
}

/// The names inside a bare name such as `{A,B}`, which could be meant as a set.
pub fn members<'t>(name: &Name<'t>) -> Option<Vec<Name<'t>>> {
    bracketed(name.text).ok().filter(|(rest, _)| rest.is_empty()).map(|(_, members)| members)
}
