//! Reading the mapping: first what it mentions, then the states that those names come to.

use std::fmt;

use itertools::{Itertools, iproduct};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{KEYS, read_alphabet, symbols};
use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Edge, Label, Names, Nfa, StateId};
use crate::drill::answer::read_edge_list;
use crate::format::yaml::{Content, Fields, Node, brief};
use crate::format::{Findings, Span, natural_key};
use crate::limits::{Budget, work};
use crate::text;

/// `outer` is the alphabet to use where the mapping has none.
pub fn read(
    node: &Node,
    outer: Option<&Alphabet>,
    budget: &mut Budget,
    findings: &mut Findings,
) -> Option<Automaton> {
    findings.flawless(|findings| {
        let fields = Fields::read(node, "an automaton", &KEYS, findings)?;
        let mut draft = Draft::default();
        if let Some(transitions) = fields.get("transitions") {
            draft.read_transitions(transitions, findings);
        }
        let start =
            fields.require("start", "NAME", findings).and_then(|node| start(node, findings));
        let accept = fields.require("accept", "[NAME, ...]", findings);
        let accept = accept.map(|node| mentions(node, findings)).unwrap_or_default();
        let names = match fields.get("states") {
            Some(states) => declared(states, findings),
            None => draft.names_with(start.iter().chain(&accept), findings),
        };
        let alphabet = match fields.get("alphabet") {
            Some(symbols) => read_alphabet(symbols, findings),
            None => outer.cloned(),
        };
        let alphabet = draft.alphabet(alphabet, findings);
        let states = States::new(&names);
        // A row's name is looked up even if the row is empty.
        states.find_all(&draft.heads, findings);
        let accepting = states.find_all(&accept, findings).into_iter().collect();
        let start = start.and_then(|start| states.find(&start, findings));
        let edges = draft.edges(&states, budget, findings)?;
        let nfa = Nfa::new(alphabet, names.len(), start?, accepting, edges);
        Some(Automaton::new(nfa, names))
    })
}

/// A state's name where it is written.
#[derive(Clone, Debug)]
struct Mention {
    name: String,
    span: Span,
    is_plain: bool,
}

impl Mention {
    fn read(node: &Node, findings: &mut Findings) -> Option<Self> {
        let name = node.exact_text("a state", findings)?;
        if name.trim().is_empty() {
            return findings.refuse(&node.span, "a state's name cannot be empty");
        }
        Some(Self { name: name.to_owned(), span: node.span.clone(), is_plain: node.is_plain() })
    }

    /// What to say of `A, B` where `[A, B]` was meant.
    fn as_list(&self, is_state: impl Fn(&str) -> bool) -> Option<String> {
        let parts = self.name.split([',', ' ']).filter(|part| !part.is_empty()).collect_vec();
        let is_list = match self.name.contains(',') {
            true => parts.iter().any(|part| is_state(part)),
            false => parts.len() > 1 && parts.iter().all(|part| is_state(part)),
        };
        (self.is_plain && is_list).then(|| {
            let list = brief(&parts.join(", "));
            format!(
                "several states go in brackets: [{list}]; if this is one name, put it in quotes"
            )
        })
    }
}

fn mentions(node: &Node, findings: &mut Findings) -> Vec<Mention> {
    node.items().into_iter().filter_map(|item| Mention::read(item, findings)).collect()
}

fn start(node: &Node, findings: &mut Findings) -> Option<Mention> {
    match node.items().as_slice() {
        [] => findings.refuse(&node.span, "name the start state"),
        [only] => Mention::read(only, findings),
        [_, second, ..] => findings.refuse(
            &second.span,
            "an automaton has one start state; add a new one with eps-moves to these",
        ),
    }
}

fn declared(node: &Node, findings: &mut Findings) -> Names {
    let all = mentions(node, findings);
    if let Some(message) = node.as_text().and_then(|_| all.first()?.as_list(|_| true)) {
        findings.error(&node.span, message);
    }
    for twice in all.iter().duplicates_by(|mention| &mention.name) {
        findings.error(&twice.span, format!("the state `{}` is listed twice", brief(&twice.name)));
    }
    all.iter().map(|mention| &mention.name).unique().collect()
}

/// Edges from one state, on each of some labels, to each of some states.
struct Moves {
    /// A position in [`Draft::heads`].
    head: usize,
    labels: Vec<(Label, Span)>,
    targets: Vec<Mention>,
}

/// The transitions as written.
#[derive(Default)]
struct Draft {
    heads: Vec<Mention>,
    moves: Vec<Moves>,
}

impl Draft {
    fn read_transitions(&mut self, node: &Node, findings: &mut Findings) {
        let Content::Map(rows) = &node.content else {
            return node.items().into_iter().for_each(|line| self.read_edges(line, findings));
        };
        for (head, row) in rows {
            if let Some(head) = Mention::read(head, findings) {
                self.heads.push(head);
                self.read_row(row, findings);
            }
        }
        for twice in self.heads.iter().duplicates_by(|head| &head.name) {
            let message = format!("`{}` has a row already; make the two one", brief(&twice.name));
            findings.error(&twice.span, message);
        }
    }

