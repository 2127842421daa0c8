//! Writing a finite automaton or a regex as JFLAP 7 does.

use std::fmt::{self, Display};
use std::io::{self, Write};

use itertools::Itertools;
use unicode_normalization::char::is_combining_mark;

use super::expression::{UnwritableSymbol, expression};
use super::{ALPHABET_COMMENT, symbols_used};
use crate::automaton::{Automaton, Label};
use crate::format::{grid, is_inert};
use crate::notation::PrintOptions;
use crate::regex::Regex;

/// In JFLAP's pixels. A state is 40 across, and its loop rises 50 above it.
const MARGIN: usize = 100;
const PITCH: usize = 150;
/// Every other column is lower by this, so that an edge over a state does not run through it.
const STAGGER: usize = 40;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;

/// The whole text of the file, or why JFLAP cannot hold this regex.
pub fn regex_file(regex: &Regex) -> Result<String, UnwritableSymbol> {
    let text = expression(regex)?;
    let body = format!("\t<type>re</type>\n\t<expression>{}</expression>", escaped(&text));
    Ok(format!("{DECLARATION}\n<structure>\n{body}\n</structure>"))
}

/// JFLAP has one start state, so several get a new one, with an ε-move to each.
pub fn write(out: &mut impl Write, automaton: &Automaton) -> io::Result<()> {
    let automaton = &automaton.with_one_start();
    writeln!(out, "{DECLARATION}")?;
    writeln!(out, "<structure>\n\t<type>fa</type>\n\t<automaton>")?;
    if *automaton.alphabet() != symbols_used(automaton.edges()) {
        let codes = automaton.alphabet().iter().map(u32::from);
        writeln!(out, "\t\t<!--{ALPHABET_COMMENT} {:x}-->", codes.format(" "))?;
    }
    let places = grid::places(&automaton.graph(PrintOptions::default()));
    for (state, [column, row]) in automaton.states().zip(places) {
        let x = MARGIN + column * PITCH + row % 2 * STAGGER;
        let y = MARGIN + row * PITCH + column % 2 * STAGGER;
        let name = escaped(automaton.name(state));
        writeln!(out, "\t\t<state id=\"{}\" name=\"{name}\">", state.index())?;
        writeln!(out, "\t\t\t<x>{x}.0</x>\n\t\t\t<y>{y}.0</y>")?;
        if state == automaton.start() {
            writeln!(out, "\t\t\t<initial/>")?;
        }
        if automaton.is_accepting(state) {
            writeln!(out, "\t\t\t<final/>")?;
        }
        writeln!(out, "\t\t</state>")?;
    }
    for edge in automaton.edges() {
        let (from, to) = (edge.from.index(), edge.to.index());
        writeln!(out, "\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>")?;
        match edge.label {
            Label::Epsilon => writeln!(out, "\t\t\t<read/>"),
            Label::Symbol(it) => writeln!(out, "\t\t\t<read>{}</read>", escaped(&it.to_string())),
        }?;
        writeln!(out, "\t\t</transition>")?;
    }
    writeln!(out, "\t</automaton>\n</structure>")
}

fn escaped(text: &str) -> impl Display {
    fmt::from_fn(move |f| {
        text.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            // A combining mark could fuse with the `>` before it.
            plain if is_inert(plain) && !is_combining_mark(plain) => write!(f, "{plain}"),
            '\t' | '\n' | '\r' | '\u{7f}'..='\u{fffd}' | '\u{10000}'.. => {
                write!(f, "&#{};", u32::from(character))
            }
            // XML has no way to write the rest.
            _ => f.write_str("?"),
        })
    })
}
