//! The parts of a typed automaton that could mean two things. The rest of the line decides, and
//! where it cannot, the error shows how to write each reading.

use std::cell::OnceCell;

use itertools::Itertools;
use nom::Offset;
use rustc_hash::FxHashSet;

use super::statement::{
    AutomatonStatement, Name, NamedEdge, StartOrAccept, StartOrAcceptList, members,
};
use crate::alphabet::Alphabet;
use crate::automaton::{StateNames, StateSet};
use crate::drill::answer::edge_syntax::WrittenEdge;
use crate::drill::answer::keywords::{
    ACCEPT, START, is_among, means_nothing, two_readings, word_for_nothing,
};
use crate::drill::answer::labels::{labels, labels_over};
use crate::drill::answer::names::{LooseNameMatcher, StateNameMatch, in_quotes};
use crate::syntax::SyntaxError;
use crate::text;

/// Decides, for each statement such as `final a B`, whether it is a list or an edge.
///
/// It is an edge if the keyword is a state elsewhere and the symbol is not. It is the list of
/// accepting states if nothing else can be. `start a B` can only be an edge, or a mistake.
pub fn settle<'t>(
    line: &str,
    statements: Vec<AutomatonStatement<'t>>,
) -> Result<(Vec<StartOrAcceptList<'t>>, Vec<NamedEdge<'t>>), SyntaxError> {
    let mut states = FxHashSet::default();
    let mut accept_lists = 0;
    for statement in &statements {
        let names = match statement {
            AutomatonStatement::List(list) => {
                let inside = list.items.iter().filter_map(members).flatten();
                list.items.iter().cloned().chain(inside).collect()
            }
            AutomatonStatement::Edge(edge) => {
                vec![edge.written.from.clone(), edge.written.to.clone()]
            }
            AutomatonStatement::Either(_, edge) => vec![edge.written.to.clone()],
        };
        states.extend(names.into_iter().map(|name| name.value));
        if let AutomatonStatement::List(list) | AutomatonStatement::Either(list, _) = statement {
            accept_lists += usize::from(list.role == StartOrAccept::Accept);
        }
    }
    let (mut lists, mut edges) = (Vec::new(), Vec::new());
    for statement in statements {
        match statement {
            AutomatonStatement::List(list) => lists.push(list),
            AutomatonStatement::Edge(edge) => edges.push(edge),
            AutomatonStatement::Either(list, edge) => {
                let keyword_is_state = states.contains(&edge.written.from.value);
                let mut symbols = list.items.iter().dropping_back(1);
                let symbols_are_states =
                    symbols.all(|it| it.is_quoted() || states.contains(&it.value));
                match (list.role, keyword_is_state, symbols_are_states) {
                    (_, true, false)
                    | (StartOrAccept::Start, true, _)
                    | (StartOrAccept::Start, _, false) => {
                        edges.push(edge);
                    }
                    (StartOrAccept::Accept, ..) if accept_lists == 1 => lists.push(list),
                    _ => return Err(list_or_edge(line, &list, &edge.written)),
                }
            }
        }
    }
    Ok((lists, edges))
}

fn list_or_edge(line: &str, list: &StartOrAcceptList, edge: &WrittenEdge) -> SyntaxError {
    let edge = edge.with_arrow();
    let message = match list.role {
        StartOrAccept::Start => {
            format!("`start` takes exactly one start state; for an edge, write `{edge}`")
        }
        StartOrAccept::Accept => {
            let set = format!("accept {{{}}}", list.items.iter().map(|it| it.text).format(","));
            two_readings((&edge, "an edge"), (&set, "accepting states"))
        }
    };
    SyntaxError::at(line, list.text, message)
}

/// Whether `name` is a word of a sentence such as `accept states B and C`.
pub fn is_filler(name: &Name) -> bool {
    is_among(&["state", "states", "is", "are", "and", "or"], name.text)
}

/// The states that a line surely has, against which its other names are checked.
pub struct MentionedStates<'t> {
    line: &'t str,
    names: StateNames,
    exact: FxHashSet<String>,
    loose: OnceCell<LooseNameMatcher>,
}

