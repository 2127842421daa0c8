//! The only module that knows serde_yaml.
//!
//! serde_yaml gives a scalar as written only when asked for a string, and cannot be asked what
//! comes next. So one pass learns the shape of the document, and a second asks for each node by its
//! shape. Nor does it give positions, but it lends most scalars straight out of the source, and
//! their addresses serve.

use std::fmt;

use rustc_hash::FxHashSet;
use serde::de::{self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Visitor};

use super::{Content, Node, Spelling, advice, guard};
use crate::format::{Findings, Span};
use crate::{limits, text};

pub(super) const TAGGED: &str = "YAML takes what starts with `!` for a tag; put it in quotes";
pub(super) const EXPANDED: &str = "the aliases expand past the limit of 16 MiB for a file";

pub fn parse(text: &str, findings: &mut Findings) -> Option<Node> {
    if let Some(tree) = parse_json(text) {
        return Some(tree);
    }
    if let Some((span, message)) = guard::hazard(text) {
        return findings.refuse(&span, message);
    }
    let document = || serde_yaml::Deserializer::from_str(text);
    let mut survey = Survey::new(text);
    let surveyed = survey.deserialize(document());
    let tree =
        surveyed.and_then(|()| Builder::new(text, Some(survey.shapes)).deserialize(document()));
    tree.map_or_else(
        |error| {
            let offset = error.location().map(|location| location.index());
            let (span, message) = advice::explain(text, &error.to_string(), offset);
            findings.refuse(&span, message)
        },
        Some,
    )
}

/// JSON is YAML, but for its surrogate pairs and its keys of any length.
fn parse_json(text: &str) -> Option<Node> {
    let mut json = serde_json::Deserializer::from_str(text);
    let tree = Builder::new(text, None).deserialize(&mut json).ok()?;
    json.end().ok().map(|()| tree)
}

/// The first number at or after `from`, which is outside any string.
fn next_json_number(text: &str, from: usize) -> Option<Span> {
    let (mut in_string, mut is_escaped) = (false, false);
    let skipped = text[from..].bytes().position(|byte| {
        in_string ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        !in_string && (byte == b'-' || byte.is_ascii_digit())
    })?;
    let start = from + skipped;
    let length = text[start..].bytes().take_while(|byte| b"0123456789+-.eE".contains(byte)).count();
    Some(start..start + length)
}

/// How much more the aliases may expand to.
struct Allowance(usize);

impl Allowance {
    fn new(text: &str) -> Self {
        // What is charged for a node is a guess, which must not refuse a file that has no alias.
        Self(if text.contains('&') { limits::FILE_BYTES } else { usize::MAX })
    }

    fn charge<E: de::Error>(&mut self, bytes: usize) -> Result<(), E> {
        self.0 = self.0.checked_sub(bytes + 1).ok_or_else(|| E::custom(EXPANDED))?;
        Ok(())
    }
}

#[derive(Clone, Copy)]
enum Shape {
    Scalar,
    Collection,
}

/// The first pass: the shape of each node, in the order of the text.
struct Survey {
    shapes: Vec<Shape>,
    allowance: Allowance,
    /// A number comes without its text, yet a huge one is parsed again at each alias.
    number_price: usize,
}

impl Survey {
    fn new(text: &str) -> Self {
        let longest = text.as_bytes().split(|byte| !byte.is_ascii_digit()).map(<[u8]>::len).max();
        let number_price = 1 + longest.unwrap_or(0) / 64;
        Self { shapes: Vec::new(), allowance: Allowance::new(text), number_price }
    }

    fn note<E: de::Error>(&mut self, shape: Shape, bytes: usize) -> Result<(), E> {
        self.shapes.push(shape);
        self.allowance.charge(bytes)
    }
}

impl<'de> DeserializeSeed<'de> for &mut Survey {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! note_scalars {
    ($($visit:ident($($value:ty)?)),*) => {$(
        fn $visit<E: de::Error>(self $(, _: $value)?) -> Result<(), E> {
            self.note(Shape::Scalar, self.number_price)
        }
    )*};
}

impl<'de> Visitor<'de> for &mut Survey {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("text, a list or a mapping")
    }

    note_scalars!(
        visit_unit(),
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_i128(i128),
        visit_u128(u128),
        visit_f64(f64)
    );

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.note(Shape::Collection, 0)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.note(Shape::Scalar, text.len())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.note(Shape::Collection, 1)?;
        while items.next_element_seed(&mut *self)?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.note(Shape::Collection, 1)?;
        while entries.next_key_seed(&mut *self)?.is_some() {
            entries.next_value_seed(&mut *self)?;
        }
        Ok(())
    }

    fn visit_enum<A: EnumAccess<'de>>(self, _: A) -> Result<(), A::Error> {
        Err(de::Error::custom(TAGGED))
    }
}

