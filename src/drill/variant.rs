//! Generated problems, and how hard they are.

use super::Problem;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Level {
    Easy,
    #[default]
    Medium,
    Hard,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Hard];

    pub fn name(self) -> &'static str {
        self.of(["easy", "medium", "hard"])
    }

    /// The level with this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|level| level.name().eq_ignore_ascii_case(name))
    }

    /// Picks the value for this level from `[easy, medium, hard]`.
    pub(super) fn of<T>(self, [easy, medium, hard]: [T; 3]) -> T {
        match self {
            Self::Easy => easy,
            Self::Medium => medium,
            Self::Hard => hard,
        }
    }
}

/// A generated problem, with its title and prompt.
#[derive(Clone, Debug)]
pub struct GeneratedProblem {
    pub problem: Problem,
    pub title: String,
    /// Replaces the kind's `task`, to give details such as the word to run.
    pub prompt: Option<String>,
}

impl GeneratedProblem {
    pub(super) fn new(problem: Problem, title: impl Into<String>) -> Self {
        Self { problem, title: title.into(), prompt: None }
    }

    pub(super) fn prompted(self, prompt: impl Into<String>) -> Self {
        Self { prompt: Some(prompt.into()), ..self }
    }
}
