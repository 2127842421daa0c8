//! Reading Graphviz's DOT. The start is the target of an edge from a node that is not drawn.

use std::collections::BTreeMap;
use std::ops::Range;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{escaped, is_not, tag, take_until, take_while1};
use nom::character::complete::{anychar, char, multispace1, not_line_ending, one_of};
use nom::combinator::{opt, recognize};
use nom::multi::many0_count;
use nom::sequence::delimited;
use rustc_hash::FxHashMap;

use super::Imported;
use super::parts::{ImportedAutomatonParts, commented_alphabet, fault, span_in};
use crate::limits::{self, LimitExceeded};
use crate::syntax::{Parsed, SyntaxError, first_character};

const DEEPEST: usize = 32;
/// No other attribute changes what a graph means.
const ATTRIBUTES: [&str; 6] = ["label", "xlabel", "shape", "style", "peripheries", "dir"];

/// The values as they are written, with any quotes.
type Attributes<'t> = BTreeMap<&'static str, &'t str>;

#[derive(Clone, Default)]
struct DotDefaults<'t> {
    node: Attributes<'t>,
    edge: Attributes<'t>,
}

struct DotReader<'t> {
    text: &'t str,
    rest: &'t str,
    nodes: Vec<(String, Attributes<'t>)>,
    ids: FxHashMap<String, usize>,
    edges: Vec<(usize, usize, Attributes<'t>, Range<usize>)>,
}

fn after_space(input: &str) -> &str {
    let comment = alt((
        recognize((tag("/*"), take_until("*/"), tag("*/"))),
        recognize((alt((tag("//"), tag("#"))), not_line_ending)),
    ));
    let skipped: Parsed<usize> = many0_count(alt((multispace1, comment))).parse(input);
    skipped.map_or(input, |(rest, _)| rest)
}

fn html(input: &str) -> Parsed<'_, &str> {
    let tag = (char('<'), is_not("<>"), char('>'));
    recognize(delimited(char('<'), many0_count(alt((is_not("<>"), recognize(tag)))), char('>')))
        .parse(input)
}

/// The next word, quoted text or sign, and what follows it.
fn token(input: &str) -> Option<(&str, &str)> {
    let quoted = recognize((char('"'), opt(escaped(is_not("\\\""), '\\', anychar)), char('"')));
    let word = recognize((
        opt(char('-')),
        take_while1(|it: char| it.is_alphanumeric() || "_.".contains(it) || !it.is_ascii()),
    ));
    let parsed: Parsed<&str> =
        alt((tag("->"), tag("--"), quoted, html, word, recognize(one_of("{}[];,=:"))))
            .parse(after_space(input));
    parsed.ok().map(|(rest, token)| (token, rest))
}

/// The text that an id or a label stands for.
fn unquoted(written: &str) -> String {
    const ENTITIES: [(&str, &str); 10] = [
        ("&epsilon;", "ε"),
        ("&#949;", "ε"),
        ("&lambda;", "λ"),
        ("&#955;", "λ"),
        ("&Sigma;", "Σ"),
        ("&empty;", "∅"),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&amp;", "&"),
    ];
    let text = if let Some(inner) = written.strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
        let (mut text, mut letters) = (String::new(), inner.chars());
        while let Some(letter) = letters.next() {
            match (letter == '\\').then(|| letters.next()).flatten() {
                None => text.push(letter),
                Some('n' | 'l' | 'r') => text.push('\n'),
                Some('\n') => {}
                Some(escaped @ ('"' | '\\')) => text.push(escaped),
                Some(other) => text.extend(['\\', other]),
            }
        }
        text
    } else if let Some(inner) = written.strip_prefix('<').and_then(|it| it.strip_suffix('>')) {
        let untagged = |part: &str| match part.split_once('>') {
            Some((tag, text)) if tag.to_lowercase().starts_with("br") => format!("\n{text}"),
            Some((_, text)) => text.to_owned(),
            None => part.to_owned(),
        };
        inner.split('<').map(untagged).collect()
    } else {
        written.to_owned()
    };
    ENTITIES.iter().fold(text, |text, (entity, letter)| text.replace(entity, letter))
}

