//! Reading a JFLAP automaton or regex. States are identified by id; names are only for display.

use itertools::Itertools;
use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::JflapAutomatonBuilder;
use super::label;
use super::{ALPHABET_COMMENT, symbols_used, xml};
use crate::alphabet::{Alphabet, can_be_symbol};
use crate::automaton::{Automaton, Nfa, StateId, StateNames};
use crate::drill::GivenLanguage;
use crate::format::yaml::brief;
use crate::format::{ByteSpan, Diagnostics, natural_key};
use crate::limits::Budget;

pub fn read(text: &str, budget: &mut Budget, findings: &mut Diagnostics) -> Option<GivenLanguage> {
    let document = xml::parse(text, findings)?;
    let Some((kind, span, body)) = structure(document.root_element()) else {
        let span = document.root_element().range();
        return findings.refuse(&span, "this is no JFLAP file: it has no <structure> with a type");
    };
    let drawing = match kind.as_str() {
        "fa" => JflapAutomaton::of_version_7(body),
        "fsa" => JflapAutomaton::of_version_8(body, findings),
        "re" | "regex" => return regex(body, budget, findings),
        other => {
            let message = format!("this is {}, not a finite automaton or a regex", describe(other));
            return findings.refuse(&span, message);
        }
    };
    findings
        .flawless(|findings| drawing.automaton(&span, budget, findings))
        .map(GivenLanguage::from)
}

/// The file's type, such as `fa`, the span where it is declared, and the element with the content.
fn structure<'a, 't>(root: Node<'a, 't>) -> Option<(String, ByteSpan, Node<'a, 't>)> {
    if let Some(kind) = xml::child(root, "type").filter(|_| xml::is(root, "structure")) {
        return Some((xml::content(kind).trim().to_lowercase(), kind.range(), root));
    }
    let is_wrapper = |kind: &str| ["editor_panel", "transition_graph"].contains(&kind);
    let mut typed =
        root.descendants().filter_map(|node| Some((type_of(node)?, node.range(), node)));
    typed.find(|(kind, ..)| !is_wrapper(kind))
}

/// The type of a `<structure type="...">` element. JFLAP 8 files are made of nested ones.
fn type_of(node: Node) -> Option<String> {
    let kind = xml::attribute(node, "type").filter(|_| xml::is(node, "structure"))?;
    Some(kind.trim().to_lowercase())
}

fn describe(kind: &str) -> String {
    match kind {
        "pda" => "a pushdown automaton".to_owned(),
        "grammar" => "a grammar".to_owned(),
        "mealy" => "a Mealy machine".to_owned(),
        "moore" => "a Moore machine".to_owned(),
        "lsystem" => "an L-system".to_owned(),
        _ if kind.contains("turing") || kind.ends_with("tm") => "a Turing machine".to_owned(),
        _ => format!("a JFLAP file of type `{}`", brief(kind)),
    }
}

fn regex(body: Node, budget: &mut Budget, findings: &mut Diagnostics) -> Option<GivenLanguage> {
    let Some(expression) = body.descendants().find(|&node| xml::is(node, "expression")) else {
        return findings.refuse(&body.range(), "this regular expression has no <expression>");
    };
    let regex = label::regex(&xml::content(expression), &expression.range(), findings)?;
    GivenLanguage::from_regex(regex, budget)
        .map_or_else(|it| findings.refuse(&expression.range(), it), Some)
}

struct JflapState {
    id: String,
    name: String,
    initial: bool,
    accepting: bool,
    span: ByteSpan,
}

impl JflapState {
    fn shown(&self) -> String {
        if self.name.trim().is_empty() { format!("q{}", self.id) } else { self.name.clone() }
    }
}

struct JflapTransition {
    /// The ids of its source and its target.
    ends: [String; 2],
    label: String,
    label_span: ByteSpan,
    span: ByteSpan,
}

impl JflapTransition {
    fn new(node: Node, label_tag: &str, id_of: impl Fn(Node) -> Option<String>) -> Self {
        let label = xml::child(node, label_tag);
        Self {
            ends: ["from", "to"]
                .map(|end| xml::child(node, end).and_then(&id_of).unwrap_or_default()),
            label: label.map(xml::content).unwrap_or_default(),
            label_span: label.unwrap_or(node).range(),
            span: node.range(),
        }
    }
}

/// An automaton as a file of any version lists it.
struct JflapAutomaton {
    states: Vec<JflapState>,
    transitions: Vec<JflapTransition>,
    declared: Alphabet,
}

