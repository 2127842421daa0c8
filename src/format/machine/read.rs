//! Reading an automaton from YAML or JSON: first the names as written, then the states they mean.

use itertools::Itertools;

use super::draft::WrittenTransitions;
use super::mention::{StateLookup, StateMention, mentions};
use super::{KEYS, read_alphabet};
use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Nfa, StateNames, StateSet};
use crate::format::Diagnostics;
use crate::format::yaml::{YamlFields, YamlNode, brief};
use crate::limits::Budget;

/// Reads an automaton. `outer` is the alphabet to use if the mapping declares none.
pub fn read(
    node: &YamlNode,
    outer: Option<&Alphabet>,
    budget: &mut Budget,
    findings: &mut Diagnostics,
) -> Option<Automaton> {
    findings.flawless(|findings| {
        let fields = YamlFields::read(node, "an automaton", &KEYS, findings)?;
        let mut draft = WrittenTransitions::default();
        if let Some(transitions) = fields.get("transitions") {
            draft.read_transitions(transitions, findings);
        }
        let start = fields.require("start", "NAME", findings);
        let start = start.map(|node| starts(node, findings)).unwrap_or_default();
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
        let states = StateLookup::new(&names);
        // A row's name is looked up even if the row is empty.
        states.find_all(&draft.heads, findings);
        let accepting = states.find_all(&accept, findings).into_iter().collect();
        let starts: StateSet = states.find_all(&start, findings).into_iter().collect();
        let edges = draft.edges(&states, budget, findings)?;
        let nfa = Nfa::new(alphabet, names.len(), starts, accepting, edges);
        Some(Automaton::new(nfa, names))
    })
}

fn starts(node: &YamlNode, findings: &mut Diagnostics) -> Vec<StateMention> {
    if node.items().is_empty() {
        findings.error(&node.span, "name the start state");
    }
    mentions(node, findings)
}

fn declared(node: &YamlNode, findings: &mut Diagnostics) -> StateNames {
    let all = mentions(node, findings);
    if let Some(message) = node.as_text().and_then(|_| all.first()?.as_list(|_| true)) {
        findings.error(&node.span, message);
        // Taken as meant, so that one slip does not bring an error for each use of a state.
        return all.iter().flat_map(StateMention::parts).unique().collect();
    }
    for twice in all.iter().duplicates_by(|mention| &mention.name) {
        findings.error(&twice.span, format!("the state `{}` is listed twice", brief(&twice.name)));
    }
    all.iter().map(|mention| &mention.name).unique().collect()
}
