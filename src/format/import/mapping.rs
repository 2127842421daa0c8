//! JSON and YAML automata with other programs' keys and shapes, such as automata-lib's and Automatarium's.

use itertools::Itertools;

use super::Imported;
use super::parts::{ImportedAutomatonParts, fault, labels};
use crate::automaton::StateId;
use crate::format::import::parts::Understood;
use crate::format::yaml::{YamlNode, YamlValue};

/// Keys in lower case, with only their letters and digits.
const START: &str =
    "start initial initialstate initialstates startstate startstates startingstate initstate q0";
const ACCEPT: &str = "accept accepting final finals finalstate finalstates acceptstates acceptingstates acceptedstates endstates terminalstates f";
const MOVES: &str =
    "transitions transition delta transitionfunction deltafunction transitiontable edges moves";
const SYMBOLS: &str = "alphabet inputsymbols inputalphabet symbols sigma letters";
const FROM: &str = "from source src state fromstate currentstate";
const TO: &str = "to target dst dest destination next nextstate tostate nextstates";
const LABEL: &str = "symbol read input label on symbols char";
const OTHER_MACHINES: &str = "stacksymbols stackalphabet tapesymbols tapealphabet blanksymbol pop push write direction output outputs";

fn entries(node: &YamlNode) -> &[(YamlNode, YamlNode)] {
    if let YamlValue::Map(entries) = &node.content { entries } else { &[] }
}

fn is_key(key: &YamlNode, names: &str) -> bool {
    let plain: String =
        key.as_text().unwrap_or_default().chars().filter(char::is_ascii_alphanumeric).collect();
    names.split(' ').contains(&&*plain.to_lowercase())
}

fn get<'n>(node: &'n YamlNode, names: &str) -> Option<&'n YamlNode> {
    entries(node).iter().find(|(key, _)| is_key(key, names)).map(|it| &it.1)
}

/// The mapping that `tree` holds alone, in a list or under one key.
fn unwrapped(tree: &YamlNode) -> &YamlNode {
    match &tree.content {
        YamlValue::List(items) if let [only] = &items[..] => unwrapped(only),
        YamlValue::Map(entries)
            if let [(key, only)] = &entries[..]
                && !is_key(key, MOVES)
                && !is_key(key, "exercises") =>
        {
            unwrapped(only)
        }
        _ => tree,
    }
}

/// Whether `tree` is an automaton, though not in kleene's own form.
pub fn has_foreign_keys(tree: &YamlNode) -> bool {
    let (inner, own) =
        (unwrapped(tree), "start initial accept accepting final transitions alphabet");
    let is_foreign = |(key, _): &(YamlNode, _)| {
        [START, ACCEPT, MOVES].iter().any(|names| is_key(key, names)) && !is_key(key, own)
    };
    let moves = get(inner, MOVES);
    let has_records = moves.is_some_and(|it| matches!(&it.content, YamlValue::List(all) if all.iter().any(|it| it.as_text().is_none())));
    let has_marked_states = get(inner, START).is_none()
        && get(inner, "states")
            .is_some_and(|states| entries(states).iter().any(|it| it.1.as_text() == Some("I")));
    let is_automaton =
        tree.entry("exercises").is_none() && (moves.is_some() || get(inner, START).is_some());
    is_automaton
        && (entries(inner).iter().any(is_foreign)
            || has_records
            || has_marked_states
            || (moves.is_some() && !std::ptr::eq(inner, tree)))
}

fn text(node: &YamlNode) -> Understood<&str> {
    node.as_text().map_or_else(|| fault(&node.span, "a name or a symbol goes here"), Ok)
}

/// An empty or missing symbol is ε in these formats.
fn symbol(node: &YamlNode) -> Understood<String> {
    let one = |node: &YamlNode| {
        let written = if node.is_blank() { "" } else { text(node)? };
        Ok(match written {
            "" | "null" => "ε".to_owned(),
            "," | " " => format!("'{written}'"),
            _ => written.to_owned(),
        })
    };
    if let YamlValue::List(items) = &node.content {
        Ok(items.iter().map(one).collect::<Understood<Vec<_>>>()?.join(","))
    } else {
        one(node)
    }
}

struct AutomatonMappingReader {
    parts: ImportedAutomatonParts,
    /// With a list of states, any other name is an error.
    is_closed: bool,
}

impl AutomatonMappingReader {
    fn named(&mut self, name: &str, node: &YamlNode) -> Understood<StateId> {
        match self.parts.find(name) {
            None if self.is_closed => fault(
                &node.span,
                format!("`{}` is not among the states", crate::format::yaml::brief(name)),
            ),
            _ => Ok(self.parts.state(name)),
        }
    }

    fn states(&mut self, node: &YamlNode) -> Understood<Vec<StateId>> {
        let items =
            node.items().into_iter().filter(|it| !(it.is_plain() && it.as_text() == Some("null")));
        items.map(|item| self.named(text(item)?, item)).collect()
    }

