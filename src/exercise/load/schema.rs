//! The JSON Schema of a set, made from the same tables that the loader reads.
//!
//! It describes the plain spellings, which an editor should offer. The loader forgives more.

use serde_json::{Map, Value, json};

use super::keys;
use super::values::{MOST_COUNTED, MOST_POINTS};
use crate::drill::{KINDS, Kind, StepMode, YamlKeySpec, YamlKeyType};
use crate::exercise::{ExamRules, Feedback, Level};
use crate::format::machine;
use crate::format::yaml::YamlKey;
use crate::notation::Notation;

pub fn schema() -> Value {
    let mut schema = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A kleene exercise set",
        "required": ["exercises"],
    });
    add(&mut schema, mapping(&keys::SET));
    // An editor's YAML parser makes a number of `0` and a boolean of `true`.
    let text = json!({"type": ["string", "number", "boolean", "null"]});
    schema["definitions"] = json!({
        "text": text,
        "texts": {"anyOf": [defined("text"), {"type": "array", "items": defined("text")}]},
        "automaton": automaton(),
        "exercise": exercise(),
    });
    schema
}

fn defined(name: &str) -> Value {
    json!({"$ref": format!("#/definitions/{name}")})
}

fn add(schema: &mut Value, more: Value) {
    if let (Value::Object(schema), Value::Object(more)) = (schema, more) {
        schema.extend(more);
    }
}

fn mapping(keys: &[YamlKey]) -> Value {
    let mut properties = Map::new();
    for key in keys {
        let schema = json!({"description": key.about, "allOf": [value_of(key.name)]});
        properties.extend(key.spellings().map(|name| (name.to_owned(), schema.clone())));
    }
    json!({"type": "object", "properties": properties, "additionalProperties": false})
}

fn count() -> Value {
    json!({"type": "integer", "minimum": 1, "maximum": MOST_COUNTED})
}

fn value_of(key: &str) -> Value {
    match key {
        "format" => json!({"type": "integer", "minimum": 1, "maximum": keys::FORMAT}),
        "notation" => json!({"enum": Notation::ALL.map(Notation::name)}),
        "exam" => mapping(&keys::EXAM),
        "minutes" => count(),
        "attempts" => json!({"allOf": [count()], "default": ExamRules::default().attempts}),
        "hints" => json!({"type": "boolean", "default": ExamRules::default().hints}),
        "feedback" => json!({"enum": Feedback::ALL.map(Feedback::name)}),
        "marked" => json!({"enum": ["later"]}),
        "right" | "math" => json!({"type": "boolean"}),
        "exercises" => json!({"type": "array", "minItems": 1, "items": defined("exercise")}),
        "kind" => json!({"enum": KINDS.map(|kind| kind.name)}),
        "points" => json!({"type": "number", "minimum": 0, "maximum": MOST_POINTS, "default": 1}),
        "steps" => json!({"enum": StepMode::ALL.map(StepMode::name)}),
        "generate" => {
            json!({"anyOf": [mapping(&keys::GENERATE), value_of("level"), {"type": "null"}]})
        }
        "level" => json!({"enum": Level::ALL.map(Level::name)}),
        "seed" => json!({"type": "integer", "minimum": 0}),
        "automaton" => defined("automaton"),
        "start" | "accept" | "states" | "alphabet" => defined("texts"),
        "transitions" => {
            let row = json!({"type": ["object", "null"], "additionalProperties": defined("texts")});
            json!({"anyOf": [{"type": "object", "additionalProperties": row}, defined("texts")]})
        }
        _ => defined("text"),
    }
}

fn each_required<'k>(keys: impl IntoIterator<Item = &'k str>) -> Value {
    keys.into_iter().map(|key| json!({"required": [key]})).collect()
}

fn automaton() -> Value {
    let mut schema = mapping(&machine::KEYS);
    let [start, accept, ..] = machine::KEYS;
    schema["allOf"] =
        json!([start, accept].map(|key| json!({"oneOf": each_required(key.spellings())})));
    schema
}

fn exercise() -> Value {
    let mut schema = mapping(&keys::EXERCISE);
    schema["required"] = json!(["id", "kind"]);
    let (mut origins, kinds) = (each_required(keys::ORIGINS), KINDS.into_iter());
    if let Value::Array(origins) = &mut origins {
        // A description may have a reference beside it, which then is the origin.
        let described = origins.iter_mut().filter(|it| it["required"][0] == "language");
        described.for_each(|it| {
            it["not"] = json!({"anyOf": each_required(["automaton", "regex", "file"])})
        });
        // A kind that takes no language needs none of them.
        let needs_none = |kind: &&Kind| !kind.takes_language() || kind.hooks.is_language_optional;
        let none = json!({"anyOf": each_required(keys::ORIGINS)});
        origins.extend(
            kinds
                .clone()
                .filter(needs_none)
                .map(|kind| json!({"properties": {"kind": {"const": kind.name}}, "not": none})),
        );
    }
    schema["oneOf"] = origins;
    schema["allOf"] = kinds.clone().map(choices_of).collect();
    for key in kinds.flat_map(Kind::keys) {
        schema["properties"][key.name] = key_of_kind(&key);
    }
    schema
}

fn key_of_kind(key: &YamlKeySpec) -> Value {
    let value = match key.value_type {
        // Two kinds may give one key different words, so `choices_of` describes it for each.
        YamlKeyType::Choice(_) => return defined("text"),
        YamlKeyType::Count(_) => count(),
        YamlKeyType::CountOrMinimal(_) => json!({"anyOf": [count(), {"const": "minimal"}]}),
        YamlKeyType::Text => json!({"type": ["string", "boolean"]}),
        YamlKeyType::Options => {
            let option = json!({"anyOf": [defined("text"), mapping(&keys::OPTION)]});
            json!({"type": "array", "minItems": 2, "items": option})
        }
        YamlKeyType::Language => {
            let mut given = mapping(&keys::WITH_ALPHABET);
            given["oneOf"] = each_required(keys::LANGUAGE.map(|key| key.name));
            json!({"anyOf": [defined("automaton"), given, defined("text")]})
        }
        YamlKeyType::Word => defined("text"),
        YamlKeyType::StateNames => defined("texts"),
    };
    json!({"description": key.about, "allOf": [value]})
}

fn choices_of(kind: &Kind) -> Value {
    let choices = kind.keys().filter_map(|key| {
        let YamlKeyType::Choice(words) = key.value_type else { return None };
        let schema = json!({"description": key.about, "enum": words, "default": words.first()});
        Some((key.name.to_owned(), schema))
    });
    json!({
        "if": {"properties": {"kind": {"const": kind.name}}, "required": ["kind"]},
        "then": {"properties": choices.collect::<Map<_, _>>()},
    })
}
