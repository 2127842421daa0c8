//! Working a construction through, with one of its faulty methods used at one step.
//!
//! Stored answers depend on which error a seed plants, so the order of the draws must not change.

use crate::automaton::DistinguishingWord;
use crate::drill::Question;
use crate::drill::answer::MOST_NUMBERED;
use crate::drill::kinds::prelude::*;

const PERCENT_WITHOUT_ERROR: usize = 15;
/// How many wrong answers are carried through in search of one that changes the language.
const MOST_TRIED: usize = 60;
/// An error may lead to new rows. With more steps than this, the length would show it.
const MOST_ADDED_STEPS: usize = 4;

pub struct FindErrorSolution {
    /// The scored steps, in the usual order.
    pub steps: Vec<WorkedStep>,
    pub error: Option<PlantedError>,
    /// The construction, finished with no error.
    pub right: Drill,
    /// Three neighbouring steps, which hold the error if there is one.
    pub shortlist: std::ops::Range<usize>,
}

#[derive(Clone)]
pub struct WorkedStep {
    /// The construction as it stood, with this step as its first question.
    pub before: Drill,
    pub answer: Value,
}

pub struct PlantedError {
    /// Its index among the steps.
    pub index: usize,
    /// The faulty methods that give this answer. Often there are several.
    pub mistakes: Vec<Mistake>,
    /// A word that the result gets wrong. The result is the left side.
    pub witness: DistinguishingWord,
}

impl WorkedStep {
    pub fn question(&self) -> Question<'_> {
        Question::new(&*self.before.0, 0)
    }

    /// Right and wrong answers are all written by this one function, so they look alike.
    pub fn written(&self, style: PrintOptions) -> String {
        self.question().expected().form.write(&self.answer, style)
    }
}

impl FindErrorSolution {
    pub fn new(start: Drill, given: &Nfa, rng: &mut SeededRng) -> Result<Self, ProblemError> {
        let mut steps = Vec::new();
        let right = finish(start, &mut steps, MOST_NUMBERED)?.ok_or_else(|| {
            let message = format!("the worked solution is past the limit of {MOST_NUMBERED} steps");
            ProblemError::unsuitable(message)
        })?;
        let planted =
            if rng.chance(PERCENT_WITHOUT_ERROR) { None } else { plant(&steps, given, rng) };
        let (steps, error) = planted.map_or((steps, None), |(steps, error)| (steps, Some(error)));

        let listed = error.as_ref().map_or_else(|| rng.below(steps.len()), |error| error.index);
        let first = listed.saturating_sub(rng.below(3)).min(steps.len().saturating_sub(3));
        let shortlist = first..steps.len().min(first + 3);
        Ok(Self { steps, error, right, shortlist })
    }
}

/// Gives each step that is left its model answer, and adds it to `steps`. `None` past `most` steps.
fn finish(
    mut drill: Drill,
    steps: &mut Vec<WorkedStep>,
    most: usize,
) -> Result<Option<Drill>, ProblemError> {
    loop {
        let Some(expected) = drill.questions().next().map(|it| it.expected()) else {
            return Ok(Some(drill));
        };
        let (is_scored, answer) = (!expected.form.is_free_choice(), expected.into_model()?);
        if is_scored {
            steps.push(WorkedStep { before: drill.clone(), answer: answer.clone() });
        }
        if steps.len() > most {
            return Ok(None);
        }
        drill.record(0, answer)?;
    }
}

/// Each step at which a faulty method changes the language is as likely as any other.
fn plant(
    right: &[WorkedStep],
    given: &Nfa,
    rng: &mut SeededRng,
) -> Option<(Vec<WorkedStep>, PlantedError)> {
    let mut indices = (0..right.len()).collect_vec();
    rng.shuffle(&mut indices);
    let candidates = indices.into_iter().flat_map(|index| {
        let traps = right[index].question().traps();
        let with_methods = |(_, answer): &(Mistake, Value)| {
            let same = traps.iter().filter(|trap| trap.1 == *answer);
            (index, answer.clone(), same.map(|trap| trap.0).unique().collect_vec())
        };
        let mut candidates = traps.iter().map(with_methods).collect_vec();
        rng.shuffle(&mut candidates);
        candidates
    });
    candidates.take(MOST_TRIED).find_map(|(index, answer, mistakes)| {
        let (steps, result) = carry_through(right, index, answer)?;
        let mut budget = Budget::for_remark();
        let witness = result.language(&mut budget).ok()??.difference(given, &mut budget).ok()??;
        Some((steps, PlantedError { index, mistakes, witness }))
    })
}

/// The steps and the result, if the step at `index` gets `answer` and all later ones build on it.
fn carry_through(
    right: &[WorkedStep],
    index: usize,
    answer: Value,
) -> Option<(Vec<WorkedStep>, Value)> {
    let answer = match answer {
        Value::Regex(regex) => tidied(&regex).into(),
        other => other,
    };
    let mut steps = right[..=index].to_vec();
    steps[index].answer = answer.clone();
    let mut drill = right[index].before.clone();
    drill.0.record_error(0, answer)?;
    let most = MOST_NUMBERED.min(right.len() + MOST_ADDED_STEPS);
    let result = finish(drill, &mut steps, most).ok()??.0.built()?;
    Some((steps, result))
}

/// Drops each ε and ∅ that a model answer would not have, as one would mark out the wrong label.
fn tidied(regex: &Regex) -> Regex {
    match regex.term() {
        RegexNode::Union(parts) => Regex::union(parts.iter().map(tidied)),
        RegexNode::Concat(parts) => Regex::concat(parts.iter().map(tidied)),
        RegexNode::Star(inner) => tidied(inner).star(),
        _ => regex.clone(),
    }
}
