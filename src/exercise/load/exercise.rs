//! Reading one exercise. What a kind reads beyond the common keys comes from its [`Kind`].

use itertools::Itertools;

use super::given::{Context, only_one};
use super::{Place, keys, values};
use crate::drill::{Extra, KINDS, Kind, Options, Problem};
use crate::exercise::{Exercise, Level, Source};
use crate::format::yaml::{Field, Fields, Key, Node};
use crate::format::{Findings, machine};
use crate::text;

pub fn id<'n>(fields: &Fields<'n>, findings: &mut Findings) -> Option<(&'n str, &'n Node)> {
    let node = fields.require("id", "NAME", findings)?;
    let id = node.text("the id", findings)?.trim();
    if id.is_empty() || id.contains(char::is_control) {
        return findings.refuse(&node.span, "an id is one line of text, such as `week3-subset`");
    }
    Some((id, node))
}

/// Reads all that it can, even of an exercise that has no `id`.
pub fn read(
    fields: &Fields,
    id: Option<&str>,
    context: &mut Context,
    findings: &mut Findings,
) -> Option<(Exercise, Place)> {
    let (exercise, origin) = findings.flawless(|findings| {
        let kinds = KINDS.map(|kind| (kind.name, kind));
        let kind = fields.require("kind", "subset", findings);
        let kind = kind.and_then(|node| node.one_of("kind", &kinds, findings));
        let [title, prompt, hint] =
            ["title", "prompt", "hint"].map(|key| values::prose(fields, key, findings));
        let points = fields.get("points").and_then(|node| values::points(node, findings));
        let options = kind.map(|kind| options(kind, fields, findings)).unwrap_or_default();
        let origin = only_one(fields, &keys::ORIGINS, findings)?;
        let source = match origin.name {
            "generate" => generated(origin.value, fields, options, findings),
            _ => written(origin, fields, kind, options, context, findings),
        }?;
        let (id, points) = (id.unwrap_or_default().to_owned(), points.unwrap_or(1.0));
        Some((Exercise { id, kind: kind?, title, prompt, hint, points, source }, origin))
    })?;
    if matches!(exercise.source, Source::Written(_)) {
        try_out(&exercise, fields, origin, findings)?;
    }
    id.map(|_| (exercise, Place(Some(origin.key.clone()))))
}

/// Makes sure that the kind can make a drill of what is written.
fn try_out(
    exercise: &Exercise,
    fields: &Fields,
    origin: Field,
    findings: &mut Findings,
) -> Option<()> {
    let is_misspelt = |key: Key| fields.is_misspelt(key.name);
    match exercise.pose(None) {
        Err(_) if keys::of_kind(exercise.kind).any(is_misspelt) => None,
        Err(unfit) => {
            let field = unfit.key.and_then(|key| fields.field(key)).unwrap_or(origin);
            findings.refuse(field.key, unfit)
        }
        Ok(posed) if posed.drill.givens().is_empty() && exercise.prompt.is_none() => {
            let message = "students never see this, so add a `prompt:` that describes the language";
            findings.refuse(origin.key, message)
        }
        Ok(_) => Some(()),
    }
}

fn options(kind: &Kind, fields: &Fields, findings: &mut Findings) -> Options {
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
    let guided = fields.get("steps").and_then(|node| node.one_of("steps", &keys::STEPS, findings));
    let settings = kind.settings.iter().filter_map(|setting| {
        let words = setting.values().into_iter().map(|word| (word, word)).collect_vec();
        Some((setting.key(), fields.get(setting.key())?.one_of(setting.key(), &words, findings)?))
    });
    let mut options = Options {
        guided: guided.unwrap_or(false),
        settings: settings.collect(),
        ..Options::default()
    };
    if kind.extras.contains(&Extra::MaxStates) {
        options.max_states =
            values::count(fields, "max-states", findings).map(|most| most as usize);
    }
    options
}

fn generated(
    node: &Node,
    exercise: &Fields,
    options: Options,
    findings: &mut Findings,
) -> Option<Source> {
    for field in
        ["alphabet", "second", "word", "order"].iter().filter_map(|key| exercise.field(key))
    {
        findings.warn(field.key, format!("a generated exercise ignores `{}`", field.name));
    }
    let (level, seed) = match node.as_text() {
        Some(_) => (Some(node), None),
        None => {
            let fields = Fields::read(node, "`generate`", &keys::GENERATE, findings)?;
            (fields.get("level"), values::whole_number(&fields, "seed", 0..=u64::MAX, findings))
        }
    };
    let levels = Level::ALL.map(|level| (level.name(), level));
    let level = level.and_then(|node| node.one_of("level", &levels, findings)).unwrap_or_default();
    Some(Source::Generated { level, seed, options })
}

fn written(
    origin: Field,
    fields: &Fields,
    kind: Option<&Kind>,
    mut options: Options,
    context: &mut Context,
    findings: &mut Findings,
) -> Option<Source> {
    let alphabet = fields.get("alphabet").and_then(|node| machine::read_alphabet(node, findings));
    let given = context.given(origin, alphabet.as_ref(), findings);
    let extra = |extra| {
        fields
            .field(keys::of_extra(extra).name)
            .filter(|_| kind.is_some_and(|it| it.extras.contains(&extra)))
    };
    let second =
        extra(Extra::Second).and_then(|it| context.second(it, alphabet.as_ref(), findings));
    if let Some(order) = extra(Extra::Order) {
        let names = order.value.items().into_iter();
        options.order = names
            .filter_map(|name| name.exact_text("a state", findings).map(String::from))
            .collect();
    }
    let typed = extra(Extra::Word)
        .and_then(|field| Some((field.key, field.value.exact_text("a word", findings)?)));
    let given = given?;
    if let Some((key, typed)) = typed {
        let word = given.automaton.alphabet().read_word(typed);
        options.word = word.map_or_else(|message| findings.refuse(key, message), Some);
    }
    Some(Source::Written(Box::new(Problem { given, second, options })))
}
