//! The transitions as they are written, in rows or as edges, before any name is looked up.

use std::fmt;

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashSet;

use super::mention::{Mention, States, mentions};
use super::symbols;
use crate::alphabet::{Alphabet, may_mean_epsilon};
use crate::automaton::{Edge, Label, Names};
use crate::drill::answer::read_edge_list;
use crate::format::yaml::{Content, Node, brief};
use crate::format::{Findings, Span, natural_key};
use crate::limits::{Budget, work};
use crate::text;

/// Edges from one state, on each of some labels, to each of some states.
struct Moves {
    /// A position in [`Draft::heads`].
    head: usize,
    labels: Vec<(Label, Span)>,
    targets: Vec<Mention>,
}

#[derive(Default)]
pub struct Draft {
    /// The state of each row, or at the tail of each edge.
    pub heads: Vec<Mention>,
    moves: Vec<Moves>,
}

impl Draft {
    pub fn read_transitions(&mut self, node: &Node, findings: &mut Findings) {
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
    pub fn names_with<'a>(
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
        let has_role =
            |target| heads.contains(target) || ends.clone().any(|end| name(end) == target);
        for blank in
            targets.clone().filter(|target| target.looks_like_no_state() && !has_role(name(target)))
        {
            let message = "for no move, write [] or leave the symbol out; if this is a state, list it in `states:`";
            findings.error(&blank.span, message);
        }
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

    pub fn alphabet(&self, declared: Option<Alphabet>, findings: &mut Findings) -> Alphabet {
        let labels = self.moves.iter().flat_map(|moves| &moves.labels);
        let used = labels.filter_map(|(label, span)| match label {
            Label::Symbol(symbol) => Some((*symbol, span)),
            Label::Epsilon => None,
        });
        let Some(alphabet) = declared else {
            let alphabet = Alphabet::sorted(used.clone().map(|(symbol, _)| symbol));
            let doubtful = used.filter(|&(symbol, _)| may_mean_epsilon(symbol, &alphabet));
            for (symbol, span) in doubtful.unique_by(|&(symbol, _)| symbol) {
                let fix = "write eps for an ε-move, or add `alphabet:`";
                findings.warn(span, format!("`{symbol}` is read as a symbol; {fix}"));
            }
            return alphabet;
        };
        let known: FxHashSet<char> = alphabet.iter().collect();
        for (symbol, span) in used.filter(|(symbol, _)| !known.contains(symbol)) {
            let fix =
                if "eE!$".contains(symbol) { "an ε-move is written eps" } else { "add it there" };
            findings
                .error(span, format_args!("`{symbol}` is not in the alphabet {alphabet}; {fix}"));
        }
        alphabet
    }

    pub fn edges(
        &self,
        states: &States,
        budget: &mut Budget,
        findings: &mut Findings,
    ) -> Option<Vec<Edge>> {
        let mut edges = Vec::new();
        let sources = self.heads.iter().map(|head| states.id(&head.name)).collect_vec();
        for Moves { head, labels, targets } in &self.moves {
            let targets = states.find_all(targets, findings);
            let Some(from) = sources[*head] else { continue };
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
