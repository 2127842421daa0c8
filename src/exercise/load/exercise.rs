//! Reading one exercise. What a kind reads beyond the common keys comes from its [`Kind`].

use itertools::Itertools;

use super::given::SetLoadingContext;
use super::given::origin_of;
use super::{ProblemSpan, keys, values};
use crate::alphabet::Alphabet;
use crate::drill::{KINDS, Kind, Problem, ProblemErrorKind, StepMode, YamlKeyType, YamlKeyValue};
use crate::exercise::{Exercise, ExerciseSource, Level};
use crate::format::yaml::{YamlField, YamlFields, YamlNode};
use crate::format::{Diagnostics, machine};
use crate::text;

pub fn id<'n>(
    fields: &YamlFields<'n>,
    findings: &mut Diagnostics,
) -> Option<(&'n str, &'n YamlNode)> {
    let node = fields.require("id", "NAME", findings)?;
    let id = node.text("the id", findings)?.trim();
    if id.is_empty() || id.contains(char::is_control) {
        return findings.refuse(&node.span, "an id is one line of text, such as `week3-subset`");
    }
    Some((id, node))
}

/// Reads all that it can, even of an exercise that has no `id`.
pub fn read(
    fields: &YamlFields,
    id: Option<&str>,
    context: &mut SetLoadingContext,
    findings: &mut Diagnostics,
) -> Option<(Exercise, ProblemSpan)> {
    let (exercise, origin) = findings.flawless(|findings| {
        let kinds = KINDS.map(|kind| (kind.name, kind));
        let kind = fields.require("kind", "subset", findings);
        let kind = kind.and_then(|node| node.one_of("kind", &kinds, findings));
        let [title, prompt, hint] =
            ["title", "prompt", "hint"].map(|key| values::prose(fields, key, findings));
        let points = fields.get("points").and_then(|node| values::points(node, findings));
        let options = kind.map(|kind| options(kind, fields, findings)).unwrap_or_default();
        // The field that the problem comes from, at which its errors are shown.
        let origin = match needs_language(kind, fields) {
            true => origin_of(fields, &keys::ORIGINS, findings)?,
            false => fields.field("generate").or(fields.field("kind"))?,
        };
        let source = match origin.name {
            "generate" => generated(origin, fields, kind, options, findings),
            _ => written(origin, fields, kind, options, context, findings)
                .map(ExerciseSource::Written),
        }?;
        let (id, points) = (id.unwrap_or_default().to_owned(), points.unwrap_or(1.0));
        let marked =
            fields.get("marked").and_then(|it| it.one_of("value", &[("later", ())], findings));
        let is_marked_later = marked.is_some();
        Some((
            Exercise { id, kind: kind?, title, prompt, hint, points, is_marked_later, source },
            origin,
        ))
    })?;
    if matches!(exercise.source, ExerciseSource::Written(_)) {
        try_out(&exercise, fields, origin, findings)?;
    }
    id.map(|_| (exercise, ProblemSpan(Some(origin.key.clone()))))
}

/// Where a language is optional, it is read only if the author gave one.
fn needs_language(kind: Option<&Kind>, fields: &YamlFields) -> bool {
    let is_given = keys::LANGUAGE.iter().any(|key| fields.field(key.name).is_some());
    kind.is_none_or(|kind| kind.takes_language() && (is_given || !kind.hooks.is_language_optional))
}

/// Makes sure that the kind can make a drill of what is written.
fn try_out(
    exercise: &Exercise,
    fields: &YamlFields,
    origin: YamlField,
    findings: &mut Diagnostics,
) -> Option<()> {
    let kind = exercise.kind;
    match exercise.pose(None) {
        Err(_) if kind.keys().any(|key| fields.is_misspelt(key.name)) => None,
        Err(error) => {
            let field = error.key.and_then(|key| fields.field(key)).unwrap_or(origin);
            findings.refuse(field.key, error)
        }
        Ok(posed)
            if kind.takes_language()
                && posed.drill.givens().is_empty()
                && exercise.prompt.is_none() =>
        {
            let message = match origin.name {
                "kind" => "add a `prompt:` that asks the question",
                _ => "students never see this, so add a `prompt:` that describes the language",
            };
            findings.refuse(origin.key, message)
        }
        Ok(_) => Some(()),
    }
}

