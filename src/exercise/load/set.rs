//! Reading a set: its own keys, and its list of exercises.

use std::path::Path;

use jiff::civil::{Time, time};
use jiff::tz::TimeZone;
use rustc_hash::FxHashSet;

use super::given::SetLoadingContext;
use super::{LoadedSet, date, exercise, keys, values};
use crate::exercise::{ExamRules, ExerciseSet, Feedback};
use crate::format::Diagnostics;
use crate::format::yaml::{YamlFields, YamlNode, brief};
use crate::limits::Budget;
use crate::notation::Notation;

/// The set, without the exercises that have errors. `stem` is its title if it has none.
pub fn read(
    tree: &YamlNode,
    stem: &str,
    folder: Option<&Path>,
    budget: &Budget,
    findings: &mut Diagnostics,
) -> Option<LoadedSet> {
    if tree.is_blank() {
        return findings
            .refuse(&tree.span, "the file is empty; `kleene new` writes a set to start from");
    }
    known_format(tree, findings)?;
    let fields = YamlFields::read(tree, "a set", &keys::SET, findings)?;
    values::whole_number(&fields, "format", 1..=keys::FORMAT, findings);
    let title = values::prose(&fields, "title", findings).unwrap_or_else(|| stem.to_owned());
    let notations = Notation::ALL.map(|notation| (notation.name(), notation));
    let notation =
        fields.get("notation").and_then(|it| it.one_of("notation", &notations, findings));
    let notation = notation.unwrap_or_default();
    let exam = fields.get("exam").and_then(|node| exam(node, findings)).unwrap_or_default();
    let is_graded = fields.field("exam").is_some();
    let list = fields.require("exercises", "[...]", findings)?;
    if list.items().is_empty() {
        return findings.refuse(&list.span, "the set has no exercises; `kleene new` shows some");
    }
    let has_math = fields.get("math").and_then(|it| values::switch(it, findings)) == Some(true);
    let mut context = SetLoadingContext { notation, folder, budget: budget.clone() };
    let mut ids = FxHashSet::default();
    let sound = list.items().into_iter().filter_map(|node| {
        let fields = YamlFields::read(node, "an exercise", &keys::EXERCISE, findings)?;
        let id = exercise::id(&fields, findings).and_then(|(id, node)| match ids.insert(id) {
            true => Some(id),
            false => findings.refuse(
                &node.span,
                format!("the id `{}` is used twice; give each exercise its own", brief(id)),
            ),
        });
        exercise::read(&fields, id, &mut context, findings)
    });
    let (exercises, places) = sound.unzip();
    Some(LoadedSet {
        set: ExerciseSet {
            title,
            notation,
            exam,
            is_graded,
            has_math,
            exercises,
            warnings: Vec::new(),
        },
        places,
    })
}

/// Refuses a set in a newer format at once, rather than report each key that is unknown here.
fn known_format(tree: &YamlNode, findings: &mut Diagnostics) -> Option<()> {
    let Some(node) = tree.entry("format") else { return Some(()) };
    match node.as_text().and_then(|text| text.trim().parse::<f64>().ok()) {
        Some(format) if format > keys::FORMAT as f64 => {
            let message = format!(
                "this set is in format {format}, and this version reads format {}; upgrade kleene",
                keys::FORMAT
            );
            findings.refuse(&node.span, message)
        }
        _ => Some(()),
    }
}

fn exam(node: &YamlNode, findings: &mut Diagnostics) -> Option<ExamRules> {
    let fields = YamlFields::read(node, "`exam`", &keys::EXAM, findings)?;
    let usual = ExamRules::default();
    let mut moment = |key, usual_time| {
        let node = fields.get(key)?;
        let read = date::parse(node.text("a date", findings)?, usual_time, &TimeZone::system());
        read.map_or_else(|error| findings.refuse(&node.span, error), Some)
    };
    let (opens, due) = (moment("opens", Time::midnight()), moment("due", time(23, 59, 59, 0)));
    if let Some(node) = fields.get("due").filter(|_| due.is_some() && due <= opens) {
        findings.error(&node.span, "the exam is due before it opens; change one of the two");
    }
    let levels = Feedback::ALL.map(|feedback| (feedback.name(), feedback));
    let feedback = fields.get("feedback").and_then(|it| it.one_of("feedback", &levels, findings));
    Some(ExamRules {
        opens,
        due,
        feedback: feedback.unwrap_or_default(),
        minutes: values::count(&fields, "minutes", findings),
        attempts: values::count(&fields, "attempts", findings).unwrap_or(usual.attempts),
        hints: fields
            .get("hints")
            .and_then(|it| values::switch(it, findings))
            .unwrap_or(usual.hints),
    })
}
