//! The scalars of a set: prose, numbers and switches.

use std::ops::RangeInclusive;

use crate::drill::YamlKeyValue;
use crate::format::Diagnostics;
use crate::format::yaml::{YamlFields, YamlNode, brief};

pub fn prose(fields: &YamlFields, key: &str, findings: &mut Diagnostics) -> Option<String> {
    let node = fields.get(key)?;
    node.warn_if_cut(findings);
    let text = node.text(&format!("the {key}"), findings)?.trim();
    (!text.is_empty()).then(|| text.to_owned())
}

pub fn whole_number(
    fields: &YamlFields,
    key: &str,
    range: RangeInclusive<u64>,
    findings: &mut Diagnostics,
) -> Option<u64> {
    let node = fields.get(key)?;
    let text = node.text("a number", findings)?.trim();
    let digits = text.strip_suffix(".0").unwrap_or(text);
    digits.parse().ok().filter(|number| range.contains(number)).or_else(|| {
        let (least, most) = range.into_inner();
        let message =
            format!("`{key}` is a whole number from {least} to {most}, not `{}`", brief(text));
        findings.refuse(&node.span, message)
    })
}

pub const MOST_COUNTED: u64 = 1_000_000;

/// A number of minutes, tries or states.
pub fn count(fields: &YamlFields, key: &str, findings: &mut Diagnostics) -> Option<u32> {
    whole_number(fields, key, 1..=MOST_COUNTED, findings)?.try_into().ok()
}

pub fn count_or_minimal(
    fields: &YamlFields,
    key: &str,
    findings: &mut Diagnostics,
) -> Option<YamlKeyValue> {
    let node = fields.get(key)?;
    if node.as_text().is_some_and(|text| text.trim().starts_with(['m', 'M'])) {
        return node.one_of(key, &[("minimal", ())], findings).map(|()| YamlKeyValue::Minimal);
    }
    Some(YamlKeyValue::Count(count(fields, key, findings)? as usize))
}

pub const MOST_POINTS: f64 = 1e6;

pub fn points(node: &YamlNode, findings: &mut Diagnostics) -> Option<f64> {
    let text = node.text("a number", findings)?.trim();
    let points = text.parse().ok().filter(|points| (0.0..=MOST_POINTS).contains(points));
    points.map(f64::abs).or_else(|| {
        let message = format!("`points` is a number such as 10 or 2.5, not `{}`", brief(text));
        findings.refuse(&node.span, message)
    })
}

pub fn switch(node: &YamlNode, findings: &mut Diagnostics) -> Option<bool> {
    const WORDS: [(&str, bool); 6] = [
        ("true", true),
        ("false", false),
        ("yes", true),
        ("no", false),
        ("on", true),
        ("off", false),
    ];
    node.one_of("value", &WORDS, findings)
}