/// Reads the keys that written and generated exercises both have.
fn options(kind: &Kind, fields: &YamlFields, findings: &mut Diagnostics) -> Problem {
    let reads = |kind: &Kind, name| keys::of_kind(kind).any(|key| key.name == name);
    for field in fields.iter().filter(|field| !reads(kind, field.name)) {
        let readers = KINDS.iter().filter(|other| reads(other, field.name)).collect_vec();
        if !readers.is_empty() {
            let readers = text::and_list(readers.iter().map(|other| other.name));
            let message =
                format!("`{}` ignores `{}`, which is for {readers}", kind.name, field.name);
            findings.warn(field.key, message);
        }
    }
    let modes = StepMode::ALL.map(|mode| (mode.name(), mode));
    let steps = fields.get("steps").and_then(|node| node.one_of("steps", &modes, findings));
    let values = kind.keys().filter_map(|key| {
        let value = match key.value_type {
            YamlKeyType::Choice(words) => {
                let words = words.into_iter().map(|word| (word, word)).collect_vec();
                YamlKeyValue::Choice(fields.get(key.name)?.one_of(key.name, &words, findings)?)
            }
            YamlKeyType::CountOrMinimal(_) => values::count_or_minimal(fields, key.name, findings)?,
            YamlKeyType::Count(_) => {
                YamlKeyValue::Count(values::count(fields, key.name, findings)? as usize)
            }
            YamlKeyType::Language
            | YamlKeyType::Word
            | YamlKeyType::StateNames
            | YamlKeyType::Options
            | YamlKeyType::Text => return None,
        };
        Some((key.name, value))
    });
    Problem { steps: steps.unwrap_or_default(), values: values.collect() }
}

fn generated(
    origin: YamlField,
    exercise: &YamlFields,
    kind: Option<&Kind>,
    options: Problem,
    findings: &mut Diagnostics,
) -> Option<ExerciseSource> {
    if kind.is_some_and(|kind| !kind.has_generator()) {
        return findings.refuse(origin.key, ProblemErrorKind::NoGenerator);
    }
    let drawn = KINDS.iter().flat_map(|kind| kind.keys()).filter(|key| !key.value_type.is_option());
    let ignored = drawn.map(|key| key.name).chain(["alphabet"]).unique();
    for field in ignored.filter_map(|key| exercise.field(key)) {
        findings.warn(field.key, format!("a generated exercise ignores `{}`", field.name));
    }
    let node = origin.value;
    let (level, seed) = match node.as_text() {
        Some(_) => (Some(node), None),
        None => {
            let fields = YamlFields::read(node, "`generate`", &keys::GENERATE, findings)?;
            (fields.get("level"), values::whole_number(&fields, "seed", 0..=u64::MAX, findings))
        }
    };
    let levels = Level::ALL.map(|level| (level.name(), level));
    let level = level.and_then(|node| node.one_of("level", &levels, findings)).unwrap_or_default();
    Some(ExerciseSource::Generated { level, seed, options })
}

/// Completes `problem`, which holds the options, with the keys that only a written exercise has.
fn written(
    origin: YamlField,
    fields: &YamlFields,
    kind: Option<&Kind>,
    mut problem: Problem,
    context: &mut SetLoadingContext,
    findings: &mut Diagnostics,
) -> Option<Problem> {
    let alphabet = fields.get("alphabet").and_then(|node| machine::read_alphabet(node, findings));
    let takes_language = needs_language(kind, fields);
    if takes_language
        && let Some(given) = context.with_reference(fields, origin, alphabet.as_ref(), findings)
    {
        problem = Problem::new(given, problem);
    }
    for key in kind?.keys() {
        let Some(field) = fields.field(key.name) else { continue };
        let value = match key.value_type {
            YamlKeyType::Language => context
                .named_language(field, alphabet.as_ref(), findings)
                .map(Box::new)
                .map(YamlKeyValue::Language),
            YamlKeyType::Word => word(field, problem.alphabet(), findings).map(YamlKeyValue::Word),
            YamlKeyType::Text => field
                .value
                .exact_text("text", findings)
                .map(|it| YamlKeyValue::Text(it.trim().to_owned())),
            YamlKeyType::StateNames => {
                let names = field.value.items().into_iter();
                let names = names.filter_map(|name| name.exact_text("a state", findings));
                Some(names.map(String::from).collect_vec())
                    .filter(|names| !names.is_empty())
                    .map(YamlKeyValue::StateNames)
            }
            YamlKeyType::Options => {
                super::options::read(field.value, alphabet.as_ref(), context, findings)
                    .map(YamlKeyValue::Options)
            }
            YamlKeyType::Choice(_) | YamlKeyType::Count(_) | YamlKeyType::CountOrMinimal(_) => {
                continue;
            }
        };
        problem.values.extend(value.map(|value| (key.name, value)));
    }
    (!takes_language || problem.alphabet().is_some()).then_some(problem)
}

/// Without an alphabet, the word is taken as it is typed.
fn word(
    field: YamlField,
    alphabet: Option<&Alphabet>,
    findings: &mut Diagnostics,
) -> Option<String> {
    let typed = field.value.exact_text("a word", findings)?;
    let word = alphabet.map_or(Ok(typed.to_owned()), |alphabet| alphabet.read_word(typed));
    word.map_or_else(|message| findings.refuse(field.key, message), Some)
}
