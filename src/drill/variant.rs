//! Generated problems, and how hard they are.

use super::Problem;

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
        self.of(["easy", "medium", "hard"])
    }

    /// This level's own among three values.
    pub(super) fn of<T>(self, [easy, medium, hard]: [T; 3]) -> T {
        match self {
            Self::Easy => easy,
            Self::Medium => medium,
            Self::Hard => hard,
        }
    }
}

/// A generated problem, with the words that pose it.
#[derive(Clone, Debug)]
pub struct Variant {
    pub problem: Problem,
    pub title: String,
    /// What the kind's own task leaves unsaid, such as the word to run.
    pub prompt: Option<String>,
}

impl Variant {
    pub(super) fn new(problem: Problem, title: impl Into<String>) -> Self {
        Self { problem, title: title.into(), prompt: None }
    }

    pub(super) fn prompted(self, prompt: impl Into<String>) -> Self {
        Self { prompt: Some(prompt.into()), ..self }
    }
}
