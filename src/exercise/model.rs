//! A set of exercises, once it is known to be sound.

use crate::drill::{Drill, Kind, Options, Problem, Unfit};
use crate::notation::Notation;

#[derive(Clone, Debug)]
pub struct ExerciseSet {
    pub title: String,
    pub notation: Notation,
    pub exam: ExamRules,
    /// Their ids are distinct.
    pub exercises: Vec<Exercise>,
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, clap::ValueEnum)]
pub enum Level {
    Easy,
    #[default]
    Medium,
    Hard,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Hard];

    pub fn name(self) -> &'static str {
        match self {
            Self::Easy => "easy",
            Self::Medium => "medium",
            Self::Hard => "hard",
        }
    }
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
    pub fn pose(&self, _student: Option<&str>) -> Result<Posed, Unfit> {
        let problem = match &self.source {
            Source::Written(problem) => Problem::clone(problem),
            Source::Generated { .. } => {
                return Err(Unfit::at("generate", "this kind has no generator"));
            }
        };
        Ok(Posed {
            id: self.id.clone(),
            kind: self.kind,
            title: self.title().to_owned(),
            prompt: self.prompt.as_deref().unwrap_or(self.kind.task).to_owned(),
            hint: self.hint.clone(),
            drill: self.kind.start(&problem)?,
            problem,
        })
    }
}