/// The second pass, and the only one that JSON needs.
struct Builder<'t> {
    text: &'t str,
    shapes: std::vec::IntoIter<Shape>,
    allowance: Allowance,
    /// The place of the last scalar that had one.
    last: Span,
    /// In JSON, where the last number ended.
    after_number: usize,
}

impl<'t> Builder<'t> {
    fn new(text: &'t str, shapes: Option<Vec<Shape>>) -> Self {
        let shapes = shapes.unwrap_or_default().into_iter();
        Self { text, shapes, allowance: Allowance::new(text), last: 0..0, after_number: 0 }
    }

    fn node(&self, content: Content) -> Node {
        Node { span: self.last.clone(), content }
    }

    fn scalar<E: de::Error>(&mut self, value: &str, spelling: Spelling) -> Result<Node, E> {
        self.allowance.charge(value.len())?;
        Ok(self.node(Content::Text(text::normalize(value), spelling)))
    }

    /// The next number of a JSON text. serde_json gives only its value, and `1.50` may be a name.
    fn number<E: de::Error>(&mut self) -> Result<Node, E> {
        let span = next_json_number(self.text, self.after_number);
        let span = span.ok_or_else(|| E::custom("a number is not in the text"))?;
        self.after_number = span.end;
        self.last = span.clone();
        self.scalar(&self.text[span], Spelling::Plain)
    }

    fn lacks_colon(&self, key: &Node) -> bool {
        let after = self.text.get(key.span.end..).unwrap_or_default();
        after.trim_start_matches(['"', '\'']).trim_start().starts_with([',', '}'])
    }
}

impl<'de> DeserializeSeed<'de> for &mut Builder<'de> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        match self.shapes.next() {
            Some(Shape::Scalar) => deserializer.deserialize_str(self),
            Some(Shape::Collection) | None => deserializer.deserialize_any(self),
        }
    }
}

impl<'de> Visitor<'de> for &mut Builder<'de> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("text, a list or a mapping")
    }

    fn visit_none<E: de::Error>(self) -> Result<Node, E> {
        self.visit_unit()
    }

    fn visit_unit<E: de::Error>(self) -> Result<Node, E> {
        Ok(self.node(Content::Blank))
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<Node, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_u64<E: de::Error>(self, _: u64) -> Result<Node, E> {
        self.number()
    }

    fn visit_i64<E: de::Error>(self, _: i64) -> Result<Node, E> {
        self.number()
    }

    fn visit_f64<E: de::Error>(self, _: f64) -> Result<Node, E> {
        self.number()
    }

    fn visit_str<E: de::Error>(self, value: &str) -> Result<Node, E> {
        self.scalar(value, Spelling::Indirect)
    }

    fn visit_borrowed_str<E: de::Error>(self, value: &'de str) -> Result<Node, E> {
        let start = value.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        let Some(after) = self.text.get(start..).and_then(|rest| rest.get(value.len()..)) else {
            return self.visit_str(value);
        };
        let spelling = match after.starts_with(['"', '\'']) {
            true => Spelling::Quoted,
            false if value.is_empty() => return self.visit_unit(),
            false => Spelling::Plain,
        };
        self.last = start..start + value.len();
        self.scalar(value, spelling)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = access.next_element_seed(&mut *self)? {
            items.push(item);
        }
        items.shrink_to_fit();
        let span = items.first().map_or(&self.last, |first| &first.span).clone();
        Ok(Node { span, content: Content::List(items) })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let mut entries = Vec::new();
        while let Some(key) = access.next_key_seed(&mut *self)? {
            let mut value = access.next_value_seed(&mut *self)?;
            if value.is_blank() && self.lacks_colon(&key) {
                value.content = Content::Absent;
            }
            entries.push((key, value));
        }
        let mut entries = merged(entries);
        entries.shrink_to_fit();
        let span = entries.first().map_or(&self.last, |(key, _)| &key.span).clone();
        Ok(Node { span, content: Content::Map(entries) })
    }
}

/// Replaces each `<<: *anchor` with the entries that the mapping does not have itself.
fn merged(entries: Vec<(Node, Node)>) -> Vec<(Node, Node)> {
    let is_merge = |(key, value): &(Node, Node)| {
        let is_map = |item: &&Node| matches!(item.content, Content::Map(_));
        key.is_plain() && key.as_text() == Some("<<") && value.items().iter().all(is_map)
    };
    if !entries.iter().any(is_merge) {
        return entries;
    }
    let (merges, mut entries): (Vec<_>, Vec<_>) = entries.into_iter().partition(is_merge);
    let name = |(key, _): &(Node, Node)| key.as_text().map(String::from);
    let mut taken: FxHashSet<_> = entries.iter().map(name).collect();
    for base in merges.iter().flat_map(|(_, bases)| bases.items()) {
        if let Content::Map(inherited) = &base.content {
            entries.extend(inherited.iter().filter(|entry| !taken.contains(&name(entry))).cloned());
            taken.extend(inherited.iter().map(name));
        }
    }
    entries
}
