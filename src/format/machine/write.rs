//! Writing an automaton as YAML or JSON, one state to a line.

use std::fmt::{self, Display};
use std::io::{self, Write};

use itertools::Itertools;
use serde_json::{Map, Value, json};

use self::JsonOrYaml::{Json, Yaml};
use crate::automaton::{Automaton, Edge, StateId};
use crate::format::is_inert;
use crate::notation::PrintOptions;

/// The JSON that [`write_json`] writes, as a value to embed in a larger document.
pub fn json_value(automaton: &Automaton) -> Value {
    let row = |state| -> Map<_, _> {
        let cells = cells(automaton, state, PrintOptions::default());
        cells.map(|(key, targets)| (key, targets.collect())).collect()
    };
    let rows =
        automaton.states().map(|state| (automaton.name(state).to_owned(), row(state).into()));
    let start = match automaton.starts().only() {
        Some(only) => json!(automaton.name(only)),
        None => json!(automaton.names().list(automaton.starts())),
    };
    json!({
        "alphabet": automaton.alphabet().symbols(),
        "states": automaton.names().iter().collect_vec(),
        "start": start,
        "accept": automaton.names().list(automaton.accepting()),
        "transitions": rows.collect::<Map<_, _>>(),
    })
}

pub fn write_json(
    out: &mut impl Write,
    automaton: &Automaton,
    style: PrintOptions,
) -> io::Result<()> {
    writeln!(out, "{{")?;
    for (key, value) in head(automaton, Json) {
        writeln!(out, "  \"{key}\": {value},")?;
    }
    write!(out, "  \"transitions\": {{")?;
    for state in automaton.states() {
        let row = cells(automaton, state, style).format_with(", ", |(key, targets), f| {
            let targets = targets.map(|name| Json.scalar(name)).format(", ");
            f(&format_args!("{}: [{targets}]", Json.scalar(&key)))
        });
        let comma = if state.index() == 0 { "" } else { "," };
        write!(out, "{comma}\n    {}: {{{row}}}", Json.scalar(automaton.name(state)))?;
    }
    writeln!(out, "\n  }}\n}}")
}

pub fn write_yaml(
    out: &mut impl Write,
    automaton: &Automaton,
    style: PrintOptions,
) -> io::Result<()> {
    /// YAML looks only 1,024 bytes ahead for the colon of a key, and an escape takes six.
    const LONGEST_KEY: usize = 160;
    for (key, value) in head(automaton, Yaml) {
        writeln!(out, "{key}: {value}")?;
    }
    writeln!(out, "transitions:")?;
    for state in automaton.states() {
        let row =
            cells(automaton, state, style).format_with(", ", |(key, targets), f| {
                match targets.map(|name| Yaml.scalar(name)).exactly_one() {
                    Ok(only) => f(&format_args!("{}: {only}", Yaml.scalar(&key))),
                    Err(all) => f(&format_args!("{}: [{}]", Yaml.scalar(&key), all.format(", "))),
                }
            });
        let name = automaton.name(state);
        let (before, after) = if name.len() <= LONGEST_KEY { ("", "") } else { ("? ", "\n  ") };
        writeln!(out, "  {before}{}{after}: {{{row}}}", Yaml.scalar(name))?;
    }
    Ok(())
}

/// The keys before `transitions`.
fn head(automaton: &Automaton, syntax: JsonOrYaml) -> [(&'static str, String); 4] {
    let names = automaton.names();
    let symbols = automaton.alphabet().iter().map(String::from).collect_vec();
    let start = match automaton.starts().only() {
        Some(only) => syntax.scalar(names.of(only)).to_string(),
        None => syntax.list(names.list(automaton.starts())),
    };
    [
        ("alphabet", syntax.list(symbols.iter().map(String::as_str))),
        ("states", syntax.list(names.iter())),
        ("start", start),
        ("accept", syntax.list(names.list(automaton.accepting()))),
    ]
}

/// Each label on which `state` has a move, and the names of the targets.
fn cells(
    automaton: &Automaton,
    state: StateId,
    style: PrintOptions,
) -> impl Iterator<Item = (String, impl Iterator<Item = &str>)> {
    automaton.edges_from(state).chunk_by(|a, b| a.label == b.label).map(move |moves: &[Edge]| {
        let key = moves[0].label.symbol().map_or_else(|| style.epsilon().to_owned(), String::from);
        (key, moves.iter().map(|edge| automaton.name(edge.to)))
    })
}

#[derive(Clone, Copy)]
enum JsonOrYaml {
    Json,
    Yaml,
}

impl JsonOrYaml {
    fn list<'t>(self, items: impl IntoIterator<Item = &'t str>) -> String {
        format!("[{}]", items.into_iter().map(|item| self.scalar(item)).format(", "))
    }

    /// Formats `text` as a scalar that reads back unchanged, with control characters escaped.
    fn scalar(self, text: &str) -> impl Display {
        fmt::from_fn(move |f| {
            if matches!(self, Self::Yaml) && stands_unquoted(text) {
                return f.write_str(text);
            }
            f.write_str("\"")?;
            let mut rest = text;
            while let Some((place, sign)) = rest.char_indices().find(|&(_, it)| needs_escape(it)) {
                f.write_str(&rest[..place])?;
                match sign {
                    '"' | '\\' => write!(f, "\\{sign}"),
                    _ => write!(f, "\\u{:04x}", u32::from(sign)),
                }?;
                rest = &rest[place + sign.len_utf8()..];
            }
            write!(f, "{rest}\"")
        })
    }
}

fn needs_escape(character: char) -> bool {
    matches!(character, '"' | '\\') || !is_inert(character)
}

/// Whether any YAML reader, and not only ours, gets this very text back without quotes.
fn stands_unquoted(text: &str) -> bool {
    const RESERVED: [&str; 9] = ["true", "false", "null", "yes", "no", "on", "off", "y", "n"];
    let is_word = text.starts_with(char::is_alphabetic)
        && text.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
        && !RESERVED.iter().any(|word| word.eq_ignore_ascii_case(text));
    is_word || text.parse::<u32>().is_ok_and(|number| number.to_string() == text)
}