impl JflapAutomaton {
    /// Reads a JFLAP 7 file. Also reads JFLAP 4, which only lacks `<automaton>` and state names.
    fn of_version_7(structure: Node) -> Self {
        let body = xml::child(structure, "automaton").unwrap_or(structure);
        let all = |tag| body.children().filter(move |&node| xml::is(node, tag));
        let states = all("state").map(|node| JflapState {
            id: xml::attribute(node, "id").unwrap_or_default().trim().to_owned(),
            name: xml::attribute(node, "name").unwrap_or_default(),
            initial: xml::child(node, "initial").is_some(),
            accepting: xml::child(node, "final").is_some(),
            span: node.range(),
        });
        let id_of = |end: Node| Some(xml::content(end).trim().to_owned());
        let transitions = all("transition").map(|node| JflapTransition::new(node, "read", id_of));
        let comments = body.children().filter(Node::is_comment);
        let codes = comments.filter_map(|node| node.text()?.strip_prefix(ALPHABET_COMMENT));
        let symbols = (codes.flat_map(str::split_whitespace))
            .filter_map(|code| char::from_u32(u32::from_str_radix(code, 16).ok()?));
        let declared = symbols.filter(|&symbol| can_be_symbol(symbol)).collect();
        Self { states: states.collect(), transitions: transitions.collect(), declared }
    }

    fn of_version_8(body: Node, findings: &mut Diagnostics) -> Self {
        let part = |kind: &'static str| {
            let parts = body.children().filter(move |&node| type_of(node).as_deref() == Some(kind));
            parts.flat_map(|part| part.children()).filter(Node::is_element)
        };
        let id_of = |state: Node| xml::value(state, "id");
        let [initial, accepting] = ["start_state", "final_states"]
            .map(|kind| part(kind).filter_map(id_of).collect::<FxHashSet<_>>());
        let states = part("state_set").map(|node| {
            let id = id_of(node).unwrap_or_default();
            let name = xml::value(node, "name").unwrap_or_default();
            let (initial, accepting) = (initial.contains(&id), accepting.contains(&id));
            JflapState { id, name, initial, accepting, span: node.range() }
        });
        let transitions =
            part("transition_set").map(|node| JflapTransition::new(node, "input", id_of));
        let symbols = part("input_alph").filter_map(|node| {
            let written = xml::content(node);
            if written.trim().chars().count() > 1 {
                findings.error(&node.range(), "a symbol is one character; rename this one");
            }
            written.trim().chars().next().filter(|&symbol| can_be_symbol(symbol))
        });
        // JFLAP 8 adds whatever is typed on an edge to the alphabet, the comma of `a,b` too.
        let declared = Alphabet::sorted(symbols.filter(|&symbol| symbol != ','));
        Self { states: states.collect(), transitions: transitions.collect(), declared }
    }

    fn automaton(
        mut self,
        span: &ByteSpan,
        budget: &mut Budget,
        findings: &mut Diagnostics,
    ) -> Option<Automaton> {
        self.states.sort_by_cached_key(|state| natural_key(&state.id));
        let numbered = || self.states.iter().zip(StateId::all(self.states.len()));
        let mut ids = FxHashMap::default();
        for (state, position) in numbered() {
            if state.id.is_empty() || ids.insert(state.id.as_str(), position).is_some() {
                findings.error(&state.span, "each state needs an id of its own");
            }
        }
        let mut builder =
            JflapAutomatonBuilder::new(self.states.iter().map(JflapState::shown).collect());
        for transition in &self.transitions {
            let [from, to] = transition.ends.each_ref().map(|id| {
                let message = || format!("this edge joins `{}`, which is no state's id", brief(id));
                ids.get(id.as_str()).or_else(|| findings.refuse(&transition.span, message()))
            });
            let reading = label::read(&transition.label, &transition.label_span, findings);
            if let (Some(&from), Some(reading), Some(&to)) = (from, reading, to)
                && let Err(limit) = builder.join(from, reading, to, budget)
            {
                return findings.refuse(&transition.span, limit);
            }
        }
        let start = match numbered().filter(|(state, _)| state.initial).collect_vec()[..] {
            [(_, start)] => start,
            [] => {
                let message = "the automaton has no start state; in JFLAP, mark a state as Initial";
                return findings.refuse(span, message);
            }
            [_, (second, _), ..] => {
                return findings.refuse(&second.span, "this is a second start state; keep one");
            }
        };
        let accepting = numbered().filter(|(state, _)| state.accepting).map(|(_, id)| id).collect();
        let alphabet = self.declared.union(&symbols_used(&builder.edges));
        let nfa = Nfa::new(alphabet, builder.names.len(), start, accepting, builder.edges);
        Some(Automaton::new(nfa, StateNames::from_iter(builder.names)))
    }
}
