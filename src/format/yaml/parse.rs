//! The only module that uses serde_yaml.
//!
//! serde_yaml gives a scalar's original text only when asked for a string, and has no way to peek
//! at the next node. So a first pass records which nodes are scalars, and a second builds the tree.
//!
//! It gives no positions either. But most scalars are slices of the source, so their addresses give
//! their offsets.

use std::fmt;

use rustc_hash::FxHashSet;
use serde::de::{self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Visitor};

use super::{ScalarStyle, YamlNode, YamlValue, advice, guard};
use crate::format::{ByteSpan, Diagnostics};
use crate::{limits, text};

pub(super) const TAGGED: &str = "YAML takes what starts with `!` for a tag; put it in quotes";
pub(super) const EXPANDED: &str = "the aliases expand past the limit of 16 MiB for a file";

pub fn parse(text: &str, findings: &mut Diagnostics) -> Option<YamlNode> {
    if let Some(tree) = parse_json(text) {
        return Some(tree);
    }
    if let Some((span, message)) = guard::hazard(text) {
        return findings.refuse(&span, message);
    }
    let document = || serde_yaml::Deserializer::from_str(text);
    let mut survey = YamlShapeScanner::new(text);
    let mut builder = YamlTreeBuilder::new(text);
    let tree = survey.deserialize(document()).and_then(|()| {
        builder.shapes = survey.shapes.into_iter();
        builder.deserialize(document())
    });
    let Err(error) = tree else { return tree.ok() };
    let offset = text.floor_char_boundary(error.location().map_or(0, |place| place.index()));
    if survey.allowance.0.is_none() || builder.allowance.0.is_none() {
        return findings.refuse(&(offset..offset), EXPANDED);
    }
    let (span, message) = advice::explain(text, &error.to_string(), offset, survey.met_tag);
    findings.refuse(&span, message)
}

/// Tries `text` as JSON. The YAML parser refuses some valid JSON: surrogate pairs and very long
/// keys.
fn parse_json(text: &str) -> Option<YamlNode> {
    let mut json = serde_json::Deserializer::from_str(text);
    let tree = YamlTreeBuilder::new(text).deserialize(&mut json).ok()?;
    json.end().ok().map(|()| tree)
}

/// The span of the first JSON number at or after `from`. `from` must be outside any string.
fn next_json_number(text: &str, from: usize) -> Option<ByteSpan> {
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

/// How many more bytes the tree may take as aliases are expanded. `None` once it has taken too
/// many.
struct YamlAliasBudget(Option<usize>);

impl YamlAliasBudget {
    fn new(text: &str) -> Self {
        // What is charged for a node is a guess, which must not refuse a file that has no alias.
        Self(Some(if text.contains('&') { limits::FILE_BYTES } else { usize::MAX }))
    }

    fn charge<E: de::Error>(&mut self, bytes: usize) -> Result<(), E> {
        self.0 = self.0.and_then(|left| left.checked_sub(bytes + 1));
        self.0.map(drop).ok_or_else(|| E::custom(EXPANDED))
    }
}

#[derive(Clone, Copy)]
enum YamlNodeShape {
    Scalar,
    Collection,
}

/// The first pass: the shape of each node, in the order of the text.
struct YamlShapeScanner {
    shapes: Vec<YamlNodeShape>,
    allowance: YamlAliasBudget,
    /// The bytes to charge for a number. serde_yaml does not give its text, but parses it again at
    /// each alias, so this goes by the longest run of digits in the file.
    number_price: usize,
    /// Whether the pass stopped at a `!tag`. The error of serde_yaml cannot carry that.
    met_tag: bool,
}

impl YamlShapeScanner {
    fn new(text: &str) -> Self {
        let longest = text.as_bytes().split(|byte| !byte.is_ascii_digit()).map(<[u8]>::len).max();
        let number_price = 1 + longest.unwrap_or(0) / 64;
        Self {
            shapes: Vec::new(),
            allowance: YamlAliasBudget::new(text),
            number_price,
            met_tag: false,
        }
    }

    fn note<E: de::Error>(&mut self, shape: YamlNodeShape, bytes: usize) -> Result<(), E> {
        self.shapes.push(shape);
        self.allowance.charge(bytes)
    }
}

impl<'de> DeserializeSeed<'de> for &mut YamlShapeScanner {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! note_scalars {
    ($($visit:ident($($value:ty)?)),*) => {$(
        fn $visit<E: de::Error>(self $(, _: $value)?) -> Result<(), E> {
            self.note(YamlNodeShape::Scalar, self.number_price)
        }
    )*};
}

impl<'de> Visitor<'de> for &mut YamlShapeScanner {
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
        self.note(YamlNodeShape::Collection, 0)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.note(YamlNodeShape::Scalar, text.len())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.note(YamlNodeShape::Collection, 1)?;
        while items.next_element_seed(&mut *self)?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.note(YamlNodeShape::Collection, 1)?;
        while entries.next_key_seed(&mut *self)?.is_some() {
            entries.next_value_seed(&mut *self)?;
        }
        Ok(())
    }

    fn visit_enum<A: EnumAccess<'de>>(self, _: A) -> Result<(), A::Error> {
        self.met_tag = true;
        Err(de::Error::custom(TAGGED))
    }
}