pub fn is_dot(text: &str) -> bool {
    let mut rest = text;
    let tokens = std::iter::from_fn(|| {
        token(rest).map(|(token, after)| (token.to_lowercase(), rest = after).0)
    });
    let opening: Vec<String> = tokens.skip_while(|it| it == "strict").take(3).collect();
    opening.first().is_some_and(|it| it == "digraph" || it == "graph")
        && opening.iter().any(|it| it == "{")
}

impl<'t> DotReader<'t> {
    fn peek(&self) -> Option<&'t str> {
        token(self.rest).map(|it| it.0)
    }

    fn skip(&mut self, wanted: &str) -> bool {
        let found = token(self.rest).filter(|it| it.0.eq_ignore_ascii_case(wanted));
        found.map(|it| self.rest = it.1).is_some()
    }

    fn unexpected<T>(&self, wanted: &str) -> Result<T, SyntaxError> {
        let found = self.peek().unwrap_or_else(|| first_character(after_space(self.rest)));
        fault(&span_in(self.text, found), format!("this is not DOT: {wanted} goes here"))
    }

    fn id(&mut self) -> Result<&'t str, SyntaxError> {
        match token(self.rest)
            .filter(|it| !["->", "--"].contains(&it.0) && !"{}[];,=:".contains(it.0))
        {
            Some((id, rest)) => Ok((id, self.rest = rest).0),
            None => self.unexpected("a name"),
        }
    }

    fn attributes(&mut self) -> Result<Attributes<'t>, SyntaxError> {
        let mut attributes = Attributes::new();
        while self.skip("[") {
            while !self.skip("]") {
                let key = unquoted(self.id()?);
                let value = if self.skip("=") { self.id()? } else { "true" };
                attributes
                    .extend(ATTRIBUTES.into_iter().find(|it| *it == key).map(|key| (key, value)));
                let _ = self.skip(",") || self.skip(";");
            }
        }
        Ok(attributes)
    }

    /// A subgraph, or nodes with commas between. Returns the nodes.
    fn operand(
        &mut self,
        defaults: &DotDefaults<'t>,
        depth: usize,
    ) -> Result<Vec<usize>, SyntaxError> {
        if self.skip("subgraph") && self.peek() != Some("{") {
            self.id()?;
        }
        if self.skip("{") {
            return self.statements(defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.skip(",") {
            let id = unquoted(self.id()?);
            while self.skip(":") {
                self.id()?;
            }
            nodes.push(*self.ids.entry(id).or_insert_with_key(|id| {
                self.nodes.push((id.clone(), defaults.node.clone()));
                self.nodes.len() - 1
            }));
        }
        Ok(nodes)
    }

    /// Reads up to the closing brace. Returns the nodes that were mentioned.
    fn statements(
        &mut self,
        mut defaults: DotDefaults<'t>,
        depth: usize,
    ) -> Result<Vec<usize>, SyntaxError> {
        let mut mentioned = Vec::new();
        while !self.skip("}") {
            let start = after_space(self.rest);
            let here = span_in(self.text, first_character(start));
            if depth > DEEPEST {
                return fault(&here, format!("this is nested deeper than the limit of {DEEPEST}"));
            } else if self.skip(";") {
                continue;
            } else if self.skip("node") {
                defaults.node.extend(self.attributes()?);
            } else if self.skip("edge") {
                defaults.edge.extend(self.attributes()?);
            } else if self.skip("graph") {
                self.attributes()?;
            } else if let Some((_, after)) =
                token(self.rest).and_then(|it| token(it.1)).filter(|it| it.0 == "=")
            {
                self.rest = after;
                self.id()?;
            } else {
                let mut chain = vec![self.operand(&defaults, depth)?];
                while self.skip("->") {
                    chain.push(self.operand(&defaults, depth)?);
                }
                if self.peek() == Some("--") {
                    return self.unexpected("an automaton's edges have a direction, so `->`");
                }
                let own = self.attributes()?;
                let span = here.start..span_in(self.text, self.rest).start;
                for pair in chain.windows(2) {
                    if pair[0].len().saturating_mul(pair[1].len()) + self.edges.len()
                        > limits::STATES
                    {
                        return fault(&span, LimitExceeded::Work.to_string());
                    }
                    let attributes: Attributes =
                        defaults.edge.clone().into_iter().chain(own.clone()).collect();
                    let ends = itertools::iproduct!(&pair[0], &pair[1]);
                    self.edges.extend(
                        ends.map(|(&from, &to)| (from, to, attributes.clone(), span.clone())),
                    );
                }
                if let [nodes] = &chain[..] {
                    nodes.iter().for_each(|&node| self.nodes[node].1.extend(own.clone()));
                }
                mentioned.extend(chain.concat());
            }
        }
        Ok(mentioned)
    }
}

fn value(attributes: &Attributes, key: &str) -> Option<String> {
    attributes.get(key).map(|written| unquoted(written))
}

fn is_invisible(attributes: &Attributes) -> bool {
    value(attributes, "style").is_some_and(|style| style.contains("invis"))
}

pub fn read(text: &str) -> Imported {
    let mut reader = DotReader {
        text,
        rest: text,
        nodes: Vec::new(),
        ids: FxHashMap::default(),
        edges: Vec::new(),
    };
    let whole = span_in(text, reader.peek().unwrap_or(text));
    while !reader.skip("{") {
        reader.id()?;
    }
    reader.statements(DotDefaults::default(), 0)?;
    if !after_space(reader.rest).trim_start_matches(';').trim().is_empty() {
        return reader.unexpected("a file holds one graph, so nothing");
    }
    reader.edges.retain(|edge| !is_invisible(&edge.2));
    let label_of = |attributes| {
        value(attributes, "label").or_else(|| value(attributes, "xlabel")).unwrap_or_default()
    };
    let mut has_move = vec![false; reader.nodes.len()];
    for (from, to, attributes, _) in &reader.edges {
        has_move[*to] = true;
        has_move[*from] |=
            !["", "start"].contains(&label_of(attributes).trim().to_lowercase().as_str());
    }
    let mut parts = ImportedAutomatonParts::default();
    parts.alphabet = commented_alphabet(text, "// ");
    let mut state = |((id, attributes), has_move): (&(String, Attributes), bool)| {
        let shape = value(attributes, "shape").unwrap_or_default();
        if !has_move
            && (is_invisible(attributes)
                || ["point", "none", "plaintext", "plain"].contains(&&*shape)
                || id.is_empty())
        {
            return None;
        }
        let state = parts.state(id);
        let rings = value(attributes, "peripheries").and_then(|it| it.parse::<u32>().ok());
        parts.marks(state).accepts = rings.map_or(shape.starts_with("double"), |rings| rings > 1);
        parts.marks(state).label =
            value(attributes, "label").map(|label| label.replace("\\N", id).replace('\n', " "));
        Some(state)
    };
    let states: Vec<_> = reader.nodes.iter().zip(has_move).map(&mut state).collect();
    for (from, to, attributes, span) in &reader.edges {
        if value(attributes, "dir").is_some_and(|dir| dir != "forward") {
            return fault(
                span,
                "`dir` hides which way this edge goes; write one edge for each way",
            );
        }
        match (states[*from], states[*to]) {
            (Some(from), Some(to)) => parts.edge(from, &label_of(attributes), to, span.clone())?,
            (None, Some(start)) => parts.marks(start).starts = true,
            (_, None) => {}
        }
    }
    parts.finish(&whole, "add `start [shape=point]; start -> q0;`")
}
