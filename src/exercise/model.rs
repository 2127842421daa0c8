//! A set of exercises, once it has been loaded and validated.

use itertools::Itertools;

use super::ExamRules;
use super::generate::personal_seed;
pub use crate::drill::Level;
use crate::drill::StepMode;
use crate::drill::{Drill, GeneratedProblem, Kind, Problem, ProblemError};
use crate::notation::Notation;

#[derive(Clone, Debug)]
pub struct ExerciseSet {
    pub title: String,
    pub notation: Notation,
    pub exam: ExamRules,
    /// Whether the file has an `exam:` block. A class server lets no one practise such a set early.
    pub is_graded: bool,
    /// Whether `$…$` in a prompt is LaTeX mathematics.
    pub has_math: bool,
    /// Their ids are distinct.
    pub exercises: Vec<Exercise>,
    /// The warnings from loading its file, one line each.
    pub warnings: Vec<String>,
}

impl ExerciseSet {
    pub fn points(&self) -> f64 {
        self.exercises.iter().map(|exercise| exercise.points).sum()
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
    /// Whether this is from a students' copy, and holds a placeholder in place of its answer.
    pub is_marked_later: bool,
    pub source: ExerciseSource,
}

#[derive(Clone, Debug)]
pub enum ExerciseSource {
    Written(Problem),
    /// Without a seed, each student gets their own.
    Generated {
        level: Level,
        seed: Option<u64>,
        /// The keys that the author fixed. The generator sets the others.
        options: Problem,
    },
}

/// An exercise that is ready to work on: if it is generated, this is one student's variant.
#[derive(Clone)]
pub struct PosedExercise {
    pub id: String,
    pub kind: &'static Kind,
    pub title: String,
    pub prompt: String,
    pub hint: Option<String>,
    pub problem: Problem,
    pub is_marked_later: bool,
    /// The drill, before any answer.
    pub drill: Drill,
}

impl PosedExercise {
    /// The problem with placeholders for its hidden answers, or `None` if it hides nothing.
    pub fn without_answers(&self) -> Option<Problem> {
        (self.kind.hooks.without_answers)(&self.problem)
    }
}

impl Exercise {
    pub fn title(&self) -> &str {
        self.title.as_deref().unwrap_or(&self.id)
    }

    pub fn set_steps(&mut self, steps: StepMode) {
        let (ExerciseSource::Written(problem) | ExerciseSource::Generated { options: problem, .. }) =
            &mut self.source;
        problem.steps = steps;
    }

    /// `student` picks the variant of a generated exercise that has no seed.
    pub fn pose(&self, student: Option<&str>) -> Result<PosedExercise, ProblemError> {
        let GeneratedProblem { problem, title, prompt } = match &self.source {
            ExerciseSource::Written(problem) => {
                GeneratedProblem { problem: problem.clone(), title: self.id.clone(), prompt: None }
            }
            ExerciseSource::Generated { level, seed, options } => {
                let seed = seed.unwrap_or_else(|| personal_seed(&self.id, student));
                self.kind.generate(*level, seed, options)?
            }
        };
        // An author cannot know what was generated, so their prompt does not replace its own.
        let prompt = self.prompt.iter().chain(&prompt).join(" ");
        Ok(PosedExercise {
            id: self.id.clone(),
            kind: self.kind,
            title: self.title.clone().unwrap_or(title),
            prompt: if prompt.is_empty() { self.kind.task.to_owned() } else { prompt },
            hint: self.hint.clone(),
            is_marked_later: self.is_marked_later,
            drill: self.kind.start(&problem)?,
            problem,
        })
    }
}