    fn read_row(&mut self, row: &Node, findings: &mut Findings) {
        let cells = match &row.content {
            Content::Map(cells) => cells,
            _ if row.items().is_empty() || matches!(row.as_text(), Some("null" | "~")) => return,
            _ => {
                return findings
                    .error(&row.span, "a row maps symbols to states: {0: A, 1: [A, B]}");
            }
        };
        for (twice, _) in cells.iter().duplicates_by(|(key, _)| key.as_text().ok_or(&key.span)) {
            let message =
                "this symbol is in the row twice; give it one list of states, as in [A, B]";
            findings.error(&twice.span, message);
        }
        for (key, targets) in cells {
            if matches!(targets.content, Content::Absent) {
                let message = "this has no `: ` after it; write several symbols as \"0,1\": A, \
                               and several states as 0: [A, B]";
                findings.error(&key.span, message);
                continue;
            }
            let mut labels = Vec::new();
            for item in key.items() {
                let read = symbols::labels(item, findings).unwrap_or_default();
                labels.extend(read.into_iter().map(|label| (label, item.span.clone())));
            }
            if key.items().is_empty() {
                findings.error(&key.span, "a symbol is missing here; an ε-move is written eps");
            }
            let targets = mentions(targets, findings);
            self.moves.push(Moves { head: self.heads.len() - 1, labels, targets });
        }
    }

    fn read_edges(&mut self, node: &Node, findings: &mut Findings) {
        let Some(text) = node.exact_text("an edge such as A -0-> B", findings) else { return };
        let place = |part: &str| {
            let start = nom::Offset::offset(text, part);
            node.span_of(&(start..start + part.len()))
        };
        for line in text.lines() {
            let edges = read_edge_list(line).unwrap_or_else(|error| {
                findings.error(&place(line.get(error.span.clone()).unwrap_or(line)), error);
                Vec::new()
            });
            for edge in edges {
                let [from, to] = [edge.from, edge.to].map(|end| Mention {
                    is_plain: end.text == end.value && !end.text.starts_with(['{', '(', '[']),
                    span: place(end.text),
                    name: end.value,
                });
                let labels = edge.labels.iter().map(|it| (it.value, place(it.text))).collect();
                self.moves.push(Moves { head: self.heads.len(), labels, targets: vec![to] });
                self.heads.push(from);
            }
        }
    }

    /// Every name in the transitions or among `ends`, in natural order.
    fn names_with<'a>(
        &'a self,
        ends: impl Iterator<Item = &'a Mention> + Clone,
        findings: &mut Findings,
    ) -> Names {
        let name = |mention: &'a Mention| mention.name.as_str();
        let sorted = |names: &FxHashSet<&str>| -> Names {
            names.iter().copied().sorted_by_cached_key(|name| natural_key(name)).collect()
        };
        let targets = self.moves.iter().flat_map(|moves| &moves.targets);
        let heads: FxHashSet<_> = self.heads.iter().map(name).collect();
        let mut all: FxHashSet<_> = self.heads.iter().chain(targets.clone()).map(name).collect();
        let joined = std::cell::LazyCell::new(|| sorted(&all));
        for end in targets.chain(ends.clone()).filter(|end| !heads.contains(name(end))) {
            if let Some(message) = end.as_list(|part| all.contains(part)) {
                findings.error(&end.span, message);
            } else if !all.is_empty() && !all.contains(name(end)) {
                let advice = fmt::from_fn(|f| match text::closest(&end.name, joined.iter()) {
                    Some(meant) => write!(f, "; did you mean `{meant}`?"),
                    None => Ok(()),
                });
                let name = brief(&end.name);
                findings.warn(&end.span, format_args!("`{name}` is in no transition{advice}"));
            }
        }
        all.extend(ends.map(name));
        sorted(&all)
    }

    fn alphabet(&self, declared: Option<Alphabet>, findings: &mut Findings) -> Alphabet {
        let labels = self.moves.iter().flat_map(|moves| &moves.labels);
        let used = labels.filter_map(|(label, span)| match label {
            Label::Symbol(symbol) => Some((*symbol, span)),
            Label::Epsilon => None,
        });
        let Some(alphabet) = declared else {
            return Alphabet::sorted(used.map(|(symbol, _)| symbol));
        };
        let known: FxHashSet<char> = alphabet.iter().collect();
        for (symbol, span) in used.filter(|(symbol, _)| !known.contains(symbol)) {
            let fix =
                if "eE!".contains(symbol) { "an ε-move is written eps" } else { "add it there" };
            findings
                .error(span, format_args!("`{symbol}` is not in the alphabet {alphabet}; {fix}"));
        }
        alphabet
    }

    fn edges(
        &self,
        states: &States,
        budget: &mut Budget,
        findings: &mut Findings,
    ) -> Option<Vec<Edge>> {
        let mut edges = Vec::new();
        let sources =
            self.heads.iter().map(|head| states.ids.get(head.name.as_str())).collect_vec();
        for Moves { head, labels, targets } in &self.moves {
            let targets = states.find_all(targets, findings);
            let Some(&from) = sources[*head] else { continue };
            if let Err(limit) = budget.spend(work::EDGE * labels.len() * targets.len()) {
                return findings.refuse(&self.heads[*head].span, limit);
            }
            edges.extend(
                iproduct!(labels, targets).map(|((label, _), to)| Edge::new(from, *label, to)),
            );
        }
        Some(edges)
    }
}

/// Names, quick to look up.
struct States<'n> {
    names: &'n Names,
    ids: FxHashMap<&'n str, StateId>,
}

impl<'n> States<'n> {
    fn new(names: &'n Names) -> Self {
        Self { names, ids: names.iter().zip(StateId::all(names.len())).collect() }
    }

    fn find(&self, mention: &Mention, findings: &mut Findings) -> Option<StateId> {
        let message = fmt::from_fn(|f| {
            let as_list = mention.as_list(|part| self.ids.contains_key(part));
            f.write_str(&as_list.unwrap_or_else(|| self.names.no_such(&mention.name)))
        });
        let found = self.ids.get(mention.name.as_str()).copied();
        found.or_else(|| findings.refuse(&mention.span, message))
    }

    fn find_all(&self, mentions: &[Mention], findings: &mut Findings) -> Vec<StateId> {
        mentions.iter().filter_map(|mention| self.find(mention, findings)).collect()
    }
}
