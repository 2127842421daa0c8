//! The transitions as they are written, in rows or as edges, before any name is looked up.

use std::fmt;

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashSet;

use super::mention::{StateLookup, StateMention, mentions};
use super::symbols;
use crate::alphabet::{Alphabet, may_mean_epsilon};
use crate::automaton::{Edge, Label, StateNames};
use crate::drill::answer::read_edge_list;
use crate::format::yaml::{YamlNode, YamlValue, brief};
use crate::format::{ByteSpan, Diagnostics, natural_key};
use crate::limits::{Budget, work};
use crate::text;

/// Edges from one state, on each of some labels, to each of some states.
struct WrittenMoves {
    /// A position in [`WrittenTransitions::heads`].
    head: usize,
    labels: Vec<(Label, ByteSpan)>,
    targets: Vec<StateMention>,
}

#[derive(Default)]
pub struct WrittenTransitions {
    /// The source state of each row or edge.
    pub heads: Vec<StateMention>,
    moves: Vec<WrittenMoves>,
}

impl WrittenTransitions {
    pub fn read_transitions(&mut self, node: &YamlNode, findings: &mut Diagnostics) {
        let YamlValue::Map(rows) = &node.content else {
            return node.items().into_iter().for_each(|line| self.read_edges(line, findings));
        };
        for (head, row) in rows {
            if let Some(head) = StateMention::read(head, findings) {
                self.heads.push(head);
                self.read_row(row, findings);
            }
        }
        for twice in self.heads.iter().duplicates_by(|head| &head.name) {
            let message = format!("`{}` has a row already; make the two one", brief(&twice.name));
            findings.error(&twice.span, message);
        }
    }

    fn read_row(&mut self, row: &YamlNode, findings: &mut Diagnostics) {
        let cells = match &row.content {
            YamlValue::Map(cells) => cells,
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
            if matches!(targets.content, YamlValue::Absent) {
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
            self.moves.push(WrittenMoves { head: self.heads.len() - 1, labels, targets });
        }
    }

    fn read_edges(&mut self, node: &YamlNode, findings: &mut Diagnostics) {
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
                let [from, to] = [edge.from, edge.to].map(|end| StateMention {
                    is_plain: end.text == end.value && !end.text.starts_with(['{', '(', '[']),
                    span: place(end.text),
                    name: end.value,
                });
                let labels = edge.labels.iter().map(|it| (it.value, place(it.text))).collect();
                self.moves.push(WrittenMoves { head: self.heads.len(), labels, targets: vec![to] });
                self.heads.push(from);
            }
        }
    }

    /// The states of a file with no `states:` key: every name in the transitions or in `ends` (the
    /// start and accepting states), in natural order. Reports names that look like mistakes.
    pub fn names_with<'a>(
        &'a self,
        ends: impl Iterator<Item = &'a StateMention> + Clone,
        findings: &mut Diagnostics,
    ) -> StateNames {
        let name = |mention: &'a StateMention| mention.name.as_str();
        let sorted = |names: &FxHashSet<&str>| -> StateNames {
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

    pub fn alphabet(&self, declared: Option<Alphabet>, findings: &mut Diagnostics) -> Alphabet {
        let labels = self.moves.iter().flat_map(|moves| &moves.labels);
        let used = labels.filter_map(|(label, span)| Some((label.symbol()?, span)));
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
        states: &StateLookup,
        budget: &mut Budget,
        findings: &mut Diagnostics,
    ) -> Option<Vec<Edge>> {
        let mut edges = Vec::new();
        let sources = self.heads.iter().map(|head| states.id(&head.name)).collect_vec();
        for WrittenMoves { head, labels, targets } in &self.moves {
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