impl<'t> MentionedStates<'t> {
    pub fn new<'n>(line: &'t str, all: impl Iterator<Item = &'n Name<'n>>) -> Self {
        let names: StateNames = all.map(|name| name.value.as_str()).unique().collect();
        let exact = names.iter().map(String::from).collect();
        Self { line, names, exact, loose: OnceCell::new() }
    }

    /// The names, in the order of their first mention.
    pub fn into_names(self) -> StateNames {
        self.names
    }

    fn has(&self, name: &Name) -> bool {
        self.exact.contains(&name.value)
    }

    fn find_loosely(&self, word: &str) -> StateNameMatch {
        self.loose.get_or_init(|| LooseNameMatcher::new(&self.names)).find(word)
    }

    fn error(&self, part: &str, message: String) -> SyntaxError {
        SyntaxError::at(self.line, part, message)
    }

    /// Refuses a state called `{A,B}` beside one called `A`, unless it is in quotes.
    pub fn check_is_no_set(&self, name: &Name) -> Result<(), SyntaxError> {
        if members(name).is_none_or(|members| !members.iter().any(|member| self.has(member))) {
            return Ok(());
        }
        let message = format!(
            "this has two readings: write `{}` for one state of that name, or name the states \
             inside one at a time, without the brackets",
            in_quotes(name.text)
        );
        Err(self.error(name.text, message))
    }

    /// Refuses `even-a,b->odd`, an edge from `even`, where `even-a` is a state.
    pub fn check_source(&self, edge: &WrittenEdge) -> Result<(), SyntaxError> {
        let [first, _, ..] = edge.labels.as_slice() else { return Ok(()) };
        let end = self.line.offset(first.text) + first.text.len();
        let longer = &self.line[self.line.offset(edge.from.text)..end];
        if !longer.contains('-') || !self.exact.contains(longer) {
            return Ok(());
        }
        let (from, labels) = (Name::bare(longer), edge.labels[1..].to_vec());
        let other = WrittenEdge { from, labels, to: edge.to.clone() }.with_arrow();
        Err(self.error(longer, two_readings((&other, "one"), (&edge.with_arrow(), "the other"))))
    }

    /// Refuses a bare name that is in no edge and looks like a typo, rather than a new state.
    pub fn check_new(&self, name: &Name) -> Result<(), SyntaxError> {
        if name.is_quoted() || self.has(name) {
            return Ok(());
        }
        let word = name.text;
        let list = |states: StateSet, gap| states.iter().map(|it| self.names.quoted(it)).join(gap);
        // Short and numbered names are all close to one another.
        let can_be_misspelt = word.chars().count() > 2 && !word.contains(char::is_numeric);
        let closest = || text::closest(word, self.names.iter()).filter(|_| can_be_misspelt);
        let meant = match self.find_loosely(word) {
            StateNameMatch::States(states) => Some(list(states, " ")),
            StateNameMatch::Either(states) => Some(list(states, "` or `")),
            StateNameMatch::SeveralSplits => Some(String::new()),
            StateNameMatch::Nothing => closest().map(String::from),
        };
        let advice = match meant {
            Some(meant) if meant.is_empty() => "put spaces between states".to_owned(),
            Some(meant) => format!("write `{meant}` if you mean that"),
            None => return Ok(()),
        };
        Err(self.in_no_edge(name, &advice))
    }

    fn in_no_edge(&self, name: &Name, advice: &str) -> SyntaxError {
        let (word, quoted) = (name.text, in_quotes(name.text));
        self.error(word, format!("`{word}` is in no edge: {advice}, or `{quoted}` for a new state"))
    }

    /// The states that an `accept` list names.
    pub fn accepting<'l>(
        &self,
        alphabet: &Alphabet,
        list: &StartOrAcceptList<'l>,
    ) -> Result<Vec<Name<'l>>, SyntaxError> {
        if let [only] = list.items.as_slice()
            && means_nothing(only.text)
        {
            return self.check_is_no_state(only).map(|()| Vec::new());
        }
        self.check_holds_no_edge(alphabet, list)?;
        let mut states = Vec::new();
        for item in &list.items {
            states.extend(self.states_in(item)?);
        }
        for state in states.iter().filter(|state| !state.is_quoted() && !self.has(state)) {
            self.check_new(state)?;
            let is_letter = |letter: char| letter.is_alphanumeric() || "_'′".contains(letter);
            if is_among(&START, state.text) || is_among(&ACCEPT, state.text) {
                return Err(self.in_no_edge(state, "put ; before it if it is a keyword"));
            } else if is_filler(state) || means_nothing(state.text) {
                return Err(self.in_no_edge(state, "write only the states"));
            } else if !state.text.chars().all(is_letter) && members(state).is_none() {
                return Err(self.in_no_edge(state, "write spaces or commas between states"));
            }
        }
        Ok(states)
    }

    /// The states that one item of a list names: itself, or the members of a set in brackets.
    fn states_in<'l>(&self, item: &Name<'l>) -> Result<Vec<Name<'l>>, SyntaxError> {
        let Some(members) = members(item).filter(|_| !self.has(item)) else {
            return Ok(vec![item.clone()]);
        };
        // Among states such as `(A,P)`, `(B,Q)` may be one more.
        let is_like = |name: &str| name.chars().next() == item.text.chars().next();
        let is_new = |member: &Name| !member.is_quoted() && !self.has(member);
        if !members.is_empty() && members.iter().all(is_new) && self.names.iter().any(is_like) {
            return Err(self.in_no_edge(item, "write it without the brackets for a list"));
        }
        Ok(members)
    }

    /// Refuses `accept none` where a state is called that.
    fn check_is_no_state(&self, word: &Name) -> Result<(), SyntaxError> {
        let (StateNameMatch::States(states) | StateNameMatch::Either(states)) =
            self.find_loosely(word.text)
        else {
            return Ok(());
        };
        let named = states.iter().map(|state| in_quotes(self.names.of(state))).join(" ");
        let nothing = word_for_nothing(&self.names);
        Err(self.error(word.text, two_readings((&named, "the state"), (nothing, "no state"))))
    }

    /// Refuses `accept B A a B`, in which a semicolon seems to be missing before an edge.
    fn check_holds_no_edge(
        &self,
        alphabet: &Alphabet,
        list: &StartOrAcceptList,
    ) -> Result<(), SyntaxError> {
        let is_odd = list.has_unclear_end || !list.items.iter().map(|it| &it.value).all_unique();
        let is_label = |name: &Name| match labels(Some(alphabet), name.text) {
            Ok(("", labels)) => labels_over(alphabet, self.line, &labels).is_ok(),
            _ => false,
        };
        let mut threes = list.items.iter().skip(1).tuple_windows();
        let Some((from, label, to)) = threes.find(|(_, label, _)| {
            is_label(label) && (is_odd || !(label.is_quoted() || self.has(label)))
        }) else {
            return Ok(());
        };
        let edge = format!("; {} {} {}", from.text, label.text, to.text);
        let set =
            format!("accept {{{}}}", list.items.iter().map(|it| it.text).unique().format(","));
        Err(self.error(list.text, two_readings((&edge, "an edge"), (&set, "accepting states"))))
    }
}
