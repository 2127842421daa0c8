//! A set of exercises, once it is known to be sound.

use itertools::Itertools;

use super::generate::personal_seed;
pub use crate::drill::Level;
use crate::drill::{Drill, Kind, Options, Problem, Unfit, Variant};
use crate::notation::Notation;

#[derive(Clone, Debug)]
pub struct ExerciseSet {
    pub title: String,
    pub notation: Notation,
    pub exam: ExamRules,
    /// Their ids are distinct.
    pub exercises: Vec<Exercise>,
    /// What its file held that may have been meant otherwise, a line each.
    pub warnings: Vec<String>,
}

impl ExerciseSet {
    pub fn points(&self) -> f64 {
        self.exercises.iter().map(|exercise| exercise.points).sum()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExamRules {
    pub minutes: Option<u32>,
    /// For each step; at least one.
    pub attempts: u32,
    pub hints: bool,
}

impl Default for ExamRules {
    fn default() -> Self {
        Self { minutes: None, attempts: 3, hints: false }
    }
}

#[derive(Clone, Debug)]
pub struct Exercise {
    pub id: String,
    pub kind: &'static Kind,
    pub title: Option<String>,
    pub prompt: Option<String>,
    /// The author's own hint, given along with the tutor's first.
    pub hint: Option<String>,
    pub points: f64,
    pub source: Source,
}

#[derive(Clone, Debug)]
pub enum Source {
    Written(Box<Problem>),
    /// Without a seed, each student gets their own.
    Generated {
        level: Level,
        seed: Option<u64>,
        options: Options,
    },
}

/// An exercise as one student meets it.
#[derive(Clone)]
pub struct Posed {
    pub id: String,
    pub kind: &'static Kind,
    pub title: String,
    pub prompt: String,
    pub hint: Option<String>,
    pub problem: Problem,
    /// At its first step.
    pub drill: Drill,
}

impl Exercise {
    pub fn title(&self) -> &str {
        self.title.as_deref().unwrap_or(&self.id)
    }

    /// `student` picks the variant of a generated exercise that has no seed.
    pub fn pose(&self, student: Option<&str>) -> Result<Posed, Unfit> {
        let Variant { problem, title, prompt } = match &self.source {
            Source::Written(problem) => {
                Variant { problem: Problem::clone(problem), title: self.id.clone(), prompt: None }
            }
            Source::Generated { level, seed, options } => {
                let seed = seed.unwrap_or_else(|| personal_seed(&self.id, student));
                self.kind.generate(*level, seed, options)?
            }
        };
        // An author cannot know what was generated, so their prompt does not replace its own.
        let prompt = self.prompt.iter().chain(&prompt).join(" ");
        Ok(Posed {
            id: self.id.clone(),
            kind: self.kind,
            title: self.title.clone().unwrap_or(title),
            prompt: if prompt.is_empty() { self.kind.task.to_owned() } else { prompt },
            hint: self.hint.clone(),
            drill: self.kind.start(&problem)?,
            problem,
        })
    }
}