    fn declare(&mut self, states: &YamlNode) -> Understood<()> {
        let is_true = |node, names| {
            get(node, names)
                .and_then(YamlNode::as_text)
                .is_some_and(|it| it.eq_ignore_ascii_case("true"))
        };
        let is_marked = entries(states).iter().any(|(_, marks)| marks.as_text().is_some());
        for (name, marks) in entries(states).iter().filter(|_| is_marked) {
            let (state, letters) = (self.parts.state(text(name)?), text(marks)?);
            if !letters.chars().all(|it| "INF".contains(it)) {
                return fault(
                    &marks.span,
                    "a state is marked I for initial, F for final, or N for neither",
                );
            }
            (self.parts.marks(state).starts, self.parts.marks(state).accepts) =
                (letters.contains('I'), letters.contains('F'));
        }
        for item in states.items().into_iter().filter(|_| !is_marked) {
            if matches!(item.content, YamlValue::List(_)) {
                return fault(
                    &item.span,
                    "these states are lists, which could not be told from sets of states; give each a name",
                );
            }
            let state =
                self.parts.state(text(get(item, "id").or(get(item, "name")).unwrap_or(item))?);
            let marks = self.parts.marks(state);
            marks.label = get(item, "name").and_then(YamlNode::as_text).map(String::from);
            (marks.starts, marks.accepts) = (
                is_true(item, "isinitial isstart initial start"),
                is_true(item, "isfinal isaccept isaccepting final accepting accept"),
            );
        }
        self.is_closed = !self.parts.is_empty();
        Ok(())
    }

    fn add(&mut self, from: &YamlNode, label: &YamlNode, to: &YamlNode) -> Understood<()> {
        let (source, symbols) = (self.named(text(from)?, from)?, symbol(label)?);
        self.states(to)?
            .into_iter()
            .try_for_each(|to| self.parts.edge(source, &symbols, to, label.span.clone()))
    }

    fn moves(&mut self, moves: &YamlNode) -> Understood<()> {
        // Only a list of states shows which of the outer and the inner keys are the states.
        let is_state =
            |key: &YamlNode| key.as_text().is_some_and(|name| self.parts.find(name).is_some());
        let is_symbol_first =
            self.is_closed && !entries(moves).iter().any(|(key, _)| is_state(key));
        for (outer, row) in entries(moves) {
            if !matches!(row.content, YamlValue::Map(_)) && !row.items().is_empty() {
                return fault(&row.span, "a row maps each symbol to its targets");
            }
            if !is_symbol_first {
                self.named(text(outer)?, outer)?;
            }
            for (inner, to) in entries(row) {
                if is_symbol_first {
                    self.add(inner, outer, to)
                } else {
                    self.add(outer, inner, to)
                }?;
            }
        }
        let YamlValue::List(records) = &moves.content else { return Ok(()) };
        for record in records {
            refuse_other_machine(record)?;
            let in_text = record
                .as_text()
                .and_then(|it| it.split_once(','))
                .and_then(|(from, rest)| Some((from, rest.split_once(':')?)));
            match (&record.content, [FROM, LABEL, TO].map(|names| get(record, names)), in_text) {
                (YamlValue::List(three), ..) if let [from, label, to] = &three[..] => {
                    self.add(from, label, to)?
                }
                (_, [Some(from), Some(label), Some(to)], _) => self.add(from, label, to)?,
                (.., Some((from, (label, to)))) => {
                    let (from, to) =
                        (self.named(from.trim(), record)?, self.named(to.trim(), record)?);
                    self.parts.edge(from, label, to, record.span.clone())?;
                }
                _ => {
                    return fault(
                        &record.span,
                        "a move is [from, symbol, to] or {from, symbol, to}; kleene takes only finite automata",
                    );
                }
            }
        }
        Ok(())
    }
}

fn refuse_other_machine(node: &YamlNode) -> Understood<()> {
    let sort = get(node, "projecttype")
        .or_else(|| get(get(node, "config")?, "type"))
        .filter(|it| it.as_text() != Some("FSA"));
    let key = entries(node).iter().map(|it| &it.0).find(|key| is_key(key, OTHER_MACHINES));
    sort.or(key).map_or(Ok(()), |it| {
        fault(
            &it.span,
            "this machine has a stack, a tape or an output; kleene takes only finite automata",
        )
    })
}

pub fn read(tree: &YamlNode) -> Imported {
    let node = unwrapped(tree);
    refuse_other_machine(node)?;
    for names in [START, ACCEPT, MOVES] {
        if let Some((again, _)) = entries(node).iter().filter(|(key, _)| is_key(key, names)).nth(1)
        {
            return fault(&again.span, "an earlier key says the same; keep one");
        }
    }
    let mut reader =
        AutomatonMappingReader { parts: ImportedAutomatonParts::default(), is_closed: false };
    let states = get(node, "states q");
    states.map_or(Ok(()), |states| reader.declare(states))?;
    if let Some(symbols) = get(node, SYMBOLS) {
        let listed = match symbols.as_text() {
            Some(run) if !run.contains(',') => run.chars().join(","),
            _ => symbol(symbols)?,
        };
        let listed = if listed.is_empty() {
            Vec::new()
        } else {
            labels(&listed).or_else(|reason| fault(&symbols.span, reason))?
        };
        reader.parts.alphabet =
            Some(listed.into_iter().filter_map(|label| label.symbol()).collect());
    }
    for state in get(node, START).map_or(Ok(Vec::new()), |it| reader.states(it))? {
        reader.parts.marks(state).starts = true;
    }
    let are_states_marked =
        states.is_some_and(|it| it.items().iter().any(|it| it.as_text().is_none()));
    match get(node, ACCEPT) {
        Some(accepting) => reader
            .states(accepting)?
            .into_iter()
            .for_each(|state| reader.parts.marks(state).accepts = true),
        None if are_states_marked => {}
        None => {
            return fault(&node.span, "the accepting states are not given; add `accept: [...]`");
        }
    }
    let Some(moves) = get(node, MOVES) else {
        return fault(&node.span, "the moves are not given; put them under `transitions`");
    };
    reader.moves(moves)?;
    reader.parts.finish(&node.span, "add `start: NAME`")
}