/// The second pass, which builds the tree. JSON needs only this pass.
struct YamlTreeBuilder<'t> {
    text: &'t str,
    shapes: std::vec::IntoIter<YamlNodeShape>,
    allowance: YamlAliasBudget,
    /// The span of the last scalar whose position is known.
    last: ByteSpan,
    /// In JSON, where the last number ended.
    after_number: usize,
}

impl<'t> YamlTreeBuilder<'t> {
    fn new(text: &'t str) -> Self {
        let shapes = Vec::new().into_iter();
        Self { text, shapes, allowance: YamlAliasBudget::new(text), last: 0..0, after_number: 0 }
    }

    fn node(&self, content: YamlValue) -> YamlNode {
        YamlNode { span: self.last.clone(), content }
    }

    fn scalar<E: de::Error>(&mut self, value: &str, spelling: ScalarStyle) -> Result<YamlNode, E> {
        self.allowance.charge(value.len())?;
        Ok(self.node(YamlValue::Text(text::normalize(value), spelling)))
    }

    /// The next number of a JSON text. serde_json gives only its value, and `1.50` may be a name.
    fn number<E: de::Error>(&mut self) -> Result<YamlNode, E> {
        let span = next_json_number(self.text, self.after_number);
        let span = span.ok_or_else(|| E::custom("a number is not in the text"))?;
        self.after_number = span.end;
        self.last = span.clone();
        self.scalar(&self.text[span], ScalarStyle::Plain)
    }

    fn lacks_colon(&self, key: &YamlNode) -> bool {
        let after = self.text.get(key.span.end..).unwrap_or_default();
        after.trim_start_matches(['"', '\'']).trim_start().starts_with([',', '}'])
    }
}

impl<'de> DeserializeSeed<'de> for &mut YamlTreeBuilder<'de> {
    type Value = YamlNode;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<YamlNode, D::Error> {
        match self.shapes.next() {
            Some(YamlNodeShape::Scalar) => deserializer.deserialize_str(self),
            Some(YamlNodeShape::Collection) | None => deserializer.deserialize_any(self),
        }
    }
}

impl<'de> Visitor<'de> for &mut YamlTreeBuilder<'de> {
    type Value = YamlNode;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("text, a list or a mapping")
    }

    fn visit_none<E: de::Error>(self) -> Result<YamlNode, E> {
        self.visit_unit()
    }

    fn visit_unit<E: de::Error>(self) -> Result<YamlNode, E> {
        Ok(self.node(YamlValue::Blank))
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<YamlNode, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_u64<E: de::Error>(self, _: u64) -> Result<YamlNode, E> {
        self.number()
    }

    fn visit_i64<E: de::Error>(self, _: i64) -> Result<YamlNode, E> {
        self.number()
    }

    fn visit_f64<E: de::Error>(self, _: f64) -> Result<YamlNode, E> {
        self.number()
    }

    fn visit_str<E: de::Error>(self, value: &str) -> Result<YamlNode, E> {
        self.scalar(value, ScalarStyle::Indirect)
    }

    fn visit_borrowed_str<E: de::Error>(self, value: &'de str) -> Result<YamlNode, E> {
        let start = value.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        let Some(after) = self.text.get(start..).and_then(|rest| rest.get(value.len()..)) else {
            return self.visit_str(value);
        };
        let spelling = match after.starts_with(['"', '\'']) {
            true => ScalarStyle::Quoted,
            false if value.is_empty() => return self.visit_unit(),
            false => ScalarStyle::Plain,
        };
        self.last = start..start + value.len();
        self.scalar(value, spelling)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<YamlNode, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = access.next_element_seed(&mut *self)? {
            items.push(item);
        }
        items.shrink_to_fit();
        let span = items.first().map_or(&self.last, |first| &first.span).clone();
        Ok(YamlNode { span, content: YamlValue::List(items) })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<YamlNode, A::Error> {
        let mut entries = Vec::new();
        while let Some(key) = access.next_key_seed(&mut *self)? {
            let mut value = access.next_value_seed(&mut *self)?;
            if value.is_blank() && self.lacks_colon(&key) {
                value.content = YamlValue::Absent;
            }
            entries.push((key, value));
        }
        let mut entries = merged(entries);
        entries.shrink_to_fit();
        let span = entries.first().map_or(&self.last, |(key, _)| &key.span).clone();
        Ok(YamlNode { span, content: YamlValue::Map(entries) })
    }
}

/// Replaces each `<<: *anchor` with the entries that the mapping does not have itself.
fn merged(entries: Vec<(YamlNode, YamlNode)>) -> Vec<(YamlNode, YamlNode)> {
    let is_merge = |(key, value): &(YamlNode, YamlNode)| {
        let is_map = |item: &&YamlNode| matches!(item.content, YamlValue::Map(_));
        key.is_plain() && key.as_text() == Some("<<") && value.items().iter().all(is_map)
    };
    if !entries.iter().any(is_merge) {
        return entries;
    }
    let (merges, mut entries): (Vec<_>, Vec<_>) = entries.into_iter().partition(is_merge);
    let name = |(key, _): &(YamlNode, YamlNode)| key.as_text().map(String::from);
    let mut taken: FxHashSet<_> = entries.iter().map(name).collect();
    for base in merges.iter().flat_map(|(_, bases)| bases.items()) {
        if let YamlValue::Map(inherited) = &base.content {
            entries.extend(inherited.iter().filter(|entry| !taken.contains(&name(entry))).cloned());
            taken.extend(inherited.iter().map(name));
        }
    }
    entries
}
