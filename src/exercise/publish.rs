//! The students' copy of a set. It is written afresh from the loaded set and not edited from its
//! file, so it holds no comment, no other file's name, and only what is listed here.

use serde_json::{Map, Value, json};
use thiserror::Error;

use super::{ExamRules, Exercise, ExerciseSet, ExerciseSource};
use crate::drill::ChoiceOption;
use crate::drill::{GivenLanguage, LANGUAGE, Problem, ProblemError, StepMode, YamlKeyValue};
use crate::format::{self, yaml};
use crate::notation::Notation;

/// The first lines of every copy.
pub const COPY_PREFACE: &str = "\
# The students' copy. Take it with: kleene exam FILE --student \"Your Name\"
# An exercise with `marked: later` holds a placeholder, and not its answer.
";

#[derive(Debug, Error)]
pub enum PublishError {
    #[error(
        "`{0}` is made up for each student, so the copy would hold the means to make its answer; \
         give it a seed, as in `generate: {{seed: 7}}`, or use `kleene serve`"
    )]
    HiddenVariants(String),
    #[error("exercise `{0}`: {1}")]
    Problem(String, ProblemError),
    #[error(transparent)]
    Writing(#[from] std::io::Error),
}

/// The text of the students' copy of `set`.
pub fn publish(set: &ExerciseSet) -> Result<String, PublishError> {
    let exercises = set.exercises.iter().map(|exercise| entry(exercise, set));
    let ExamRules { minutes, attempts, hints, feedback, opens, due } = set.exam;
    let exam = json!({
        "minutes": minutes,
        "attempts": attempts,
        "hints": hints,
        "feedback": feedback,
        "opens": opens.map(|moment| moment.to_string()),
        "due": due.map(|moment| moment.to_string()),
    });
    let copy = json!({
        "title": set.title,
        "notation": set.notation.name(),
    "math": set.has_math.then_some(true),
        "exam": without_nulls(exam),
        "exercises": exercises.collect::<Result<Vec<_>, _>>()?,
    });
    Ok(COPY_PREFACE.to_owned() + &yaml::write(&without_nulls(copy))?)
}

fn entry(exercise: &Exercise, set: &ExerciseSet) -> Result<Value, PublishError> {
    let id = || exercise.id.clone();
    let posed = exercise.pose(None).map_err(|error| PublishError::Problem(id(), error))?;
    let mut entry = json!({
        "id": exercise.id,
        "kind": exercise.kind.name,
        "title": exercise.title,
        "prompt": exercise.prompt,
        "points": exercise.points,
    });
    let problem = match (posed.without_answers(), &exercise.source) {
        (Some(_), ExerciseSource::Generated { seed: None, .. }) => {
            return Err(PublishError::HiddenVariants(id()));
        }
        (Some(public), _) => {
            // A seed would give the answer, so what it generates is written out.
            (entry["title"], entry["prompt"]) = (posed.title.into(), posed.prompt.into());
            entry["marked"] = "later".into();
            public
        }
        (None, source) => {
            entry["hint"] = exercise.hint.clone().filter(|_| set.exam.hints).into();
            match source {
                ExerciseSource::Written(problem) => problem.clone(),
                ExerciseSource::Generated { level, seed, options } => {
                    entry["generate"] = without_nulls(json!({"level": level.name(), "seed": seed}));
                    options.clone()
                }
            }
        }
    };
    for (key, value) in keys(&problem, set.notation) {
        entry[key] = value;
    }
    Ok(without_nulls(entry))
}

/// The keys of an exercise that the loader reads back as `problem`.
fn keys(problem: &Problem, notation: Notation) -> Map<String, Value> {
    let mut keys = Map::new();
    if problem.steps != StepMode::default() {
        keys.insert("steps".to_owned(), problem.steps.name().into());
    }
    for (&key, value) in &problem.values {
        let value = match value {
            YamlKeyValue::Language(given) if key == LANGUAGE.name() => {
                keys.extend(language(given, notation));
                continue;
            }
            YamlKeyValue::Language(given) => language(given, notation).into(),
            YamlKeyValue::Choice(word) => json!(word),
            YamlKeyValue::Count(count) => json!(count),
            YamlKeyValue::Word(word) => json!(word),
            YamlKeyValue::Text(text) => json!(text),
            YamlKeyValue::Minimal => json!("minimal"),
            YamlKeyValue::Options(options) => {
                options.iter().map(|it| option(it, notation)).collect()
            }
            YamlKeyValue::StateNames(names) => json!(names),
        };
        keys.insert(key.to_owned(), value);
    }
    keys
}

fn option(option: &ChoiceOption, notation: Notation) -> Value {
    let mut entry = json!({"text": option.text, "right": option.is_right, "why": option.why});
    for (key, value) in option.language.iter().flat_map(|given| language(given, notation)) {
        entry[key] = value;
    }
    without_nulls(entry)
}

fn language(given: &GivenLanguage, notation: Notation) -> Map<String, Value> {
    let alphabet = ("alphabet", json!(given.automaton.alphabet().symbols()));
    let mut keys = match &given.regex {
        None if given.lacks_automaton.is_some() => Vec::new(),
        Some(regex) => vec![("regex", regex.print(notation.into()).into()), alphabet.clone()],
        None => vec![("automaton", format::json_value(&given.automaton))],
    };
    keys.extend(
        given.description.iter().flat_map(|it| [("language", it.text().into()), alphabet.clone()]),
    );
    keys.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}

fn without_nulls(mut mapping: Value) -> Value {
    if let Value::Object(entries) = &mut mapping {
        entries.retain(|_, value| !value.is_null());
    }
    mapping
}
