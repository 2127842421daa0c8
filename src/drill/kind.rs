//! A kind of drill, described as data: the loader, the schema and the help are made from this.

use super::{Drill, KINDS, Level, Mistake, Options, Problem, Unfit, Variant};
use crate::limits::{self, Exceeded};
use crate::random::Dice;

pub struct Kind {
    /// As written after `kind:`.
    pub name: &'static str,
    pub title: &'static str,
    /// The prompt of an exercise that has none.
    pub task: &'static str,
    /// One screen, with a worked example. Its formulas use ε and ∪.
    pub lesson: &'static str,
    pub settings: &'static [&'static dyn Setting],
    pub extras: &'static [Extra],
    /// In groups, as kinds share some.
    pub(super) mistakes: &'static [&'static [Mistake]],
    pub(super) build: fn(&Problem) -> Result<Drill, Unfit>,
    pub(super) sample: fn(&mut Dice, Level, Options) -> Option<Variant>,
}

impl Kind {
    pub fn named(name: &str) -> Option<&'static Self> {
        KINDS.iter().copied().find(|kind| kind.name == name)
    }

    /// Every mistake that this kind can name.
    pub fn mistakes(&self) -> impl Iterator<Item = Mistake> + Clone + use<> {
        self.mistakes.iter().copied().flatten().copied()
    }

    pub fn mistake(&self, code: &str) -> Option<Mistake> {
        self.mistakes().find(|mistake| mistake.code == code)
    }

    /// The drill for `problem`, at its first step.
    pub fn start(&self, problem: &Problem) -> Result<Drill, Unfit> {
        let drill = (self.build)(problem)?;
        if drill.steps_left() > limits::STEPS {
            return Err(Exceeded::Steps.into());
        }
        Ok(drill)
    }

    /// A problem that keeps what `options` fix. It is the same on every platform and in every release.
    pub fn generate(&self, level: Level, seed: u64, options: &Options) -> Result<Variant, Unfit> {
        (self.sample)(&mut Dice::new(seed), level, options.clone())
            .ok_or_else(|| Unfit::at("generate", "this seed gives no exercise; try another"))
    }
}

impl std::fmt::Debug for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

/// A key of an exercise that only some kinds read, and that is not a [`Setting`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    Second,
    Word,
    Order,
    MaxStates,
}

/// A key of an exercise that takes one of a few words.
pub trait Setting: Sync {
    fn key(&self) -> &'static str;
    fn about(&self) -> &'static str;
    /// The default comes first.
    fn values(&self) -> Vec<&'static str>;
}

/// A [`Setting`] whose words stand for values of `T`.
pub struct Choice<T: 'static> {
    pub key: &'static str,
    pub about: &'static str,
    /// The default comes first.
    pub values: &'static [(&'static str, T)],
}

impl<T: Copy + PartialEq> Choice<T> {
    pub fn word(&self, value: T) -> &'static str {
        self.values.iter().find(|(_, known)| *known == value).unwrap_or(&self.values[0]).0
    }

    /// What the author chose, or else `otherwise`, which is then noted in `options`.
    pub fn settle(&self, options: &mut Options, otherwise: T) -> T {
        options.settings.entry(self.key).or_insert(self.word(otherwise));
        self.read(options)
    }

    pub fn read(&self, options: &Options) -> T {
        let chosen = options.settings.get(self.key);
        self.values.iter().find(|(word, _)| Some(word) == chosen).unwrap_or(&self.values[0]).1
    }
}

impl<T: Sync> Setting for Choice<T> {
    fn key(&self) -> &'static str {
        self.key
    }

    fn about(&self) -> &'static str {
        self.about
    }

    fn values(&self) -> Vec<&'static str> {
        self.values.iter().map(|&(word, _)| word).collect()
    }
}
