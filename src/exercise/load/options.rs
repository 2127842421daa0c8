//! The `options:` of a multiple-choice exercise.

use itertools::Itertools;

use super::given::SetLoadingContext;
use super::given::origin_of;
use super::{keys, values};
use crate::alphabet::Alphabet;
use crate::drill::ChoiceOption;
use crate::format::Diagnostics;
use crate::format::machine;
use crate::format::yaml::{YamlFields, YamlNode, YamlValue};

/// Reads every option, so that all their errors are reported.
pub fn read(
    list: &YamlNode,
    alphabet: Option<&Alphabet>,
    context: &mut SetLoadingContext,
    findings: &mut Diagnostics,
) -> Option<Vec<ChoiceOption>> {
    let options = list.items().into_iter().map(|node| option(node, alphabet, context, findings));
    options.collect_vec().into_iter().collect()
}

fn option(
    node: &YamlNode,
    alphabet: Option<&Alphabet>,
    context: &mut SetLoadingContext,
    findings: &mut Diagnostics,
) -> Option<ChoiceOption> {
    if !matches!(node.content, YamlValue::Map(_)) {
        node.warn_if_cut(findings);
        let text = node.text("an option", findings)?.trim().to_owned();
        return Some(ChoiceOption { text: Some(text), ..ChoiceOption::default() });
    }
    let fields = YamlFields::read(node, "an option", &keys::OPTION, findings)?;
    let [text, why] = ["text", "why"].map(|key| values::prose(&fields, key, findings));
    let is_right = fields.get("right").and_then(|node| values::switch(node, findings));
    let language = if node.has_any(&keys::LANGUAGE) {
        let field = origin_of(&fields, &keys::LANGUAGE.map(|key| key.name), findings)?;
        let own = fields.get("alphabet").and_then(|node| machine::read_alphabet(node, findings));
        Some(context.with_reference(&fields, field, own.as_ref().or(alphabet), findings)?)
    } else {
        None
    };
    if text.is_none() && language.is_none() {
        return findings.refuse(fields.span(), "this option shows nothing; add `text:`");
    }
    Some(ChoiceOption { text, language, is_right, why, mistake: None })
}
